// Reads the state of the local branches and the worktrees, which `--overview` reports.
import type { Checkout } from '../history/checkout.js';
import type { Repository } from './repository.js';
import { runGit, git, onGitError, OFFLINE } from './run.js';

/**
 * Finds the worktrees with a detached `HEAD` in the output of `git worktree list --porcelain`. The current worktree is
 * left out, and so is any worktree whose folder has been deleted.
 */
function parseDetachedWorktrees(output: string, currentWorktree: string | undefined): Checkout['detached'] {
  return output.split('\n\n').flatMap((entry) => {
    const [, path, id] = /^worktree (.*)\nHEAD ([0-9a-f]+)\ndetached$/ms.exec(entry) ?? [];
    return path === undefined || path === currentWorktree || /^prunable/m.test(entry) ? [] : [{ id: id!, path }];
  });
}

/**
 * Counts the tracked files with uncommitted changes. Returns undefined if there is no worktree or `git status` fails.
 * `GIT_OPTIONAL_LOCKS=0` stops `git status` from refreshing the index, since we must not write to the repository.
 */
export async function countUncommitted({ worktree }: Repository): Promise<number | undefined> {
  if (worktree === undefined) return undefined;
  const args = ['status', '--porcelain', '-z', '--untracked-files=no', '--no-renames', '--ignore-submodules=dirty'];
  const output = await runGit({ args, env: { ...OFFLINE, GIT_OPTIONAL_LOCKS: '0' }, isQuiet: true }).catch(
    onGitError(undefined),
  );
  return output?.split('\0').filter(Boolean).length;
}

/**
 * Reads each local branch with its upstream and worktree, and lists the other worktrees that have a detached `HEAD`.
 */
export async function readBranches({ refs, config, worktree }: Repository): Promise<Omit<Checkout, 'uncommitted'>> {
  const format = '--format=%(refname:lstrip=2)%00%(objectname)%00%(upstream)%00%(HEAD)%00%(worktreepath)%00';
  const [branchOutput, worktreeOutput] = await Promise.all([
    git('for-each-ref', format, 'refs/heads'),
    git('worktree', 'list', '--porcelain'),
  ]);
  const hasRemotes = config.namesMatching(/^remote\.(.+)\.url$/s).length > 0;
  // A worktree's path may contain newlines, so each entry ends with a NUL before its newline.
  const branches = branchOutput
    .split('\0\n')
    .filter(Boolean)
    .map((entry) => {
      const [name = '', id = '', upstreamRef = '', current, path = ''] = entry.split('\0');
      const [, namespace, upstream = upstreamRef] = /^refs\/(heads|remotes)\/(.*)/s.exec(upstreamRef) ?? [];
      return {
        name,
        id,
        upstream: upstream || undefined,
        upstreamId: refs.get(namespace === undefined ? 'other' : namespace === 'heads' ? 'branch' : 'remote', upstream)
          ?.id,
        isUnshared: hasRemotes && upstreamRef === '' && refs.branchWithRemotes(name).length === 1,
        // In a bare repository, git reports the repository itself as the worktree of the current branch. Ignore that.
        worktree: path === '' || (current === '*' && worktree === undefined) ? undefined : path,
        isElsewhere: path !== '' && current !== '*',
      };
    });
  return { branches, detached: parseDetachedWorktrees(worktreeOutput, worktree) };
}
