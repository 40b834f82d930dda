// Histories that each turn on one of the rules that tell a revert from further work.
import t from 'tap';
import { overview, trace, verdict } from '../../support/story/answers.js';
import { linesOf, replacing, Story } from '../../support/story/story.js';

const NOTES = { notes: 'unrelated\n' };
const restore = (line) => replacing(`${line} changed`, line);
const rewrite = (line) => replacing(`${line} changed`, `${line} rewritten`);
const without = (line) => (text) => text.replace(`${line}\n`, '');
const all =
  (...edits) =>
  (text) =>
    edits.reduce((result, edit) => edit(result), text);
const insert = (after, lines) => replacing(after, `${after}\n${lines}`);
const reverts = (id) => `Fix the build\n\nThis reverts commit ${id}.`;
const threeEdits = (story) => story.edit(['a 5', 'a 15', 'a 25']);
const addsThree = (story) => story.commit('Add', { a: insert('a 5', 'one\ntwo\nthree') });

// Each case makes a change, and then later commits. The last function returns the commit that may be a revert.
for (const [expected, title, change, later] of [
  [
    'stands',
    'one hunk is put back among other work',
    threeEdits,
    (story) => story.commit('Tidy up', { a: all(restore('a 5'), replacing('a 35')) }),
  ],
  [
    'stands',
    'one hunk is put back, and a binary file is added',
    threeEdits,
    (story) => story.commit('Tidy up', { a: restore('a 5'), empty: '' }),
  ],
  [
    'partly reverted',
    'a commit does nothing but put one hunk back',
    threeEdits,
    (story) => story.commit('Tidy up', { a: restore('a 5') }),
  ],
  [
    'partly reverted',
    'one hunk is put back by a commit that is titled as a revert',
    threeEdits,
    (story) => story.commit('Revert some things', { a: restore('a 5'), ...NOTES }),
  ],
  [
    'stands',
    'one hunk is put back by a commit whose body mentions another revert',
    threeEdits,
    (story) => story.commit('Tidy up\n\nRevert the lexer too.', { a: restore('a 5'), ...NOTES }),
  ],
  [
    'partly reverted',
    'one hunk is put back by a commit that names the change',
    threeEdits,
    (story, id) => story.commit(reverts(id), { a: restore('a 5'), ...NOTES }),
  ],
  [
    'partly reverted',
    'two hunks of three are put back by a commit that names the change',
    threeEdits,
    (story, id) => story.commit(reverts(id), { a: all(restore('a 5'), restore('a 15')) }),
  ],
  [
    'partly reverted',
    'two hunks are rewritten, and a revert then puts back the third',
    threeEdits,
    (story, id) => {
      story.commit('Improve it', { a: all(rewrite('a 5'), rewrite('a 15')) });
      return story.commit(reverts(id), { a: restore('a 25'), ...NOTES });
    },
  ],
  [
    'reverted',
    'a revert has a conflict in one hunk',
    threeEdits,
    (story, id) => story.commit(reverts(id), { a: all(restore('a 5'), restore('a 15'), rewrite('a 25')) }),
  ],
  [
    'reverted',
    'a commit that is titled as a revert restores every old line, but moves it',
    (story) => story.edit('a 5'),
    (story) =>
      story.commit('Revert some things', { a: all(replacing('a 5 changed', 'a 5 odd'), insert('a 30', 'a 5')) }),
  ],
  [
    'stands',
    'a revert is followed by bringing back most of the change',
    threeEdits,
    (story, id) => {
      story.revert(id);
      return story.edit(['a 5', 'a 15']);
    },
  ],
  [
    'reverted',
    'a silent revert is followed by other work on those lines',
    (story) => story.edit('a 5'),
    (story) => {
      const revert = story.commit('Tidy up', { a: restore('a 5'), ...NOTES });
      story.edit('a 5', { to: 'a 5 otherwise' });
      return revert;
    },
  ],
  [
    'reverted',
    'its hunks are put back one by one among other work',
    (story) => story.edit(['a 5', 'a 15']),
    (story) => {
      story.commit('Tidy up', { a: restore('a 5'), ...NOTES });
      return story.commit('Tidy more', { a: restore('a 15'), notes: 'more\n' });
    },
  ],
  [
    'stands',
    'a commit does nothing but delete one of its new lines',
    addsThree,
    (story) => story.commit('Tidy up', { a: without('one') }),
  ],
  [
    'stands',
    'a commit that is titled as a revert deletes one of its three new lines',
    addsThree,
    (story) => story.commit('Revert some things', { a: without('one'), ...NOTES }),
  ],
  [
    'reverted',
    'a commit that is titled as a revert deletes two of its three new lines',
    addsThree,
    (story) => story.commit('Revert some things', { a: without('one\ntwo'), ...NOTES }),
  ],
  [
    'stands',
    'one hunk is put back among other work, and the other then moves to another file',
    (story) => story.edit('c 25', { files: { a: insert('a 5', 'one\ntwo') } }),
    (story) => {
      story.commit('Tidy up', { c: all(restore('c 25'), replacing('c 35')) });
      return story.commit('Refactor', { a: without('one\ntwo'), b: insert('b 5', 'one\ntwo') });
    },
  ],
  [
    'reverted',
    'both copies of its new line are deleted, and only one is added elsewhere',
    (story) => story.commit('Add', { a: insert('a 5', 'one\none') }),
    (story) => story.commit('Tidy up', { a: without('one\none'), b: insert('b 5', 'one') }),
  ],
  [
    'stands',
    'its new lines move to another file',
    (story) => story.commit('Add', { a: insert('a 5', 'one\ntwo') }),
    (story) => story.commit('Refactor', { a: without('one\ntwo'), b: insert('b 5', 'one\ntwo') }),
  ],
  [
    'reverted',
    'a commit that names it removes its lines, though it adds them elsewhere',
    (story) => story.commit('Add', { a: insert('a 5', 'one\ntwo') }),
    (story, id) => story.commit(reverts(id), { a: without('one\ntwo'), b: insert('b 5', 'one\ntwo') }),
  ],
  [
    'reverted',
    'its insertion is deleted together with a later one next to it',
    (story) => story.commit('Add', { a: insert('a 5', 'one') }),
    (story) => {
      story.commit('Add more', { a: all(insert('one', 'two'), replacing('a 6')) });
      return story.commit('Tidy up', { a: without('one\ntwo'), ...NOTES });
    },
  ],
  [
    'reverted',
    'its file is rolled back to before an earlier change of the same line',
    (story) => [story.edit('a 5'), story.edit('a 5 changed')][1],
    (story) => story.commit('Tidy up', { a: linesOf('a'), ...NOTES }),
  ],
  [
    'stands',
    'its file is deleted among other work',
    (story) => [story.commit('Add', { d: linesOf('d') }), story.edit('d 5')][1],
    (story) => story.commit('Replace the module', { d: null, ...NOTES }),
  ],
  [
    'reverted',
    'a rollback deletes its file',
    (story) => [story.commit('Add', { d: linesOf('d') }), story.edit('d 5')][1],
    (story) => story.commit('Tidy up', { d: null }),
  ],
  [
    'partly reverted',
    'one of its files is restored among other work',
    (story) => story.edit(['a 5', 'b 5']),
    (story) => story.commit('Tidy up', { a: linesOf('a'), ...NOTES }),
  ],
  [
    'stands',
    'a file that it added is deleted among other work',
    (story) => story.edit('a 5', { files: { news: 'Fixed\n' } }),
    (story) => story.commit('Release', { news: null, ...NOTES }),
  ],
  [
    'reverted',
    'it is a rename, and the file gets its old name again',
    (story) => story.rename('a', 'd'),
    (story) => story.rename('d', 'a'),
  ],
  [
    'stands',
    'it is a rename, and a new file takes the old name',
    (story) => story.rename('a', 'd'),
    (story) => story.commit('Add', { a: 'new\n' }),
  ],
  [
    'stands',
    'it is a rename, and the file is renamed again',
    (story) => story.rename('a', 'd'),
    (story) => story.rename('d', 'e'),
  ],
  [
    'reverted',
    'its file is renamed, and its line is then put back',
    (story) => story.edit('a 5'),
    (story) => {
      story.rename('a', 'd');
      return story.commit('Tidy up', { d: restore('a 5') });
    },
  ],
]) {
  t.test(`a change ${expected === 'stands' ? 'stands' : `is ${expected}`} if ${title}`, async (t) => {
    const story = new Story();
    const id = change(story);
    const suspect = later(story, id);
    const { contains, revertedBy, partlyReverted } = trace(story, id).main;
    t.strictSame(
      [contains, revertedBy?.at(-1), partlyReverted],
      [true, expected === 'stands' ? undefined : suspect, expected === 'partly reverted' || undefined],
    );
  });
}

