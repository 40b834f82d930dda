import assert from 'node:assert/strict';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { awkwardPlans, awkwardRepositoryOf, DIFF_OPTIONS } from '../../support/awkward.js';
import { commitsOf, filter, launcher, refuses } from '../../support/command.js';
import { ancestry, histories, seeded } from '../../support/histories.js';
import { plain } from '../../support/picture.js';
import { RECOMMENDED, Repository, smallRepository, tempFolder } from '../../support/repository.js';

const call = fc.record({
  format: fc.constantFrom(
    '%h %s',
    '%B',
    'format:%s%n%b',
    '%s%x00%an',
    '%<|(20)%h|',
    '%m %p',
    'medium',
    'oneline',
    'raw',
    'email',
  ),
  diff: fc.constantFrom(...DIFF_OPTIONS.filter((options) => !options.includes('-m'))),
  flags: fc.subarray(['-z', '--color=always', '--date=short', '--abbrev-commit']),
});

t.test("whatever git prints, the launcher draws git's commits, each with git's text", async (t) => {
  await t.resolves(
    fc.assert(
      fc.asyncProperty(awkwardPlans(true), fc.array(call, { minLength: 8, maxLength: 8 }), async (plan, calls) => {
        const repository = awkwardRepositoryOf(plan);
        for (const { format, diff, flags } of calls) {
          const args = ['-a', '-p', format, '--', ...diff, ...flags];
          const commits = commitsOf(repository, ...args);
          assert.deepEqual(
            Object.fromEntries(commits.map(({ id, parents }) => [id, parents])),
            repository.graph('--all'),
            `${args}`,
          );
          for (const { id, text } of commits) {
            const own = repository.git(
              'log',
              '-1',
              `--pretty=${format}`,
              ...diff,
              ...flags.filter((flag) => flag !== '-z'),
              id,
            );
            // The one difference: after `format:`, git itself puts no blank line before a diff.
            const even = (whole) => (format.startsWith('format:') ? whole.replace(/\n+/g, '\n') : whole);
            assert.equal(even(text), even(plain(own).replace(/\r$/gm, '').trimEnd()), `${args}`);
          }
        }
      }),
      { ...seeded(4), endOnFailure: true },
    ),
  );
});

t.test("in git's layout it is git's picture, with ranges, limits and boundaries", async (t) => {
  const selections = [
    ['main..topic', '--boundary'],
    ['main...topic', '--boundary', '--left-right'],
    ['main...topic', '--cherry-mark'],
    ['main', 'topic', '-n', '3', '--boundary'],
    ['topic', '^main~2', '-n', '2'],
    ['topic', '^main~2', '-n', '2', '--boundary'],
    ['main', 'topic', '--first-parent'],
    ['main', 'topic', '--no-merges', '-n', '6'],
    ['main', 'topic', '--date-order', '--color=always'],
  ];
  const usable = histories(30).filter(
    (history) => history.length > 12 && ancestry(history, [history.length - 1], true).size > 2,
  );
  await t.resolves(
    fc.assert(
      fc.asyncProperty(usable, async (history) => {
        const repository = Repository.of(history.map((commit) => ({ ...commit, branches: [] })));
        const [main, topic] = repository.git('rev-list', '--all', '-2').split('\n');
        repository.git('update-ref', 'refs/heads/main', main);
        repository.git('branch', 'topic', topic);
        for (const args of selections) {
          const ours = launcher(['--layout=git', '-p', '%h %s', ...args], { cwd: repository.path });
          assert.equal(ours.status, 0, ours.stderr);
          assert.equal(
            ours.stdout,
            repository.git('-c', 'log.graphIndent=false', 'log', '--graph', '--format=%h %s', ...args),
            `${args}`,
          );
        }
      }),
      { ...seeded(5), endOnFailure: true },
    ),
  );
});

const repository = smallRepository();
const cwd = repository.path;
const texts = (where, ...args) => commitsOf(where, ...args).map(({ text }) => text);

t.test("in git's layout, diffs and formats are laid out as git lays them out", async (t) => {
  for (const [format, ...args] of [
    ['oneline', '--stat'],
    ['%h %s', '--patch', '--stat'],
    ['%h%n%b', '--name-only'],
    ['format:%h%n%s%n'],
    ['medium', '--first-parent', '--boundary', 'v1~1..'],
  ]) {
    const theirs = repository.git('-c', 'log.graphIndent=false', 'log', '--graph', `--pretty=${format}`, ...args);
    t.equal(launcher(['--layout=git', '-p', format, ...args], { cwd }).stdout.trimEnd(), theirs.trimEnd(), format);
  }
  const input = repository.git('log', '--format=%H %P%x09%h %s', '--stat');
  t.equal(filter(['--layout=git'], { input }).stdout, repository.git('log', '--graph', '--format=%h %s', '--stat'));
});

