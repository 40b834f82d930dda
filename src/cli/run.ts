import { messageOf } from '../base/errors.js';
import { load } from '../base/load.js';
import { explain, statusOf } from '../base/system-errors.js';
import { stopGit } from '../git/run.js';
import type { LayoutSummary } from '../index.js';
import { showLiterally } from '../render/words/visible.js';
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
import { releaseTerminal } from './terminal/tty.js';

/** One line on stderr. It may quote anyone's text, so nothing in it can act on the terminal. */
function say(command: Command, message: string): void {
  const line = showLiterally(message.replaceAll('\n', '^J'));
  try {
    writeFully(2, Buffer.from(`${command.name}: ${line}\n`));
  } catch {
    // With stderr gone too, the status is all that is left to say.
  }
}

function report({ commits, placeholders, pins, lanes, namedEdges }: LayoutSummary): string {
  const width = lanes === undefined ? '' : `${lanes} lanes, ${namedEdges} named edges, `;
  const time = `${Math.round(performance.now())} ms`;
  return `${commits} commits, ${placeholders} placeholders, ${width}${time}; targets found: ${pins.join(', ') || 'none'}`;
}

async function drawArguments(command: Command, given: Arguments): Promise<void> {
  const preferences = readPreferences(given.settings);
  const session = await command.open();
  const args = session.interpret(given);
  const warnings: string[] = [];
  const sayWarnings = (): void => {
    for (const message of warnings.splice(0)) say(command, `warning: ${message}`);
  };
  try {
    const request = makeRequest(command, args, preferences, session.config, (message) => warnings.push(message));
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
  const args = parseArguments(argv, command.runsGit);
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
    say(command, messageOf(explain(error)));
    process.exitCode = statusOf(error);
  }
  stopGit();
  releaseTerminal();
  // All is written. Left to end by itself, Node would first take a large heap apart.
  process.exit();
}
