// The other tests in this folder merge files in memory. This one checks that git would have made the same files.
import fc from 'fast-check';
import t from 'tap';
import { seeded } from '../support/histories.js';
import { treeId } from '../support/story/objects.js';
import { Story } from '../support/story/story.js';
import { RandomTeam, steps } from './random/random-team.js';

/** Runs a commit's command with git on the commit's first parent, and returns the id of the resulting tree. */
function replay(clone, { parents, command: [name, ...args] }) {
  clone.git('reset', '--quiet', '--hard', parents[0]);
  clone.git(name, ...(['merge', 'cherry-pick', 'revert'].includes(name) ? ['--no-commit'] : []), ...args);
  return clone.git('write-tree').trim();
}

t.test("git's own merges, picks and reverts give the same files as those of a random story", async (t) => {
  for (const seeds of fc.sample(steps, seeded(3))) {
    const { story } = new RandomTeam(seeds);
    const clone = story.repository.clone();
    const made = [...story.commits.values()].filter(({ command }) => command);
    const different = made.filter((commit) => replay(clone, commit) !== treeId(commit.files)).map(({ id }) => id);
    t.ok(made.length > 0);
    if (!t.strictSame(different, [], `${made.length} commits`)) t.comment(story.describe());
  }
});

t.test('a story stops where git does: at changes to neighbouring lines, and at an empty pick', async (t) => {
  const story = new Story();
  const [neighbour, repeated] = story.on('topic', () => [story.edit('a 6'), story.edit('b 5')]);
  story.edit(['a 5', 'b 5']);
  const clone = story.repository.clone();
  for (const id of [neighbour, repeated]) {
    t.throws(() => story.pick(id), /conflict in a|nothing to commit/);
    t.throws(() => clone.git('cherry-pick', id), /could not apply|now empty/);
    clone.git('cherry-pick', '--abort');
  }
});
