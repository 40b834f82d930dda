import { cached } from '../../../base/collections/lists.js';
import { Candidates, type Unreadable } from '../candidates.js';
import { pathsOf } from '../compare/patch.js';
import { commitsSince } from '../route.js';
import type { CommitChange } from '../store.js';
import { forEachAtOnce } from '../tools.js';
import { orGap, type Search } from './copies.js';
import { LineSearch, type LineMatch } from './line.js';

/** A change to look for, and the tips in whose history its copies may be. */
export interface Source {
  readonly change: CommitChange;
  readonly tips: readonly number[];
}

/** What a `LineSearch` found, and the commits that it could not compare. */
interface LineResult {
  readonly matches: readonly LineMatch[];
  readonly gaps: readonly Unreadable[];
}

/**
 * The commits that could be a copy of any of several changes. The searches for those changes share the pool, so that
 * each commit is indexed only once, and each branch is tested for a squash only once.
 */
export class Pool {
  readonly candidates: Candidates;
  private readonly candidatesByBase = new Map<number, Candidates>();
  private readonly lines = new Map<string, Promise<LineResult>>();

  private constructor(
    private readonly search: Search,
    private readonly nodes: readonly number[],
  ) {
    this.candidates = new Candidates(search, nodes);
  }

  /** Makes the pool for `sources`, and learns the other names that their files have in its commits. */
  static async of(search: Search, sources: readonly Source[]): Promise<Pool> {
    const { store, renames } = search;
    const { history } = store;
    const allTips = new Set(sources.flatMap(({ tips }) => tips));
    const starts = sources.map(({ change }) => change.node);
    const nodes = [...commitsSince(store, [...allTips], starts)].sort((a, b) => history.rank[a]! - history.rank[b]!);
    const pool = new Pool(search, nodes);
    const followAndList = async (): Promise<void> => {
      await forEachAtOnce(sources, ({ change, tips }) =>
        forEachAtOnce(tips, (tip) =>
          orGap(search, change.node, tip, () => renames.followChange(change, history.firstParentOf(change.node), tip)),
        ),
      );
      await pool.candidates.learnRenames([...new Set(sources.flatMap(({ change }) => pathsOf(change)))]);
    };
    await Promise.all([followAndList(), pool.candidates.indexNames()]);
    return pool;
  }

  /** Finds how the commits of the branch at `tip` reached `base`, as copies or in squashes. */
  searchLine(tip: number, base: number): Promise<LineResult> {
    const { search, nodes } = this;
    return cached(this.lines, `${tip} ${base}`, async () => {
      const isInBase = (node: number): boolean => search.store.ancestry.contains(base, node);
      const candidates = cached(this.candidatesByBase, base, () => new Candidates(search, nodes.filter(isInBase)));
      const gaps: Unreadable[] = [];
      const lineSearch = new LineSearch(search, candidates, tip, base, (gap) => gaps.push(gap));
      await lineSearch.run();
      return { matches: lineSearch.matches, gaps };
    });
  }
}
