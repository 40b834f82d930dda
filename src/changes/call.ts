import { IN_ENGLISH, OFFLINE, type Call } from '../git/run.js';

/** A call that fetches nothing, and whose diffs no variable changes. */
export function offline(args: readonly string[], input: readonly string[]): Call {
  return { args, input, env: { ...IN_ENGLISH, ...OFFLINE, GIT_DIFF_OPTS: undefined }, isQuiet: true };
}

/** `diff-tree` prints each line's first id, and then its diff. It runs no driver, and these undo what settings it reads. */
export const DIFF_TREE = [
  ...['-c', 'diff.suppressBlankEmpty=false', 'diff-tree', '--stdin', '--always', '--root', '-r', '--no-abbrev'],
  ...['--no-renames', '--no-ext-diff', '--no-textconv', '--no-color', '--ignore-submodules=none'],
];

/** All that changed from one commit to another, by their whole ids. With no `from`, all that a root commit has. */
export interface Span {
  readonly from: string | undefined;
  readonly to: string;
}

export function lineOf({ from, to }: Span): string {
  return from === undefined ? to : `${to} ${from}`;
}
