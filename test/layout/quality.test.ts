// A drawing can show every edge correctly and still be hard to read. These tests check the rules that exist only to
// make a drawing easier to read.

import t from 'tap';
import { buildHistory, draw, layOut, readHistory } from '../../src/index.js';
import { busyHistory, chain, logLines } from '../support/histories.js';
import { picture, recordsOf, sketch } from '../support/picture.js';
import { readDrawing } from '../support/reader.js';

const run = (name, count, last) =>
  Array.from({ length: count }, (_, at) => `${name}${count - at}: ${at < count - 1 ? name + (count - at - 1) : last}`);
const top = (drawing, count) => `${drawing.split('\n').slice(0, count).join('\n')}\n`;
const summary = (lines, options) => layOut(buildHistory(recordsOf(...lines)), options).summary();

t.test('at the lane limit, the evicted line is the line whose parent is farthest', async (t) => {
  t.equal(
    sketch('C: B far', 'far: r', 'B: A near', 'near: m', 'A: m new', 'new: m', 'm: r', 'r:', { maxLanes: 3 }),
    picture`
    •     C
    ├←○   far ↓r
    •     B
    ├←──• near
    •   │ A
    ├←• │ new
    •→┴→┘ m
    ○     r ↑far
  `,
  );
});

t.test('a side track does not take the lane of a nearer parent', async (t) => {
  t.equal(
    sketch('a: b c', 'b: c d', 'c: d', 'd:', { maxLanes: 2 }),
    picture`
    •←┐ a
    ○ │ b ↓d
    •→┘ c
    ○   d ↑b
  `,
  );
});

t.test('a commit is placed on the side track that leads to it', async (t) => {
  t.equal(
    sketch('a: b c', 'b: d c', 'c: d', 'd:'),
    picture`
    •←┐ a
    • │ b
    ├←• c
    •→┘ d
  `,
  );
});

t.test('a branch interrupted by the lane limit continues in the leftmost lane that reaches it', async (t) => {
  t.equal(
    sketch('a: f', 'b: e', 'c: e', 'd: e', 'e: f', 'f:', { maxLanes: 3 }),
    picture`
    •     a
    │ ○   b ↓e
    │   • c
    │ • │ d
    │ ○→┘ e ↑b
    •→┘   f
  `,
  );
});

t.test("a pinned column is lent above its tip, but not the trunk's", async (t) => {
  t.equal(
    sketch('b: a', 'a:', 'x:', 'm (main): r', 'd (develop): r', 'r:', { mingle: true }),
    picture`
      •   b
      •   a
        • x
    •     m (main)
    │ •   d (develop)
    •→┘   r
  `,
  );
});

t.test('an empty row separates a pin’s tip from a line that borrowed its column', async (t) => {
  t.equal(
    sketch('m (main): r', 'x:', 'd (develop): r', 'r:', { mingle: true }),
    picture`
    •     m (main)
    │   • x
    │ •   d (develop)
    •→┘   r
  `,
  );
});

t.test('a fork stays with the branch that started highest', async (t) => {
  t.equal(
    sketch('m (main):', 'long: l', 'l: f', 'short: f', 'f:', { mingle: true }),
    picture`
    •   m (main)
      • long
      • l
    • │ short
    └←• f
  `,
  );
});

t.test('a short pinned branch is whole at the top, and a long one has only its tip there', async (t) => {
  const rows = (length) =>
    top(sketch('t (topic): t' + length, ...run('t', length, 'r'), 'm (main): m1', 'm1: r', 'r:'), 3);
  t.equal(rows(9), '  • t (topic)\n  • t9\n  • t8\n');
  t.equal(rows(10), '  • t (topic)\n• │ m (main)\n• │ m1\n');
});

t.test('an unpinned tip stands just above its fork', async (t) => {
  t.equal(sketch('x: r', 'm (main): m1', 'm1: r', 'r:'), '•   m (main)\n•   m1\n│ • x\n•→┘ r\n');
});

