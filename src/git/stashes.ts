// Reads the stashes, which git keeps as the entries of the reflog of `refs/stash`.
import type { Stash } from '../history/checkout.js';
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

/**
 * Returns the entries of `git stash list`, newest first. Like that command, it finds none if `refs/stash` has no reflog.
 * An entry whose commit has no parent was not made by `git stash`, and is left out.
 */
export async function readStashes(repository: Repository): Promise<Stash[]> {
  if (repository.refs.get('other', 'refs/stash') === undefined) return [];
  return linesOf(await repository.readRefs(...LIST_STASHES)).flatMap((line) => {
    const [selector = '', ids = '', subject = ''] = line.split('\0');
    const [id = '', baseId = ''] = ids.split(' ');
    if (baseId === '') return [];
    return { name: selector.replace(/^refs\//, ''), id, baseId, branch: MADE_ON_BRANCH.exec(subject)?.[1] };
  });
}
