import assert from 'node:assert/strict';
import t from 'tap';
import { NumberSets, type NumberSet } from '../../src/base/collections/number-sets.js';
import { seeded, seededRandom } from '../support/histories.js';

t.test('ranges and unions give the same members and counts as a plain Set, and change no earlier set', async (t) => {
  const { seed, numRuns } = seeded(30);
  const random = seededRandom(seed);
  const forms = new Set();
  for (let run = 0; run < numRuns; run++) {
    const limit = 1 + random(run % 2 === 0 ? 40 : 300);
    const numbers = Array.from({ length: limit }, (_, number) => number);
    const isMarked = numbers.map(() => random(3) === 0);
    const markedBelow = new Int32Array(limit + 1);
    for (const number of numbers) markedBelow[number + 1] = markedBelow[number] + Number(isMarked[number]);
    const sets = new NumberSets(limit, markedBelow);

    // Each step builds on one of the latest sets, so that the sets gather enough runs to be split.
    const made = [{ set: 'none' as NumberSet, plain: new Set() }];
    for (let step = 0; step < 80; step++) {
      const { set, plain } = made.at(-1 - random(Math.min(made.length, 3)));
      if (random(4) === 0) {
        const other = made[random(made.length)];
        const union = random(2) === 0 ? sets.union(set, other.set) : sets.union(other.set, set);
        made.push({ set: union, plain: new Set([...plain, ...other.plain]) });
      } else {
        const first = random(limit);
        const end = Math.min(limit, first + random(random(20) === 0 ? limit + 1 : 4));
        made.push({ set: sets.withRange(set, first, end), plain: new Set([...plain, ...numbers.slice(first, end)]) });
      }
    }
    for (const { set, plain } of made) {
      forms.add(typeof set === 'string' ? set : Array.isArray(set) ? 'runs' : 'split');
      const members = numbers.filter((number) => plain.has(number));
      assert.equal(numbers.filter((number) => sets.has(set, number)).join(), members.join());
      const { count, marked } = sets.sizeOf(set);
      assert.deepEqual([count, marked], [members.length, members.filter((number) => isMarked[number]).length]);
    }
  }
  t.same([...forms].sort(), ['all', 'none', 'runs', 'split']);
});
