// Histories on which a view could take quadratic time or memory. Each run gets a small heap, so that it fails if its
// memory use is quadratic.
import t from 'tap';
import { filter, refuses } from '../support/command.js';
import { seededRandom, idOf, logLines } from '../support/histories.js';

const TOPICS = 4000;

class Shape {
  history = [];

  add(...parents) {
    return this.history.push({ parents, branches: [] }) - 1;
  }

  /** Adds `count` commits that all have the same parent, and returns their indexes. */
  fan(count, parent) {
    return Array.from({ length: count }, () => this.add(parent));
  }

  /** Adds a line of merges on top of `start`, one for each topic, and returns the index of the last merge. */
  merging(start, topics) {
    return topics.reduce((tip, topic) => this.add(tip, topic), start);
  }

  name(index, branch) {
    this.history[index].branches.push(branch);
    return index;
  }

  /** Runs the filter on the history. The commits in `kept` get the subject "kept", for `--grep=kept` to match. */
  run(args, kept = []) {
    const isKept = new Set(kept.map(idOf));
    const lines = logLines(this.history).map((line) =>
      isKept.has(line.slice(0, 40)) ? line.replace('\n', ' kept\n') : line,
    );
    return filter(['--to=json', ...args], { input: lines.join(''), env: { NODE_OPTIONS: '--max-old-space-size=64' } });
  }

  /** Finds the commit with this index in the JSON that `run` printed. */
  find({ stdout }, index) {
    return JSON.parse(stdout).commits.find(({ id }) => id === idOf(index));
  }
}

t.test('two lines that merge the same topics in different orders fork at every topic', async (t) => {
  const shape = new Shape();
  const topics = shape.fan(2 * TOPICS, shape.add());
  const below = seededRandom(1);
  const shuffled = topics
    .map((topic) => [below(2 ** 30), topic])
    .sort(([a], [b]) => a - b)
    .map(([, topic]) => topic);
  const next = shape.name(shape.merging(0, shuffled.slice(1)), 'next');
  shape.name(shape.merging(0, topics), 'main');
  const { ahead, behind, mergeBases } = shape.find(shape.run(['--overview']), next);
  t.same([ahead, behind], [topics.length - 1, topics.length + 1]);
  t.equal(mergeBases.toSorted().join(), shuffled.slice(1).map(idOf).sort().join());
});

t.test('a commit above a line of hidden merges leads to each topic that no other contains', async (t) => {
  const shape = new Shape();
  const topics = shape.fan(TOPICS, shape.add());
  const later = shape.add(topics[0], topics[1]);
  const top = shape.add(shape.merging(0, [...topics, later]));
  const { parents } = shape.find(shape.run(['--grep=kept'], [...topics, later, top]), top);
  t.equal(parents.toSorted().join(), [...topics.slice(2), later].map(idOf).sort().join());
});

t.test('each branch of a tall stack is reported as stacked on the branch below', async (t) => {
  const shape = new Shape();
  let tip = shape.name(shape.add(), 'main');
  for (let at = 1; at <= TOPICS; at++) tip = shape.name(shape.add(tip), `step${at}`);
  const status = { ahead: TOPICS, mergeBases: [idOf(0)], stackedOn: { name: `step${TOPICS - 1}`, commits: 1 } };
  t.has(shape.find(shape.run(['--overview']), tip), status);
});

t.test('a view with a quadratic number of edges is an error', async (t) => {
  const shape = new Shape();
  const topics = shape.fan(TOPICS, shape.add());
  const tips = shape.fan(TOPICS, shape.merging(0, topics));
  refuses(t, shape.run(['--grep=kept'], [...topics, ...tips]), 1, /would link thousands of commits.*add -n/);
  t.equal(JSON.parse(shape.run(['--grep=kept', '-n3'], [...topics, ...tips]).stdout).commits.length, 3);
});
