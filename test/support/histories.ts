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
