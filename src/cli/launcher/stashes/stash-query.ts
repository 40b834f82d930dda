// Adjusts a query's labels, git arguments and revisions for `--stashes`. `stashes.ts` explains how stashes are drawn.
import { withRole, withTrait, hasTrait, logOptionOf } from '../../../git/log/options.js';
import type { StashEntry } from '../../../git/stashes.js';
import { RefTable, type Ref } from '../../../history/refs.js';
import type { Targets } from '../../../select/names/targets.js';

export const STASH_REF = 'refs/stash';

/** The parts of a `Query` that decide which commits are selected for the stashes. */
interface StashQuery {
  readonly stashes: readonly StashEntry[];
  readonly targets: Targets;
  readonly gitArgs: readonly string[];
  readonly hasRange: boolean;
}

/** Returns the refs to show beside commits, with a label such as `stash@{0}` for each entry in place of `refs/stash`. */
export function withStashLabels(labels: RefTable, entries: readonly StashEntry[]): RefTable {
  if (entries.length === 0) return labels;
  const added = entries.map(({ name, id, isStash }): Ref => ({ name, localName: name, kind: 'other', id, isStash }));
  const others = labels.all.filter(({ kind, name }) => kind !== 'other' || name !== STASH_REF);
  return new RefTable([...others, ...added], { defaultBranch: labels.trunks[0] });
}

/**
 * Returns the user's arguments for git, changed so that `--all` and `--glob` skip `refs/stash`. Otherwise git would list
 * the newest stash's index and untracked commits, and count them towards `-n`.
 */
export function withoutStashRef(gitArgs: readonly string[]): string[] {
  return gitArgs.flatMap((arg) =>
    ['--all', '--glob'].includes(logOptionOf(arg)?.name ?? '') ? [`--exclude=${STASH_REF}`, arg] : arg,
  );
}

/**
 * Returns the ids of the commits to select besides the targets, so that every stash's base is selected, even on a
 * deleted branch. A range such as `a..b` asks about exactly its own commits, so nothing is added to it. Nor is anything
 * added to `--default`, which git would then ignore.
 */
export function stashTips({ stashes, gitArgs, hasRange }: StashQuery): string[] {
  if (hasRange || withTrait(gitArgs, 'needsSeparateValue').length > 0) return [];
  return [...new Set(stashes.map(({ id, parents, isStash }) => (isStash ? parents[0]! : id)))];
}

/** Returns the revisions to give to `git log` besides the targets, so that it lists every stash's base. */
export function stashRevisions(query: StashQuery): string[] {
  const { targets, gitArgs } = query;
  const tips = stashTips(query);
  // git falls back on `HEAD` only if it gets no revision at all.
  const namesTips =
    targets.wanted.length > 0 || withRole(gitArgs, 'refs').some((arg) => !hasTrait(arg, 'excludesRefs'));
  return tips.length === 0 || namesTips || !targets.head ? tips : [targets.head.id, ...tips];
}
