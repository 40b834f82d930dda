import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import t from 'tap';
import { createDrawStream, createFeed, draw, readRecords } from '../../src/index.js';
import { checkEdges, short } from '../support/edges.js';
import { ancestry, BRANCHES, busyHistory, chain, histories, inChunks, logLines, seeded } from '../support/histories.js';
import { picture, plain, recordsOf } from '../support/picture.js';
import { readDrawing } from '../support/reader.js';
import { Repository } from '../support/repository.js';

const sizes = fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 1, maxLength: 5 });
const choices = fc.record({
  window: fc.integer({ min: 1, max: 40 }),
  targets: fc.shuffledSubarray(BRANCHES, { maxLength: 3 }),
  maxSpan: fc.constantFrom(undefined, 0, 1, 2, 4, 8),
  maxLanes: fc.constantFrom(undefined, undefined, 1, 2, 4, 6),
  limit: fc.option(fc.nat(150), { nil: undefined, freq: 2 }),
  mingle: fc.boolean(),
  shareLanes: fc.boolean(),
  color: fc.boolean(),
  align: fc.constantFrom('auto', 'none'),
});
const tipOf = (history, name) => history.findIndex(({ branches }) => branches.includes(name));

function checkPins(history, targets, commits) {
  const lanes = new Map(commits.map(({ label, lane }) => [label, lane]));
  const claimed = new Set();
  let previous = -1;
  for (const name of targets) {
    const own = [...ancestry(history, [tipOf(history, name)], true)].filter((index) => !claimed.has(index));
    for (const index of own) claimed.add(index);
    const [lane, ...others] = new Set(own.map((index) => lanes.get(short(index))).filter((one) => one !== undefined));
    assert.ok(others.length === 0 && (lane === undefined || lane > previous), `${name} is straight, and in order`);
    previous = lane ?? previous;
  }
}

t.test('a stream draws exactly the history, wherever its chunks break', async (t) => {
  await t.resolves(
    fc.assert(
      fc.asyncProperty(histories(160), choices, sizes, fc.boolean(), async (history, chosen, lengths, multiLine) => {
        const targets = chosen.targets.filter((name) => tipOf(history, name) >= 0);
        const options = { ...chosen, targets, stream: true };
        const log = logLines(history, multiLine ? '\n~ more' : '').join('');
        const drawing = await draw(log, options);
        const { commits } = readDrawing(drawing);
        const drawn = [...history.entries()].reverse().slice(0, options.limit);
        checkEdges(new Map(drawn.map(([index, { parents }]) => [index, parents])), commits);
        checkPins(history, targets, commits);
        assert.equal(await draw(inChunks(log, lengths), options), drawing);
        assert.equal(plain(drawing), await draw(log, { ...options, color: false }));
      }),
      seeded(100),
    ),
  );
});

t.test('a clock that is a little wrong does no harm', async (t) => {
  await t.resolves(
    fc.assert(
      fc.asyncProperty(histories(200), fc.array(fc.nat(40)), fc.boolean(), async (history, swaps, mingle) => {
        const lines = logLines(history);
        for (const at of new Set(swaps.map((swap) => 5 * swap))) {
          lines.splice(at, 4, ...lines.slice(at, at + 4).reverse());
        }
        const { commits } = readDrawing(await draw(lines, { stream: true, window: 64, maxSpan: 4, mingle }));
        checkEdges(new Map(history.map(({ parents }, index) => [index, parents])), commits);
      }),
      seeded(50),
    ),
  );
});

t.test('a log that ends within the window is drawn like a buffered log', async (t) => {
  await t.resolves(
    fc.assert(
      fc.asyncProperty(histories(60), choices, async (history, { maxSpan, ...rest }) => {
        const options = { ...rest, targets: rest.targets.filter((name) => tipOf(history, name) >= 0) };
        assert.equal(
          await draw(logLines(history), { ...options, maxSpan, stream: true, window: history.length }),
          await draw(logLines(history), { ...options, maxSpan: maxSpan ?? 'auto', preselected: true }),
        );
      }),
      seeded(50),
    ),
  );
});

t.test("git's layout matches git log --graph when it is streamed", async (t) => {
  await t.resolves(
    fc.assert(
      fc.asyncProperty(histories(60), fc.integer({ min: 1, max: 20 }), async (history, window) => {
        const repository = Repository.of(history, (index) => `commit ${index}\n\nbody\n`);
        const graph = (...args) => repository.git('-c', 'log.graphIndent=false', 'log', '--graph', '--all', ...args);
        const streamed = (format, options, ...args) =>
          draw(repository.git('log', '--all', '--date-order', '--parents', `--format=${format}`, ...args), {
            ...options,
            layout: 'git',
            stream: true,
            window,
          });
        const format = '%H %P%x09%h %s';
        assert.equal(await streamed(format, {}), graph('--format=%h %s'));
        assert.equal(await streamed(format, { mingle: true }), graph('--format=%h %s', '--date-order'));
        assert.equal(await streamed(format, { limit: 9 }), graph('--format=%h %s', '-9'));
        assert.equal(await streamed(format, {}, '^main'), graph('--format=%h %s', '^main'));
      }),
      { ...seeded(15), endOnFailure: true },
    ),
  );
});

