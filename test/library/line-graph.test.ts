import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { buildHistory, draw, gitLineGraph, layOut, readRecords, straightLineGraph } from '../../src/index.js';
import { histories, logLines, seeded } from '../support/histories.js';
import { recordsOf } from '../support/picture.js';

const MERGE = { id: 'M', parents: ['a', 'b'] };

function started(...commits) {
  const graph = gitLineGraph();
  for (const commit of commits) {
    graph.remainder();
    graph.update(commit);
  }
  return graph;
}

t.test('lines come one at a time, and then extend the lanes', async (t) => {
  const graph = started(MERGE);
  t.same([graph.nextLine(), graph.isCommitFinished()], [{ text: '*   ', isCommit: true }, false]);
  t.same([graph.nextLine(), graph.isCommitFinished()], [{ text: '|\\  ', isCommit: false }, true]);
  t.same(graph.nextLine(), { text: '| | ', isCommit: false });
});

t.test("a padding line never has the commit's bullet", async (t) => {
  const graph = started(MERGE, { id: 'b', parents: ['a'] });
  t.same([graph.paddingLine(), graph.paddingLine()], ['| | ', '| | ']);
  t.same(graph.nextLine(), { text: '| * ', isCommit: true });
  t.equal(graph.paddingLine(), '|/  ');
});

t.test('an update that comes too soon is marked with an ellipsis', async (t) => {
  const graph = started(MERGE);
  graph.nextLine();
  graph.update({ id: 'b', parents: ['a'] });
  t.equal(graph.linesToCommit(), '... \n| * ');
});

t.test("an octopus merge has lines before the commit's line", async (t) => {
  const graph = started(MERGE, { id: 'a', parents: ['x', 'y', 'z'] });
  t.same(
    graph
      .linesToCommit()
      .split('\n')
      .map((line) => line.trimEnd()),
    ['| \\', '|  \\', '*-. \\'],
  );
  t.equal(graph.remainder().trimEnd(), '|\\ \\ \\');
  t.equal(graph.remainder(), '');
});

t.test('a message ends in a newline only if it had one', async (t) => {
  const shown = (message) => {
    const graph = started(MERGE);
    return graph.linesToCommit() + graph.message(message);
  };
  t.equal(shown('one'), '*   one\n|\\  ');
  t.equal(shown('one\n'), '*   one\n|\\  \n');
  t.equal(shown('one\ntwo\n\nfour'), '*   one\n|\\  two\n| | \n| | four');
  t.equal(shown('one\ntwo\n'), '*   one\n|\\  two\n');
});

t.test('commits out of order are a clear error, which changes nothing', async (t) => {
  const graph = started({ id: 'a', parents: ['r'] });
  graph.remainder();
  t.throws(() => graph.update(MERGE), /commit M comes after its parent a; give commits in topological order/);
  t.throws(() => graph.update({ id: 'a', parents: [] }), /given twice/);
  graph.update({ id: 'r', parents: [] });
  t.equal(graph.linesToCommit(), '* ');
  t.throws(() => gitLineGraph().nextLine(), /call update/);
});

t.test('the straight layout has the same interface, in its own order', async (t) => {
  const layout = layOut(buildHistory(recordsOf('M: a b', 'a: r', 'b: r', 'r:')));
  const [merge, b, a] = layout.rows();
  const graph = straightLineGraph(layout);
  t.throws(() => graph.update(a), /commit a is out of order: the layout has M next/);
  graph.update(merge);
  graph.update(b);
  t.same([graph.nextLine().text, graph.paddingLine()], ['... ', '│   ']);
  t.same([graph.nextLine(), graph.paddingLine()], [{ text: '├←• ', isCommit: true }, '│ │ ']);
});

t.test('both kinds of line graph rebuild the drawing, with one commit line for each update', async (t) => {
  const straight = fc.record({
    maxLanes: fc.nat(4),
    flipVertically: fc.boolean(),
    limit: fc.nat(60),
    color: fc.boolean(),
  });
  await t.resolves(
    fc.assert(
      fc.asyncProperty(histories(), fc.oneof(straight, fc.constant({ layout: 'git' })), async (history, options) => {
        const records = await readRecords(logLines(history).join(''));
        const layout = layOut(buildHistory(records), options);
        const graph = options.layout ? gitLineGraph() : straightLineGraph(layout, options);
        let output = '';
        for (const row of layout.rows(options)) {
          graph.update(row);
          const lines = [];
          while (!graph.isCommitFinished()) lines.push(graph.nextLine());
          assert.equal(lines.filter(({ isCommit }) => isCommit).length, 1);
          const words = (records.find(({ id }) => id === row.id && !row.placeholder)?.text ?? '[…]') + row.note;
          output += lines.map(({ text, isCommit }) => `${text}${isCommit ? words : ''}\n`).join('');
        }
        assert.equal(output.replace(/ +$/gm, ''), (await draw(logLines(history), options)).replace(/ +$/gm, ''));
      }),
      seeded(200),
    ),
  );
});
