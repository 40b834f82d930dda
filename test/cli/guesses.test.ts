import t from 'tap';
import { filter, launcher, refuses } from '../support/command.js';
import { RECOMMENDED, smallRepository } from '../support/repository.js';

/** Returns a function for each command, which runs that command on the whole history of a repository. */
function commandsOn(repository) {
  const input = repository.git('log', '--all', RECOMMENDED);
  return [(...args) => launcher(args, { cwd: repository.path }), (...args) => filter(args, { input })];
}

const commands = commandsOn(smallRepository());

t.test('a guess at an option gets one short line that names the right option', async (t) => {
  for (const [guess, option] of [
    ['--merged', '--deletable'],
    ['--merged=main', '--deletable'],
    ['--delete', '--deletable'],
    ['--gone', '--overview'],
    ['--no-merged', '--overview'],
    ['--unmerged', '--overview'],
    ['--list', '--overview'],
    ['--no-contains', '--trace'],
    ['--stash', '--stashes'],
    ['stash', '--stashes'],
    ['stashes', '--stashes'],
  ]) {
    const results = commands.map((run) => run(guess));
    for (const result of results) {
      refuses(t, result, 2, `'${guess.split('=')[0]}'; `);
      t.same(result.stderr.split('; ')[1].match(/--[\w-]+/g), [option], guess);
    }
    t.ok(results[0].stderr.trimEnd().length <= 80, results[0].stderr);
  }
});

t.test('--cherry goes to git where it can, and leads to --copies in the filter', async (t) => {
  const [inLauncher, inFilter] = commands.map((run) => run('--cherry', 'main...develop'));
  t.match(inLauncher, { status: 0, stdout: /develop work/, stderr: /^$/ });
  refuses(t, inFilter, 2, '--copies');
});

t.test('the target stash still draws refs/stash, with a warning that suggests --stashes', async (t) => {
  const repository = smallRepository();
  repository.write('shared', 'unfinished\n');
  repository.git('stash', '--quiet');
  for (const run of commandsOn(repository)) {
    const [guessed, exact] = [run('stash'), run('refs/stash')];
    t.match(exact, { status: 0, stdout: /WIP on develop/, stderr: /^$/ });
    t.same([guessed.status, guessed.stdout], [0, exact.stdout]);
    t.match(guessed.stderr, /^[\w-]+: warning: 'stash' means refs\/stash; --stashes draws every stash\n$/);
  }
});

t.test('a branch that is called stash, or starts with that word, is drawn without a warning', async (t) => {
  for (const name of ['stash', 'stash-fix']) {
    const repository = smallRepository();
    repository.git('branch', name, 'topic');
    for (const run of commandsOn(repository)) t.match(run('stash'), { status: 0, stdout: /topic work/, stderr: /^$/ });
  }
});
