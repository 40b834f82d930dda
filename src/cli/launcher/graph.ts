// A view shows few commits of many. So it reads the bare graph, and has git print text only for those that it picks.
import { NONE } from '../../base/collections/adjacency.js';
import { countUncommitted, readBranches } from '../../git/checkout.js';
import { withRole, hasTrait, withTrait } from '../../git/log/options.js';
import { readLogRecords } from '../../git/log/records.js';
import { askNow } from '../../git/run.js';
import { historyOf } from '../../history/build.js';
import type { Checkout } from '../../history/checkout.js';
import { link } from '../../history/linker.js';
import type { LogRecord } from '../../index.js';
import { NO_REPOSITORY_DATA, type SelectionInput } from '../../select/input.js';
import { idsOf, type Tip } from '../../select/names/resolve.js';
import { appendsRefs, type Targets } from '../../select/names/targets.js';
import { BARE_GRAPH } from '../../select/record-source.js';
import type { RepositoryNeeds } from '../../select/view/view.js';
import { readBare } from './bare.js';
import type { Query } from './query.js';

/** After reading this many commits, a partial walk asks git whether it can stop. */
const PATIENCE = 2500;

/** The commits that git's own options and the paths choose, with their text. Comparisons choose their own. */
async function readPicks(query: Query, { searchOptions }: RepositoryNeeds): Promise<LogRecord[]> {
  const { options, request, repository } = query;
  const { limit } = options;
  if (!searchOptions) return [];
  // One more than the limit, for the placeholder that says so.
  const args = query.selecting(searchOptions, limit === undefined ? limit : limit + 1);
  const picks: LogRecord[] = [];
  for await (const records of readLogRecords(query.log(args, query.revisions, request.paths), repository.shallow)) {
    for (const record of records) picks.push(record);
  }
  return link(picks).records;
}

/** Where git's own arguments start and stop the walk. `rev-parse` knows most of them, and the picks show the rest. */
function gitsTips({ gitArgs, repository }: Query, picks: readonly LogRecord[]): Tip[] {
  const args = withRole(gitArgs, 'refs').filter((arg) => !hasTrait(arg, 'unknownToRevParse'));
  const withHead = args.flatMap((arg) => (arg === '--all' && repository.head !== undefined ? [arg, 'HEAD'] : [arg]));
  const lines = askNow(['rev-parse', ...withHead, '--']).filter((line) => line !== '--');
  // A tag stands for its commit, if it has one.
  const objects = lines.map((line) => `${line.replace('^', '')}^{commit}`);
  const commits = askNow(['cat-file', '--batch-check=%(objectname)'], objects);
  const tips = lines.map((line, at) => ({ id: commits[at]!, name: '', excluded: line.startsWith('^') }));
  const inner = new Set(picks.flatMap(({ parents }) => parents.slice(0, 1)));
  const newest = picks.filter(({ id }) => !inner.has(id)).map(({ id }) => ({ id, name: '' }));
  return [...tips.filter(({ id }) => !id.includes(' ')), ...newest];
}

/** Every commit whose place in the graph may matter: those of the walk and the pins, and for a trace the tags. */
async function rootsOf(query: Query, starts: readonly Tip[], upstreams: readonly string[]): Promise<string[]> {
  const { targets, labels, options, repository } = query;
  const { named, defaults, appended, highlight = [], subject: traced } = targets;
  // An old tag among them would make git sort all that lies above it.
  const tags = traced ? await repository.mayContain(labels.ofKind('tag'), traced.id) : [];
  const tips = [...starts, ...named, ...(appendsRefs(options) ? defaults : []), ...appended, ...highlight, ...tags];
  return [...new Set([...tips.flatMap(idsOf), ...upstreams])];
}

/** With no targets, the commit of a detached worktree is a tip too, since no branch may hold its work. */
function withWorktrees({ targets, options }: Query, detached: Checkout['detached']): Targets {
  if (typeof targets.starts === 'string' || options.targets!.length > 0) return targets;
  const tips = detached.map(({ id }) => ({ id, name: 'HEAD' }));
  return { ...targets, starts: [...targets.starts, ...tips], wanted: [...targets.wanted, ...tips] };
}

/** git excludes nothing from the graph, since an overview counts over the whole history. The walk applies any range. */
export async function readGraph(query: Query, needs: RepositoryNeeds, patience = PATIENCE): Promise<SelectionInput> {
  const { repository, gitArgs, request, options, looksForCopies } = query;
  const picking = readPicks(query, needs);
  const counting = needs.needsCheckout ? countUncommitted(repository) : undefined;
  const checkout = needs.needsCheckout ? await readBranches(repository) : NO_REPOSITORY_DATA.checkout;
  const targets = withWorktrees(query, checkout.detached);
  const wanted = new Set(targets.wanted.map(({ id }) => id));
  const upstreams = checkout.branches.flatMap(({ id, upstreamId }) => (upstreamId && wanted.has(id) ? upstreamId : []));
  const own = typeof targets.starts === 'string' ? [] : targets.starts;
  const gits = withRole(gitArgs, 'refs').length > 0 ? gitsTips(query, await picking) : undefined;
  const usesHead = targets.starts === 'tips' && !gits && targets.head;
  const starts = usesHead ? [usesHead] : [...own, ...(gits ?? [])];

  const others = [...upstreams, ...(gits ?? []).filter(({ excluded }) => !excluded).map(({ id }) => id)];
  const depth = picking.then((records) => {
    // How sure a count is depends on every cut, however far down.
    if (repository.shallow.size > 0) return undefined;
    const picks = records.map(({ id }) => id);
    return needs.planWalk({ ...options, targets, starts, others, matched: picks, looksForCopies });
  });
  const [picks, { linked, unread }, uncommitted] = await Promise.all([
    picking,
    readBare(repository, rootsOf(query, starts, upstreams), { depth, patience }),
    counting,
  ]);

  // Paths may have rewritten a pick's parents, so only the graph's count.
  for (const pick of picks) {
    const node = linked.nodes[linked.table.find(pick.id)] ?? NONE;
    if (linked.records[node]) linked.records[node] = { ...pick, parents: linked.records[node].parents };
  }
  const ids = picks.map(({ id }) => id);
  const haveGaps = request.paths.length + withTrait(gitArgs, 'leavesGaps').length > 0;
  return {
    source: BARE_GRAPH,
    history: historyOf(linked, query.labels),
    targets: { ...targets, starts },
    repository: {
      ...NO_REPOSITORY_DATA,
      matched: { ids, haveGaps, paths: request.paths },
      checkout: { ...checkout, uncommitted },
      unread,
    },
  };
}
