import { enabledKeys } from '../../base/switches.js';
import { decorationArguments } from '../../git/log/decorations.js';
import type { Format } from '../../git/log/formats.js';
import { withRole, withTrait, hasTrait, logOptionOf, attachedValueOf } from '../../git/log/options.js';
import type { LogCall } from '../../git/log/frame.js';
import type { Repository } from '../../git/repository.js';
import type { RefTable } from '../../history/refs.js';
import type { Options } from '../../index.js';
import { layoutOf, type LayoutKind } from '../../library/layouts.js';
import { meaningsOf } from '../../select/names/lookup.js';
import type { Tip } from '../../select/names/resolve.js';
import { isRange } from '../../select/names/revision.js';
import { resolveTargets, type Targets } from '../../select/names/targets.js';
import type { View } from '../../select/view/view.js';
import { viewFor, GIT_FILTER_VIEW } from '../../views/table.js';
import { formatFor, type Request } from '../options/request.js';
import { checkPassable, checkView, requireCommits, sourceOptions } from './checks.js';
import { RepositoryNames } from './names.js';
import { withValuesAttached } from './passed.js';

/** git fits a `--stat` to the screen, of which the graph takes about this many columns. */
const GRAPH_COLUMNS = 10;

/** git's own filters are a view, except in git's layout, which is git's picture, and in a list with no graph. */
function viewOf({ options, gitArgs }: Request): View | undefined {
  const isPlain = !layoutOf(options).reconnectsFilteredLog || withRole(gitArgs, 'unsorted').length > 0;
  return viewFor(options) ?? (!isPlain && withRole(gitArgs, 'filter').length > 0 ? GIT_FILTER_VIEW : undefined);
}

/** What git's own arguments do to the revisions. */
function revisionsIn(gitArgs: readonly string[]): 'add' | 'exclude' | undefined {
  const given = withRole(gitArgs, 'refs');
  const revisions = given.filter((arg) => !arg.startsWith('-'));
  if (withTrait(given, 'excludesCommits').length > 0 || isRange(revisions)) return 'exclude';
  return given.length > 0 ? 'add' : undefined;
}

/** Undoes `withValuesAttached` where git needs it: `--default=REV` must be the two arguments `--default REV`. */
function splitValueIfNeeded(arg: string): string[] {
  return hasTrait(arg, 'needsSeparateValue') ? [logOptionOf(arg)!.name, attachedValueOf(arg) ?? ''] : [arg];
}

/** What the user asks of a repository, checked, and with every name resolved. */
export class Query {
  readonly request: Request;
  readonly options: Options;
  readonly layout: LayoutKind;
  readonly view: View | undefined;
  readonly targets: Targets;
  readonly labels: RefTable;
  /** The user's arguments for git, in their order, each with its value attached. */
  readonly gitArgs: readonly string[];
  private readonly format: Format;
  private readonly decorations: string[];

  /** `gitColors` are those of `log.graphColors`. */
  constructor(
    readonly repository: Repository,
    given: Request,
    gitColors: readonly string[],
  ) {
    const ignoresCase = enabledKeys({ '--regexp-ignore-case': given.options.ignoreCase });
    this.gitArgs = [...withValuesAttached(given.gitArgs), ...ignoresCase];
    const request = (this.request = { ...given, gitArgs: this.gitArgs });
    this.view = viewOf(request);
    checkPassable(request);
    requireCommits(repository, request, this.view);
    this.format = formatFor(request, repository.config);
    this.layout = layoutOf(request.options);
    if (this.view) checkView(this.view, request, this.format);

    this.options = { ...request.options, gitColors };
    this.targets = resolveTargets(new RepositoryNames(repository), this.options, {
      view: this.view,
      gitRevisions: revisionsIn(this.gitArgs),
    });
    const named = this.targets.named.flatMap(({ id, spelling = id }) =>
      meaningsOf(repository.refs, spelling).slice(0, 1),
    );
    this.labels = repository.labels(named, this.gitArgs);
    this.decorations = decorationArguments(repository.config, named);
  }

  get looksForCopies(): boolean {
    return this.request.settings.copies ?? this.targets.compares;
  }

  /** Whether anything but a limit can keep a parent out of the log. */
  get excludes(): boolean {
    const { gitArgs, targets } = this;
    const selecting = withRole(gitArgs, 'filter', 'refs', 'walk', 'unsorted', 'unknown');
    return (
      selecting.some((arg) => !hasTrait(arg, 'choosesRefs')) ||
      targets.given.some(({ excluded, rival }) => excluded === true || rival !== undefined)
    );
  }

  /**
   * The targets, for git's standard input, where none can act as an option. With none, git takes `HEAD`.
   * They are ids, unless git is to print their names or read their reflogs.
   */
  get revisions(): string[] {
    const { targets, format, gitArgs } = this;
    const needsNames = [...sourceOptions(format, gitArgs), ...withTrait(gitArgs, 'walksReflogs')].length > 0;
    const spell = ({ id, spelling = id }: Tip): string => (needsNames ? spelling : id);
    // Each `a...b` is two tips, of which the first names the other.
    return targets.wanted.flatMap((tip, at, all) => {
      if (all[at - 1]?.rival !== undefined) return [];
      if (tip.rival !== undefined) return `${spell(tip)}...${spell(all[at + 1]!)}`;
      return (tip.excluded ? '^' : '') + spell(tip);
    });
  }

  /** Whether the options ask for refs of which there are none, so that git must not fall back on `HEAD`. */
  get asksForNothing(): boolean {
    const { targets, gitArgs } = this;
    return targets.starts !== 'tips' && targets.wanted.length === 0 && withRole(gitArgs, 'refs').length === 0;
  }

  /** The arguments by which `git log` selects as the user asks, with ours before the user's own. */
  selecting(ours: readonly string[], limit: number | undefined): string[] {
    const { options, gitArgs } = this;
    const count = this.asksForNothing ? 0 : limit;
    // git walks the reflogs only of the revisions that come after this option, and after its last mention.
    const reflogs = withTrait(gitArgs, 'walksReflogs');
    return [
      ...reflogs.slice(0, 1),
      '--stdin',
      ...enabledKeys({ '--first-parent': options.firstParent, '--left-right': options.leftRight }),
      ...ours,
      ...(count === undefined ? [] : [`--max-count=${Math.min(count, 2 ** 31 - 1)}`]),
      ...gitArgs.filter((arg) => !reflogs.includes(arg)).flatMap(splitValueIfNeeded),
    ];
  }

  /** A `git log` that prints the text asked for. */
  log(args: readonly string[], input?: readonly string[], paths?: readonly string[]): LogCall {
    const { format, options, request } = this;
    const { width = 0, color, onWarning } = options;
    const env = {
      // git then decorates, and reads `auto:` dates, as it does for a screen.
      GIT_PAGER_IN_USE: String(request.isOnScreen),
      ...(width > 2 * GRAPH_COLUMNS && { COLUMNS: `${width - GRAPH_COLUMNS}` }),
    };
    const looks = [`--color=${color ? 'always' : 'never'}`, ...this.decorations];
    return { format, args: [...looks, ...args], input, paths, env, onWarning };
  }
}
