// What a commit's message suggests about copies and reverts.
import t from 'tap';
import { Message } from '../../../src/changes/search/messages.js';

const [A, B, C, D] = [...'abcd'].map((digit) => digit.repeat(40));
const message = (id, text, authorship = id) => new Message({ to: id, message: `${text}\n`, authorship });
const picked = (title, ...ids) => `${title}\n\n${ids.map((id) => `(cherry picked from commit ${id})`).join('\n')}`;

t.test('only a line that speaks of a backport names a source', async (t) => {
  const text = `${picked('Fix it', A)}\nIt was broken by ${B}.\nFixes: ${C} ("backport the parser")`;
  t.strictSame(message(D, text).sources, [A]);
});

for (const [text, mentionsRevert, isTitledRevert] of [
  ['Fix it', false, false],
  ['Revert "Fix it"', true, true],
  ['Add a parser\n\n* Revert the lexer', true, false],
  ['Revert "Revert "Fix it""', false, false],
]) {
  t.test(`whether ${JSON.stringify(text)} speaks of a revert`, async (t) => {
    const said = message(A, text);
    t.strictSame([said.mentionsRevert, said.isTitledRevert], [mentionsRevert, isTitledRevert]);
  });
}

for (const [title, own, other, tie] of [
  ['both name the same source', picked('One', C), picked('Two', C), 'named'],
  ['both name the same source, one by a short id', picked('One', C), picked('Two', C.slice(0, 8)), 'named'],
  ['the other names a further source', picked('One', C), picked('Two', C, D), undefined],
  ['they have one title but different authors', 'One', 'One', 'wording'],
  ['the first mentions the id of the other', `One, like ${B}`, 'Two', 'wording'],
  ['the other mentions the id of the first', 'One', `Two, like ${A}`, 'wording'],
  ['the other mentions the pull request', 'One (#12)', 'Two\n\nSee #12.', 'wording'],
  ['the other mentions a longer number', 'One (#12)', 'Two\n\nSee #123.', undefined],
]) {
  t.test(`two commits have ${tie ? `the tie "${tie}"` : 'no tie'} if ${title}`, async (t) => {
    t.equal(message(A, own).tieTo(message(B, other)), tie);
  });
}

for (const [title, own, other, expected] of [
  ['copies one of its two sources', [C, D], [C], true],
  ['copies both of its sources', [C, D], [C, D], false],
  ['copies none of its sources', [C], [D], false],
  ['names it, and one of its sources', [C, D], [C, A], false],
  ['is one of its sources, and no copy itself', [B, C], [], false],
]) {
  t.test(`whether a backport combines more than a commit that ${title}`, async (t) => {
    t.equal(message(A, picked('One', ...own)).combinesMoreThan(message(B, picked('Two', ...other))), expected);
  });
}

for (const [title, text, other, expected] of [
  ['names its source', `Undo ${C}`, picked('Fix it', C), true],
  ['names its id', `Undo ${B}`, 'Fix it', true],
  ['quotes its title', 'Revert "Fix it"', 'Fix it', true],
  ['quotes another title', 'Revert "Add it"', 'Fix it', false],
  ['says nothing of it, and its title is empty', 'Revert "Add it"', '', false],
]) {
  t.test(`a revert ${expected ? 'refers' : 'does not refer'} to a commit if it ${title}`, async (t) => {
    t.equal(message(A, text).refersTo(message(B, other)), expected);
  });
}
