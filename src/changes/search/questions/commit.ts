// The search for a trace: which commits have the change of one commit, and what became of it in each tip?
//
// The change may have been copied by itself, or inside something larger. So we look for:
//
// 1. copies of the commit;
// 2. squashes of a branch that has the commit, even if later commits of that branch edited its lines;
// 3. copies of a merge that brought the commit in;
// 4. copies of what those steps found, such as the backport of a squash.
//
// Being a copy is not transitive: a commit that backports A and B together does not make a copy of A a copy of B. So
// steps 3 and 4 check each result against the traced commit itself.
import { NONE } from '../../../base/collections/adjacency.js';
import type { Ancestry } from '../../../history/ancestry.js';
import { Descendants } from '../../../history/descendants.js';
import type { History } from '../../../history/history.js';
import { includes } from '../compare/includes.js';
import { isSignificant } from '../compare/lines.js';
import { pathsOf } from '../compare/patch.js';
import { sharesMostLines } from '../compare/reworked.js';
import { STANDS, type CopyKind } from '../../evidence.js';
import { LIMITS, ifCannotTell, CannotTell } from '../../limits.js';
import type { CommitQuestion } from '../../question.js';
import { Candidates, countTouched } from '../candidates.js';
import type { Matcher } from '../matcher.js';
import { isSameId } from '../messages.js';
import { fateOf } from '../reverts/fate.js';
import { presencesAt, piecesOf } from '../reverts/pieces.js';
import { forkOf } from '../route.js';
import type { CommitChange } from '../store.js';
import { forEachAtOnce } from '../tools.js';
import { matcherFor, orGap, findCopies, markBothWays, recordCopy, examineMarks, type Search } from './copies.js';
import { LineSearch } from './line.js';

/** A commit that has the change that we are tracing, so that its own copies may have the change too. */
interface Carrier {
  readonly change: CommitChange;
  readonly kind: CopyKind;
  readonly isEdited?: boolean | undefined;
  /**
   * True for a merge that brought the traced commit in. We check that the merge really has the change only if the merge
   * turns out to have copies.
   */
  readonly isUnchecked?: boolean;
}

class CommitSearch {
  /** The copies whose rows are marked as copies of the traced commit, and of each other. */
  readonly marked: number[] = [];
  private readonly history: History;
  private readonly ancestry: Ancestry;
  private readonly nodes: readonly number[];
  private readonly candidates: Candidates;
  private readonly matcher: Matcher;

  constructor(
    private readonly search: Search,
    private readonly source: CommitChange,
    private readonly tips: readonly number[],
  ) {
    const { history, ancestry } = ({ history: this.history, ancestry: this.ancestry } = search.store);
    const isInTips = history.parents.reachableFrom(this.tips);
    this.nodes = Array.from(history.order).filter((node) => isInTips[node] && !ancestry.contains(source.node, node));
    this.candidates = new Candidates(search, this.nodes);
    this.matcher = matcherFor(search, source.node, this.candidates, () => true);
  }

  async run(): Promise<void> {
    const { search, source, history, candidates } = this;
    const parent = history.firstParentOf(source.node);
    const followAndList = async (): Promise<unknown> => {
      await forEachAtOnce(this.tips, (tip) =>
        orGap(search, source.node, tip, () => search.renames.followChange(source, parent, tip)),
      );
      return candidates.learnRenames(pathsOf(source));
    };
    await Promise.all([followAndList(), candidates.indexNames()]);

    const copies = await findCopies(search, source, this.matcher, { reworked: () => true, regrouped: () => true });
    this.marked.push(...markBothWays(search, source, copies));
    const carriers: Carrier[] = [
      ...copies.filter(({ kind }) => kind !== 'parts'),
      ...(await this.findSquashes()),
      ...(await this.merges()),
    ];
    // This loop also visits the carriers that it adds.
    for (const carrier of carriers) carriers.push(...(await this.findCopiesOf(carrier)));
  }

  private isKnown(node: number): boolean {
    return this.search.findings.copiesOf(this.source.node).some((copy) => copy.node === node);
  }

  private record({ change, kind, isEdited }: Carrier): void {
    recordCopy(this.search, this.source, { change, kind }, isEdited);
  }

