import { rmSync } from 'node:fs';
import t from 'tap';
import { stripColors } from '../../src/base/color-codes.js';
import { commitsOf, filter, launcher, refuses } from '../support/command.js';
import { chain } from '../support/histories.js';
import { RECOMMENDED, Repository, smallRepository } from '../support/repository.js';

/** Stashes a change to a tracked file together with an untracked file, and returns the stash's id. */
function stash(repository, message) {
  repository.write('shared', `${message}\n`);
  repository.write('untracked', `${message}\n`);
  repository.git('stash', '--quiet', '--include-untracked', '-m', message);
  return repository.id('refs/stash');
}

function draw(repository, ...args) {
  return launcher(['--stashes', ...args], { cwd: repository.path });
}

/** Returns the ids and parents of the drawn commits, in the form of `Repository.graph`. */
function graphOf(repository, ...args) {
  return Object.fromEntries(commitsOf(repository, '--stashes', ...args).map(({ id, parents }) => [id, parents]));
}

const repository = new Repository();
repository.commit('one', 'shared');
const two = repository.commit('two');
const old = stash(repository, 'old');
repository.git('switch', '--quiet', '-c', 'gone');
repository.commit('lost 1');
const lost = repository.commit('lost 2');
const orphan = stash(repository, 'orphan');
repository.git('switch', '--quiet', 'main');
repository.git('branch', '-D', 'gone');
const three = repository.commit('three');
const [first, second] = [stash(repository, 'first'), stash(repository, 'second')];
const STASHES = { [second]: [three], [first]: [three], [orphan]: [lost], [old]: [two] };
const WHOLE = { ...repository.graph('main', lost), ...STASHES };

t.test('each stash is one labelled row above its base, even if its branch was deleted', async (t) => {
  const picture = [
    '  •   (stash@{0}) On main: second',
    '  │ • (stash@{1}) On main: first',
    '•→┴→┘ three',
    '│ •   (stash@{2}) On gone: orphan',
    '│ •   lost 2',
    '│ •   lost 1',
    '│ │ • (stash@{3}) On main: old',
    '•→┴→┘ two',
    '•     one',
  ];
  t.same(draw(repository, '-p', '%s'), { status: 0, stdout: `${picture.join('\n')}\n`, stderr: '' });
  t.same(commitsOf(repository, '--stashes')[0].refs, ['stash@{0}']);
});

t.test('no way of selecting a stash draws its index or untracked commit', async (t) => {
  const ways = [[], ['main'], ['-a'], ['--', '--all'], ['--glob=refs/*'], ['--reflog'], ['stash@{2}', 'main']];
  for (const args of [...ways, ['--exclude=x'], ['--first-parent'], ['--copies'], ['-V'], ['--highlight=main']]) {
    t.same(graphOf(repository, ...args), WHOLE, args.join(' '));
  }
  const index = repository.id(`${old}^2`);
  t.same(graphOf(repository, 'main', index), { ...WHOLE, [index]: [two] }, 'unless it is a target itself');
  t.match(launcher(['--', '--all'], { cwd: repository.path }).stdout, /\(refs\/stash\)[^]*index on main/, 'no flag');
});

t.test('every format and layout has each label once', async (t) => {
  const outputs = [[], ['--width=80'], ['--layout=git'], ['--stream'], ['--to=markdown'], ['--to=svg'], ['--color']];
  const formats = ['medium', 'oneline', '%h', '%s%d', '%s %D'].map((format) => ['-p', format, '--decorate']);
  for (const args of [...outputs, ...formats, ['--to=svg', '-p', '%h %s'], ['--map']]) {
    const text = stripColors(draw(repository, ...args).stdout).replaceAll('\\', '');
    t.same(text.match(/stash@\{\d\}|refs\/stash/g), ['stash@{0}', 'stash@{1}', 'stash@{2}', 'stash@{3}'], `${args}`);
  }
  t.match(draw(repository, '--to=html').stdout, 'stash@{3}');
  t.equal(stripColors(draw(repository, '--color').stdout), draw(repository).stdout);
  t.match(draw(repository, '-p', '%h').stdout, ` ${first.slice(0, 7)} (stash@{1})\n`);
  t.match(draw(repository, '-p', '%s', '--name-only').stdout, /On main: old\n(?:[^\n\w]*\n)?[^\n\w]*shared\n/);
});

