import { NONE } from '../base/adjacency.js';
import type { Tip } from './names/resolve.js';
import type { Subject } from './selection.js';

/** Flags the nodes that the tips exclude, given a way to flag all that some commits contain. */
export function excludedBy(tips: readonly Tip[], reach: (ids: string[]) => Uint8Array): Uint8Array {
  const excluded = reach(tips.filter((tip) => tip.excluded).map(({ id }) => id));
  for (const { id, rival, excluded: isOut } of tips) {
    if (rival === undefined || isOut) continue;
    const [left, right] = [reach([id]), reach([rival])];
    for (let node = 0; node < excluded.length; node++) if (left[node] && right[node]) excluded[node] = 1;
  }
  return excluded;
}

/** Flags the nodes that `highlight` keeps bright. */
export function highlighted({ history, targets: { highlight }, hindsight }: Subject): Uint8Array | undefined {
  if (!highlight) return undefined;
  const reach = (ids: string[]): Uint8Array => {
    const nodes = (hindsight?.containedIn?.(ids) ?? ids).map((id) => history.nodeOf(id));
    return history.parents.reach(nodes.filter((node) => node !== NONE));
  };
  const excluded = excludedBy(highlight, reach);
  const inside = reach(highlight.filter((tip) => !tip.excluded).map(({ id }) => id));
  return inside.map((flag, node) => (excluded[node] ? 0 : flag));
}
