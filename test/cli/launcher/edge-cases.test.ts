// Unusual repositories and command lines that git itself handles, and that the launcher must therefore handle too.
import { chmodSync, existsSync } from 'node:fs';
import t from 'tap';
import { commitsOf, filter, launcher, refuses, shell } from '../../support/command.js';
import { ENV, Repository, smallRepository } from '../../support/repository.js';

const repository = smallRepository();
const run = (where, line, env) => launcher(['-p', '%s', ...line.split(' ')], { cwd: where.path, env });
const tipOn = (where, subject) => where.git('commit-tree', '-p', 'main', '-m', subject, 'main^{tree}').trim();

t.test('a program in the current folder is never run', async (t) => {
  repository.write('git', '#!/bin/sh\ntouch ran\n');
  chmodSync(`${repository.path}/git`, 0o755);
  t.match(run(repository, '-n1', { PATH: `.::${ENV.PATH}` }), { status: 0, stdout: /develop work/ });
  t.notOk(existsSync(`${repository.path}/ran`));
});

t.test('a ref is drawn whatever its name, and a broken one is skipped with a warning', async (t) => {
  const odd = smallRepository();
  const names = ['@', 'ORIG_HEAD', 'line\\342\\200\\250break', 'caf\\351', 'caf\\350'];
  for (const [at, name] of names.entries()) {
    shell(`git update-ref "$(printf 'refs/heads/${name}')" ${tipOn(odd, `odd ${at}`)}`, { cwd: odd.path });
  }
  for (const view of ['-a', '--overview', '-a --fold']) t.equal(run(odd, view).stdout.match(/odd \d/g).length, 5, view);

  for (const [name, content] of Object.entries({ 'wip 2': odd.id(), empty: '', lost: '1'.repeat(40) })) {
    odd.write(`.git/refs/heads/${name}`, content);
  }
  const { status, stdout, stderr } = run(odd, '-a');
  t.same([status, stdout.match(/odd \d/g).length], [0, 5]);
  t.same(
    stderr
      .match(/warning: .*refs\/heads\/[\w ]+/g)
      .map((line) => line.split('/')[2])
      .sort(),
    ['empty', 'lost', 'wip 2'],
  );
});

t.test('a branch called HEAD is drawn like any other', async (t) => {
  const odd = smallRepository();
  odd.git('update-ref', 'refs/heads/HEAD', tipOn(odd, 'odd one'));
  for (const line of ['-a', '--overview', 'H*', 'heads/HEAD']) {
    t.match(run(odd, line), { status: 0, stdout: /odd one/, stderr: /^$/ }, line);
  }
  t.equal(run(odd, '-n1').stdout, '• develop work\n• […]\n');
  t.match(launcher(['--overview', '--width=80'], { cwd: odd.path }).stdout, '(HEAD -> develop)');
});

t.test('a ref that is not UTF-8 affects no other ref, and no subject', async (t) => {
  const odd = smallRepository();
  const tip = tipOn(odd, 'naïve 修正');
  const latin1 = `create refs/heads/caf\xe9 ${odd.id('topic')}\ncreate refs/tags/th\xe9 ${tip}\n`;
  odd.bytes(['update-ref', '--stdin'], Buffer.from(latin1, 'latin1'));
  odd.git('branch', 'café', tip);
  const branches = commitsOf(odd, '--overview').flatMap(({ ahead, refs, branches = [] }) =>
    branches.filter(({ name }) => name.startsWith('caf')).map(({ name }) => [name, ahead, refs.includes(name)]),
  );
  t.same(branches, [
    ['café', 1, true],
    ['caf\\xe9', 0, true],
  ]);
  t.match(launcher(['-n1', 'café'], { cwd: odd.path }).stdout, '(tag: thé, café) naïve 修正');
});

t.test("the remote's default branch is the base, though another is at the same commit", async (t) => {
  const origin = smallRepository();
  origin.git('branch', 'canary');
  origin.git('switch', '--quiet', '-c', 'next');
  const clone = origin.clone();
  clone.commit('unpushed');
  t.match(
    commitsOf(clone, '--overview').find(({ refs }) => refs.includes('next')),
    { ahead: 0, behind: 0 },
  );
});

t.test("git's trace output is not an error, and its warnings are passed on", async (t) => {
  t.match(run(repository, 'dev', { GIT_TRACE: '1' }), { status: 0, stdout: /develop work/ });
  const grafted = smallRepository();
  grafted.git('config', 'core.fsyncObjectFiles', 'true');
  t.match(run(grafted, 'dev'), { status: 0, stderr: /^[^\n]*warning: git: core.fsyncObjectFiles[^\n]*\n$/ });
});

