import { NONE } from '../../../base/collections/adjacency.js';
import type { Ancestry } from '../../../history/ancestry.js';
import { wantedNodes, type Kept, type Scope, type TraceRole } from '../scope.js';
import { Holders } from './picked.js';
import { Spread, tagOf } from './spread.js';

/** The merges that carried a commit to any of the tips. */
export function carriersOf(spread: Spread, tips: readonly number[]): number[] {
  return [...new Set(tips.filter((tip) => spread.reaches(tip)).flatMap((tip) => spread.mergesTo(tip)))];
}

/** `trace`: a commit, and for each tip the merges that carried it or a copy there, and the first tag that has it. */
export function keepTrace(scope: Scope, ancestry: Ancestry): Kept {
  const { source, history, targets, walked, warn } = scope;
  const traced = history.commitOf(targets.traced!.id);
  const tips = wantedNodes(scope);
  const spreads = new Map<number, Spread>();
  const spreadOf = (node: number): Spread => {
    if (!spreads.has(node)) spreads.set(node, new Spread(history, node));
    return spreads.get(node)!;
  };
  const isKept = new Uint8Array(history.parents.size);
  const roles = new Map<number, TraceRole>();
  const keep = (node: number, role: TraceRole): void => {
    isKept[node] = walked.isShown[node]!;
    roles.set(node, { ...roles.get(node), ...role });
  };
  // A log that was made with no `%d` says nothing of tags.
  const knowsTags = source.knowsAllRefs || history.refs.all.length > 0;

  /** Keeps the way from a commit to a tip. A cut may hide another way there, and a tag on it. */
  function keepWay(origin: number, tip: number): void {
    const tag = spreadOf(origin).firstTagOf(tip);
    if (tag === NONE) keep(tip, { isUntagged: knowsTags && !ancestry.hasCutBeyond(tip, origin) });
    else keep(tag, { firstTag: true, ...(ancestry.hasCutBeyond(tag, origin) && { mayHaveOlderTag: true }) });
    for (const merge of spreadOf(origin).mergesTo(tip)) keep(merge, {});
  }

  const spread = spreadOf(traced);
  keep(traced, { traced: true });
  if (spread.firstRelease !== NONE) {
    const mayHaveOlderTag = [spread.firstRelease, ...tips].some((node) => ancestry.hasCutBeyond(node, traced));
    keep(traced, { firstRelease: tagOf(history, spread.firstRelease)!, mayHaveOlderTag });
  }
  if (!walked.isShown[traced]) {
    warn(`the range leaves out ${history.shortId(traced)} itself; widen it to see all of the trace`);
  }
  const holders = new Holders(scope, ancestry, traced, carriersOf(spread, tips));
  for (const tip of tips) {
    const { pickedAs, revertedBy } = holders.in(tip);
    const lack = ancestry.hasCutBeyond(tip, traced) ? 'unknown' : 'no';
    keep(tip, { has: spread.reaches(tip) ? 'yes' : lack, pickedAs, revertedBy });
    for (const { node } of pickedAs ?? []) keep(node, { is: 'copy' });
    for (const { node } of revertedBy ?? []) keep(node, { is: 'revert' });
    const origin = pickedAs?.[0]?.node ?? (spread.reaches(tip) ? traced : undefined);
    if (origin !== undefined) keepWay(origin, tip);
  }
  return { isKept, trace: { node: traced, roles } };
}
