import { NONE } from '../../base/collections/adjacency.js';
import { cached } from '../../base/collections/lists.js';
import { RecentCache } from '../../base/collections/recent-cache.js';
import { MemoryWatch } from '../../base/memory.js';
import { readFirstParents, readCommits, type CommitObject } from '../../git/contents/commits.js';
import { DiffReader, type Span, type Version } from '../../git/contents/diffs.js';
import { withMarkers } from '../../git/contents/hunks.js';
import { ObjectReader } from '../../git/contents/objects.js';
import type { Ancestry } from '../../history/ancestry/ancestry.js';
import type { History } from '../../history/history.js';
import { setImmediate } from 'node:timers/promises';
import { patchFrom, hasContent, type Change, type Patch } from './compare/patch.js';
import { LIMITS, CannotTell } from '../limits.js';

/** What the search is told about the repository and the history. */
export interface SearchSetting {
  readonly history: History;
  readonly ancestry: Ancestry;
  /**
   * True if the history has full ids and the commits' real parents. A user's log may abbreviate ids, and git rewrites
   * parents in a log that is limited to paths.
   */
  readonly hasTrueParents: boolean;
  readonly isPartialClone: boolean;
  /** Called for each change that is read, to show progress. */
  readonly onStep: () => void;
}

/** The change that one commit of the history makes to its first parent. */
export interface CommitChange extends Change {
  readonly node: number;
}

const BYTES_PER_FILE = 400;
const BYTES_PER_HUNK = 200;

/**
 * Everything that the search reads from the repository, cached. A method throws `CannotTell` if what it needs is
 * missing or past a limit. Callers may ask for many things at once: the requests share a few git processes.
 */
export class Store {
  readonly history: History;
  readonly ancestry: Ancestry;
  /** True if the history has a commit at the boundary of a shallow clone. */
  readonly isShallow: boolean;
  private readonly diffs = new DiffReader();
  private readonly objects: ObjectReader;
  private readonly memory = new MemoryWatch('the search for copies');

  private readonly commits = new Map<number, CommitObject>();
  /** The commits that the next `git log` will read. Each `git log` starts when the previous one has finished. */
  private readonly unreadCommits = new Set<number>();
  private readingCommits = Promise.resolve();
  private readonly commitChanges = new Map<number, Promise<CommitChange>>();
  private readonly changes = new Map<string, Promise<Change>>();
  private readonly patches = new Map<Change['files'], Promise<Patch>>();
  private readonly sizes = new Map<string, Promise<number | undefined>>();
  private readonly texts = new RecentCache(LIMITS.cachedBytes);
  private readonly firstParents = new Map<string, string | undefined>();
  private readingFirstParents = Promise.resolve();

  constructor(private readonly setting: SearchSetting) {
    ({ history: this.history, ancestry: this.ancestry } = setting);
    this.isShallow = this.history.isTruncated && this.history.hasShallowBoundary();
    this.objects = new ObjectReader(setting.isPartialClone);
  }

  /** Reads the messages and full ids of these commits. Requests that come at about the same time share one process. */
  async commitsAt(nodes: readonly number[]): Promise<CommitObject[]> {
    const unread = nodes.filter((node) => !this.commits.has(node));
    if (unread.length > 0) {
      if (this.unreadCommits.size === 0) this.readingCommits = this.readingCommits.then(() => this.readUnreadCommits());
      for (const node of unread) this.unreadCommits.add(node);
      await this.readingCommits;
    }
    return nodes.map((node) => this.commits.get(node)!);
  }

  async idOf(node: number): Promise<string> {
    return this.setting.hasTrueParents ? this.history.idOf(node) : (await this.commitsAt([node]))[0]!.to;
  }

  /** The ids of these commits and of their first parents. */
  async spansOf(nodes: readonly number[]): Promise<Span[]> {
    const { history } = this;
    if (!this.setting.hasTrueParents) return this.commitsAt(nodes);
    return nodes.map((node) => {
      const parent = history.firstParentOf(node);
      return { from: parent === NONE ? undefined : history.idOf(parent), to: history.idOf(node) };
    });
  }

  /** True unless the commit is at the boundary of a shallow clone, where it would seem to add every file. */
  hasKnownChange(node: number): boolean {
    return !this.history.recordOf(node).grafted;
  }

