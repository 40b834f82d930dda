import t from 'tap';
import { buildHistory, layOut } from '../../src/index.js';
import { picture, recordsOf, sketch } from '../support/picture.js';

const FAN = [
  'w (wip): r',
  'd (HEAD -> develop): r',
  'a (alpha): r',
  'm (main): r',
  'o (origin/other): r',
  't (tag: v1): r',
  'r:',
];

/** Lays out a history, and returns the ids of all its commits except the root `r`, in lane order from left to right. */
function columns(history, options = {}) {
  const rows = [...layOut(buildHistory(recordsOf(...history)), options).rows()].filter(({ id }) => id !== 'r');
  return rows
    .sort((a, b) => a.lane - b.lane)
    .map(({ id }) => id)
    .join(' ');
}

t.test('the default pins are the trunks, HEAD, then the other tips by name', async (t) => {
  t.equal(columns(FAN), 'm d a o t w');
});

t.test('more than eight other tips are not pinned', async (t) => {
  const tips = (count) => ['m (main): r', ...Array.from({ length: count }, (_, at) => `x${at} (b${at}): r`), 'r:'];
  const pins = (count) => layOut(buildHistory(recordsOf(...tips(count)))).summary().pins.length;
  t.same([pins(8), pins(9)], [9, 1]);
});

t.test('targets select and pin, in the order given', async (t) => {
  t.equal(columns(FAN, { targets: ['wip', 'main'] }), 'w m');
  t.equal(columns(FAN, { targets: ['HEAD', 'v1'] }), 'd t');
  t.equal(columns(FAN, { targets: ['w'] }), 'w');
});

t.test('-a, -r and -t append to the targets, or to HEAD', async (t) => {
  t.equal(columns(FAN, { targets: ['wip'], all: true }), 'w a d m');
  t.equal(columns(FAN, { remotes: true }), 'd o');
  t.equal(columns(FAN, { tags: true, remotes: true, order: [] }).split(' ').slice(0, 2).join(' '), 'o t');
});

t.test('-o pins without selecting, and skips what is unknown', async (t) => {
  t.match(columns(FAN, { order: ['nothing', 'wip', 'alpha'] }), /^w a( \w){4}$/);
  t.equal(columns(FAN, { targets: ['main'], order: ['wip'] }), 'm');
});

t.test('a pin whose tip is not drawn still gives its older commits a column', async (t) => {
  t.equal(
    sketch('m2 (main): m1', 't (topic): m1', 'm1: r', 'r:', { targets: ['topic^!', 'r'], order: ['main'] }),
    '• t (topic)\n• […]\n',
  );
  t.equal(
    sketch('m2 (main): m1', 't (HEAD -> topic, origin/x): m1', 'm1:', { remotes: true }),
    picture`
      • t (HEAD -> topic, origin/x)
    •→┘ m1
  `,
  );
});

t.test('names match exactly, then by glob or prefix', async (t) => {
  const history = ['b (release/2): r', 'a (release/1): r', 'c (rel): r', 'e (release/old/0): r', 'r:'];
  t.equal(columns(history, { targets: ['release/*'] }), 'a b e');
  t.equal(columns(history, { targets: ['release/[12]'] }), 'a b');
  t.equal(columns(history, { targets: ['rel'] }), 'c');
  t.equal(columns(history, { targets: ['rele'] }), 'a b e');
  t.throws(() => columns(history, { targets: ['rele'], exact: true }), /unknown target 'rele'.*did you mean 'rel'/);
  t.throws(() => columns(history, { targets: ['rele~1'] }), /matches both 'release\/1' and 'release\/2'/);
});

t.test('an unknown target says when the log has no refs', async (t) => {
  t.throws(() => sketch('a:', { targets: ['main'] }), /the log has no refs; add %d/);
  t.equal(sketch('b: a', 'x:', 'a:', { targets: ['HEAD'] }), '• b\n• a\n');
});

t.test('whichever of a branch and its remote-tracking branch is ahead takes the column', async (t) => {
  t.equal(
    sketch('o (origin/main): m', 'm (main): r', 'r:', { targets: ['main'] }),
    '• o (origin/main)\n• m (main)\n• r\n',
  );
  t.equal(columns(['d (develop): r', 'o (origin/main): r', 'm (main): r', 'r:']), 'm o d');
  t.equal(columns(['h (HEAD): r', 'o (origin/main): r', 'r:']), 'o h');
  t.equal(columns(['h (HEAD): r', 'o (fork/HEAD, fork/main): r', 'r:']), 'o h');
});

t.test('a pin with no commits of its own takes no column', async (t) => {
  t.equal(sketch('b (main): a', 'a (develop):'), '• b (main)\n• a (develop)\n');
});

t.test('tips start at the top in the order named, and -F reverses that order', async (t) => {
  const history = ['m2 (main): m1', 'd2 (develop): d1', 'm1: r', 'd1: r', 'r:'];
  t.equal(
    sketch(...history, { targets: ['develop', 'main'] }),
    picture`
    •   d2 (develop)
    •   d1
    │ • m2 (main)
    │ • m1
    •→┘ r
  `,
  );
  t.equal(
    sketch(...history, { targets: ['develop', 'main'], flipHeads: true }),
    picture`
      • m2 (main)
      • m1
    • │ d2 (develop)
    • │ d1
    •→┘ r
  `,
  );
  t.equal(sketch(...history, { mingle: true }).replace(/[^a-z\d\n]|main|develop/g, ''), 'm2\nd2\nm1\nd1\nr\n');
});

t.test('a lane limit removes the columns of default pins, but never of named pins', async (t) => {
  const warnings = [];
  const summary = (options) =>
    layOut(buildHistory(recordsOf(...FAN)), { ...options, onWarning: (text) => warnings.push(text) }).summary();
  t.match(summary({ maxLanes: 6 }), { lanes: 6, namedEdges: 0 });
  t.equal(summary({ maxLanes: 4 }).lanes, 4);
  t.match(columns(FAN, { maxLanes: 4 }), /^m d/);
  t.same(warnings, []);
  t.equal(columns(FAN, { maxLanes: 2, targets: ['wip', 'alpha', 'main'] }), 'w a m');
  summary({ maxLanes: 2, targets: ['wip', 'alpha', 'main'] });
  t.match(warnings, [/takes 3 lanes, not 2/]);
});
