// Turns the tips that the user asked for into the named branches, tags and commits that a summary has a line for.
import { NONE } from '../../base/collections/adjacency.js';
import type { Ref } from '../../history/refs.js';
import { meaningsOf } from '../../select/names/lookup.js';
import type { Tip } from '../../select/names/resolve.js';
import type { Scope } from '../../select/view/scope.js';
import type { Piece } from '../../select/view/wording/summary.js';

/** A branch, a tag or a bare commit that a summary reports on. */
export interface NamedTip {
  /** The name to show: `main`, `origin/main`, `v1.0`, `HEAD` if that is detached, or a revision as the user typed it. */
  readonly name: string;
  readonly node: number;
  /** The ref that has this name. Undefined for a detached `HEAD` or another bare commit. */
  readonly ref: Ref | undefined;
  /** True for the branch that is checked out, or for `HEAD` if it is detached. */
  readonly isCurrent: boolean;
}

export function tipAtRef({ history, repository }: Scope, ref: Ref): NamedTip {
  const head = (repository.allRefs ?? history.refs).get('head', 'HEAD');
  const isCurrent = ref.kind === 'branch' && head?.branch === ref.name;
  return { name: ref.name, node: history.commitOf(ref.id), ref, isCurrent };
}

function namedTipOf(scope: Scope, { id, name, spelling = name }: Tip): NamedTip {
  const { history, repository, targets } = scope;
  const refs = repository.allRefs ?? history.refs;
  const meant = meaningsOf(refs, spelling).find((ref) => ref.id === id);
  const ref = meant?.kind === 'head' ? refs.get('branch', meant.branch ?? '') : meant;
  if (ref) return tipAtRef(scope, ref);
  const node = history.commitOf(id);
  const isCurrent = name === 'HEAD' && id === targets.head?.id;
  return { name: name === id && node !== NONE ? history.shortId(node) : name, node, ref, isCurrent };
}

/** Returns `tips` without repeats, and without any tip whose commit is not in the history. */
export function distinct(tips: readonly NamedTip[]): NamedTip[] {
  const byKey = new Map(tips.map((tip) => [`${tip.ref?.kind ?? tip.node} ${tip.name}`, tip]));
  return [...byKey.values()].filter(({ node }) => node !== NONE);
}

/** Names the tips that are not excluded. `origin/HEAD` is left out unless the user typed it, as it repeats a branch. */
export function namedTipsOf(scope: Scope, tips: readonly Tip[]): NamedTip[] {
  const isWorthNaming = (tip: Tip): boolean => {
    const { ref } = namedTipOf(scope, tip);
    return scope.targets.given.includes(tip) || ref?.kind !== 'remote' || ref.localName !== 'HEAD';
  };
  return distinct(tips.filter((tip) => !tip.excluded && isWorthNaming(tip)).map((tip) => namedTipOf(scope, tip)));
}

/** Returns a tip's name in the colour that its kind of ref has in the graph. */
export function nameOf({ name, ref }: NamedTip): Piece {
  return { name, tone: ref?.kind ?? 'head' };
}
