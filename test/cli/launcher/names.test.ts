import t from 'tap';
import { commitsOf, filter, launcher, refuses, shell, LAUNCHER } from '../../support/command.js';
import { RECOMMENDED, smallRepository, tempFolder } from '../../support/repository.js';

const repository = smallRepository();
const cwd = repository.path;
const ids = (where, ...args) =>
  commitsOf(where, ...args)
    .map(({ id }) => id)
    .sort();
const subjects = (where, ...args) => launcher(['-p', '%s', ...args], { cwd: where.path }).stdout;

/** Creates a commit on top of `parent`, and points `ref` at it. */
function refAhead(where, ref, parent, subject) {
  where.git('update-ref', ref, where.git('commit-tree', '-p', parent, '-m', subject, `${parent}^{tree}`).trim());
}

t.test('a revision is whatever git rev-list takes', async (t) => {
  const described = repository.git('describe', 'main').trim();
  const revisions = [
    ':/topic w',
    ':/^main.*k',
    'v1^{tag}',
    'v1^{}~1',
    'main^{/base}',
    'HEAD@{2023-11-14 22:25:00}',
    '@{-1}',
    described,
  ];
  for (const revision of [...revisions, 'main^{/t..ic w}', ':/hotfix..develop', ':/t..ic', 'v1^@', 'v1^-', '@~1']) {
    t.same(ids(repository, revision), Object.keys(repository.graph(revision, '--')).sort(), revision);
  }
  const input = repository.git('log', '--all', RECOMMENDED);
  for (const revision of ['v1^{tag}', described]) t.same(filter([revision], { input }).status, 0, revision);
  refuses(t, filter([':/topic'], { input }), 2, /a log cannot resolve ':\/topic'/);
  refuses(t, launcher(['@{u}'], { cwd }), 2, /no upstream configured for branch 'develop'; set one/);
  refuses(t, launcher(['HEAD:shared'], { cwd }), 2, /unknown target/);
});

t.test('both commands resolve a name alike', async (t) => {
  const input = repository.git('log', '--all', '--format=%H %P%d%x09%s');
  for (const line of ['^main', 'refs/heads/d* tags/v*', 'main -n1 topic', '-o graph.svg main', 'heads/main']) {
    const [ours, theirs] = [launcher(['-p', '%s', ...line.split(' ')], { cwd }), filter(line.split(' '), { input })];
    t.same([ours.status, ours.stdout === ''], [0, line === '^main']);
    t.same([ours.stdout, ours.stderr.replace(/^\S+/, '')], [theirs.stdout, theirs.stderr.replace(/^\S+/, '')], line);
  }
  t.match(launcher(['^main'], { cwd }).stderr, /every target is excluded/);
  t.match(launcher(['main', 'topic', '-n1'], { cwd }).stderr, /-n leaves out topic altogether.*--overview/);
  t.match(launcher(['-o', 'graph.svg'], { cwd }).stderr, /-o orders branches.*to write a file, use >/);
});

t.test('a branch includes its upstream and its namesakes on origin and upstream, except in a range', async (t) => {
  const team = smallRepository();
  for (const remote of ['alice', 'team/al', 'origin']) {
    team.git('remote', 'add', remote, 'nowhere');
    refAhead(team, `refs/remotes/${remote}/main`, 'main', `by ${remote}`);
  }
  t.same(subjects(team, 'main').match(/by \S+/g), ['by origin']);
  team.git('branch', '--set-upstream-to=team/al/main', 'main');
  t.same(subjects(team, 'main').match(/by \S+/g), ['by team/al', 'by origin']);
  t.equal(subjects(team, 'develop..main', '--no-placeholders'), '• hotfix\n');
  team.git('branch', '--set-upstream-to=origin/main', 'topic');
  t.notMatch(subjects(team, 'topic'), 'by origin', 'a topic that follows main is not main');
  refAhead(team, 'refs/remotes/team/al/only', 'main', 'only theirs');
  t.match(subjects(team, '-x', 'only'), 'only theirs');
});

