/**
 * A union-find (disjoint set) structure. Each value starts in a set of its own, and `union` merges two sets. A set is
 * stored as a tree, so two values are in the same set exactly when `rootOf` returns the same root for both.
 */
export class UnionFind<Member> {
  private readonly parents = new Map<Member, Member>();

  rootOf(start: Member): Member {
    const { parents } = this;
    let member = start;
    for (let next = parents.get(member); next !== undefined; next = parents.get(member)) {
      // Point each member at its grandparent as we climb, which keeps the paths to the root short.
      parents.set(member, parents.get(next) ?? next);
      member = next;
    }
    return member;
  }

  union(a: Member, b: Member): void {
    const [first, second] = [this.rootOf(a), this.rootOf(b)];
    if (first !== second) this.parents.set(second, first);
  }
}
