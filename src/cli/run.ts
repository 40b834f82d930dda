// The main program of both commands: parse the arguments, read the preferences, draw, and write or page the output.
import { messageOf } from '../base/errors.js';
import { load } from '../base/load.js';
import { IS_WINDOWS } from '../base/programs.js';
import { explainDeletedFolder, exitStatusOf } from '../base/system-errors.js';
import { counted } from '../base/wording.js';
import { gitWarnings, stopGit } from '../git/run.js';
import { explainOldGit } from '../git/version.js';
import type { LayoutSummary } from '../index.js';
import type { Verdict } from '../select/view/wording/summary.js';
import { showLiterally } from '../render/words/control-characters.js';
import { TargetError } from '../select/names/source.js';
import type { Command, Session } from './command.js';
import { parseArguments, type Arguments } from './options/arguments.js';
import { COMPLETION_OPTION, completions, completionScript } from './options/completion.js';
import { helpText } from './options/help.js';
import { readPreferences } from './options/preferences.js';
import { makeRequest } from './options/request.js';
import { writeFully } from './terminal/blocking.js';
import { Chunks, writeToStdout } from './terminal/output.js';
import { page } from './terminal/pager.js';
import { isatty, releaseTerminal } from './terminal/tty.js';

/** The exit status under `--exit-code` for each answer. 1 and 2 are taken by errors. */
const EXIT_STATUSES = { yes: 0, no: 3, unknown: 4 } satisfies Record<Verdict, number>;

/**
 * Prints an error, warning or report as one line on stderr. The message may quote untrusted text, such as a commit
 * subject, so control characters are made visible instead of being sent to the terminal.
 */
function printMessage(command: Command, message: string): void {
  const line = `${command.name}: ${showLiterally(message)}\n`;
  try {
    // A Windows console shows UTF-8 correctly only if it is written through `process.stderr`.
    if (IS_WINDOWS && isatty(2)) process.stderr.write(line);
    else writeFully(2, Buffer.from(line));
  } catch {
    // stderr cannot be written, so only the exit status can report a failure.
  }
}

/** Formats the line that `--verbose` prints. */
function formatSummary({ commits, placeholders, pins, lanes, namedEdges }: LayoutSummary): string {
  const width = lanes === undefined ? '' : `${counted(lanes, 'lane')}, ${counted(namedEdges, 'named edge')}, `;
  const time = `${Math.round(performance.now())} ms`;
  const rows = `${counted(commits, 'commit')}, ${counted(placeholders, 'placeholder')}`;
  return `${rows}, ${width}${time}; targets found: ${pins.join(', ') || 'none'}`;
}

/** The session of a command, with the warnings that have come up so far. */
interface Opening {
  readonly session: Promise<Session>;
  readonly warnings: string[];
}

function startOpening(command: Command): Opening {
  const warnings: string[] = [];
  const session = command.open((message) => warnings.push(message));
  // An error is reported when the session is needed, so that a mistake in the arguments comes first.
  session.catch(() => undefined);
  return { session, warnings };
}

async function drawAndWrite(command: Command, given: Arguments, opening = startOpening(command)): Promise<void> {
  const { warnings } = opening;
  const warn = (message: string): number => warnings.push(message);
  const printed = new Set<string>();
  const printWarnings = (): void => {
    for (const message of [...warnings, ...gitWarnings()]) {
      if (!printed.has(message)) printMessage(command, `warning: ${message}`);
      printed.add(message);
    }
  };
  const preferences = readPreferences(given.settings, warn);
  const session = await opening.session;
  const args = session.interpret(given);
  try {
    const request = makeRequest(command.runsGit, args, preferences, session.config, warn);
    const drawing = await session.draw(request);
    if (request.hasExitCode) process.exitCode = EXIT_STATUSES[drawing.verdict ?? 'unknown'];
    const chunks = await Chunks.start(drawing.chunks);
    // Warnings are held until the first chunk is ready, so that a run that fails early prints only its error.
    // Warnings that arise later, while streaming, are held until the pager has exited.
    printWarnings();
    if (request.pager === undefined || !(await page(chunks, request.pager))) await writeToStdout(chunks);
    printWarnings();
    if (request.settings.verbose) printMessage(command, formatSummary(drawing.summary()));
  } catch (error) {
    // If a bad target came from a preferences file, start the message with that file's name and line number.
    const where =
      error instanceof TargetError && args.targets.length === 0 && preferences.targets.get(error.target ?? '');
    if (where) error.message = `${where}: ${error.message}`;
    throw error;
  }
}

async function print(text: string): Promise<void> {
  await writeToStdout(await Chunks.start([Buffer.from(text)]));
}

async function argumentsFor(command: Command, argv: readonly string[]): Promise<Arguments> {
  try {
    return parseArguments(argv, command.runsGit ? 'launcher' : 'filter');
  } catch (error) {
    await command.passThroughIfPager?.();
    throw error;
  }
}

async function dispatch(command: Command, argv: readonly string[]): Promise<void> {
  if (argv[0] === COMPLETION_OPTION) return print(await completions(command, argv.slice(1)));
  // The launcher nearly always needs the repository, so git looks at it while we parse the arguments.
  const opening = command.runsGit ? startOpening(command) : undefined;
  const args = await argumentsFor(command, argv);
  const { help, version, completion } = args.settings;
  if (help) return print(await helpText(command));
  if (version) return print(`${(load('githistorian-filter/package.json') as { version: string }).version}\n`);
  if (completion) return print(await completionScript(command));
  if (!(await command.runAsPager?.(args))) await drawAndWrite(command, args, opening);
}

/**
 * Runs a command and exits the process. Any error is printed as one line on stderr. The exit status is 0 for success, 2
 * for a usage error, and 1 for any other error. `--exit-code` adds the statuses 3 and 4.
 */
export async function run(command: Command): Promise<void> {
  try {
    await dispatch(command, process.argv.slice(2));
  } catch (error) {
    printMessage(command, messageOf(explainDeletedFolder(await explainOldGit(error))));
    process.exitCode = exitStatusOf(error);
  }
  stopGit();
  releaseTerminal();
  // All output has been written. Exiting explicitly saves the time that Node would spend freeing a large heap.
  process.exit();
}
