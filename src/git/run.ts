import type { ChildProcess } from 'node:child_process';
import { InputError } from '../base/errors.js';
import { childProcess, findProgram, IS_WINDOWS } from '../base/programs.js';
import { codeOf, ioError } from '../base/system-errors.js';
import { decodeLeniently } from '../input/bytes/utf8.js';
import { hasTrait } from './log/options.js';

/** One run of git. It gets no shell. */
export interface Call {
  readonly args: readonly string[];
  /** For its standard input, a line each. */
  readonly input?: readonly string[];
  /** A variable that is undefined here is unset. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** It runs beside a pager, whose user presses Ctrl-C to end a search, and not to end git. */
  readonly outlivesInterrupt?: boolean;
  /** Its caller says in its own words what git would warn of. */
  readonly isQuiet?: boolean;
}

/** git ran, and refused. */
export class GitError extends InputError {
  constructor(
    command: string,
    /** git's complaint, as one line. It may be empty. */
    readonly reason: string,
  ) {
    super(
      /not a git repository/i.test(reason)
        ? 'this is not a git repository; run this inside one'
        : `git ${command} failed: ${reason || 'it gave no reason'}`,
    );
  }
}

/** For a call that only asks: its refusals and warnings come in English, to be recognised. */
export const IN_ENGLISH = { LC_ALL: 'C', LANGUAGE: 'C' };
/** A partial clone fetches nothing. Older versions of git know only the second variable. */
export const OFFLINE = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '' };

const LONGEST_REASON = 1000;
const LONGEST_STDERR = 64 * 1024;
const TRACE_LINE = /^\d\d:\d\d:\d\d\.\d+ |^trace: /;

const running = new Set<ChildProcess>();
const warnings = new Set<string>();
let program: string | undefined;

function gitProgram(): string {
  program ??= findProgram('git');
  if (program === undefined) throw new InputError('git is not installed, or not on the PATH; install it');
  return program;
}

function spawnOptions({ env }: Call): { env: NodeJS.ProcessEnv; windowsHide: true } {
  // Left alone, git flushes a pipe after every commit.
  return { env: { ...process.env, GIT_FLUSH: '0', ...env }, windowsHide: true };
}

function inputOf({ input = [] }: Call): string {
  return input.map((line) => `${line}\n`).join('');
}

/** git's errors and the advice below them, such as that on `safe.directory`. In another language, all that it said. */
function reasonIn(lines: readonly string[]): string {
  const first = lines.findIndex((line) => /^(?:fatal|error): /.test(line));
  let reason = '';
  for (const line of lines.slice(Math.max(first, 0))) {
    if (reason !== '') reason += /[:.]$/.test(reason) ? ' ' : '; ';
    reason += line.replace(/^(?:fatal|error): /, '');
  }
  return reason.slice(0, LONGEST_REASON);
}

/** Keeps git's warnings, and throws unless it succeeded. `end` is its status, its signal, or why it could not start. */
function check({ args, isQuiet }: Call, end: number | string | Error, stderr: string): void {
  if (end instanceof Error) throw ioError('cannot run git', end);
  const command = args[args[0] === '-c' ? 2 : 0]!;
  if (typeof end === 'string') throw new InputError(`git ${command} was ended by ${end}; run this again`);
  const lines = stderr.split('\n').map((line) => line.trim());
  const others: string[] = [];
  for (const line of lines) {
    const isWarning = line.startsWith('warning: ');
    if (isWarning && !isQuiet) warnings.add(`git: ${line.slice('warning: '.length)}`);
    if (!isWarning && line !== '' && !TRACE_LINE.test(line)) others.push(line);
  }
  if (end === 0 || (end <= 3 && args.some((arg) => hasTrait(arg, 'setsExitStatus')))) return;
  throw new GitError(command, reasonIn(others));
}

/** Starts git at once, and gives its output as it comes. */
export function streamGit(call: Call): AsyncGenerator<Buffer> {
  // On Windows, git has a hidden console of its own already.
  const detached = call.outlivesInterrupt === true && !IS_WINDOWS;
  const child = childProcess().spawn(gitProgram(), call.args, { ...spawnOptions(call), detached });
  running.add(child);
  let stderr = '';
  const ended = new Promise<number | string | Error>((resolve) => {
    child.on('error', resolve).on('close', (status, signal) => {
      resolve(status ?? signal!);
    });
  });
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr = (stderr + text).slice(-LONGEST_STDERR)));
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

/** All that git has warned of so far, each thing once. */
export function gitWarnings(): string[] {
  return [...warnings];
}

/** All of git's answer. */
export async function answerTo(call: Call): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of streamGit({ ...call, env: { ...IN_ENGLISH, ...call.env } })) chunks.push(chunk);
  return decodeLeniently(Buffer.concat(chunks));
}

export async function ask(...args: string[]): Promise<string> {
  return answerTo({ args });
}

export function linesOf(answer: string): string[] {
  return answer.split('\n').filter(Boolean);
}

/** The lines of git's answer, for questions that arise in the middle of other work. */
export function askNow(args: readonly string[], input?: readonly string[], env?: Call['env']): string[] {
  const call = { args, input, env: { ...IN_ENGLISH, ...env } };
  const { error, status, signal, stdout, stderr } = childProcess().spawnSync(gitProgram(), args, {
    ...spawnOptions(call),
    input: inputOf(call),
    maxBuffer: Infinity,
  });
  const failure = codeOf(error) === 'EPIPE' ? undefined : error;
  check(call, failure ?? status ?? signal!, String(stderr));
  return linesOf(decodeLeniently(stdout));
}

/** A handler that answers for git where it refuses, and passes any other failure on. */
export function ifRefused<Answer>(answer: Answer): (error: unknown) => Answer {
  return (error) => {
    if (error instanceof GitError) return answer;
    throw error;
  };
}
