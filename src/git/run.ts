// Runs git as a child process. A failure becomes a `GitError`, and git's warnings are collected to be printed later.
import type { ChildProcess, ChildProcessByStdio } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import { InputError } from '../base/errors.js';
import { childProcess, findProgram, IS_WINDOWS } from '../base/programs.js';
import { deliverSignals, handleSignals } from '../base/signals.js';
import { codeOf, ioError } from '../base/system-errors.js';
import { decodeLeniently } from '../input/bytes/utf8.js';
import { hasTrait } from './log/options.js';

/** Describes one run of git. The arguments go to git directly, without a shell. */
export interface Call {
  readonly args: readonly string[];
  /** The lines to write to git's standard input. */
  readonly input?: readonly string[];
  /**
   * A stream to pipe to git's standard input, in place of `input`. It is for a git that keeps running and answers
   * requests as they come.
   */
  readonly inputStream?: Readable;
  /** Changes to our own environment for this run. A variable whose value is `undefined` is unset. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /**
   * True if the terminal's Ctrl-C must not reach git, which then starts in its own process group. This is for a git
   * that runs while a pager is open, where the user presses Ctrl-C to cancel a search and not to stop git.
   */
  readonly ignoresCtrlC?: boolean;
  /** True if git's warnings should be discarded instead of shown to the user. */
  readonly isQuiet?: boolean;
}

/** Thrown when git ran but exited with an error status. */
export class GitError extends InputError {
  constructor(
    command: string,
    /** git's error message, joined into one line. It is empty if git printed none. */
    readonly reason: string,
  ) {
    super(
      /not a git repository/i.test(reason)
        ? 'this is not a git repository; run this inside one'
        : `git ${command} failed: ${reason || 'it printed no error message'}`,
    );
  }
}

/**
 * Environment variables that make git print its errors and warnings in English, so that we can recognise them. They are
 * for commands whose output we only parse. Text that is shown to the user keeps the user's locale.
 */
export const IN_ENGLISH = { LC_ALL: 'C', LANGUAGE: 'C' };
/**
 * Environment variables that stop a partial clone from fetching missing objects. Older versions of git do not know
 * `GIT_NO_LAZY_FETCH`, so we also forbid every transport protocol.
 */
export const OFFLINE = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '' };

const MAX_REASON_LENGTH = 1000;
const MAX_STDERR_LENGTH = 64 * 1024;
/** Matches the lines that `GIT_TRACE` adds to git's standard error. They are not part of an error message. */
const TRACE_LINE = /^\d\d:\d\d:\d\d\.\d+ |^trace: /;

type GitProcess = ChildProcessByStdio<Writable | null, Readable, Readable>;

const running = new Set<ChildProcess>();
const warnings = new Set<string>();
let program: string | undefined;
let hasFailed = false;
/**
 * The function that removes our signal handler, which kills the running git processes. Undefined while no git is
 * running.
 */
let releaseSignals: (() => void) | undefined;

function gitProgram(): string {
  program ??= findProgram('git');
  if (program === undefined) throw new InputError('git is not installed, or not on the PATH; install it');
  return program;
}

function spawnOptions({ env }: Call): { env: NodeJS.ProcessEnv; windowsHide: true } {
  // Without `GIT_FLUSH=0`, git flushes its output to a pipe after every commit, which is slow.
  return { env: { ...process.env, GIT_FLUSH: '0', ...env }, windowsHide: true };
}

function stdinOf({ input = [] }: Call): string {
  return input.map((line) => `${line}\n`).join('');
}

/**
 * Joins the lines of git's standard error into a one-line message. The message starts at the first `fatal:` or `error:`
 * line, and includes any advice below it, such as how to set `safe.directory`. If no line has such a prefix, as when
 * git speaks another language, all the lines are used.
 */
function reasonIn(lines: readonly string[]): string {
  const first = lines.findIndex((line) => /^(?:fatal|error): /.test(line));
  let reason = '';
  for (const line of lines.slice(Math.max(first, 0))) {
    if (reason !== '') reason += /[:.]$/.test(reason) ? ' ' : '; ';
    reason += line.replace(/^(?:fatal|error): /, '');
  }
  return reason.slice(0, MAX_REASON_LENGTH);
}

/**
 * Collects the warnings of a git that has finished, and throws if it failed. `outcome` is git's exit status, the name
 * of the signal that killed it, or the error that prevented it from starting.
 */
function checkOutcome({ args, isQuiet }: Call, outcome: number | string | Error, stderr: string): void {
  if (outcome instanceof Error) throw ioError('cannot run git', outcome);
  const command = args[args[0] === '-c' ? 2 : 0]!;
  if (typeof outcome === 'string') throw new InputError(`git ${command} was killed by ${outcome}; run this again`);
  const lines = stderr.split('\n').map((line) => line.trim());
  const others: string[] = [];
  for (const line of lines) {
    const isWarning = line.startsWith('warning: ');
    if (isWarning && !isQuiet) warnings.add(`git: ${line.slice('warning: '.length)}`);
    if (!isWarning && line !== '' && !TRACE_LINE.test(line)) others.push(line);
  }
  if (outcome === 0 || (outcome <= 3 && args.some((arg) => hasTrait(arg, 'setsExitStatus')))) return;
  hasFailed = true;
  throw new GitError(command, reasonIn(others));
}

