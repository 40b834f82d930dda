import type { Command } from '../command.js';
import { flagsOf, createYargs } from './help.js';
import { gitOptionNames } from './normalize.js';

/**
 * The option that asks our command for shell completions. The completion script passes it, followed by the words that
 * the user has typed so far.
 */
export const COMPLETION_OPTION = '--get-yargs-completions';

/**
 * Matches the ref names that are safe to offer as completions. git allows a ref called `$(command)`, and bash would run
 * that command while completing.
 */
const SAFE_IN_A_SHELL = /^[\w./@+,%=\u00c0-\uffff-]+$/;

/** Returns the bash function `_git_historian`, which git's own completion script calls to complete `git historian`. */
function gitCompletionFunction(name: string): string {
  return `_git_historian() {
    local IFS=$'\\n'
    COMPREPLY=($(${name} ${COMPLETION_OPTION} "\${COMP_WORDS[@]:0:COMP_CWORD+1}"))
    compopt +o nospace 2>/dev/null
    return 0
}
`;
}

/** Returns the script that `--completion` prints. yargs chooses between bash and zsh from the environment. */
export async function completionScript(command: Command): Promise<string> {
  let script = '';
  await createYargs(command)
    .completion('script')
    .parse(['script'], {}, (_error, _argv, output) => {
      script = output;
    });
  return `${script}\n${command.runsGit && !script.includes('compdef') ? gitCompletionFunction(command.name) : ''}`;
}

/**
 * Returns the shell completions for the last of `words`, the command line typed so far. They are options, an option's
 * values, or ref names, one on each line.
 */
export async function completions(command: Command, words: readonly string[]): Promise<string> {
  const argv = createYargs(command);
  // Only long names are registered, because yargs would offer the short option `-a` as `--a`.
  for (const { names, value, help, isOnByDefault } of flagsOf(command)) {
    for (const name of [...names.filter((one) => one.length > 1), ...(isOnByDefault ? [`no-${names[0]}`] : [])]) {
      const type =
        typeof value === 'string' ? ({ type: value === 'switch' ? 'boolean' : 'string' } as const) : { choices: value };
      argv.option(name, { ...type, describe: help });
    }
  }
  for (const name of command.runsGit ? gitOptionNames() : []) {
    argv.option(name, { type: 'boolean', describe: 'As in git log' });
  }

  const current = words.at(-1) ?? '';
  const known = await (argv.getCompletion(words) as Promise<string[]>);
  const wantsTarget = known.every((word) => word.startsWith('-')) && !current.startsWith('-');
  const offers = wantsTarget ? (await command.targetNames()).filter((name) => SAFE_IN_A_SHELL.test(name)) : known;
  return offers
    .filter((word) => word.startsWith(current))
    .map((word) => `${word}\n`)
    .join('');
}
