import t from 'tap';
import { draw } from '../../src/index.js';
import { awkwardRepository, read } from '../support/reading.js';
import { RECOMMENDED, Repository, smallRepository } from '../support/repository.js';

async function refsOf(log) {
  const { commits } = JSON.parse(await draw(log, { to: 'json' }));
  return commits.flatMap(({ refs, id }) => refs.map((name) => `${name} ${id.slice(0, 7)}`)).sort();
}

async function lanesOf(log) {
  return JSON.parse(await draw(log, { to: 'json' })).commits.map(({ lane }) => lane);
}

t.test('refs are found wherever %d stands, whatever their names', async (t) => {
  const { repository } = awkwardRepository();
  const expected = ['HEAD', 'main', 'v1.0', 'x(y)', 'тема/a,b']
    .map((name) => `${name} ${repository.id(`${name}^{}`).slice(0, 7)}`)
    .sort();
  const formats = [
    '%H %P%x09%h%d %s',
    '%H %P%x09%d %s',
    '%H %P%d%x09%s',
    '%H %P%d,%s',
    '%H %P%d',
    '%H %P%d %s',
    '%H|%P|%h -%d %s',
    'medium',
    'oneline',
  ];
  for (const format of formats) {
    for (const extra of [['--decorate'], ['--decorate=full'], ['--decorate', '--color=always']]) {
      const colored = format.startsWith('%') ? `%C(auto)${format}` : format;
      const refs = await refsOf(repository.bytes(['log', '--branches', '--parents', `--format=${colored}`, ...extra]));
      // Without colour or full ref names, the subject `(docs) fix typo` looks exactly like a branch called docs.
      t.same(
        extra.length === 1 && extra[0] === '--decorate' ? refs.filter((ref) => !ref.startsWith('docs')) : refs,
        expected,
        `${format} ${extra}`,
      );
    }
  }
});

t.test('a subject in parentheses moves no column', async (t) => {
  const lanes = async (subjects, format) => {
    const repository = new Repository();
    const root = repository.commit('root');
    repository.commit('one');
    repository.git('switch', '--quiet', '-c', 'side', root);
    for (const subject of subjects) repository.commit(subject);
    repository.git('switch', '--quiet', 'main');
    repository.commit('two');
    return lanesOf(repository.bytes(['log', '--all', `--format=${format}`]));
  };
  for (const format of ['%H %P%x09%h%d %s', '%H %P%x09%h %s', '%H %P%x09%s', '%H %P %s', '%H %P%d%x09%s']) {
    t.same(await lanes(['(main) a', '(docs) b'], format), await lanes(['a', 'b'], format), format);
  }
});

t.test('a target can name a doubtful ref', async (t) => {
  t.equal(await draw('cccc bbbb\tc\nbbbb aaaa\t(main) b\naaaa \ta\n', { targets: ['main'] }), '• (main) b\n• a\n');
});

t.test('a shallow boundary has a placeholder, and `grafted` is not a ref', async (t) => {
  const upstream = smallRepository();
  const clone = upstream.clone('--depth=1');
  for (const args of [
    [RECOMMENDED],
    ['--format=%H %P%d%x09%s'],
    ['--parents', '--decorate'],
    ['--format=raw', '--decorate'],
  ]) {
    const log = clone.bytes(['log', ...args]);
    t.match(await draw(log), /\n• \[…\]\n$/, `${args}`);
    t.notMatch((await refsOf(log)).join(), 'grafted');
    // Only the raw format prints the id of the parent that the shallow clone lacks.
    const id = args[0] === '--format=raw' ? upstream.id('HEAD^') : `parent-of-${clone.id()}`;
    t.same(JSON.parse(await draw(log, { to: 'json' })).placeholders, [{ id, row: 1, lane: 0 }]);
  }
});

t.test('a detached CI checkout gets a straight origin/main', async (t) => {
  const clone = smallRepository().clone();
  clone.git('remote', 'set-head', 'origin', 'main');
  clone.git('switch', '--quiet', '--detach');
  clone.git('branch', '-D', 'develop');
  for (const targets of [[], ['main', 'HEAD']]) {
    const drawing = await draw(clone.bytes(['log', '--all', RECOMMENDED]), { targets });
    t.match(drawing, /^• .*\(origin\/main, origin\/HEAD\) hotfix$/m);
    t.match(drawing, /^│ • .*\(HEAD, .* develop work$/m);
  }
});

t.test('stashes, notes and replace refs are drawn as git sees them', async (t) => {
  const repository = smallRepository();
  repository.write('shared', 'changed');
  repository.write('untracked', 'new');
  repository.git('stash', '--include-untracked');
  repository.git('notes', 'add', '-m', 'a note');
  repository.git('replace', '--graft', 'main', 'topic');
  for (const args of [[RECOMMENDED], ['--parents', '--decorate'], ['--parents', '--format=raw']]) {
    const log = repository.bytes(['log', '--all', ...args]);
    t.same((await read(log)).graph, repository.graph('--all'), `${args}`);
    t.notMatch((await refsOf(log)).join(), 'replaced');
  }
  t.match(await draw(repository.bytes(['log', '--all', RECOMMENDED]), { targets: ['stash'] }), /^•.* WIP on develop/);
});
