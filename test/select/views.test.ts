import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { draw, layOut, readHistory } from '../../src/index.js';
import { short } from '../support/edges.js';
import { ancestry, BRANCHES, histories, idOf, logLines, seeded } from '../support/histories.js';
import { readDrawing } from '../support/reader.js';
import { RECOMMENDED, Repository } from '../support/repository.js';

const views = fc.oneof(
  fc.constant({ overview: true }),
  fc.constant({ fold: true }),
  fc.nat().map((trace) => ({ trace })),
  fc.constantFrom('^[0-7]', '^[0-3]', '^[0-c]', '^a').map((grep) => ({ grep })),
);
const choices = fc.record({
  targets: fc.shuffledSubarray(BRANCHES, { maxLength: 3 }),
  mingle: fc.boolean(),
  flipVertically: fc.boolean(),
  maxLanes: fc.constantFrom(0, 0, 2, 4),
  maxSpan: fc.constantFrom(0, 0, 3),
  limit: fc.option(fc.nat(8), { nil: undefined, freq: 2 }),
  exclude: fc.option(fc.nat(), { nil: undefined, freq: 2 }),
});
const tipOf = (history, name) => history.findIndex(({ branches }) => branches.includes(name));

/**
 * Parses a drawing into its rows, from top to bottom. Each row has its commit's index in `history`, the indexes of the
 * commits that its edges lead to, and its count of hidden commits.
 */
