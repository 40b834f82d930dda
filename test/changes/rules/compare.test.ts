// The rules that compare two changes, on single hunks. A text is written as words, and each word is one line.
import t from 'tap';
import { occurrences } from '../../../src/changes/search/compare/occurrences.js';
import { seededRandom } from '../../support/histories.js';
import { areIdentical, hasSameBlobs } from '../../../src/changes/search/compare/identical.js';
import { includes, isLarger } from '../../../src/changes/search/compare/includes.js';
import { hasSameText } from '../../../src/changes/search/compare/places.js';
import { deletesInsertion, presenceOf } from '../../../src/changes/search/compare/presence.js';
import { isReworkedCopy } from '../../../src/changes/search/compare/reworked.js';

const lines = (words) => (words.match(/\S+/g) ?? []).map((word) => `${word}\n`).join('');
const textOf = (words) => lines(`^ ${words} $`);
const version = (path, blob, mode = '100644') => ({ path, blob, mode });
/** Here a blob's id is its text. */
const files = { textOf: async (file) => file?.blob ?? '', namesOf: (path) => [path] };

/** Parses a file with one hunk. For example, `a [b > c d] e` replaces the line `b` with the lines `c` and `d`. */
function edit(text, path = 'file') {
  const [head, removed, added, tail] = `^ ${text} $`.split(/\[(?= *[\w{}>])|>|\]/).map(lines);
  const above = head.match(/.*\n/g);
  const hunk = { above: above.at(-1), removed, added, below: tail.match(/.*\n/)[0], line: above.length - 1 };
  return { before: version(path, head + removed + tail), after: version(path, head + added + tail), hunks: [hunk] };
}
const hunkOf = (text) => edit(text).hunks[0];

for (const [title, one, other, expected] of [
  ['a line changed far away', 'p a [x > y] b', 'q a [x > y] b', true],
  ['the hunk is in another of two places in one file', 'a [x > y] b a x b', 'a x b a [x > y] b', false],
  [
    'the files differ, and the hunk is in the same one of two places',
    'f a [x > y] b g a x b',
    'p f a [x > y] b g a x b',
    true,
  ],
  ['the files differ, and the hunk is in the other place', 'f a [x > y] b g a x b', 'p f a x b g a [x > y] b', false],
  ['only one file has the place twice', 'f a [x > y] b', 'f a x b g a [x > y] b', false],
  ['only the first line of the place occurs twice', 'f a [x > y] b', 'f a z z g a [x > y] b', true],
  [
    'both start from one file, in which every line is the same',
    ...Array(2).fill(`${'x '.repeat(600)}[x > y]${' x'.repeat(600)}`),
    true,
  ],
  ['the added lines differ', 'a [x > y] b', 'a [x > z] b', false],
]) {
  t.test(`two changes are ${expected ? '' : 'not '}identical if ${title}`, async (t) => {
    t.equal(await areIdentical([edit(one)], [edit(other)], files), expected);
    t.equal(await areIdentical([edit(other)], [edit(one)], files), expected);
  });
}

t.test('the same edits are not identical if they are made to other files', async (t) => {
  const [one, other] = ['a [x > y] b', 'a [x > z] b'];
  t.equal(await areIdentical([edit(one, 'f')], [edit(one, 'g')], files), false);
  t.equal(await areIdentical([edit(one, 'f'), edit(other, 'g')], [edit(other, 'f'), edit(one, 'g')], files), false);
  t.equal(await areIdentical([edit(one, 'f')], [edit(one, 'f'), edit(other, 'g')], files), false);
  const change = (...paths) => ({ files: paths.map((path) => ({ ...edit(one), path })) });
  t.strictSame(
    [['f'], ['g'], ['f', 'g']].map((paths) => hasSameBlobs(change('f'), change(...paths))),
    [true, false, false],
  );
});

