// What an overview asks: which of the branches' changes does the base have?
import type { Search, Sought } from './search.js';

/** Of a longer branch, only this many of the newest commits are looked for one by one. */
const MOST_COMMITS = 500;
/** A squash is looked for of the branch as it was at this many of its newest commits. */
const MOST_PREFIXES = 100;
/** With more merge bases than this, a branch has no one change that a squash could make. */
const MOST_FORKS = 20;
/** How many squashes in a row are followed, as of a stack whose branches landed one by one. */
const MOST_SQUASHES = 4;

/** Each commit of a line with the commit that a squash of it would start from: where it last met the base. */
function prefixesOf({ history, ancestry }: Search, line: readonly number[], base: number): Required<Sought>[] {
  const prefixes: Required<Sought>[] = [];
  for (const node of line.slice(-MOST_PREFIXES).reverse()) {
    const forks = ancestry.mergeBases(node, base);
    if (forks.length > MOST_FORKS) break;
    const starts = forks.filter((since) => since < history.size && since !== history.firstParentOf(node));
    prefixes.unshift(...starts.map((since) => ({ node, since })));
  }
  return prefixes;
}

/** The base's commits that some fork lacks. */
function sinceForks({ history, ancestry }: Search, base: number, forks: readonly number[]): number[] {
  const oldestFirst = [...new Set(forks)].sort((a, b) => history.rank[b]! - history.rank[a]!);
  const nodes = new Set<number>();
  history.parents.visitReachable(base, (node) => {
    if (node >= history.size || nodes.has(node) || oldestFirst.every((fork) => ancestry.contains(fork, node))) {
      return false;
    }
    nodes.add(node);
    return true;
  });
  return [...nodes];
}

/** Each span once, though stacked branches share them. */
function distinct(sought: readonly Sought[], seen: Set<string>): Sought[] {
  return sought.filter(({ node, since }) => {
    const key = `${node} ${since ?? ''}`;
    return !seen.has(key) && seen.add(key);
  });
}

export async function searchBranches(search: Search, base: number, tips: Iterable<number>): Promise<void> {
  const { history, ancestry } = search;
  const lines = Array.from(tips, (tip) => ancestry.firstParentsAhead(tip, base, { max: MOST_COMMITS })).filter(
    ({ length }) => length > 0,
  );
  const forkOf = (line: readonly number[]): number[] =>
    ancestry.mergeBases(line[0]!, base).filter((fork) => fork < history.size);
  const related = lines.filter((line) => forkOf(line).length > 0);
  const own = [...new Set(related.flat())];
  const prefixes = related.flatMap((line) => prefixesOf(search, line, base));
  const seen = new Set<string>();
  await search.readMessages([...own, ...prefixes.map(({ since }) => since)]);
  if (!(await search.seek(distinct([...own.map((node) => ({ node })), ...prefixes], seen)))) return;

  const candidates = sinceForks(search, base, related.flatMap(forkOf));
  const isInBase = (node: number): boolean => ancestry.contains(base, node);
  await search.look(
    candidates,
    related.map((line) => search.periodOf(line)),
    own,
  );
  let holders = await search.compare(isInBase);

  for (let squashes = 1; squashes < MOST_SQUASHES && holders.length > 0; squashes++) {
    // What came after a part that has landed may have been squashed in its turn.
    const held = new Set(
      search.copies.filter(({ kind }) => kind === 'same' || kind === 'squash').map(({ of }) => history.commitOf(of)),
    );
    const rests = related.flatMap((line) => {
      const last = line.findLastIndex((node) => held.has(node));
      return last < 0
        ? []
        : line
            .slice(last + 2)
            .slice(-MOST_PREFIXES)
            .map((node) => ({ node, since: line[last]! }));
    });
    if (!(await search.seek(distinct(rests, seen)))) break;
    holders = await search.compare(isInBase);
  }
  // A revert may come long after the branch, but seldom long after its copy.
  if (
    await search.look(
      candidates,
      holders.map((node) => search.periodOf([node])),
      [],
    )
  ) {
    holders = await search.compare(isInBase);
  }
  search.noteReworked(own);
  search.noteReverts(holders);
}
