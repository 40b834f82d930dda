import t from 'tap';
import { commitsOf, launcher } from '../../support/command.js';
import { picture } from '../../support/picture.js';
import { tempFolder } from '../../support/repository.js';
import { Team } from '../../support/team.js';

const origin = new Team();
origin.on('format', () => [origin.edit('a 5'), origin.edit('a 10')]);
origin.on('positions', () => origin.edit('b 5'));
origin.on('errors', () => origin.edit('b 10'), 'positions');
const clone = Object.assign(new Team(), { path: origin.clone().path, minutes: 100 });
for (const name of ['format', 'positions', 'errors']) clone.git('branch', '--quiet', name, `origin/${name}`);
const squash = origin.squash('format');
origin.git('branch', '-D', 'format');
origin.edit('a 20');
clone.git('fetch', '--quiet', '--prune');
clone.on('idea', () => clone.edit('a 30'));
const [review, loose] = ['review', 'loose'].map((name) => `${tempFolder()}/${name}`);
clone.git('worktree', 'add', '--quiet', review, 'idea');
clone.git('worktree', 'add', '--quiet', '--detach', loose, 'main');
clone.git('-C', loose, 'commit', '--quiet', '--allow-empty', '-m', 'on no branch');
clone.git('switch', '--quiet', 'errors');
clone.edit('b 15');
clone.write('a', 'dirty\n');
clone.write('untracked', '');

const notesOf = (...args) =>
  launcher(['--overview', '-p', '%s', ...args], { cwd: clone.path })
    .stdout.match(/\w.*\]$/gm)
    .sort()
    .join('\n') + '\n';

t.test('each tip notes what is left to do, after its ahead and behind counts in a pipe', async (t) => {
  t.equal(
    notesOf(),
    picture`
      edit a 10 [2 ahead, 2 behind] [landed as ${squash.slice(0, 7)}, gone]
      edit a 30 [1 ahead, 2 behind] [no upstream, in worktree review]
      edit b 15 [3 ahead, 2 behind] [2 on positions, 1 to push, 1 uncommitted]
      edit b 5 [1 ahead, 2 behind]
      on no branch [1 ahead, 2 behind] [in worktree loose]
      start [2 behind] [2 to pull]
    `,
  );
});

t.test('with a width, the summary says what is left to do, and the rows keep only short notes', async (t) => {
  t.equal(notesOf('--width=200'), `edit a 10 [landed as ${squash.slice(0, 7)}]\non no branch [in worktree loose]\n`);
  const { stdout } = launcher(['--overview', '--brief', '--width=200'], { cwd: clone.path });
  t.match(stdout, /^\* errors +3 +2 +\w+ {2}1 to push, 1 uncommitted, stacked on positions$/m);
  t.match(stdout, /^ {2}idea +1 +2 +\w+ {2}never pushed, in worktree review$/m);
  t.match(stdout, /^ {2}HEAD +1 +2 +\w+ {2}in worktree loose$/m);
  t.match(stdout, /^ {2}main +0 +2 +\w+ {2}2 to pull$/m);
  t.match(stdout, /^ {2}format +\w+ {2}landed as \w+, upstream gone$/m);
});

t.test('JSON has the same branch state', async (t) => {
  const commits = commitsOf(clone, '--overview');
  const tip = (name) => commits.find(({ refs }) => refs.includes(name));
  t.hasStrict(tip('errors'), {
    branches: [{ name: 'errors', upstream: 'origin/errors', toPush: 1, toPull: 0, gone: false, worktree: clone.path }],
    stackedOn: { name: 'positions', commits: 2 },
    uncommitted: 1,
  });
  t.strictSame(tip('format').branches, [{ name: 'format', upstream: 'origin/format', gone: true }]);
  t.strictSame(tip('idea').branches, [{ name: 'idea', gone: false, worktree: review }]);
  t.same(
    commits.flatMap(({ worktrees = [] }) => worktrees),
    [loose],
  );
  t.equal(JSON.parse(launcher(['--overview', '--to=json'], { cwd: clone.path }).stdout).base, 'origin/main');
});