  changeOf(node: number): Promise<CommitChange> {
    return cached(this.commitChanges, node, async () => {
      if (!this.hasKnownChange(node)) throw new CannotTell('incomplete history');
      const [span] = await this.spansOf([node]);
      return { ...(await this.changeOver(span!)), node };
    });
  }

  /** Everything that differs between the commit `since` and the commit `node`. */
  async changeBetween(since: number, node: number): Promise<Change> {
    const [from, to] = await Promise.all([this.idOf(since), this.idOf(node)]);
    return this.changeOver({ from, to });
  }

  changeOver({ from, to }: Span): Promise<Change> {
    return cached(this.changes, to + (from ?? ''), async () => {
      const files = await this.diffs.filesOf({ from, to });
      this.memory.noteAllocation(BYTES_PER_FILE * (files.length + 1));
      this.setting.onStep();
      return { from, to, files };
    });
  }

  /**
   * Returns the changes of the commit `id` and of its first-parent ancestors, newest first, up to
   * `LIMITS.earlierCommits` in all. The commits need not be in the history that we have read.
   */
  async changesLeadingTo(id: string): Promise<Change[]> {
    const { firstParents } = this;
    const spans: Span[] = [];
    for (let to: string | undefined = id; to !== undefined && spans.length < LIMITS.earlierCommits;) {
      if (!firstParents.has(to)) await this.readFirstParentsFrom(to);
      const from = firstParents.get(to);
      spans.push({ from, to });
      to = from;
    }
    return Promise.all(spans.map((span) => this.changeOver(span)));
  }

  patchOf(change: Change): Promise<Patch> {
    return cached(this.patches, change.files, async () => {
      const { files } = change;
      if (files.length === 0) return [];
      if (files.length > LIMITS.filesOfChange) throw new CannotTell('large change');
      const sizes = await Promise.all(files.flatMap(({ before, after }) => [this.sizeOf(before), this.sizeOf(after)]));
      const growth = files.reduce((sum, _, at) => sum + Math.abs(sizes[2 * at]! - sizes[2 * at + 1]!), 0);
      if (growth > LIMITS.bytesOfChange) throw new CannotTell('large change');
      const patch = patchFrom(files, await this.diffs.hunksOf(change));
      for (const { added, removed } of patch.flatMap(({ hunks }) => hunks)) {
        this.memory.noteAllocation(BYTES_PER_HUNK + added.length + removed.length);
      }
      this.setting.onStep();
      return patch;
    });
  }

  async versionAt(node: number, path: string): Promise<Version | undefined> {
    return this.objects.versionAt(await this.idOf(node), path);
  }

  /** Reads a file's content, and adds the marker lines of `withMarkers`. A missing file counts as empty. */
  async textOf(version: Version | undefined): Promise<string> {
    if (!hasContent(version)) return withMarkers('');
    return this.texts.get(version.blob, async () => {
      await this.sizeOf(version);
      return withMarkers(await this.objects.readBlob(version.blob));
    });
  }

  close(): void {
    this.diffs.close();
    this.objects.close();
  }

  private async sizeOf(version: Version | undefined): Promise<number> {
    if (!hasContent(version)) return 0;
    const size = await cached(this.sizes, version.blob, () => this.objects.sizeOf(version.blob));
    if (size === undefined) throw new CannotTell('missing files');
    if (size > LIMITS.fileBytes) throw new CannotTell('large change');
    return size;
  }

  private async readUnreadCommits(): Promise<void> {
    await setImmediate();
    const nodes = [...this.unreadCommits].filter((node) => !this.commits.has(node));
    this.unreadCommits.clear();
    if (nodes.length === 0) return;
    const commits = await readCommits(nodes.map((node) => this.history.idOf(node)));
    for (const [at, node] of nodes.entries()) this.commits.set(node, commits[at]!);
  }

  /**
   * Reads the first-parent ancestors of `id` into `firstParents`, unless an earlier call has read `id` in the meantime.
   * Different commits share ancestors, so the calls run one after another.
   */
  private async readFirstParentsFrom(id: string): Promise<void> {
    this.readingFirstParents = this.readingFirstParents.then(async () => {
      if (this.firstParents.has(id)) return;
      for (const { to, from } of await readFirstParents(id, 2 * LIMITS.earlierCommits)) this.firstParents.set(to, from);
    });
    await this.readingFirstParents;
  }
}
