import { enabledKeys } from '../../base/switches.js';
import { decorationArguments } from '../../git/log/decorations.js';
import { withChosenDates, type Format } from '../../git/log/formats.js';
import { withName, withRole, withTrait, hasTrait, logOptionOf, attachedValueOf } from '../../git/log/options.js';
import type { LogCall } from '../../git/log/frame.js';
import type { Repository } from '../../git/repository.js';
import type { StashEntry } from '../../git/stashes.js';
import { isGlob } from '../../history/glob.js';
import type { Ref, RefTable } from '../../history/refs.js';
import type { Options } from '../../index.js';
import { layoutOf, type LayoutKind } from '../../library/layouts.js';
import { meaningsOf } from '../../select/names/lookup.js';
import type { Tip } from '../../select/names/resolve.js';
import { isRange } from '../../select/names/revision.js';
import { resolveTargets, type Targets } from '../../select/names/targets.js';
import type { View } from '../../select/view/view.js';
import { viewFor, viewsIn, GIT_FILTER_VIEW } from '../../views/table.js';
import { formatFor, type Request } from '../options/request.js';
import { checkGitOptions, checkStashes, checkView, requireCommits, sourceOptions } from './checks.js';
import { RepositoryNames } from './names.js';
import { stashRevisions, withoutStashRef, withStashLabels } from './stashes/stash-query.js';
import { withValuesAttached } from './git-arguments.js';

/** An estimate of the graph's width in columns. We subtract it from the width to which git fits `--stat`. */
const GRAPH_COLUMNS = 10;

/**
 * Returns the view that the request asks for, or undefined if there is none.
 *
 * A git filter such as `--author` counts as a view too, so that the matching commits are joined by their ancestry.
 * There are two exceptions: `--layout git`, which must match `git log --graph`, and options such as `--walk-reflogs`,
 * whose commits do not form a graph.
 */
function viewOf({ options, gitArgs }: Request): View | undefined {
  const staysDisconnected = !layoutOf(options).reconnectsFilteredLog || withRole(gitArgs, 'unsorted').length > 0;
  return (
    viewFor(options) ?? (!staysDisconnected && withRole(gitArgs, 'filter').length > 0 ? GIT_FILTER_VIEW : undefined)
  );
}

/**
 * Whether to add `--follow` because git's `log.follow` setting is on. As in git, the setting applies only to a single
 * literal path. It is ignored if the user gave `--follow`, `--no-follow`, `--stream`, a git option that we do not know,
 * or a view other than `--grep`.
 */
function followsByDefault({ config }: Repository, { options, explicit, gitArgs, paths }: Request): boolean {
  const [path = '', other] = paths;
  if (!config.isTrue('log.follow') || path === '' || other !== undefined || path.startsWith(':') || isGlob(path)) {
    return false;
  }
  const isOverridden = ['--follow', '--no-follow'].some((name) => withName(gitArgs, name).length > 0);
  const needsPlainLog = explicit.stream === true || withRole(gitArgs, 'unknown').length > 0;
  return !isOverridden && !needsPlainLog && viewsIn(options).every((name) => name === 'grep');
}

/**
 * Returns how the arguments for git change the set of revisions: `exclude` if they exclude commits (`--not`, `a..b`),
 * `add` if they only add tips (`--branches`), and undefined if they name no revisions.
 */
function effectOnRevisions(gitArgs: readonly string[]): 'add' | 'exclude' | undefined {
  const given = withRole(gitArgs, 'refs');
  const revisions = given.filter((arg) => !arg.startsWith('-'));
  if (withTrait(given, 'excludesCommits').length > 0 || isRange(revisions)) return 'exclude';
  return given.length > 0 ? 'add' : undefined;
}

/**
 * Splits an option from its value if git accepts them only as two arguments: `--default=REV` becomes `--default` and
 * `REV`. Any other argument is left whole.
 */
function splitValueIfNeeded(arg: string): string[] {
  return hasTrait(arg, 'needsSeparateValue') ? [logOptionOf(arg)!.name, attachedValueOf(arg) ?? ''] : [arg];
}

/**
 * What the user asked `git historian` to draw, checked against the repository and with every target resolved to a
 * commit. Its methods build the arguments for the `git log` commands that read those commits.
 */
export class Query {
  readonly request: Request;
  readonly options: Options;
  readonly layout: LayoutKind;
  readonly view: View | undefined;
  readonly targets: Targets;
  /** The user's arguments for git, in their order, each with its value attached. */
  readonly gitArgs: readonly string[];
  /** The entries of the stash list to draw. It is empty without `--stashes`. */
  readonly stashes: readonly StashEntry[];
  private readonly format: Format;
  private readonly decorations: string[];
  /** The refs that the user named as targets. */
  private readonly named: readonly Ref[];
  private cachedLabels: RefTable | undefined;