t.test('-n and ranges choose among the commits, and a warning names the stashes that they leave out', async (t) => {
  const top = { [second]: [three], [first]: [three], [three]: [two] };
  for (const args of [['-n1'], ['-n1', '--', '--all'], ['main~..main'], ['main', '--not', 'main~']]) {
    t.same(graphOf(repository, ...args), top, args.join(' '));
    t.match(draw(repository, ...args).stderr, /^githistorian: warning: stash@\{2\} and 1 more were made on [^\n]*\n$/);
  }
  t.match(draw(repository, '-n3').stderr, /stash@\{3\} was made on a commit that is not drawn/);
});

t.test('--map keeps the commit that a stash was made on', async (t) => {
  const graph = graphOf(repository, '--map');
  t.same([graph[orphan], graph[lost]], [[lost], [two]]);
});

t.test('a view draws each stash on its base, even if the view would hide that commit', async (t) => {
  const views = [['--overview'], ['--fold'], ['--trace=main'], ['--grep=one'], ['--author=Nobody']];
  for (const args of [...views, ['--fold', '--', '--all'], ['--grep=main', '--reflog'], ['--fold', 'stash@{2}']]) {
    const graph = graphOf(repository, ...args);
    t.has(graph, { ...STASHES, [lost]: [], [two]: [], [three]: [] }, args.join(' '));
    t.same(
      Object.keys(graph).filter((id) => !(id in WHOLE)),
      [],
      'no index or untracked commit',
    );
    const labels = draw(repository, '--graph-only', ...args).stdout.match(/stash@\{\d\}|refs\/stash/g);
    t.same(labels.sort(), ['stash@{0}', 'stash@{1}', 'stash@{2}', 'stash@{3}']);
  }
});

t.test('an overview shows where a deleted branch forked, and its counts ignore the stashes', async (t) => {
  const small = smallRepository();
  const fork = small.id('develop~');
  small.git('switch', '--quiet', '--detach', fork);
  const base = small.commit('on no branch');
  const id = stash(small, 'work');
  small.git('switch', '--quiet', 'develop');
  t.has(graphOf(small, '--overview', 'develop'), { [id]: [base], [base]: [fork], [fork]: [] });
  const notesOf = (result) => result.stdout.match(/\[.*\]/g);
  const notes = notesOf(launcher(['--overview'], { cwd: small.path }));
  t.match(notes.join(), 'ahead');
  t.same(notesOf(draw(small, '--overview')), notes);
  t.match(draw(small, '--overview').stdout, new RegExp(`•[ │]+${id.slice(0, 7)} `), 'a stash has no boundary mark');
});

t.test('-n and ranges leave stashes out of a view too', async (t) => {
  for (const args of [
    ['--fold', '-n1'],
    ['--grep=t', '-n1'],
    ['--fold', 'main~..main'],
  ]) {
    t.same(Object.keys(graphOf(repository, ...args)), [second, first, three], args.join(' '));
    t.match(draw(repository, ...args).stderr, /stash@\{2\} and 1 more were made on/);
  }
});

t.test('a branch keeps its column when a stash is on its tip, and a stash gets no column', async (t) => {
  const small = smallRepository();
  stash(small, 'work');
  small.git('switch', '--quiet', '-c', 'side', 'topic');
  small.commit('side work');
  stash(small, 'more');
  small.git('switch', '--quiet', 'main');
  t.match(draw(small, '-v').stderr, /targets found: main, develop, side\n/);
});

