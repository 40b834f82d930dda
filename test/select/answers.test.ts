import t from 'tap';
import { drawRecords, picture, recordsOf, sketch } from '../support/picture.js';

const run = (name, count, last) =>
  Array.from({ length: count }, (_, at) => `${name}${count - at}: ${at < count - 1 ? name + (count - at - 1) : last}`);

const PROJECT = [
  's (HEAD -> search): s6',
  ...run('s', 6, 'fork'),
  'm (main): b2',
  ...run('b', 2, 'fork'),
  'fork: a3',
  ...run('a', 3, 'old'),
  'o (spike): old',
  'old (done): r2',
  ...run('r', 2, ''),
];

function warned(...lines) {
  const warnings = [];
  const drawing = sketch(...lines.slice(0, -1), { ...lines.at(-1), onWarning: (warning) => warnings.push(warning) });
  return { drawing, warnings };
}

t.test('an overview has each tip, its five newest commits and its fork', async (t) => {
  t.equal(
    sketch(...PROJECT, { overview: true }),
    picture`
      • s (HEAD -> search) [7 ahead, 3 behind]
      • s6
      • s5
      • s4
      • s3
      ┊ 2 commits
    • │ m (main)
    ┊ │ 2 commits
    •→┘ fork
    ┊   3 commits
    │ • o (spike) [1 ahead, 7 behind]
    •→┘ old (done) [merged]
    ┊   2 commits
  `,
  );
});

t.test('upside down, a count stands on the side of the parents', async (t) => {
  t.equal(
    sketch(...PROJECT, { overview: true, targets: ['main', 'spike'], flipVertically: true, charset: 'ascii' }),
    picture`
    :   2 commits
    *>. old (done)
    | * o (spike) [1 ahead, 7 behind]
    :   6 commits
    *   m (main)
  `,
  );
});

t.test('the odd cases of an overview get a plain answer', async (t) => {
  t.match(
    sketch('m (main): r', 'r:', 'p (pages): q', 'q:', { overview: true }),
    'p (pages) [2 ahead, 2 behind, unrelated]',
  );
  t.match(warned('b (HEAD -> work): r', 'c (other): r', 'r:', { overview: true }), {
    drawing: 'c (other) [1 ahead, 1 behind]',
    warnings: [/no trunk such as main, so work is the base/],
  });
  const crossed = ['A (main): a b', 'B (topic): b a', 'a: r', 'b: r', 'r:'];
  t.same(
    JSON.parse(sketch(...crossed, { overview: true, to: 'json' }))
      .commits.at(1)
      .mergeBases.sort(),
    ['a', 'b'],
  );
  t.equal(
    sketch('m (main): m1', 'm1: m0', 't (HEAD -> topic): t0', { overview: true }),
    picture`
    •   m (main)
    ┊   at least 1 commit
    •   […]
      • t (HEAD -> topic) [at least 1 ahead, at least 2 behind, no fork in sight]
      • […]
  `,
  );
  const cut = JSON.parse(sketch('m (main): f', 't (topic): f', 'f: g', 'g: gone', { overview: true, to: 'json' }));
  t.same(
    cut.commits.map(({ atLeast }) => atLeast),
    [undefined, undefined, ['folded']],
  );
  const long = recordsOf('m (main): c1200', ...run('c', 1200, ''));
  t.equal(drawRecords(long, { overview: true }), '• m (main)\n┊ 1,200 commits\n');
});

const RELEASED = [
  'tip (HEAD -> main): v2',
  'v2 (tag: v2): v1',
  'v1 (tag: v1): M',
  'M: m D',
  'd (develop): D',
  'D: e t2',
  't2: fix',
  'fix: r',
  'e: r',
  'm: r',
  'x (old): r',
  'r:',
];

t.test('a trace has the merges, the first tag and the tips', async (t) => {
  t.equal(
    sketch(...RELEASED, { trace: 'fix' }),
    picture`
    •     tip (HEAD -> main) [has fix]
    ┊     1 commit
    •     v1 (tag: v1) [first tag]
    •     M
    ┊     1 commit
    │ •   d (develop) [has fix, not tagged yet]
    └←•   D
      ┊   2 commits
      └←• fix [traced]
      •   x (old) [lacks fix]
      ┊   1 commit
  `,
  );
  t.match(sketch('m (main): gone', 'x (topic): gone2', { trace: 'topic' }), '[lacks x as far as the history goes]');
  t.match(warned(...RELEASED, { trace: 'fix', targets: ['develop..main'] }).warnings, [/range leaves out fix/]);
  t.throws(() => sketch(...RELEASED, { trace: 'main..old' }), /is a range; name one commit/);
  t.throws(() => sketch(...RELEASED, { trace: 'nothing' }), /unknown target 'nothing'/);
});

t.test('folded, a merged branch is one row with its size', async (t) => {
  const history = ['B (main): A c', 'c (merged): b', 'b: A', 'A: r a', 'a: r', 'r:'];
  t.equal(sketch(...history, { fold: true }), '• B (main) [+2 commits]\n• A [+1 commit]\n• r\n');
  t.equal(sketch(...history, { fold: true, limit: 1 }), '• B (main) [+2 commits]\n• […]\n');
  t.equal(sketch(...history, { fold: true, layout: 'git' }), '* B (main) [+2 commits]\n* A [+1 commit]\n* r\n');
});

t.test('matches stay connected, and an implied edge goes unless it is a pin’s own line', async (t) => {
  const history = ['fix3 (main): M', 'M: fix0 fix2', 'fix2: x', 'x: fix0', 'fix0: r', 'r:'];
  t.equal(
    sketch(...history, { grep: '^fix' }),
    picture`
    •   fix3 (main) [+1 commit]
    ├←• fix2 [+1 commit]
    •→┘ fix0 [+1 commit]
  `,
  );
  t.equal(
    sketch(...history, { grep: '^fix', order: [] }),
    '• fix3 (main) [+1 commit]\n• fix2 [+1 commit]\n• fix0 [+1 commit]\n',
  );
  t.equal(sketch(...history, { grep: ['3', '^r'], limit: 1, placeholders: false }), '• fix3 (main) [+4 commits]\n');
});

t.test('no match, a bad expression and two views are each said plainly', async (t) => {
  t.match(warned('a:', { grep: 'z' }), { drawing: /^$/, warnings: [/no commit matches/] });
  t.throws(() => sketch('a:', { grep: 'fix(' }), {
    name: 'UsageError',
    message: /'fix\(' is no regular expression \(unterminated group\)/,
  });
  t.throws(() => sketch('a:', { map: true, fold: true }), /fold is a view, and so is map/);
});
