// Reads the input for a view that shows a few commits out of many, such as `--overview` or `--fold`. Formatting every
// commit would be slow, so the graph comes from `git rev-list`, with only ids and parents. git prints text only for the
// commits that match the view's search, and later for any other commits that are drawn.
import { NONE } from '../../base/collections/adjacency.js';
import { LIMITS } from '../../changes/limits.js';
import { readBranchUses } from '../../git/branch-use.js';
import { countUncommitted, readBranches } from '../../git/checkout.js';
import { withRole, hasTrait, withTrait } from '../../git/log/options.js';
import { gitLinesSync } from '../../git/run.js';
import { readStashes } from '../../git/stashes.js';
import { readRecentTags } from '../../git/tags.js';
import { historyOf } from '../../history/link/build.js';
import type { Checkout } from '../../history/checkout/checkout.js';
import type { LogRecord } from '../../index.js';
import { NO_REPOSITORY_DATA, type SelectionInput } from '../../select/input.js';
import { idsOf, type Tip } from '../../select/names/resolve.js';
import { appendsRefs, type Targets } from '../../select/names/targets.js';
import { BARE_GRAPH } from '../../select/record-source.js';
import type { RepositoryNeeds } from '../../select/view/view.js';
import { correctMatches, readMatchedCommits } from './matches.js';
import { readRevList, type RevListGraph } from './rev-list.js';
import type { Query } from './query.js';
import { stashTips, withoutStashRef } from './stashes/stash-query.js';
import { graphWithStashes } from './stashes/stashes.js';

/** The number of commits that a partial walk reads before it first asks git whether it can stop. */
const FIRST_FRONTIER_CHECK = 2500;

/**
 * Returns the tips that arguments for git, such as `--branches` or `--not main`, include or exclude.
 *
 * `git rev-parse` translates most such arguments into ids, but not all: `--reflog` is one exception. So tips are also
 * inferred from `matched`, the commits that `git log` listed with those arguments. A listed commit counts as a tip
 * unless it is the first parent of another listed commit.
 */
function tipsFromGitArgs({ gitArgs, repository, stashes }: Query, matched: readonly LogRecord[]): Tip[] {
  const refArgs = withRole(stashes.length > 0 ? withoutStashRef(gitArgs) : gitArgs, 'refs');
  const args = refArgs.filter((arg) => !hasTrait(arg, 'unknownToRevParse'));
  const withHead = args.flatMap((arg) => (arg === '--all' && repository.head !== undefined ? [arg, 'HEAD'] : [arg]));
  const lines = gitLinesSync(['rev-parse', ...withHead, '--']).filter((line) => line !== '--');
  // Peel each tag to its commit. For a tag of a tree or a blob, git prints `NAME missing`, which is dropped below.
  const objects = lines.map((line) => `${line.replace('^', '')}^{commit}`);
  const commits = gitLinesSync(['cat-file', '--batch-check=%(objectname)'], objects);
  const tips = lines.map((line, at) => ({ id: commits[at]!, name: '', excluded: line.startsWith('^') }));
  const firstParents = new Set(matched.flatMap(({ parents }) => parents.slice(0, 1)));
  const newest = matched.filter(({ id }) => !firstParents.has(id)).map(({ id }) => ({ id, name: '' }));
  return [...tips.filter(({ id }) => !id.includes(' ')), ...newest];
}

/**
 * Returns the ids of the commits whose history `git rev-list` must list for a view. They are the tips in `starts`, the
 * tips of the pins and of `--highlight`, and the extra ids in `others`.
 *
 * With `--trace`, the tags that may contain the traced commit are added. The branches that may contain it are added
 * too if we search for copies, since a branch that the user did not name may have been squashed, or if the view
 * `needsTags` for a summary, which may list those branches.
 */
async function revListStartIds(
  query: Query,
  { needsTags }: RepositoryNeeds,
  starts: readonly Tip[],
  others: readonly string[],
): Promise<string[]> {
  const { targets, labels, options, repository } = query;
  const { named, defaults, appended, highlight = [], subject: traced } = targets;
  const branches = query.looksForCopies || needsTags ? [...labels.ofKind('branch'), ...labels.ofKind('remote')] : [];
  // Leave out the refs that cannot contain the traced commit. An old ref would make git sort every newer commit.
  const containing = traced
    ? await repository.refsThatMayContain([...labels.ofKind('tag'), ...branches], traced.id)
    : [];
  const tips = [
    ...starts,
    ...named,
    ...(appendsRefs(options) ? defaults : []),
    ...appended,
    ...highlight,
    ...containing,
  ];
  return [...new Set([...tips.flatMap(idsOf), ...others])];
}

/**
 * Returns the query's targets, with the `HEAD` of each detached worktree added as a tip, because its commits may be on
 * no branch. Nothing is added if the user named targets, or if the targets do not start from a list of tips.
 */
function withWorktrees({ targets, options }: Query, detached: Checkout['detached']): Targets {
  if (typeof targets.starts === 'string' || options.targets!.length > 0) return targets;
  const tips = detached.map(({ id }) => ({ id, name: 'HEAD' }));
  return { ...targets, starts: [...targets.starts, ...tips], wanted: [...targets.wanted, ...tips] };
}

