// The library is given its copies and reverts as a list. These tests are about what follows from such a list.
import t from 'tap';
import { sketch } from '../../support/picture.js';
import { byRef, verdict } from '../../support/story/answers.js';

const same = (id, of) => ({ id, kind: 'same', of });
const reworked = (id, of) => ({ id, kind: 'reworked', of });
const squash = (id, since, of) => ({ id, kind: 'squash', of, since });
const revert = (id, of, more) => ({ id, kind: 'revert', of, ...more });
const empty = (id) => ({ id, kind: 'empty', of: id });

const commitsOf = (history, options) => JSON.parse(sketch(...history, { to: 'json', ...options })).commits;
const pickedAs = (...ids) => ({ contains: false, pickedAs: ids });
const LACKS = { contains: false };

// Three lines of three commits each start at the root `r`.
const LINES = [
  ...['m3 (main): m2', 'm2: m1', 'm1: r'],
  ...['s3 (stable): s2', 's2: s1', 's1: r'],
  ...['t3 (topic): t2', 't2: t1', 't1: r'],
  'r:',
];
// Main has merged `t1` and `t2` as `m1`.
const MERGED = ['m3 (main): m2', 'm2: m1', 'm1: r t2', ...LINES.slice(3)];

for (const [title, history, copies, name, expected] of [
  ['a copy of a copy', LINES, [same('m1', 't2'), same('s1', 'm1')], 'stable', pickedAs('s1')],
  ['a squash of its branch', LINES, [squash('m1', 'r', 't3')], 'main', pickedAs('m1')],
  ['a copy of that squash', LINES, [squash('m1', 'r', 't3'), same('s1', 'm1')], 'stable', pickedAs('s1')],
  ['a squash of earlier commits', LINES, [squash('m1', 'r', 't1')], 'main', LACKS],
  ['a squash of later commits', LINES, [squash('m1', 't2', 't3')], 'main', LACKS],
  ['a squash with no start', LINES, [squash('m1', undefined, 't3')], 'main', LACKS],
  ['a copy that is not in the history', LINES, [same('nowhere', 't2'), same('m1', 'nowhere')], 'main', LACKS],
  ['a copy of its merge', MERGED, [same('s1', 'm1')], 'stable', pickedAs('s1')],
  ['a copy that is made again', LINES, [same('m1', 't2'), same('m3', 't2')], 'main', pickedAs('m3')],
  ['a copy, and then a reworked one', LINES, [same('m1', 't2'), reworked('m3', 't2')], 'main', pickedAs('m1', 'm3')],
  [
    'a reworked copy, and then an exact one',
    LINES,
    [reworked('m1', 't2'), same('m3', 't2')],
    'main',
    pickedAs('m1', 'm3'),
  ],
  [
    'a squash, and then a reworked copy of it',
    LINES,
    [squash('m1', 'r', 't3'), reworked('m3', 'm1')],
    'main',
    pickedAs('m1', 'm3'),
  ],
  [
    'a squash, and then a copy of a reworked copy of it',
    LINES,
    [squash('m1', 'r', 't3'), reworked('s1', 'm1'), same('m3', 's1')],
    'main',
    pickedAs('m1', 'm3'),
  ],
  [
    'a squash, and then an exact copy of it',
    LINES,
    [squash('m1', 'r', 't3'), same('m3', 'm1')],
    'main',
    pickedAs('m3'),
  ],
  [
    'a revert of the original',
    LINES,
    [same('m1', 't2'), revert('m2', 't2')],
    'main',
    { ...pickedAs('m1'), revertedBy: ['m2'] },
  ],
  [
    'a revert of a range that has it',
    LINES,
    [same('m1', 't2'), revert('m2', 't3', { since: 'r' })],
    'main',
    { ...pickedAs('m1'), revertedBy: ['m2'] },
  ],
  [
    'a revert of a range that starts nowhere',
    LINES,
    [same('m1', 't2'), revert('m2', 't2', { since: 'nowhere' })],
    'main',
    pickedAs('m1'),
  ],
  ['a revert of another commit', LINES, [same('m1', 't2'), revert('m3', 'm2')], 'main', pickedAs('m1')],
  ['a revert before the copy', LINES, [same('m2', 't2'), revert('m1', 't2')], 'main', pickedAs('m2')],
  ['a copy that is said to revert itself', LINES, [same('m1', 't2'), revert('m1', 't2')], 'main', pickedAs('m1')],
  ['a revert of its merge', MERGED, [revert('m2', 'm1')], 'main', { contains: true, revertedBy: ['m2'] }],
  ['a revert of a later commit', MERGED, [revert('m3', 'm2')], 'main', { contains: true }],
  [
    'a revert of a range, after its merge',
    MERGED,
    [revert('m2', 't2', { since: 'r' })],
    'main',
    { contains: true, revertedBy: ['m2'] },
  ],
  [
    'a revert that names its copy',
    MERGED,
    [same('s1', 't2'), revert('m2', 's1')],
    'main',
    { contains: true, revertedBy: ['m2'] },
  ],
  ['a revert of a merge that its branch lacks', MERGED, [revert('t3', 'm1')], 'topic', { contains: true }],
  [
    'two exact copies that are listed as reworkings of each other',
    LINES,
    [same('m1', 't2'), same('m3', 't2'), reworked('m3', 'm1')],
    'main',
    pickedAs('m3'),
  ],
  [
    'a revert of a copy that followed the original',
    MERGED,
    [same('m2', 't2'), revert('m3', 'm2')],
    'main',
    { contains: true, revertedBy: ['m3'] },
  ],
  ['a revert on another branch', MERGED, [revert('t3', 't2')], 'main', { contains: true }],
  [
    'a partial revert',
    MERGED,
    [revert('m2', 't2', { partly: true })],
    'main',
    { contains: true, revertedBy: ['m2'], partlyReverted: true },
  ],
  [
    'a partial revert and a whole one',
    MERGED,
    [revert('m2', 't2', { partly: true }), revert('m3', 't2')],
    'main',
    { contains: true, revertedBy: ['m2', 'm3'] },
  ],
]) {
  t.test(`a trace is told of ${title}`, async (t) => {
    const tips = byRef(commitsOf(history, { trace: 't2', targets: ['main', 'stable', 'topic'], copies }));
    t.strictSame(verdict(tips[name]), expected);
  });
}

