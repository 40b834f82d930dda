import { cached, addTo } from '../../base/collections/lists.js';
import { isPlainPath, spansTouching } from '../../git/contents/diffs.js';
import { hasSameBlobs, digestOf } from './compare/identical.js';
import { pathsOf, type Change, type Files } from './compare/patch.js';
import type { Obstacle } from '../evidence.js';
import { ifCannotTell, LIMITS } from '../limits.js';
import { ID_PREFIX, type Message } from './messages.js';
import type { CommitChange } from './store.js';
import type { Tools } from './tools.js';

/**
 * The commits among which copies are searched for. It finds those that touch a path, and those that a message ties to
 * a commit, and reads no more from git than those questions need.
 */
export class Candidates {
  private readonly nodes: readonly number[];
  private readonly listed = new Set<number>();
  private readonly byPath = new Map<string, CommitChange[]>();
  /** The paths that have been asked for, and those of them that git has yet to be asked about. */
  private readonly askedPaths = new Set<string>();
  private readonly pendingPaths: string[] = [];
  /** Picking is not tried twice, since a search that needs a second round will usually need a third. */
  private mayPick = true;
  private loading = Promise.resolve();
  private byNamedId: Promise<Map<string, number[]>> | undefined;
  /** The candidates that touch exactly the same files, by the names of those files. */
  private readonly groups = new Map<string, Promise<CommitChange[]>>();
  private readonly byDigest = new Map<string, Promise<DigestIndex>>();

  constructor(
    private readonly tools: Tools,
    nodes: Iterable<number>,
  ) {
    this.nodes = [...nodes].filter((node) => tools.store.hasKnownChange(node));
  }

  /** The candidates that touch any of these files, under any of their names. */
  async touching(paths: readonly string[]): Promise<CommitChange[]> {
    const names = paths.flatMap((path) => this.tools.renames.namesOf(path));
    const fresh = this.listed.size < this.nodes.length ? names.filter((name) => !this.askedPaths.has(name)) : [];
    if (fresh.length > 0 && this.pendingPaths.length === 0) this.loading = this.loading.then(() => this.load());
    for (const name of fresh) {
      this.askedPaths.add(name);
      this.pendingPaths.push(name);
    }
    await this.loading;
    return [...new Set(names.flatMap((name) => this.byPath.get(name) ?? []))];
  }

  /**
   * Learns the names that candidates have given to these files. A file that was renamed and later renamed back has its
   * old name in the tip, so only the candidates in between show that it ever had another.
   */
  async learnRenames(paths: readonly string[]): Promise<void> {
    const { renames } = this.tools;
    const examined = new Set<CommitChange>();
    for (let count = -1; count < examined.size;) {
      count = examined.size;
      const touching = await this.touching(paths);
      const names = new Set(paths.flatMap((path) => renames.namesOf(path)));
      const deleting = touching.filter(
        (change) => !examined.has(change) && change.files.some(({ path, after }) => !after && names.has(path)),
      );
      for (const change of deleting) examined.add(change);
      await Promise.all(deleting.map((change) => renames.learnFrom(change)));
    }
  }

  /** Lists the files of every candidate. Call this early if many paths will be asked about. */
  async listAll(): Promise<void> {
    this.mayPick = false;
    await (this.loading = this.loading.then(() => this.load()));
  }

  /** The candidates that touch every file of a change. */
  async covering(change: Change): Promise<CommitChange[]> {
    const paths = pathsOf(change);
    const touching = await this.touching(paths.slice(0, 1));
    const { renames } = this.tools;
    // A rename lists one file under two paths, so a candidate may have fewer paths than the change.
    return touching.filter(
      (other) => 2 * other.files.length >= paths.length && countTouched(other, paths, renames) === paths.length,
    );
  }

