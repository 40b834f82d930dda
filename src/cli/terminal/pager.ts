// Chooses a pager as git does, starts the pager, and writes our output to it.
import type { ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { InputError, quote } from '../../base/errors.js';
import { MIB } from '../../base/memory.js';
import { childProcess, findProgram, IS_WINDOWS } from '../../base/programs.js';
import { handleSignals } from '../../base/signals.js';
import type { Config } from '../../git/config.js';
import { tryToWrite, writeToStream, type Chunks } from './output.js';
import { isTerminal, localeIsLegacy } from './screen.js';

/**
 * The flags for less: quit if the text fits on one screen (F), show colours (R), do not wrap long lines (S), and leave
 * the text on the screen after quitting (X).
 */
const LESS_FLAGS = '-FRSX';
/** The exit statuses with which sh reports that it could not run a command (126) or find it (127). */
const NOT_FOUND = new Set([126, 127]);
/**
 * The exit statuses and signals that mean that the user quit the pager. A shell reports SIGINT as status 130 and
 * SIGPIPE as 141.
 */
const QUIT_STATUSES = new Set<number | string>([0, 'SIGINT', 'SIGPIPE', 130, 141]);
/**
 * The number of bytes of paged output that we keep, so that we can write them to stdout if the pager turns out not to
 * exist. This is more than a pipe can buffer, so once this much has been written, a pager must really be reading.
 */
const REPLAY_BYTES = 4 * MIB;

/**
 * The name of the environment variable that lists the pager commands that we have started, one on each line. If a pager
 * is a script that runs us again, the list stops us from starting that script in an endless loop.
 */
const STARTED_PAGERS = 'GITHISTORIAN_PAGERS';

/**
 * How to set up the pager.
 *
 * - `fitted`: for our own drawings. Long lines are not wrapped.
 * - `folded`: for a graph beside git's text in pager mode. Long lines are wrapped as they would be for git alone.
 * - `unchanged`: for git's output without a graph. The pager is set up exactly as git would set it up.
 */
export type PagerStyle = 'fitted' | 'folded' | 'unchanged';

function startedPagers(): string[] {
  return process.env[STARTED_PAGERS]?.split('\n') ?? [];
}

/** Whether we are running inside a pager that another instance of this program has started. */
export function isStartedByUs(): boolean {
  return startedPagers().length > 0;
}

/**
 * Returns the pager command that git would use, or undefined if the output should not be paged. A pager that is this
 * program is skipped. If `obeysPagerHistorian` is true, as it is for `git historian`, the git setting
 * `pager.historian=false` turns paging off.
 */
export function choosePager(config: Config, obeysPagerHistorian: boolean): string | undefined {
  if (!isTerminal() || (obeysPagerHistorian && config.isFalse('pager.historian'))) return undefined;
  const { GIT_PAGER, PAGER } = process.env;
  const isOurs = (command: string): boolean =>
    /\bgithistorian-filter\b/.test(command) || startedPagers().includes(command);
  const pager = [GIT_PAGER, config.get('core.pager'), PAGER, 'less']
    .map((command) => command?.trim())
    .find((command) => command !== undefined && !isOurs(command));
  return pager === '' || pager === 'cat' ? undefined : pager;
}

function pagerEnvironment(pager: string, style: PagerStyle): NodeJS.ProcessEnv {
  const env = { LV: '-c', LESS: 'FRX', ...process.env, [STARTED_PAGERS]: [...startedPagers(), pager].join('\n') };
  if (style === 'unchanged') return env;
  // If no locale is set, less shows non-ASCII characters as hex bytes, unless `LESSCHARSET` says that they are UTF-8.
  const charset = localeIsLegacy() || process.env.LESSCHARDEF ? {} : { LESSCHARSET: 'utf-8' };
  // The user's `LESS` flags come after ours, so that they can override ours.
  const flags = `${style === 'fitted' ? LESS_FLAGS : '-R'} ${style === 'fitted' ? (process.env.LESS ?? '') : env.LESS}`;
  return { ...charset, ...env, LESS: flags.trim() };
}

/**
 * Writes chunks to the pager until there are no more or the pager exits. Returns the chunks taken so far, up to
 * `REPLAY_BYTES`, so that the caller can put them back if the pager turns out not to exist.
 */
async function writeToPager(
  chunks: Chunks,
  input: Writable,
  ended: Promise<unknown>,
): Promise<Parameters<Chunks['putBack']>[0]> {
  const taken: Parameters<Chunks['putBack']>[0] = [];
  let wake = (): void => undefined;
  void ended.then(() => {
    wake();
  });
  for (let bytes = 0; ;) {
    // Wait for either the next chunk or the pager's exit, because the user may quit while git is producing nothing.
    const next = chunks.next();
    const chunk = await new Promise<Uint8Array | 'quit' | undefined>((resolve, reject) => {
      wake = resolve.bind(undefined, 'quit');
      next.then(resolve, reject);
      if (input.destroyed) wake();
    });
    if (chunk === 'quit') return [...taken, next];
    if (chunk === undefined) return taken;
    bytes += chunk.length;
    if (bytes < REPLAY_BYTES || taken.length === 0) taken.push(Buffer.from(chunk));
    if (!(await tryToWrite(() => writeToStream(chunk, input)))) return taken;
  }
}

/** Returns the path of sh. Git for Windows does not put its sh on the `PATH`, so we also look next to git's folder. */
function findShell(): string | undefined {
  if (!IS_WINDOWS) return '/bin/sh';
  const git = findProgram('git');
  return findProgram('sh') ?? (git && join(git, '..', '..', 'bin', 'sh.exe'));
}

/**
 * Returns the program and arguments that start the pager, or an empty array if it cannot be started. As in git, the
 * command is run by a shell, unless it is just a program name and arguments with no special shell characters.
 */
function commandOf(pager: string): string[] {
  const [name = pager, ...args] = pager.split(/ +/);
  const isPlain = !/[|&;<>()$`\\"'*?[#~=%\t\n]/.test(pager);
  const program = name.includes('/') ? name : findProgram(name);
  if (isPlain && program !== undefined) return [program, ...args];
  const shell = findShell();
  // Without the trap, Ctrl-C would end the shell while the pager still holds the terminal.
  return shell === undefined || (isPlain && args.length === 0) ? [] : [shell, '-c', `trap : INT; ${pager}`];
}

/** Kills the pager. `child` may be a shell that started the pager, so its child processes are killed too. */
function stop(child: ChildProcess): void {
  const pkill = findProgram('pkill');
  if (pkill !== undefined) childProcess().spawnSync(pkill, ['-P', String(child.pid)], { stdio: 'ignore' });
  child.kill();
}

/**
 * Shows the chunks in a pager, and returns true once the user has quit the pager. If the pager could not be run,
 * returns false and puts the output back into `chunks`, so that the caller can write the output to stdout. Throws if
 * the pager fails and `style` is `'fitted'`. If `chunks` is `'standard input'`, the pager reads our standard input
 * directly.
 */
export async function page(
  chunks: Chunks | 'standard input',
  pager: string,
  style: PagerStyle = 'fitted',
): Promise<boolean> {
  const [program, ...args] = commandOf(pager);
  if (program === undefined) return false;
  const child = childProcess().spawn(program, args, {
    env: pagerEnvironment(pager, style),
    stdio: [chunks === 'standard input' ? 'inherit' : 'pipe', 'inherit', 'inherit'],
  });
  const ended = new Promise<number | string | undefined>((resolve) => {
    child.on('error', resolve.bind(undefined, undefined)).on('close', (status, signal) => {
      resolve(status ?? signal!);
    });
  });
  // We ignore Ctrl-C and leave it to the pager. If we exited first, the user's shell would show its prompt while the
  // pager still controlled the terminal.
  const signals = new Set<NodeJS.Signals>();
  const releaseSignals = handleSignals((signal) => {
    signals.add(signal);
    if (signal === 'SIGINT') return 'go on';
    stop(child);
    return 'end';
  });
  // If drawing fails part-way, we wait for the pager to exit before throwing, so the user can read the earlier rows.
  const taken = await (
    child.pid === undefined || chunks === 'standard input'
      ? Promise.resolve([])
      : writeToPager(chunks, child.stdin!, ended)
  ).finally(async () => {
    child.stdin?.on('error', () => undefined).end();
    await ended;
    releaseSignals();
  });

  const status = await ended;
  if (status === undefined || NOT_FOUND.has(status as number)) {
    if (chunks !== 'standard input') chunks.putBack(taken);
    return false;
  }
  // `less -K` quits on Ctrl-C with status 2, so any status is fine after a SIGINT. git ignores its pager's status, so
  // we also ignore the status when we are showing git's text.
  if (QUIT_STATUSES.has(status) || signals.has('SIGINT') || style !== 'fitted') return true;
  throw new InputError(
    `the pager ${quote(pager)} ended with status ${status}; fix GIT_PAGER or core.pager, or use --no-pager`,
  );
}