  /**
   * True if the diff from `since` to `end` includes the change that we are tracing. `end` is a later commit of the
   * traced commit's branch. The result is false if the branch undid the change before `end`, or if `since` already had
   * a copy of the change.
   */
  private async isIncludedIn(since: number, end: number): Promise<boolean> {
    const { search, source } = this;
    const fate = await fateOf(search, { change: source, arrival: source.node }, end);
    if (fate.kind === 'unknown') throw new CannotTell(fate.obstacle);
    if (fate.kind === 'reverted') return false;
    const presences = await presencesAt(search, piecesOf(await search.store.patchOf(source)), since);
    return !presences.every((presence) => presence === 'present');
  }

  /** Returns the traced commit, and every branch tip that contains it, whether or not the user named the branch. */
  private branchTips(): number[] {
    const { history, ancestry, source } = this;
    const branches = history.refs.all.filter(({ kind }) => kind !== 'tag').map(({ id }) => history.commitOf(id));
    const tips = new Set([source.node, ...this.tips, ...branches]);
    return [...tips].filter((node) => node !== NONE && ancestry.contains(node, source.node));
  }

  /** The merges that brought the traced commit to a tip. */
  private async merges(): Promise<Carrier[]> {
    const merges = new Descendants(this.history, this.source.node).mergesToAny(this.tips);
    return Promise.all(
      merges.map(async (merge) => ({
        change: await this.search.store.changeOf(merge),
        kind: 'merge',
        isUnchecked: true,
      })),
    );
  }

  /**
   * True if `base`, which lacks the traced commit, might have a squash of that commit's branch. This quick check rules
   * out nearly every base.
   */
  private async mayHaveSquash(base: number): Promise<boolean> {
    const { search, source, ancestry, candidates } = this;
    const touching = (await candidates.touching(pathsOf(source))).filter(({ node }) => ancestry.contains(base, node));
    const open = touching.filter(({ node }) => !this.isKnown(node));
    const line = ancestry.firstParentsAhead(source.node, base, { max: LIMITS.commitsOfShortBranch + 1 });
    if (open.length === 0 || line.length <= LIMITS.commitsOfShortBranch) return open.length > 0;
    // The traced commit is far from the fork. A squash would have to hold most of the commits just before it too.
    const paths = pathsOf(await search.store.changeBetween(line[0]!, source.node));
    return open.some((other) => 2 * countTouched(other, paths, search.renames) >= paths.length);
  }

  private async findSquashes(): Promise<Carrier[]> {
    const { search, source, ancestry } = this;
    const found: Carrier[] = [];
    const searchIn = async (base: number): Promise<void> => {
      if (!(await this.mayHaveSquash(base))) return;
      const candidates = new Candidates(search, this.nodesFor(base));
      await forEachAtOnce(this.branchTips(), async (tip) => {
        const lineSearch = new LineSearch(search, candidates, tip, base, (gap) => {
          search.findings.addGap(source.node, gap);
        });
        await lineSearch.run();
        for (const { since, end, change } of lineSearch.matches) {
          const hasSource = ancestry.contains(end, source.node) && !ancestry.contains(since, source.node);
          if (hasSource && (await this.isIncludedIn(since, end)) && !this.isKnown(change.node)) {
            found.push({ change, kind: 'squashed' });
            this.record(found.at(-1)!);
          }
        }
      });
    };
    const bases = this.tips.filter((tip) => !ancestry.contains(tip, source.node));
    await forEachAtOnce(bases, (base) => orGap(search, source.node, base, () => searchIn(base)));
    return found;
  }

  private nodesFor(base: number): number[] {
    return this.nodes.filter((node) => this.ancestry.contains(base, node));
  }

  private async findCopiesOf(carrier: Carrier): Promise<Carrier[]> {
    const { search, source, ancestry } = this;
    const { store, renames, messages } = search;
    // A copy that has any of the traced change touches one of its files, and those candidates are listed already.
    const touching = (await this.candidates.touching(pathsOf(source))).map(({ node }) => node);
    const nodes = touching.filter((node) => !this.isKnown(node) && !ancestry.contains(node, carrier.change.node));
    const matcher = matcherFor(search, source.node, new Candidates(search, nodes), () => true);
    const identical = carrier.kind === 'same' ? [] : await matcher.identical(carrier.change);
    const found: Carrier[] = identical.map(({ change }) => ({
      change,
      kind: carrier.kind,
      isEdited: carrier.isEdited,
    }));

    const isLarger = carrier.kind === 'squashed' || carrier.kind === 'merge';
    const isSingle = !isLarger && (await messages.at(carrier.change.node)).sources.length <= 1;
    for (const { change, kind } of await matcher.reworked(
      carrier.change,
      (node) => !found.some((one) => one.change.node === node),
    )) {
      const hasChange =
        kind === 'squashed' ||
        isSingle ||
        sharesMostLines(await store.patchOf(source), await store.patchOf(change), renames);
      if (!hasChange) continue;
      found.push(
        isLarger || kind === 'squashed'
          ? { change, kind: isLarger ? carrier.kind : kind, isEdited: true }
          : { change, kind },
      );
    }
    const { node } = carrier.change;
    if (found.length > 0 && carrier.isUnchecked && !(await this.isIncludedIn(this.history.firstParentOf(node), node))) {
      return [];
    }
    for (const copy of found) this.record(copy);
    return found;
  }
}

