import t from 'tap';
import { buildHistory, draw, layOut, readHistory } from '../../src/index.js';
import { picture, recordsOf, sketch } from '../support/picture.js';
import { Repository } from '../support/repository.js';

const pins = (history, options) => layOut(history, options).summary().pins;
const named = (...refs) => buildHistory(recordsOf(...refs.map((ref, at) => `c${at} (${ref}): root`), 'root:'));

t.test('a glob matches what git branch --list matches', async (t) => {
  const repository = new Repository();
  const root = repository.commit('root');
  for (const name of [
    'r1',
    'r2',
    'rx',
    'r-',
    'r]',
    'ré',
    'feat(ui)/a',
    'featui/other',
    'a+b',
    'aab',
    '{a,b}',
    '!x',
    'a/b/c',
    'a|b',
  ]) {
    repository.git('branch', name, repository.git('commit-tree', '-p', root, '-m', name, 'HEAD^{tree}').trim());
  }
  const history = await readHistory(repository.git('log', '--all', '--format=%H %P%d'));
  const globs = [
    'r[!1]',
    'r[^12]',
    'r[0-9]',
    'r[[:digit:]x]',
    'r[]]',
    'r[x-]',
    'r?',
    'r??',
    'feat(ui)/*',
    'a+*',
    '{a,*}',
    '!*',
    'a*c',
  ];
  for (const glob of [...globs, '**/c', '*|*', 'r\\1', 'r[!]]', '[a-f]*[a-c]']) {
    const expected = repository.git('branch', '--list', '--format=%(refname:short)', glob).split('\n').filter(Boolean);
    t.same(pins(history, { targets: [glob] }).toSorted(), expected.sort(), glob);
  }
  t.throws(() => pins(history, { targets: ['r[1'] }), /unknown target/);
});

t.test('a glob may include a namespace such as refs/heads/', async (t) => {
  const history = named('release/1', 'origin/release/2', 'tag: v1', 'vim', 'refs/stash');
  const globs = ['refs/heads/release/*', 'tags/v*', 'remotes/origin/*', 'release/*', '*s*', 'refs/s*'];
  t.same(
    globs.map((glob) => pins(history, { targets: [glob] }).join()),
    ['release/1', 'v1', 'origin/release/2', 'release/1,release/2', 'release/1,release/2', 'refs/stash'],
  );
});

t.test('a glob with many stars, or a log with many remotes, does not hang', async (t) => {
  t.throws(() => pins(named('a'.repeat(200)), { targets: [`${'*a'.repeat(40)}*b`] }), /unknown target/);
  const remotes = Array.from({ length: 10_000 }, (_, at) => `r${at}/HEAD, r${at}/main`);
  t.same(pins(named('main', ...remotes), { targets: ['main'] }), ['main']);
});

t.test("a branch selects its namesake on origin, but not on a colleague's remote and not in a range", async (t) => {
  const history = ['a (alice/HEAD, alice/main): m', 'o (origin/main): m', 'm (main): b', 'b (base):'];
  t.equal(sketch(...history, { targets: ['main'] }), '• o (origin/main)\n• m (main)\n• b (base)\n');
  for (const targets of [['base..main'], ['main', '^base']]) {
    t.equal(sketch(...history, { targets }), '• m (main)\n• […]\n');
  }
  t.equal(sketch(...history, { targets: ['heads/main'] }), '• m (main)\n• b (base)\n');
});

t.test('a tag wins over a branch of the same name', async (t) => {
  t.equal(sketch('b (v1): a', 'a (tag: v1):', { targets: ['v1'] }), '• a (tag: v1)\n');
});

t.test('of more than eight added refs, only the four newest are pinned, by name', async (t) => {
  const withBranches = (count) => named('HEAD -> main', ...Array.from({ length: count }, (_, at) => `b${9 - at}`));
  t.equal(pins(withBranches(8), { all: true }).length, 9);
  t.same(pins(withBranches(9), { all: true }), ['main', 'b6', 'b7', 'b8', 'b9']);
});

t.test('a warning names a target that the limit leaves out', async (t) => {
  const warnings = [];
  const history = ['m (main): a', 'o (origin/old): a', 'x (old): a', 'y (older): a', 'a:'];
  for (const limit of [1, 2, 4]) {
    sketch(...history, { targets: ['main', 'old', 'older'], limit, onWarning: (text) => warnings.push(text) });
  }
  t.match(warnings, {
    length: 2,
    0: /^-n leaves out old and 1 more altogether.*--overview/,
    1: /^-n leaves out older altogether/,
  });
});

t.test('in text, a boundary commit needs no placeholder', async (t) => {
  const history = ['t (topic): m', 'm (main): a', 'a:'];
  const options = { targets: ['main..topic'], boundary: true };
  t.equal(
    sketch(...history, options),
    picture`
    • t (topic)
    • - m (main)
  `,
  );
  t.same(JSON.parse(sketch(...history, { ...options, to: 'json' })).placeholders, [{ id: 'a', row: 2, lane: 0 }]);
});

t.test('where refs cannot be read, the advice is a format that works', async (t) => {
  await t.rejects(
    draw('bbbb aaaa\tbbbb fix (HEAD -> main)\naaaa \taaaa start\n', { targets: ['main'] }),
    /%H %P%d%x09.*--decorate/,
  );
});