t.test('a ref that git does not decorate still gets its column, and its label when it is named', async (t) => {
  const hidden = smallRepository();
  const before = subjects(hidden, '-a');
  t.match(before, 'hotfix');
  hidden.git('config', 'log.excludeDecoration', 'refs/heads/');
  t.equal(subjects(hidden, '-a'), before);
  refAhead(hidden, 'refs/changes/01/1/1', 'main', 'in review');
  t.match(commitsOf(hidden, 'refs/changes/01/1/1', '-p', '%d'), [
    { refs: ['refs/changes/01/1/1'], text: ' (refs/changes/01/1/1)' },
    { refs: { length: 0 }, text: /^$/ },
    { refs: ['v1'], text: ' (tag: v1)' },
  ]);
});

t.test('an argument that names a file and no ref is a path, and so is a deleted file after --', async (t) => {
  const files = smallRepository();
  files.commit('add notes', 'notes.md');
  files.commit('add a file called topic', 'topic');
  files.git('rm', '--quiet', 'notes.md');
  files.commit('drop notes', 'other');
  t.equal(subjects(files, 'shared'), '• develop work\n• topic work\n• base\n');
  t.equal(subjects(files, 'main', 'sh*'), '• topic work\n• base\n');
  t.equal(subjects(files, 'topic'), '• topic work\n• base\n', 'a ref wins');
  t.equal(subjects(files, '--', 'topic'), '• add a file called topic\n');
  t.equal(subjects(files, '--', 'notes.md'), '• drop notes\n• add notes\n');
  t.equal(subjects(files, '--', 'main~1..main'), '• hotfix\n• […]\n', 'a revision after -- is still one');
  t.match(launcher(['--', 'nowhere'], { cwd: files.path }), {
    status: 0,
    stderr: /no commit in the selection touches 'nowhere'/,
  });
});

t.test("git log's options work directly, and ours mean the same after --", async (t) => {
  const same = (a, b) => {
    const [first, second] = [a, b].map((line) => subjects(repository, ...line.split(' ')));
    t.same([first, first.includes('•')], [second, true], a);
  };
  for (const option of ['--first-parent', '--date-order', '-n 2', '-2', '--reverse', '--boundary -n1']) {
    same(`develop main -- ${option}`, `develop main ${option}`);
    t.not(subjects(repository, 'develop', 'main', ...option.split(' ')), subjects(repository, 'develop', 'main'));
  }
  for (const option of [
    '--since=2023-11-14T22:22',
    '--author Test --no-merges',
    '--stat',
    '-S 1',
    '--invert-grep --grep -n --merges',
    '--tags=v*',
  ]) {
    same(option, `-- ${option}`);
    t.not(subjects(repository, ...option.split(' ')), subjects(repository));
  }
  same('--max-count 2', '-n2');
  t.match(
    launcher(['--oneline', '--graph', '--decorate', '--all'], { cwd }).stdout,
    /\(HEAD -> develop\) develop work\n/,
  );
  refuses(t, launcher(['--no-mergs'], { cwd }), 2, /did you mean --no-merges\?/);
  refuses(t, launcher(['--frist-parent'], { cwd }), 2, /did you mean --first-parent\?/);
  refuses(t, launcher(['--author'], { cwd }), 2, /needs a value/);
  refuses(t, launcher(['-p'], { cwd }), 2, /use --patch to show patches/);
  refuses(t, launcher(['--', '--output=made'], { cwd }), 2, /--output=made would change/);
  refuses(t, filter(['--stat']), 2, /unknown option '--stat'/);
});

t.test("git's own advice gets through, and a deleted folder is reported", async (t) => {
  const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' };
  refuses(t, launcher([], { cwd, env }), 1, /dubious ownership.*git config --global --add safe\.directory/);
  refuses(t, launcher([], { env: { LANGUAGE: 'de', LC_ALL: 'de_DE.UTF-8' } }), 1, /this is not a git repository/);
  refuses(t, shell(`rmdir "$PWD"; ${LAUNCHER}`, { cwd: tempFolder() }), 1, /the current folder no longer exists/);
});
