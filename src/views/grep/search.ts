import type * as Vm from 'node:vm';
import { stripColors } from '../../base/color-codes.js';
import { messageOf, quote, UsageError } from '../../base/errors.js';
import { load } from '../../base/load.js';
import { codeOf } from '../../base/system-errors.js';
import type { Kept } from '../../select/view/view.js';
import { isBoundary } from '../../select/walk.js';
import type { Scope } from '../../select/view/scope.js';

export interface GrepOptions {
  /** Keep only the commits whose text matches this regular expression, or one of these. */
  readonly grep?: string | readonly string[];
  /** Let `grep` match in any letter case. */
  readonly ignoreCase?: boolean;
}

/** So many commits take a sound expression about a millisecond, and one that backtracks without end is given this long. */
const BATCH = { commits: 2000, milliseconds: 4000 };

/** Throws a `UsageError` for one that is no regular expression. */
export function patternsOf({ grep, ignoreCase }: GrepOptions): RegExp[] {
  return [grep ?? []].flat().map((text) => {
    try {
      return new RegExp(text, ignoreCase ? 'im' : 'm');
    } catch (error) {
      const cause = messageOf(error).replace(/^.*: /s, '').toLowerCase();
      throw new UsageError(
        `--grep ${quote(text)} is no regular expression (${cause}); put \\ before a literal ( [ * + or ?`,
      );
    }
  });
}

/** Gives a function that runs a search, and stops it if it takes too long. Only a script can be stopped in mid-match. */
function watchdog(): (search: () => void) => void {
  const vm = load('node:vm') as typeof Vm;
  const context = vm.createContext();
  const script = new vm.Script('search()');
  return (search) => {
    try {
      script.runInContext(Object.assign(context, { search }), { timeout: BATCH.milliseconds });
    } catch (error) {
      if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      throw new UsageError('--grep takes too long to match; avoid a repeat within a repeat, such as (\\w+\\s?)+');
    }
  };
}

/** The commits whose text matches. One more than the limit is kept, for the placeholder that says so. */
export function searchTexts({ history, walked, nodes, options }: Scope, patterns: readonly RegExp[]): Kept {
  const isKept = new Uint8Array(history.parents.size);
  let wanted = (options.limit ?? Infinity) + 1;
  const search = (batch: Int32Array): void => {
    for (const node of batch) {
      if (wanted === 0) return;
      const { id, text = id } = history.recordOf(node);
      const plain = stripColors(text);
      if (!patterns.some((pattern) => pattern.test(plain)) || isBoundary(history, walked, node)) continue;
      isKept[node] = 1;
      wanted--;
    }
  };
  const run = watchdog();
  for (let at = 0; at < nodes.length && wanted > 0; at += BATCH.commits) {
    run(() => {
      search(nodes.subarray(at, at + BATCH.commits));
    });
  }
  return { isKept };
}
