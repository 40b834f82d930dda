// Property tests of the numbered promises in docs/reading.md. Each test draws random histories, and most parse the
// drawing back into commits and edges to compare it with the history.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { draw } from '../../src/index.js';
import { checkEdges, short } from '../support/edges.js';
import { ancestry, BRANCHES, histories, idOf, logLines, seeded } from '../support/histories.js';
import { plain } from '../support/picture.js';
import { readDrawing } from '../support/reader.js';

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const rarely = fc.constantFrom(false, false, false, true);

const choices = fc.record({
  targets: fc.shuffledSubarray(BRANCHES, { maxLength: 3 }),
  order: sometimes(fc.shuffledSubarray(BRANCHES, { maxLength: 2 })),
  exclude: sometimes(fc.nat()),
  all: rarely,
  limit: sometimes(fc.nat(30)),
  placeholders: rarely.map((off) => !off),
  firstParent: rarely,
  boundary: rarely,
  leftRight: rarely,
  map: rarely,
  highlight: sometimes(fc.constant(['main'])),
  mingle: fc.boolean(),
  flipHeads: rarely,
  flipVertically: rarely,
  flipHorizontally: rarely,
  shareLanes: rarely.map((off) => !off),
  maxLanes: sometimes(fc.nat(7)),
  maxSpan: sometimes(fc.oneof(fc.nat(8), fc.constant('auto'))),
  charset: fc.constantFrom('unicode', 'rounded', 'heavy', 'ascii'),
  align: fc.constantFrom('auto', 'all', 'none'),
  color: fc.boolean(),
  palette: fc.constantFrom('16', '256', 'faded', 'red,blue'),
  multiLine: rarely,
  shuffle: sometimes(fc.infiniteStream(fc.nat())),
});

const tipOf = (history, name) => history.findIndex(({ branches }) => branches.includes(name));

/** Turns the random choices into a log and options that make sense for this history. */
function prepare(history, { exclude, multiLine, shuffle, ...options }) {
  const names = options.targets.filter((name) => tipOf(history, name) >= 0);
  const excluded = exclude === undefined || names.length === 0 ? [] : [exclude % history.length];
  let lines = logLines(history, multiLine ? '\n~ more\n\n~ and more' : '');
  // A limit keeps the newest commits, and only the input's order says which those are. So shuffle only without a limit.
  if (shuffle && options.limit === undefined) {
    lines = lines
      .map((line) => [shuffle.next().value, line])
      .sort((a, b) => a[0] - b[0])
      .map(([, line]) => line);
  }
  const targets = [...names, ...excluded.map((index) => `^${idOf(index)}`)];
  return { log: lines.join(''), names, excluded, options: { ...options, targets } };
}

/** Maps each commit that should be drawn to the parents that it should have an edge to. */
function expectedGraph(history, { names, excluded, options }) {
  const branches = history.flatMap((commit, index) => (commit.branches.length > 0 ? [index] : []));
  const childless = [...history.keys()].filter((index) => !history.some(({ parents }) => parents.includes(index)));
  const tips = [...names.map((name) => tipOf(history, name)), ...(options.all || names.length === 0 ? branches : [])];
  if (!options.all && names.length === 0) tips.push(...childless);
  const outside = ancestry(history, excluded);
  const inside = [...ancestry(history, tips, options.firstParent)].filter((index) => !outside.has(index));
  const walked = inside.sort((a, b) => b - a).slice(0, options.limit);
  const shown = new Set([...walked, ...(options.boundary ? walked.flatMap((index) => history[index].parents) : [])]);
  const hasPlaceholder = (child, at) =>
    options.placeholders && (at === 0 || !options.firstParent) && walked.includes(child);
  const drawnParents = (child) =>
    history[child].parents.filter((parent, at) => shown.has(parent) || hasPlaceholder(child, at));
  return new Map([...shown].map((index) => [index, drawnParents(index)]));
}

/**
 * Returns `graph` without the commits that `--map` left out of the drawing, with the edges reconnected around them.
 * Asserts that each commit left out has exactly one parent, one child and no branch.
 */
function folded(history, graph, drawn) {
  const isGone = (index) => graph.has(index) && !drawn.has(short(index));
  for (const [index, parents] of graph) {
    const children = [...graph.values()].filter((others) => others.includes(index)).length;
    const isPlain =
      parents.length === 1 && graph.has(parents[0]) && children === 1 && history[index].branches.length === 0;
    assert.ok(isPlain || !isGone(index), `the map must keep ${short(index)}`);
  }
  const follow = (index) => (isGone(index) ? follow(graph.get(index)[0]) : index);
  return new Map(
    [...graph]
      .filter(([index]) => !isGone(index))
      .map(([index, parents]) => [index, [...new Set(parents.map(follow))]]),
  );
}

/**
 * Checks promises 3 and 4: each pinned branch stays in one column, the columns are in the order given, and any other
 * chain of first parents stays in one lane.
 */
