// Reads the stashes, which git keeps as the entries of the reflog of `refs/stash`.
import type { Stash } from '../history/checkout/checkout.js';
import type { Repository } from './repository.js';
import { linesOf } from './run.js';

/**
 * The arguments that list the reflog, one entry on each line. The options override configuration that would add lines
 * or change their encoding. `git rev-list` would ignore that configuration, but it omits a commit's parents the second
 * time that the commit appears in a reflog.
 */
const LIST_STASHES = [
  'log',
  '--walk-reflogs',
  '--no-show-signature',
  '--no-color',
  '--encoding=UTF-8',
  '--format=%gD%x00%H %P%x00%s',
  'refs/stash',
  '--',
];

/**
 * Matches the subject that git gives to a stash's commit, such as `WIP on main: …` or `On main: …`, and captures the
 * branch. With a detached `HEAD`, git writes `(no branch)`, which does not match because of its space. We do not use the
 * reflog's message, because `git stash store` accepts any text for that.
 */
const MADE_ON_BRANCH = /^(?:WIP on|On) ([^ :]+):/;

/** Matches the start of a stash's subject, whether or not the stash was made on a branch. */
const STASH_SUBJECT = /^(?:WIP on|On) (?:[^ :]+|\(no branch\)):/;

/** One entry of `git stash list`, and the commit that it points to. */
export interface StashEntry extends Omit<Stash, 'baseId'> {
  readonly parents: readonly string[];
  /**
   * True if `git stash` made the commit, so that its parents are the base, the index and perhaps the untracked files.
   * It is false for any other commit that was put in the list, as `git stash store` allows.
   */
  readonly isStash: boolean;
}

/** Returns the entries of `git stash list`, newest first. Like that command, it finds none if there is no reflog. */
export async function readStashEntries(repository: Repository): Promise<StashEntry[]> {
  if (repository.refs.get('other', 'refs/stash') === undefined) return [];
  return linesOf(await repository.readRefs(...LIST_STASHES)).map((line) => {
    const [selector = '', ids = '', subject = ''] = line.split('\0');
    const [id = '', ...parents] = ids.trim().split(' ');
    const isStash = (parents.length === 2 || parents.length === 3) && STASH_SUBJECT.test(subject);
    return { name: selector.replace(/^refs\//, ''), id, parents, isStash, branch: MADE_ON_BRANCH.exec(subject)?.[1] };
  });
}

/** Returns the stashes, newest first. An entry whose commit has no parent was made on nothing, and is left out. */
export async function readStashes(repository: Repository): Promise<Stash[]> {
  return (await readStashEntries(repository)).flatMap(({ name, id, parents: [baseId], branch }) =>
    baseId === undefined ? [] : { name, id, baseId, branch },
  );
}