  /**
   * The candidates that may be identical to a change, because they touch the same files and have the same blobs or the
   * same digest. Thousands of commits may touch only a change log, so each such group is indexed once.
   */
  async resembling(change: Change): Promise<{ changes: CommitChange[]; unreadable: Unreadable[] }> {
    const { store, renames } = this.tools;
    const paths = pathsOf(change);
    const key = paths.map((path) => renames.namesOf(path).join('\0')).join('\0\0');
    const group = await cached(this.groups, key, async () =>
      (await this.covering(change)).filter(
        (other) => countTouched(change, pathsOf(other), renames) === other.files.length,
      ),
    );
    if (group.every((other) => hasSameBlobs(change, other))) return { changes: group, unreadable: [] };
    const index = await cached(this.byDigest, key, () => this.indexByDigest(group));
    try {
      const sameDigest = index.changes.get(digestOf(await store.patchOf(change))) ?? [];
      return { changes: sameDigest, unreadable: index.unreadable };
    } catch (error) {
      const unreadable = ifCannotTell((obstacle) =>
        group.filter((other) => !hasSameBlobs(change, other)).map(({ node }) => ({ node, obstacle })),
      )(error);
      return { changes: group.filter((other) => hasSameBlobs(change, other)), unreadable };
    }
  }

  /** The candidates that may name this commit as their source, be named as its source, or name the same source. */
  async namedWith({ id, sources }: Message): Promise<number[]> {
    const index = await this.indexNames();
    return [...new Set([id, ...sources].flatMap((one) => index.get(one.slice(0, ID_PREFIX)) ?? []))];
  }

  /** Reads every candidate's message. Call this early, so that git does it while the files are being listed. */
  indexNames(): Promise<Map<string, number[]>> {
    return (this.byNamedId ??= this.tools.messages.allAt(this.nodes).then((messages) => {
      const index = new Map<string, number[]>();
      for (const [at, { id, sources }] of messages.entries()) {
        for (const one of [id, ...sources]) addTo(index, one.slice(0, ID_PREFIX), this.nodes[at]!);
      }
      return index;
    }));
  }

  private async indexByDigest(group: readonly CommitChange[]): Promise<DigestIndex> {
    const index: DigestIndex = { changes: new Map(), unreadable: [] };
    const add = async (change: CommitChange): Promise<void> => {
      addTo(index.changes, digestOf(await this.tools.store.patchOf(change)), change);
    };
    await Promise.all(
      group.map((change) =>
        add(change).catch(ifCannotTell((obstacle) => index.unreadable.push({ node: change.node, obstacle }))),
      ),
    );
    return index;
  }

  /** Lists the files of the candidates that touch the pending paths, or of all candidates if that is quicker. */
  private async load(): Promise<void> {
    const { store } = this.tools;
    const paths = this.pendingPaths.splice(0);
    let nodes = this.nodes.filter((node) => !this.listed.has(node));
    const isWorthPicking = nodes.length > LIMITS.commitsToList && paths.length <= LIMITS.pathsToPick;
    if (isWorthPicking && paths.every(isPlainPath) && this.mayPick) {
      this.mayPick = false;
      const spans = await store.spansOf(nodes);
      const picked = await spansTouching(spans, paths);
      nodes = nodes.filter((_, at) => picked.has(spans[at]!.to));
    }
    for (const change of await Promise.all(nodes.map((node) => store.changeOf(node)))) {
      this.listed.add(change.node);
      for (const { path } of change.files) addTo(this.byPath, path, change);
    }
  }
}

/** A candidate that could not be compared. */
export interface Unreadable {
  readonly node: number;
  readonly obstacle: Obstacle;
}

interface DigestIndex {
  readonly changes: Map<string, CommitChange[]>;
  readonly unreadable: Unreadable[];
}

const pathSets = new WeakMap<Change['files'], ReadonlySet<string>>();

/** How many of these files a change touches, under any of their names. */
export function countTouched(change: Change, paths: readonly string[], files: Files): number {
  if (!pathSets.has(change.files)) pathSets.set(change.files, new Set(pathsOf(change)));
  const touched = pathSets.get(change.files)!;
  let count = 0;
  for (const path of paths) if (touched.has(path) || files.namesOf(path).some((name) => touched.has(name))) count++;
  return count;
}
