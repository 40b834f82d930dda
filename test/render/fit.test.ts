import t from 'tap';
import { drawRecords, picture, plain, sketch } from '../support/picture.js';

const fit = (text, options) => drawRecords([{ id: 'a', parents: [], text }], { width: 14, ...options });

t.test('the first line is truncated to the width, and later lines are not', async (t) => {
  t.equal(fit('twelve chars'), '• twelve chars\n');
  t.equal(fit('thirteen char\nand a patch that is long'), '• thirteen ch…\n  and a patch that is long\n');
  t.equal(fit('thirteen char', { charset: 'ascii' }), '* thirteen ...\n');
  t.equal(fit('thirteen char', { layout: 'git' }), '* thirteen ch…\n');
  t.equal(fit('thirteen char', { width: 0 }), '• thirteen char\n');
});

t.test('wide characters, accents, tabs and colour codes are measured by their width on the screen', async (t) => {
  t.equal(fit('修正修正修正'), '• 修正修正修正\n');
  t.equal(fit('修正修正修正x'), '• 修正修正修…\n');
  t.equal(fit('🎉'.repeat(7)), `• ${'🎉'.repeat(5)}…\n`);
  t.equal(fit('e\u0301'.repeat(13)), `• ${'e\u0301'.repeat(11)}…\n`);
  t.equal(fit('a\tbcdefgh'), '• a\tbcdef…\n');
  t.equal(fit('\x1b[31mtwelve\x1b[m chars'), '• \x1b[31mtwelve\x1b[m chars\n');
  t.equal(fit('one \x1b[31mtwo three four\x1b[m'), '• one \x1b[31mtwo thr…\x1b[m\n');
});

t.test('notes always show', async (t) => {
  const [long, root] = ['(with a long subject)', 'root (with a long subject):'];
  t.equal(
    sketch(`M ${long}: m b`, `b ${long}: root`, 'm: n', 'n: root', root, { maxSpan: 2, width: 22, order: ['M'] }),
    picture`
    •   M (with a long su…
    ├←○ b (with a l… ↓root
    •   m
    •   n
    ○   root (with a l… ↑b
  `,
  );
  const children = ['first', 'second', 'third'].map((name) => `${name}: root`);
  t.match(sketch(...children, 'x:', root, { maxLanes: 1, mingle: true, width: 24 }), /^○ root \(with… ↑first ↑\+2$/m);
});

t.test('a grapheme cluster is measured as one character and never split', async (t) => {
  const family = '👩‍👩‍👧';
  t.equal(fit(family.repeat(6)), `• ${family.repeat(6)}\n`);
  t.equal(fit(family.repeat(7)), `• ${family.repeat(5)}…\n`);
  t.equal(fit('🇫🇷'.repeat(7)), `• ${'🇫🇷'.repeat(5)}…\n`);
});

t.test("a caller's details are columns on every row, or on none", async (t) => {
  const records = [
    { id: 'c', parents: ['b'], text: 'short', details: ['today', 'A name that is far too long'] },
    { id: 'b', parents: ['a'], text: 'a longer subject', details: ['last week', 'Test'] },
    {
      id: 'a',
      parents: [],
      text: 'a subject that would need all of the line, and more',
      details: ['long ago', 'Test'],
    },
  ];
  const drawing = picture`
    • short                                    today      A name that is …
    • a longer subject                         last week  Test
    • a subject that would need all of the l…  long ago   Test
  `;
  t.equal(drawRecords(records, { width: 70 }), drawing);
  t.equal(plain(drawRecords(records, { width: 70, color: true })), drawing);
  t.notMatch(drawRecords(records, { width: 60 }), 'Test');
  t.match(drawRecords(records), '• a longer subject (last week, Test)\n');
});
