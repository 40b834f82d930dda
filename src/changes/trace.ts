// What a trace asks: which commits hold the traced one's change, and which undo it?
import type { Search, Sought } from './search.js';

/** A line with more commits than this beyond another is a long-lived one, and nobody squashes those. */
const LONGEST_SQUASH = 250;
/** A squash is looked for as if made for each of this many of the tips that lack the commit, the trunks first. */
const MOST_BASES = 8;

/** The branches that have the commit, as they were at it and at each commit since. */
function prefixesOf({ history, ancestry }: Search, traced: number, tips: readonly number[]): Required<Sought>[] {
  const bases = tips.filter((tip) => !ancestry.contains(tip, traced)).slice(0, MOST_BASES);
  const prefixes = new Map<string, Required<Sought>>();
  for (const base of bases) {
    const branches = [traced, ...tips].filter(
      (tip) => ancestry.contains(tip, traced) && ancestry.countAhead(tip, base).commits <= LONGEST_SQUASH,
    );
    for (const node of new Set(branches.flatMap((tip) => ancestry.firstParentsAhead(tip, base)))) {
      for (const since of ancestry.contains(node, traced) ? ancestry.mergeBases(node, base) : []) {
        if (since < history.size && since !== history.firstParentOf(node)) {
          prefixes.set(`${node} ${since}`, { node, since });
        }
      }
    }
  }
  return [...prefixes.values()];
}

export async function searchTrace(
  search: Search,
  traced: number,
  merges: readonly number[],
  tips: readonly number[],
): Promise<void> {
  const { history, ancestry } = search;
  const originals = [traced, ...merges];
  const prefixes = prefixesOf(search, traced, tips);
  const ends = prefixes.map(({ node }) => node);
  await search.readMessages([...originals, ...ends, ...prefixes.map(({ since }) => since)]);
  await search.seek([...originals.map((node) => ({ node })), ...prefixes]);

  const isInTips = history.parents.reachableFrom(tips);
  const candidates = Array.from(history.order).filter((node) => isInTips[node] && !ancestry.contains(traced, node));
  const mayHold = (node: number): boolean => isInTips[node] === 1 && !ancestry.contains(traced, node);
  await search.look(candidates, [search.periodOf([...originals, ...ends])], originals);
  const first = await search.compare(mayHold);

  // A copy may have been copied in its turn, and a reworked one has a change of its own to copy or undo.
  const second = [...new Set([...first, ...search.relativesOf([...originals, ...first])])].filter(
    (node) => !originals.includes(node),
  );
  await search.seek(second.map((node) => ({ node })));
  await search.look(
    candidates,
    second.map((node) => search.periodOf([node])),
    second,
  );
  const holders = await search.compare(mayHold);
  search.noteReworked([...originals, ...second]);
  search.noteReverts([...new Set([traced, ...second, ...holders])]);
}
