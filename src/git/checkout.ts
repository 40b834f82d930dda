// Reads the state of the local branches and the worktrees, which `--overview` reports.
import type { Warn } from '../base/errors.js';
import type { Checkout } from '../history/checkout/checkout.js';
import { isNullId } from '../input/record.js';
import { gitPath } from './location.js';
import type { Repository } from './repository.js';
import { runGit, GitError, linesOf, OFFLINE } from './run.js';

interface Worktree {
  readonly path: string;
  readonly id: string;
  /** The name of the branch that is checked out, or undefined if `HEAD` is detached. */
  readonly branch: string | undefined;
  readonly isCurrent: boolean;
  /** True if the worktree's folder no longer exists, so that git lists the worktree as prunable. */
  readonly isDeleted: boolean;
}

/**
 * Matches one entry of `git worktree list --porcelain`, and captures its path, commit, branch and remaining lines. git
 * does not quote the path, which may have blank lines in it. (`-z` would need git 2.36.)
 */
const WORKTREE_ENTRY =
  /worktree (.*?)\n(?:bare\n|HEAD ([0-9a-f]+)\n(?:detached\n|branch ([^\n]+)\n)?)((?:(?:locked|prunable)[^\n]*\n)*)\n/gs;

/** Lists the worktrees. git also lists a bare repository, which has nothing checked out, and so is left out here. */
async function readWorktrees(repository: Repository): Promise<Worktree[]> {
  const { worktree, commonDir, isLinked } = repository.location;
  const output = await repository.readRefs('worktree', 'list', '--porcelain');
  // The main worktree comes first. If its git directory is elsewhere, as a submodule's is, git gives that directory in
  // place of the worktree's path.
  const configured = repository.config.get('core.worktree');
  const mainPath = isLinked ? configured && gitPath(commonDir, configured) : worktree;
  return [...output.matchAll(WORKTREE_ENTRY)].flatMap(([, path = '', id, ref, rest = ''], at) => {
    // An entry whose id is all zeros is on a branch that has no commits yet, or has a broken `HEAD`.
    if (id === undefined || isNullId(id)) return [];
    return {
      path: at === 0 ? (mainPath ?? path) : path,
      id,
      branch: ref?.replace(/^refs\/heads\//, ''),
      isCurrent: at === 0 ? !isLinked : path === worktree,
      isDeleted: /^prunable/m.test(rest),
    };
  });
}

/**
 * Counts the tracked files that `git status` reports as changed. Returns undefined if there is no worktree, or, with a
 * warning, if git fails. `GIT_OPTIONAL_LOCKS=0` stops git from refreshing the index, since we must not write to the
 * repository.
 */
export async function countUncommitted({ location }: Repository, warn: Warn | undefined): Promise<number | undefined> {
  if (location.worktree === undefined) return undefined;
  const args = ['status', '--porcelain', '-z', '--untracked-files=no', '--no-renames'];
  try {
    const output = await runGit({ args, env: { ...OFFLINE, GIT_OPTIONAL_LOCKS: '0' }, isQuiet: true });
    return output.split('\0').filter(Boolean).length;
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    warn?.(`uncommitted changes are not shown, because ${error.message}`);
    return undefined;
  }
}

/**
 * Reads each local branch with its upstream and worktree, and lists the other worktrees that have a detached `HEAD`.
 */
export async function readBranches(repository: Repository): Promise<Pick<Checkout, 'branches' | 'detached'>> {
  const { refs, config, location } = repository;
  const format = '--format=%(refname:lstrip=2)%00%(objectname)%00%(upstream)%00%(HEAD)';
  const [branchOutput, worktrees] = await Promise.all([
    repository.readRefs('for-each-ref', format, 'refs/heads'),
    readWorktrees(repository),
  ]);
  const hasRemotes = config.namesMatching(/^remote\.(.+)\.url$/s).length > 0;
  const paths = new Map(worktrees.map(({ branch, path }) => [branch, path]));
  const branches = linesOf(branchOutput).map((entry) => {
    const [name = '', id = '', upstreamRef = '', current] = entry.split('\0');
    const [, namespace, upstream = upstreamRef] = /^refs\/(heads|remotes)\/(.*)/s.exec(upstreamRef) ?? [];
    const isHere = current === '*' && location.worktree !== undefined;
    return {
      name,
      id,
      upstream: upstream || undefined,
      upstreamId: refs.get(namespace === undefined ? 'other' : namespace === 'heads' ? 'branch' : 'remote', upstream)
        ?.id,
      isUnshared: hasRemotes && upstreamRef === '' && refs.branchWithRemotes(name).length === 1,
      worktree: isHere ? location.worktree : paths.get(name),
      isElsewhere: !isHere && paths.has(name),
    };
  });
  const detached = worktrees.filter(({ branch, isCurrent, isDeleted }) => !branch && !isCurrent && !isDeleted);
  return { branches, detached: detached.map(({ id, path }) => ({ id, path })) };
}
