import { createHash } from 'node:crypto';
import fc from 'fast-check';

/** Every property test runs the same cases each time. Set `SEED` and `RUNS` to explore others. */
export function seeded(numRuns) {
  return { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1) * numRuns };
}

export const BRANCHES = ['main', 'develop', 'topic', 'release/1', 'wip'];

export function idOf(number) {
  return createHash('sha1').update(String(number)).digest('hex');
}

/**
 * Random histories, oldest commit first: each has its parents' indices and its branches.
 * Parents are mostly near, sometimes far, and there are roots, octopus merges and redundant parents.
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

/** A history in the recommended form, newest first. */
export function logLines(history, later = '') {
  return history
    .map(({ parents, branches }, index) => {
      const refs = branches.map((name) => (name === 'main' ? 'HEAD -> main' : name)).join(', ');
      return `${idOf(index)} ${parents.map(idOf).join(' ')}\t${idOf(index).slice(0, 7)}${refs && ` (${refs})`}${later}\n`;
    })
    .reverse();
}

/** The indices that `tips` contain. */
export function ancestry(history, tips, firstParent = false) {
  const found = new Set(tips);
  for (const index of found) {
    for (const parent of history[index].parents.slice(0, firstParent ? 1 : undefined)) found.add(parent);
  }
  return found;
}

/** A generator of whole numbers below a bound, the same for the same seed. */
export function dice(seed) {
  let state = seed + 1;
  return (bound) => (state = (state * 48271) % 2147483647) % bound;
}

/**
 * A history as a busy project makes it: topics fork from the recent past of main, a few from long ago, and most are
 * merged after a while. A maintenance branch lags behind, and is merged now and then.
 */
export function busyHistory(size, seed = 1) {
  const below = dice(seed);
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

/** Cuts text or bytes into chunks of these sizes, in turn. */
export function* inChunks(whole, sizes) {
  for (let at = 0, turn = 0; at < whole.length;) yield whole.slice(at, (at += sizes[turn++ % sizes.length]));
}
