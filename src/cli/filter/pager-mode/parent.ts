// Finds out whether git started us as its pager, and for which command.
import { readFileSync, readlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { childProcess } from '../../../base/programs.js';
import { isTerminal } from '../../terminal/screen.js';
import { isatty } from '../../terminal/tty.js';

const SHELLS = /^-?(?:a|ba|da|k|z)?sh$/;
/** The options of git itself that take the next argument as their value. */
const TAKES_VALUE = new Set(['-C', '-c', '--git-dir', '--work-tree', '--namespace', '--config-env', '--attr-source']);
/**
 * The most shells that we allow between git and us. git may run its pager through a shell, and the pager may be a shell
 * script that runs us.
 */
const MAX_SHELLS = 2;

/** The git command whose output we are reading. `name` is undefined if its command line cannot be read. */
export interface PagedCommand {
  readonly name: string | undefined;
  readonly args: readonly string[];
}

interface Process {
  readonly parent: number;
  readonly argv: readonly string[];
}

const HAS_PROC = process.platform === 'linux';

function readProcess(pid: number): Process | undefined {
  try {
    if (HAS_PROC) {
      const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
      const argv = readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0').slice(0, -1);
      return { parent: Number(stat.slice(stat.lastIndexOf(')')).split(' ')[2]), argv };
    }
    // `ps` joins the arguments with spaces, so we wrongly split an argument that contains a space. That only makes us
    // more cautious about drawing.
    const line = childProcess().execFileSync('/bin/ps', ['-ww', '-o', 'ppid=,args=', '-p', String(pid)], {
      encoding: 'utf8',
    });
    const [parent, ...argv] = line.trim().split(/\s+/);
    return { parent: Number(parent), argv };
  } catch {
    return undefined;
  }
}

/**
 * Whether the git process `pid` has the same standard output as we do, which means that we are not its pager. git also
 * runs aliases, hooks and scripts, which may pipe a log into us, and git's own output then goes to our terminal. When
 * we are git's pager, git's output goes to us instead, or is closed because git has finished.
 */
function sharesOurOutput(pid: number): boolean {
  try {
    return readlinkSync(`/proc/${pid}/fd/1`) === readlinkSync('/proc/self/fd/1');
  } catch {
    return false;
  }
}

function commandOf(argv: readonly string[]): PagedCommand {
  let at = 1;
  while (argv[at]?.startsWith('-')) at += TAKES_VALUE.has(argv[at]!) ? 2 : 1;
  return { name: argv[at], args: argv.slice(at + 1) };
}

/** Returns the git command that started us as its pager, or undefined if git did not start us as its pager. */
export function pagedCommand(): PagedCommand | undefined {
  // git sets both variables for its pager, and starts a pager only on a terminal.
  const { GIT_EXEC_PATH, LESS } = process.env;
  if (GIT_EXEC_PATH === undefined || LESS === undefined || !isTerminal() || isatty(0)) return undefined;
  let pid = process.ppid;
  for (let shells = 0; shells <= MAX_SHELLS; shells++) {
    const found = readProcess(pid);
    if (!found) return { name: undefined, args: [] };
    const program = basename(found.argv[0] ?? '');
    if (program === 'git') return sharesOurOutput(pid) ? undefined : commandOf(found.argv);
    const pipesIntoUs = !HAS_PROC && /\|\s*\S*githistorian/.test(found.argv.join(' '));
    if (!SHELLS.test(program) || pipesIntoUs) return undefined;
    pid = found.parent;
  }
  return undefined;
}
