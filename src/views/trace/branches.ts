// Chooses the branches that a trace's summary reports on.
import { NONE } from '../../base/collections/adjacency.js';
import type { Ref } from '../../history/refs.js';
import { appendsRefs, type TargetOptions } from '../../select/names/targets.js';
import type { Scope } from '../../select/view/scope.js';
import { distinct, namedTipsOf, tipAtRef, type NamedTip } from '../branches/named-tips.js';
import { hasReleaseName, withTagBeyond } from '../branches/release.js';

/** Lists the local branches and then the remote-tracking branches, as far as their tips are in the history. */
export function allBranches(scope: Scope): NamedTip[] {
  const { refs } = scope.history;
  const remote = refs.ofKind('remote').filter(({ localName }) => localName !== 'HEAD');
  return distinct([...refs.ofKind('branch'), ...remote].map((ref) => tipAtRef(scope, ref)));
}

/**
 * Returns the branches that are named like release branches, and those that have a tag which `bases` lack. A topic
 * branch that starts from a release branch has that branch's tags too, but is not a release branch for that reason.
 */
function releaseBranches(scope: Scope, bases: readonly number[]): NamedTip[] {
  const { history } = scope;
  const branches = allBranches(scope);
  const named = new Set(branches.filter(({ ref }) => hasReleaseName(ref!.localName)));
  const hasOwnTag = withTagBeyond(history, history.refs, [...bases, ...[...named].map(({ node }) => node)]);
  return branches.filter((tip) => named.has(tip) || hasOwnTag[tip.node] === 1);
}

/**
 * Sorts branches by how recently they forked from `base`, and then by their tips. The tips alone would not do, since a
 * security fix makes the oldest branch the most recently changed. A branch stays next to its remote-tracking branches.
 */
function newestFirst(scope: Scope, branches: readonly NamedTip[], base: number | undefined): NamedTip[] {
  const { rank } = scope.history;
  const places = new Map<string, { fork: number; tip: number }>();
  for (const { ref, node } of branches) {
    const forks = base === undefined ? [] : scope.ancestry().mergeBases(node, base);
    const known = places.get(ref!.localName);
    places.set(ref!.localName, {
      fork: Math.min(known?.fork ?? rank.length, ...forks.map((fork) => rank[fork] ?? rank.length)),
      tip: Math.min(known?.tip ?? rank.length, rank[node]!),
    });
  }
  const compare = ({ localName: a }: Ref, { localName: b }: Ref): number => {
    const [first, second] = [places.get(a)!, places.get(b)!];
    return first.fork - second.fork || first.tip - second.tip || b.localeCompare(a, 'en', { numeric: true });
  };
  return branches.toSorted((a, b) => compare(a.ref!, b.ref!));
}

/**
 * Returns the tips that the user named, in the user's order. If there are none, returns the trunks, `HEAD`, the release
 * branches from newest to oldest, and then any refs that `-a`, `-r` and `-t` add.
 */
export function branchesToReport(scope: Scope, options: TargetOptions): NamedTip[] {
  const { history, targets } = scope;
  const { refs } = history;
  if (targets.given.length > 0) {
    const asked = new Set(targets.wanted);
    const typed = targets.given.flatMap((tip) => [tip, ...(tip.remoteTips ?? []).filter((one) => asked.has(one))]);
    return namedTipsOf(scope, [...typed, ...targets.wanted]);
  }
  const trunks = refs.trunks.flatMap((name) => refs.branchWithRemotes(name)).map((ref) => tipAtRef(scope, ref));
  const head = namedTipsOf(scope, targets.head ? [targets.head] : []);
  const bases = (trunks.length > 0 ? trunks : head).map(({ node }) => node).filter((node) => node !== NONE);
  // The local trunk may be far behind its remote-tracking branch, so the newer of the two gives the fork points.
  const firstTrunk = trunks.filter(({ ref, node }) => node !== NONE && ref!.localName === trunks[0]!.ref!.localName);
  const base = firstTrunk.toSorted((a, b) => history.rank[a.node]! - history.rank[b.node]!)[0]?.node ?? bases[0];
  const releases = newestFirst(scope, releaseBranches(scope, bases), base);
  const added = namedTipsOf(scope, targets.wanted).filter(({ ref }) => ref?.kind !== 'branch' || options.all);
  return distinct([...trunks, ...head, ...releases, ...(appendsRefs(options) ? added : [])]);
}
