// A view shows few commits of many. So it reads the bare graph, and has git print text only for those that it picks.
import { switchedOn } from '../../base/switches.js';
import { countUncommitted, readBranches } from '../../git/checkout.js';
import { withName, withRole } from '../../git/log/options.js';
import { readBareRecords, readLogRecords } from '../../git/log/records.js';
import { askNow } from '../../git/run.js';
import { historyOf } from '../../history/build.js';
import { link, Linker, type Linked } from '../../history/linker.js';
import type { LogRecord } from '../../index.js';
import { NO_FACTS, type Checkout, type Inquiry } from '../../select/inquiry.js';
import { idsOf, type Tip } from '../../select/names/resolve.js';
import { appendsRefs, type Targets } from '../../select/names/targets.js';
import { expectLargeLog } from '../v8-tuning.js';
import { warnOfUntouchedPaths } from './listing.js';
import type { Query } from './query.js';

/** The commits that git's own options and the paths choose, with their text. Comparisons choose their own. */
async function readPicks(query: Query): Promise<LogRecord[]> {
  const { options, request, repository, view } = query;
  const { grep = [], limit } = options;
  if (query.targets.compares) return [];
  const patterns = [grep].flat().map((pattern) => `--grep=${pattern}`);
  const ours = [...switchedOn({ '--first-parent': view === 'fold' }), ...patterns];
  // One more than the limit, for the placeholder that says so.
  const args = query.selecting(ours, limit === undefined ? limit : limit + 1);
  const picks: LogRecord[] = [];
  for await (const records of readLogRecords(query.log(args, query.revisions, request.paths), repository.shallow)) {
    for (const record of records) picks.push(record);
  }
  if (picks.length === 0 && view === 'fold') warnOfUntouchedPaths(query);
  return link(picks).records;
}

/** Where git's own arguments start and stop the walk. `rev-parse` knows most of them, and the picks show the rest. */
function gitsTips({ gitArgs, repository }: Query, picks: readonly LogRecord[]): Tip[] {
  const unknown = withName(gitArgs, '--reflog', '--alternate-refs', '--single-worktree', '--default', '--merge');
  const args = withRole(gitArgs, 'refs').filter((arg) => !unknown.includes(arg));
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
function rootsOf({ targets, labels, view, options }: Query, starts: readonly Tip[]): string[] {
  const { named, defaults, appended, highlight = [] } = targets;
  const tags = view === 'trace' ? labels.ofKind('tag') : [];
  return [
    ...new Set(
      [...starts, ...named, ...(appendsRefs(options) ? defaults : []), ...appended, ...highlight, ...tags].flatMap(
        idsOf,
      ),
    ),
  ];
}

async function readBare({ repository }: Query, roots: readonly string[]): Promise<Linked> {
  const linker = new Linker();
  expectLargeLog();
  for await (const records of readBareRecords(roots, repository.shallow)) {
    for (const record of records) linker.add(record);
  }
  return linker.finish();
}

/** With no targets, the commit of a detached worktree is a tip too, since no branch may hold its work. */
function withWorktrees({ targets, options }: Query, detached: Checkout['detached']): Targets {
  if (typeof targets.starts === 'string' || options.targets!.length > 0) return targets;
  const tips = detached.map(({ id }) => ({ id, name: 'HEAD' }));
  return { ...targets, starts: [...targets.starts, ...tips], wanted: [...targets.wanted, ...tips] };
}

/** git excludes nothing from the graph, since an overview counts over the whole history. The walk applies any range. */
export async function readGraph(query: Query): Promise<Inquiry> {
  const { repository, gitArgs, request, view } = query;
  const picking = readPicks(query);
  const counting = view === 'overview' ? countUncommitted(repository) : undefined;
  const checkout = view === 'overview' ? await readBranches(repository) : NO_FACTS.checkout;
  const targets = withWorktrees(query, checkout.detached);
  const upstreams = checkout.branches.flatMap(({ id, upstreamId }) =>
    upstreamId && targets.wanted.some((tip) => tip.id === id) ? [upstreamId] : [],
  );
  const own = typeof targets.starts === 'string' ? [] : targets.starts;
  const gits = withRole(gitArgs, 'refs').length > 0 ? gitsTips(query, await picking) : undefined;
  const usesHead = targets.starts === 'tips' && !gits && targets.head;
  const starts = usesHead ? [usesHead] : [...own, ...(gits ?? [])];
  const [picks, bare, uncommitted] = await Promise.all([
    picking,
    readBare(query, [...rootsOf(query, starts), ...upstreams]),
    counting,
  ]);

  // Paths may have rewritten a pick's parents, so only the graph's count.
  const byId = new Map(picks.map((record) => [record.id, record]));
  const records = bare.records.map((record) => {
    const pick = byId.get(record.id);
    return pick ? { ...pick, parents: record.parents } : record;
  });
  const haveGaps = request.paths.length + withName(gitArgs, '--simplify-by-decoration', '--merge').length > 0;
  return {
    source: 'graph',
    history: historyOf({ ...bare, records }, query.labels),
    targets: { ...targets, starts },
    facts: { ...NO_FACTS, picks: { ids: [...byId.keys()], haveGaps }, checkout: { ...checkout, uncommitted } },
  };
}