t.test('other log formats stream too', async (t) => {
  const history = busyHistory(400);
  const repository = Repository.of(history, (index) => `Change number ${index}\n\nIts body.\n`);
  const options = { stream: true, window: 96, maxSpan: 10 };
  const edges = async (...args) => {
    const warnings = [];
    const log = repository.git('log', '--all', '--date-order', ...args);
    const drawing = await draw(log, { ...options, onWarning: (warning) => warnings.push(warning) });
    const rows = drawing.split('\n').filter((line) => /[•○]/.test(line));
    return [warnings, rows.map((line) => /^[^\w]*/.exec(line)[0].trimEnd() + (line.match(/ [↓↑]\S+/g) ?? ''))];
  };
  const expected = await edges('--format=%H %P%d%x09%h');
  for (const args of [
    ['--oneline', '--parents', '--decorate'],
    ['--parents', '--decorate'],
    ['-z', '--format=%H %P%d%x09%h %B'],
  ]) {
    t.same(await edges(...args), expected, `${args}`);
  }
});

t.test('rows come while the log is still open', async (t) => {
  const stream = createDrawStream({ stream: true });
  const lines = logLines(chain(4000));
  stream.write(lines.slice(0, 3000).join(''));
  await once(stream, 'readable');
  const start = stream.read().toString();
  t.match(start, `• ${short(3999)}\n• ${short(3998)}\n`);
  stream.end(lines.slice(3000).join(''));
  t.equal(start + (await text(stream)), await draw(lines));
});

t.test('a limit ends the reading', async (t) => {
  let read = 0;
  function* lines() {
    for (const line of logLines(chain(20_000))) yield (read++, line);
  }
  t.equal((await draw(lines(), { stream: true, limit: 2500 })).split('\n').length, 2502);
  t.ok(read < 3500, `${read} lines were read`);
  const stream = Readable.from(logLines(chain(5000))).pipe(createDrawStream({ stream: true, limit: 1 }));
  t.equal(await text(stream), `• ${short(4999)}\n• […]\n`);
});

t.test('commits can be fed one at a time', async (t) => {
  const lines = logLines(busyHistory(2000));
  const options = { window: 100, maxSpan: 10 };
  const feed = createFeed(options);
  const early = (await readRecords(lines)).map((record) => feed.add(record)).join('');
  const drawing = early + feed.end();
  t.equal(drawing, await draw(lines, { ...options, stream: true }));
  t.ok(early.length > drawing.length / 2, 'most rows come before the end');
  t.throws(() => feed.add({ id: 'late', parents: [] }), /the feed has ended/);
  t.throws(() => createFeed({ flipVertically: true }), /flipVertically cannot be combined with stream/);
});

function fed(options, ...lines) {
  const feed = createFeed({ window: 2, ...options });
  return (
    recordsOf(...lines)
      .map((record) => feed.add(record))
      .join('') + feed.end()
  );
}

t.test('a target that comes after the window has its column waiting', async (t) => {
  t.equal(
    fed({ targets: ['old', 'main'] }, 'd (main): c', 'c: b', 'b: a', 'o (old): a', 'a:'),
    picture`
      • d (main)
      • c
      • b
    • │ o (old)
    •→┘ a
  `,
  );
  t.throws(() => fed({ targets: ['typo'] }, 'c (main): b', 'b: a', 'a:'), /unknown target 'typo': the log has ended/);
  t.throws(() => fed({ targets: ['typo'] }, 'a (main):'), /unknown target 'typo'/);
});

t.test('under firstParent, a side parent that never comes holds nothing up', async (t) => {
  const feed = createFeed({ window: 8, firstParent: true });
  const merges = Array.from({ length: 200 }, (_, at) => ({ id: `m${at}`, parents: [`m${at + 1}`, `side${at}`] }));
  t.match(merges.map((record) => feed.add(record)).join(''), /^• m0\n• m1\n/);
  const warnings = [];
  const options = { firstParent: true, onWarning: (warning) => warnings.push(warning) };
  t.equal(
    fed(options, 'c (main): a b', 'b: a', 'a:'),
    '•   c (main)\n├←• b\n•→┘ a\n',
    'a side parent that arrives keeps its edge',
  );
  fed(options, 'e: d a', 'd: c', 'c: b', 'b: a', 'a:');
  t.match(warnings, { length: 1, 0: /edges to distant parents are left out/ });
});

