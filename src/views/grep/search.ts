import type * as Vm from 'node:vm';
import { stripColors } from '../../base/color-codes.js';
import { messageOf, quote, UsageError } from '../../base/errors.js';
import { load } from '../../base/load.js';
import { codeOf } from '../../base/system-errors.js';
import type { Kept } from '../../select/view/view.js';
import { isBoundary } from '../../select/walk.js';
import type { Scope } from '../../select/view/scope.js';

export interface GrepOptions {
  /** Keep only the commits whose text matches this regular expression, or any expression in this array. */
  readonly grep?: string | RegExp | readonly (string | RegExp)[];
  /** Whether `grep` ignores the difference between upper and lower case. */
  readonly ignoreCase?: boolean;
}

/**
 * The number of commits that `--grep` searches in one batch, and the time limit for a batch. A normal expression needs
 * about a millisecond for a batch, so one that reaches the limit is almost certainly backtracking without end.
 */
const BATCH = { commits: 2000, milliseconds: 4000 };

/** Returns the options that make `git log` search for the `grep` patterns. */
export function gitOptionsOf({ grep }: GrepOptions): string[] {
  return [grep ?? []].flat().map((pattern) => `--grep=${String(pattern)}`);
}

/** Compiles the `grep` patterns. Throws a `UsageError` if a pattern is not a valid regular expression. */
export function patternsOf({ grep, ignoreCase }: GrepOptions): RegExp[] {
  return [grep ?? []].flat().map((pattern) => {
    // A `RegExp` keeps its flags, except for `g` and `y`, which would make each search start where the last one ended.
    const ownFlags = pattern instanceof RegExp ? pattern.flags.replace(/[gy]/g, '') : '';
    try {
      return new RegExp(pattern, [...new Set(ownFlags + (ignoreCase ? 'im' : 'm'))].join(''));
    } catch (error) {
      const text = String(pattern);
      const cause = messageOf(error).replace(/^.*: /s, '').toLowerCase();
      throw new UsageError(
        `--grep ${quote(text)} is not a valid regular expression (${cause}); put \\ before a literal ( [ * + or ?`,
      );
    }
  });
}

/**
 * Returns a function that runs a search, and throws a `UsageError` if the search takes too long. The search is called
 * from a `node:vm` script, because a script's timeout can interrupt a regular expression in the middle of a match.
 */
function watchdog(): (search: () => void) => void {
  const vm = load('node:vm') as typeof Vm;
  const context = vm.createContext();
  const script = new vm.Script('search()');
  return (search) => {
    try {
      script.runInContext(Object.assign(context, { search }), { timeout: BATCH.milliseconds });
    } catch (error) {
      if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      throw new UsageError('--grep takes too long to match; avoid nested repetition, such as (\\w+\\s?)+');
    }
  };
}

/**
 * Keeps the commits whose text matches any of the patterns. With a limit, it keeps one extra match, which becomes the
 * placeholder that tells the user that there are more.
 */
export function searchTexts({ history, walkResult, nodes, options }: Scope, patterns: readonly RegExp[]): Kept {
  const isKept = new Uint8Array(history.parents.size);
  let wanted = (options.limit ?? Infinity) + 1;
  const search = (batch: Int32Array): void => {
    for (const node of batch) {
      if (wanted === 0) return;
      const { id, text = id } = history.recordOf(node);
      const plain = stripColors(text);
      if (!patterns.some((pattern) => pattern.test(plain)) || isBoundary(history, walkResult, node)) continue;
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
