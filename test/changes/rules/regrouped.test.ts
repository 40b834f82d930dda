// Changes that are copied in several parts, or within a larger commit.
import t from 'tap';
import { copies, trace, verdict } from '../../support/story/answers.js';
import { replacing, Story } from '../../support/story/story.js';

const pickedAs = (...ids) => ({ contains: false, pickedAs: ids });
const asParts = (...ids) => ids.map((id) => ({ id, kind: 'part' }));
const insert = (after, lines) => replacing(after, `${after}\n${lines}`);
const without = (line) => (text) => text.replace(`${line}\n`, '');
const MANY_FILES = Object.fromEntries(Array.from({ length: 41 }, (_, at) => [`new/${at}`, `${at}\n`]));

function storyWith(...branches) {
  const story = new Story();
  for (const name of branches) story.branch(name);
  return story;
}

t.test('a commit with many files includes a new line, though it also removes a line of that file', async (t) => {
  const story = storyWith('stable');
  const fix = story.commit('Add', { a: insert('a 5', 'one') });
  const other = story.commit('Drop', { a: without('a 30') });
  const backport = story.on('stable', () => story.pick([fix, other], { files: MANY_FILES }));
  t.strictSame(verdict(trace(story, fix).stable), pickedAs(backport));
});

t.test('a commit with many files includes a fix that only adds a blank line to its first file', async (t) => {
  const story = storyWith('stable');
  const fix = story.edit('b 5', { files: { a: insert('a 5', '') } });
  const backport = story.on('stable', () => story.pick(fix, { message: 'Update', files: MANY_FILES }));
  t.strictSame(verdict(trace(story, fix).stable), pickedAs(backport));
});

t.test('a larger commit includes a fix that only moves a line', async (t) => {
  const story = storyWith('stable');
  const fix = story.commit('Move', { a: (text) => insert('a 30', 'a 5')(without('a 5')(text)) });
  const backport = story.on('stable', () => story.pick(fix, { message: 'Update', files: { notes: 'new\n' } }));
  t.strictSame(verdict(trace(story, fix).stable), pickedAs(backport));
});

for (const [title, files] of [
  ['adds one of its lines elsewhere, and edits another file', { b: insert('b 30', 'one'), c: replacing('c 5') }],
  ['has only a blank line in common with it', { b: insert('b 30', '\nother') }],
]) {
  t.test(`the parts of a change are found around a commit that ${title}`, async (t) => {
    const story = storyWith('stable');
    const fix = story.edit('a 5', { files: { b: insert('b 5', '\none') } });
    const [first, , second] = story.on('stable', () => [
      story.edit('a 5', { message: 'First half' }),
      story.commit('Other work', files),
      story.commit('Second half', { b: insert('b 5', '\none') }),
    ]);
    t.strictSame(copies(story, 'main...stable')[fix], asParts(first, second));
  });
}

t.test('of two branches that pick the parts of a change, only the one that has them all has the change', async (t) => {
  const story = storyWith('7.x', '8.x');
  const fix = story.edit(['a 5', 'b 5']);
  const first = story.on('8.x', () => story.edit('a 5'));
  story.on('7.x', () => story.edit('b 5'));
  const second = story.on('8.x', () => story.edit('b 5'));
  const tips = trace(story, fix);
  t.strictSame([verdict(tips['8.x']), verdict(tips['7.x'])], [pickedAs(first, second), { contains: false }]);
});

t.test('commits that make a change and also edit other lines are not marked as its parts', async (t) => {
  const story = storyWith('stable');
  const fix = story.edit(['a 5', 'b 5']);
  story.on('stable', () => [story.edit(['a 5', 'a 25']), story.edit('b 5')]);
  t.strictSame(copies(story, 'main...stable')[fix], []);
});

t.test('the merge that brings in a backport along with other work is not a second copy', async (t) => {
  const story = storyWith('stable');
  const fix = story.edit('a 5');
  const [backport] = story.on('topic', () => [story.pick(fix, { x: true }), story.edit('b 5')], 'stable');
  story.on('stable', () => story.merge('topic'));
  t.strictSame(copies(story, 'main...stable')[fix], [{ id: backport, kind: 'same' }]);
});

t.test('an empty commit has no copy in another empty commit, or in a commit that names it', async (t) => {
  const story = storyWith('stable');
  const empty = story.commit('Run the tests again', {});
  story.on('stable', () => [
    story.commit('Run them here too', {}),
    story.edit('a 5', { message: `Backport\n\n(cherry picked from commit ${empty})` }),
  ]);
  t.strictSame(copies(story, 'main...stable')[empty], []);
});

t.test('a commit is found in the squash of a short branch that later removed most of its files', async (t) => {
  const story = new Story();
  const [, , fix] = story.on('topic', () => [
    story.edit('b 5'),
    story.commit('Draft', { x: 'x\n', y: 'y\n', z: 'z\n' }),
    story.edit('a 5'),
    story.edit('a 5 changed', { files: { x: null, y: null, z: null } }),
  ]);
  const squash = story.squash('topic');
  t.strictSame(verdict(trace(story, fix).main), pickedAs(squash));
});

t.test('a commit with many files includes a fix that only moves a line', async (t) => {
  const story = storyWith('stable');
  const fix = story.commit('Move', { a: (text) => insert('a 30', 'a 5')(without('a 5')(text)) });
  const backport = story.on('stable', () => story.pick(fix, { message: 'Update', files: MANY_FILES }));
  t.strictSame(verdict(trace(story, fix).stable), pickedAs(backport));
});
