import type { RefTable } from '../../history/refs.js';
import type { Config } from '../../git/config.js';

/**
 * Matches the target names that are safe to put in a `git fetch` command that we suggest. The user will paste that
 * command into a shell, and a target may come from the preferences file of an untrusted repository.
 */
const SAFE_IN_A_SHELL = /^\w[\w./+-]*$/;

/**
 * Suggests the `git fetch` command that would get a missing target into a shallow or single-branch clone, as is common
 * in CI. Returns undefined if there is no remote, or if the clone is complete.
 */
export function fetchAdvice(name: string, config: Config, refs: RefTable, isShallow: boolean): string | undefined {
  const remotes = config.namesMatching(/^remote\.(.+)\.url$/s);
  const path = name.replace(/^(?:refs\/)?(?:remotes|heads)\//, '');
  const remote =
    remotes.find((candidate) => path.startsWith(`${candidate}/`)) ??
    remotes.find((candidate) => candidate === 'origin') ??
    remotes[0];
  if (remote === undefined) return undefined;
  const hasAllBranches = config.getAll(`remote.${remote}.fetch`).some((refspec) => refspec.includes('refs/heads/*'));
  // A CI runner may fetch just one ref, such as `pull/1/merge`, even though the refspec covers all branches.
  const hasAnyBranch = refs.all.some(({ kind, localName }) => kind === 'remote' && !localName.endsWith('/merge'));
  if (!isShallow && hasAllBranches && hasAnyBranch) return undefined;

  const branch = path.startsWith(`${remote}/`) ? path.slice(remote.length + 1) : path;
  const tag = /^(?:refs\/)?tags\/(.+)|^(v?\d+(?:\.\d+)+(?:-.+)?)$/.exec(name);
  let wanted = `+refs/heads/${branch}:refs/remotes/${remote}/${branch}`;
  if (tag) wanted = `tag ${tag[1] ?? name}`;
  else if (/^[0-9a-f]{40,}$/.test(name)) wanted = name;
  if (!SAFE_IN_A_SHELL.test(name) || /^[0-9a-f]{7,39}$/.test(name)) {
    wanted = `--tags '+refs/heads/*:refs/remotes/${remote}/*'`;
  }
  const kind = isShallow ? 'is shallow' : 'has only some branches';
  return `this checkout ${kind}, so run git fetch ${isShallow ? '--unshallow ' : ''}${remote} ${wanted}`;
}