for (const [title, history, copies, id, expected] of [
  ['an exact copy', LINES, [same('m3', 't2')], 'm3', { t2: 'same' }],
  ['a reworked copy', LINES, [reworked('m3', 't2')], 'm3', { t2: 'reworked' }],
  [
    'a commit whose copy is also listed as a squash',
    LINES,
    [same('m3', 't2'), squash('m3', 't1', 't2')],
    't2',
    { m3: 'same' },
  ],
  [
    'a commit whose squash was reworked',
    LINES,
    [squash('m3', 'r', 't3'), reworked('s3', 'm3')],
    't2',
    { m3: 'squashed', s3: 'squashed' },
  ],
  ['a commit whose merge was copied', MERGED, [same('s3', 'm1')], 't2', { s3: 'squashed' }],
]) {
  t.test(`a trace marks the row of ${title}`, async (t) => {
    const commits = commitsOf(history, { trace: 't2', targets: ['main', 'stable', 'topic'], copies });
    const marks = commits.find((commit) => commit.id === id).copies;
    t.strictSame(Object.fromEntries(marks.map((mark) => [mark.id, mark.kind])), expected);
  });
}

const REBASE = [same('m1', 't1'), same('m2', 't2'), same('m3', 't3')];

for (const [title, copies, expected] of [
  ['each commit is rebased', REBASE, { landedAs: ['m1', 'm2', 'm3'] }],
  ['the commits are rebased onto another branch', [same('s1', 't1'), same('s2', 't2'), same('s3', 't3')], {}],
  ['the only copy of one commit is its own ancestor', [same('r', 't1'), ...REBASE.slice(1)], {}],
  ['one commit has no copy', [REBASE[0], REBASE[2]], {}],
  ['the commit with no copy is empty', [REBASE[0], empty('t2'), REBASE[2]], { landedAs: ['m1', 'm3'] }],
  ['every commit is empty', ['t1', 't2', 't3'].map(empty), {}],
  [
    'a copy is listed as both the same and reworked',
    [...REBASE, reworked('m2', 't2')],
    { landedAs: ['m1', 'm2', 'm3'] },
  ],
  [
    'the branch reverts its own commit, and is rebased',
    [...REBASE, revert('m2', 'm1')],
    { landedAs: ['m1', 'm2', 'm3'] },
  ],
  ['a squash has no start', [squash('m1', undefined, 't3')], {}],
  ['a revert names a commit within the squash', [squash('m1', 'r', 't3'), revert('m2', 't2')], { revertedBy: ['m2'] }],
  [
    'a revert names the original of a copy',
    [squash('m1', 'r', 't2'), same('m2', 't3'), revert('m3', 't3')],
    { revertedBy: ['m3'], partlyReverted: true },
  ],
  ['only its first commit landed, and was reverted', [REBASE[0], revert('m2', 'm1')], {}],
  [
    'it landed twice, once as fewer commits',
    [squash('m1', 'r', 't3'), squash('m2', 'r', 't2'), same('m3', 't3')],
    { landedAs: ['m1'] },
  ],
  ['it was squashed twice', [squash('m1', 'r', 't3'), squash('m3', 'r', 't3')], { landedAs: ['m3'] }],
  [
    'only the longer way in which it landed still stands',
    [squash('m1', 'r', 't3'), revert('m2', 'm1'), squash('m2', 'r', 't2'), same('m3', 't3')],
    { landedAs: ['m2', 'm3'] },
  ],
]) {
  t.test(`an overview is told that ${title}`, async (t) => {
    t.strictSame(verdict(byRef(commitsOf(LINES, { overview: true, copies })).topic), expected);
  });
}