/**
 * Starts a git process with `spawn`, and adds it to the set of running ones. If a signal ends this program, every
 * process in that set is killed first. The handler is installed before git starts, because a signal that arrived in
 * between would leave git running.
 */
function tracked<Child extends ChildProcess>(spawn: () => Child): Child {
  releaseSignals ??= handleSignals(() => {
    for (const other of running) other.kill();
    return 'end';
  });
  const child = spawn();
  running.add(child);
  return child;
}

/**
 * Kills a git process if it is still running, and stops tracking it. When no git is left, our signal handler is
 * removed, so that a signal ends the program at once, even during a long layout.
 */
function stop(child: ChildProcess): void {
  running.delete(child);
  child.kill();
  if (running.size > 0) return;
  releaseSignals?.();
  releaseSignals = undefined;
}

/**
 * Runs git and yields its output in chunks. git starts immediately, before the first chunk is requested. If the caller
 * stops iterating early, git is killed.
 */
export function streamGit(call: Call): AsyncGenerator<Buffer> {
  // On Windows, git already has a hidden console of its own, so Ctrl-C does not reach it.
  const detached = call.ignoresCtrlC === true && !IS_WINDOWS;
  const path = gitProgram();
  // A pipe costs half a millisecond, so git gets one for its input only if there is any.
  const stdin = (call.inputStream ?? call.input?.length) ? 'pipe' : 'ignore';
  const child = tracked(
    () =>
      childProcess().spawn(path, call.args, {
        ...spawnOptions(call),
        detached,
        stdio: [stdin, 'pipe', 'pipe'],
      }) as GitProcess,
  );
  let stderr = '';
  const ended = new Promise<number | string | Error>((resolve) => {
    child.on('error', resolve).on('close', (status, signal) => {
      resolve(status ?? signal!);
    });
  });
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr = (stderr + text).slice(-MAX_STDERR_LENGTH)));
  // Ignore write errors: if git stops reading its input, its exit status reports the cause.
  child.stdin?.on('error', () => undefined);
  if (call.inputStream) call.inputStream.pipe(child.stdin!);
  else child.stdin?.end(stdinOf(call));
  // Node discards the output of a child that exits while its stream has no listener, so add a listener now.
  child.stdout.on('readable', () => undefined);
  return (async function* output(): AsyncGenerator<Buffer> {
    try {
      yield* child.stdout as AsyncIterable<Buffer>;
      checkOutcome(call, await ended, stderr);
    } finally {
      await deliverSignals();
      stop(child);
    }
  })();
}

/** Kills every git process that `streamGit` started and that is still running. */
export function stopGit(): void {
  for (const child of running) stop(child);
}

/** Whether any git has exited with an error status so far. */
export function hasGitFailed(): boolean {
  return hasFailed;
}

/** Returns the warnings that git has printed so far, without duplicates. */
export function gitWarnings(): string[] {
  return [...warnings];
}

/** Runs git, with its messages in English, and returns its whole standard output as bytes. */
export async function gitBytes(call: Call): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of streamGit({ ...call, env: { ...IN_ENGLISH, ...call.env } })) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Runs git, with its messages in English, and returns its whole standard output. */
export async function runGit(call: Call): Promise<string> {
  return decodeLeniently(await gitBytes(call));
}

/** Shorthand for `runGit` when the call has only arguments: `await git('config', '--list')`. */
export async function git(...args: string[]): Promise<string> {
  return runGit({ args });
}

export function linesOf(output: string): string[] {
  return output.split('\n').filter(Boolean);
}

/**
 * Runs git synchronously, and returns the non-empty lines of its output. This is for code that cannot await, such as
 * the resolution of target names.
 */
export function gitLinesSync(args: readonly string[], input?: readonly string[], env?: Call['env']): string[] {
  const call = { args, input, env: { ...IN_ENGLISH, ...env } };
  const { error, status, signal, stdout, stderr } = childProcess().spawnSync(gitProgram(), args, {
    ...spawnOptions(call),
    input: stdinOf(call),
    maxBuffer: Infinity,
  });
  // EPIPE only means that git exited before reading all its input. The exit status says whether that was an error.
  const failure = codeOf(error) === 'EPIPE' ? undefined : error;
  checkOutcome(call, failure ?? status ?? signal!, String(stderr));
  return linesOf(decodeLeniently(stdout));
}

/** Makes a `catch` handler that returns `fallback` for a `GitError`, and rethrows any other error. */
export function onGitError<Fallback>(fallback: Fallback): (error: unknown) => Fallback {
  return (error) => {
    if (error instanceof GitError) return fallback;
    throw error;
  };
}
