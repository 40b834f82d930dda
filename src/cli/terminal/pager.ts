import { childProcess, gitLines } from '../../git/run.js';
import { writeToStream } from './output.js';

/** Quit if it fits one screen, keep colours, do not fold lines, and leave the text on the screen. */
const LESS_FLAGS = '-FRSX';
/** What sh and cmd.exe end with when they cannot find or run a command. */
const NOT_FOUND = new Set([126, 127, 9009]);

/** The pager that git would use, or undefined for none. */
async function choosePager({ GIT_PAGER, PAGER }: NodeJS.ProcessEnv): Promise<string | undefined> {
  // An unset key and a missing git both mean that there is no such setting.
  const configured = async (): Promise<string | undefined> =>
    gitLines(['config', 'core.pager']).then(
      ([value = '']) => value,
      () => undefined,
    );
  const pager = (GIT_PAGER ?? (await configured()) ?? PAGER ?? 'less').trim();
  return pager === '' || pager === 'cat' ? undefined : pager;
}

/** Shows the chunks in the user's pager, and waits until it ends. Returns false if no pager could be run. */
export async function page(chunks: Iterable<Uint8Array>): Promise<boolean> {
  const pager = await choosePager(process.env);
  if (pager === undefined) return false;
  // As in git, only a command that needs a shell gets one.
  const shell = /[|&;<>()$`\\"'*?[#~=%]/.test(pager);
  const [command = pager, ...args] = shell ? [pager] : pager.split(/\s+/);
  // The user's own flags come after ours, and so can undo them.
  const env = { LV: '-c', ...process.env, LESS: `${LESS_FLAGS} ${process.env.LESS ?? ''}`.trim() };
  const child = childProcess().spawn(command, args, { shell, env, stdio: ['pipe', 'inherit', 'inherit'] });
  const ran = new Promise<boolean>((resolve) => {
    child.on('error', () => {
      resolve(false);
    });
    child.on('close', (status) => {
      resolve(!NOT_FOUND.has(status ?? 0));
    });
  });

  // Ctrl-C is the pager's to handle: leaving before it would give the shell a terminal that the pager still holds.
  process.on('SIGINT', () => undefined);
  if (child.pid !== undefined) await writeToStream(chunks, child.stdin);
  child.stdin.end();
  return ran;
}
