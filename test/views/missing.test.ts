import t from 'tap';
import { filter, launcher, refuses } from '../support/command.js';
import { RECOMMENDED } from '../support/repository.js';
import { ask, missing, notes } from '../support/story/answers.js';
import { short, Story } from '../support/story/story.js';

const run = ({ path }, ...args) => launcher(['--missing=stable', ...args], { cwd: path });
const summaryOf = (story, ...args) => JSON.parse(run(story, '--to=json', ...args).stdout).summary;

/** Starts a story in which `stable` has just forked from `main`. */
function forked() {
  const story = new Story();
  story.on('stable', () => story.edit('c 39', { message: 'Prepare the release' }));
  return story;
}

const team = forked();
const picked = team.edit('a 5', { message: 'Fix the parser', author: 'Ana' });
const plain = team.edit('b 5', { message: 'Add a feature', author: 'Ana' });
const reverted = team.edit('a 10', { message: 'Fix the cache' });
team.clock += 86_400;
const since = `--since=@${team.clock}`;
const [firstOfTopic] = team.on('topic', () => [team.edit('b 15'), team.edit('b 20')]);
const merge = team.merge('topic');
const [backport, revert] = team.on('stable', () => {
  team.pick(picked);
  team.pick(firstOfTopic);
  return [team.pick(reverted, { x: true }), team.revert('HEAD')];
});
const HEADLINE = '3 of 4 changes on main are not in stable';

t.test('the first-parent changes that the branch lacks are listed newest first, in one lane', async (t) => {
  t.strictSame(run(team, '--width=80', '-p', '%s'), {
    status: 0,
    stdout: [
      HEADLINE,
      '',
      "• Merge branch 'topic' [1 of 2 commits picked]",
      `• Fix the cache [reverted by ${short(revert)}]`,
      '• Add a feature',
      '',
    ].join('\n'),
    stderr: '',
  });
});