t.test('-p goes into the one git log, with the arguments for git', async (t) => {
  const env = { GIT_TRACE: `${cwd}/.git/trace` };
  const { stdout } = launcher(['-n1', '-p', '%ad %S', 'main', '--', '--date=short', '--stat'], { cwd, env });
  t.match(stdout, /^• 2023-11-14 main\n│\n│ {2}file\d+ \| 1 \+\n/);
  t.equal(readFileSync(env.GIT_TRACE, 'utf8').match(/ git (log|show) /g).length, 1);
  t.same(texts(repository, '-p', '%gd', '-g', 'topic').sort(), ['topic@{0}', 'topic@{1}']);
  t.match(texts(repository, '-p', 'medium', '-g', '-n1'), [/^commit \w{40}\nReflog: HEAD@\{0\}/]);
  t.match(texts(repository, '-p', 'oneline', '-m', '--stat', '-n1', 'v1'), [
    /\(from \w+\) merge topic\n shared[^]*\(from \w+\) merge topic\n file/,
  ]);
});

t.test("a format's name is read as git reads it", async (t) => {
  const named = smallRepository();
  named.git('config', 'pretty.mine', 'format:%s by %an');
  named.git('config', 'pretty.second', 'mine');
  for (const name of ['mine', 'sec', 'ref', 'one', 'full']) {
    t.same(texts(named, '-n1', '-p', name), [named.git('log', '-1', `--pretty=${name}`).trimEnd()], name);
  }
  named.git('config', 'pretty.myFmt', '%an: %s');
  t.same(texts(named, '-n1', '-p', 'myFmt'), ['Test: develop work'], 'in any letter case, on any git');
  refuses(t, launcher(['-p', 'nonsense'], { cwd }), 2, /invalid --pretty format 'nonsense'/);
  refuses(t, launcher(['-p', '-n1'], { cwd }), 2, /use --patch to show patches/);
});

t.test('marks are as git prints them', async (t) => {
  const marks = (...args) =>
    commitsOf(repository, 'main...develop', ...args)
      .map(({ mark = ' ' }) => mark)
      .join('');
  t.same([marks('--boundary'), marks('--boundary', '--left-right'), marks('--cherry-mark')], ['  -', '<>-', '++']);
});

t.test('each signature stays with its commit, and a clone cannot ask for one', async (t) => {
  const signed = new Repository();
  signed.commit('unsigned');
  signed.signWithSsh();
  signed.commit('signed');
  t.match(texts(signed, '-p', '%s', '--show-signature', '--stat'), [
    /^signed\nGood "git" signature[^]*file\d+ \|/,
    /^unsigned\n\n file/,
  ]);
  t.match(texts(signed, '-p', 'short', '--show-signature'), [
    /^commit \w+\nGood "git" signature/,
    /^commit \w+\nAuthor/,
  ]);

  signed.write('spy', '#!/bin/sh\ntouch ran\n');
  chmodSync(`${signed.path}/spy`, 0o755);
  signed.git('config', 'gpg.ssh.program', './spy');
  signed.git('config', 'pretty.sig', '%h %G?');
  signed.git('config', 'pretty.indirect', 'SiG');
  const names = ['si', 'SIG', 'Indirect', 'unheard-of'].map((name) => `--pretty=${name}`);
  for (const line of [...names, '--pretty=%h %<(1)%Cred%%G?', '--show-signature', '--format=%GG']) {
    signed.write('.githistorian', line);
    refuses(t, launcher([], { cwd: signed.path }), 2, /run commands|allowed only|invalid --pretty/);
    refuses(
      t,
      filter([], { cwd: signed.path, input: `${signed.id()} \n` }),
      2,
      /run commands|allowed only|invalid --pretty/,
    );
  }
  t.notOk(existsSync(`${signed.path}/ran`));
  launcher(['--no-file', '-p', 'sig'], { cwd: signed.path });
  t.ok(existsSync(`${signed.path}/ran`), 'the spy does notice');
});

t.test('a shallow boundary has a placeholder, and a branch called grafted has none', async (t) => {
  const clone = repository.clone('--depth=1');
  t.match(launcher([], { cwd: clone.path }).stdout, /develop work.*\n• \[…\]\n$/);
  const named = new Repository();
  named.git('branch', 'grafted', named.commit('root'));
  named.commit('tip');
  t.same(
    commitsOf(named).map(({ refs }) => refs),
    [['HEAD', 'main'], ['grafted']],
  );
  t.notMatch(launcher([], { cwd: named.path }).stdout, '…');
});

t.test('-p fetches nothing in a partial clone', async (t) => {
  const origin = smallRepository();
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const clone = origin.clone('--filter=tree:0', '--no-checkout');
  clone.git('remote', 'set-url', 'origin', tempFolder());
  const input = clone.git('log', '--all', RECOMMENDED);
  for (const command of [filter, launcher]) {
    t.match(command(['-p', '%s'], { cwd: clone.path, input }), { status: 0, stdout: /merge topic/, stderr: /^$/ });
  }
});

t.test('text that is not UTF-8 is shown, with advice that fits the launcher', async (t) => {
  const legacy = new Repository();
  legacy.write('old', Buffer.from('caf\xe9\r\n', 'latin1'));
  legacy.git('add', 'old');
  legacy.commit('add it');
  const { stdout, stderr } = launcher(['--patch'], { cwd: legacy.path });
  t.match([stdout, stderr], ['+café\n', /^[^\n]*not UTF-8[^\n]*\n$/]);
  t.notMatch(stderr, '--encoding');
});
