import { NONE } from '../../base/adjacency.js';
import { quote } from '../../base/errors.js';
import { switchedOn } from '../../base/switches.js';
import { decorationArguments } from '../../git/decorations.js';
import type { Format } from '../../git/formats.js';
import { withRole } from '../../git/log-options.js';
import type { LogCall } from '../../git/records.js';
import type { Repository } from '../../git/repository.js';
import { askNow } from '../../git/run.js';
import { historyOf } from '../../history/build.js';
import type { Linked } from '../../history/linker.js';
import type { RefTable } from '../../history/refs.js';
import type { History, LogRecord, Options } from '../../index.js';
import { meaningsOf } from '../../select/names/lookup.js';
import { idsOf, type Tip } from '../../select/names/resolve.js';
import { appendsRefs, resolveTargets, type Targets } from '../../select/names/targets.js';
import type { Hindsight, Subject } from '../../select/selection.js';
import { formatFor, type Request } from '../options/request.js';
import { checkPassable, withValuesAttached } from './passed.js';

/** Each of these costs a call of git. */
const MOST_STAND_INS = 8;
/** How far down a branch to look for the commit at which it enters the log. */
const STAND_IN_DEPTH = 2000;
/** git fits a `--stat` to the screen, of which the graph takes about this many columns. */
const GRAPH_COLUMNS = 10;

function spellingOf({ spelling, id }: Tip): string {
  return spelling ?? id;
}

/** What the user asks of a repository, with every name resolved, and the calls of git that answer it. */
export class Query {
  readonly targets: Targets;
  readonly labels: RefTable;
  /** The user's arguments for git, each with its value attached. */
  readonly gitArgs: readonly string[];
  private readonly format: Format;
  private readonly decorations: string[];

  private constructor(
    readonly repository: Repository,
    readonly request: Request,
    readonly options: Options,
  ) {
    this.gitArgs = withValuesAttached(request.gitArgs);
    this.gitArgs.forEach(checkPassable);
    this.format = formatFor(request, repository.config);
    this.targets = resolveTargets(repository, options);
    const named = this.targets.named.flatMap((tip) => meaningsOf(repository.refs, spellingOf(tip)).slice(0, 1));
    this.labels = repository.labels(named, this.gitArgs);
    this.decorations = decorationArguments(repository.config, named);
  }

  static async of(repository: Repository, request: Request, stream: boolean): Promise<Query> {
    const { options } = request;
    const gitColors = options.layout === 'git' && options.color ? await repository.config.graphColors() : undefined;
    return new Query(repository, request, { ...options, gitColors, stream });
  }

  /** Whether anything but a limit can keep a parent out of the log. */
  get excludes(): boolean {
    const { gitArgs, targets } = this;
    const selecting = withRole(gitArgs, 'filter', 'refs', 'walk', 'unsorted').filter(
      (arg) => !/^--(?:all|branches|tags|remotes)\b/.test(arg),
    );
    return (
      selecting.length > 0 || targets.given.some(({ excluded, rival }) => excluded === true || rival !== undefined)
    );
  }

  /** Where git is to start and stop. Targets go in by its standard input, where none can act as an option. */
  walk(marks: boolean): { args: string[]; input: string[] } {
    const { targets, options, gitArgs } = this;
    // Each `a...b` is two tips, of which the first names the other.
    const input = targets.wanted.flatMap((tip, at, all) => {
      if (all[at - 1]?.rival !== undefined) return [];
      return tip.rival === undefined
        ? (tip.excluded ? '^' : '') + spellingOf(tip)
        : `${spellingOf(tip)}...${spellingOf(all[at + 1]!)}`;
    });
    const usesHead =
      targets.starts === 'tips' && withRole(gitArgs, 'refs').every((arg) => /^--(?:not$|exclude=|single)/.test(arg));
    const args = switchedOn({
      '--stdin': true,
      '--first-parent': options.firstParent,
      '--left-right': options.leftRight,
      '--boundary': options.boundary === true && marks,
    });
    return { args, input: usesHead ? ['HEAD'] : input };
  }

  /** A `git log` that prints the text asked for. */
  log(args: readonly string[], input?: readonly string[], paths?: readonly string[]): LogCall {
    const { format, options, request } = this;
    const { width = 0, color, onWarning } = options;
    const looks = switchedOn({
      [`--color=${color ? 'always' : 'never'}`]: true,
      '--decorate=short': request.isOnScreen && 'builtIn' in format,
    });
    const env: LogCall['env'] = width > 2 * GRAPH_COLUMNS ? { COLUMNS: `${width - GRAPH_COLUMNS}` } : {};
    // git walks the reflogs only of the revisions that come after this option, and after its last mention.
    const others = args.filter((arg) => arg !== '-g' && arg !== '--walk-reflogs');
    const reflogs = switchedOn({ '-g': others.length < args.length });
    return { format, args: [...looks, ...this.decorations, ...reflogs, ...others], input, paths, env, onWarning };
  }

  /** On a screen, `2 years, 3 months ago` would take a subject's room. */
  withShortAge<Text extends Pick<LogRecord, 'details'>>(record: Text): Text {
    const [age, ...others] = (this.options.width && record.details) || [];
    return age?.includes(',') ? { ...record, details: [age.replace(/, \d+ \S+/, ''), ...others] } : record;
  }

  /** The commits that git chose, all to be drawn. */
  subjectOf(linked: Linked, known: Hindsight = {}, paths = this.request.paths): Subject {
    const history = historyOf(linked, this.labels);
    if (history.size === 0 && paths.length > 0) {
      this.options.onWarning?.(`no commit in the selection touches ${paths.map(quote).join(' or ')}; check the path`);
    }
    const containedIn = (tips: readonly string[]): string[] => {
      if (tips.length === 0) return [];
      const ids = history.ids.slice(0, history.size);
      const outside = new Set(askNow(['rev-list', '--stdin'], [...ids, ...tips.map((tip) => `^${tip}`)]));
      return ids.filter((id) => !outside.has(id));
    };
    const hindsight = { containedIn, standIns: this.standIns(history, paths), ...known };
    return { history, targets: { ...this.targets, starts: 'commits' }, hindsight };
  }

  /** A path or a date may leave out a pin's tip, and `-o` may name one that was not selected at all. */
  private standIns(history: History, paths: readonly string[]): Map<string, string> {
    const { named, defaults, appended, wanted } = this.targets;
    const cutting = this.gitArgs.filter((arg) => /^--(?:until|before|min-age)=/.test(arg));
    const rewrites = paths.length + cutting.length > 0;
    const selected = new Set(rewrites ? [] : wanted.map(({ id }) => id));
    const lost = [...named, ...(appendsRefs(this.options) ? defaults : []), ...appended]
      .flatMap(idsOf)
      .filter((id) => !selected.has(id) && history.commitOf(id) === NONE);
    const standIns = new Map<string, string>();
    for (const tip of [...new Set(lost)].slice(0, history.size > 0 ? MOST_STAND_INS : 0)) {
      const args = rewrites ? ['--max-count=1', ...cutting] : ['--first-parent', `--max-count=${STAND_IN_DEPTH}`];
      const found = askNow(['rev-list', ...args, tip, '--', ...paths]).find(
        (id) => rewrites || history.commitOf(id) !== NONE,
      );
      if (found !== undefined) standIns.set(tip, found);
    }
    return standIns;
  }
}
