import { buildHistory } from '../history/link/build.js';
import { RefParser, type Ref } from '../history/refs.js';
import type { LogRecord } from '../input/record.js';
import { NO_REPOSITORY_DATA, type SelectionInput } from '../select/input.js';
import { LogNames } from '../select/names/log-source.js';
import type { Tip } from '../select/names/resolve.js';
import { isPlain, parseRevision } from '../select/names/revision.js';
import { TargetError } from '../select/names/source.js';
import { NO_TARGETS, resolveTargets } from '../select/names/targets.js';
import { quote } from '../base/errors.js';
import { USER_LOG } from '../select/record-source.js';
import type { StreamGuarantees } from './layouts.js';
import type { Options } from './options.js';

/**
 * What a stream needs to know about where its records come from. A log that the user supplied and a `git log` that we
 * ran ourselves differ in how refs and targets are found.
 */
export interface StreamSource extends StreamGuarantees {
  /**
   * Builds a history from the window (the records that are read before drawing starts), and resolves the targets.
   * `isWhole` is true if the log has no further records.
   */
  inputOf(records: LogRecord[], isWhole: boolean): SelectionInput;
  /** Returns the refs that point to a record's commit. */
  refsOf(record: LogRecord): readonly Ref[];
  /** Returns the error to throw when the log has ended without this target, or undefined if that is acceptable. */
  errorForMissingTarget(tip: Tip): Error | undefined;
  /**
   * The ids of commits to wait for before drawing starts. The window grows until it includes them all, up to
   * `MAX_WINDOW_GROWTH` times its usual size.
   */
  readonly awaitedIds?: readonly string[];
}

/**
 * Tells a stream how to find the refs and targets in a log that the user supplied. Every commit in the log is drawn,
 * whatever the targets are. A plain name that is not in the window is not an error yet, because its ref may appear
 * later in the log.
 */
export function userLogSource(options: Options): StreamSource {
  const parser = new RefParser(options.remoteNames ?? []);
  return {
    inputOf(records, isWhole) {
      const history = buildHistory(records, options);
      const ifUnknown = (name: string, error: TargetError): Tip[] => {
        if (options.preselected && isWhole) return [];
        if (isWhole || !isPlain(parseRevision(name))) throw error;
        // The empty id tells the selection to reserve a column, and to watch for a commit with this name.
        return [{ id: '', name }];
      };
      const targets =
        history.size > 0
          ? resolveTargets(new LogNames(history), { ...options, preselected: true }, { ifUnknown })
          : NO_TARGETS;
      return { source: USER_LOG, history, targets, repository: NO_REPOSITORY_DATA };
    },
    refsOf: ({ refs = [], id }) => refs.flatMap((item) => parser.parse(item, id)),
    errorForMissingTarget({ name }) {
      if (options.preselected || options.limit !== undefined) return undefined;
      const error = new TargetError(
        `unknown target ${quote(name)}: the log has ended without it; name a ref in the log`,
      );
      error.target = name;
      return error;
    },
  };
}
