import t from 'tap';
import { drawRecords, picture, recordsOf, sketch } from '../support/picture.js';

/** Describes a straight line of `count` commits, from `name` + `count` down to `name` + 1, whose parent is `last`. */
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

t.test('upside down, a count is drawn on the side of the parents', async (t) => {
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

t.test('an overview handles unrelated branches, no trunk, criss-cross merges and missing parents', async (t) => {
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
    ┊   ? commits
    •   […]
      • t (HEAD -> topic) [? ahead, ? behind, no fork in sight]
      • […]
  `,
  );
  const truncated = JSON.parse(
    sketch('m (main): f', 't (topic): f', 'f: g', 'g: gone', { overview: true, to: 'json' }),
  );
  t.same(
    truncated.commits.map(({ atLeast }) => atLeast),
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
      └←• fix [traced] [first released in v1]
        ┊ 1 commit
      •   x (old) [lacks fix]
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

t.test('matches stay connected, and a redundant edge is dropped unless it is on a pin’s line', async (t) => {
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

t.test('no match, a bad expression and two views each get a clear message', async (t) => {
  t.match(warned('a:', { grep: 'z' }), { drawing: /^$/, warnings: [/no commit matches/] });
  t.throws(() => sketch('a:', { grep: 'fix(' }), {
    name: 'UsageError',
    message: /'fix\(' is not a valid regular expression \(unterminated group\)/,
  });
  t.throws(() => sketch('a:', { map: true, fold: true }), /fold cannot be combined with map/);
});

t.test("the remote's default branch is the base, whatever its name", async (t) => {
  const history = ['t (HEAD -> topic): d', 'd (origin/HEAD, origin/canary, canary): m', 'm (master):'];
  t.match(warned(...history, { overview: true }), {
    drawing: /topic\) \[1 ahead, 0 behind\]\n.*canary\)\n.*master\) \[merged\]/,
    warnings: { length: 0 },
  });
});

t.test('if a trunk and its remote-tracking branch have diverged, the remote one is the base', async (t) => {
  const history = ['l (HEAD -> main, origin/main): r', 'u (upstream/main): t', 't (topic): r', 'r:'];
  t.match(sketch(...history, { overview: true }), /\(topic\) \[merged\]/);
  t.match(sketch(...history, { overview: true }), /origin\/main\) \[1 ahead, 2 behind\]/);
  t.match(sketch('l (main): o', 'o (origin/main):', { overview: true }), /\(main\)\n.*\[1 behind\]/, 'not otherwise');
});

t.test('an old commit of the trunk is called behind, and only another branch is called merged', async (t) => {
  const noteOf = (refs, id = 'b') => {
    const history = ['o (origin/main): b s', 's: a', 'b: a', 'a:'].map((line) =>
      line.replace(`${id}:`, `${id} (${refs}):`),
    );
    return /\[(.*)\]/.exec(sketch(...history, { overview: true }))[1];
  };
  t.same(
    [noteOf('HEAD -> main'), noteOf('HEAD'), noteOf('HEAD', 's'), noteOf('HEAD -> topic'), noteOf('main, topic')],
    ['2 behind', '2 behind', 'merged', 'merged', 'merged, 2 behind'],
  );
  t.match(warned('o (origin/main):', { overview: true, targets: ['origin/main'] }).warnings, [/add -a/]);
});

t.test('a trace claims no more about tags than the available history shows', async (t) => {
  const sideTag = ['M (main): m v', 'v (tag: v1.0): fix', 'fix: r', 'm: r', 'r:'];
  t.match(sketch(...sideTag, { trace: 'fix' }), /\(main\) \[has fix\]\n[^]*v1.0\) \[first tag\]/);
  const elsewhere = ['m (main): fix', 'v (tag: v1.0): fix', 'fix:'];
  t.match(sketch(...elsewhere, { trace: 'fix' }), /not tagged yet\]\n.*\[traced\] \[first released in v1.0\]/);
  t.match(JSON.parse(sketch(...elsewhere, { trace: 'fix', to: 'json' })).commits, [{}, { firstRelease: 'v1.0' }]);
  t.match(sketch('M (main): gone fix', 'fix:', { trace: 'fix' }), '(main) [has fix]\n');
  t.match(sketch('M (main, tag: v2): gone fix', 'fix:', { trace: 'fix' }), /first tag in sight[^]*\[released in v2\]/);
  t.match(sketch('m: fix', 'fix:', { trace: 'fix' }), 'm [has fix]\n', 'a log with no refs says nothing of tags');
  t.match(sketch(...RELEASED, { trace: 'fix', targets: ['main'], limit: 1 }), /\[…\]\n$/);
});

t.test('a layout does not change a view', async (t) => {
  const history = ['M (main): m t', 't (topic): s', 's: r', 'm: n s', 'n: r', 'r: q', 'q:'];
  for (const view of [{ map: true }, { fold: true }]) {
    const shown = (layout) => sketch(...history, { ...view, firstParent: true, layout }).match(/(?<= )[a-zM](?= |$)/gm);
    t.same(shown('git').sort(), shown('straight').sort());
  }
});

t.test('under firstParent, a path through a side parent makes no edge redundant', async (t) => {
  const history = ['fix3 (main): M', 'M: fix2 fix1', 'fix2: x side', 'side: fix1', 'fix1 (topic): r', 'x: r', 'r:'];
  const parents = (firstParent) =>
    JSON.parse(sketch(...history, { grep: 'fix', targets: ['main', 'topic'], firstParent, to: 'json' })).commits[0]
      .parents;
  t.same([parents(false), parents(true)], [['fix2'], ['fix2', 'fix1']]);
});

t.test('the library takes copies as data, and a branch has landed only if the base has the same change', async (t) => {
  const history = ['m (main): s', 's: r', 't (topic): u', 'u: r', 'r:'];
  const noteWith = (...copies) => /topic\) (.*)/.exec(sketch(...history, { overview: true, copies }))[1];
  t.equal(noteWith({ id: 's', kind: 'squash', of: 't', since: 'r' }), '[2 ahead, 2 behind] [landed as s]');
  t.equal(noteWith({ id: 'u', kind: 'same', of: 's' }), '[2 ahead, 2 behind] [1 new since landed]');
  t.equal(
    noteWith({ id: 's', kind: 'same', of: 'u' }, { id: 'm', kind: 'reworked', of: 't' }),
    '[2 ahead, 2 behind] [1 new since landed] [reworked copy: m]',
  );
  t.equal(
    noteWith({ id: 's', kind: 'squash', of: 't', since: 'r' }, { id: 'm', kind: 'revert', of: 's' }),
    '[2 ahead, 2 behind] [reverted by m]',
  );
  t.throws(() => noteWith({ id: 's' }), { name: 'UsageError', message: /give an array of \{ id, kind, of \}/ });
});
