import type * as ChildProcess from 'node:child_process';
import { InputError } from '../base/errors.js';
import { load } from '../base/load.js';
import { codeOf, ioError } from '../base/system-errors.js';

/** Keeps the user's configuration from changing what a log is: its encoding, its extra lines, or its commits. */
export const PLAIN_LOG = ['-z', '--encoding=UTF-8', '--no-show-signature', '--no-follow'];

/** git ran, and refused. */
class GitError extends InputError {}

export function childProcess(): typeof ChildProcess {
  return load('node:child_process') as typeof ChildProcess;
}

function refusal(args: readonly string[], stderr: string): GitError {
  const lines = stderr.split('\n').filter(Boolean);
  const cause = lines.find((line) => /^(?:fatal|error): /.test(line)) ?? lines[0] ?? 'it gave no reason';
  if (/not a git repository/i.test(cause)) return new GitError('this is not a git repository; run this inside one');
  return new GitError(`git ${args[0]!} failed: ${cause.replace(/^(?:fatal|error): /, '')}`);
}

/** Runs git with no shell, and gives its output as it comes. `input` goes to its standard input, a line each. */
export async function* streamGit(args: readonly string[], input: readonly string[] = []): AsyncGenerator<Buffer> {
  // Left alone, git flushes a pipe after every commit.
  const child = childProcess().spawn('git', args, { env: { ...process.env, GIT_FLUSH: '0' }, windowsHide: true });
  let stderr = '';
  const ended = new Promise<number | null | Error>((resolve) => child.on('error', resolve).on('close', resolve));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
  // If git stops reading, its status tells why.
  child.stdin.on('error', () => undefined).end(input.map((line) => `${line}\n`).join(''));
  try {
    yield* child.stdout as AsyncIterable<Buffer>;
    const status = await ended;
    if (codeOf(status) === 'ENOENT') throw new InputError('git is not installed, or not on the PATH; install it');
    if (status instanceof Error) throw ioError('cannot run git', status);
    if (status !== 0) throw refusal(args, stderr);
  } finally {
    child.kill();
  }
}

export async function git(args: readonly string[], input?: readonly string[]): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of streamGit(args, input)) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

export async function gitLines(args: readonly string[], input?: readonly string[]): Promise<string[]> {
  return (await git(args, input)).split('\n').filter(Boolean);
}

/** The lines of git's answer, or none if it refuses. */
export async function askGit(args: readonly string[]): Promise<string[]> {
  try {
    return await gitLines(args);
  } catch (error) {
    if (error instanceof GitError) return [];
    throw error;
  }
}
