/** Union-find: things that are tied together form a group, which is known by its leader. */
export class Groups<Member> {
  private readonly leaders = new Map<Member, Member>();

  leaderOf(start: Member): Member {
    const { leaders } = this;
    let member = start;
    for (let next = leaders.get(member); next !== undefined; next = leaders.get(member)) {
      // Pointing past the next one keeps the paths short.
      leaders.set(member, leaders.get(next) ?? next);
      member = next;
    }
    return member;
  }

  tie(a: Member, b: Member): void {
    const [first, second] = [this.leaderOf(a), this.leaderOf(b)];
    if (first !== second) this.leaders.set(second, first);
  }
}