  /**
   * Checks the request `given` and resolves its targets, and throws if either step fails. `gitColors` holds the ANSI
   * escape codes for the colours in git's `log.graphColors` setting. `stashes` holds the stash list, if `--stashes` is
   * on.
   */
  constructor(
    readonly repository: Repository,
    given: Request,
    gitColors: readonly string[],
    stashes: readonly StashEntry[] = [],
  ) {
    const gitArgs = withValuesAttached(given.gitArgs);
    const implied = enabledKeys({
      '--regexp-ignore-case': given.options.ignoreCase,
      '--follow': followsByDefault(repository, { ...given, gitArgs }),
    });
    this.gitArgs = [...gitArgs, ...implied];
    const request = (this.request = { ...given, gitArgs: this.gitArgs });
    this.view = viewOf(request);
    checkGitOptions(request);
    requireCommits(repository, request, this.view);
    this.format = withChosenDates(formatFor(request, repository.config), this.gitArgs, repository.config);
    this.layout = layoutOf(request.options);
    if (this.view) checkView(this.view, request, this.format);
    this.stashes = checkStashes(request, this.format, this.view) ? stashes : [];

    this.options = { ...request.options, gitColors };
    const possiblePaths = this.view?.comparesBranches ? [] : this.options.targets!;
    this.targets = resolveTargets(new RepositoryNames(repository, possiblePaths), this.options, {
      view: this.view,
      gitRevisions: effectOnRevisions(this.gitArgs),
    });
    this.named = this.targets.named.flatMap(({ id, spelling = id }) =>
      meaningsOf(repository.refs, spelling).slice(0, 1),
    );
    this.decorations = decorationArguments(repository.config, this.named);
  }

  /** The refs to show beside commits. They are chosen on first use, so that `git log` can be started before that. */
  get labels(): RefTable {
    return (this.cachedLabels ??= withStashLabels(this.repository.labels(this.named, this.gitArgs), this.stashes));
  }

  /** Chooses and indexes the labels now. Call this while git is working, so that it costs no time later. */
  prepareLabels(): void {
    this.labels.byId();
  }

  get looksForCopies(): boolean {
    return this.request.settings.copies ?? this.targets.compares;
  }

  /** Whether the revisions exclude commits, as `a..b` and `--not a` do. */
  get hasRange(): boolean {
    return this.hasRangeTarget || effectOnRevisions(this.gitArgs) === 'exclude';
  }

  private get hasRangeTarget(): boolean {
    return this.targets.given.some(({ excluded, otherSide }) => excluded === true || otherSide !== undefined);
  }

  /**
   * Whether something other than `-n`, such as a range or a filter, may leave a listed commit's parent out of the log.
   */
  get mayExcludeParents(): boolean {
    const selecting = withRole(this.gitArgs, 'filter', 'refs', 'walk', 'unsorted', 'unknown');
    return selecting.some((arg) => !hasTrait(arg, 'choosesRefs')) || this.hasRangeTarget;
  }

  /**
   * The targets as revisions for `git log --stdin`. If the list is empty, git uses `HEAD`. We pass commit ids, which
   * git cannot mistake for options, unless git needs the names to print them (`--source`) or to read their reflogs.
   */
  get revisions(): string[] {
    const { targets, format, gitArgs } = this;
    const needsNames = [...sourceOptions(format, gitArgs), ...withTrait(gitArgs, 'walksReflogs')].length > 0;
    const spell = ({ id, spelling = id }: Tip): string => (needsNames ? spelling : id);
    // `a...b` is stored as two consecutive tips, and `a` holds the id of `b`. They are joined into one revision again.
    const wanted = targets.wanted.flatMap((tip, at, all) => {
      if (all[at - 1]?.otherSide !== undefined) return [];
      if (tip.otherSide !== undefined) return `${spell(tip)}...${spell(all[at + 1]!)}`;
      return (tip.excluded ? '^' : '') + spell(tip);
    });
    return [...wanted, ...stashRevisions(this)];
  }

  /**
   * Whether the options ask only for refs that do not exist, such as `--tags` in a repository without tags. git must
   * then list nothing, rather than fall back on `HEAD`.
   */
  get selectsNothing(): boolean {
    const { targets, gitArgs } = this;
    return targets.starts !== 'tips' && this.revisions.length === 0 && withRole(gitArgs, 'refs').length === 0;
  }

  /**
   * Returns the `git log` arguments that select the commits the user asked for, up to `limit` commits. The targets are
   * not included, because git reads them from standard input. `ownArgs` are extra options from the caller. They go
   * before the user's arguments, so that the user's arguments take precedence.
   */
  selectionArgs(ownArgs: readonly string[], limit: number | undefined): string[] {
    const { options } = this;
    const gitArgs = this.stashes.length > 0 ? withoutStashRef(this.gitArgs) : this.gitArgs;
    const count = this.selectsNothing ? 0 : limit;
    // `--walk-reflogs` affects only the revisions after its last occurrence, so it is passed once, before `--stdin`.
    const reflogs = withTrait(gitArgs, 'walksReflogs');
    return [
      ...reflogs.slice(0, 1),
      '--stdin',
      ...enabledKeys({ '--first-parent': options.firstParent, '--left-right': options.leftRight }),
      ...ownArgs,
      ...(count === undefined ? [] : [`--max-count=${Math.min(count, 2 ** 31 - 1)}`]),
      ...gitArgs.filter((arg) => !reflogs.includes(arg)).flatMap(splitValueIfNeeded),
    ];
  }

  /**
   * Builds, without running it, a `git log` call that prints each commit in the format, colours and width that the user
   * asked for. `args` are further options, and `input` holds the lines for git's standard input.
   */
  logCall(args: readonly string[], input?: readonly string[], paths?: readonly string[]): LogCall {
    const { format, options, request } = this;
    const { width = 0, color, onWarning } = options;
    const env = {
      // git writes to our pipe. This variable makes `--decorate=auto` and `--date=auto:…` behave as on a terminal.
      GIT_PAGER_IN_USE: String(request.isOnScreen),
      ...(width > 2 * GRAPH_COLUMNS && { COLUMNS: `${width - GRAPH_COLUMNS}` }),
    };
    const displayArgs = [`--color=${color ? 'always' : 'never'}`, ...this.decorations];
    return { format, args: [...displayArgs, ...args], input, paths, env, onWarning };
  }
}