t.test('two hunks have the same text only if their context and both of their sides agree', async (t) => {
  const hunks = ['a [x > y] b', 'p [x > y] b', 'a [p > y] b', 'a [x > p] b', 'a [x > y] p'].map(hunkOf);
  t.strictSame(
    hunks.map((hunk) => hasSameText(hunks[0], hunk)),
    [true, false, false, false, false],
  );
});

t.test('two renames of one file to different names are not identical', async (t) => {
  const renameTo = (path) => [{ before: version('old', '1'), after: version(path, '1'), hunks: [] }];
  t.equal(await areIdentical(renameTo('new'), renameTo('new'), files), true);
  t.equal(await areIdentical(renameTo('new'), renameTo('other'), files), false);
});

for (const [title, outer, inner, expected] of [
  ['also changes the line below', 'a [x b > y c] d', 'a [x > y] b d', true],
  ['also changes the line above', 'd [a x > c y] b', 'd a [x > y] b', true],
  ['shares only a unique line above, and adds no new line', 'y a [x b > y c] b', 'y a [x > y] b b', true],
  ['shares only a unique line below, and adds no new line', 'y a [a x > c y] b', 'y a a [x > y] b', true],
  ['shares only a repeated neighbour, and adds no new line', 'y a a [x b > y c] b', 'y a a [x > y] b b', false],
  ['shares only a repeated neighbour, but adds a new line', 'a a [x b > y c] b', 'a a [x > y] b b', true],
  ['adds the one line somewhere else', 'a b c [> y] d', 'a [> y] b c d', false],
  ['adds three new lines somewhere else', 'a b c [> x y z] d', 'a [> x y z] b c d', true],
  ['adds three old lines somewhere else', 'x y z a b c [> x y z] d', 'x y z a [> x y z] b c d', false],
  ['adds the line, but keeps the one that it replaces', 'a [> y] x b', 'a [x > y] b', false],
  ['inserts other lines on both sides of the line', 'a [> p y q] b', 'a [> y] b', false],
  ['makes the change in the other of two places', 'f a x b g a [x > y] b', 'f a [x > y] b g a x b', false],
  ['makes the change after the line above has changed', 'p q [x > y] b', 'a [x > y] b', true],
  ['adds a further line, in a file that starts differently', 'p a [x > y z] b', 'a [x > y] b', true],
]) {
  t.test(`a change ${expected ? 'includes' : 'does not include'} another if it ${title}`, async (t) => {
    t.equal(await includes([edit(outer)], [edit(inner)], files), expected);
  });
}

t.test('a change includes another only if it does the same to the file as a whole', async (t) => {
  const [added, removed] = [edit('[> x y z]'), edit('[x y z >]')];
  t.equal(await includes([added], [{ ...added, before: undefined }], files), false, 'adding a file');
  t.equal(await includes([{ ...removed, after: undefined }], [removed], files), false, 'deleting a file');
  const executable = { ...added, after: { ...added.after, mode: '100755' } };
  t.equal(await includes([executable], [added], files), true, 'also changing the mode');
  const binary = (blob) => [{ before: version('file', '0'), after: version('file', blob), hunks: [] }];
  t.equal(await includes(binary('1'), binary('1'), files), true);
  t.equal(await includes(binary('2'), binary('1'), files), false);
});

t.test('a change that has the same lines in other surroundings is not larger', async (t) => {
  t.equal(isLarger([edit('p [x > y] b')], [edit('a [x > y] b')]), false);
  t.equal(isLarger([edit('a [x > y z] b')], [edit('a [x > y] b')]), true);
});

