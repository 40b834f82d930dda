import { NONE } from '../../../base/collections/adjacency.js';
import type { Ancestry } from '../../../history/ancestry.js';
import type { Link } from '../../copies.js';
import type { Landing, Scope } from '../scope.js';

/**
 * How much of a tip the base has by copies. People delete branches on this word, so only the same change earns it.
 *
 * A commit has landed when the base has a copy of all from some commit up to it, and that commit is the base's or has
 * landed too. A rebase takes such a step for each commit, and a squash one for all.
 */
export function landingOf(
  { history, copies }: Scope,
  ancestry: Ancestry,
  base: number,
  tip: number,
): Landing | undefined {
  if (copies.isEmpty) return undefined;
  const isOwn = ({ of }: Link): boolean => ancestry.contains(tip, of) && !ancestry.contains(base, of);
  const holds = ({ node, of }: Link): boolean =>
    ancestry.contains(base, node) &&
    !ancestry.contains(of, node) &&
    // A cut could hide a revert.
    !ancestry.hasCutBeyond(base, node) &&
    copies.undoing(ancestry, node, base, isOwn).length === 0;

  /** For each commit that has landed, the base's commits that hold all of it. */
  const landed = new Map<number, readonly number[]>();
  const holdersOf = (node: number): readonly number[] | undefined =>
    node !== NONE && ancestry.contains(base, node) ? [] : landed.get(node);
  let newest = NONE;
  for (const node of ancestry.lineBeyond(tip, base)) {
    const parent = history.firstParentOf(node);
    const ways = copies.to(node, 'same', 'squash', 'empty').flatMap((link) => {
      const before = holdersOf(link.since === NONE ? parent : link.since);
      if (link.kind === 'empty') return before?.length ? [before] : [];
      // One commit of the base cannot stand for two of the branch.
      return before && !before.includes(link.node) && holds(link) ? [[...before, link.node]] : [];
    });
    const [shortest] = ways.sort((a, b) => a.length - b.length);
    // Empty commits at the start hold nothing, but are no landing by themselves.
    const isVoid = copies.to(node, 'empty').length > 0 && holdersOf(parent)?.length === 0;
    if (shortest ?? isVoid) landed.set(node, shortest ?? []);
    if (shortest) newest = node;
  }
  if (newest === NONE) return undefined;
  const fresh = ancestry.countBeyond(tip, base).commits - ancestry.countBeyond(newest, base).commits;
  return { as: landed.get(newest)!, newSince: fresh };
}
