// Which commits are drawn when the answer depends on the order of arguments, on git's configuration or on equal dates.
import assert from 'node:assert/strict';
import t from 'tap';
import { commitsOf, launcher, refuses } from '../../support/command.js';
import { Repository, smallRepository } from '../../support/repository.js';

const repository = smallRepository();
repository.git('mv', 'shared', 'renamed');
repository.git('commit', '--quiet', '-m', 'rename it');

function checkAgainstGit(t, line) {
  const args = line.split(' ');
  const expected = repository.git('log', '--format=%H', ...args.filter((arg) => arg !== '--')).match(/\w+/g);
  assert.ok(expected, line);
  t.same(
    commitsOf(repository, ...args)
      .map(({ id }) => id)
      .sort(),
    expected.sort(),
    line,
  );
}

t.test('a limit or an excluded commit cancels --no-walk only if it comes later, as in git', async (t) => {
  const cancelling = ['-n 3 main', '-3 main', '--max-count 3 main', 'topic..main', 'develop...main', 'main ^topic'];
  for (const words of [...cancelling, 'main --not topic', 'develop --not --tags', 'main develop']) {
    checkAgainstGit(t, `--no-walk ${words}`);
    checkAgainstGit(t, `${words} --no-walk`);
    checkAgainstGit(t, `-- --no-walk ${words}`);
  }
  for (const line of ['--no-walk -n 1 main', '--no-walk main -- -n3', '--no-walk -n3 main --no-walk=sorted']) {
    checkAgainstGit(t, line);
  }
});

t.test('log.follow follows a single path across renames', async (t) => {
  repository.git('config', 'log.follow', 'true');
  t.equal(commitsOf(repository, 'renamed').length, 4);
  const [other] = repository.git('ls-files', 'file*').split('\n');
  for (const line of ['renamed', '--no-follow renamed', `renamed ${other}`, '--grep=i renamed']) {
    checkAgainstGit(t, line);
  }
  const subjects = (...args) => launcher(['-p', '%s', 'renamed', ...args], { cwd: repository.path }).stdout;
  t.match(subjects('--layout=git'), /topic work/);
  for (const option of ['--fold', '--map', '--stream']) t.equal(subjects(option), '• rename it\n', option);
});

t.test('the error for a deleted path suggests --', async (t) => {
  const run = (...args) => launcher(args, { cwd: repository.path });
  refuses(t, run('shared'), 2, /unknown target 'shared'.*for a deleted file, put -- before its path/);
  t.match(run('--', 'shared'), { status: 0, stdout: /topic work/ });
  for (const args of [['main..shared'], ['--overview', 'shared'], ['--highlight=shared']]) {
    refuses(t, run(...args), 2, /^(?!.*deleted file).*unknown target 'shared'/);
  }
});

t.test('with equal dates, --fold -n keeps no commit ahead of its descendants', async (t) => {
  // `lower` and `middle` are on the first-parent line of `upper`, and `side` is merged into that line.
  const parents = [[], [0], [1], [0], [2, 3], [4], [5], [6], [7]];
  const names = { 1: ['lower'], 2: ['middle'], 3: ['side'], 8: ['upper'] };
  const history = parents.map((list, at) => ({ parents: list, branches: names[at] ?? [], files: { file: `${at}` } }));
  const { path } = Repository.of(history, String, () => 0);
  const fold = (line) => launcher(['--fold', '-p', '%s', ...line.split(' ')], { cwd: path }).stdout;
  for (const targets of [
    'lower upper',
    'lower middle upper',
    'side upper',
    '-a',
    '--branches',
    'lower upper -- file',
  ]) {
    t.equal(fold(`-n 3 ${targets}`), '• 8\n• 7\n• 6\n• […]\n', targets);
  }
  t.equal(fold('-n 1 lower middle'), '• 2\n• […]\n');
  t.equal(fold('-n 5 lower upper'), '• 8\n• 7\n• 6\n• 5\n• 4 [+1 commit]\n• […]\n');
});
