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
 * Throws a `UsageError` if `conflicts`, the arguments that cannot be used with `option`, is not empty. The message
 * names the first conflict, as in "--no-merges cannot be combined with --fold". `reason` is added after a comma.
 */
export function rejectConflicts(option: string, conflicts: readonly string[], reason?: string): void {
  const [conflict] = conflicts;
  if (conflict === undefined) return;
  // A path or an option with a value is the user's own text, which needs quotes and may be long.
  const shown = /^-[\w-]+$/.test(conflict) ? conflict : quote(conflict);
  throw new UsageError(`${shown} cannot be combined with ${option}${reason ? `, ${reason}` : ''}`);
}

/**
 * Whether the argument is git's `--encoding=UTF-8`, in any letter case and with or without the hyphen. That argument is
 * harmless, because we ask git for UTF-8 anyway.
 */
function asksForUtf8(arg: string): boolean {
  return (
    logOptionOf(arg)?.name === '--encoding' && ['utf-8', 'utf8'].includes(attachedValueOf(arg)?.toLowerCase() ?? '')
  );
}

/**
 * Throws a `UsageError` for a git option that would change the log format that we parse, such as `--line-prefix`. Also
 * warns if `-F`, which is our `--flip-heads`, was probably meant as git's `--fixed-strings`.
 */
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

/**
 * Returns the parts of a request that make git print the ref from which it reached each commit: `--source` if it is in
 * `gitArgs`, and `%S` if it is in the format. The list is empty if there are none.
 */
export function sourceOptions(format: Format, gitArgs: readonly string[]): string[] {
  const inFormat = 'template' in format && /%[-+ ]?S/.test(format.template.replaceAll('%%', ''));
  return [...withName(gitArgs, '--source'), ...(inFormat ? ['%S'] : [])];
}

/** Throws a `UsageError` if a git option or a path conflicts with the view, as `--author` does with `--overview`. */
export function checkView(view: View, { options, gitArgs, paths }: Request, format: Format): void {
  const { comparesBranches, repositoryNeeds } = view;
  const [name] = viewsIn(options);
  const viewOption = name ? optionLabel(name) : withRole(gitArgs, 'filter')[0]!;
  rejectConflicts(viewOption, withRole(gitArgs, 'unknown'), 'because its effect is unknown');
  if (!repositoryNeeds) return;
  if (comparesBranches) {
    // If git searches for the view's commits, git can also apply the user's filters and paths.
    const selecting = repositoryNeeds.searchOptions
      ? withRole(gitArgs, 'refs', 'unsorted', 'mark')
      : [...withRole(gitArgs, 'filter', 'refs', 'walk', 'unsorted', 'mark'), ...paths];
    rejectConflicts(viewOption, selecting, 'which selects its own commits');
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

/**
 * Returns whether the stashes are to be drawn. Some arguments rule that out, such as a path, which would hide most of
 * the commits that the stashes were made on. Such an argument is an error if `--stashes` is on the command line, and
 * overrides a `--stashes` in the preferences.
 */
export function checkStashes(
  { settings, explicit, gitArgs, paths }: Request,
  format: Format,
  view: View | undefined,
): boolean {
  // A view that reads the whole graph can draw a stash's base even if a filter such as `--author` does not match it.
  const unconnected = view?.repositoryNeeds ? [] : withRole(gitArgs, 'filter');
  const filters = [...unconnected, ...withName(gitArgs, '-L'), ...withTrait(gitArgs, 'leavesGaps')];
  const conflicts: [args: string[], reason: string][] = [
    [[...filters, ...paths], 'because it hides the commits that stashes were made on'],
    [withTrait(gitArgs, 'walksReflogs'), 'which needs a commit graph'],
    [sourceOptions(format, gitArgs), 'because some commits would have no source ref'],
  ];
  if (explicit.stashes) for (const [args, reason] of conflicts) rejectConflicts('--stashes', args, reason);
  return settings.stashes === true && conflicts.every(([args]) => args.length === 0);
}
