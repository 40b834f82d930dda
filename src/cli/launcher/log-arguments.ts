import { UsageError } from '../../index.js';
import type { Request } from '../command.js';
import { PLAIN_LOG } from '../../git/run.js';

const DEFAULT_TEXT = '%C(auto)%h%d%C(reset) %s %C(dim)(%ar, %aN)%C(reset)';
const CHANGES_FORMAT = /^--(?:graph|oneline|pretty|format)(?:=|$)/;
const MARKS_SIDES = /^--(?:left-right|cherry|cherry-mark)$/;

/** The user's arguments for git, up to the `--` before paths. */
function gitOptions({ rest }: Request): readonly string[] {
  return rest.includes('--') ? rest.slice(0, rest.indexOf('--')) : rest;
}

/** Whether `>` means anything: `%m` prints it for every commit that has no other mark. */
export function marksSides(request: Request): boolean {
  return request.settings.leftRight === true || gitOptions(request).some((arg) => MARKS_SIDES.test(arg));
}

/** The arguments of the `git log` that does the selecting. `--stdin` is among them if there are revisions for it. */
export function logArguments(request: Request, hasRevisions: boolean): string[] {
  const { settings, options, rest } = request;
  const clash = gitOptions(request).find((arg) => CHANGES_FORMAT.test(arg));
  if (clash) {
    throw new UsageError(`${clash} would change what githistorian reads from git; use -p FORMAT before the --`);
  }

  const hasMarks = marksSides(request) || settings.boundary === true || gitOptions(request).includes('--boundary');
  const switches = {
    '--branches': settings.all,
    '--remotes': settings.remotes,
    '--tags': settings.tags,
    '--first-parent': settings.firstParent,
    '--boundary': settings.boundary,
    '--left-right': settings.leftRight,
    // As `--graph` does, so that `-n` cuts the same commits.
    [settings.mingle ? '--date-order' : '--topo-order']: settings.layout === 'git',
    [`--max-count=${Math.min(settings.limit ?? 0, 2 ** 31 - 1)}`]: settings.limit !== undefined,
    '--stdin': hasRevisions,
  };
  return [
    'log',
    ...PLAIN_LOG,
    '--decorate=short',
    // This rewrites the parents where paths leave commits out.
    '--parents',
    `--color=${options.color ? 'always' : 'never'}`,
    `--format=${hasMarks ? '%m ' : ''}%H %P%d%x09${settings.pretty === undefined ? DEFAULT_TEXT : ''}`,
    ...Object.keys(switches).filter((name) => switches[name]),
    ...rest,
  ];
}
