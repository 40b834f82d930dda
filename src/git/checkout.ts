// The state of the local branches and the worktrees.
import type { Checkout } from '../history/checkout.js';
import type { Repository } from './repository.js';
import { answerTo, ask, ifRefused, OFFLINE } from './run.js';

/** Each worktree that is on no branch, from `git worktree list --porcelain`. One whose folder is gone is left out. */
function detachedIn(listing: string, here: string | undefined): Checkout['detached'] {
  return listing.split('\n\n').flatMap((entry) => {
    const [, path, id] = /^worktree (.*)\nHEAD ([0-9a-f]+)\ndetached$/ms.exec(entry) ?? [];
    return path === undefined || path === here || /^prunable/m.test(entry) ? [] : [{ id: id!, path }];
  });
}

/** The tracked files that have changes. git would write the index as it looks, if it were allowed its lock. */
export async function countUncommitted({ worktree }: Repository): Promise<number | undefined> {
  if (worktree === undefined) return undefined;
  const args = ['status', '--porcelain', '-z', '--untracked-files=no', '--no-renames', '--ignore-submodules=dirty'];
  const listing = await answerTo({ args, env: { ...OFFLINE, GIT_OPTIONAL_LOCKS: '0' }, isQuiet: true }).catch(
    ifRefused(undefined),
  );
  return listing?.split('\0').filter(Boolean).length;
}

/** The local branches, and the other worktrees. */
export async function readBranches({ refs, config, worktree }: Repository): Promise<Omit<Checkout, 'uncommitted'>> {
  const format = '--format=%(refname:lstrip=2)%00%(objectname)%00%(upstream)%00%(HEAD)%00%(worktreepath)%00';
  const [listing, worktrees] = await Promise.all([
    ask('for-each-ref', format, 'refs/heads'),
    ask('worktree', 'list', '--porcelain'),
  ]);
  const hasRemotes = config.names(/^remote\.(.+)\.url$/s).length > 0;
  // A worktree's path may hold newlines.
  const branches = listing
    .split('\0\n')
    .filter(Boolean)
    .map((entry) => {
      const [name = '', id = '', full = '', current, path = ''] = entry.split('\0');
      const [, space, upstream = full] = /^refs\/(heads|remotes)\/(.*)/s.exec(full) ?? [];
      return {
        name,
        id,
        upstream: upstream || undefined,
        upstreamId: refs.get(space === undefined ? 'other' : space === 'heads' ? 'branch' : 'remote', upstream)?.id,
        isUnshared: hasRemotes && full === '' && refs.branchWithRemotes(name).length === 1,
        // git gives a bare repository as the worktree of its `HEAD`.
        worktree: path === '' || (current === '*' && worktree === undefined) ? undefined : path,
        isElsewhere: path !== '' && current !== '*',
      };
    });
  return { branches, detached: detachedIn(worktrees, worktree) };
}
