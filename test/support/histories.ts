import { createHash } from 'node:crypto';
import fc from 'fast-check';

/**
 * Returns fast-check parameters with a fixed seed, so that a property test runs the same cases every time. Set `SEED`
 * to try other cases, and `RUNS` to multiply their number.
 */
export function seeded(numRuns) {
  return { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1) * numRuns };
}

export const BRANCHES = ['main', 'develop', 'topic', 'release/1', 'wip'];

export function idOf(number) {
  return createHash('sha1').update(String(number)).digest('hex');
}

/**
 * A fast-check generator of histories. A history is an array of commits, oldest first, and each commit has the indices
 * of its parents and the names of its branches. Most parents are close to their children, but some are far away. The
 * histories include extra roots, octopus merges, and parents that are ancestors of other parents.
 */
export function histories(maxLength = 40) {
  const distance = fc.oneof({ weight: 3, arbitrary: fc.nat(2) }, { weight: 2, arbitrary: fc.nat(maxLength) });
  const parentCount = fc.constantFrom(1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 5, 0);
  const commit = parentCount.chain((count) => fc.array(distance, { minLength: count, maxLength: count }));
  const places = fc.array(fc.nat(maxLength), { maxLength: BRANCHES.length, minLength: 1 });
  return fc.tuple(fc.array(commit, { minLength: 1, maxLength, size: 'max' }), places).map(([commits, tips]) =>
    commits.map((distances, index) => ({
      parents: index === 0 ? [] : [...new Set(distances.map((back) => index - 1 - (back % index)))],
      branches: BRANCHES.filter(
        (_, at) => at < tips.length && commits.length - 1 - (tips[at] % commits.length) === index,
      ),
    })),
  );
}

/**
 * Formats a history as log lines in the recommended format, newest first. `later` is appended to each commit's text.
 */
export function logLines(history, later = '') {
  return history
    .map(({ parents, branches }, index) => {
      const refs = branches.map((name) => (name === 'main' ? 'HEAD -> main' : name)).join(', ');
      return `${idOf(index)} ${parents.map(idOf).join(' ')}\t${idOf(index).slice(0, 7)}${refs && ` (${refs})`}${later}\n`;
    })
    .reverse();
}

/** Returns the indices of the commits that are reachable from `tips`, including the tips. */
export function ancestry(history, tips, firstParent = false) {
  const found = new Set(tips);
  for (const index of found) {
    for (const parent of history[index].parents.slice(0, firstParent ? 1 : undefined)) found.add(parent);
  }
  return found;
}

/** Returns a seeded random number generator. Calling it with `bound` gives an integer from 0 to `bound - 1`. */
export function seededRandom(seed) {
  let state = seed + 1;
  return (bound) => (state = (state * 48271) % 2147483647) % bound;
}

/**
 * Generates a history like that of a busy project. Topic branches fork from recent commits of main, or occasionally
 * from old commits, and most are merged after a while. A maintenance branch lags behind main and is merged now and
 * then.
 */
export function busyHistory(size, seed = 1) {
  const below = seededRandom(seed);
  const history = [];
  const commit = (...parents) => history.push({ parents, branches: [] }) - 1;
  const trunk = [commit()];
  const topics = [];
  let maintenance = trunk[0];
  while (history.length < size) {
    const roll = below(20);
    if (roll < 5) topics.push(commit(trunk.at(-1 - below(Math.min(trunk.length, below(4) ? 6 : 150)))));
    else if (roll < 12 && topics.length > 0) topics.push(commit(topics.splice(below(topics.length), 1)[0]));
    else if (roll < 18 && topics.length > 0) {
      trunk.push(commit(trunk.at(-1), ...topics.splice(below(topics.length), 1)));
    } else if (roll === 18) trunk.push(commit(trunk.at(-1)));
    else if (roll === 19 && below(4) === 0) trunk.push(commit(trunk.at(-1), (maintenance = commit(maintenance))));
  }
  history[trunk.at(-1)].branches.push('main');
  for (const [index, tip] of topics.entries()) history[tip].branches.push(`topic${index}`);
  return history;
}

export function chain(length) {
  return Array.from({ length }, (_, index) => ({ parents: index ? [index - 1] : [], branches: [] }));
}

/** Splits a string or buffer into chunks, whose lengths cycle through `sizes`. */
export function* inChunks(whole, sizes) {
  for (let at = 0, turn = 0; at < whole.length;) yield whole.slice(at, (at += sizes[turn++ % sizes.length]));
}
