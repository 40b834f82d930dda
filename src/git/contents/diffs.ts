// Asks `git diff-tree` what changed between two commits: first cheaply, as a list of files, and then line by line.
import { NONE } from '../../base/collections/adjacency.js';
import { linesOf, runGit } from '../run.js';
import { parseHunks, type HunksByBlobs } from './hunks.js';
import { GitWorker, offlineCall, type FindEnd } from './worker.js';

/**
 * A pair of commits to diff, given by their full ids: the old commit `from` and the new commit `to`. If `from` is
 * undefined, `to` is a root commit, and all of its files count as added.
 */
export interface Span {
  readonly from: string | undefined;
  readonly to: string;
}

/** A file as one commit has it: its git mode, such as `100644`, and the id of its blob. */
export interface Version {
  readonly mode: string;
  readonly blob: string;
}

/** A file that differs between two commits. A renamed file appears as one deleted file and one added file. */
export interface FileChange {
  /** The file's path, as raw bytes decoded as Latin-1, so that each character is one byte. */
  readonly path: string;
  /** The file's mode and blob id in the old commit. Undefined if the file was added. */
  readonly before: Version | undefined;
  /** The file's mode and blob id in the new commit. Undefined if the file was deleted. */
  readonly after: Version | undefined;
}

/**
 * The arguments that all our `git diff-tree` commands start with. They keep git from running a diff driver, and
 * override each configuration setting that would change the output.
 */
const DIFF_TREE = [
  ...['-c', 'diff.suppressBlankEmpty=false', 'diff-tree', '--stdin', '--root', '-r', '--no-abbrev'],
  ...['--no-ext-diff', '--no-textconv', '--no-color', '--ignore-submodules=none'],
];
const LIST_FILES = [...DIFF_TREE, '--no-commit-id', '--no-renames', '--raw', '-z'];
/**
 * The arguments for a `git diff-tree` that prints patches with one line of context. That is enough to locate a hunk.
 * With more context, we would miss a squash onto a base in which nearby lines have changed.
 */
const SHOW_LINES = [
  ...[...DIFF_TREE, '--no-commit-id', '--find-renames', '-l1000', '--patch', '-U1', '--inter-hunk-context=0'],
  ...['--text', '--full-index', '--diff-algorithm=myers', '--indent-heuristic'],
];
/**
 * The number of pending diffs at which a `git diff-tree` process counts as busy, so that further diffs go to a second
 * process.
 */
const BUSY = 50;

function lineOf({ from, to }: Span): string {
  return from === undefined ? to : `${to} ${from}`;
}

function versionOf(mode: string, blob: string): Version | undefined {
  return mode === '000000' ? undefined : { mode, blob };
}

/** Parses `--raw -z` output, in which each file is `:100644 100644 OLD_ID NEW_ID M`, a NUL, the path and a NUL. */
function parseFiles(output: string): FileChange[] {
  const fields = output.split('\0');
  const files: FileChange[] = [];
  for (let at = 0; at + 1 < fields.length; at += 2) {
    const [oldMode = '', newMode = '', oldBlob = '', newBlob = ''] = fields[at]!.slice(1).split(' ');
    files.push({ path: fields[at + 1]!, before: versionOf(oldMode, oldBlob), after: versionOf(newMode, newBlob) });
  }
  return files;
}

/**
 * Runs diffs on a long-running `git diff-tree` process. A second process with the same options shares the work when the
 * first is busy.
 */
class DiffWorkers {
  /**
   * A line that we send after each request, to mark the end of the response. `git diff-tree` echoes any input line that
   * is not an id, and then flushes its output.
   */
  private readonly marker = `~end of diff ${Math.random().toString(36).slice(2)}\n`;
  private readonly workers: readonly [GitWorker, GitWorker];

  constructor(args: readonly string[]) {
    const marker = Buffer.from(this.marker);
    const findEnd: FindEnd = (output, start, searched) => {
      const at = output.indexOf(marker, Math.max(start, searched - marker.length));
      return at < 0 ? NONE : at + marker.length;
    };
    this.workers = [new GitWorker(args, findEnd), new GitWorker(args, findEnd)];
  }

  async diff(span: Span): Promise<string> {
    const [first, second] = this.workers;
    // Neighbouring commits share trees, which git caches. So we send each process batches of consecutive requests,
    // rather than alternate between the processes.
    const worker = Math.floor(first.backlog / BUSY) > Math.floor(second.backlog / BUSY) ? second : first;
    const response = await worker.request(`${lineOf(span)}\n${this.marker.trimEnd()}`);
    return response.slice(0, -this.marker.length);
  }

  close(): void {
    for (const worker of this.workers) worker.close();
  }
}

/** Compares commits through a few long-running `git diff-tree` processes. */
export class DiffReader {
  private readonly lists = new DiffWorkers(LIST_FILES);
  private readonly patches = new DiffWorkers(SHOW_LINES);

  /**
   * Lists the files that differ between the commits `span.from` and `span.to`. git reads no blob for this, so it works
   * in a partial clone that has only trees.
   */
  async filesOf(span: Span): Promise<FileChange[]> {
    return parseFiles(await this.lists.diff(span));
  }

  /**
   * Returns the hunks of each file that differs between the commits `span.from` and `span.to`. The repository must have
   * the blobs of every changed file.
   */
  async hunksOf(span: Span): Promise<HunksByBlobs> {
    return parseHunks(await this.patches.diff(span));
  }

  close(): void {
    this.lists.close();
    this.patches.close();
  }
}

/**
 * True if a path has only printable ASCII characters, and so can safely be given to git as an argument. Other paths
 * might not be valid UTF-8, and Node could not pass their bytes on unchanged.
 */
export function isPlainPath(path: string): boolean {
  return /^[ -~]+$/.test(path);
}

/**
 * Finds the pairs of commits in `spans` whose diff touches any of `paths`, and returns the id of the new commit (`to`)
 * of each such pair. git skips every other folder, so for a few paths this is about four times as fast as listing all
 * the changed files.
 */
export async function spansTouching(spans: readonly Span[], paths: readonly string[]): Promise<Set<string>> {
  const args = [...DIFF_TREE, '--no-renames', '--raw', '--', ...paths];
  const half = Math.ceil(spans.length / 2);
  const outputs = await Promise.all(
    [spans.slice(0, half), spans.slice(half)].map((some) => runGit(offlineCall(args, some.map(lineOf)))),
  );
  return new Set(outputs.flatMap(linesOf).filter((line) => !line.startsWith(':')));
}
