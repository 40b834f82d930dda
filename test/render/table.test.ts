import assert from 'node:assert/strict';
import fc from 'fast-check';
import stringWidth from 'string-width';
import t from 'tap';
import { mergeTitleOf } from '../../src/git/log/titles.js';
import { histories, idOf, seeded } from '../support/histories.js';
import { drawRecords, picture, plain, sketch } from '../support/picture.js';

const NOW = 1_800_000_000;
const HOUR = 3600;

/** Builds a record with `fields`. The commit's id is derived from `number`, and the commit is `number` hours old. */
function commit(number, parents, subject, refs, more = {}) {
  const fields = {
    subject,
    abbreviation: idOf(number).slice(0, 9),
    author: 'Test',
    time: NOW - number * HOUR,
    ...more,
  };
  return { id: idOf(number), parents: parents.map(idOf), refs, fields };
}
const drawFitted = (records, options) => drawRecords(records, { now: NOW, width: 80, ...options });

const PROJECT = [
  commit(1, [3], 'Update the sponsors', ['origin/HEAD', 'origin/main']),
  commit(2, [3], 'Show line and column in type errors', ['origin/errors', 'HEAD -> errors', 'tag: rc1']),
  commit(3, [4], 'Fix the ordering of NaN in every container that has one, at last', ['main']),
];
const COPIES = [{ id: idOf(1), kind: 'same', of: idOf(2) }];

t.test('names and notes are never truncated, and a subject with too little room moves to its own line', async (t) => {
  t.equal(
    drawFitted(PROJECT, { copies: COPIES }),
    picture`
      •   356a192b7 (origin/main) Update the sponsors [same as da4b9237b]           1h
      │ • da4b9237b (HEAD -> errors = origin, tag: rc1) [same as 356a192b7]
      │ │           Show line and column in type errors                             2h
      •→┘ 77de68dae (main) Fix the ordering of NaN in every container that has …    3h
      •   […] 1b6453892
    `,
  );
  t.match(drawFitted(PROJECT, { width: 100 }), /^• {3}356a192b7 \(origin\/main\) Update the sponsors +Test {4}1h\n/);
});

t.test('the overview shortens a subject further, or leaves it out, to keep a tip on one line', async (t) => {
  const tipAt = (width) => drawFitted(PROJECT, { overview: true, graphOnly: true, width }).split('\n')[1];
  t.same([80, 60, 50].map(tipAt), [
    '│ • da4b9237b (HEAD -> errors = origin, tag: rc1) Show line and column in…    2h',
    '│ • da4b9237b (HEAD -> errors = origin, tag: rc1)         2h',
    '│ • da4b9237b (HEAD -> errors = origin, tag: rc1)',
  ]);
});

t.test('notes are coloured in fitted text, but not in text without a width', async (t) => {
  const options = { overview: true, copies: COPIES };
  const colored = drawFitted(PROJECT, { ...options, color: true });
  t.equal(plain(colored), drawFitted(PROJECT, options));
  t.match(colored, '\x1b[38;5;28mlanded as 356a192b7\x1b[39m');
  t.match(drawFitted(PROJECT, { ...options, color: true, width: 0 }), / \[1 ahead, 1 behind\] \[landed as \w+\]\n/);
});

t.test('an age has one short unit', async (t) => {
  const hours = [-1, 0.75, 23.9, 24, 13 * 24, 14 * 24, 69 * 24, 70 * 24, 364 * 24, 3 * 365 * 24];
  t.same(
    hours.map((age) => /\S+$/m.exec(drawFitted([commit(0, [], 's', [], { time: NOW - age * HOUR })]))[0]),
    ['0m', '45m', '23h', '1d', '13d', '2w', '9w', '2mo', '11mo', '3y'],
  );
});

t.test('many refs are shortened to a count, and local branches are the last to be dropped', async (t) => {
  const tags = Array.from({ length: 9 }, (_, at) => `tag: v${at}`);
  t.match(drawFitted([commit(0, [], 's', [...tags, 'fork/x', 'a', 'HEAD'])]), '(HEAD, fork/x, a, tag: v0, +8) s');
});

t.test("a caller's own text stays as it is, and its notes take another line where they must", async (t) => {
  const topic = 'bbbb (a-branch-with-a-very-long-name, another): cccc';
  t.match(
    sketch('aaaa (main): cccc', topic, 'cccc:', {
      overview: true,
      width: 60,
      copies: [{ id: 'aaaa', kind: 'same', of: 'bbbb' }],
    }),
    /another\)\n│ │ \[landed as aaaa\]\n/,
  );
});

t.test('an id can be a link on a terminal', async (t) => {
  const link = 'https://example.com/é/%H';
  t.match(
    drawFitted(PROJECT, { link }),
    `\x1b]8;;https://example.com/%C3%A9/${idOf(1)}\x1b\\356a192b7\x1b]8;;\x1b\\ (`,
  );
  t.notMatch(drawFitted(PROJECT, { link, width: 0 }), '\x1b');
});

t.test('the merge of a pull request shows the title of the pull request', async (t) => {
  const merges = [
    ['Merge pull request #4420 from someone/nan', 'Fix NaN\n\nMore.', '#4420 Fix NaN'],
    ["Merge branch 'nan' into 'main'", 'Fix NaN\n\nSee merge request group/project!77\n', '!77 Fix NaN'],
    ['Merged in nan (pull request #12)', 'Fix NaN\n\nApproved-by: Test', '#12 Fix NaN'],
    ['Merge pull request #9 in KEY/repo from nan to main', "* commit 'abc':\n  Fix"],
    ['Merge pull request #4420 from someone/nan', ''],
    ["Merge branch 'nan' into 'main'", 'Some words of our own'],
  ];
  for (const [subject, body, title = subject] of merges) t.equal(mergeTitleOf(subject, body), title);
});

t.test('nothing is wider than the screen, every commit has its age, and no name is truncated', async (t) => {
  const words = fc.array(fc.constantFrom('fix', '修正', '👩‍👩‍👧', 'e\u0301', 'a\tb', '\x1b[31m', 'x'.repeat(30)), {
    maxLength: 20,
  });
  const options = fc.record({
    width: fc.integer({ min: 70, max: 200 }),
    overview: fc.boolean(),
    color: fc.boolean(),
    maxLanes: fc.integer({ min: 2, max: 8 }),
  });
  await t.resolves(
    fc.assert(
      fc.asyncProperty(histories(25), words, fc.nat(25), options, async (history, subject, length, chosen) => {
        const nameOf = (branch) => (branch === 'main' ? branch : `${branch}-${'n'.repeat(length)}`);
        const records = history.map(({ parents, branches }, index) =>
          commit(index, parents, subject.join(' '), branches.map(nameOf), { author: subject.join('') }),
        );
        const drawing = plain(drawFitted(records.reverse(), chosen));
        for (const line of drawing.split('\n')) assert.ok(stringWidth(line) <= chosen.width, line);
        const graph = chosen.overview ? drawing.slice(drawing.indexOf('\n\n')) : drawing;
        assert.equal(graph.match(/ \d+[mhd]$/gm).length, graph.match(/[•○]/g).length);
        for (const name of history.flatMap(({ branches }) => branches.map(nameOf))) {
          assert.ok(graph.includes(name), name);
        }
      }),
      seeded(150),
    ),
  );
});