t.test("git's options behave as in git, or give an error that names the conflict", async (t) => {
  t.equal(run(repository, 'main --grep HOTFIX -i --no-placeholders').stdout, '• hotfix [+4 commits]\n');
  t.match(run(repository, '--grep work -F').stderr, "for git's -F, use --fixed-strings");
  t.equal(run(repository, 'main --not -t').stdout, '• hotfix\n• […]\n');
  const spaced = new Repository();
  spaced.write('file', 'trailing \n');
  spaced.git('add', 'file');
  spaced.commit('spaces');
  t.match(run(spaced, '--check'), { status: 0, stdout: /trailing whitespace/ });
  const mistakes = {
    '--fold -- --maximal-only': /--maximal-only cannot be combined with --fold, because its effect is unknown/,
    '--no-merges -- --max-count-oldest=2': /'--max-count-oldest=2' cannot be combined with --no-merges, .* unknown/,
    '--fold --cherry-mark main...develop': /--cherry-mark cannot be combined with --fold, which hides commits/,
    '--fold -L1,1:shared': /'-L1,1:shared' cannot be combined with --fold, which hides commits/,
    '--overview -p %S': /'%S' cannot be combined with --overview, .* no source ref/,
  };
  for (const [line, message] of Object.entries(mistakes)) refuses(t, run(repository, line), 2, message);
});

t.test('in a conflict, --merge has both sides under a filter too', async (t) => {
  const conflicted = smallRepository();
  conflicted.git('switch', '--quiet', 'main');
  conflicted.commit('main side', 'shared');
  t.throws(() => conflicted.git('merge', 'develop'));
  t.same(
    commitsOf(conflicted, '--merge', '--no-merges', '-p', '%s')
      .map(({ text }) => text)
      .sort(),
    ['develop work', 'main side'],
  );
});

t.test('with --fold, dates and paths select merges, which keep their full count and diff', async (t) => {
  t.equal(run(repository, 'main --fold -- shared').stdout, '• merge topic [+1 commit]\n• base\n');
  const since = repository.git('log', '-1', '--format=%ct', 'v1').trim();
  t.equal(run(repository, `main --fold --since=${since}`).stdout, '• hotfix\n• merge topic [+1 commit]\n• […]\n');
  t.match(run(repository, 'v1 --fold -n1 --stat').stdout, /merge topic.*\n│\n│ +shared \| 2 \+-\n│ +1 file/);
  t.match(run(repository, 'main --fold -p %S').stdout, /^• main\n• main \[/);
});

t.test('under --first-parent, a side parent has no placeholder even where a path leaves no other', async (t) => {
  const merged = smallRepository();
  merged.commit('add it', 'fresh');
  merged.git('switch', '--quiet', 'main');
  merged.git('merge', '--quiet', '--no-ff', '-m', 'bring it', 'develop');
  t.equal(run(merged, '--first-parent -- fresh').stdout, '• bring it\n');
  t.equal(run(merged, '--first-parent -n1 -- shared').stdout, '• bring it\n• […]\n');
});

t.test("a view's boundary is that of the range, in both commands", async (t) => {
  const input = repository.git('log', '--all', '--format=%H %P%d%x09%s');
  for (const view of ['--fold', '--grep=work', '--grep=o -n1']) {
    const line = `${view} topic..main --boundary`;
    t.equal(run(repository, line).stdout, filter(line.split(' '), { input }).stdout, line);
  }
  const marked = commitsOf(repository, 'topic..main', '--no-merges', '--boundary').filter(({ mark }) => mark === '-');
  const gits = repository.git('rev-list', '--boundary', 'topic..main').match(/(?<=-)\w+/g);
  t.same(marked.map(({ id }) => id).sort(), gits.sort());
});

t.test('an excluded tag is neither shown nor counted as a release', async (t) => {
  t.match(commitsOf(repository, '--trace=topic', 'main'), [{}, { tags: ['v1'], firstTag: true }]);
  const commits = commitsOf(repository, '--trace=topic', 'main', '--decorate-refs-exclude=refs/tags');
  t.same(
    commits.filter(({ tags, firstTag, firstRelease }) => tags.length > 0 || firstTag || firstRelease),
    [],
  );
});

t.test('a partial clone fetches what git log would', async (t) => {
  const origin = smallRepository();
  origin.git('config', 'uploadpack.allowFilter', 'true');
  origin.write('.mailmap', 'Mapped <test@example.com>\n');
  origin.git('add', '.mailmap');
  origin.commit('map');
  t.match(launcher(['--overview'], { cwd: origin.clone('--bare', '--filter=blob:none').path }).stdout, 'Mapped');
  const treeless = origin.clone('--bare', '--filter=tree:0');
  t.match(run(treeless, '-o develop main -- shared'), { status: 0, stdout: /topic work/ });
});
