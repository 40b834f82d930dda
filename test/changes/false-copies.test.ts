// Histories in which a branch seems to have a change, but never received it.
import t from 'tap';
import { copies, has, overview, trace, verdict } from '../support/story/answers.js';
import { replacing, Story } from '../support/story/story.js';

const LACKS = { contains: false };

for (const [title, line, x] of [
  ['the fixes are in different files', 'b 5', true],
  ['the fixes are in one file', 'a 20', true],
  ['no message names a commit', 'b 5', false],
]) {
  t.test(`a backport of two fixes does not make a copy of one a copy of the other: ${title}`, async (t) => {
    const story = new Story();
    story.branch('7.x');
    story.branch('8.x');
    const [a, b] = [story.edit('a 5'), story.edit(line)];
    const both = story.on('8.x', () => story.pick([a, b], { x }));
    const onlyA = story.on('7.x', () => story.pick(a, { x }));
    const tips = trace(story, b);
    t.strictSame(verdict(tips['7.x']), LACKS);
    t.strictSame(verdict(tips['8.x']), { contains: false, pickedAs: [both] });
    t.strictSame(verdict(trace(story, a)['7.x']), { contains: false, pickedAs: [onlyA] });
    t.strictSame(copies(story, 'main...7.x')[b], []);
  });
}

for (const [title, line, options] of [
  ['the same author, date and subject, in another file', 'b 5', (a) => ({ reuse: a })],
  ['the same author, date and subject, in the same file', 'a 20', (a) => ({ reuse: a })],
  ['the same pull request number', 'a 20', () => ({ message: 'Fix the parser again (#12)' })],
]) {
  t.test(`a different change is no copy, though it has ${title}`, async (t) => {
    const story = new Story();
    story.branch('stable');
    const a = story.edit('a 5', { message: 'Fix the parser (#12)' });
    const b = story.edit(line, options(a));
    const backport = story.on('stable', () => story.pick(a));
    t.strictSame(verdict(trace(story, b).stable), LACKS);
    const found = copies(story, 'main...stable');
    t.strictSame([found[a], found[b]], [[{ id: backport, kind: 'same' }], []]);
  });
}

t.test('a commit that names a fix, but shares no file or line with it, is no copy', async (t) => {
  const story = new Story();
  story.branch('stable');
  const fix = story.edit('a 5');
  story.on('stable', () => story.edit('b 5', { message: `Fix it\n\n(cherry picked from commit ${fix})` }));
  t.strictSame(verdict(trace(story, fix).stable), LACKS);
  t.strictSame(copies(story, 'main...stable')[fix], []);
});

for (const [title, line, revertOptions, listsCommits] of [
  ['by git revert', 'b 5', {}, false],
  ['by hand, in a file that the squash changes', 'a 20', { message: 'Address the review' }, false],
  ['though the message of the squash lists it', 'a 20', {}, true],
]) {
  t.test(`a squash lacks a commit that its branch had undone, ${title}`, async (t) => {
    const story = new Story();
    const [a, b] = story.on('topic', () => [story.edit('a 5'), story.edit(line)]);
    story.on('topic', () => story.revert(a, revertOptions));
    story.edit('c 5');
    const squash = story.squash('topic', listsCommits ? { message: story.squashMessage('topic') } : {});
    t.strictSame(verdict(trace(story, a).main), LACKS);
    t.strictSame(verdict(trace(story, b).main), { contains: false, pickedAs: [squash] });
    t.strictSame(verdict(overview(story).topic), { landedAs: [squash] });
  });
}

for (const [title, backport] of [
  ['picked', (story) => story.pickEach('fix', { x: true })],
  ['squashed', (story) => story.squash('fix')],
]) {
  t.test(`a merge with -s ours does not bring in a fix that was ${title} onto the merged branch`, async (t) => {
    const story = new Story();
    const [fix] = story.on('fix', () => [story.edit('a 5'), story.edit('b 5')]);
    story.on('stable', () => [story.edit('c 5'), backport(story)]);
    story.edit('c 20');
    story.merge('stable', { ours: true });
    t.equal(overview(story).fix.landedAs, undefined);
    const tips = trace(story, fix);
    t.strictSame([has(tips.main), has(tips.stable)], [false, true]);
  });
}

t.test('a merge that drops a fix while resolving a conflict does not bring it in', async (t) => {
  const story = new Story();
  const fix = story.on('fix', () => story.edit('a 5'));
  story.on('stable', () => [story.edit('c 5'), story.pick(fix)]);
  story.edit('c 20');
  story.merge('stable', { files: { a: replacing('a 5 changed', 'a 5') } });
  t.equal(overview(story).fix.landedAs, undefined);
  t.equal(has(trace(story, fix).main), false);
});
