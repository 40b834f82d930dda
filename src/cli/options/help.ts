import type { Argv, Options } from 'yargs';
import { load } from '../../base/load.js';
import type { Command } from '../command.js';
import { FLAG_LIST, type Flag } from './flags.js';

/** The argument with which yargs' completion script calls back. */
export const COMPLETE = '--get-yargs-completions';

const WIDEST_HELP = 100;

function describe({ group, names, value, help }: Flag): Options {
  const shared = { group, alias: names.slice(1), describe: help };
  if (typeof value !== 'string') return { ...shared, choices: value };
  return { ...shared, type: value === 'switch' ? 'boolean' : value === 'count' ? 'number' : 'string' };
}

function program(command: Command): Argv {
  const yargs = load('yargs') as () => Argv;
  const argv = yargs().scriptName(command.name).detectLocale(false).exitProcess(false).help(false).version(false);
  argv.parserConfiguration({ 'camel-case-expansion': false });
  argv.usage(command.usage).wrap(Math.min(process.stdout.columns || WIDEST_HELP, WIDEST_HELP));
  for (const [, flag] of FLAG_LIST) {
    if (!flag.filterOnly || !command.runsGit) argv.option(flag.names[0], describe(flag));
  }
  // Each on lines of its own, since yargs would fold a long command in two.
  const examples = command.examples.map(([line, purpose]) => `  # ${purpose}\n  ${line}`);
  return argv.epilogue(`Examples:\n${examples.join('\n\n')}\n\nAny option can be undone with --no-NAME.`);
}

export async function helpText(command: Command): Promise<string> {
  return `${await program(command).getHelp()}\n`;
}

export function printCompletionScript(command: Command): void {
  program(command).showCompletionScript();
}

/** What could follow the words typed so far, a line each. */
export async function completions(command: Command, words: readonly string[]): Promise<string> {
  const current = words.at(-1) ?? '';
  const known = await (program(command).getCompletion(words) as Promise<string[]>);
  const wantsTarget = known.every((word) => word.startsWith('-')) && !current.startsWith('-');
  const targets = wantsTarget ? (await command.targetNames()).filter((name) => name.startsWith(current)) : [];
  return [...known, ...targets].map((word) => `${word}\n`).join('');
}
