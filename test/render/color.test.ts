import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { draw } from '../../src/index.js';
import { histories, logLines, seeded } from '../support/histories.js';
import { drawRecords, plain, sketch } from '../support/picture.js';

/** Splits a drawing into lines of cells. Each cell has a character and the colour codes in effect for it. */
function styled(drawing) {
  return drawing
    .split('\n')
    .slice(0, -1)
    .map((line) => {
      let [hue, weight, inverse] = ['', '', false];
      const cells = [];
      for (const [, code, character] of line.matchAll(/\x1b\[([0-9;]*)m|(.)/gu)) {
        if (character) cells.push({ character, hue, inverse, style: [weight, hue].filter(Boolean).join(' ') });
        else if (code === '' || code === '0') [hue, weight] = ['', ''];
        else if (code === '7' || code === '27') inverse = code === '7';
        else if (['1', '2', '22'].includes(code)) weight = code === '22' ? '' : code;
        else hue = code === '39' ? '' : code;
      }
      assert.equal(hue + weight + (inverse || ''), '', 'no colour outlasts its line');
      return cells;
    });
}

const isLane = (cell) => /[│├┤┼┘└┴┐┌┬]/.test(cell?.character ?? '');

t.test('a line keeps its colour, neighbouring lines differ, and arrows and bullets match their lanes', async (t) => {
  const palettes = fc.constantFrom(
    '16',
    '256',
    'truecolor',
    'bold',
    'faded',
    'colorblind',
    'red,blue',
    'red,bold 208,#0af',
  );
  await t.resolves(
    fc.assert(
      fc.asyncProperty(
        histories(),
        palettes,
        fc.constantFrom(1, 2, 3),
        fc.nat(8),
        async (history, palette, colorLevel, maxLanes) => {
          const rows = styled(await draw(logLines(history).join(''), { color: true, palette, colorLevel, maxLanes }));
          for (const [index, cells] of rows.entries()) {
            for (const [at, cell] of cells.entries()) {
              if (/[•○]/.test(cell.character) && rows[index + 1]?.[at]?.character === '│') {
                assert.equal(cell.hue, rows[index + 1][at].hue);
              }
              assert.ok(!cell.inverse || /[•○]/.test(cell.character), 'only a bullet is ever inverted');
              if (!isLane(cell)) continue;
              assert.notEqual(cell.style, '');
              if (isLane(cells[at + 2])) assert.notEqual(cells[at + 2].style, cell.style);
              const bullet = cells.findIndex(({ character }) => /[•○]/.test(character));
              if (cell.character !== '│') assert.equal(cells[at + Math.sign(bullet - at)].style, cell.style);
              const below = rows.slice(index + 1).find((row) => row[at]?.character !== '•')?.[at];
              if (/[│├┤┼┐┌┬]/.test(cell.character) && rows[index + 1][at] === below && isLane(below)) {
                assert.equal(below.style, cell.style);
              }
            }
          }
        },
      ),
      seeded(400),
    ),
  );
});

t.test('the bullet of HEAD stands out', async (t) => {
  const rows = styled(sketch('m (main): r', 't (HEAD -> topic): r', 'r:', { color: true }));
  t.same(
    rows.map((cells) => cells.find(({ character }) => character === '•').inverse),
    [false, true, false],
  );
});

t.test('a pinned branch has the same colour whatever else is drawn', async (t) => {
  const history = ['f (feature): r', 'd (develop): r', 'm (main): r', 'x (other): r', 'r:'];
  const colorOfLast = (targets) =>
    styled(sketch(...history, { targets, color: true }))
      .at(-1)
      .find(({ character }) => character === '┘').style;
  t.equal(colorOfLast(['main', 'feature']), colorOfLast(['other', 'develop', 'feature']));
  t.equal(colorOfLast(['feature', 'develop']), colorOfLast(['other', 'main', 'develop']));
  t.not(colorOfLast(['other', 'main']), colorOfLast(['other', 'develop']));
});

t.test("a palette is reduced to the terminal's colour level, and an unknown colour is an error", async (t) => {
  const codes = (options) => /\x1b\[([0-9;]+)m/.exec(sketch('b: r', 'a: r', 'r:', { color: true, ...options }))[1];
  t.same(
    [3, 2, 1].map((colorLevel) => codes({ palette: '#ff0000', colorLevel })),
    ['38;2;255;0;0', '38;5;196', '91'],
  );
  t.same(
    [3, 1].map((colorLevel) => codes({ palette: '196', colorLevel })),
    ['38;5;196', '91'],
  );
  t.throws(() => codes({ palette: 'red,mauve' }), /'mauve' is not a palette or colour; use 16, 256/);
});

t.test('--highlight dims the commits and lines that the ref does not contain', async (t) => {
  const rows = styled(sketch('M: m b', 'b (topic): r', 'm: r', 'r:', { color: true, highlight: ['topic'] }));
  const dim = rows.map((cells) =>
    cells
      .map(({ character, style }) => (style === '2' ? character : ''))
      .join('')
      .replaceAll(' ', ''),
  );
  t.same(dim, ['•M', '├←', '•m', '']);
});

const withText = (text, options) =>
  drawRecords(
    [
      { id: 'b', parents: ['a'], text },
      { id: 'a', parents: [], text: 'a' },
    ],
    options,
  );

t.test("text's colours are kept, and never leak into the graph", async (t) => {
  t.equal(withText('\x1b[31mred\nstill\x1b[m plain'), '• \x1b[31mred\x1b[m\n│ \x1b[31mstill\x1b[m plain\n• a\n');
  t.equal(withText('\x1b[31mred', { textColor: false }), '• red\n• a\n');
});

t.test('other control characters are shown, and tabs stay', async (t) => {
  t.equal(withText('a\rb\tc\x1b[2J\x1b]0;title\x07\x7f\x9b\0'), '• a^Mb\tc^[[2J^[]0;title^G^?M-^[^@\n• a\n');
  t.equal(withText('\x1b\x1b[m[2J', { textColor: false }), '• ^[[2J\n• a\n');
  const long = `\x07${'\x1b[38;5;208mx'.repeat(20_000)}`;
  t.equal(plain(withText(long)), `• ^G${'x'.repeat(20_000)}\n• a\n`);
});

t.test('text cannot hide or reorder what follows it', async (t) => {
  t.equal(withText('a\u202eb \u2067c'), '• a<U+202E>b <U+2067>c\n• a\n');
  t.equal(withText('\u2067שלום\u2069 x'), '• \u2067שלום\u2069 x\n• a\n', 'a closed isolate is kept');
  t.equal(withText('a\x1b[8mb\x1b[1;08;31mc'), '• a^[[8mb^[[1;08;31mc\n• a\n');
  const greys = '\x1b[38;5;8ma\x1b[48;2;8;8;8mb\x1b[38:5:8mc\x1b[m';
  t.equal(withText(greys), `• ${greys}\n• a\n`, 'an 8 inside an extended colour does not conceal');
  t.notMatch(withText('a\u202eb', { to: 'json' }) + withText('a\u202eb', { to: 'svg' }), '\u202e');
  t.equal(
    drawRecords([{ id: 'a', parents: [], text: '\x1b[30;40mblack', details: ['today', 'Test'] }]),
    '• \x1b[30;40mblack\x1b[m (today, Test)\n',
  );
});
