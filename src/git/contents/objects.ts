import { setImmediate } from 'node:timers/promises';
import { NONE } from '../../base/collections/adjacency.js';
import { RecentCache } from '../../base/collections/recent-cache.js';
import { MIB } from '../../base/memory.js';
import { GitError, linesOf, runGit } from '../run.js';
import type { Version } from './diffs.js';
import { GitWorker, offlineCall } from './worker.js';

const TREE_MODE = '40000';
const NEWLINE = 0x0a;

function endOfLine(output: Buffer, start: number): number {
  const newline = output.indexOf(NEWLINE, start);
  return newline < 0 ? NONE : newline + 1;
}

/**
 * Returns the offset just after the `git cat-file --batch` response that begins at `start`, or `NONE` if the response
 * is incomplete. A response is either a line with the size, followed by the content and a newline, or the single line
 * `ID missing`.
 */
function endOfObject(output: Buffer, start: number): number {
  const contentStart = endOfLine(output, start);
  if (contentStart === NONE) return NONE;
  const size = Number(output.toString('latin1', start, contentStart));
  const end = Number.isNaN(size) ? contentStart : contentStart + size + 1;
  return end <= output.length ? end : NONE;
}

/**
 * Returns the mode and id of the entry called `name` in a raw tree object, or undefined if there is none. Each entry is
 * a mode, a space, a name, a NUL, and an id of `idBytes` raw bytes.
 */
function entryOf(tree: string, name: string, idBytes: number): Version | undefined {
  for (let start = 0; start < tree.length;) {
    const space = tree.indexOf(' ', start);
    const nul = tree.indexOf('\0', space);
    if (nul - space - 1 === name.length && tree.startsWith(name, space + 1)) {
      const id = Buffer.from(tree.slice(nul + 1, nul + 1 + idBytes), 'latin1').toString('hex');
      return { mode: tree.slice(start, space), blob: id };
    }
    start = nul + 1 + idBytes;
  }
  return undefined;
}

/** Reads trees and blobs from the repository, through two long-running `git cat-file` processes. */
export class ObjectReader {
  private readonly contents = new GitWorker(['cat-file', '--batch=%(objectsize)'], endOfObject);
  private readonly sizes = new GitWorker(['cat-file', '--batch-check=%(objectsize)'], endOfLine);
  private readonly trees = new RecentCache(16 * MIB);
  /**
   * The ids of the blobs that are waiting to be checked for presence in a partial clone. The next `git rev-list` checks
   * them all together.
   */
  private readonly unchecked: string[] = [];
  private checking: Promise<ReadonlySet<string>> = Promise.resolve(new Set());

  constructor(private readonly isPartialClone: boolean) {}

  /** The size of a blob in bytes, or undefined if the repository does not have the blob. */
  async sizeOf(blob: string): Promise<number | undefined> {
    if (this.isPartialClone && !(await this.isPresent(blob))) return undefined;
    const size = Number(await this.sizes.request(blob));
    return Number.isNaN(size) ? undefined : size;
  }

  /**
   * Reads the content of a blob, with one character for each byte. Throws if the blob is missing. Call `sizeOf` first,
   * since the blob may be missing or huge.
   */
  async readBlob(blob: string): Promise<string> {
    const content = await this.read(blob);
    if (content === undefined) throw new GitError('cat-file', `unable to read ${blob}`);
    return content;
  }

  /**
   * Returns the mode and blob id of the file at `path` in a commit, or undefined if there is no such file. We read the
   * tree of the file's folder, because asking for `COMMIT:path` would not give the mode, and would fail in a partial
   * clone that lacks the blob.
   */
  async versionAt(commit: string, path: string): Promise<Version | undefined> {
    // A request to git cannot contain a newline. So from the first name in the path that has a newline, we look up each
    // name in its parent tree ourselves, and request the next tree by id.
    const folderEnd = path.lastIndexOf('/', path.includes('\n') ? path.indexOf('\n') : Infinity) + 1;
    let entry: Version | undefined = { mode: TREE_MODE, blob: `${commit}:${path.slice(0, folderEnd)}` };
    for (const name of path.slice(folderEnd).split('/')) {
      if (entry?.mode !== TREE_MODE) return undefined;
      const tree: string = entry.blob;
      entry = entryOf(await this.trees.get(tree, () => this.readTree(commit, tree)), name, commit.length / 2);
    }
    return entry?.mode === TREE_MODE ? undefined : entry;
  }

  close(): void {
    this.contents.close();
    this.sizes.close();
  }

  private async read(name: string): Promise<string | undefined> {
    const response = await this.contents.request(name);
    return response.startsWith(`${name} `) ? undefined : response.slice(response.indexOf('\n') + 1, -1);
  }

  /**
   * Reads the raw tree object `name`, which is a tree id or has the form `COMMIT:folder/`. Returns an empty string if
   * the commit has no such folder. Throws if the folder exists but its tree object is missing. git reports both cases
   * in the same way, so we look in the parent folder to tell them apart.
   */
  private async readTree(commit: string, name: string): Promise<string> {
    const tree = await this.read(name);
    if (tree !== undefined) return tree;
    const [, parent, folder] = /^([^:]+:(?:.*\/)?)([^/]+)\/$/s.exec(name) ?? [];
    const isAbsent =
      parent !== undefined &&
      entryOf(await this.trees.get(parent, () => this.readTree(commit, parent)), folder!, commit.length / 2)?.mode !==
        TREE_MODE;
    if (!isAbsent) throw new GitError('cat-file', `unable to read ${name}`);
    return '';
  }

  /**
   * Whether a partial clone has this blob locally. `git cat-file` would exit at the first missing blob, so we ask
   * `git rev-list` instead, about many blobs at a time.
   */
  private async isPresent(blob: string): Promise<boolean> {
    if (this.unchecked.push(blob) === 1) {
      const args = ['rev-list', '--objects', '--no-walk', '--missing=print', '--ignore-missing', '--no-object-names'];
      this.checking = this.checking.then(async () => {
        await setImmediate();
        return new Set(linesOf(await runGit(offlineCall([...args, '--stdin'], this.unchecked.splice(0)))));
      });
    }
    return (await this.checking).has(blob);
  }
}