function checkStraight(history, graph, commits, { names, options }) {
  const rowOf = (index) => commits.find(({ label }) => label === short(index));
  const claimed = new Set();
  let previous = -1;
  for (const name of [...names, ...(options.order ?? [])]) {
    const run = [];
    for (let index = tipOf(history, name); index >= 0 && !claimed.has(index); index = history[index].parents[0]) {
      if (!graph.has(index) && run.length > 0 && !options.map) break;
      claimed.add(index);
      if (graph.has(index)) run.push(rowOf(index).lane);
    }
    if (run.length === 0) continue;
    if (options.map && (options.boundary || options.limit !== undefined)) return;
    assert.deepEqual(
      run,
      run.map(() => run[0]),
      `${name} is straight`,
    );
    assert.ok(run[0] > previous, `${name} is right of the pin before`);
    previous = run[0];
  }
  if (options.maxLanes || options.maxSpan || options.map) return;
  for (const index of graph.keys()) {
    const firstParentChildren = [...graph.keys()].filter((child) => history[child].parents[0] === index);
    if (
      firstParentChildren.length === 0 ||
      [...history.keys()].some((tip) => history[tip].branches.length > 0 && ancestry(history, [tip], true).has(index))
    ) {
      continue;
    }
    assert.ok(
      firstParentChildren.some((child) => rowOf(child).lane === rowOf(index).lane),
      `a branch runs straight into ${short(index)}`,
    );
  }
}

/** Checks promise 5: the rows of unrelated histories are not interleaved. */
function checkWhole(graph, commits) {
  const part = new Map(
    [...graph].flatMap(([index, parents]) => [index, ...parents]).map((index) => [index, new Set([index])]),
  );
  for (const [index, parents] of graph) {
    const joined = new Set([index, ...parents].flatMap((member) => [...part.get(member)]));
    for (const member of joined) part.set(member, joined);
  }
  const byLabel = new Map([...graph.keys()].map((index) => [short(index), part.get(index)]));
  const parts = commits.map(({ label }) => byLabel.get(label)).filter(Boolean);
  assert.equal(
    parts.filter((one, at) => one !== parts[at - 1]).length,
    new Set(parts).size,
    'each history is in one piece',
  );
}

t.test('every option, with every other, keeps the promises', async (t) => {
  await t.resolves(
    fc.assert(
      fc.asyncProperty(histories(), choices, async (history, chosen) => {
        const job = prepare(history, chosen);
        const { options } = job;
        const drawing = await draw(job.log, options);
        const { commits, lanes } = readDrawing(drawing, options);
        const selected = expectedGraph(history, job);
        const graph = options.map ? folded(history, selected, new Set(commits.map(({ label }) => label))) : selected;

        checkEdges(graph, commits);
        checkStraight(history, graph, commits, job);
        // A history with a missing parent is not known to be unrelated to the others, so promise 5 does not apply.
        const isWhole = [...selected.keys()].every((index) =>
          history[index].parents.every((parent) => selected.has(parent)),
        );
        if (!options.mingle && isWhole) checkWhole(graph, commits);
        if (options.maxLanes) {
          assert.ok(lanes <= Math.max(options.maxLanes, job.names.length + (options.order?.length ?? 0) + 1));
        }
        if (options.charset === 'ascii') assert.match(drawing, /^[\x00-\x7f]*$/);
        assert.equal(await draw(job.log, options), drawing, 'the same bytes again');
        assert.equal(plain(drawing), await draw(job.log, { ...options, color: false }), 'colour changes nothing else');
      }),
      seeded(600),
    ),
  );
});

t.test('with no named pins, the lane limit is never exceeded', async (t) => {
  await t.resolves(
    fc.assert(
      fc.asyncProperty(
        histories(80),
        fc.integer({ min: 1, max: 9 }),
        fc.boolean(),
        async (history, maxLanes, mingle) => {
          const { commits, lanes } = readDrawing(await draw(logLines(history).join(''), { maxLanes, mingle }));
          checkEdges(new Map(history.map(({ parents }, index) => [index, parents])), commits);
          assert.ok(lanes <= maxLanes);
        },
      ),
      seeded(150),
    ),
  );
});

t.test('-M keeps the order of the input', async (t) => {
  await t.resolves(
    fc.assert(
      fc.asyncProperty(histories(), async (history) => {
        const { commits } = readDrawing(await draw(logLines(history).join(''), { mingle: true }));
        assert.deepEqual(
          commits.map(({ label }) => label),
          [...history.keys()].reverse().map(short),
        );
      }),
      seeded(100),
    ),
  );
});

t.test('nothing recurses to the depth of the history', async (t) => {
  const chain = Array.from({ length: 30_000 }, (_, index) => ({
    parents: index ? [index - 1] : [],
    branches: index ? [] : ['main'],
  }));
  const log = logLines(chain).join('');
  t.equal((await draw(log)).split('\n').length, chain.length + 1);
  t.equal((await draw(log, { map: true })).split('\n').length, 3);
});
