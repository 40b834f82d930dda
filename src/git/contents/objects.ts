import { setImmediate } from 'node:timers/promises';
import { NONE } from '../../base/collections/adjacency.js';
import { RecentCache } from '../../base/collections/recent-cache.js';
import { MIB } from '../../base/memory.js';
import { GitError, linesOf, runGit } from '../run.js';
import type { Version } from './diffs.js';
import { GitWorker, offlineCall } from './worker.js';

const TREE_MODE = '40000';

function endOfLine(output: string, start: number): number {
  const newline = output.indexOf('\n', start);
  return newline < 0 ? NONE : newline + 1;
}

/** A response of `cat-file --batch` is a line with the size, the content and a newline, or else a line of `ID missing`. */
function endOfObject(output: string, start: number): number {
  const contentStart = endOfLine(output, start);
  if (contentStart === NONE) return NONE;
  const size = Number(output.slice(start, contentStart));
  const end = Number.isNaN(size) ? contentStart : contentStart + size + 1;
  return end <= output.length ? end : NONE;
}

/** Finds one entry of a tree object. Each entry is a mode, a space, a name, a NUL, and an id of `idBytes` raw bytes. */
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
  /** The blobs of a partial clone whose presence the next `git rev-list` will check. */
  private readonly unchecked: string[] = [];
  private checking: Promise<ReadonlySet<string>> = Promise.resolve(new Set());

  constructor(private readonly isPartialClone: boolean) {}

  /** The size of a blob in bytes, or undefined if the repository does not have the blob. */
  async sizeOf(blob: string): Promise<number | undefined> {
    if (this.isPartialClone && !(await this.isPresent(blob))) return undefined;
    const size = Number(await this.sizes.request(blob));
    return Number.isNaN(size) ? undefined : size;
  }

  /** The content of an object, with one character for each byte. Use `sizeOf` first if a blob may be missing or huge. */
  async read(name: string): Promise<string> {
    const response = await this.contents.request(name);
    if (response.startsWith(`${name} `)) throw new GitError('cat-file', `unable to read ${name}`);
    return response.slice(response.indexOf('\n') + 1, -1);
  }

  /**
   * The file at `path` in a commit, or undefined if there is none. We walk the trees ourselves, because `COMMIT:path`
   * cannot hold a newline, does not give the mode, and fails in a partial clone that lacks the blob.
   */
  async versionAt(commit: string, path: string): Promise<Version | undefined> {
    let entry: Version | undefined = { mode: TREE_MODE, blob: `${commit}^{tree}` };
    for (const name of path.split('/')) {
      if (entry?.mode !== TREE_MODE) return undefined;
      const tree: string = entry.blob;
      entry = entryOf(await this.trees.get(tree, () => this.read(tree)), name, commit.length / 2);
    }
    return entry?.mode === TREE_MODE ? undefined : entry;
  }

  close(): void {
    this.contents.close();
    this.sizes.close();
  }

  /** In a partial clone, `cat-file` exits at the first missing blob, so `rev-list` checks the blobs first, in batches. */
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
