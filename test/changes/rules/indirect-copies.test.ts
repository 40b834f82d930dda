// Changes that reach a branch by way of other commits, and commits that only seem to carry them.
import t from 'tap';
import { copies, notes, overview, trace, verdict } from '../../support/story/answers.js';
import { replacing, Story } from '../../support/story/story.js';

const LACKS = { contains: false };
const pickedAs = (...ids) => ({ contains: false, pickedAs: ids });
const from = (id) => `Backport\n\n(cherry picked from commit ${id})`;
const times = (length, make) => Array.from({ length }, (_, at) => make(at));

for (const way of ['squash', 'merge']) {
  t.test(`an edited backport of a ${way} has only those commits whose lines it mostly has`, async (t) => {
    const story = new Story();
    story.branch('stable');
    const [kept, dropped] = story.on('topic', () => [story.edit(['a 5', 'a 10', 'a 15']), story.edit('a 25')]);
    const carrier = story[way]('topic');
    const backport = story.on('stable', () => story.edit(['a 5', 'a 10'], { message: from(carrier) }));
    t.strictSame(verdict(trace(story, kept).stable), pickedAs(backport));
    t.strictSame(verdict(trace(story, dropped).stable), LACKS);
  });
}

t.test('a backport that names an earlier backport is a copy, though it shares no line with the original', async (t) => {
  const story = new Story();
  for (const name of ['7.x', '8.x']) story.branch(name);
  const fix = story.edit('a 5');
  const first = story.on('8.x', () => story.edit('a 10', { message: from(fix) }));
  const second = story.on('7.x', () => story.edit('a 15', { message: from(first) }));
  t.strictSame(verdict(trace(story, fix)['7.x']), pickedAs(second));
});

t.test('a copy of a merge lacks a commit that the merged branch had undone', async (t) => {
  const story = new Story();
  story.branch('stable');
  const [undone] = story.on('topic', () => [story.edit('a 5'), story.revert('HEAD'), story.edit('a 20')]);
  const merge = story.merge('topic');
  story.on('stable', () => story.pick(merge));
  t.strictSame(verdict(trace(story, undone).stable), LACKS);
});

t.test('a copy of a merge has a commit whose line the merged branch rewrote', async (t) => {
  const story = new Story();
  story.branch('stable');
  const [first] = story.on('topic', () => [story.edit('a 5'), story.edit('a 5 changed')]);
  const merge = story.merge('topic');
  story.deleteBranch('topic');
  story.edit('b 5');
  const backport = story.on('stable', () => story.pick(merge, { message: 'Backport' }));
  t.strictSame(verdict(trace(story, first).stable), pickedAs(backport));
});

t.test('a merge and the one commit that it brings in are not copies of each other', async (t) => {
  const story = new Story();
  const fix = story.on('topic', () => story.edit('a 5'));
  const merge = story.merge('topic');
  const found = copies(story, 'main');
  t.strictSame([found[fix], found[merge]], [[], []]);
});

t.test('two steps of one piece of work are not copies, though they have one title', async (t) => {
  const story = new Story();
  const first = story.edit(['a 5', 'a 15'], { message: 'Fix it' });
  story.revert(first, { message: 'Tidy up' });
  const second = story.edit(['a 5', 'a 15', 'a 25'], { message: 'Fix it' });
  const found = copies(story, 'main');
  t.strictSame([found[first], found[second]], [[], []]);
});

t.test('a change with other lines around it is a reworked copy, and not a squash', async (t) => {
  const story = new Story();
  const backport = story.on('stable', () => [story.edit('a 4'), story.edit('a 5', { message: 'Mend it' })][1]);
  const fix = story.edit('a 5');
  t.strictSame(copies(story, 'main...stable')[fix], [{ id: backport, kind: 'reworked' }]);
});

t.test('a commit with many files includes a fix that adds a line, or that removes one', async (t) => {
  const story = new Story();
  story.branch('stable');
  const fixes = [story.edit('a 5'), story.commit('Drop a line', { b: (text) => text.replace('b 5\n', '') })];
  const files = Object.fromEntries(times(41, (at) => [`new/${at}`, `${at}\n`]));
  const backport = story.on('stable', () => story.pick(fixes, { files }));
  const found = copies(story, 'main...stable');
  for (const fix of fixes) t.strictSame(found[fix], [{ id: backport, kind: 'squashed' }]);
});

t.test('backports that name a commit and together make its change are its parts, until one is reverted', async (t) => {
  const story = new Story();
  story.branch('stable');
  const fix = story.edit(['a 5', 'b 5']);
  const parts = story.on('stable', () => ['a 5', 'b 5'].map((line) => story.edit(line, { message: from(fix) })));
  t.strictSame(
    copies(story, 'main...stable')[fix],
    parts.map((id) => ({ id, kind: 'part' })),
  );
  const revert = story.on('stable', () => story.revert(parts[0]));
  t.hasStrict(trace(story, fix).stable, { revertedBy: [revert], partlyReverted: true });
});

t.test('a branch that ended years ago has a change if it has the commit that the change names', async (t) => {
  const story = new Story();
  const original = story.on('old', () => story.edit('a 10'));
  story.clock += 2 * 365 * 24 * 60 * 60;
  const port = story.edit('a 5', { message: from(original) });
  t.strictSame(verdict(trace(story, port, 'main', 'old').old), pickedAs(original));
});

