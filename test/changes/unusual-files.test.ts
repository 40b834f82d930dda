// Copies and reverts of changes to files with awkward names, and of changes that have no lines.
import t from 'tap';
import { copies, overview, trace, verdict } from '../support/story/answers.js';
import { linesOf, replacing } from '../support/story/story.js';
import { rawHistory } from './raw-history.js';

/**
 * `topic` changes a file from `before` to `after`. Three branches pick that commit: `kept` leaves it alone, `edited`
 * goes on to `later`, and main puts `before` back. No message says what its commit does.
 */
function check(t, path, [before, after, later], bystanders = {}) {
  const history = rawHistory([
    ['start', [], { other: '0\n', ...bystanders, ...(before && { [path]: before }) }],
    ['fix', ['start'], { [path]: after }, 'topic'],
    ['drift', ['start'], { other: '1\n' }],
    ['pick', ['drift'], { [path]: after }],
    ['elsewhere', ['pick'], { other: '2\n' }, 'kept'],
    ['further', ['pick'], { [path]: later }, 'edited'],
    ['different', ['drift'], { [path]: later }, 'unrelated'],
    ['tidy', ['pick'], { [path]: before }],
    ['last', ['tidy'], { other: '3\n' }, 'main'],
  ]);
  const { fix, pick, tidy } = history.ids;
  const tips = trace(history, fix, 'main', 'kept', 'edited', 'unrelated');
  const picked = { contains: false, pickedAs: [pick] };
  t.strictSame(
    ['kept', 'edited', 'unrelated', 'main'].map((name) => verdict(tips[name])),
    [picked, picked, { contains: false }, { ...picked, revertedBy: [tidy] }],
  );
  t.strictSame(verdict(overview(history).topic), { revertedBy: [tidy] });
  t.strictSame(copies(history, 'main...topic')[fix], [{ id: pick, kind: 'same', revertedBy: [tidy] }]);
}

const texts = [linesOf('a'), replacing('a 5')(linesOf('a')), replacing('a 5', 'a 5 again')(linesOf('a'))];

for (const [title, path, lookalike] of [
  ['a newline', 'top/one\ntwo/three\n', 'top/one'],
  ['bytes that are not UTF-8', 'caf\xe9/\xff', 'caf\xe8/\xff'],
  ['glob characters', ':(x)[ab]/*.c', ':(x)a/b.c'],
]) {
  t.test(`a copy and its revert are found in a file whose path has ${title}`, async (t) => {
    check(t, path, texts, { [lookalike]: texts[1] });
  });
}

const withMode = (mode, content) => ({ mode, content });

for (const [title, versions] of [
  ['edits a binary file', ['\0\xff\x01', '\0\xff\x02', '\0\xff\x03']],
  ['adds a binary file', [null, '\0\xff\x02', '\0\xff\x03']],
  ['turns a file into a link', ['text\n', withMode('120000', 'here'), withMode('120000', 'there')]],
  ['updates a submodule', ['1', '2', '3'].map((digit) => ({ submodule: digit.repeat(40) }))],
]) {
  t.test(`a copy and its revert are found if the change ${title}`, async (t) => {
    check(t, 'file', versions);
  });
}

t.test('a copy and its revert are found if the change makes a file executable', async (t) => {
  const history = rawHistory([
    ['start', [], { file: texts[0] }],
    ['fix', ['start'], { file: withMode('100755', texts[0]) }, 'topic'],
    ['drift', ['start'], { file: texts[1] }, 'unrelated'],
    ['pick', ['drift'], { file: withMode('100755', texts[1]) }],
    ['tidy', ['pick'], { file: texts[1] }],
    ['last', ['tidy'], { file: texts[2] }, 'main'],
  ]);
  const { fix, pick, tidy } = history.ids;
  const tips = trace(history, fix, 'main', 'unrelated');
  t.strictSame(verdict(tips.main), { contains: false, pickedAs: [pick], revertedBy: [tidy] });
  t.strictSame(verdict(tips.unrelated), { contains: false });
  t.strictSame(verdict(overview(history).topic), { revertedBy: [tidy] });
});

t.test('a path with glob characters is taken literally when git picks the candidates out of many', async (t) => {
  const path = ':(x)[ab]*';
  const history = rawHistory([
    ['step 0', [], { [path]: texts[0] }],
    ['fix', ['step 0'], { [path]: texts[1] }, 'topic'],
    ...Array.from({ length: 310 }, (_, at) => [`step ${at + 1}`, [`step ${at}`], { other: `${at}\n` }]),
    ['pick', ['step 310'], { [path]: texts[1] }, 'main'],
  ]);
  t.strictSame(verdict(overview(history).topic), { landedAs: [history.ids.pick] });
});

t.test('an edit of a file that is already executable is no copy of the commit that made it so', async (t) => {
  const history = rawHistory([
    ['start', [], { file: texts[0] }],
    ['fix', ['start'], { file: withMode('100755', texts[0]) }, 'topic'],
    ['pick', ['start'], { file: withMode('100755', texts[0]) }],
    ['further', ['pick'], { file: withMode('100755', texts[1]) }, 'main'],
  ]);
  t.strictSame(verdict(trace(history, history.ids.fix).main), { contains: false, pickedAs: [history.ids.pick] });
});