/** Returns the ids of the tagged commits that are recent enough to have a copy of the commit that the view is about. */
async function tagsThatMayHaveCopies(query: Query, { needsTags }: RepositoryNeeds): Promise<string[]> {
  const { repository, targets, looksForCopies } = query;
  if (!needsTags || !looksForCopies || !targets.subject) return [];
  return readRecentTags(repository, targets.subject.id, LIMITS.dormantSeconds);
}

async function readUse({ repository, options }: Query): Promise<Pick<Checkout, 'uses' | 'stashes'>> {
  const [uses, stashes] = await Promise.all([readBranchUses(repository, options.onWarning), readStashes(repository)]);
  return { uses, stashes };
}

/**
 * Reads from the repository what a view such as `--overview` or `--fold` needs: the commit graph, the commits that
 * match its search, and the state of the branches and worktrees. `needs` says which parts the view uses.
 *
 * Ranges such as `a..b` are not passed to `git rev-list`, because an overview counts commits over the whole history.
 * The selection applies them later.
 */
export async function readViewInput(
  query: Query,
  needs: RepositoryNeeds,
  firstCheck = FIRST_FRONTIER_CHECK,
): Promise<SelectionInput> {
  const { repository, gitArgs, request, options, looksForCopies } = query;
  const pendingMatches = readMatchedCommits(query, needs);
  const pendingUncommitted = needs.checkout ? countUncommitted(repository, options.onWarning) : undefined;
  const pendingUse = needs.checkout === 'use' ? readUse(query) : undefined;
  const [checkout, tags] = await Promise.all([
    needs.checkout ? readBranches(repository) : NO_REPOSITORY_DATA.checkout,
    tagsThatMayHaveCopies(query, needs),
  ]);
  const targets = withWorktrees(query, checkout.detached);
  const wanted = new Set(targets.wanted.map(({ id }) => id));
  const upstreams = checkout.branches.flatMap(({ id, upstreamId }) => (upstreamId && wanted.has(id) ? upstreamId : []));
  const targetTips = typeof targets.starts === 'string' ? [] : targets.starts;
  const gitArgTips = withRole(gitArgs, 'refs').length > 0 ? tipsFromGitArgs(query, await pendingMatches) : undefined;
  const usesHead = targets.starts === 'tips' && !gitArgTips && targets.head;
  const starts: Tip[] = [
    ...(usesHead ? [usesHead] : [...targetTips, ...(gitArgTips ?? [])]),
    ...stashTips(query).map((id) => ({ id, name: '' })),
  ];
  const hasStashes = query.stashes.length > 0;

  // A change usually reaches a release branch by way of a trunk, so the search for its copies reads the trunks too.
  const trunks = targets.subject && looksForCopies ? query.labels.trunkIds() : [];
  const others = [
    ...upstreams,
    ...trunks,
    ...tags,
    ...(gitArgTips ?? []).filter(({ excluded }) => !excluded).map(({ id }) => id),
  ];
  const startIds = revListStartIds(query, needs, starts, others);
  const readGraph = (matches: Promise<readonly LogRecord[]>): Promise<RevListGraph> => {
    const plan = matches.then((records) => {
      // Read all of a shallow clone. Any shallow boundary, however far down, can make a count uncertain.
      if (repository.shallow.size > 0) return undefined;
      // A stash may have been made on any commit, even below the point where the view's plan would stop.
      if (hasStashes) return undefined;
      const matchedIds = records.map(({ id }) => id);
      return needs.planWalk({ ...options, targets, starts, others, matched: matchedIds, looksForCopies });
    });
    return readRevList(repository, startIds, { plan, firstCheck });
  };
  const [found, graph, uncommitted, use] = await Promise.all([
    pendingMatches,
    readGraph(pendingMatches),
    pendingUncommitted,
    pendingUse,
  ]);
  const corrected = await correctMatches(query, needs, { matched: found, starts, graph: graph.linked });
  const matched = corrected ?? found;
  const { linked, unread } = corrected ? await readGraph(Promise.resolve(corrected)) : graph;

  // Give each matched commit its text, but keep the parents from `rev-list`, since `git log` rewrites them for paths.
  for (const record of matched) {
    const node = linked.nodes[linked.table.find(record.id)] ?? NONE;
    if (linked.records[node]) linked.records[node] = { ...record, parents: linked.records[node].parents };
  }
  const ids = matched.map(({ id }) => id);
  const haveGaps = request.paths.length + withTrait(gitArgs, 'leavesGaps').length > 0;
  return {
    source: BARE_GRAPH,
    history: historyOf(hasStashes ? await graphWithStashes(query, linked) : linked, query.labels),
    targets: { ...targets, starts },
    repository: {
      ...NO_REPOSITORY_DATA,
      matched: { ids, haveGaps, paths: request.paths },
      checkout: { ...NO_REPOSITORY_DATA.checkout, ...checkout, ...use, uncommitted },
      allRefs: repository.refs,
      unread,
    },
  };
}
