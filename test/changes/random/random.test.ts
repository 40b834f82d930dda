import fc from 'fast-check';
import t from 'tap';
import { seeded } from '../../support/histories.js';
import { short } from '../../support/story/story.js';
import { CHECKS } from './oracle.js';
import { effectOf, RandomTeam, steps } from './random-team.js';

/** Drops steps for as long as a check still fails. */
function shrink(seeds, check) {
  const fails = (fewer) => !check(new RandomTeam(fewer), () => {}).next().done;
  for (let size = 8; size >= 1; size /= 2) {
    for (let end = seeds.length; end > 0; end -= size) {
      const fewer = seeds.toSpliced(Math.max(end - size, 0), Math.min(size, end));
      if (fails(fewer)) seeds = fewer;
    }
  }
  return seeds;
}

/** Tells the story of a failing history, with each commit's effect on the markers, and then what is wrong. */
function report(seeds, check) {
  const team = new RandomTeam(seeds);
  const story = team.story.describe((id) => effectOf(team.story, id).join(' '));
  const wrong = [...check(team, () => {})].join('\n').replace(/\b[0-9a-f]{40}\b/g, short);
  return `${story}\n\n${wrong}\n\nThe history is new RandomTeam([${seeds.join(', ')}]).`;
}

const sample = fc.sample(steps, seeded(10)).map((seeds) => ({ seeds, team: new RandomTeam(seeds) }));

// The views share their histories. A view that takes several commands for each history checks fewer of them.
for (const [view, count, situations] of [
  ['overview', 10, ['landed', 'landed and undone']],
  ['trace', 4, ['absent', 'contained', 'copied', 'undone']],
  ['copies', 5, ['marked']],
  ['missing', 8, ['backported', 'backported and undone', 'never backported', 'undone on main']],
]) {
  const histories = sample.slice(0, seeded(count).numRuns);
  t.test(`in random histories, the answers of "${view}" agree with the files of each branch`, async (t) => {
    const seen = new Set();
    const check = CHECKS[view];
    const failing = histories.find(({ team }) => !check(team, (situation) => seen.add(situation)).next().done);
    if (failing) t.comment(report(shrink(failing.seeds, check), check));
    t.ok(!failing, 'no answer is wrong');
    if (!failing) t.strictSame([...seen].sort(), situations, 'every situation was checked');
  });
}
