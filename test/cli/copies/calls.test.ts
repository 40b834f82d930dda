// The number of git processes must not grow with the number of branches.
import { readFileSync } from 'node:fs';
import t from 'tap';
import { launcher } from '../../support/command.js';
import { tempFolder } from '../../support/repository.js';
import { linesOf, Story } from '../../support/story/story.js';

// The exact number depends on timing: a busy `git diff-tree` gets a second process, and requests for messages share a
// `git log` only if they come together. So we allow a few more, but far fewer than one for each branch.
const SLACK = 8;
const MANY = 30;

/** Calls `addBranch` for each of `count` files, and returns the overview's commits and its number of git processes. */
function overviewOf(count, addBranch) {
  const names = Array.from({ length: count }, (_, at) => `topic${at}`);
  const story = new Story(Object.fromEntries(names.map((name) => [name, linesOf(name)])));
  for (const [at, name] of names.entries()) addBranch(story, name, at);
  const GIT_TRACE = `${tempFolder()}/trace`;
  const { stdout } = launcher(['--overview', '--to=json'], { cwd: story.path, env: { GIT_TRACE } });
  return { ...JSON.parse(stdout), calls: readFileSync(GIT_TRACE, 'utf8').match(/built-in: git /g).length };
}

t.test('more squashed and reverted branches take no more calls of git', async (t) => {
  const [few, many] = [2, MANY].map((count) =>
    overviewOf(count, (story, name, at) => {
      story.on(name, () => [story.edit(`${name} 5`), story.edit(`${name} 10`)]);
      story.edit(`${name} 30`);
      const squash = story.squash(name);
      if (at % 2) story.revert(squash);
    }),
  );
  const countOf = (field) => many.commits.filter((commit) => commit[field]).length;
  t.strictSame([countOf('landedAs'), countOf('revertedBy')], [MANY / 2, MANY / 2]);
  t.ok(many.calls <= few.calls + SLACK, `${many.calls} calls, against ${few.calls}`);
});
