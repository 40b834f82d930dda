import { readFileSync, symlinkSync } from 'node:fs';
import t from 'tap';
import { filter, LAUNCHER, launcher, refuses, shell } from '../../support/command.js';
import { picture, plain } from '../../support/picture.js';
import { ENV, Repository, smallRepository, tempFolder } from '../../support/repository.js';

const repository = smallRepository();
const cwd = repository.path;
repository.git('update-ref', 'refs/remotes/fork/main', 'main~1');
repository.git('remote', 'add', 'fork', 'nowhere');
const subjects = (line, where = cwd) => launcher(['-p', '%s', ...line.split(' ').filter(Boolean)], { cwd: where });

t.test('with no target it shows HEAD: id, refs, subject, age and author', async (t) => {
  const { stdout } = launcher([], { cwd });
  t.match(stdout, /^• +\w{7} \(HEAD -> develop\) develop work \(\d+ years.* ago, Test\)\n/);
  t.notMatch(stdout, /hotfix|\x1b/);
  const colored = launcher(['--color'], { cwd }).stdout;
  t.match(colored, /\x1b\[33m\w{7}/);
  t.equal(plain(colored), stdout);
});

t.test('git runs it as `git historian`', async (t) => {
  const bin = tempFolder();
  symlinkSync(LAUNCHER, `${bin}/git-historian`);
  t.equal(
    shell('git historian main develop -p %s', { cwd, env: { PATH: `${bin}:${ENV.PATH}` } }).stdout,
    picture`
    •   hotfix
    │ • develop work
    •→┘ merge topic
    ├←• topic work
    • │ main work
    •→┘ base
  `,
  );
});

t.test('it draws what the filter draws from the whole log', async (t) => {
  const input = repository.git('log', '--all', '--decorate=full', '--format=%H %P%d%x09%s');
  const lines = [
    ...[
      'develop main',
      'dev ma',
      'top* v1',
      '-a',
      '-r',
      '-t topic',
      '-a -o topic',
      '-a -n 3',
      '-a -n 0',
      'main~1^2 develop',
      'main^!',
    ],
    ...[
      'main..develop',
      'main ^topic --boundary',
      'main...develop --left-right --boundary',
      'main --first-parent',
      'main --first-parent --boundary',
    ],
    ...[
      '-a --map -V',
      'develop --highlight main --color',
      'main --highlight topic..develop --color',
      '-a --layout git',
      '-a --layout git -n 4',
      '-a --layout git -M',
    ],
  ];
  for (const line of lines) {
    const expected = filter(line.split(' '), { input });
    t.equal(expected.stdout === '', line.endsWith('-n 0'), 'the filter draws something');
    t.same(subjects(line), expected, line);
  }
});

t.test('git resolves revisions such as @{-1}', async (t) => {
  t.equal(subjects('@{-1} -n1 --no-placeholders').stdout, '• hotfix\n');
});

t.test('arguments after -- go to git, and paths rewrite the parents', async (t) => {
  t.same(subjects('-- -- shared'), { status: 0, stdout: '• develop work\n• topic work\n• base\n', stderr: '' });
  t.equal(subjects('main develop -- shared').stdout, '  • develop work\n•→┘ topic work\n•   base\n');
  t.equal(subjects('--no-placeholders -- --all --grep=hotfix').stdout, '• hotfix [+4 commits]\n');
  t.match(launcher(['-n1', '--', '--stat'], { cwd }).stdout, /develop work.*\n[^]*shared \| 2/);
});

t.test('-n is passed to git', async (t) => {
  launcher(['-n', '2'], { cwd, env: { GIT_TRACE: `${cwd}/.git/trace` } });
  t.match(readFileSync(`${cwd}/.git/trace`, 'utf8'), /git log .*--max-count=2/);
});

t.test("the user's git configuration changes nothing", async (t) => {
  const configured = smallRepository();
  configured.git('mv', 'shared', 'renamed');
  configured.commit('naïve 修正');
  const drawings = () =>
    [['-a'], ['-p', '%s%d'], ['--', '--', 'renamed']].map((args) => launcher(args, { cwd: configured.path }));
  const before = [drawings(), subjects('develop main', configured.path)];
  const settings = {
    'log.showSignature': 'true',
    'i18n.logOutputEncoding': 'UTF-16',
    'format.pretty': 'raw',
    'log.abbrevCommit': 'true',
  };
  for (const setting of Object.entries(settings)) configured.git('config', ...setting);
  t.match(before[0], [{ stdout: /naïve/ }, { stdout: /naïve/ }, { stdout: /^• .*naïve/ }]);
  t.same(drawings(), before[0]);
  configured.git('config', 'log.excludeDecoration', 'refs/heads/*');
  t.same(subjects('develop main', configured.path), before[1]);
});

t.test('each error names its cause', async (t) => {
  refuses(t, launcher([], { cwd, env: { PATH: '' } }), 1, /git is not installed/);
  refuses(t, launcher([]), 1, /this is not a git repository/);
  refuses(t, launcher(['-a'], { cwd: new Repository().path }), 1, /has no commits yet/);
  refuses(t, subjects('mian'), 2, /unknown target 'mian'.*did you mean 'main'/);
  refuses(t, subjects('main~99'), 2, /'main~99' is not a revision/);
  refuses(t, subjects('-- --graph'), 2, /--graph would change/);
  refuses(t, subjects('-- --nonsense'), 1, /git log failed: unrecognized argument: --nonsense/);
  refuses(t, subjects('--input file'), 2, /use githistorian-filter/);

  const orphan = smallRepository();
  orphan.git('switch', '--quiet', '--orphan', 'fresh');
  refuses(t, subjects('', orphan.path), 1, /the current branch has no commits yet/);
  t.match(subjects('-a', orphan.path), { status: 0, stdout: /hotfix/ });
});

t.test('completion offers the refs', async (t) => {
  t.match(launcher(['--get-yargs-completions', 'githistorian', 'dev'], { cwd }).stdout, /^develop$/m);
});
