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
 * The commits among which we search for copies, called candidates. This class finds the candidates that touch a path,
 * or that a commit message links to a given commit. It reads from git only what each lookup needs.
 */
export class Candidates {
  private readonly nodes: readonly number[];
  private readonly listed = new Set<number>();
  private readonly byPath = new Map<string, CommitChange[]>();
  /** Every path that callers have looked up. `pendingPaths` holds the paths that we have yet to ask git about. */
  private readonly askedPaths = new Set<string>();
  private readonly pendingPaths: string[] = [];
  /**
   * True if we may still ask git to pick out only the commits that touch certain paths. We do that at most once,
   * because a search that needs a second round will usually need a third.
   */
  private mayPick = true;
  private loading = Promise.resolve();
  private byNamedId: Promise<Map<string, number[]>> | undefined;
  /** Groups of possible copies that touch exactly the same files. The key is made from the files' paths. */
  private readonly groups = new Map<string, Promise<CommitChange[]>>();
  private readonly byDigest = new Map<string, Promise<DigestIndex>>();

  constructor(
    private readonly tools: Tools,
    nodes: Iterable<number>,
  ) {
    this.nodes = [...nodes].filter((node) => tools.store.hasKnownChange(node));
  }

  /** Returns the changes of the searched commits that touch any of `paths`, or a renamed version of such a file. */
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
   * Records the other names that the searched commits have given to the files at `paths`. A file that was renamed and
   * later renamed back has its old name in the tip, so only the commits in between show the other name.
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

  /** Reads the list of changed files of every searched commit. Call this early if many paths will be looked up. */
  async listAll(): Promise<void> {
    this.mayPick = false;
    await (this.loading = this.loading.then(() => this.load()));
  }

  /** Returns the changes of the searched commits that touch every file that `change` touches. */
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
   * Finds the searched commits that may be identical to `change`, because they touch the same files and have the same
   * blobs or the same patch digest. `unreadable` lists the commits that could not be compared. Thousands of commits may
   * touch only a change log, so the commits for each set of files are indexed only once.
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

  /**
   * Finds the searched commits that a line such as "cherry picked from" may link to the given message's commit. Either
   * commit names the other as its source, or both name the same source. Only id prefixes are compared.
   */
  async namedWith({ id, sources }: Message): Promise<number[]> {
    const index = await this.indexNames();
    return [...new Set([id, ...sources].flatMap((one) => index.get(one.slice(0, ID_PREFIX)) ?? []))];
  }

  /**
   * Indexes the searched commits by prefixes of their own ids, and of the ids that their messages name as cherry-pick
   * sources. Call this early, so that git reads the messages while the files are being listed.
   */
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

/** A possible copy that could not be compared with the original, and the reason why. */
export interface Unreadable {
  readonly node: number;
  readonly obstacle: Obstacle;
}

interface DigestIndex {
  readonly changes: Map<string, CommitChange[]>;
  readonly unreadable: Unreadable[];
}

const pathSets = new WeakMap<Change['files'], ReadonlySet<string>>();

/** Counts the files in `paths` that `change` touches, under any name that each file has had. */
export function countTouched(change: Change, paths: readonly string[], files: Files): number {
  if (!pathSets.has(change.files)) pathSets.set(change.files, new Set(pathsOf(change)));
  const touched = pathSets.get(change.files)!;
  let count = 0;
  for (const path of paths) if (touched.has(path) || files.namesOf(path).some((name) => touched.has(name))) count++;
  return count;
}