for (const [title, change, now, expected] of [
  ['both neighbours have changed', 'a [x > y] b', 'p y q', 'present'],
  ['a deletion has its neighbours side by side', 'a [x >] b', 'p a b', 'present'],
  ['an insertion is gone, and its neighbours are side by side', 'a [> y] b', 'p a b', 'back'],
  ['an insertion is gone, and so is the line below', 'a [> y] b', 'a q', 'edited'],
  ['an insertion is gone, and so is the line above', 'a [> y] b', 'p b', 'edited'],
  ['an added bracket is found only away from its neighbours', 'a [> }] b', 'p } q', 'edited'],
  ['an added bracket has kept only the line above', 'a [> }] b', 'a } q', 'edited'],
  ['an added bracket has kept only the line below', 'a [> }] b', 'p } b', 'edited'],
  ['the new line is left only where it always was', 'y p a [x > y] b', 'y p a z b', 'edited'],
  ['the change only moved a line, and its neighbours are gone', 'a [x y > y x] b', 'p x y q', 'back'],
  ['the old line is there again, and one new line stays', 'a [x > y z] b', 'a x b y', 'edited'],
  ['the removed line is found only where it always was', 'x p a [x > y] b', 'x p a z b', 'edited'],
  ['the new line occurs as often as before the change', 'a [x y > y] b', 'p y q', 'edited'],
]) {
  t.test(`a hunk is ${expected} if ${title}`, async (t) => {
    const { before, after, hunks } = edit(change);
    t.equal(presenceOf(hunks[0], { before: before.blob, after: after.blob, now: textOf(now) }), expected);
  });
}

for (const [title, later, expected, change = 'a [> y] b'] of [
  ['deletes it and the line below', 'a [y b >] c', true],
  ['deletes it and the line above', 'c [a y >] b', true],
  ['deletes it and both neighbours', 'c [a y b >] d', false],
  ['deletes the same line after another neighbour', 'c [y z >] d', false],
  ['deletes the same line before another neighbour', 'c [z y >] d', false],
  ['deletes another line between the same neighbours', 'a [z >] b', false],
  ['replaces it', 'a [y > z] b', false],
  ['deletes a line that had replaced another', 'a [y >] b', false, 'a [x > y] b'],
]) {
  t.test(`a later hunk ${expected ? 'undoes' : 'does not undo'} an insertion if it ${title}`, async (t) => {
    t.equal(deletesInsertion(hunkOf(later), hunkOf(change)), expected);
  });
}

for (const [title, tie, original, copy, expected, path] of [
  ['shares only the removed line', 'authorship', '[x > y]', '[x > z]', true],
  ['shares only the removed line', 'wording', '[x > y]', '[x > z]', false],
  ['shares most lines, but no added one', 'wording', '[v w x > y]', '[v w x > z]', false],
  ['shares most lines, but no removed one', 'wording', '[x > u v w]', '[y > u v w]', true],
  ['shares most lines of a deletion', 'wording', '[v w x >]', '[v w >]', true],
  ['shares only brackets', 'wording', '[> { } { } y]', '[> { } { } z]', false],
  ['has nothing but brackets', 'authorship', '[> {]', '[> }]', false],
  ['has the same lines in another file', 'wording', '[x > y]', '[x > y]', false, 'other'],
  ['has the same lines in another file', 'named', '[x > y]', '[x > y]', true, 'other'],
  ['has other lines in the same file', 'named', '[x > y]', '[v > w]', true],
  ['has only brackets in common, in another file', 'named', '[> } y]', '[> } z]', false, 'other'],
]) {
  t.test(`with the tie "${tie}", a commit that ${title} is ${expected ? 'a' : 'no'} reworked copy`, async (t) => {
    t.equal(isReworkedCopy([edit(original)], [edit(copy, path)], tie, files), expected);
  });
}

t.test('lines are counted alike before and after a large text has been given an index', async (t) => {
  const random = seededRandom(1);
  const someLines = (count) => Array.from({ length: count }, () => ['', 'a', 'ba', 'b'][random(4)]);
  const lines = someLines(12_000);
  const text = `${lines.join('\n')}\n`;
  const needles = [...Array.from({ length: 40 }, () => someLines(1 + random(6))), lines.slice(0, 9), ['c']];
  t.same(
    needles.map((needle) => occurrences(text, `${needle.join('\n')}\n`)),
    needles.map((needle) => lines.filter((_, at) => needle.every((line, next) => lines[at + next] === line)).length),
  );
});