function readView(history, drawing, options) {
  const indexOf = (label) => history.findIndex((_, index) => short(index) === label);
  const rows = readDrawing(drawing, options).commits.filter(({ label }) => !label.startsWith('['));
  const shown = rows.map(({ label }) => indexOf(label));
  return rows.map(({ parents, namedParents, rest, counted }, at) => ({
    index: shown[at],
    parents: [...parents.map(({ label }) => label), ...namedParents]
      .map(indexOf)
      .filter((index) => shown.includes(index)),
    hidden: counted ?? Number(/\[\+(\d+) commit/.exec(rest)?.[1] ?? 0),
  }));
}

/** Checks that the drawing has the same ancestry as the history, and no redundant edge except on first-parent lines. */
function checkAncestry(history, rows) {
  const drawn = Object.assign([], Object.fromEntries(rows.map((row) => [row.index, row])));
  for (const { index, parents } of rows) {
    const truth = [...ancestry(history, [index])].filter((other) => drawn[other]);
    assert.deepEqual(ancestry(drawn, [index]), new Set(truth), `what ${short(index)} leads to`);
    for (const parent of parents.filter((one) => !history[index].parents.includes(one))) {
      const isImplied = ancestry(
        drawn,
        parents.filter((other) => other !== parent),
      ).has(parent);
      assert.ok(!isImplied || ancestry(history, [index], true).has(parent), 'a redundant edge is a first-parent line');
    }
  }
}

/**
 * Checks that each hidden commit is counted at the lowest row that contains it, with priority for the rows that each of
 * the `pins` contains. `outside` has the excluded commits.
 */
function checkCounts(history, rows, outside, pins) {
  const counted = new Set([...outside, ...rows.map(({ index }) => index)]);
  const onPins = pins.flatMap((pin) => rows.toReversed().filter(({ index }) => ancestry(history, [pin]).has(index)));
  for (const { index, hidden } of new Set([...onPins, ...rows.toReversed()])) {
    const own = [...ancestry(history, [index])].filter((other) => !counted.has(other));
    for (const other of own) counted.add(other);
    assert.equal(hidden, own.length, `the count at ${short(index)}`);
  }
}

t.test('every view keeps ancestry, and counts each hidden commit once, at the lowest commit that has it', async (t) => {
  await t.resolves(
    fc.assert(
      fc.asyncProperty(histories(50), views, choices, async (history, view, { exclude, ...chosen }) => {
        const names = chosen.targets.filter((name) => tipOf(history, name) >= 0);
        const excluded = exclude === undefined || names.length === 0 ? [] : [exclude % history.length];
        const options = { ...chosen, ...view, targets: [...names, ...excluded.map((index) => `^${idOf(index)}`)] };
        if ('trace' in view) options.trace = idOf(view.trace % history.length);
        const rows = readView(history, await draw(logLines(history), options), options);
        checkAncestry(history, rows);
        const { selection } = layOut(await readHistory(logLines(history)), options).drawable.plan;
        const pinIds =
          view.overview || 'trace' in view ? selection.pins.map(({ node }) => selection.commits.idOf(node)) : [];
        const pins = pinIds.map((id) => history.findIndex((_, index) => idOf(index) === id));
        if (options.limit === undefined) checkCounts(history, rows, ancestry(history, excluded), pins);
        else assert.ok(rows.length <= options.limit);

        const { commits } = JSON.parse(
          await draw(logLines(history), { ...options, flipVertically: false, to: 'json' }),
        );
        assert.deepEqual(
          commits.map(({ id, folded }) => [id, folded]),
          rows.map(({ index, hidden }) => [idOf(index), hidden]),
        );
        const own = names.length > 0 ? ancestry(history, [tipOf(history, names[0])], true) : new Set();
        const line = rows.filter(({ index }) => own.has(index));
        assert.ok(
          line.slice(1).every(({ index }, at) => line[at].parents.includes(index)),
          "the first pin's line is unbroken",
        );
        if (view.fold && names.length > 0 && options.limit === undefined) {
          const tips = names.map((name) => tipOf(history, name));
          const outside = ancestry(history, excluded);
          const expected = [...ancestry(history, tips, true)].filter((index) => !outside.has(index));
          assert.deepEqual(new Set(rows.map(({ index }) => index)), new Set(expected));
        }
      }),
      seeded(250),
    ),
  );
});

t.test("a trace counts the history that branches share with the base in the base's lane", async (t) => {
  const history = Array.from({ length: 20 }, (_, index) => ({ parents: index ? [index - 1] : [], branches: [] }));
  history[19].branches.push('main');
  for (const fork of [14, 15, 16, 17, 18]) {
    history.push({ parents: [fork], branches: [] }, { parents: [history.length], branches: [`topic${fork}`] });
  }
  const { commits } = JSON.parse(await draw(logLines(history), { trace: idOf(0), to: 'json' }));
  t.same(Object.fromEntries(commits.flatMap(({ refs, folded }) => refs.slice(-1).map((name) => [name, folded]))), {
    main: 18,
    topic14: 1,
    topic15: 1,
    topic16: 1,
    topic17: 1,
    topic18: 1,
  });
});

const lines = (text) => text.split('\n').filter(Boolean);

function mergeBases(repository, ...tips) {
  try {
    return lines(repository.git('merge-base', '--all', ...tips));
  } catch {
    return [];
  }
}

t.test("an overview's counts and forks, and a trace's merges, agree with git", async (t) => {
  await t.resolves(
    fc.assert(
      fc.asyncProperty(histories(40), fc.nat(), async (history, choice) => {
        const repository = Repository.of(history);
        const log = repository.git('log', '--all', RECOMMENDED);
        const { commits } = JSON.parse(await draw(log, { overview: true, targets: ['main'], all: true, to: 'json' }));
        const shown = new Set(commits.map(({ id }) => id));
        for (const { id, ahead, behind, mergeBases: bases } of commits.filter(({ refs }) => refs.length > 0)) {
          assert.equal(`${behind}\t${ahead}\n`, repository.git('rev-list', '--left-right', '--count', `main...${id}`));
          assert.deepEqual(bases.sort(), mergeBases(repository, 'main', id).sort());
          const newest = lines(repository.git('rev-list', '-5', `main..${id}`));
          assert.ok([...bases, ...newest].every((other) => shown.has(other)));
        }

        const traced = lines(log)[choice % history.length].slice(0, 40);
        const trace = JSON.parse(await draw(log, { trace: traced, targets: ['main'], to: 'json' })).commits;
        const path = lines(repository.git('rev-list', '--ancestry-path', `${traced}..main`));
        const tip = trace.find(({ refs }) => refs.includes('main'));
        assert.equal(tip.contains, path.length > 0 || tip.id === traced);
        assert.ok(trace.every(({ id }) => [traced, tip.id, ...path].includes(id)));
        // A merge brings in the traced commit if the merge's first parent does not contain that commit. The oldest
        // commit of the ancestry path on main's first-parent line must be shown if it is such a merge.
        const bringsIn = (id) => ![traced, ...path].includes(repository.id(`${id}^`));
        const landing = lines(repository.git('rev-list', '--first-parent', 'main')).findLast((id) => path.includes(id));
        assert.ok(!landing || !bringsIn(landing) || trace.some(({ id }) => id === landing));
        assert.ok(trace.every(({ id }) => id === traced || id === tip.id || bringsIn(id)));
      }),
      { ...seeded(12), endOnFailure: true },
    ),
  );
});
