import { chmodSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import t from 'tap';
import { LAUNCHER, launcher, onTerminal, shell } from '../../support/command.js';
import { busyHistory, chain } from '../../support/histories.js';
import { plain } from '../../support/picture.js';
import { ENV, Repository, smallRepository, tempFolder } from '../../support/repository.js';

const bin = tempFolder();
symlinkSync(LAUNCHER, `${bin}/git-historian`);
const PATH = `${bin}:${ENV.PATH}`;
const long = Repository.of(chain(30_000).with(-1, { parents: [29_998], branches: ['main'] }));
const small = smallRepository();
const onScreen = (where, line, env = {}, columns = 80) =>
  onTerminal(line, { cwd: where.path, env: { PATH, ...env }, columns });

/**
 * Returns a `PATH` with a fake git. For `command`, the fake prints only 3,000 commits and then runs the shell code
 * `then`. Every other command goes to the real git.
 */
function pathWithFakeGit(then, command = 'log') {
  const folder = tempFolder();
  const git = shell('command -v git').stdout.trim();
  writeFileSync(
    `${folder}/git`,
    `#!/bin/sh\n[ "$1" = ${command} ] || exec ${git} "$@"\necho $$ > $1.pid\nshift\n${git} ${command} -3000 "$@"\n${then}\n`,
  );
  chmodSync(`${folder}/git`, 0o755);
  return `${folder}:${PATH}`;
}

t.test('on a terminal it streams, and reads no further than the pager asks', async (t) => {
  const { status, stdout } = onScreen(long, 'git-historian -v', { GIT_PAGER: 'head -1' });
  t.match([status, plain(stdout)], [0, /^• \w+ \(HEAD -> main.*\) commit 29999 /]);
  t.ok(Number(/(\d+) commits/.exec(stdout)[1]) < 15_000, stdout);
  t.match(
    onScreen(long, 'git-historian -v -V', { GIT_PAGER: 'head -1' }).stdout,
    '30000 commits',
    'or else it buffers',
  );
});

t.test('streamed or not, the picture is the same', async (t) => {
  const busy = Repository.of(busyHistory(2600));
  for (const args of [
    ['main', 'topic0', '--max-span=30', '--align=none'],
    ['--layout=git'],
    ['--layout=git', 'main~300..main'],
  ]) {
    const drawn = (...more) => launcher(['-p', '%h', ...args, ...more], { cwd: busy.path });
    const buffered = drawn();
    t.match(buffered, { status: 0, stdout: /(\n.*){500}/ });
    t.same(drawn('--stream'), buffered, `${args}`);
  }
});

t.test('a named tip that is past the window still starts at the top', async (t) => {
  const old = Repository.of(
    [...chain(3000), { parents: [2999], branches: ['main'] }]
      .with(1, { parents: [0], branches: ['old'] })
      .with(2, { parents: [0], branches: [] }),
  );
  t.match(
    launcher(['--stream', '-p', '%s', 'old', 'main'], { cwd: old.path }).stdout,
    /^• +commit 1\n│ • commit 3000\n/,
  );
});

/** Whether the process whose id is in this file is still running after two seconds. If it is, it is killed. */
function isStillRunning(file) {
  const line = `pid=$(cat ${file}) || exit; for _ in $(seq 40); do grep -qs ') [^Z]' /proc/$pid/stat || exit 0; sleep 0.05; done`;
  const { stdout, stderr } = shell(`${line}; kill $pid; echo lives`, { cwd: long.path });
  if (stderr) throw new Error(stderr);
  return stdout !== '';
}

t.test('a stream stops waiting for a named tip that is very far down', async (t) => {
  long.git('branch', 'ancient', 'main~29990');
  const { stdout } = onScreen(long, 'git-historian -v main ancient', { GIT_PAGER: 'head -1' });
  t.ok(Number(/(\d+) commits/.exec(stdout)[1]) < 20_000, stdout);
});

t.test('quitting the pager stops a git that is still running', async (t) => {
  // The fake git ignores SIGHUP, and the pager quits only after that git has printed all its commits.
  const { status } = onScreen(long, 'git-historian', {
    GIT_PAGER: 'until [ -s git.pid ]; do timeout 0.1 cat >/dev/null; done; :',
    PATH: pathWithFakeGit('trap "" HUP; echo $$ > git.pid; exec sleep 250'),
  });
  t.same([status, isStillRunning('git.pid')], [0, false]);
});

t.test('a view stops git once it has read enough of the graph', async (t) => {
  // The fake git never exits by itself, even if its output is closed.
  const env = { PATH: pathWithFakeGit('exec sleep 250 2>&-', 'rev-list') };
  t.match(shell('git-historian --fold main~2..main', { cwd: long.path, env }), { status: 0, stdout: 'commit 29999' });
  t.equal(isStillRunning('rev-list.pid'), false);
});

t.test('Ctrl-C in the pager leaves git alive, and SIGTERM ends both', async (t) => {
  const interrupting = 'trap "" INT; head -c 1 >/dev/null; kill -INT 0; tail -1';
  t.match(onScreen(long, 'trap : INT; git-historian -p %s', { GIT_PAGER: interrupting }), {
    status: 0,
    stdout: /^[^\n]*commit 0\n$/,
  });
  const env = {
    GIT_PAGER: `sh -c 'echo $$ > pager.pid; until [ -s term.pid ]; do timeout 0.1 cat >/dev/null; done; kill $(cat own.pid); exec sleep 250'; :`,
    PATH: pathWithFakeGit('echo $$ > term.pid; exec sleep 250'),
  };
  const reading = `trap "" HUP; sh -c 'echo $$ > own.pid; exec git-historian -p %h'; echo "status $?"`;
  t.match(onScreen(long, reading, env).stdout, 'status 143');
  t.same([isStillRunning('pager.pid'), isStillRunning('term.pid')], [false, false]);
});

t.test('a git that is killed is reported with its signal', async (t) => {
  t.match(launcher([], { cwd: long.path, env: { PATH: pathWithFakeGit('kill -KILL $$') } }), {
    status: 1,
    stderr: /git log was killed by SIGKILL/,
  });
});

t.test('--first-parent works on a terminal, however git sorts it', async (t) => {
  const history = [...chain(2), { parents: [1], branches: ['topic'] }, { parents: [1, 2], branches: [] }];
  while (history.length < 2200) history.push({ parents: [history.length - 1], branches: [] });
  history.at(-1).branches.push('main');
  const tied = Repository.of(history, undefined, (index) => Math.max(index, 3));
  tied.git('commit-graph', 'write', '--reachable');
  const { status, stdout } = onScreen(tied, 'git-historian -a --first-parent -p %s --no-pager --no-color');
  t.match([status, stdout], [0, /commit 3\n├←• commit 2\n•→┘ commit 1\n• +commit 0\n$/]);
});

t.test("decorations and dates follow git's rules for a terminal", async (t) => {
  const line = (settings, rest) => `git ${settings} historian --no-pager --no-color -n1 -p medium ${rest}`;
  const says = (settings, rest) => onScreen(small, line(settings, rest)).stdout;
  t.match(says('', '--decorate=auto --date=auto:short'), /\(HEAD -> develop\)[^]*Date: +2023-11-14\n/);
  t.match(says('', '--decorate=auto --date=auto:short | cat'), /commit \w+\n[^]*Date: +Tue Nov 14/);
  t.match(says('-c log.decorate=false', ''), /commit \w+\n/);
  t.match(says('-c log.decorate=full', '| cat'), '(HEAD -> refs/heads/develop)');
});

t.test('git failing half-way is an error after the rows', async (t) => {
  const env = { PATH: pathWithFakeGit('echo "fatal: broken pack" >&2; exit 128'), GIT_PAGER: 'cat -' };
  t.match(onScreen(long, 'git-historian -p %s', env), {
    status: 1,
    stdout: /commit 29999\n[^]*commit 27\d+\n[^\n]*git log failed: broken pack\n$/,
  });
  t.match(launcher([], { cwd: long.path, env }), { status: 1, stdout: /^$/ });
});

t.test('on a screen every row has its age, and a merge its title', async (t) => {
  const wordy = smallRepository();
  wordy.commit(`A subject ${'that goes on '.repeat(10)}`);
  wordy.git('merge', '--quiet', '--no-ff', '-m', 'Merge pull request #7 from someone/main\n\nBring the hotfix', 'main');
  const rows = (columns) =>
    plain(onScreen(wordy, 'git-historian --no-pager', {}, columns).stdout)
      .trimEnd()
      .split('\n');
  t.match(rows(80), [/• \w{7} \(HEAD -> develop\) #7 Bring the hotfix +\d+y$/, /hotfix/, /that goes.*… +\d+y$/]);
  t.same(new Set(rows(80).map((row) => row.length)), new Set([80]));
  t.same(new Set(rows(120).map((row) => row.search(/Test +\d+y$/))), new Set([110]));
  t.match(
    launcher(['-n1'], { cwd: wordy.path }).stdout,
    'Merge pull request #7 from someone/main (',
    'a pipe keeps the subject',
  );
  t.match(
    launcher(['-n1', '--stat', '--width=60', 'main'], { cwd: wordy.path }).stdout,
    /hotfix +\d+y\n│\n│ +file\d+ \|/,
  );
});

t.test('when git does the paging, it acts as on a terminal of COLUMNS', async (t) => {
  const own = onScreen(small, 'git historian --no-pager', {}, 50).stdout;
  const env = { GIT_PAGER: 'cat -', FORCE_COLOR: '1' };
  t.equal(onScreen(small, 'git -p historian', env, 50).stdout, own);
  t.equal(onScreen(small, 'git -c pager.historian=true historian', env, 50).stdout, own);
  t.equal(onScreen(small, 'git -c pager.historian=false historian', { GIT_PAGER: 'false' }, 50).stdout, own);
});

t.test("it obeys git's settings for colour", async (t) => {
  const isColored = (settings, rest = '') =>
    onScreen(small, `git ${settings.replace(/\S+/g, '-c $&')} historian ${rest}`, {
      GIT_PAGER: 'cat -',
    }).stdout.includes('\x1b[');
  t.same(
    ['', 'color.ui=never', 'color.ui=false color.diff=auto', 'color.diff=off', 'color.pager=false'].map((one) =>
      isColored(one),
    ),
    [true, false, true, false, false],
  );
  t.same(
    [
      isColored('color.pager=false', '--no-pager'),
      isColored('color.ui=never', '--color'),
      isColored('color.ui=always', '| cat'),
    ],
    [true, true, true],
  );
  const colored = smallRepository();
  colored.git('config', 'log.graphColors', 'bold blue, #102030 ul,nonsense,208');
  t.equal(
    launcher(['--layout=git', '--color', '-p', '%C(auto)%h %s', '-a'], { cwd: colored.path }).stdout,
    colored.git('log', '--graph', '--color', '--format=%C(auto)%h %s', '--branches'),
  );
});

t.test('bash completes git historian', async (t) => {
  small.git('branch', 'de$(x)');
  writeFileSync(`${bin}/script`, shell('git-historian --completion', { env: { PATH } }).stdout);
  const offers = (line) =>
    shell(
      `. ${bin}/script; COMP_WORDS=(${line}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _git_historian; echo "\${COMPREPLY[@]}"`,
      {
        cwd: small.path,
        env: { PATH },
      },
    )
      .stdout.trim()
      .split(' ');
  t.same(
    [offers('git historian de'), offers('git historian --overv'), offers('git historian --to s')],
    [['develop'], ['--overview'], ['svg']],
  );
  const options = offers('git historian --');
  t.same(
    options.filter((option) => option.length < 4),
    [],
  );
  t.ok(['--no-pager', '--author', '--max-span'].every((option) => options.includes(option)));
  t.match(readFileSync(`${bin}/script`, 'utf8'), /complete .* git-historian/);
});