t.test('a child long after its parent, a repeated commit and a cycle are errors', async (t) => {
  const lines = logLines(chain(3000));
  await t.rejects(draw(lines.toReversed(), { stream: true }), {
    name: 'InputError',
    message: /line 2001: commit \w+ comes after its parent \w+; give git --date-order/,
  });
  await t.rejects(draw([...lines, ...lines], { stream: true }), /line 3001: commit \w+ comes again after it was drawn/);
  const top = Array.from({ length: 40 }, (_, at) => `c${at}: c${at + 1}`);
  t.throws(() => fed({ window: 32 }, ...top, 'c40: x', 'x: c40'), /commit x is its own ancestor/);
  const repeated = 'cccc bbbb\tc\nbbbb aaaa\tone\nbbbb aaaa\ttwo\naaaa \ta\n';
  t.equal(await draw(repeated, { stream: true, window: 1, layout: 'git' }), '* c\n* one\n| two\n* a\n');
});

t.test('an option that needs the whole log is an error that names the option', async (t) => {
  const whole = { flipVertically: true, flipHorizontally: true, flipHeads: true, map: true, fold: true, to: 'svg' };
  for (const [name, value] of Object.entries({ ...whole, align: 'all', highlight: ['main'], placeholders: false })) {
    await t.rejects(draw('', { stream: true, [name]: value }), {
      name: 'UsageError',
      message: `${name} cannot be combined with stream, which draws before the log ends`,
    });
  }
});

t.test('a stream labels only edges longer than the max span, and draws long edges only for pins', async (t) => {
  const spans = fc.record({
    window: fc.integer({ min: 1, max: 30 }),
    maxSpan: fc.integer({ min: 1, max: 8 }),
    mingle: fc.boolean(),
  });
  await t.resolves(
    fc.assert(
      fc.asyncProperty(histories(120), spans, fc.boolean(), async (history, options, namesMain) => {
        const log = logLines(history);
        const { commits } = readDrawing(
          await draw(log, { ...options, targets: namesMain ? ['main'] : [], stream: true }),
        );
        const rowOf = new Map(commits.map(({ label }, row) => [label, row]));
        const indexOf = new Map(history.map((_, index) => [short(index), index]));
        // Without targets, the branches in the window are pinned, so any branch may have a column.
        const pinned = namesMain ? ['main'] : BRANCHES.filter((name) => tipOf(history, name) >= 0);
        const lineOf = (names) =>
          ancestry(
            history,
            names.map((name) => tipOf(history, name)),
            true,
          );
        for (const [row, { label, lane, parents, namedParents }] of commits.entries()) {
          const index = indexOf.get(label);
          const isFirst = (parent) => indexOf.get(parent) === history[index].parents[0];
          for (const parent of namedParents) {
            assert.ok(rowOf.get(parent) - row > options.maxSpan, `${label} has a label for ${parent}, which is near`);
            assert.ok(!(namesMain && isFirst(parent) && lineOf(pinned).has(index)), "a named pin's line is drawn");
          }
          for (const parent of parents.filter((other) => rowOf.get(other.label) - row > options.maxSpan)) {
            const alwaysDrawn = lineOf(pinned.filter((name) => ['main', 'develop'].includes(name)));
            // If the window has no refs, its first commit is assumed to be HEAD.
            if (!namesMain) for (const other of ancestry(history, [history.length - 1], true)) alwaysDrawn.add(other);
            const isAlwaysDrawn = alwaysDrawn.has(index) || (lineOf(pinned).has(index) && parent.lane === lane);
            assert.ok(isFirst(parent.label) && isAlwaysDrawn, `${label} has a long edge to ${parent.label}`);
          }
        }
      }),
      seeded(150),
    ),
  );
});

t.test("a pin's own line is drawn, however late its next commit comes", async (t) => {
  const trunk = Array.from({ length: 9 }, (_, at) => `m${at + 1}: m${at + 2}`);
  const drawing = fed({ maxSpan: 2, mingle: true }, 't (topic): s', 'm0 (main): m1', ...trunk, 's: m10', 'm10:');
  t.notMatch(drawing, '↓');
  const forked = fed({ maxSpan: 2, mingle: true }, 't (topic): m10', 'm0 (main): m1', ...trunk, 'm10:');
  t.match(forked, 't (topic) ↓m10', 'but the edge to its fork point is labelled');
});

t.test('a child may be a sixteenth of the window late, and no more', async (t) => {
  const late = (records) => {
    const lines = logLines(chain(200));
    return draw(lines.toSpliced(100, 1).toSpliced(100 + records, 0, lines[100]), { stream: true, window: 64 });
  };
  t.equal((await late(4)).split('\n').length, 201);
  await t.rejects(late(5), /comes after its parent/);
});
