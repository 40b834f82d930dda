import assert from 'node:assert/strict';
import { idOf } from './histories.js';

export const short = (index) => idOf(index).slice(0, 7);

/**
 * Asserts that the rows from `readDrawing` show exactly the commits and edges of `graph`, which maps each commit's
 * index to the indices of its parents. An edge may be either drawn or labelled.
 */
export function checkEdges(graph, commits) {
  const real = commits.filter(({ label }) => !label.startsWith('['));
  assert.deepEqual(
    real.map(({ label }) => label).sort(),
    [...graph.keys()].map(short).sort(),
    'each commit has one row',
  );
  const childrenOf = (row) => real.filter(({ parents }) => parents.includes(row)).map(({ label }) => label);
  const namingChildren = (label) =>
    real.filter(({ namedParents }) => namedParents.includes(label)).map((row) => row.label);
  const children = (parent) =>
    [...graph].filter(([, parents]) => parents.includes(parent)).map(([index]) => short(index));

  for (const index of graph.keys()) {
    const row = real.find(({ label }) => label === short(index));
    const naming = namingChildren(row.label);
    assert.deepEqual([...childrenOf(row), ...naming].sort(), children(index).sort(), `children of ${row.label}`);
    assert.equal(row.namedChildren.length + row.moreChildren, naming.length);
    assert.ok(row.namedChildren.every((label) => naming.includes(label)));
    assert.ok(naming.every((label) => commits.findIndex((other) => other.label === label) < commits.indexOf(row)));
    assert.equal(row.parents.length + row.namedParents.length, graph.get(index).length, `parents of ${row.label}`);
  }
  // A placeholder row shows no id, so it is identified by the set of its children.
  const absent = [...new Set([...graph.values()].flat())].filter((index) => !graph.has(index));
  assert.deepEqual(
    commits
      .filter((row) => !real.includes(row))
      .map((row) => childrenOf(row).sort().join())
      .sort(),
    absent
      .map((index) =>
        children(index)
          .filter((label) => !namingChildren(short(index)).includes(label))
          .sort()
          .join(),
      )
      .sort(),
  );
}
