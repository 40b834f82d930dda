import { readFileSync } from 'node:fs';
import t from 'tap';
import { commitsOf, filter, launcher, refuses } from '../../support/command.js';
import { busyHistory } from '../../support/histories.js';
import { picture } from '../../support/picture.js';
import { Repository, smallRepository } from '../../support/repository.js';

const busy = Repository.of(busyHistory(300));
busy.git('tag', 'v1', 'main~5');
const traced = busy.git('rev-list', '-1', '--no-merges', '--skip=150', 'main').trim();
const repository = smallRepository();
const subjects = (where, ...args) => launcher(['-p', '%s', ...args], { cwd: where.path });

t.test('each view is what the filter makes of the whole log', async (t) => {
  const input = busy.git('log', '--all', '--format=%H %P%d%x09%s');
  const views = ['--overview', `--trace ${traced}`, '--fold main', '--grep 7$ main'];
  const others = ['--to json', '-n 4 -V', 'topic0 ^main~20', '--highlight v1 --color --max-lanes 3'];
  for (const line of views.flatMap((view) => others.map((more) => `${view} ${more}`))) {
    const [ours, theirs] = [subjects(busy, ...line.split(' ')), filter(line.split(' '), { input })];
    t.match(theirs.stdout, /commit \d/);
    // The filter cannot know about upstreams, uncommitted changes or copies, so remove those fields before comparing.
    const stateless = (text) => text.replace(/^"summary":.*\n|,"branches":\[.*?\]|,"uncommitted":\d+/gm, '');
    t.same([ours.status, stateless(ours.stdout)], [0, stateless(theirs.stdout)], line);
  }
});

t.test('a view keeps the boundary', async (t) => {
  for (const view of ['--fold', '--grep=hotfix', '--overview']) {
    t.equal(subjects(repository, 'v1..main', '--boundary', view).stdout, '• hotfix\n• - merge topic\n', view);
  }
});

t.test('an overview reads the graph from rev-list, and text only for its rows', async (t) => {
  const env = { GIT_TRACE: `${busy.path}/.git/trace` };
  t.match(
    launcher(['--overview', '--stat', '--no-copies'], { cwd: busy.path, env }).stdout,
    /\[\d+ ahead, \d+ behind\]/,
  );
  t.match(
    readFileSync(env.GIT_TRACE, 'utf8')
      .match(/ git (log|rev-list) .*/g)
      .sort(),
    {
      length: 3,
      0: / git log .*--no-walk=unsorted.* --stat /,
      1: / git rev-list --count /,
      2: / git rev-list --parents /,
    },
  );
});

t.test("git's filters select the commits, and the graph connects them", async (t) => {
  t.equal(
    subjects(repository, 'main', '--no-merges').stdout,
    picture`
    •   hotfix [+1 commit]
    ├←• topic work
    • │ main work
    •→┘ base
  `,
  );
  t.equal(subjects(repository, '--grep=base', '--grep=develop').stdout, '• develop work [+3 commits]\n• base\n');
  t.equal(subjects(repository, '--grep=work', '-n1').stdout, '• develop work [+2 commits]\n• […]\n');

  const renamed = smallRepository();
  renamed.git('mv', 'shared', 'moved');
  renamed.git('commit', '--quiet', '-m', 'move it');
  t.same(
    commitsOf(renamed, '-p', '%s', '--follow', 'moved').map(({ text, parents }) => [text, parents.length]),
    [
      ['move it', 1],
      ['develop work', 2],
      ['topic work', 1],
      ['base', 0],
    ],
  );
  for (const args of [
    ['--author=Test', '--merges'],
    ['-S', '1'],
    ['--grep=1', '--invert-grep'],
  ]) {
    const { stdout } = subjects(busy, ...args);
    t.notMatch(stdout, '…', `${args}`);
    t.equal(stdout.match(/[•○]/g)?.length ?? 0, busy.git('log', '--format=%H', '-s', ...args).split('\n').length - 1);
  }
});

t.test('in a shallow clone a count is a lower bound', async (t) => {
  const clone = repository.clone('--depth=2', '--no-single-branch');
  t.match(subjects(clone, '--overview', 'develop').stdout, /┊ at least 4 commits\n• \[…\]\n$/);
});

t.test('conflicting options give an error that names them', async (t) => {
  const mistakes = {
    '--overview --fold': /--fold cannot be combined with --overview/,
    '--overview --author=x': /'--author=x' cannot be combined with --overview, which selects/,
    '--trace v1 shared': /'shared' cannot be combined with --trace, which selects/,
    '--fold --no-merges': /--no-merges cannot be combined with --fold/,
    '--stream --author=x': /'--author=x' cannot be combined with --stream, because it needs the whole log/,
    '--stream --overview': /--overview cannot be combined with --stream/,
    '--trace nothing': /unknown target 'nothing'/,
  };
  for (const [line, message] of Object.entries(mistakes)) {
    refuses(t, subjects(repository, ...line.split(' ')), 2, message);
  }
  refuses(t, subjects(repository, '--grep=['), 1, /git log failed: .*'\['/);
  t.match(subjects(repository, '--grep=nothing'), { status: 0, stdout: /^$/, stderr: /no commit matches/ });
});
