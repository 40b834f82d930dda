import { buildHistory } from '../history/build.js';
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
import type { Foresight } from './layouts.js';
import type { Options } from './options.js';

/** Where a stream's records come from, and what is known of them in advance. */
export interface Origin extends Foresight {
  /** The history of the first records, with its names resolved. `isWhole` says that there are no others. */
  inputOf(records: LogRecord[], isWhole: boolean): SelectionInput;
  refsOf(record: LogRecord): readonly Ref[];
  /** The error for a named target that never came, if that is one. */
  missing(tip: Tip): Error | undefined;
  /** The first window is stretched, up to a point, until the commits with these ids have come. */
  readonly awaited?: readonly string[];
}

/** A stranger's log. All of it is drawn, and a name that its first window lacks may still come. */
export function logOrigin(options: Options): Origin {
  const parser = new RefParser(options.remoteNames ?? []);
  return {
    inputOf(records, isWhole) {
      const history = buildHistory(records, options);
      const ifUnknown = (name: string, error: TargetError): Tip[] => {
        if (options.preselected && isWhole) return [];
        if (isWhole || !isPlain(parseRevision(name))) throw error;
        return [{ id: '', name }];
      };
      const targets =
        history.size > 0
          ? resolveTargets(new LogNames(history), { ...options, preselected: true }, { ifUnknown })
          : NO_TARGETS;
      return { source: USER_LOG, history, targets, repository: NO_REPOSITORY_DATA };
    },
    refsOf: ({ refs = [], id }) => refs.flatMap((item) => parser.parse(item, id)),
    missing({ name }) {
      if (options.preselected || options.limit !== undefined) return undefined;
      const error = new TargetError(
        `unknown target ${quote(name)}: the log has ended without it; name a ref that it has`,
      );
      error.target = name;
      return error;
    },
  };
}
