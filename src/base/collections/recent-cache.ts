/**
 * Caches strings that are slow to load, within a budget of characters. It keeps two generations. When the newer one has
 * used half of the budget, the older one is dropped, so whatever was asked for recently stays.
 */
export class RecentCache {
  private newer = new Map<string, Promise<string>>();
  private older = new Map<string, Promise<string>>();
  private used = 0;

  constructor(private readonly budget: number) {}

  async get(key: string, load: () => Promise<string>): Promise<string> {
    const known = this.newer.get(key);
    if (known) return known;
    const loading = this.older.get(key) ?? load();
    this.newer.set(key, loading);
    const text = await loading;
    this.used += text.length;
    if (2 * this.used > this.budget) {
      this.older = this.newer;
      this.newer = new Map();
      this.used = 0;
    }
    return text;
  }
}