t.test('--brief prints only the summary, and --graph-only and a pipe print only the list', async (t) => {
  t.equal(run(team, '--brief').stdout, `${HEADLINE}\n`);
  for (const args of [['--graph-only', '--width=80'], []]) {
    t.equal(run(team, '-p', '%H', ...args).stdout.replace(/ \[.*/g, ''), `• ${merge}\n• ${reverted}\n• ${plain}\n`);
  }
});

t.test('JSON has the ids and the total, and the evidence for each commit', async (t) => {
  const { summary, commits } = JSON.parse(run(team, '--to=json').stdout);
  t.strictSame(summary, { missing: [merge, reverted, plain], total: 4 });
  t.hasStrict(commits, [
    { id: merge, missing: true, mergedCommits: 2, pickedCommits: 1 },
    { id: reverted, missing: true, pickedAs: [backport], revertedBy: [revert] },
    { id: plain, missing: true },
  ]);
});

t.test('Markdown, SVG and HTML have the summary and the list', async (t) => {
  for (const format of ['markdown', 'svg', 'html']) {
    const { stdout } = run(team, `--to=${format}`);
    t.match(stdout, '3 of 4 changes', format);
    t.match(stdout, 'Add a feature', format);
    t.notMatch(stdout, 'Fix the parser', format);
  }
});

t.test('-n limits the rows, but not the summary or the exit status', async (t) => {
  t.strictSame(missing(team, 'stable', '-n1'), [merge]);
  t.strictSame(summaryOf(team, '-n1'), summaryOf(team));
  t.equal(run(team, '-n0', '--exit-code').status, 3);
});

t.test('--grep, --author, --since, paths and ranges narrow the list and the total', async (t) => {
  for (const [args, ids, total] of [
    [['--grep=fix', '-i'], [reverted], 2],
    [['--author=Ana'], [plain], 2],
    [[since], [merge], 1],
    [['--', 'b'], [merge, plain], 2],
    [[`${plain}..main`], [merge, reverted], 2],
    [['--author=Ana', '--', 'a'], [], 1],
  ]) {
    t.strictSame(summaryOf(team, ...args), { missing: ids, total }, args.join(' '));
  }
  t.equal(run(team, '--brief', '--grep=Fix').stdout, '1 of 2 matching changes on main is not in stable\n');
  t.match(run(team, '--grep=nothing').stderr, /no change matches, so none was examined/);
});

t.test('--exit-code gives 3 if a change is missing, and 0 if none is', async (t) => {
  t.equal(run(team, '--exit-code').status, 3);
  t.strictSame(run(team, '--exit-code', '--brief', '--grep=parser'), {
    status: 0,
    stdout: 'No matching change on main is missing from stable\n',
    stderr: '',
  });
});

t.test('the base is the first target, and -o does not change the base', async (t) => {
  t.strictSame(missing(team, 'stable', 'topic', 'main'), [team.id('topic'), reverted, plain]);
  const clone = team.repository.clone();
  const args = ['--missing=origin/stable', '--brief', '-o', 'origin/topic'];
  t.equal(launcher(args, { cwd: clone.path }).stdout, '3 of 4 changes on main are not in origin/stable\n');
});

t.test('the base is the remote-tracking branch if the local trunk is behind', async (t) => {
  const clone = team.repository.clone();
  clone.git('branch', 'stable', 'origin/stable');
  clone.git('reset', '--quiet', '--hard', picked);
  t.equal(run(clone, '--brief').stdout, '3 of 4 changes on origin/main are not in stable\n');
});

t.test('a branch is not silently compared with itself', async (t) => {
  t.match(launcher(['--missing=main'], { cwd: team.path }).stderr, /main is compared with itself/);
  refuses(t, run(team.repository.clone('--single-branch', '--branch=stable')), 2, /found no base/);
  refuses(t, launcher(['--missing=nowhere'], { cwd: team.path }), 2, /unknown target 'nowhere'/);
});

t.test('if copies are not searched, the answer says so', async (t) => {
  const { stdout } = run(team, '--brief', '--no-copies');
  t.equal(stdout, '4 of 4 changes on main are not in stable (copies not searched)\n');
  const input = team.repository.git('log', '--all', RECOMMENDED);
  t.match(filter(['--missing=stable'], { input }).stderr, /copies were not searched.*add --copies/);
  t.equal(filter(['--missing=stable', '--copies', '--brief'], { input, cwd: team.path }).stdout, `${HEADLINE}\n`);
});

t.test('the filter examines only the commits that a log lists', async (t) => {
  const input = team.repository.git('log', '--oneline', '--author=Ana', 'main', 'stable');
  const { stdout, stderr } = filter(['--missing=stable', '--copies', '--brief', 'main'], { input, cwd: team.path });
  t.strictSame([stdout, stderr], ['1 of 2 matching changes on main is not in stable\n', '']);
});

t.test('a change is not missing if it arrived reworked, in a squash or in parts, or if it is empty', async (t) => {
  const story = forked();
  const edited = story.edit(['a 5', 'a 10']);
  const batch = [story.edit('b 5'), story.edit('b 10')];
  story.edit(['c 5', 'c 10']);
  story.commit('Start the tests again', {});
  const left = story.edit('a 20');
  story.on('stable', () => {
    story.edit('a 5', { message: `Backport\n\n(cherry picked from commit ${edited})` });
    story.pick(batch);
    story.edit('c 5');
    story.edit('c 10');
  });
  t.strictSame(summaryOf(story), { missing: [left], total: 6 });
});

t.test('a message that claims a backport is not enough', async (t) => {
  const story = forked();
  const fix = story.edit('a 5');
  story.on('stable', () => story.edit('b 5', { message: `Edit a 5\n\n(cherry picked from commit ${fix})` }));
  t.strictSame(missing(story, 'stable'), [fix]);
});

t.test('a merge is not missing if it was picked whole or commit by commit, or if it merges the branch', async (t) => {
  const story = forked();
  story.on('whole', () => [story.edit('a 5'), story.edit('a 10')]);
  const whole = story.merge('whole');
  const commits = story.on('apart', () => [story.edit('b 5'), story.edit('b 10')]);
  story.merge('apart');
  story.merge('stable');
  story.on('stable', () => [whole, ...commits].map((id) => story.pick(id)));
  t.strictSame(summaryOf(story), { missing: [], total: 3 });
});

t.test('a pull request is missing if only the commit that gave it its title was picked', async (t) => {
  const story = forked();
  const first = story.on('topic', () => story.edit(['a 5', 'a 10', 'a 15', 'a 20'], { message: 'Fix the parser' }));
  const second = story.on('topic', () => story.edit('a 30', { message: 'Check the length too' }));
  const request = story.merge('topic', { message: 'Merge pull request #7 from ana/topic\n\nFix the parser' });
  story.on('stable', () => story.pick(first));
  t.equal(notes(story, request, '--missing=stable'), '[1 of 2 commits picked]');
  story.on('stable', () => story.pick(second));
  t.strictSame(summaryOf(story), { missing: [], total: 1 });
});

t.test('a backport that is partly reverted is missing, until it is applied again', async (t) => {
  const story = forked();
  const fix = story.edit(['a 5', 'b 5']);
  story.on('stable', () => story.pick(fix));
  const undo = story.on('stable', () => story.edit('a 5 changed', { to: 'a 5', message: 'Revert half of the fix' }));
  t.hasStrict(ask(story, '--missing=stable').commits, [{ id: fix, revertedBy: [undo], partlyReverted: true }]);
  story.on('stable', () => story.pick(fix));
  t.strictSame(summaryOf(story), { missing: [], total: 1 });
});

t.test('a revert on the base is missing only if the branch has something to undo', async (t) => {
  const story = forked();
  const [unpicked, backported] = [story.edit('a 5'), story.edit('b 5')];
  story.on('stable', () => story.pick(backported));
  const [needless, needed] = [story.revert(unpicked), story.revert(backported)];
  t.strictSame(missing(story, 'stable'), [needed]);
  t.strictSame(summaryOf(story, '--grep=^Edit'), { missing: [], total: 2 }, 'a filter does not hide the reverts');
  const reapplied = story.revert(needless);
  t.strictSame(missing(story, 'stable'), [reapplied, needed]);
});

t.test('the revert of a rollback is missing, because it brings back changes that the branch lacks', async (t) => {
  const story = forked();
  const [first, second] = [story.edit('a 5'), story.edit('b 5')];
  const restored = story.revert(story.rollback('main~2'));
  t.strictSame(missing(story, 'stable'), [restored, second, first]);
  story.on('stable', () => [story.pick(first), story.pick(second)]);
  t.strictSame(summaryOf(story), { missing: [], total: 4 });
});

t.test('a change and its revert cancel out even if the file was renamed between them', async (t) => {
  const story = forked();
  const fix = story.edit('a 5');
  const rename = story.rename('a', 'z');
  story.revert(fix);
  t.strictSame(missing(story, 'stable'), [rename]);
});

t.test('the commits that the branch contains are not examined, even if the branch reverted them', async (t) => {
  const story = new Story();
  const shared = story.edit('a 5');
  story.on('stable', () => story.revert(shared));
  const later = story.edit('b 5');
  t.strictSame(summaryOf(story), { missing: [later], total: 1 });
});

// Nothing is missing here, but only the contents of old files show that.
const settled = new Story();
settled.edit('c 0');
settled.on('stable', () => settled.edit('a 30'));
const fix = settled.edit('a 5');
const mistake = settled.edit('b 5');
settled.edit('b 20');
settled.revert(mistake);
settled.on('stable', () => [settled.pick(fix), settled.edit('c 20')]);
settled.revert('main~', { message: 'Tidy up' });

for (const [title, options, isEnough] of [
  ['complete', [], true],
  ['very shallow', ['--depth=1', '--no-single-branch'], false],
  ['shallow', ['--depth=3', '--no-single-branch'], false],
  ['shallow, but reaches the fork', ['--depth=6', '--no-single-branch'], true],
  ['blobless', ['--filter=blob:none'], false],
  ['treeless', ['--filter=tree:0'], false],
]) {
  t.test(`in a clone that is ${title}, the answer is right or unknown`, async (t) => {
    const [whole, lacking] = [settled, team].map((story) => {
      story.repository.git('config', 'uploadpack.allowFilter', 'true');
      const clone = story.repository.clone(...options);
      clone.git('branch', 'stable', 'origin/stable');
      const { status, stdout, stderr } = run(clone, '--to=json', '--exit-code');
      return { status, warnings: stderr.split('\n').length - 1, ...JSON.parse(stdout).summary };
    });
    t.strictSame([whole.status, whole.warnings, whole.missing], isEnough ? [0, 0, []] : [4, 1, []]);
    t.notOk(lacking.missing.includes(picked), 'a backported change is never called missing');
    if (isEnough) t.strictSame([lacking.status, lacking.missing], [3, [merge, reverted, plain]]);
    else t.equal(lacking.status, lacking.missing.length > 0 ? 3 : 4);
  });
}