t.test('a branch has not landed if it ends in a merge that discards another branch', async (t) => {
  const story = new Story();
  story.on('other', () => story.edit('b 5'));
  const fixes = story.on('topic', () => [story.edit('a 5'), story.edit('c 5')]);
  const merge = story.on('topic', () => story.merge('other', { ours: true }));
  story.edit('a 30');
  for (const fix of fixes) story.pick(fix);
  t.match(notes(story, merge, '--overview'), /new since landed/);
});

t.test('a branch lands again after it has merged the base that has its first squash', async (t) => {
  const story = new Story();
  story.on('topic', () => [story.edit('a 5'), story.edit('a 10')]);
  story.squash('topic');
  story.edit('b 5');
  story.on('topic', () => [story.merge('main'), story.edit('c 5'), story.edit('c 10')]);
  const squash = story.squash('topic');
  t.strictSame(verdict(overview(story).topic), { landedAs: [squash] });
});

t.test('a long branch has landed though it removed most of the files that it added', async (t) => {
  const story = new Story();
  story.on('topic', () => {
    times(40, (at) => story.commit(`Draft ${at}`, { [`draft${at}`]: `${at}\n` }));
    story.commit('Finish', { ...Object.fromEntries(times(40, (at) => [`draft${at}`, null])), a: replacing('a 5') });
  });
  const squash = story.squash('topic');
  t.strictSame(verdict(overview(story).topic), { landedAs: [squash] });
});

t.test('a long branch whose first commits cancel out is found to be squashed before its tip', async (t) => {
  const story = new Story();
  story.on('topic', () => times(20, (at) => [story.edit(`a ${at}`), story.revert('HEAD', { message: 'Tidy up' })]));
  const [first] = story.on('topic', () => [story.edit('b 5'), story.edit('b 5 changed')]);
  const squash = story.squash('topic');
  story.on('topic', () => story.edit('c 5'));
  t.strictSame(verdict(trace(story, first).main), pickedAs(squash));
});

t.test('a fix to a file that its branch had renamed is found under the old name', async (t) => {
  const story = new Story();
  story.branch('stable');
  story.rename('a', 'd');
  const fix = story.edit('a 5');
  const backport = story.on('stable', () => story.edit('a 5', { message: 'Mend it' }));
  t.strictSame(verdict(trace(story, fix).stable), pickedAs(backport));
});

t.test('a branch with an unrelated history lacks a change', async (t) => {
  const story = new Story();
  const fix = story.edit('a 5');
  const { repository } = story;
  const tree = repository.bytes(['mktree'], '').toString().trim();
  repository.git('branch', 'pages', repository.git('commit-tree', '-m', 'Start again', tree).trim());
  t.strictSame(verdict(trace(story, fix, 'main', 'pages').pages), LACKS);
});

t.test('a backport of two fixes has no copy in a backport of the larger fix, though they have one title', async (t) => {
  const story = new Story();
  for (const name of ['7.x', '8.x']) story.branch(name);
  const fixes = [story.edit(['a 5', 'a 15', 'a 25']), story.edit('b 5')];
  const options = { x: true, message: (text) => text.replace(/.*/, 'Backport') };
  const both = story.on('8.x', () => story.pick(fixes, options));
  story.on('7.x', () => story.pick(fixes[0], options));
  t.strictSame(copies(story, '7.x...8.x')[both], []);
});

t.test('an edited backport of two fixes does not pass one on to a backport that has only the other', async (t) => {
  const story = new Story();
  for (const name of ['7.x', '8.x']) story.branch(name);
  const [fix, other] = [story.edit('a 5'), story.edit('a 25')];
  const both = story.on('8.x', () => story.edit(['a 10', 'a 25'], { message: `${from(fix)}\n${from(other)}` }));
  story.on('7.x', () => story.edit('a 25', { message: from(both) }));
  const tips = trace(story, fix);
  t.strictSame([verdict(tips['8.x']), verdict(tips['7.x'])], [pickedAs(both), LACKS]);
});

t.test(
  'a trace marks each copy as a copy of the original, and only exact copies as copies of each other',
  async (t) => {
    const story = new Story();
    for (const name of ['7.x', '8.x']) story.branch(name);
    story.edit('b 5');
    const fix = story.edit('a 5');
    story.on('8.x', () => story.pick(fix));
    story.on('7.x', () => [story.edit('a 4'), story.edit('a 5', { message: from(fix) })]);
    const tips = trace(story, fix);
    t.strictSame(
      [tips['8.x'].copies, tips['7.x'].copies],
      [[{ id: fix, kind: 'same' }], [{ id: fix, kind: 'reworked' }]],
    );
  },
);

t.test('a branch lacks a change that was made once before, and was half undone before the fork', async (t) => {
  const story = new Story();
  story.edit(['a 5', 'a 15']);
  story.commit('Tidy up', { a: (text) => text.replaceAll(' changed', '') });
  story.on('stable', () => story.edit('a 5'));
  const fix = story.edit(['a 5', 'a 15']);
  t.strictSame(verdict(trace(story, fix).stable), LACKS);
});