t.test('of two squashes that were made side by side, the older one is named', async (t) => {
  const history = ['m (main): x y', 'y: r', 'x: r', ...LINES.slice(6)];
  const copies = [squash('y', 'r', 't3'), squash('x', 'r', 't3')];
  t.strictSame(verdict(byRef(commitsOf(history, { overview: true, copies })).topic), { landedAs: ['x'] });
});

t.test('a landing is unknown if missing history could hide a revert', async (t) => {
  const history = ['m2 (main): m1 missing', 'm1: r', ...LINES.slice(6)];
  const { topic } = byRef(commitsOf(history, { overview: true, copies: [squash('m1', 'r', 't3')] }));
  t.strictSame([topic.landedAs, topic.unknown?.includes('landedAs')], [undefined, true]);
});

t.test('a revert is reported even if some history is missing', async (t) => {
  const history = ['m2 (main): m1 missing', 'm1: r', ...LINES.slice(6)];
  const copies = [squash('m1', 'r', 't3'), revert('m2', 'm1')];
  t.strictSame(verdict(byRef(commitsOf(history, { overview: true, copies })).topic), { revertedBy: ['m2'] });
});

t.test('a branch has landed if the merge of its last copy undoes an earlier copy', async (t) => {
  const history = ['m (main): m2 m3', 'm3: m2', ...LINES.slice(1)];
  const copies = [...REBASE, revert('m', 'm2')];
  t.strictSame(byRef(commitsOf(history, { overview: true, copies })).topic.landedAs, ['m1', 'm2', 'm3']);
});

t.test('a merged branch is reverted by a revert of a range that has its merge', async (t) => {
  const history = [...MERGED.slice(0, 3), 't2 (topic): t1', 't1: r', 'r:'];
  const copies = [revert('m3', 'm2', { since: 'r' })];
  t.strictSame(verdict(byRef(commitsOf(history, { overview: true, copies })).topic), { revertedBy: ['m3'] });
});

t.test('a branch has landed as its squash, and not as the merge that brought the squash in', async (t) => {
  const history = ['m (main): r x', 'x: r', ...LINES.slice(6)];
  const copies = [squash('m', 'r', 't3'), squash('x', 'r', 't3')];
  t.strictSame(byRef(commitsOf(history, { overview: true, copies })).topic.landedAs, ['x']);
});
