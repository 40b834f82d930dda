import { NONE } from '../base/collections/adjacency.js';
import type { SelectionInput } from './input.js';
import { excludedBy } from './walk.js';

/**
 * Flags the commits that the revisions given to `--highlight` select. Those commits stay bright, and all other rows are
 * dimmed. Returns undefined if the option was not given.
 */
export function highlightedNodes({
  history,
  targets: { highlight },
  repository,
}: SelectionInput): Uint8Array | undefined {
  if (!highlight) return undefined;
  const reach = (ids: string[]): Uint8Array => {
    const nodes = ids.flatMap((id) => repository.contained.get(id) ?? id).map((id) => history.nodeOf(id));
    return history.parents.reachableFrom(nodes.filter((node) => node !== NONE));
  };
  const excluded = excludedBy(highlight, reach);
  const inside = reach(highlight.filter((tip) => !tip.excluded).map(({ id }) => id));
  return inside.map((flag, node) => (excluded[node] ? 0 : flag));
}
