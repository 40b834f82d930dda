import { PassThrough } from 'node:stream';
import { NONE } from '../../base/collections/adjacency.js';
import { GitError, IN_ENGLISH, OFFLINE, streamGit, type Call } from '../run.js';

/**
 * Builds, without running it, a git call that never fetches missing objects, and whose diffs no environment variable
 * can change. The call takes paths literally, and discards git's warnings.
 */
export function offlineCall(args: readonly string[], input?: readonly string[]): Call {
  const pathspecs = { GIT_GLOB_PATHSPECS: undefined, GIT_NOGLOB_PATHSPECS: undefined, GIT_ICASE_PATHSPECS: undefined };
  const env = { ...IN_ENGLISH, ...OFFLINE, ...pathspecs, GIT_LITERAL_PATHSPECS: '1', GIT_DIFF_OPTS: undefined };
  return { args, input, env, isQuiet: true };
}

/**
 * A function that finds the end of one response in the `output` of a long-running git. It returns the offset just after
 * the response that begins at `start`, or `NONE` if that response is incomplete. The bytes before the offset `searched`
 * have already been searched without finding the end.
 */
export type FindEnd = (output: Buffer, start: number, searched: number) => number;

interface Waiter {
  resolve(response: string): void;
  reject(error: unknown): void;
}

/**
 * A git process that keeps running, and answers requests from its standard input in order, as `git cat-file --batch`
 * does. Starting git takes milliseconds, while a request to a running git takes microseconds.
 *
 * git starts at the first request. Requests and responses are strings with one character for each byte, so any content
 * survives.
 */
export class GitWorker {
  private readonly requests = new PassThrough();
  private readonly waiters: Waiter[] = [];
  private answered = 0;
  /** Holds output from git that does not yet make a whole response. Only the first `received` bytes are in use. */
  private buffer = Buffer.alloc(0);
  private received = 0;
  private unsent = '';
  private isStarted = false;
  private failure: Error | undefined;

  constructor(
    private readonly args: readonly string[],
    private readonly findEnd: FindEnd,
  ) {}

  /** The number of requests that are still waiting for their responses. */
  get backlog(): number {
    return this.waiters.length - this.answered;
  }

  request(line: string): Promise<string> {
    if (this.failure) return Promise.reject(this.failure);
    if (!this.isStarted) void this.run();
    // Send all the requests of this turn of the event loop in one write.
    if (this.unsent === '') {
      process.nextTick(() => {
        if (this.requests.writable) this.requests.write(this.unsent, 'latin1');
        this.unsent = '';
      });
    }
    this.unsent += `${line}\n`;
    return new Promise((resolve, reject) => this.waiters.push({ resolve, reject }));
  }

  /** Closes git's standard input, so that git exits. Requests that have not been answered yet may fail. */
  close(): void {
    this.requests.end();
  }

  private async run(): Promise<void> {
    this.isStarted = true;
    try {
      for await (const chunk of streamGit({ ...offlineCall(this.args), inputStream: this.requests })) {
        this.receive(chunk);
      }
      this.failure = new GitError(this.args[this.args[0] === '-c' ? 2 : 0]!, 'it exited without an answer');
    } catch (error) {
      this.failure = error as Error;
    }
    for (const waiter of this.waiters.slice(this.answered)) waiter.reject(this.failure);
  }

  /** Buffers a chunk of git's output, and resolves the promise of each request whose response is now complete. */
  private receive(chunk: Buffer): void {
    const searched = this.received;
    const length = searched + chunk.length;
    if (length > this.buffer.length) this.buffer = Buffer.concat([this.buffer], 2 * length);
    chunk.copy(this.buffer, searched);
    const output = this.buffer.subarray(0, length);
    let start = 0;
    for (let end = this.findEnd(output, start, searched); end !== NONE; end = this.findEnd(output, start, start)) {
      this.waiters[this.answered++]!.resolve(output.toString('latin1', start, end));
      start = end;
    }
    if (start > 0) output.copyWithin(0, start);
    this.received = length - start;
    if (this.backlog === 0) this.answered = this.waiters.length = 0;
  }
}
