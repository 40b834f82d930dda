import type { Command } from '../command.js';
import { flagsOf, program } from './help.js';
import { gitOptionNames } from './spellings.js';

/** The argument with which yargs' completion script calls back. */
export const COMPLETE = '--get-yargs-completions';

/** A ref may be called `$(command)`, which bash would run while it completes. */
const SAFE_IN_A_SHELL = /^[\w./@+,%=\u00c0-\uffff-]+$/;

/** git's own completion for bash calls a function of this name for `git historian`. */
function gitHook(name: string): string {
  return `_git_historian() {
    local IFS=$'\\n'
    COMPREPLY=($(${name} ${COMPLETE} "\${COMP_WORDS[@]:0:COMP_CWORD+1}"))
    compopt +o nospace 2>/dev/null
    return 0
}
`;
}

export async function completionScript(command: Command): Promise<string> {
  let script = '';
  await program(command)
    .completion('script')
    .parse(['script'], {}, (_error, _argv, output) => {
      script = output;
    });
  return `${script}\n${command.runsGit && !script.includes('compdef') ? gitHook(command.name) : ''}`;
}

/** What could follow the words typed so far, a line each. */
export async function completions(command: Command, words: readonly string[]): Promise<string> {
  const argv = program(command);
  // yargs would offer a letter as `--a`, so it is told only of the long names.
  for (const { names, value, help, isOn } of flagsOf(command)) {
    for (const name of [...names.filter((one) => one.length > 1), ...(isOn ? [`no-${names[0]}`] : [])]) {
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
