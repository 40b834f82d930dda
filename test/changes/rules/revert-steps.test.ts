// Changes that several later commits work on. Only those that really revert the change may be named.
import t from 'tap';
import { trace, verdict } from '../../support/story/answers.js';
import { linesOf, replacing, Story } from '../../support/story/story.js';

const STANDS = { contains: true };
const revertedBy = (id) => ({ contains: true, revertedBy: [id] });
const partlyRevertedBy = (id) => ({ ...revertedBy(id), partlyReverted: true });
const restore = (line) => replacing(`${line} changed`, line);
const insert = (after, lines) => replacing(after, `${after}\n${lines}`);
const without = (lines) => (text) => text.replace(`${lines}\n`, '');

/** Commits some edits together with a new file that has nothing to do with them. */
const amongOtherWork = (story, files, message = 'Tidy up') =>
  story.commit(message, { ...files, [`notes${story.clock}`]: 'unrelated\n' });

// Each case makes a change, and then later commits. The last function returns the verdict that is expected.
for (const [title, change, later] of [
  [
    'a commit that rewrites a line is not blamed when a later one puts the line back',
    (story) => story.edit('a 5'),
    (story) => {
      story.edit('a 5 changed');
      return revertedBy(story.rollback('HEAD~2'));
    },
  ],
  [
    'a change is wholly reverted if one hunk is put back, and the other is rewritten and then deleted',
    (story) => story.edit('a 5', { files: { b: insert('b 5', 'one') } }),
    (story) => {
      const revert = amongOtherWork(story, { a: restore('a 5') });
      story.edit('one', { to: 'two' });
      amongOtherWork(story, { b: without('two') });
      return revertedBy(revert);
    },
  ],
  [
    'a silent revert counts if its file has other edits, and its line is then edited again',
    (story) => story.edit('a 5'),
    (story) => {
      story.edit('a 30');
      const revert = amongOtherWork(story, { a: restore('a 5') });
      story.edit('a 5', { to: 'a 5 otherwise' });
      return revertedBy(revert);
    },
  ],
  [
    'restoring one file stays a partial revert when the other file is edited further',
    (story) => story.edit(['a 5', 'b 5']),
    (story) => {
      const revert = amongOtherWork(story, { a: linesOf('a') });
      story.edit('b 5 changed');
      return partlyRevertedBy(revert);
    },
  ],
  [
    'a commit that puts back one hunk is not blamed for a file that an earlier commit restored',
    (story) => story.edit(['a 5', 'b 5', 'b 15']),
    (story) => {
      const revert = amongOtherWork(story, { a: linesOf('a') });
      amongOtherWork(story, { b: restore('b 5') });
      return partlyRevertedBy(revert);
    },
  ],
  [
    'a rename with an edit stands if the edit is put back among other work',
    (story) => story.rename('a', 'd', { files: { d: replacing('a 5') } }),
    (story) => {
      amongOtherWork(story, { d: restore('a 5') });
      return STANDS;
    },
  ],
  [
    'a change stands if the few lines that it added to one file move to another',
    (story) => story.edit(['c 5', 'c 15', 'c 25'], { files: { a: insert('a 5', 'one\ntwo') } }),
    (story) => {
      story.commit('Refactor', { a: without('one\ntwo'), b: insert('b 5', 'one\ntwo') });
      return STANDS;
    },
  ],
  [
    'a change is reverted by the commit that deletes the last of its new lines',
    (story) => story.commit('Add', { a: insert('a 5', 'one\ntwo\nthree') }),
    (story) => {
      amongOtherWork(story, { a: without('one\ntwo') });
      return revertedBy(amongOtherWork(story, { a: without('three') }));
    },
  ],
  [
    'a commit that is titled as a revert, but only rewrites a line, is not blamed for a hunk that was back already',
    (story) => story.edit(['a 5', 'a 15']),
    (story) => {
      amongOtherWork(story, { a: restore('a 5') });
      story.edit('a 15 changed', { message: 'Revert some things' });
      return STANDS;
    },
  ],
  [
    'a commit that claims to revert a change, but deletes an equal line elsewhere, is no revert',
    (story) => story.edit('b 5', { files: { a: insert('a 30', 'a 5') } }),
    (story, id) => {
      story.edit('b 5 changed');
      story.commit(`Fix the build\n\nThis reverts commit ${id}.`, { a: without('a 5') });
      return STANDS;
    },
  ],
  [
    'the deletion of a file is reverted when the file comes back',
    (story) => story.commit('Delete', { a: null }),
    (story) => revertedBy(amongOtherWork(story, { a: linesOf('a') })),
  ],
]) {
  t.test(title, async (t) => {
    const story = new Story();
    const id = change(story);
    const expected = later(story, id);
    t.strictSame(verdict(trace(story, id).main), expected);
  });
}

t.test('a commit within a squash is partly reverted by a commit that only puts back hunks of the squash', async (t) => {
  const story = new Story();
  const [id] = story.on('topic', () => [story.edit(['a 5', 'a 15']), story.edit('a 30')]);
  const squash = story.squash('topic');
  const revert = story.commit('Tidy up', { a: (text) => restore('a 5')(restore('a 30')(text)) });
  t.strictSame(verdict(trace(story, id).main), { ...partlyRevertedBy(revert), contains: false, pickedAs: [squash] });
});
