// Deletes what `--deletable` lists in random histories, and checks the result against the markers in the files.
import fc from 'fast-check';
import t from 'tap';
import { effectOf, markersOf, RandomTeam, RELEASES, steps } from '../changes/random/random-team.js';
import { launcher } from '../support/command.js';
import { seeded } from '../support/histories.js';

const LONG_LIVED = ['main', 'develop', ...RELEASES];

/** Yields a sentence for each piece of a deleted branch's work that `main` does not have. */
function* lossesOf({ story, topics }, name) {
  const topic = topics.find((each) => each.name === name);
  if (!topic) return yield `${name} is long-lived`;
  const onMain = markersOf(story, 'main');
  const history = story.ancestors('main');
  const everOnMain = new Set([...history].flatMap((id) => [...markersOf(story, id)]));
  for (const marker of markersOf(story, name)) {
    if (!everOnMain.has(marker)) yield `${marker} of ${name} never reached main`;
  }
  // If only some of the work has left main, that may be ordinary editing. If all of it has, it was reverted.
  const effect = topic.whole ? topic.work : effectOf(story, name, story.mergeBase('main', name));
  const work = effect.filter((each) => each[0] === '+').map((each) => each.slice(1));
  if (work.length > 0 && !work.some((marker) => onMain.has(marker))) yield `${work} of ${name} was reverted`;
}

t.test('deleting every listed branch loses no change and no long-lived branch', async (t) => {
  const histories = fc.sample(steps, seeded(6));
  const counts = { deleted: 0, deletedAsCopies: 0, kept: 0 };
  for (const seeds of histories) {
    const team = new RandomTeam(seeds);
    const { story, topics } = team;
    // The base contains `develop`, and `lts` is a release branch only because of its tag.
    story.branch('develop', 'main~');
    story.on('lts', () => story.tag('shipped', story.commit('Release', {})));
    const { repository } = story;
    const branches = () => repository.git('for-each-ref', '--format=%(refname:lstrip=2)', 'refs/heads').split('\n');
    const before = branches();
    const { status, stdout, stderr } = launcher(['--deletable'], { cwd: repository.path });
    if (status !== 0) throw new Error(stderr);
    if (stdout !== '') repository.git('branch', '-D', '--', ...stdout.trimEnd().split('\n'));
    const after = branches();
    const deleted = before.filter((name) => !after.includes(name));

    const title = `new RandomTeam([${seeds.join(', ')}])`;
    const losses = deleted.flatMap((name) => [...lossesOf(team, name)]);
    t.same({ losses, gone: LONG_LIVED.filter((name) => !after.includes(name)) }, { losses: [], gone: [] }, title);
    counts.deleted += deleted.length;
    counts.deletedAsCopies += deleted.filter((name) => !story.ancestors('main').has(story.id(name))).length;
    counts.kept += topics.length - deleted.length;
  }
  t.ok(counts.deleted >= histories.length, `${counts.deleted} branches were deleted`);
  t.ok(counts.deletedAsCopies >= histories.length / 2, `${counts.deletedAsCopies} of them were squashed or rebased`);
  t.ok(counts.kept >= histories.length, `${counts.kept} topics were kept`);
});
