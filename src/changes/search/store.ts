import { cached } from '../../base/collections/lists.js';
import { RecentCache } from '../../base/collections/recent-cache.js';
import { MemoryWatch } from '../../base/memory.js';
import { readFirstParents, readCommits, type CommitObject } from '../../git/contents/commits.js';
import { DiffReader, type Span, type Version } from '../../git/contents/diffs.js';
import { withMarkers } from '../../git/contents/hunks.js';
import { ObjectReader } from '../../git/contents/objects.js';
import type { Ancestry } from '../../history/ancestry.js';
import type { History } from '../../history/history.js';
import { setImmediate } from 'node:timers/promises';
import { patchFrom, hasContent, type Change, type Patch } from './compare/patch.js';
import { LIMITS, CannotTell } from '../limits.js';

/** What the search is told about the repository and the history. */
export interface SearchSetting {
  readonly history: History;
  readonly ancestry: Ancestry;
  /** The history has full ids and true parents. A user's log may abbreviate ids, and paths make git rewrite parents. */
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
  private readonly diffs = new DiffReader();
  private readonly objects: ObjectReader;
  private readonly memory = new MemoryWatch('the search for copies');

  private readonly commits = new Map<number, Promise<CommitObject>>();
  /** The commits that the next `git log` will read, and its result. */
  private batch: { nodes: number[]; result: Promise<CommitObject[]> } | undefined;
  private readonly commitChanges = new Map<number, Promise<CommitChange>>();
  private readonly changes = new Map<string, Promise<Change>>();
  private readonly patches = new Map<Change['files'], Promise<Patch>>();
  private readonly sizes = new Map<string, Promise<number | undefined>>();
  private readonly texts = new RecentCache(LIMITS.cachedBytes);
  private readonly firstParents = new Map<string, string | undefined>();

  constructor(private readonly setting: SearchSetting) {
    ({ history: this.history, ancestry: this.ancestry } = setting);
    this.objects = new ObjectReader(setting.isPartialClone);
  }

  /** A commit's message and full ids. All the commits that are asked for at about the same time are read together. */
  commitAt(node: number): Promise<CommitObject> {
    return cached(this.commits, node, () => {
      const { nodes, result } = (this.batch ??= this.startBatch());
      const at = nodes.push(node) - 1;
      return result.then((commits) => commits[at]!);
    });
  }

  async idOf(node: number): Promise<string> {
    return this.setting.hasTrueParents ? this.history.idOf(node) : (await this.commitAt(node)).to;
  }

  /** The ids of these commits and of their first parents. */
  async spansOf(nodes: readonly number[]): Promise<Span[]> {
    const { history } = this;
    if (!this.setting.hasTrueParents) return Promise.all(nodes.map((node) => this.commitAt(node)));
    return nodes.map((node) => ({ from: history.ids[history.firstParentOf(node)], to: history.idOf(node) }));
  }

  /** Whether we can see what a commit changes. The last commit of a shallow clone would seem to add every file. */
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

  /** The changes of the last few first-parent commits up to `id`, newest first. They need not be in the history. */
  async changesLeadingTo(id: string): Promise<Change[]> {
    const { firstParents } = this;
    const spans: Span[] = [];
    for (let to: string | undefined = id; to !== undefined && spans.length < LIMITS.earlierCommits;) {
      if (!firstParents.has(to)) {
        for (const span of await readFirstParents(to, 2 * LIMITS.earlierCommits)) firstParents.set(span.to, span.from);
      }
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

  /** See `Files.textOf`. */
  async textOf(version: Version | undefined): Promise<string> {
    if (!hasContent(version)) return withMarkers('');
    return this.texts.get(version.blob, async () => {
      await this.sizeOf(version);
      return withMarkers(await this.objects.read(version.blob));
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

  private startBatch(): NonNullable<Store['batch']> {
    const nodes: number[] = [];
    const result = setImmediate().then(() => {
      this.batch = undefined;
      return readCommits(nodes.map((node) => this.history.idOf(node)));
    });
    return { nodes, result };
  }
}
