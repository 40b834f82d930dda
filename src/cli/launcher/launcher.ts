import { InputError, quote, UsageError, type Warn } from '../../base/errors.js';
import { withRole } from '../../git/log-options.js';
import { Repository } from '../../git/repository.js';
import { ask, ifRefused } from '../../git/run.js';
import { MOST_WINDOWS, WINDOW } from '../../library/feed.js';
import { needWholeLog, viewsIn } from '../../library/options.js';
import { appendsRefs, comparesBranches } from '../../select/names/targets.js';
import type { Command, Drawing, Session } from '../command.js';
import { spelling, type Request } from '../options/request.js';
import { drawLog, streamLog } from './log.js';
import { interpret } from './passed.js';
import { Query } from './query.js';
import { drawComparison, drawFiltered, drawFolded } from './views.js';

/** Without this, git would answer an unborn HEAD in words of its own, or with nothing. */
function requireCommits({ refs, head }: Repository, { options, gitArgs }: Request): void {
  if (refs.all.length === 0) throw new InputError('this repository has no commits yet; make one first');
  const namesOthers =
    options.targets!.length > 0 ||
    appendsRefs(options) ||
    comparesBranches(options) ||
    withRole(gitArgs, 'refs').length > 0;
  if (head === undefined && !namesOthers) {
    throw new InputError('the current branch has no commits yet; name another, or add -a');
  }
}

function refuseWith(mode: string, misfit: string | undefined, fault: string): void {
  if (misfit !== undefined) throw new UsageError(`${quote(misfit)} ${fault} ${mode}; leave out one of the two`);
}

/** git's own filters are a view, except in git's layout, which is git's picture, and under `--map`. */
function filtersOf({ options, gitArgs }: Request): string[] {
  const isPlain = options.layout === 'git' || options.map === true || withRole(gitArgs, 'unsorted').length > 0;
  return isPlain ? [] : withRole(gitArgs, 'filter');
}

function streams(request: Request): boolean {
  const { options, explicit, gitArgs, isOnScreen } = request;
  const [obstacle] = [...filtersOf(request), ...withRole(gitArgs, 'unsorted')];
  if (explicit.stream) refuseWith('--stream', obstacle, 'needs the whole log, and so cannot go with');
  // A short log is quicker unsorted, since git need not look at all the history first. In git's layout,
  // which lines run on past the limit shows only at the end.
  const isShort = options.limit !== undefined && (options.layout === 'git' || options.limit <= MOST_WINDOWS * WINDOW);
  if (obstacle !== undefined || needWholeLog(options).length > 0) return false;
  return options.stream === undefined
    ? isOnScreen && !isShort
    : options.stream && !(isShort && options.layout === 'git');
}

async function draw(repository: Repository, request: Request): Promise<Drawing> {
  const { options, gitArgs, paths } = request;
  requireCommits(repository, request);
  const [view] = viewsIn(options);
  const isStream = streams(request);
  const query = await Query.of(repository, request, isStream);
  if (view === 'overview' || view === 'trace') {
    refuseWith(
      spelling(view),
      [...withRole(gitArgs, 'filter', 'refs', 'walk', 'unsorted', 'mark'), ...paths][0],
      'selects commits, and so does',
    );
    return drawComparison(query);
  }
  if (view === 'fold') {
    refuseWith(spelling(view), withRole(gitArgs, 'filter', 'unsorted')[0], 'is a view, and so is');
    return drawFolded(query);
  }
  if (view === 'grep') refuseWith(spelling(view), withRole(gitArgs, 'unsorted')[0], 'has no graph to search with');
  if (view === 'grep' || filtersOf(request).length > 0) return drawFiltered(query);
  return isStream ? streamLog(query) : drawLog(query);
}

async function open(warn: Warn): Promise<Session> {
  // git's own words for a folder that has been deleted name no mend.
  process.cwd();
  const repository = await Repository.open(warn);
  return {
    config: repository.config,
    interpret: (args) => interpret(args, repository),
    draw: (request) => draw(repository, request),
  };
}

/** Runs `git log` in the current repository, and draws it. */
export function launcher(name: string): Command {
  return {
    name,
    runsGit: true,
    usage: `Usage: $0 [options] [target...] [[--] path...]

Draws this repository's history with each branch as one straight line. A target is a ref, a glob, a commit id, or a revision such as a..b; targets choose what is drawn, and get the columns from left to right. With none, HEAD is drawn.

The options of git log work too, such as --since, --author and --stat. Put one that clashes with these after --.`,
    examples: [
      ['git historian --overview', 'Where are my branches?'],
      ['git historian --trace 1a2b3c4', 'How did this commit get here?'],
      ["git historian main develop 'release/*' -n 50", 'These branches, in this order'],
      ['git historian main...topic --left-right --boundary', 'How two branches differ'],
      ['git historian --since=1.month src/', 'Recent work in a folder'],
    ],
    targetNames: async () => (await ask('for-each-ref', '--format=%(refname:short)').catch(ifRefused(''))).split('\n'),
    open,
  };
}
