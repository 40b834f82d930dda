// Which commits a trace searches, and what it makes of the copies of a copy.
import { writeFileSync } from 'node:fs';
import t from 'tap';
import { ask, byRef, overview, trace, verdict } from '../../support/story/answers.js';
import { replacing, Story } from '../../support/story/story.js';

const LACKS = { contains: false };
const pickedAs = (...ids) => ({ contains: false, pickedAs: ids });
const from = (id) => `Backport\n\n(cherry picked from commit ${id})`;
const putBack = (story, line) => story.commit('Tidy up', { [line[0]]: replacing(`${line} changed`, line) });

t.test('a branch that ended years ago is not searched if its files have none of the change', async (t) => {
  const story = new Story();
  story.on('old', () => [story.edit('a 5'), story.edit('a 5 changed')]);
  story.clock += 2 * 365 * 24 * 60 * 60;
  const fix = story.edit('a 5');
  t.strictSame(verdict(trace(story, fix, 'main', 'old').old), LACKS);
});

t.test('a branch simply lacks a change that was made and reverted once before the fork', async (t) => {
  const story = new Story();
  story.on('older', () => story.edit('c 5'));
  story.revert(story.edit('a 5'));
  story.on('stable', () => story.edit('b 5'));
  const fix = story.edit('a 5');
  t.strictSame(verdict(trace(story, fix, 'main', 'stable', 'older').stable), LACKS);
});

t.test('a branch that makes a reverted change again has no copy in the commit that was reverted', async (t) => {
  const story = new Story();
  story.on('older', () => story.edit('b 5'));
  story.revert(story.edit('a 5'));
  story.on('topic', () => story.edit('a 5'));
  const { topic } = overview(story);
  t.strictSame([verdict(topic), topic.copies], [{}, undefined]);
});

t.test('an exact copy of an edited backport has the change, though its message names nothing', async (t) => {
  const story = new Story();
  for (const name of ['7.x', '8.x']) story.branch(name);
  const fix = story.edit('a 5');
  const first = story.on('8.x', () => story.edit('a 10', { message: from(fix) }));
  const second = story.on('7.x', () => story.edit('a 10', { message: 'Mend it' }));
  const tips = trace(story, fix);
  t.strictSame([verdict(tips['8.x']), verdict(tips['7.x'])], [pickedAs(first), pickedAs(second)]);
});

t.test('a later commit that names a backport on its own branch is not a further copy', async (t) => {
  const story = new Story();
  story.branch('stable');
  const fix = story.edit('a 5');
  const backport = story.on('stable', () => story.pick(fix));
  story.on('stable', () => story.edit('a 20', { message: from(backport) }));
  t.strictSame(verdict(trace(story, fix).stable), pickedAs(backport));
});

t.test('a backport of a squash and another fix has a commit whose line the squashed branch rewrote', async (t) => {
  const story = new Story();
  story.branch('stable');
  const [first] = story.on('topic', () => [story.edit('a 5'), story.edit('a 5 changed')]);
  const originals = [story.squash('topic'), story.edit('b 5')];
  const backport = story.on('stable', () => story.pick(originals, { x: true }));
  t.strictSame(verdict(trace(story, first).stable), pickedAs(backport));
});

for (const way of ['squash', 'merge']) {
  t.test(`an edited backport of a ${way} keeps one commit when another commit's lines are put back`, async (t) => {
    const story = new Story();
    story.branch('stable');
    const [fix] = story.on('topic', () => [story.edit(['a 5', 'a 10', 'a 15']), story.edit('b 5')]);
    const carrier = story[way]('topic');
    const backport = story.on('stable', () => story.edit(['a 5', 'a 10', 'b 5'], { message: from(carrier) }));
    story.on('stable', () => putBack(story, 'b 5'));
    t.strictSame(verdict(trace(story, fix).stable), pickedAs(backport));
  });
}

t.test('a larger commit that includes an edited backport keeps it when its other lines are put back', async (t) => {
  const story = new Story();
  for (const name of ['7.x', '8.x']) story.branch(name);
  const fix = story.edit(['a 5', 'a 15']);
  const first = story.on('8.x', () => story.edit('a 5', { message: from(fix) }));
  const second = story.on('7.x', () => story.edit(['a 5', 'b 5'], { message: from(first) }));
  story.on('7.x', () => putBack(story, 'b 5'));
  t.strictSame(verdict(trace(story, fix)['7.x']), pickedAs(second));
});

t.test('the oldest commit of a shallow clone is in a branch that ends there, but later tips are unknown', async (t) => {
  const story = new Story();
  const fix = story.edit('a 5');
  story.branch('stable');
  story.edit('b 5');
  writeFileSync(`${story.path}/shallow`, `${fix}\n`);
  const { stable, main } = byRef(ask(story, `--trace=${fix}`, 'main', 'stable').commits);
  t.strictSame([verdict(stable), stable.unknown], [{ contains: true }, undefined]);
  t.ok(main.unknown.includes('revertedBy'));
});

t.test('a branch that gives a file another new name lacks its rename', async (t) => {
  const story = new Story();
  story.on('stable', () => story.rename('a', 'e'));
  const rename = story.rename('a', 'd');
  t.strictSame(verdict(trace(story, rename).stable), LACKS);
});
