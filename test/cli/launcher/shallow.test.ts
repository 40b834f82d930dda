import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { commitsOf, launcher } from '../../support/command.js';
import { chain, histories, seeded } from '../../support/histories.js';
import { Repository } from '../../support/repository.js';

/**
 * Checks a commit's counts against the true values from the full history. Counts marked `unknown` are skipped, and
 * those marked `atLeast` are lower bounds. Returns the number of fields that were checked.
 */
function checkNumbers(commit, truth) {
  const claims = Object.keys(truth).filter((field) => field in commit && !commit.unknown?.includes(field));
  for (const field of claims) {
    const holds = commit.atLeast?.includes(field) ? commit[field] <= truth[field] : commit[field] === truth[field];
    assert.ok(holds, `${field} is ${truth[field]}: ${JSON.stringify(commit)}`);
  }
  return claims.length;
}

t.test('at no depth is there a number or a bound that the full history contradicts', async (t) => {
  let claims = 0;
  const usable = histories(16).filter((history) => history.length > 10);
  await fc.assert(
    fc.asyncProperty(usable, async (history) => {
      const full = Repository.of(history);
      const counts = new Map();
      const count = (...args) => {
        if (!counts.has(`${args}`)) counts.set(`${args}`, Number(full.git('rev-list', '--count', ...args)));
        return counts.get(`${args}`);
      };
      const traced = full.git('rev-list', '-1', '--all').trim();
      for (let depth = 1, isShallow = true; isShallow; depth++) {
        const clone = full.clone('--bare', `--depth=${depth}`, '--no-single-branch');
        isShallow = clone.git('rev-list', '--all', '--count').trim() !== `${history.length}`;
        const graph = clone.graph('--all');
        for (const args of [['--overview', 'main', '-a'], [`--trace=${traced}`], ['--fold', 'main']]) {
          const commits = commitsOf(clone, ...args);
          for (const [row, commit] of commits.entries()) {
            const { id } = commit;
            const others = [...commits.slice(row + 1).map((lower) => `^${lower.id}`)];
            const truth = {
              ahead: count(`main..${id}`),
              behind: count(`${id}..main`),
              contains: count(`${id}..${traced}`) === 0,
            };
            // Skip a commit with no parents in the clone. Its missing parents are placeholders, which count as rows
            // too.
            const hasNoParents = graph[id].length === 0;
            if (commit.folded > 0 && !hasNoParents) truth.folded = count(id, ...others) - 1;
            claims += checkNumbers(commit, truth);
          }
        }
      }
    }),
    { ...seeded(3), endOnFailure: true },
  );
  t.ok(claims > 50, `${claims} numbers were certain`);
});

t.test('a count that a shallow boundary may have inflated is unknown, and a warning gives the fix', async (t) => {
  const origin = Repository.of([
    ...chain(10).with(-1, { parents: [8], branches: ['main'] }),
    { parents: [4], branches: ['topic'] },
  ]);
  const deepened = origin.clone();
  deepened.git('fetch', '--quiet', '--depth=1', 'origin', 'main');
  for (const clone of [origin.clone('--depth=4', '--no-single-branch'), deepened]) {
    t.match(launcher(['--overview', 'main', 'topic', '-p', '%s'], { cwd: clone.path }), {
      stdout: /commit 10 \[\? ahead, /,
      stderr: /git fetch --deepen/,
    });
  }
  const deep = origin.clone('--depth=7', '--no-single-branch');
  t.match(launcher(['--overview', 'main', 'topic'], { cwd: deep.path }), {
    stdout: '[1 ahead, 5 behind]',
    stderr: /^$/,
  });
});
