import type { ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { InputError, quote } from '../../base/errors.js';
import { MIB } from '../../base/memory.js';
import { childProcess, findProgram, IS_WINDOWS } from '../../base/programs.js';
import type { Config } from '../../git/config.js';
import { tryToWrite, writeToStream, type Chunks } from './output.js';
import { isTerminal, localeIsLegacy } from './screen.js';
import { handleSignals } from './signals.js';

/** Quit if it fits one screen, keep colours, do not fold lines, and leave the text on the screen. */
const LESS_FLAGS = '-FRSX';
/** What sh ends with when it cannot find or run a command. */
const NOT_FOUND = new Set([126, 127]);
/** The ways in which a pager ends when its user has had enough. */
const QUIT = new Set<number | string>([0, 'SIGINT', 'SIGPIPE', 130, 141]);
/** More than a pipe holds. A pager that has taken this much has been found. */
const REPLAY_BYTES = 4 * MIB;

/** The pager that git would use, or undefined for none. */
export function choosePager(config: Config, obeysOwnKey: boolean): string | undefined {
  if (!isTerminal() || (obeysOwnKey && config.isFalse('pager.historian'))) return undefined;
  const { GIT_PAGER, PAGER } = process.env;
  const pager = (GIT_PAGER ?? config.get('core.pager') ?? PAGER ?? 'less').trim();
  return pager === '' || pager === 'cat' ? undefined : pager;
}

function pagerEnvironment(): NodeJS.ProcessEnv {
  const { env } = process;
  // With no locale, less would show each byte of a bullet in hex. The user's own flags come after ours, and so can undo them.
  const charset = localeIsLegacy() || env.LESSCHARDEF ? {} : { LESSCHARSET: 'utf-8' };
  return { LV: '-c', ...charset, ...env, LESS: `${LESS_FLAGS} ${env.LESS ?? ''}`.trim() };
}

/** Writes until the chunks or the pager end. Gives what to put back if the pager turns out not to exist. */
async function feed(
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
    // git may be silent for long, and the user may quit meanwhile.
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

/** git for Windows keeps its sh off the `PATH`, in a folder beside that of its own program. */
function findShell(): string | undefined {
  if (!IS_WINDOWS) return '/bin/sh';
  const git = findProgram('git');
  return findProgram('sh') ?? (git && join(git, '..', '..', 'bin', 'sh.exe'));
}

/** The program and its arguments. As in git, a command is the shell's, unless it is just a program and plain words. */
function commandOf(pager: string): string[] {
  const [name = pager, ...args] = pager.split(/ +/);
  const isPlain = !/[|&;<>()$`\\"'*?[#~=%\t\n]/.test(pager);
  const program = name.includes('/') ? name : findProgram(name);
  if (isPlain && program !== undefined) return [program, ...args];
  const shell = findShell();
  // Without the trap, Ctrl-C would end the shell while the pager still holds the terminal.
  return shell === undefined || (isPlain && args.length === 0) ? [] : [shell, '-c', `trap : INT; ${pager}`];
}

/** Ends a pager, which may be the child of a shell. */
function stop(child: ChildProcess): void {
  const pkill = findProgram('pkill');
  if (pkill !== undefined) childProcess().spawnSync(pkill, ['-P', String(child.pid)], { stdio: 'ignore' });
  child.kill();
}

/** Shows the chunks in a pager, and waits until it ends. Returns false, with the chunks put back, if it could not be run. */
export async function page(chunks: Chunks, pager: string): Promise<boolean> {
  const [program, ...args] = commandOf(pager);
  if (program === undefined) return false;
  const child = childProcess().spawn(program, args, { env: pagerEnvironment(), stdio: ['pipe', 'inherit', 'inherit'] });
  const ended = new Promise<number | string | undefined>((resolve) => {
    child.on('error', resolve.bind(undefined, undefined)).on('close', (status, signal) => {
      resolve(status ?? signal!);
    });
  });
  // Ctrl-C is the pager's to handle: leaving before it would give the shell a terminal that the pager still holds.
  const releaseSignals = handleSignals((signal) => {
    if (signal === 'SIGINT') return 'go on';
    stop(child);
    return 'end';
  });
  // If the drawing fails half-way, its error waits until the rows before it have been read.
  const taken = await (child.pid === undefined ? Promise.resolve([]) : feed(chunks, child.stdin, ended)).finally(
    async () => {
      child.stdin.on('error', () => undefined).end();
      await ended;
      releaseSignals();
    },
  );

  const status = await ended;
  if (status === undefined || NOT_FOUND.has(status as number)) {
    chunks.putBack(taken);
    return false;
  }
  if (QUIT.has(status)) return true;
  throw new InputError(
    `the pager ${quote(pager)} ended with status ${status}; mend GIT_PAGER or core.pager, or use --no-pager`,
  );
}
