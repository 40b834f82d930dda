// Histories in which a change seems to have been reverted, but all or most of it is still there.
import t from 'tap';
import { has, overview, trace, verdict } from '../support/story/answers.js';
import { linesOf, replacing, Story } from '../support/story/story.js';

const CONTAINS = { contains: true };

for (const [title, lines, undone] of [
  ['the last', ['a 5', 'b 5', 'c 5'], 2],
  ['the last, and all change one file', ['a 5', 'a 15', 'a 25'], 2],
  ['the first', ['a 5', 'a 15', 'a 25'], 0],
]) {
  t.test(`three merges have one subject, and GitLab reverts ${title}`, async (t) => {
    const story = new Story();
    const subject = "Merge branch 'develop' into 'main'";
    const work = [];
    const merges = lines.map((line, at) => {
      work.push(story.on('develop', () => story.edit(line)));
      return story.merge('develop', { message: `${subject}\n\nSee merge request org/repo!${at + 1}` });
    });
    const message = `Revert "${subject}"\n\nThis reverts merge request !${undone + 1}`;
    const revertedBy = [story.revert(merges[undone], { message })];
    const expected = lines.map((_, at) => (at === undone ? { contains: true, revertedBy } : CONTAINS));
    const onMain = (id) => verdict(trace(story, id, 'main').main);
    t.strictSame(merges.map(onMain), expected);
    t.strictSame(work.map(onMain), expected);
  });
}

for (const [title, lines, undone] of [
  ['the second', ['a 5', 'b 5'], 1],
  ['the second, and both change one file', ['a 5', 'a 20'], 1],
  ['the first', ['a 5', 'a 20'], 0],
]) {
  t.test(`two commits have one subject, and a revert without an id undoes ${title}`, async (t) => {
    const story = new Story();
    const updates = lines.map((line) => story.edit(line, { message: 'Update deps' }));
    const revertedBy = [story.revert(updates[undone], { message: 'Revert "Update deps"' })];
    t.strictSame(verdict(trace(story, updates[undone]).main), { contains: true, revertedBy });
    t.strictSame(verdict(trace(story, updates[1 - undone]).main), CONTAINS);
  });
}

t.test('a commit that claims to revert a change, but undoes none of its lines, is no revert', async (t) => {
  const story = new Story();
  const change = story.edit('a 5');
  story.edit('a 20', { message: `Revert "Edit a 5"\n\nThis reverts commit ${change}.` });
  t.strictSame(verdict(trace(story, change).main), CONTAINS);
});

for (const [title, messageOf] of [
  ['as git does', (story) => story.squashMessage('topic')],
  [
    'as GitHub does',
    (story) => ['Topic (#7)\n', ...story.range('main', 'topic').map((id) => `* ${story.at(id).message}`)].join('\n'),
  ],
]) {
  t.test(`a branch reverts a commit and reapplies it, and its squash lists the messages ${title}`, async (t) => {
    const story = new Story();
    const change = story.edit('a 5');
    story.on('topic', () => [story.revert(story.revert(change)), story.edit('a 20')]);
    story.edit('b 5');
    const squash = story.squash('topic', { message: messageOf(story) });
    t.strictSame(verdict(trace(story, change, 'main').main), CONTAINS);
    t.strictSame(verdict(overview(story).topic), { landedAs: [squash] });
  });

  t.test(`a branch reverts its own commit and reapplies it, and its squash lists the messages ${title}`, async (t) => {
    const story = new Story();
    const change = story.on('topic', () => story.edit('a 5'));
    story.on('topic', () => [story.revert(story.revert(change)), story.edit('a 20')]);
    story.edit('b 5');
    const squash = story.squash('topic', { message: messageOf(story) });
    const tips = trace(story, change);
    t.strictSame(verdict(tips.main), { contains: false, pickedAs: [squash] });
    t.equal(has(tips.topic), true);
  });
}

for (const [title, options, mergeOptions] of [
  ['with -s ours', {}, { ours: true }],
  ['with -s ours, after a silent revert', { message: 'Tidy up' }, { ours: true }],
  ['by a merge that keeps the change', {}, { files: { a: replacing('a 5') } }],
]) {
  t.test(`a revert on another branch does not count, if that branch is merged ${title}`, async (t) => {
    const story = new Story();
    const change = story.edit('a 5');
    const revert = story.on('stable', () => story.revert(change, options));
    story.edit('b 5');
    story.merge('stable', mergeOptions);
    const tips = trace(story, change);
    t.strictSame(verdict(tips.main), CONTAINS);
    t.strictSame(verdict(tips.stable), { contains: true, revertedBy: [revert] });
  });
}

for (const [title, line, options] of [
  ['in another file', 'b 5', {}],
  ['in a file that the branch changed', 'a 30', {}],
  ['silently', 'b 5', { message: 'Tidy up' }],
]) {
  t.test(`a branch has landed, though main reverts a commit that the branch merged from it, ${title}`, async (t) => {
    const story = new Story();
    story.on('topic', () => story.edit('a 5'));
    const other = story.edit(line);
    story.on('topic', () => [story.merge('main'), story.edit('a 15')]);
    const squash = story.squash('topic');
    story.revert(other, options);
    t.strictSame(verdict(overview(story).topic), { landedAs: [squash] });
  });
}

for (const [title, files] of [
  ['alone', {}],
  ['along with a change log', { changes: 'Released\n' }],
]) {
  t.test(`a version bump that puts one line of a feature back, ${title}, reverts it only partly`, async (t) => {
    const story = new Story({ a: linesOf('a'), version: 'stable\n' });
    const feature = story.edit(['a 5', 'a 15', 'a 25'], { files: { version: 'prerelease\n' } });
    const bump = story.commit('Bump the version', { version: 'stable\n', ...files });
    t.strictSame(verdict(trace(story, feature).main), { contains: true, revertedBy: [bump], partlyReverted: true });
  });
}

t.test('later edits to the lines of a change are no revert', async (t) => {
  const story = new Story();
  const change = story.edit(['a 5', 'a 15']);
  story.edit('a 5 changed');
  story.edit('a 15 changed');
  t.strictSame(verdict(trace(story, change).main), CONTAINS);
});
