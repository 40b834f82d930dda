// Where a limit stops the search, the answer is unknown and the user gets one warning. It is never a silent "lacks".
import t from 'tap';
import { LIMITS } from '../../src/changes/limits.js';
import { ask, byRef, overview, verdict } from '../support/story/answers.js';
import { linesOf, replacing } from '../support/story/story.js';
import { rawHistory } from './raw-history.js';

const TOO_LARGE = /warning: some changes are too large to compare line by line/;
const TOO_LONG = /warning: a branch has too many commits or merge bases to search/;

const times = (length, make) => Array.from({ length }, (_, at) => make(at));
const newFiles = (count, content) => Object.fromEntries(times(count, (at) => [`new/${at}`, content]));

/** `topic` changes the line `a 5`, and is squashed after main has changed `a 30`. Only lines can show the squash. */
function squashedAfterDrift({ text = linesOf('a'), edit = replacing('a 5'), more = {} }) {
  const drifted = replacing('a 30')(text);
  return rawHistory([
    ['start', [], { a: text }],
    ['fix', ['start'], { a: edit(text), ...more }, 'topic'],
    ['drift', ['start'], { a: drifted }],
    ['squash', ['drift'], { a: edit(drifted), ...more }, 'main'],
  ]);
}

/** The changed line and its neighbours occur in this many places. */
const repeated = (places) => ({
  text: `${'{\nx\n}\n'.repeat(places)}${linesOf('a')}`,
  edit: (text) => text.replace('x', 'y'),
});

/** Main and `topic` each merge the same branches, and then main gets a squash of `topic`'s two commits. */
function withMergeBases(count) {
  const sides = times(count, (at) => `side ${at}`);
  return rawHistory([
    ['start', [], { a: '0\n' }],
    ...sides.map((side) => [side, ['start'], {}]),
    ['merge into topic', sides, {}],
    ['step', ['merge into topic'], { a: '1\n' }],
    ['fix', ['step'], { a: '2\n' }, 'topic'],
    ['merge into main', sides, {}],
    ['squash', ['merge into main'], { a: '2\n' }, 'main'],
  ]);
}

function isUnknown(t, { commits, warnings }, pick, field, warning) {
  t.ok(pick(commits).unknown?.includes(field), `${field} is unknown`);
  t.equal(pick(commits)[field], undefined);
  t.equal(warnings.length, 1);
  t.match(warnings[0], warning);
}

const tip = (name) => (commits) => byRef(commits)[name];

for (const [title, make] of [
  ['a file is too large', () => ({ text: `${linesOf('a')}${'x'.repeat(LIMITS.fileBytes)}\n` })],
  ['a change has too many files', () => ({ more: newFiles(LIMITS.filesOfChange, 'new\n') })],
  ['a change adds too many bytes', () => ({ more: newFiles(64, 'x'.repeat(LIMITS.bytesOfChange / 64)) })],
  ['a hunk fits too many places', () => repeated(LIMITS.placesOfHunk + 1)],
]) {
  t.test(`every view says that a copy is unknown, with one warning, if ${title}`, async (t) => {
    const history = squashedAfterDrift(make());
    const { fix } = history.ids;
    isUnknown(t, ask(history, '--overview'), tip('topic'), 'landedAs', TOO_LARGE);
    isUnknown(t, ask(history, `--trace=${fix}`), tip('main'), 'pickedAs', TOO_LARGE);
    isUnknown(t, ask(history, '--copies', 'main...topic'), tip('topic'), 'copies', TOO_LARGE);
  });
}

t.test('a squash is found if its hunk fits just as many places as the limit allows', async (t) => {
  const history = squashedAfterDrift(repeated(LIMITS.placesOfHunk));
  t.strictSame(verdict(overview(history).topic), { landedAs: [history.ids.squash] });
});

t.test('a squash is unknown, with one warning, if the branch has too many merge bases', async (t) => {
  const allowed = withMergeBases(LIMITS.mergeBases);
  t.strictSame(verdict(overview(allowed).topic), { landedAs: [allowed.ids.squash] });
  const history = withMergeBases(LIMITS.mergeBases + 1);
  isUnknown(t, ask(history, '--overview'), tip('topic'), 'landedAs', TOO_LONG);
  isUnknown(t, ask(history, `--trace=${history.ids.step}`), tip('main'), 'pickedAs', TOO_LONG);
});

t.test('a squash is unknown, with one warning, if it could have been made at too many commits', async (t) => {
  const last = LIMITS.squashPoints + 1;
  const history = rawHistory([
    ['step 0', [], { a: '0\n' }],
    ...times(last, (at) => [`step ${at + 1}`, [`step ${at}`], { a: `${at + 1}\n` }, 'topic']),
    ['squash', ['step 0'], { a: `${last}\n` }, 'main'],
  ]);
  isUnknown(t, ask(history, '--overview'), tip('topic'), 'landedAs', TOO_LONG);
});