t.test('truncated histories are not known to be unrelated, so their tips start at the top', async (t) => {
  const history = ['m (main): m20', 'o (release): o20', ...run('m', 20, 'r'), ...run('o', 20, 'r'), 'r:'];
  for (const placeholders of [true, false]) {
    t.equal(top(sketch(...history, { limit: 38, placeholders }), 2), '•   m (main)\n│ • o (release)\n');
  }
});

t.test('maxSpan labels long edges, except within a pin and at the fork of a named pin, a trunk or HEAD', async (t) => {
  const history = ['M (main): m2 t', 't: r', 'm2: m1', 'm1: r', 'r:'];
  t.equal(summary(history, { maxSpan: 3 }).namedEdges, 0);
  t.equal(sketch(...history, { maxSpan: 2 }), '•   M (main)\n├←○ t ↓r\n•   m2\n•   m1\n○   r ↑t\n');

  const forked = (refs, options) =>
    summary([`t (${refs}): r`, 'm (main): m3', ...run('m', 3, 'r'), 'r:'], { maxSpan: 2, ...options }).namedEdges;
  t.same(
    [forked('topic'), forked('HEAD -> topic'), forked('develop'), forked('topic', { targets: ['topic', 'main'] })],
    [1, 0, 0, 0],
  );
  const far = ['t (topic): t1', 'm (main): m3', ...run('m', 3, 'r'), 't1: r', 'r:'];
  t.equal(summary(far, { maxSpan: 2, mingle: true }).namedEdges, 0);
});

t.test('maxSpan auto labels no edges in a small and narrow history', async (t) => {
  const fan = (arms) => [
    'm (main): m40',
    ...Array.from({ length: arms }, (_, at) => `x${at}: r${at}`),
    ...run('m', 40, 'r0'),
    ...Array.from({ length: arms }, (_, at) => `r${at}: r${at + 1}`),
    `r${arms}:`,
  ];
  t.same(
    [7, 8].map((arms) => summary(fan(arms), { maxSpan: 'auto', mingle: true }).namedEdges),
    [0, 8],
  );
  const labelled = async (length, options) => {
    const history = chain(length);
    history.at(-1).parents.push(0);
    return layOut(await readHistory(logLines(history)), options).summary().namedEdges;
  };
  t.same([await labelled(2000, { maxSpan: 'auto' }), await labelled(2001, { maxSpan: 'auto' })], [0, 1]);
  t.same(await Promise.all(['text', 'json', 'svg', 'html'].map((to) => labelled(2001, { to }))), [0, 0, 1, 1]);
});

t.test('busy histories stay narrow, with few labelled edges', async (t) => {
  const measure = async (options) => {
    const total = { lanes: 0, rows: 0, labelled: 0, edges: 0, widest: 0 };
    for (const seed of [1, 2, 3]) {
      const { commits, lanes } = readDrawing(await draw(logLines(busyHistory(1500, seed)), options));
      total.widest = Math.max(total.widest, lanes);
      for (const { cells, parents, namedParents } of commits) {
        total.lanes += Math.ceil(cells.join('').trimEnd().length / 2);
        total.labelled += namedParents.length;
        total.edges += parents.length + namedParents.length;
        total.rows++;
      }
    }
    return [total.widest, total.lanes / total.rows, (100 * total.labelled) / total.edges];
  };
  // Upper bounds on the lanes in the widest row, the mean lanes per row, and the percentage of labelled edges. Each
  // bound is at or slightly above the measured value.
  for (const [options, bounds] of [
    [{}, [32, 22.5, 0]],
    [{ maxLanes: 8 }, [8, 7.5, 6.1]],
    [{ maxSpan: 30, maxLanes: 16 }, [8, 4.3, 9.8]],
    [{ maxSpan: 30, maxLanes: 16, stream: true, window: 300 }, [8, 4.3, 9.8]],
  ]) {
    const figures = await measure(options);
    t.ok(
      figures.every((figure, at) => figure <= bounds[at]),
      `${JSON.stringify(options)}: ${figures.map((one) => one.toFixed(2))}`,
    );
  }
});
