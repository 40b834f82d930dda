import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { buildHistory, draw, readRecords, RevisionWalk } from '../../src/index.js';
import { histories, seeded } from '../support/histories.js';
import { recordsOf } from '../support/picture.js';
import { RECOMMENDED, Repository } from '../support/repository.js';

const term = fc.tuple(fc.nat(), fc.constantFrom('', '', '', '~', '~2', '^', '^2', '^0', '^^', '~1^2', '^{commit}'));
const revision = fc.tuple(fc.constantFrom('A', 'A', '^A', 'A..B', 'A...B', 'A..', 'A^@', 'A^!', 'A^-'), term, term);
const query = fc.record({
  revisions: fc.array(revision, { minLength: 1, maxLength: 3 }),
  flags: fc.subarray(['--first-parent', '--boundary', '--left-right']),
  limit: fc.option(fc.integer({ min: 1, max: 12 }), { freq: 2 }),
});

/** Returns the lines that `git rev-list` prints, or undefined if git rejects the arguments. */
function revList(repository, args) {
  try {
    return repository
      .git('rev-list', ...args, '--')
      .split('\n')
      .filter(Boolean);
  } catch {
    return undefined;
  }
}

/** Sorts the boundary commits at the end, because git's order for them depends on which commits it has parsed. */
function boundarySorted(lines) {
  const start = lines.findLastIndex((line) => !line.startsWith('-')) + 1;
  return [...lines.slice(0, start), ...lines.slice(start).sort()];
}

t.test('the walk selects what git rev-list selects', async (t) => {
  let compared = 0;
  await fc.assert(
    fc.asyncProperty(histories(25), fc.array(query, { minLength: 15, maxLength: 15 }), async (shape, queries) => {
      const repository = Repository.of(shape);
      const log = repository.git('log', '--all', RECOMMENDED);
      const records = await readRecords(log);
      const history = buildHistory(records);
      const names = [...shape.flatMap(({ branches }) => branches), ...records.map(({ id }) => id.slice(0, 9))];
      const spell = ([index, steps]) => names[index % names.length] + steps;

      for (const { revisions, flags, limit } of queries) {
        const targets = revisions.map(([form, a, b]) =>
          form.replace(/A|B/g, (letter) => spell(letter === 'A' ? a : b)),
        );
        const args = [...targets, ...flags, ...(limit ? ['-n', `${limit}`] : [])];
        const expected = revList(repository, args);
        const walk = new RevisionWalk(history);
        assert.equal(
          walk.addArguments(args).length > 0,
          expected === undefined,
          `both accept or both reject ${args.join(' ')}`,
        );
        if (!expected) continue;
        const walked = [...walk.prepare()].map(({ mark = '', id }) => mark + id);
        assert.deepEqual(boundarySorted(walked), boundarySorted(expected), args.join(' '));

        const [firstParent, boundary, leftRight] = ['--first-parent', '--boundary', '--left-right'].map((flag) =>
          flags.includes(flag),
        );
        const { commits } = JSON.parse(
          await draw(log, { targets, firstParent, boundary, leftRight, limit: limit ?? undefined, to: 'json' }),
        );
        assert.deepEqual(
          commits.map(({ mark = '', id }) => mark + id).sort(),
          expected.toSorted(),
          `drawn: ${args.join(' ')}`,
        );
        compared++;
      }
    }),
    { ...seeded(20), endOnFailure: true },
  );
  t.ok(compared > 100, `${compared} selections compared`);
});

const history = buildHistory(recordsOf('M (HEAD -> main): m b', 'b (topic): a', 'a (tag: v1): r', 'm: r', 'r: gone'));
const ids = (walk) => [...walk.prepare()].map(({ id }) => id).join(' ');

t.test('revisions are added one by one, included or excluded', async (t) => {
  t.equal(ids(new RevisionWalk(history).add('main').add('topic', { exclude: true })), 'M m');
  t.equal(ids(new RevisionWalk(history, { firstParent: true, limit: 2 }).add('main')), 'M m');
  t.same([...new RevisionWalk(history).add('r').prepare()], [{ id: 'r', parents: ['gone'], mark: undefined }]);
});

t.test('addArguments returns the arguments that it does not recognise', async (t) => {
  const walk = new RevisionWalk(history);
  t.same(walk.addArguments(['--stat', '--branches', 'nothing', '--not', '--tags', '-3', '--', 'main']), [
    '--stat',
    'nothing',
    '--',
    'main',
  ]);
  t.equal(ids(walk), 'M b m');
});

t.test('calls out of order, and revisions that do not exist, are clear errors', async (t) => {
  t.throws(() => [...new RevisionWalk(history)], /call prepare\(\)/);
  t.throws(() => new RevisionWalk(history).prepare().add('main'), /already prepared/);
  t.throws(() => new RevisionWalk(history).add('main^3'), /'main\^3' does not exist: M has no parent number 3/);
  t.throws(() => new RevisionWalk(history).add('main~3'), /beyond the end of the log/);
  t.throws(() => new RevisionWalk(history).add('main~x'), /cannot parse 'main~x'/);
  t.equal(ids(new RevisionWalk(history).add('main~3..m')), 'm r');
});
