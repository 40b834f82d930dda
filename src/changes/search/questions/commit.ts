// The search for a single change: which commits have the change of one commit, and what became of it in each tip?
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
import type { Ancestry } from '../../../history/ancestry/ancestry.js';
import type { History } from '../../../history/history.js';
import { includes } from '../compare/includes.js';
import { isSignificant } from '../compare/lines.js';
import { pathsChangedBy, pathsOf } from '../compare/patch.js';
import { sharesMostLines } from '../compare/reworked.js';
import { STANDS, type CopyKind } from '../../evidence.js';
import { LIMITS, ifCannotTell, CannotTell } from '../../limits.js';
import { Candidates, countTouched } from '../candidates.js';
import type { Match } from '../matcher.js';
import { isSameId } from '../messages.js';
import { fateOf } from '../reverts/fate.js';
import { hasEveryPiece, presencesAt, piecesOf } from '../reverts/pieces.js';
import { forkOf } from '../route.js';
import type { CommitChange } from '../store.js';
import { forEachAtOnce } from '../tools.js';
import { matcherFor, orGap, findCopies, recordCopy, type Search } from './copies.js';
import { Pool, type Source } from './pool.js';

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
  private readonly history: History;
  private readonly ancestry: Ancestry;

  constructor(
    private readonly search: Search,
    private readonly source: CommitChange,
    private readonly tips: readonly number[],
    private readonly pool: Pool,
  ) {
    ({ history: this.history, ancestry: this.ancestry } = search.store);
  }

  /** Records the commits that have the change. `onCopies` is called with those that are copies of the commit itself. */
  async run(onCopies?: (copies: readonly Match[]) => void): Promise<void> {
    const { search, source } = this;
    const matcher = matcherFor(search, source.node, this.pool.candidates, (node) => this.mayHold(node));
    const copies = await findCopies(search, source, matcher, { reworked: () => true, regrouped: () => true });
    onCopies?.(copies);
    const carriers: Carrier[] = [
      ...copies.filter(({ kind }) => kind !== 'parts'),
      ...(await this.findSquashes()),
      ...(await this.merges()),
    ];
    // This loop also visits the carriers that it adds.
    for (const carrier of carriers) carriers.push(...(await this.findCopiesOf(carrier)));
  }

  /** Whether a commit could have a copy. The pool may have further commits, for the searches of other changes. */
  private mayHold(node: number): boolean {
    const { ancestry } = this;
    return !ancestry.contains(this.source.node, node) && this.tips.some((tip) => ancestry.contains(tip, node));
  }

  /** Returns the commits that could have a copy, and that touch one of the traced commit's files. */
  private async touching(): Promise<CommitChange[]> {
    return (await this.pool.candidates.touching(pathsOf(this.source))).filter(({ node }) => this.mayHold(node));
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
    const merges = this.ancestry.mergesBringing(this.source.node, this.tips);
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
    const { search, source, ancestry } = this;
    const touching = (await this.touching()).filter(({ node }) => ancestry.contains(base, node));
    const open = touching.filter(({ node }) => !this.isKnown(node));
    const line = ancestry.firstParentsAhead(source.node, base, { max: LIMITS.commitsOfShortBranch + 1 });
    if (open.length === 0 || line.length <= LIMITS.commitsOfShortBranch) return open.length > 0;
    // The traced commit is far from the fork. A squash would have to hold most of the commits just before it too.
    const paths = pathsChangedBy(await Promise.all(line.slice(1).map((node) => search.store.changeOf(node))));
    return open.some((other) => 2 * countTouched(other, paths, search.renames) >= paths.length);
  }

  private async findSquashes(): Promise<Carrier[]> {
    const { search, source, ancestry } = this;
    const found: Carrier[] = [];
    const searchIn = async (base: number): Promise<void> => {
      if (!(await this.mayHaveSquash(base))) return;
      await forEachAtOnce(this.branchTips(), async (tip) => {
        const { matches, gaps } = await this.pool.searchLine(tip, base);
        for (const gap of gaps) if (this.mayHold(gap.node)) search.findings.addGap(source.node, gap);
        for (const { since, end, change } of matches) {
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

  private async findCopiesOf(carrier: Carrier): Promise<Carrier[]> {
    const { search, source, ancestry } = this;
    const { store, renames, messages } = search;
    // A copy that has any of the traced change touches one of its files, and those candidates are listed already.
    const touching = (await this.touching()).map(({ node }) => node);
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
  let named: number[] | undefined;
  const verdicts = tips.map(async (tip, at) => {
    if (commits[at]!.commitTime > traced!.authorTime - LIMITS.dormantSeconds) return true;
    named ??= sources
      .map((prefix) => history.allIds().findIndex((id) => isSameId(id, prefix)))
      .filter((node) => node !== NONE);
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
  if (!(await hasEveryPiece(search, piecesOf(patch), tip))) return;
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

/** Records what became of the change of `commit` in each of `tips`, once its copies have been found. */
export async function examineTips(search: Search, commit: number, tips: readonly number[]): Promise<void> {
  const { store, findings } = search;
  const { ancestry } = store;
  if (!store.hasKnownChange(commit)) {
    recordUnknownChange(search, commit, tips);
    return;
  }
  const source = await store.changeOf(commit);
  await forEachAtOnce(tips, async (tip) => {
    const copies = findings.copiesOf(commit).filter(({ node }) => ancestry.contains(tip, node));
    await Promise.all(copies.map((copy) => copy.examineIn(tip)));
    if (ancestry.contains(tip, commit)) {
      findings.addFate(commit, tip, await fateOf(search, { change: source, arrival: commit }, tip));
    } else if (copies.length === 0) await findEarlierCopy(search, source, tip).catch(ifCannotTell(() => undefined));
  });
}

/** Records that nothing is known about the change of `commit`, which is at the boundary of a shallow clone. */
function recordUnknownChange({ findings }: Search, commit: number, tips: readonly number[]): void {
  for (const tip of tips) {
    findings.addFate(commit, tip, tip === commit ? STANDS : { kind: 'unknown', obstacle: 'incomplete history' });
  }
  findings.addGap(commit, { node: NONE, obstacle: 'incomplete history' });
}

interface SearchOptions {
  /** Further branches through which a change may have travelled to the tips. The trunks are always among them. */
  readonly through?: readonly number[];
  /** Called for each commit, with the copies of the commit itself. */
  readonly onCopies?: (source: CommitChange, copies: readonly Match[]) => void;
}

/** Finds out whether each of `tips` has the change of each of `commits`. */
export async function searchCommits(
  search: Search,
  commits: readonly number[],
  tips: readonly number[],
  { through = [], onCopies }: SearchOptions,
): Promise<void> {
  const { store, findings } = search;
  const known = commits.filter((node) => store.hasKnownChange(node));
  const [changes] = await Promise.all([Promise.all(known.map((node) => store.changeOf(node))), store.commitsAt(known)]);
  const sources: Source[] = [];
  await forEachAtOnce(changes, async (change) => {
    if (change.files.length === 0) findings.addEmpty(change.node);
    else sources.push({ change, tips: await tipsToSearch(search, change, [...tips, ...through]) });
  });
  const pool = await Pool.of(search, sources);
  await forEachAtOnce(sources, ({ change, tips: searched }) =>
    orGap(search, change.node, NONE, () =>
      new CommitSearch(search, change, searched, pool).run((copies) => onCopies?.(change, copies)),
    ),
  );
  await forEachAtOnce(commits, (commit) => examineTips(search, commit, tips));
}
