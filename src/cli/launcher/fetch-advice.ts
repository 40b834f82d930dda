import type { RefTable } from '../../history/refs.js';
import type { Config } from '../../git/config.js';

/** The command is meant to be pasted, and a target may come from a stranger's file. */
const SAFE_IN_A_SHELL = /^\w[\w./+-]*$/;

/** The command that would bring a missing name to a shallow or single-branch checkout. Undefined in any other. */
export function fetchAdvice(name: string, config: Config, refs: RefTable, isShallow: boolean): string | undefined {
  const remotes = config.names(/^remote\.(.+)\.url$/s);
  const path = name.replace(/^(?:refs\/)?(?:remotes|heads)\//, '');
  const remote =
    remotes.find((one) => path.startsWith(`${one}/`)) ?? remotes.find((one) => one === 'origin') ?? remotes[0];
  if (remote === undefined) return undefined;
  const hasAllBranches = config.getAll(`remote.${remote}.fetch`).some((refspec) => refspec.includes('refs/heads/*'));
  // A runner may fetch its one ref by hand, whatever the settings say.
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
