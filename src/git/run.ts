import type * as ChildProcess from 'node:child_process';
import { InputError } from '../base/errors.js';
import { load } from '../base/load.js';
import { codeOf, ioError } from '../base/system-errors.js';

/** One run of git. It gets no shell. */
export interface Call {
  readonly args: readonly string[];
  /** For its standard input, a line each. */
  readonly input?: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
}

/** git ran, and refused. */
export class GitError extends InputError {
  constructor(
    command: string,
    /** All that git said, as one line. It may be empty. */
    readonly reason: string,
  ) {
    super(
      /not a git repository/i.test(reason)
        ? 'this is not a git repository; run this inside one'
        : `git ${command} failed: ${reason || 'it gave no reason'}`,
    );
  }
}

/** For a call that only asks: its refusals come in English, to be recognised, and a partial clone fetches nothing. */
const QUESTION = { LC_ALL: 'C', LANGUAGE: 'C', GIT_NO_LAZY_FETCH: '1' };

const LONGEST_REASON = 1000;
const running = new Set<ChildProcess.ChildProcess>();

export function childProcess(): typeof ChildProcess {
  return load('node:child_process') as typeof ChildProcess;
}

function spawnOptions({ env }: Call): { env: NodeJS.ProcessEnv; windowsHide: true } {
  // Left alone, git flushes a pipe after every commit.
  return { env: { ...process.env, GIT_FLUSH: '0', ...env }, windowsHide: true };
}

function inputOf({ input = [] }: Call): string {
  return input.map((line) => `${line}\n`).join('');
}

/** Throws unless git ran and succeeded. Its advice, such as that on `safe.directory`, stays in the message. */
function check({ args }: Call, status: number | null | Error, stderr: string): void {
  if (codeOf(status) === 'ENOENT') throw new InputError('git is not installed, or not on the PATH; install it');
  if (status instanceof Error) throw ioError('cannot run git', status);
  if (status === 0) return;
  const lines = stderr
    .slice(-LONGEST_REASON)
    .split('\n')
    .map((line) => line.trim().replace(/^(?:fatal|error): /, ''));
  throw new GitError(
    args[0]!,
    lines.filter(Boolean).reduce((all, line) => all + (all && (/[:.]$/.test(all) ? ' ' : '; ')) + line, ''),
  );
}

/** Starts git at once, and gives its output as it comes. */
export function streamGit(call: Call): AsyncGenerator<Buffer> {
  const child = childProcess().spawn('git', call.args, spawnOptions(call));
  running.add(child);
  let stderr = '';
  const ended = new Promise<number | null | Error>((resolve) => child.on('error', resolve).on('close', resolve));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr = (stderr + text).slice(-LONGEST_REASON)));
  // If git stops reading, its status tells why.
  child.stdin.on('error', () => undefined).end(inputOf(call));
  // Node throws away the output of a child that has ended while nobody listened.
  child.stdout.on('readable', () => undefined);
  return (async function* output(): AsyncGenerator<Buffer> {
    try {
      yield* child.stdout as AsyncIterable<Buffer>;
      check(call, await ended, stderr);
    } finally {
      running.delete(child);
      child.kill();
    }
  })();
}

/** Ends every git whose output is no longer wanted. */
export function stopGit(): void {
  for (const child of running) child.kill();
}

export async function ask(...args: string[]): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of streamGit({ args, env: QUESTION })) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

/** The lines of git's answer, for questions that arise in the middle of other work. */
export function askNow(args: readonly string[], input?: readonly string[]): string[] {
  const call = { args, input, env: QUESTION };
  const { error, status, stdout, stderr } = childProcess().spawnSync('git', args, {
    ...spawnOptions(call),
    input: inputOf(call),
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  check(call, codeOf(error) === 'EPIPE' ? status : (error ?? status), stderr);
  return stdout.split('\n').filter(Boolean);
}

/** A handler that answers for git where it refuses, and passes any other failure on. */
export function ifRefused<Answer>(answer: Answer): (error: unknown) => Answer {
  return (error) => {
    if (error instanceof GitError) return answer;
    throw error;
  };
}
