// The search for an overview: has each branch landed in the base, and is its work still there?
import { NONE } from '../../../base/collections/adjacency.js';
import { readMergeBase } from '../../../git/contents/commits.js';
import { pathsOf } from '../compare/patch.js';
import type { Fate } from '../../evidence.js';
import { CannotTell, ifCannotTell, LIMITS } from '../../limits.js';
import type { BranchesQuestion } from '../../question.js';
import { Candidates } from '../candidates.js';
import { fateOf, type Arrived } from '../reverts/fate.js';
import { commitsSince, routeOf } from '../route.js';
import type { CommitChange } from '../store.js';
import { forEachAtOnce } from '../tools.js';
import { orGap, matcherFor, findCopies, markBothWays, examineMarks, type Search } from './copies.js';
import { LineSearch } from './line.js';

/** Returns the change made by a branch that the base has merged, and the commit through which that change arrived. */
async function mergedChange({ store }: Search, tip: number, base: number): Promise<Arrived> {
  const { history } = store;
  const route = routeOf(store, tip, base);
  const merge = route.find((node, at) => at > 0 && history.firstParentOf(node) !== route[at - 1]);
  // After a fast-forward, nothing shows where the branch began. All that we can examine is its last commit.
  if (merge === undefined) return { change: await store.changeOf(tip), arrival: tip };
  const mergeChange = await store.changeOf(merge);
  if (merge === route[1] && mergeChange.files.length > 0) return { change: mergeChange, arrival: merge, original: tip };
  const to = await store.idOf(tip);
  const from = await readMergeBase(mergeChange.from!, to);
  if (from === undefined && history.isTruncated) throw new CannotTell('incomplete history');
  return { change: await store.changeOver({ from: from ?? to, to }), arrival: tip };
}

async function examineMerged(search: Search, tip: number, base: number): Promise<void> {
  const fate = await mergedChange(search, tip, base).then(
    (arrived) => fateOf(search, arrived, base),
    ifCannotTell((obstacle): Fate => ({ kind: 'unknown', obstacle })),
  );
  search.findings.addFate(tip, base, fate);
}

/** Finds the rebased copies and the squashes of a branch. Returns the branch's commits that have any. */
async function examineUnmerged(search: Search, candidates: Candidates, tip: number, base: number): Promise<number[]> {
  const { store, findings } = search;
  const lineSearch = new LineSearch(search, candidates, tip, base, (gap) => {
    findings.addGap(tip, gap);
  });
  if (store.ancestry.hasMissingParentAhead(base, tip)) {
    findings.addGap(tip, { node: NONE, obstacle: 'incomplete history' });
  }
  await orGap(search, tip, NONE, () => lineSearch.run());
  for (const { since, end, change } of lineSearch.matches) {
    const findFate = (at: number): Promise<Fate> => fateOf(search, { change, arrival: change.node, original: end }, at);
    if (since === store.history.firstParentOf(end)) {
      findings.addCopy(end, { node: change.node, kind: 'same' }, findFate);
    } else findings.addSquash(end, { node: change.node, kind: 'squashed', since }, findFate);
  }
  const ends = new Set(lineSearch.matches.map(({ end }) => end));
  await Promise.all([...ends].flatMap((end) => findings.squashesUpTo(end).map((squash) => squash.examineIn(base))));
  return [...ends];
}

/**
 * Finds the copies of `source`, a commit that will be drawn, and also records `source` as a copy of each identical or
 * reworked copy. Returns the nodes of `source` and of those copies.
 */
async function markCopies(search: Search, candidates: Candidates, source: CommitChange): Promise<number[]> {
  const { ancestry } = search.store;
  const matcher = matcherFor(search, source.node, candidates, (node) => !ancestry.contains(source.node, node));
  const matches = await findCopies(search, source, matcher, {
    reworked: (node) => !ancestry.contains(node, source.node),
  });
  return [source.node, ...markBothWays(search, source, matches)];
}

export async function searchBranches(search: Search, question: BranchesQuestion): Promise<void> {
  const { store, renames } = search;
  const { history, ancestry } = store;
  const { base, tips } = question;
  const unmerged = tips.filter((tip) => !ancestry.contains(base, tip));
  const lines = unmerged.map((tip) => ancestry.firstParentsAhead(tip, base));
  const forks = lines.flatMap(([oldest]) => ancestry.mergeBases(oldest!, base)).filter((fork) => fork < history.size);
  const commits = question.commits.filter((node) => store.hasKnownChange(node));
  const candidates = new Candidates(search, new Set([...commitsSince(store, [base], forks), ...commits]));

  const prepareSources = async (): Promise<CommitChange[]> => {
    const changes = await Promise.all(commits.map((node) => store.changeOf(node)));
    await forEachAtOnce(changes, (change) =>
      orGap(search, change.node, NONE, () => renames.followChange(change, history.firstParentOf(change.node), base)),
    );
    // Ask for all of the paths together, so that git goes through the candidates once.
    await candidates.learnRenames(changes.flatMap(pathsOf));
    return changes;
  };
  // The search of a long branch will need more paths than the branch's newest commits touch.
  const hasLongBranch = lines.some(({ length }) => length > LIMITS.commitsOfShortBranch);
  const [sources] = await Promise.all([
    prepareSources(),
    candidates.indexNames(),
    hasLongBranch && candidates.listAll(),
  ]);

  const marked = new Set<number>();
  const mark = (nodes: readonly number[]): void => {
    for (const node of nodes) marked.add(node);
  };
  await Promise.all([
    forEachAtOnce(tips, async (tip) => {
      if (ancestry.contains(base, tip)) await examineMerged(search, tip, base);
      else mark(await examineUnmerged(search, candidates, tip, base));
    }),
    forEachAtOnce(sources, async (source) => {
      mark(await markCopies(search, candidates, source));
    }),
  ]);
  await forEachAtOnce([...marked], (node) => examineMarks(search, question, node));
}
