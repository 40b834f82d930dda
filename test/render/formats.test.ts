import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { draw } from '../../src/index.js';
import { chain, histories, logLines, seeded } from '../support/histories.js';
import { drawRecords, sketch } from '../support/picture.js';
import { readDrawing } from '../support/reader.js';

/** Returns an HTML page without its script elements, which hold its data and its code. */
const markupOf = (picture) => picture.replace(/<script[^]*?<\/script>/g, '');

t.test('JSON has the documented fields', async (t) => {
  const point = (row, lane) => ({ row, lane });
  t.strictSame(JSON.parse(sketch('M (HEAD -> main, tag: v1): m b', 'b: gone', 'm: gone', { to: 'json' })), {
    version: 1,
    rows: 4,
    lanes: 2,
    commits: [
      {
        id: 'M',
        parents: ['m', 'b'],
        refs: ['HEAD', 'main', 'v1'],
        tags: ['v1'],
        row: 0,
        lane: 0,
        text: 'M (HEAD -> main, tag: v1)',
      },
      { id: 'b', parents: ['gone'], refs: [], tags: [], row: 1, lane: 1, text: 'b' },
      { id: 'm', parents: ['gone'], refs: [], tags: [], row: 2, lane: 0, text: 'm' },
    ],
    placeholders: [{ id: 'gone', row: 3, lane: 0 }],
    edges: [
      { child: 'M', parent: 'm', named: false, route: [point(0, 0), point(2, 0)] },
      { child: 'M', parent: 'b', named: false, route: [point(0, 0), point(1, 0), point(1, 1)] },
      { child: 'b', parent: 'gone', named: false, route: [point(1, 1), point(3, 1), point(3, 0)] },
      { child: 'm', parent: 'gone', named: false, route: [point(2, 0), point(3, 0)] },
    ],
  });
  t.strictSame(JSON.parse(await draw('', { to: 'json' })), {
    version: 1,
    rows: 0,
    lanes: 0,
    commits: [],
    placeholders: [],
    edges: [],
  });
});

t.test('JSON, SVG and HTML have the rows, lanes and edges of the text', async (t) => {
  const choices = fc.record({
    flipVertically: fc.boolean(),
    map: fc.boolean(),
    maxLanes: fc.nat(6),
    maxSpan: fc.constantFrom(0, 0, 2, 5, 'auto'),
    limit: fc.integer({ min: 1, max: 60 }),
  });
  await t.resolves(
    fc.assert(
      fc.asyncProperty(histories(), choices, async (history, options) => {
        const as = (to) => draw(logLines(history).join(''), { ...options, to });
        const { commits: read, lanes } = readDrawing(await as('text'), options);
        const rows = options.flipVertically ? read.toReversed() : read;
        const json = JSON.parse(await as('json'));
        assert.equal(json.lanes, lanes);
        for (const { row, lane, id } of json.commits) {
          assert.deepEqual([rows[row].label, rows[row].lane], [id.slice(0, 7), lane]);
        }
        const drawn = json.edges
          .filter(({ named }) => !named)
          .map(({ route }) => `${route[0].row} ${route.at(-1).row}`);
        assert.deepEqual(
          drawn.sort(),
          rows.flatMap(({ parents }, row) => parents.map((parent) => `${row} ${rows.indexOf(parent)}`)).sort(),
        );

        for (const picture of [await as('svg'), markupOf(await as('html'))]) {
          const xs = [...picture.matchAll(/<circle[^>]* cx="([\d.]+)"/g)].map((match) => Number(match[1]));
          assert.deepEqual(
            xs,
            rows.map(({ lane }) => 21 + 18 * lane),
          );
          assert.equal(picture.split('<path').length - 1, drawn.length);
        }
      }),
      seeded(75),
    ),
  );
});

const HOSTILE = [
  { id: '"><b>', parents: [], refs: ['<i>&\'"'], text: '\x1b[1;31m</script>\x1b[m & "q" \x07\x9b\uffff\n<!--' },
];