t.test('a stream draws the stashes beyond its window too', async (t) => {
  const long = Repository.of(chain(2300));
  long.git('switch', '--quiet', '--detach', long.git('rev-list', '--all', '--skip=2250', '-1').trim());
  long.commit('deep', 'shared');
  stash(long, 'deep down');
  long.git('switch', '--quiet', 'tip2299');
  for (const layout of ['--layout=straight', '--layout=git']) {
    const args = [layout, '-p', '%s'];
    const streamed = draw(long, '--stream', ...args);
    t.match(streamed.stdout, /commit 50\n.*\(stash@\{0\}\) On \(no branch\): deep down\n.* deep\n/);
    // A stream cannot indent its first rows for a lane that it has not seen yet.
    const [text, buffered] = [streamed, draw(long, '--no-stream', ...args)].map(({ stdout }) => stdout);
    t.equal(text.replace(/ +/g, ' '), buffered.replace(/ +/g, ' '));
  }
});

t.test('odd entries of the stash list', async (t) => {
  const odd = smallRepository();
  const before = launcher([], { cwd: odd.path });
  t.match(before.stdout, 'develop work');
  t.same(draw(odd), before, 'no stashes');

  const twice = stash(odd, 'twice');
  const [merge, root] = [odd.id('v1^{}'), odd.git('rev-list', '--max-parents=0', 'HEAD').trim()];
  for (const id of [merge, twice, root]) odd.git('stash', 'store', '-m', 'stored', id);
  odd.git('config', 'log.date', 'iso');
  t.same(graphOf(odd), { ...odd.graph('HEAD'), [twice]: [odd.id()] }, 'an ordinary merge keeps its parents');
  const { stdout } = draw(odd);
  t.match(stdout, '(stash@{1}, stash@{3}) On develop: twice');
  t.match(stdout, '(stash@{2}, tag: v1) merge topic');
  t.match(stdout, '(stash@{0}) base');

  odd.git('switch', '--quiet', '-c', 'kept', twice);
  const child = odd.commit('on the stash');
  t.same(graphOf(odd), { ...odd.graph('develop'), [twice]: [odd.id('develop')], [child]: [twice] });
});

t.test('odd bytes in a message stay text', async (t) => {
  const odd = smallRepository();
  const id = stash(odd, 'MESSAGE');
  const object = odd.git('cat-file', 'commit', id).replace('MESSAGE', () => "caf\xe9 \x1b]0;x\x07 $& $' (refs/stash)");
  const stored = odd.bytes(['hash-object', '-w', '-t', 'commit', '--stdin'], Buffer.from(object, 'latin1'));
  for (const entry of [stored.toString().trim(), id]) odd.git('stash', 'store', entry);
  for (const width of ['--width=0', '--width=100']) {
    const { stdout } = draw(odd, width);
    t.match(stdout, /\(stash@\{1\}\) On develop: café .* \$& \$' \(refs\/stash\)/);
    t.notMatch(stdout, '\x1b');
  }
});

t.test('a stash on the boundary of a shallow clone, and on a branch with no commits', async (t) => {
  const clone = repository.clone('--depth=1');
  const id = stash(clone, 'shallow');
  t.same(graphOf(clone), { [id]: [three], [three]: [] });
  t.same(Object.keys(graphOf(clone, '--overview')), [id, three]);
  clone.git('switch', '--quiet', '--orphan', 'empty');
  t.same(graphOf(clone, '-a'), { [id]: [three], [three]: [] });
});

t.test('what cannot draw stashes gives an error, or overrides the preferences', async (t) => {
  for (const args of [['--missing=main~'], ['--author=Test', '--layout=git'], ['shared'], ['-g'], ['--source']]) {
    refuses(t, draw(repository, ...args), 2, /--stashes cannot be combined with --|cannot be combined with --stashes,/);
  }
  const options = { cwd: repository.path, input: repository.git('log', RECOMMENDED) };
  refuses(t, filter(['--stashes'], options), 2, /use git historian --stashes\n/);
  t.notMatch(filter(['--help']).stdout, '--stashes');

  repository.write('.githistorian', '--stashes\n');
  t.teardown(() => rmSync(`${repository.path}/.githistorian`));
  t.match(launcher([], options).stdout, 'stash@{3}');
  for (const result of [launcher(['--missing=main~'], options), launcher(['--source'], options), filter([], options)]) {
    t.match(result, { status: 0, stdout: /three/, stderr: /^$/ });
    t.notMatch(result.stdout, 'stash@');
  }
});
