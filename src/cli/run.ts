import { messageOf } from '../base/errors.js';
import { load } from '../base/load.js';
import { IS_WINDOWS } from '../base/programs.js';
import { explainDeletedFolder, exitStatusOf } from '../base/system-errors.js';
import { counted } from '../base/wording.js';
import { gitWarnings, stopGit } from '../git/run.js';
import type { LayoutSummary } from '../index.js';
import { showLiterally } from '../render/words/control-characters.js';
import { TargetError } from '../select/names/source.js';
import type { Command } from './command.js';
import { parseArguments, type Arguments } from './options/arguments.js';
import { COMPLETE, completions, completionScript } from './options/completion.js';
import { helpText } from './options/help.js';
import { readPreferences } from './options/preferences.js';
import { makeRequest } from './options/request.js';
import { writeFully } from './terminal/blocking.js';
import { Chunks, writeToStdout } from './terminal/output.js';
import { page } from './terminal/pager.js';
import { isatty, releaseTerminal } from './terminal/tty.js';

/** One line on stderr. It may quote anyone's text, so nothing in it can act on the terminal. */
function say(command: Command, message: string): void {
  const line = `${command.name}: ${showLiterally(message)}\n`;
  try {
    // A Windows console takes UTF-8 only through Node's stream.
    if (IS_WINDOWS && isatty(2)) process.stderr.write(line);
    else writeFully(2, Buffer.from(line));
  } catch {
    // With stderr gone too, the status is all that is left to say.
  }
}

function report({ commits, placeholders, pins, lanes, namedEdges }: LayoutSummary): string {
  const width = lanes === undefined ? '' : `${counted(lanes, 'lane')}, ${counted(namedEdges, 'named edge')}, `;
  const time = `${Math.round(performance.now())} ms`;
  return `${counted(commits, 'commit')}, ${counted(placeholders, 'placeholder')}, ${width}${time}; targets found: ${pins.join(', ') || 'none'}`;
}

async function drawArguments(command: Command, given: Arguments): Promise<void> {
  const warnings: string[] = [];
  const warn = (message: string): number => warnings.push(message);
  const said = new Set<string>();
  const sayWarnings = (): void => {
    for (const message of [...warnings, ...gitWarnings()]) {
      if (!said.has(message)) say(command, `warning: ${message}`);
      said.add(message);
    }
  };
  const preferences = readPreferences(given.settings, warn);
  const session = await command.open(warn);
  const args = session.interpret(given);
  try {
    const request = makeRequest(command.runsGit, args, preferences, session.config, warn);
    const drawing = await session.draw(request);
    const chunks = await Chunks.start(drawing.chunks);
    // Only now, so that a refusal is the one thing said. A stream's later warnings wait until the pager has gone.
    sayWarnings();
    if (request.pager === undefined || !(await page(chunks, request.pager))) await writeToStdout(chunks);
    sayWarnings();
    if (request.settings.verbose) say(command, report(drawing.summary()));
  } catch (error) {
    const where =
      error instanceof TargetError && args.targets.length === 0 && preferences.targets.get(error.target ?? '');
    if (where) error.message = `${where}: ${error.message}`;
    throw error;
  }
}

async function print(text: string): Promise<void> {
  await writeToStdout(await Chunks.start([Buffer.from(text)]));
}

async function dispatch(command: Command, argv: readonly string[]): Promise<void> {
  if (argv[0] === COMPLETE) return print(await completions(command, argv.slice(1)));
  const args = parseArguments(argv, command.runsGit ? 'launcher' : 'filter');
  const { help, version, completion } = args.settings;
  if (help) return print(await helpText(command));
  if (version) return print(`${(load('githistorian-filter/package.json') as { version: string }).version}\n`);
  return completion ? print(await completionScript(command)) : drawArguments(command, args);
}

/** Runs a command, and exits with its status. Every failure ends as one line on stderr. */
export async function run(command: Command): Promise<void> {
  try {
    await dispatch(command, process.argv.slice(2));
  } catch (error) {
    say(command, messageOf(explainDeletedFolder(error)));
    process.exitCode = exitStatusOf(error);
  }
  stopGit();
  releaseTerminal();
  // All is written. Left to end by itself, Node would first take a large heap apart.
  process.exit();
}