t.test('text and ref names stay text', async (t) => {
  for (const to of ['svg', 'html']) {
    const picture = drawRecords(HOSTILE, { to });
    t.match(picture, /#e0484e;font-weight:700">&lt;\/script&gt;<\/t?span> &amp; &quot;q&quot; \^GM-\^\[\ufffd/, to);
    t.match(picture, '&lt;i&gt;&amp;&#39;&quot;');
    t.notMatch(picture.replace(/<script>[^]*?<\/script>/g, ''), /<i>|"><b>|<!--|[\x00-\x09\x0b-\x1f\x7f-\x9f]/);
  }
  const json = drawRecords(HOSTILE, { to: 'json' });
  t.equal(JSON.parse(json).commits[0].text, '</script> & "q" \x07\x9b\uffff\n<!--');
  t.notMatch(json, /[\x00-\x09\x0b-\x1f\x7f-\x9f]/);
});

t.test('labels take the place of the decoration, but not of a subject', async (t) => {
  const words = async (log) =>
    [...(await draw(log, { to: 'svg' })).matchAll(/<text[^>]*>(.*?)<\/text>/g)].map((match) => match[1]);
  t.same(await words('aaaa \taaaa (HEAD -> main, tag: v1) fix\n'), ['aaaa ', 'HEAD -&gt; main', 'v1', 'fix']);
  t.same(await words('aaaa  (main)\taaaa (docs) fix\n'), ['aaaa ', 'main', '(docs) fix']);
});

t.test('pictures know every kind of colour code', async (t) => {
  const text = '\x1b[38;5;208ma\x1b[38;2;1;2;3;4mb\x1b[24;39;102mc\x1b[0;38:2::4:5:6md';
  const styles = [
    ...markupOf(drawRecords([{ id: 'a', parents: [], text }], { to: 'html' })).matchAll(/<span style="(.*?)"/g),
  ].map((match) => match[1]);
  t.same(styles, ['color:#ff8700', 'color:#010203;text-decoration:underline', 'background:#3fb950', 'color:#040506']);
  t.notMatch(
    drawRecords([{ id: 'a', parents: [], text }], { to: 'svg', color: false, textColor: false }),
    /tspan|#1fa8c9/,
  );
});

t.test('many refs fold into a count', async (t) => {
  const drawing = sketch('a (HEAD -> main, tag: v2, tag: v1, origin/main, topic, origin/a, origin/b):', { to: 'html' });
  t.same(
    [...markupOf(drawing).matchAll(/class="label[^>]*>(.*?)</g)].map((match) => match[1]),
    ['HEAD -&gt; main = origin', 'topic', 'v2', 'v1', '+2'],
  );
  t.match(drawing, 'title="origin/a, origin/b"');
});

t.test('in a picture, all text keeps one column', async (t) => {
  const arms = Array.from({ length: 10 }, (_, at) => `arm${at}`);
  const tail = Array.from({ length: 40 }, (_, at) => `t${at}: t${at + 1}`);
  const drawing = sketch(`M: ${arms.join(' ')}`, ...arms.map((arm) => `${arm}: t0`), ...tail, { to: 'svg' });
  t.equal(new Set(drawing.match(/<text x="\d+"/g)).size, 1);
});

t.test('an id becomes a link, with the address and the id escaped', async (t) => {
  const link = 'https://example.com/"x"/%H?a&b';
  for (const to of ['svg', 'html']) {
    t.match(
      await draw('abcd1234 \tabcd fix\n', { to, link }),
      '<a href="https://example.com/&quot;x&quot;/abcd1234?a&amp;b">abcd</a> fix',
    );
    t.match(drawRecords(HOSTILE, { to, link }), '/%22%3E%3Cb%3E?');
  }
  for (const bad of ['javascript:alert(1)//%H', 'file:///%H', ' https://example.com/%H', 'https://example.com/']) {
    await t.rejects(draw('', { to: 'svg', link: bad }), { name: 'UsageError', message: /http or https address/ });
  }
});

t.test('in a picture, a labelled edge is a stub at each end, and hidden commits are a line of dots', async (t) => {
  const history = ['M (main): m t', 't (topic): r', 'm: n', 'n: r', 'r:'];
  for (const to of ['svg', 'html']) {
    t.same(
      markupOf(sketch(...history, { to, maxSpan: 2 }))
        .match(/class="stub".*? scale\(1 -?1\)/g)
        .map((stub) => stub.includes('-1)')),
      [false, true],
    );
    t.match(markupOf(sketch(...history, { to, overview: true })), /stroke-dasharray="2 3.5"/);
    t.match(sketch(...history, { to, overview: true }), />2 commits<[^]*>\[?merged\]?</);
  }
});

t.test('an edge through hidden commits says so, and is dotted', async (t) => {
  const history = ['fix3 (main): fix2', 'fix2: x', 'x: fix1', 'fix1:'];
  const { edges } = JSON.parse(sketch(...history, { to: 'json', grep: 'fix' }));
  t.strictSame(
    edges.map(({ indirect }) => indirect),
    [undefined, true],
  );
  const paths = sketch(...history, { to: 'svg', grep: 'fix' }).match(/<path.*/g);
  t.same(
    paths.map((path) => path.includes('dasharray')),
    [false, true],
  );
});

t.test('an SVG that is too long for a browser gets a warning that suggests HTML', async (t) => {
  const warningsFor = async (length) => {
    const warnings = [];
    await draw(logLines(chain(length)), { to: 'svg', onWarning: (warning) => warnings.push(warning) });
    return warnings;
  };
  t.same(await warningsFor(10_000), []);
  t.match(await warningsFor(10_001), [/10,001 lines .* --to html/]);
});
