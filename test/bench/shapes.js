// Histories that are designed to provoke quadratic running time in the views. Each has at most about `size` commits.
import { dice, hash } from './subjects.js';

class Shape {
  commits = [];

  add(text, ...parents) {
    const id = hash(`${this.commits.length}`);
    this.commits.push({ id, parents: parents.map((parent) => parent.id), text, refs: [] });
    return this.commits.at(-1);
  }

  many(count, text, ...parents) {
    return Array.from({ length: Math.round(count) }, () => this.add(text, ...parents));
  }

  /** Adds a branch called `name` that starts at `start` and merges each of `topics` in turn. */
  merging(name, start, topics) {
    topics.reduce((tip, topic) => this.add('merge', tip, topic), start).refs.push(name);
  }
}

function shuffled(items) {
  const below = dice();
  return items
    .map((item) => [below(2 ** 30), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

const MAIN = 'HEAD -> main';

const SHAPES = {
  'two lines'(shape, size) {
    const root = shape.add('root');
    const topics = shape.many(size / 3, 'topic', root);
    shape.merging('next', root, shuffled(topics));
    shape.merging(MAIN, root, topics);
  },
  'one line'(shape, size) {
    const root = shape.add('root');
    shape.merging(MAIN, root, shape.many(size / 2, 'topic', root));
  },
  octopus(shape, size) {
    const root = shape.add('root');
    root.refs.push('old');
    shape.add('merge', ...shape.many(size / 4, 'topic', root)).refs.push(MAIN);
  },
  stack(shape, size) {
    let tip = shape.add('root');
    shape.add('work', tip).refs.push(MAIN);
    for (let at = 1; at < size; at++) {
      tip = shape.add(at % 2 ? 'topic' : 'work', tip);
      if (at % 4 === 0) tip.refs.push(`stacked-${at}`);
    }
  },
  roots(shape, size) {
    for (const [at, root] of shape.many(size / 8, 'topic').entries()) root.refs.push(`orphan-${at}`);
    shape.merging(MAIN, shape.add('root'), shape.many(size / 4, 'topic'));
  },
};

export const SHAPE_NAMES = Object.keys(SHAPES);

/**
 * Builds the history called `name`, newest commit first. An early commit has the tag `traced`, for `--trace` to use.
 */
export function shaped(name, size) {
  const shape = new Shape();
  SHAPES[name](shape, size);
  shape.commits[2].refs.push('tag: traced');
  return shape.commits.reverse();
}

export function logOf(history) {
  const line = ({ id, parents, text, refs }) =>
    `${id} ${parents.join(' ')}\t${id.slice(0, 7)}${refs.length > 0 ? ` (${refs.join(', ')})` : ''} ${text}\n`;
  return history.map(line).join('');
}
