import type { Argv } from 'yargs';
import { load } from '../../base/load.js';
import type { Command } from '../command.js';
import { screenColumns } from '../terminal/screen.js';
import { dashed, FLAG_LIST, type Flag } from './flags.js';

const HELP_WIDTH = { usual: 80, most: 100 };

export function program(command: Command): Argv {
  const argv = (load('yargs') as () => Argv)().scriptName(command.name).detectLocale(false).exitProcess(false);
  return argv.help(false).version(false).parserConfiguration({ 'camel-case-expansion': false });
}

export function flagsOf({ runsGit }: Command): Flag[] {
  return FLAG_LIST.map(([, flag]) => flag).filter(({ filterOnly }) => !filterOnly || !runsGit);
}

/** yargs would list each option's type, so it is told of none, and gets the value as part of the name. */
export async function helpText(command: Command): Promise<string> {
  const argv = program(command)
    .usage(command.usage)
    .wrap(Math.min(screenColumns() ?? HELP_WIDTH.usual, HELP_WIDTH.most));
  for (const { group, names, value, argument, help, isOn } of flagsOf(command)) {
    const [name, ...aliases] = names;
    const others = aliases.filter((alias) => alias.length > 1).map(dashed);
    const choices = typeof value === 'string' ? '' : `: ${value.join(', ')}`;
    argv.option(`${isOn ? 'no-' : ''}${name}${argument ? ` ${argument}` : ''}`, {
      group,
      alias: aliases.filter((alias) => alias.length === 1),
      describe: help + choices + (others.length > 0 ? ` (also ${others.join(', ')})` : ''),
    });
  }
  // These come after yargs has had its say, since it would fold a long command in two.
  const examples = command.examples.map(([line, purpose]) => `  # ${purpose}\n  ${line}`);
  return `${await argv.getHelp()}\n\nExamples:\n${examples.join('\n\n')}\n\nAny option can be undone with --no-NAME.\n`;
}
