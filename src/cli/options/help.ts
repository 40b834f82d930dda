import type { Argv } from 'yargs';
import { load } from '../../base/load.js';
import { ARROW_LEFT, ARROW_RIGHT, BULLET, charsetOf, DOTTED, HOLLOW_BULLET } from '../../render/text/charsets.js';
import type { Command } from '../command.js';
import { localeIsLegacy, screenColumns } from '../terminal/screen.js';
import { dashed, FLAG_LIST, type Flag } from './flags.js';

const HELP_WIDTH = { usual: 80, max: 100 };

/** Creates a yargs instance that has no built-in options and never exits the process. */
export function createYargs(command: Command): Argv {
  const argv = (load('yargs') as () => Argv)().scriptName(command.name).detectLocale(false).exitProcess(false);
  return argv.help(false).version(false).parserConfiguration({ 'camel-case-expansion': false });
}

export function flagsOf({ runsGit }: Command): Flag[] {
  return FLAG_LIST.map(([, flag]) => flag).filter(
    ({ filterOnly, launcherOnly }) => !(runsGit ? filterOnly : launcherOnly),
  );
}

/** Explains the signs of the graph, in the characters that this locale gets by default. The README has the same lines. */
function legend(): string {
  const { glyphs, placeholder, toParent, toChild } = charsetOf(localeIsLegacy() ? 'ascii' : 'unicode');
  const entries = [
    [glyphs[BULLET]!, 'A commit. Its parents are below it.'],
    [`${glyphs[ARROW_LEFT]!} ${glyphs[ARROW_RIGHT]!}`, 'A merge or a fork. The arrow points from parent to child.'],
    [glyphs[DOTTED]!, 'Commits that are hidden. The row says how many.'],
    [placeholder, 'A parent that is not shown, so the history goes on.'],
    [glyphs[HOLLOW_BULLET]!, 'A commit with a line that is too long or too crowded to draw.'],
    [`${toParent}id`, `The parent that such a line leads to. ${toChild}id names the child.`],
  ] as const;
  return entries.map(([sign, meaning]) => `  ${sign.padEnd(6)}${meaning}`).join('\n');
}

/**
 * Returns the text of `--help`. If yargs knew the options' types, it would print `[string]` or `[boolean]` after each
 * option. So we declare no types, and show a value by making it part of the name, as in `limit N`.
 */
export async function helpText(command: Command): Promise<string> {
  const argv = createYargs(command)
    .usage(command.usage)
    .wrap(Math.min(screenColumns() ?? HELP_WIDTH.usual, HELP_WIDTH.max));
  for (const { group, names, value, argument, help, isOnByDefault } of flagsOf(command)) {
    const [name, ...aliases] = names;
    const others = aliases.filter((alias) => alias.length > 1).map(dashed);
    const choices = typeof value === 'string' ? '' : `: ${value.join(', ')}`;
    argv.option(`${isOnByDefault ? 'no-' : ''}${name}${argument ? ` ${argument}` : ''}`, {
      group,
      alias: aliases.filter((alias) => alias.length === 1),
      describe: help + choices + (others.length > 0 ? ` (also ${others.join(', ')})` : ''),
    });
  }
  // We append the examples ourselves, because yargs would wrap a long command onto a second line.
  const examples = command.examples.map(([line, purpose]) => `  # ${purpose}\n  ${line}`);
  const sections = [
    await argv.getHelp(),
    'Any option can be undone with --no-NAME.',
    `Examples:\n${examples.join('\n\n')}`,
    `Legend:\n${legend()}`,
  ];
  return `${sections.join('\n\n')}\n`;
}
