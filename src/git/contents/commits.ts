import { InputError } from '../../base/errors.js';
import { MemoryWatch } from '../../base/memory.js';
import { splitGitOutput } from '../log/frame.js';
import { linesOf, onGitError, runGit } from '../run.js';
import type { Span } from './diffs.js';
import { offlineCall } from './worker.js';

/**
 * A commit's author, dates and message, as read from the repository. `to` is the commit's id, and `from` is the id of
 * its first parent. Both ids are full, even if the commit was requested by an abbreviation.
 */
export interface CommitObject extends Span {
  /**
   * The author date, name and email address in one string, such as `1700000000 Ada <ada@example.com>`. A cherry-pick or
   * a rebase leaves them unchanged.
   */
  readonly authorship: string;
  /** The author date, in seconds since 1970. `commitTime` is the committer date, in the same unit. */
  readonly authorTime: number;
  readonly commitTime: number;
  readonly message: string;
}

const LOG = ['log', '--no-walk=unsorted', '--stdin', '-z', '--encoding=UTF-8', '--no-show-signature', '--no-notes'];
const FORMAT = ['--no-use-mailmap', '--format=%H %ct %P%n%at %an <%ae>%n%B'];
const BYTES_PER_COMMIT = 200;

function parseCommit(entry: string): CommitObject {
  const idsEnd = entry.indexOf('\n');
  const authorEnd = entry.indexOf('\n', idsEnd + 1);
  const [to = '', committed, from] = entry.slice(0, idsEnd).split(' ', 3);
  const authorship = entry.slice(idsEnd + 1, authorEnd);
  return {
    to,
    from: from || undefined,
    authorship,
    authorTime: parseInt(authorship),
    commitTime: Number(committed),
    message: entry.slice(authorEnd + 1),
  };
}

/**
 * Reads the first parent, author, dates and message of each commit in `ids`, in the order given. No commit may be
 * listed twice. Throws if an id is not a commit of this repository.
 */
export async function readCommits(ids: readonly string[]): Promise<CommitObject[]> {
  const memory = new MemoryWatch('the search for copies');
  const commits: CommitObject[] = [];
  for await (const entries of splitGitOutput(offlineCall([...LOG, ...FORMAT, '--'], ids), '\0')) {
    for (const entry of entries) {
      memory.noteAllocation(BYTES_PER_COMMIT + entry.length);
      commits.push(parseCommit(entry));
    }
  }
  if (commits.length === ids.length) return commits;
  throw new InputError('--copies: some ids are not commits here; run this in the repository that the log came from');
}

/**
 * Follows first parents from the commit `id`, and returns up to `count` commits, starting with `id` itself. In each
 * result, `to` is the commit's id and `from` is the id of its first parent.
 */
export async function readFirstParents(id: string, count: number): Promise<Span[]> {
  const args = ['rev-list', '--first-parent', '--parents', `--max-count=${count}`, '--stdin', '--'];
  return linesOf(await runGit(offlineCall(args, [id]))).map((line) => {
    const [to = '', from] = line.split(' ');
    return { from, to };
  });
}

/** A merge base of two commits, or undefined if the available history has none. */
export async function readMergeBase(a: string, b: string): Promise<string | undefined> {
  return linesOf(await runGit(offlineCall(['merge-base', a, b])).catch(onGitError('')))[0];
}
