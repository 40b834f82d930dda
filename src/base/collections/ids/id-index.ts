/** A set of commit ids that supports lookup by prefix. Both the members and the ids looked up may be abbreviated. */
export class IdIndex {
  private readonly ids: Set<string>;
  private sorted: string[] | undefined;
  private lengths: number[] | undefined;

  constructor(ids: Iterable<string>) {
    this.ids = new Set(ids);
  }

  /** Yields the ids that start with `prefix`, in sorted order. */
  *startingWith(prefix: string): Generator<string> {
    const sorted = (this.sorted ??= [...this.ids].sort());
    let low = 0;
    for (let high = sorted.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (sorted[middle]! < prefix) low = middle + 1;
      else high = middle;
    }
    for (; sorted[low]?.startsWith(prefix); low++) yield sorted[low]!;
  }

  /**
   * Returns the stored id that names the same commit as `id`, or undefined if there is none. It tries an exact match,
   * then a stored id that is a prefix of `id`, and then a stored id that starts with `id`. The last case applies only
   * if `id` has at least `minLength` digits.
   */
  find(id: string, minLength = 0): string | undefined {
    if (this.ids.has(id)) return id;
    this.lengths ??= [...new Set(Array.from(this.ids, (member) => member.length))];
    const shorter = this.lengths.find((length) => length < id.length && this.ids.has(id.slice(0, length)));
    if (shorter !== undefined) return id.slice(0, shorter);
    if (id.length < minLength || !this.lengths.some((length) => length > id.length)) return undefined;
    const [longer] = this.startingWith(id);
    return longer;
  }
}
