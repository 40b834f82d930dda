import { NONE } from '../../base/adjacency.js';
import type { Ancestry } from '../../history/ancestry.js';
import type { History } from '../../history/history.js';
import { wantedNodes, type Kept, type Scope, type TraceRole } from './view.js';

/** For each commit that contains the traced one, the oldest on its first-parent line that does, and the oldest tag. */
function landings(history: History, traced: number, ancestry: Ancestry): { landing: Int32Array; tag: Int32Array } {
  const landing = new Int32Array(history.parents.size).fill(NONE);
  const tag = landing.slice();
  for (let at = history.rank[traced]!; at >= 0; at--) {
    const node = history.order[at]!;
    if (!ancestry.contains(node, traced)) continue;
    const parent = history.firstParentOf(node);
    const inherits = parent !== NONE && landing[parent] !== NONE;
    landing[node] = inherits ? landing[parent]! : node;
    if (inherits && tag[parent] !== NONE) tag[node] = tag[parent]!;
    else if (history.refsAt(node).some(({ kind }) => kind === 'tag')) tag[node] = node;
  }
  return { landing, tag };
}

/** `trace`: a commit, and for each tip the merges that carried it there and the first tag that has it. */
export function keepTrace(scope: Scope, traced: number, ancestry: Ancestry): Kept {
  const { history, walked, warn } = scope;
  const { landing, tag } = landings(history, traced, ancestry);
  const isKept = new Uint8Array(history.parents.size);
  const roles = new Map<number, TraceRole>();
  const keep = (node: number, role: TraceRole): void => {
    isKept[node] = walked.isShown[node]!;
    roles.set(node, { ...roles.get(node), ...role });
  };

  keep(traced, { traced: true });
  if (!walked.isShown[traced]) {
    warn(`the range leaves out ${history.shortId(traced)} itself; widen it to see all of the trace`);
  }
  for (const tip of wantedNodes(scope)) {
    if (landing[tip] === NONE) {
      keep(tip, { has: ancestry.countBeyond(tip, traced).isPartial ? 'unknown' : 'no' });
      continue;
    }
    keep(tip, { has: tag[tip] === NONE ? 'untagged' : 'tagged' });
    if (tag[tip] !== NONE) keep(tag[tip]!, { firstTag: true });
    // Each merge took it from a side parent, on whose own line it landed earlier.
    for (let merge = landing[tip]!; merge !== traced;) {
      keep(merge, {});
      merge = landing[history.parents.of(merge).find((parent) => landing[parent] !== NONE)!]!;
    }
  }
  return { isKept, trace: { node: traced, roles } };
}
