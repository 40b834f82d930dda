import { TargetError } from '../history/refs.js';
import { layOut, type Layout, type LogRecord, type Options } from '../index.js';
import { messageOf, type Warn } from '../base/errors.js';
import { load } from '../base/load.js';
import { showLiterally } from '../render/visible.js';
import { renderInPlace } from '../library/draw.js';
import { parseArguments } from './options/arguments.js';
import { writeFully } from './terminal/blocking.js';
import type { Command, Job, Request } from './command.js';
import { statusOf } from '../base/system-errors.js';
import { COMPLETE, completions, helpText, printCompletionScript } from './options/help.js';
import { writeToStdout } from './terminal/output.js';
import { page } from './terminal/pager.js';
import { readPreferences } from './options/preferences.js';
import { prettyTexts } from '../git/texts.js';
import { makeRequest } from './options/request.js';
import { isTerminal } from './terminal/defaults.js';

/** One line on stderr. It may quote anyone's text, so nothing in it can act on the terminal. */
function say(command: Command, message: string): void {
  const line = showLiterally(message.replaceAll('\n', '^J'));
  try {
    writeFully(2, Buffer.from(`${command.name}: ${line}\n`));
  } catch {
    // With stderr gone too, the status is all that is left to say.
  }
}

function bringsText({ text = '', idFirst }: LogRecord): boolean {
  return idFirst ? text.trimEnd().includes('\n') : text.trim() !== '';
}

async function fetchTexts(format: string, layout: Layout, job: Job, warn: Warn): Promise<Options['texts']> {
  const skipped = new Set(job.prettyIsFallback ? job.history.records.filter(bringsText).map(({ id }) => id) : []);
  const ids = [...layout.rows()].filter(({ id, placeholder }) => !placeholder && !skipped.has(id)).map(({ id }) => id);
  try {
    return await prettyTexts(ids, format, job.options.color ?? false);
  } catch (error) {
    if (!job.prettyIsFallback) throw error;
    warn(`showing ids in place of the preferences' ${messageOf(error)}`);
    return undefined;
  }
}

function report(layout: Layout): string {
  const { commits, placeholders, pins, lanes, namedEdges } = layout.summary();
  const width = lanes === undefined ? '' : `${lanes} lanes, ${namedEdges} named edges, `;
  const time = `${Math.round(performance.now())} ms`;
  return `${commits} commits, ${placeholders} placeholders, ${width}${time}; targets found: ${pins.join(', ') || 'none'}`;
}

async function drawRequest(command: Command, request: Request, warnings: string[]): Promise<void> {
  const { pretty, pager = true, to = 'text', verbose } = request.settings;
  const job = await command.read(request);
  const layout = layOut(job.history, job.options);
  const texts =
    pretty === undefined ? undefined : await fetchTexts(pretty, layout, job, (message) => warnings.push(message));
  const chunks = (): Iterable<Uint8Array> => renderInPlace(layout, { ...job.options, texts });

  // Only now, so that a refusal is the one thing said.
  for (const message of warnings) say(command, `warning: ${message}`);
  const paged = pager && to === 'text' && isTerminal() && (await page(chunks()));
  if (!paged) await writeToStdout(chunks());
  if (verbose) say(command, report(layout));
}

async function print(text: string): Promise<void> {
  await writeToStdout([Buffer.from(text)]);
}

async function dispatch(command: Command, argv: readonly string[]): Promise<void> {
  if (argv[0] === COMPLETE) return print(await completions(command, argv.slice(1)));
  const args = parseArguments(argv);
  if (args.settings.help) return print(await helpText(command));
  if (args.settings.version) {
    return print(`${(load('githistorian-filter/package.json') as { version: string }).version}\n`);
  }
  if (args.settings.completion) {
    printCompletionScript(command);
    return;
  }

  const preferences = readPreferences(args.settings);
  const warnings: string[] = [];
  try {
    await drawRequest(
      command,
      makeRequest(command, args, preferences, (message) => warnings.push(message)),
      warnings,
    );
  } catch (error) {
    if (error instanceof TargetError && args.targets.length === 0) {
      const where = preferences.targets.get(error.target ?? '');
      if (where) error.message = `${where}: ${error.message}`;
    }
    throw error;
  }
}

/** Runs a command, and exits with its status. Every failure ends as one line on stderr. */
export async function run(command: Command): Promise<void> {
  try {
    await dispatch(command, process.argv.slice(2));
  } catch (error) {
    say(command, messageOf(error));
    process.exitCode = statusOf(error);
  }
  // All is written. Left to end by itself, Node would first take a large heap apart.
  process.exit();
}
