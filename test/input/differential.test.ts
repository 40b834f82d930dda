import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import t from 'tap';
import { InputError } from '../../src/index.js';
import { awkwardPlans, awkwardRepositoryOf, DIFF_OPTIONS } from '../support/awkward.js';
import { seeded } from '../support/histories.js';
import { abbreviated, read } from '../support/reading.js';

const FORMATS = [
  ...['%H %P', '%H %P%d', '%H %P%x09%h%d %s', '%H %P%d%x09%s', '%H %P %h %s', '%H|%P|%s', '%m%H %P%x09%s'],
  ...['%H %P%x00%s', '%H%x00%P%x00%s', '%H %P%x09%h%n%s', 'format:%H %P%x09%s', '%C(auto)%H %P%d%x09%h %s'],
  ...['%H %P%x09%B', '%H %P%x00%B', '%H %P%n%B', '%H %P%x09%s%n%b', '%h %p%x09%s', '%h %p %s', '%H %p %s'],
  ...['oneline', 'medium', 'fuller', 'raw'],
];

const call = fc.record({
  format: fc.constantFrom(...FORMATS),
  diff: fc.constantFrom(...DIFF_OPTIONS),
  flags: fc.subarray(['-z', '--color=always', '--decorate']),
  limit: fc.constantFrom([], [], ['-3']),
});

/** Whether `docs/input.md` lists this kind of log as ambiguous, so that a warning or an error is acceptable. */
function isAmbiguous({ format, diff, flags }, graph) {
  const hasNoRoots = Object.values(graph).every((parents) => parents.length === 0);
  return (
    (/%[bB]/.test(format) && !flags.includes('-z')) ||
    /%p /.test(format) ||
    diff.includes('--word-diff') ||
    (hasNoRoots && !format.includes('%'))
  );
}

t.test('any log that git prints is read exactly, or is reported as ambiguous', async (t) => {
  const outcomes = { exact: 0, reported: 0 };
  await fc.assert(
    fc.asyncProperty(awkwardPlans(true), fc.array(call, { minLength: 30, maxLength: 30 }), async (plan, calls) => {
      const repository = awkwardRepositoryOf(plan);
      const graphs = { '': repository.graph('--all'), '-3': repository.graph('--all', '-3') };
      for (const one of calls) {
        const { format, diff, flags, limit } = one;
        const args = ['log', '--all', '--parents', `--format=${format}`, ...diff, ...flags, ...limit];
        const log = repository.bytes(args);
        const expected = abbreviated(graphs[limit]);
        const { graph, warnings } = await read(log).catch((error) => {
          if (!(error instanceof InputError)) throw error;
          return { graph: {}, warnings: [error.message] };
        });
        const reported = warnings.some((warning) => /lines? \d/.test(warning)) && isAmbiguous(one, expected);
        const context = `${args.join(' ')}\n${warnings.join('\n')}\n${JSON.stringify(log.toString())}`;
        assert.ok(reported || isDeepStrictEqual(abbreviated(graph), expected), context);
        outcomes[reported ? 'reported' : 'exact']++;
      }
    }),
    { ...seeded(8), endOnFailure: true },
  );
  t.ok(outcomes.exact > 4 * outcomes.reported, `${outcomes.exact} exact, ${outcomes.reported} with a message`);
});
