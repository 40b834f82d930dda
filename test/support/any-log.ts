// Compares the filter's drawing of a log with what git says about the same commits.
import { strict as assert } from 'node:assert';
import { filter } from './command.js';
import { plain } from './picture.js';

/** Pipes `log` into the filter in the folder `cwd`, and returns the JSON output. Fails on any error or warning. */
export function drawnFrom(log, cwd, ...args) {
  const { status, stdout, stderr } = filter(['--to=json', ...args], { input: log, cwd });
  assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  return JSON.parse(stdout);
}

/** The lines of a text that are not blank, sorted, and without colours or the white space at their ends. */
export function linesOf(text) {
  return plain(text)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .sort();
}

/** For each of `ids`, those of `ids` that can be reached from it. `parentsOf` maps an id to an array of ids. */
function ancestorsAmong(ids, parentsOf) {
  return ids.map((id) => {
    const found = new Set([id]);
    for (const one of found) for (const parent of parentsOf(one)) found.add(parent);
    return [id, ids.filter((other) => found.has(other))];
  });
}

/** Asserts that the drawing has exactly the commits `ids`, and that one leads to another only if git says it does. */
export function assertTrueGraph({ commits, edges }, ids, repository) {
  const sorted = ids.toSorted();
  assert.deepEqual(commits.map(({ id }) => id).sort(), sorted);
  const graph = ids.length > 0 ? repository.graph(...ids) : {};
  assert.deepEqual(
    ancestorsAmong(sorted, (id) => edges.filter(({ child }) => child === id).map(({ parent }) => parent)),
    ancestorsAmong(sorted, (id) => graph[id] ?? []),
  );
}
