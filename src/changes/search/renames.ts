// Follows files across renames, so that a change to `old.c` on one branch can match a change to `new.c` on another.
//
// Asking git for the renames between two distant commits is slow, and unreliable once a file has also been edited. So
// we bisect the route between the commits for the step at which the path vanished, and look at that one commit.
import { NONE } from '../../base/collections/adjacency.js';
import { cached } from '../../base/collections/lists.js';
import type { Version } from '../../git/contents/diffs.js';
import { patchFrom, isRename, type Files, type Change, type Patch } from './compare/patch.js';
import { ifCannotTell } from '../limits.js';
import { routeOf, findChangeover, forkOf } from './route.js';
import type { Store } from './store.js';

export class Renames implements Files {
  /** Maps a path to every name that its file has had. All the names of one file share one array. */
  private readonly names = new Map<string, string[]>();
  private readonly followed = new Map<string, Promise<void>>();

  constructor(private readonly store: Store) {}

  textOf(version: Version | undefined): Promise<string> {
    return this.store.textOf(version);
  }

  namesOf(path: string): readonly string[] {
    const names = this.names.get(path);
    return names ? [path, ...names.filter((name) => name !== path)] : [path];
  }

  /** Returns the mode and blob id of a file in the commit `node`, trying every name that the file has had. */
  async versionAt(node: number, path: string): Promise<Version | undefined> {
    for (const name of this.namesOf(path)) {
      const version = await this.store.versionAt(node, name);
      if (version) return version;
    }
    return undefined;
  }

  /**
   * Records the names that `tip` has for the files that a change modifies or deletes. `start` is a commit that has
   * those files as they were named before the change.
   */
  async followChange({ files }: Change, start: number, tip: number): Promise<void> {
    await Promise.all(files.filter(({ before }) => before).map(({ path }) => this.follow(path, start, tip)));
  }

  /** Learns what the file at `path` in the commit `start` is called in `tip`. */
  async follow(path: string, start: number, tip: number): Promise<void> {
    const { store } = this;
    if (start === NONE || start >= store.history.size || (await store.versionAt(tip, path))) return;
    await cached(this.followed, `${start} ${tip} ${path}`, async () => {
      const fork = forkOf(store, start, tip);
      if (fork === NONE || !(await store.versionAt(start, path))) return;
      const nameAtFork = await this.followRoute(path, routeOf(store, fork, start).reverse());
      if (nameAtFork !== undefined) await this.followRoute(nameAtFork, routeOf(store, fork, tip));
    });
  }

  /** Learns every rename that a change makes. */
  async learnFrom(change: Change): Promise<void> {
    const { files } = change;
    if (!files.some(({ before }) => !before) || !files.some(({ after }) => !after)) return;
    const patch = await this.store.patchOf(change).catch(ifCannotTell(() => patchFrom(files)));
    for (const edit of patch) if (isRename(edit)) this.link(edit.before!.path, edit.after!.path);
  }

  /**
   * Follows the renames of the file at `path` along `route`, a path of commits that may run forwards or backwards in
   * time. Returns the file's name in the last commit, or undefined if that commit lacks the file.
   */
  private async followRoute(path: string, route: readonly number[]): Promise<string | undefined> {
    const has = async (node: number): Promise<boolean> => (await this.store.versionAt(node, path)) !== undefined;
    if (await has(route.at(-1)!)) return path;
    const { parent, node } = await findChangeover(route, has);
    const next = await this.nextName(path, parent, node);
    if (next === undefined) return undefined;
    this.link(path, next);
    return this.followRoute(next, route.slice(route.indexOf(node)));
  }

  /**
   * Finds the name that the commit `without` has for the file at `path` in the commit `having`. One of the two commits
   * is a parent of the other. Returns undefined if the file was not renamed between them.
   */
  private async nextName(path: string, having: number, without: number): Promise<string | undefined> {
    const { store } = this;
    const isForward = store.ancestry.contains(without, having);
    const change = await (isForward ? store.changeBetween(having, without) : store.changeBetween(without, having));
    const [own, other] = isForward ? (['before', 'after'] as const) : (['after', 'before'] as const);
    if (change.files.every((file) => file[own])) return undefined;
    const nameIn = (patch: Patch): string | undefined => patch.find((edit) => edit[own]?.path === path)?.[other]?.path;
    return nameIn(patchFrom(change.files)) ?? nameIn(await store.patchOf(change));
  }

  private link(a: string, b: string): void {
    const names = [...new Set([...this.namesOf(a), ...this.namesOf(b)])];
    for (const name of names) this.names.set(name, names);
  }
}