/**
 * Chooses the tips in which to search for copies of `source`: the tips in `asked`, and the trunks, through which a
 * change usually travels to reach those tips. A project may have dozens of release branches that ended years ago. Such
 * a branch is left out, unless its files have some of the change, or it contains `source` or a commit that `source` was
 * cherry-picked from.
 */
async function tipsToSearch(search: Search, source: CommitChange, asked: readonly number[]): Promise<number[]> {
  const { store, messages } = search;
  const { history, ancestry } = store;
  const trunks = history.refs.trunkIds().map((id) => history.commitOf(id));
  const tips = [...new Set([...asked, ...trunks])].filter((node) => node !== NONE);
  const [traced, ...commits] = await store.commitsAt([source.node, ...tips]);
  const { sources } = await messages.at(source.node);
  const named = sources
    .map((prefix) => history.ids.findIndex((id) => isSameId(id, prefix)))
    .filter((node) => node !== NONE);
  const verdicts = tips.map(async (tip, at) => {
    if (commits[at]!.commitTime > traced!.authorTime - LIMITS.dormantSeconds) return true;
    if ([source.node, ...named].some((node) => ancestry.contains(tip, node))) return true;
    return (await presencesAt(search, piecesOf(await store.patchOf(source)), tip)).includes('present');
  });
  const isWorthIt = await Promise.all(verdicts.map((verdict) => verdict.catch(ifCannotTell(() => true))));
  return tips.filter((_, at) => isWorthIt[at]);
}

/**
 * Looks for a common ancestor of `source` and `tip` that already made the change of `source`, and records its id for
 * `Evidence.earlierCopyOf`. The search is worthwhile only if the tip's files have every hunk of the change.
 */
async function findEarlierCopy(search: Search, source: CommitChange, tip: number): Promise<void> {
  const { store, renames, findings } = search;
  const fork = forkOf(store, source.node, tip);
  if (fork === NONE) return;
  const patch = await store.patchOf(source);
  if (!patch.some(({ hunks }) => hunks.some(({ added }) => isSignificant(added)))) return;
  if (!(await presencesAt(search, piecesOf(patch), tip)).every((presence) => presence === 'present')) return;
  const paths = pathsOf(source);
  for (const earlier of await store.changesLeadingTo(await store.idOf(fork))) {
    if (
      countTouched(earlier, paths, renames) === paths.length &&
      (await includes(await store.patchOf(earlier), patch, renames))
    ) {
      findings.addEarlierCopy(source.node, tip, earlier.to);
      return;
    }
  }
}

export async function searchCommit(search: Search, question: CommitQuestion): Promise<void> {
  const { commit, tips } = question;
  const { store, findings } = search;
  const { ancestry } = store;
  if (!store.hasKnownChange(commit)) {
    for (const tip of tips) {
      findings.addFate(commit, tip, tip === commit ? STANDS : { kind: 'unknown', obstacle: 'incomplete history' });
    }
    findings.addGap(commit, { node: NONE, obstacle: 'incomplete history' });
    return;
  }
  const source = await store.changeOf(commit);
  const commitSearch = new CommitSearch(search, source, await tipsToSearch(search, source, tips));
  if (source.files.length > 0) await orGap(search, commit, NONE, () => commitSearch.run());
  await forEachAtOnce(commitSearch.marked, (node) => examineMarks(search, question, node));
  await forEachAtOnce(tips, async (tip) => {
    const copies = findings.copiesOf(commit).filter(({ node }) => ancestry.contains(tip, node));
    await Promise.all(copies.map((copy) => copy.examineIn(tip)));
    if (ancestry.contains(tip, commit)) {
      findings.addFate(commit, tip, await fateOf(search, { change: source, arrival: commit }, tip));
    } else if (copies.length === 0) await findEarlierCopy(search, source, tip).catch(ifCannotTell(() => undefined));
  });
}