t.test('a revert that names the merge of a change counts, though it puts back only one hunk', async (t) => {
  const story = new Story();
  const id = story.on('topic', () => threeEdits(story));
  const merge = story.merge('topic');
  const revert = story.commit(reverts(merge), { a: restore('a 5'), ...NOTES });
  t.strictSame(verdict(trace(story, id).main), { contains: true, revertedBy: [revert], partlyReverted: true });
});

t.test('a merged branch stands if the branch that was stacked on it is reverted', async (t) => {
  const story = new Story();
  story.on('lower', () => story.edit('a 5'));
  const upper = story.on('upper', () => story.edit('b 5'), 'lower');
  story.merge('upper');
  story.revert(upper);
  const tips = overview(story, 'main', 'lower', 'upper');
  t.strictSame([verdict(tips.lower), tips.upper.partlyReverted], [{}, true]);
});

t.test('a branch that was merged with -s ours is not in the base', async (t) => {
  const story = new Story();
  story.on('topic', () => story.edit('a 5'));
  const merge = story.merge('topic', { ours: true });
  story.edit('b 5');
  t.strictSame(verdict(overview(story).topic), { revertedBy: [merge] });
});

t.test('a commit whose line its own branch rewrote is reverted when the squash is partly reverted', async (t) => {
  const story = new Story();
  const [id] = story.on('topic', () => [story.edit('a 5'), story.edit('a 5 changed'), story.edit('b 5')]);
  const squash = story.squash('topic');
  const revert = story.commit('Tidy up', { a: linesOf('a') });
  t.hasStrict(trace(story, id).main, { pickedAs: [squash], revertedBy: [revert] });
});

t.test('a commit within a squash is reverted if the only hunk that its branch kept is put back', async (t) => {
  const story = new Story();
  const [id] = story.on('topic', () => [story.edit(['a 5', 'a 15']), story.edit(['a 15 changed', 'b 5'])]);
  const squash = story.squash('topic');
  const revert = story.commit('Tidy up', { a: restore('a 5'), ...NOTES });
  t.strictSame(verdict(trace(story, id).main), { contains: false, pickedAs: [squash], revertedBy: [revert] });
});

t.test(
  'a change stands if one hunk is put back among other work, and another of the same file then moves',
  async (t) => {
    const story = new Story();
    const id = story.edit('a 25', { files: { a: insert('a 5', 'one\ntwo') } });
    story.commit('Tidy up', { a: all(restore('a 25'), replacing('a 35')) });
    story.commit('Refactor', { a: without('one\ntwo'), b: insert('b 5', 'one\ntwo') });
    t.strictSame(verdict(trace(story, id).main), { contains: true });
  },
);
