// Checks the launcher's command line. Every `git log` option that we accept must behave as it does in git. Where we
// cannot guarantee that, these checks throw an error that names the option.
import { InputError, quote, UsageError } from '../../base/errors.js';
import type { Format } from '../../git/log/formats.js';
import { logOptionOf, withName, withRole, attachedValueOf, hasTrait, withTrait } from '../../git/log/options.js';
import type { Repository } from '../../git/repository.js';
import { appendsRefs } from '../../select/names/targets.js';
import type { View } from '../../select/view/view.js';
import { hasUserPatterns, viewsIn } from '../../views/table.js';
import { optionLabel, type Request } from '../options/request.js';

/**
 * Throws if there is nothing to draw because the repository or the current branch has no commits. git would give either
 * a less helpful error or no output at all.
 */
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
    throw new InputError('the current branch has no commits yet; name another branch, or add -a');
  }
}

/**
 * Throws a `UsageError` for the first of the `conflicts`, if there are any: "--no-merges cannot be combined with
 * --fold". `reason` is added to the message after a comma.
 */
export function rejectConflicts(option: string, conflicts: readonly string[], reason?: string): void {
  const [conflict] = conflicts;
  if (conflict === undefined) return;
  // A path or an option with a value is the user's own text, which needs quotes and may be long.
  const shown = /^-[\w-]+$/.test(conflict) ? conflict : quote(conflict);
  throw new UsageError(`${shown} cannot be combined with ${option}${reason ? `, ${reason}` : ''}`);
}

/** We ask git for UTF-8 ourselves, so this one value of `--encoding` changes nothing. */
function asksForUtf8(arg: string): boolean {
  return (
    logOptionOf(arg)?.name === '--encoding' && ['utf-8', 'utf8'].includes(attachedValueOf(arg)?.toLowerCase() ?? '')
  );
}

/** Rejects the git options that we cannot pass on in any view, and warns if `-F` was probably meant for git. */
export function checkGitOptions({ options, explicit, gitArgs }: Request): void {
  const unsupported = withRole(gitArgs, 'unsupported').find((arg) => !asksForUtf8(arg));
  if (unsupported !== undefined) {
    const fix = hasTrait(unsupported, 'setsFormat') ? 'use -p FORMAT before the --' : 'leave it out';
    throw new UsageError(`${unsupported} would change the log format that githistorian reads; ${fix}`);
  }
  if (explicit.flipHeads && (hasUserPatterns(options) || withTrait(gitArgs, 'matchesPeople').length > 0)) {
    options.onWarning?.("-F means --flip-heads here; for git's -F, use --fixed-strings");
  }
}

/** Returns the options that print the ref from which git reached each commit: `--source`, or `%S` in the format. */
export function sourceOptions(format: Format, gitArgs: readonly string[]): string[] {
  const inFormat = 'template' in format && /%[-+ ]?S/.test(format.template.replaceAll('%%', ''));
  return [...withName(gitArgs, '--source'), ...(inFormat ? ['%S'] : [])];
}

/** Rejects the git options and paths that conflict with the view. */
export function checkView(view: View, { options, gitArgs, paths }: Request, format: Format): void {
  const { comparesBranches, repositoryNeeds } = view;
  const [name] = viewsIn(options);
  const viewOption = name ? optionLabel(name) : withRole(gitArgs, 'filter')[0]!;
  rejectConflicts(viewOption, withRole(gitArgs, 'unknown'), 'because its effect is unknown');
  if (!repositoryNeeds) return;
  if (comparesBranches) {
    const selecting = withRole(gitArgs, 'filter', 'refs', 'walk', 'unsorted', 'mark');
    rejectConflicts(viewOption, [...selecting, ...paths], 'which selects its own commits');
  }
  if (repositoryNeeds.searchesFirstParents) {
    rejectConflicts(viewOption, withRole(gitArgs, 'filter', 'unsorted'));
    rejectConflicts(viewOption, withTrait(gitArgs, 'needsSideBranches'), 'which hides commits that it needs');
  }
  rejectConflicts(viewOption, withRole(gitArgs, 'unsorted'), 'which needs a commit graph');
  rejectConflicts(viewOption, withName(gitArgs, '--exclude-first-parent-only'), 'which does not support such a range');
  // These views, and `--boundary`, show commits whose text is read by id with `--no-walk`. git has not reached such a
  // commit from any ref, so it has no source to print.
  if (comparesBranches || options.boundary) {
    const option = comparesBranches ? viewOption : `${viewOption} and --boundary`;
    rejectConflicts(option, sourceOptions(format, gitArgs), 'because some commits would have no source ref');
  }
}
