import t from 'tap';
import { drawRecords, picture, sketch } from '../support/picture.js';

const TOPIC = ['merge: m b', 'b: a', 'a: base', 'm: base', 'base:'];

t.test('a topic hangs below its merge', async (t) => {
  t.equal(
    sketch(...TOPIC),
    picture`
    •   merge
    ├←• b
    │ • a
    • │ m
    •→┘ base
  `,
  );
});

t.test('a branch that keeps merging main stays straight', async (t) => {
  t.equal(
    sketch('d3 (develop): d2 m3', 'm3 (main): m2', 'd2: root m2', 'm2: root', 'root:'),
    picture`
      • d3 (develop)
    •→┤ m3 (main)
    │ • d2
    •→┤ m2
    •→┘ root
  `,
  );
});

t.test('a criss-cross needs one side track', async (t) => {
  t.equal(
    sketch('A (main): a b', 'B (develop): b a', 'a: root', 'b: root', 'root:'),
    picture`
    •──←┐ A (main)
    │ • │ B (develop)
    •→┤ │ a
    │ •→┘ b
    •→┘   root
  `,
  );
});

t.test('parents left out by the limit are placeholders', async (t) => {
  t.equal(
    sketch(...TOPIC, { limit: 1 }),
    picture`
    •   merge
    ├←• […]
    •   […]
  `,
  );
  t.equal(sketch(...TOPIC, { limit: 1, placeholders: false }), '• merge\n');
  t.equal(sketch(...TOPIC, { limit: 0 }), '');
});

t.test("all parents of an octopus merge connect to the merge's lane", async (t) => {
  t.equal(
    sketch('M: m a b c', 'c: r', 'b: r', 'a: r', 'm: r', 'r:'),
    picture`
    •       M
    ├←•     c
    ├←│─•   b
    ├←│─│─• a
    • │ │ │ m
    •→┴→┴→┘ r
  `,
  );
});

t.test('a second parent below the first parent gets a side track', async (t) => {
  t.equal(
    sketch('M: b a', 'b: a', 'a:'),
    picture`
    •←┐ M
    • │ b
    •→┘ a
  `,
  );
});

t.test('unrelated histories are not interleaved, and never imply an edge', async (t) => {
  t.equal(
    sketch('x2: x1', 'y2: y1', 'x1:', 'y1:', 'z:'),
    picture`
    •   x2
    •   x1
      • y2
      • y1
    •   z
  `,
  );
});

t.test('later lines of text get a padding row', async (t) => {
  const records = [
    { id: 'M', parents: ['a', 'b'], text: 'M\n\nbody' },
    { id: 'b', parents: ['a'], text: 'b\nbody' },
    { id: 'a', parents: [], text: 'a\nbody\n' },
  ];
  t.equal(
    drawRecords(records),
    picture`
    •   M
    │
    │   body
    ├←• b
    │ │ body
    •→┘ a
        body
  `,
  );
  t.equal(
    drawRecords(records.with(2, { id: 'a', parents: [], text: 'a\nbody' }), { flipVertically: true }),
    picture`
    •→┐ a
    │ │ body
    ├←• b
    │   body
    •   M

        body
  `,
  );
});

t.test('edges to a distant parent share a lane, unless told not to', async (t) => {
  const trunk = Array.from({ length: 11 }, (_, index) => `m${11 - index}: m${10 - index}`);
  const history = ['B: A b', 'b: m0', 'A: m11 a', 'a: m0', ...trunk, 'm0:'];
  const top = (drawing) => `${drawing.split('\n').slice(0, 5).join('\n')}\n`;
  t.equal(
    top(sketch(...history)),
    picture`
    •     B
    ├←•   b
    • │   A
    ├←┼→• a
    • │   m11
  `,
  );
  t.equal(
    top(sketch(...history, { shareLanes: false })),
    picture`
    •     B
    ├←•   b
    • │   A
    ├←│─• a
    • │ │ m11
  `,
  );
});

t.test('past the lane limit, the farthest edge is labelled at both ends', async (t) => {
  t.equal(
    sketch('B: A b', 'b: r', 'A: m a', 'a: m', 'm: r', 'r:', { maxLanes: 2 }),
    picture`
    •   B
    ├←○ b ↓r
    •   A
    ├←• a
    •→┘ m
    ○   r ↑b
  `,
  );
});

t.test('a parent names three children, and counts the rest', async (t) => {
  const drawing = sketch('a: r', 'b: r', 'c: r', 'd: r', 'e: r', 'f: r', 'r:', { maxLanes: 1 });
  t.match(drawing, /^○ r ↑a ↑b ↑c ↑\+2$/m);
});

t.test('in one lane, an empty row separates unrelated commits', async (t) => {
  t.equal(sketch('a:', 'b:', { maxLanes: 1 }), '• a\n\n• b\n');
});

t.test('a mirrored graph keeps the first pin beside the text', async (t) => {
  t.equal(
    sketch(...TOPIC, { flipHorizontally: true }),
    picture`
      • merge
    •→┤ b
    • │ a
    │ • m
    └←• base
  `,
  );
});

t.test('each character set draws the same picture', async (t) => {
  const history = ['A: a b', 'a: b x', 'b:'];
  t.equal(
    sketch(...history, { charset: 'rounded' }),
    sketch(...history).replace(/[┐┘]/g, (c) => (c === '┐' ? '╮' : '╯')),
  );
  t.equal(
    sketch(...TOPIC, { charset: 'heavy' }),
    picture`
    •   merge
    ┣←• b
    ┃ • a
    • ┃ m
    •→┛ base
  `,
  );
  t.equal(
    sketch(...history, { charset: 'ascii' }),
    picture`
    *<.   A
    * |   a
    +<|-* [...]
    *>'   b
  `,
  );
});

t.test('a map keeps tips, refs, merges, forks and roots, and counts the other commits', async (t) => {
  t.equal(
    sketch('tip: x', 'x: M', 'M: m b', 'b (topic): a', 'a: base', 'm: base', 'base: y', 'y: root', 'root:', {
      map: true,
    }),
    picture`
    •   tip [+1 commit]
    •   M [+1 commit]
    ├←• b (topic) [+1 commit]
    •→┘ base [+1 commit]
    •   root
  `,
  );
});

t.test('one wide spot does not indent the whole log', async (t) => {
  const chain = (name, last) =>
    Array.from({ length: 60 }, (_, at) => `${name}${at}: ${at < 59 ? name + (at + 1) : last}`);
  const arms = Array.from({ length: 10 }, (_, at) => `arm${at}`);
  const history = [
    ...chain('top', 'M'),
    `M: ${arms.join(' ')}`,
    ...arms.map((arm) => `${arm}: end0`),
    ...chain('end', ''),
  ];
  const columns = (align) =>
    ['top30', 'arm5', 'arm0', 'end30'].map((text) =>
      sketch(...history, { align })
        .split('\n')
        .find((line) => line.endsWith(text))
        .indexOf(text),
    );
  t.same(columns('auto'), [2, 20, 20, 2]);
  t.same(columns('all'), [20, 20, 20, 20]);
  t.same(columns('none'), [2, 12, 20, 2]);
});
