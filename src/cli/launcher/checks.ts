// What the launcher accepts, it does as `git log` does. The rest it refuses here, by name.
import { InputError, quote, UsageError } from '../../base/errors.js';
import type { Format } from '../../git/log/formats.js';
import { logOptionOf, withName, withRole, attachedValueOf, hasTrait, withTrait } from '../../git/log/options.js';
import type { Repository } from '../../git/repository.js';
import { isRange } from '../../select/names/revision.js';
import { appendsRefs } from '../../select/names/targets.js';
import type { View } from '../../select/view/view.js';
import { hasUserPatterns, viewsIn } from '../../views/table.js';
import { spelling, type Request } from '../options/request.js';

/** Without this, git would answer an unborn HEAD in words of its own, or with nothing. */
export function requireCommits(
  { refs, head }: Repository,
  { options, gitArgs }: Request,
  view: View | undefined,
): void {
  if (refs.all.length === 0) throw new InputError('this repository has no commits yet; make one first');
  const namesOthers =
    options.targets!.length > 0 ||
    appendsRefs(options) ||
    view?.comparesBranches === true ||
    withRole(gitArgs, 'refs').length > 0;
  if (head === undefined && !namesOthers) {
    throw new InputError('the current branch has no commits yet; name another, or add -a');
  }
}

export function refuseWith(mode: string, misfits: readonly string[], fault: string): void {
  const [misfit] = misfits;
  if (misfit !== undefined) throw new UsageError(`${quote(misfit)} ${fault} ${mode}; leave out one of the two`);
}

/** We ask git for UTF-8 ourselves, so this one value of `--encoding` changes nothing. */
function asksForUtf8(arg: string): boolean {
  return (
    logOptionOf(arg)?.name === '--encoding' && ['utf-8', 'utf8'].includes(attachedValueOf(arg)?.toLowerCase() ?? '')
  );
}

export function checkPassable({ options, explicit, gitArgs }: Request): void {
  const refused = withRole(gitArgs, 'refused').find((arg) => !asksForUtf8(arg));
  if (refused !== undefined) {
    const mend = hasTrait(refused, 'setsFormat') ? 'use -p FORMAT before the --' : 'leave it out';
    throw new UsageError(`${refused} would change what githistorian reads from git; ${mend}`);
  }
  // Whether git then walks depends on the order of these, which the targets do not keep.
  const [noWalk] = withName(gitArgs, '--no-walk');
  if (noWalk !== undefined && options.limit !== undefined) refuseWith('-n', [noWalk], 'is undone by');
  if (noWalk !== undefined && isRange(options.targets!)) refuseWith('a range', [noWalk], 'is undone by');
  if (explicit.flipHeads && (hasUserPatterns(options) || withTrait(gitArgs, 'matchesPeople').length > 0)) {
    options.onWarning?.("-F flips the heads here; for git's -F, use --fixed-strings");
  }
}

/** What shows the name by which each commit was reached. */
export function sourceOptions(format: Format, gitArgs: readonly string[]): string[] {
  const inFormat = 'template' in format && /%[-+ ]?S/.test(format.template.replaceAll('%%', ''));
  return [...withName(gitArgs, '--source'), ...(inFormat ? ['%S'] : [])];
}

export function checkView(view: View, { options, gitArgs, paths }: Request, format: Format): void {
  const { comparesBranches, repositoryNeeds } = view;
  const [name] = viewsIn(options);
  const mode = name ? spelling(name) : withRole(gitArgs, 'filter')[0]!;
  refuseWith(mode, withRole(gitArgs, 'unknown'), 'is not known here, and so may not fit');
  if (!repositoryNeeds) return;
  if (comparesBranches) {
    const selecting = withRole(gitArgs, 'filter', 'refs', 'walk', 'unsorted', 'mark');
    refuseWith(mode, [...selecting, ...paths], 'selects commits, and so does');
  }
  if (repositoryNeeds.searchesFirstParents) {
    refuseWith(mode, withRole(gitArgs, 'filter', 'unsorted'), 'is a view, and so is');
    refuseWith(mode, withTrait(gitArgs, 'needsSideBranches'), 'needs the commits that are hidden by');
  }
  refuseWith(mode, withRole(gitArgs, 'unsorted'), 'has no graph to search with');
  refuseWith(mode, withName(gitArgs, '--exclude-first-parent-only'), 'makes a range that does not fit');
  // git is asked for these commits one by one, and so has not reached them from anywhere.
  if (comparesBranches || options.boundary) {
    refuseWith(mode, sourceOptions(format, gitArgs), 'cannot be told for every commit under');
  }
}
