import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import t from 'tap';
import { draw } from '../../src/index.js';
import { filter, launcher, LAUNCHER, onTerminal, refuses } from '../support/command.js';
import { idOf } from '../support/histories.js';
import { drawRecords, picture, plain, sketch } from '../support/picture.js';
import { RECOMMENDED } from '../support/repository.js';
import { short, Story } from '../support/story/story.js';

// A working clone with 18 branches and two stashes.
const story = new Story();
const TOPICS = Array.from({ length: 11 }, (_, at) => `feature/topic-${at}`);
TOPICS.forEach((name, at) =>
  story.on(name, () => story.commit(`Work on a topic, and say so at length`, { [at]: name })),
);
story.on('squashed', () => [story.edit('a 1'), story.edit('a 5')]);
story.on('merged', () => story.edit('a 10'));
story.on('reverted', () => story.edit('a 15'));
story.on('continued', () => story.edit('a 20'));
story.on('1.x', () => [story.edit('a 25'), story.edit('b 1')]);
const squash = story.squash('squashed');
story.merge('merged');
const revert = story.revert(story.merge('reverted'));
story.squash('continued');
story.pick('1.x~');
story.on('continued', () => story.edit('b 5'));

const clone = story.repository.clone();
clone.minutes = 1000;
const PUSHED = [...TOPICS, 'squashed', 'merged', 'reverted', 'continued', '1.x'];
for (const name of PUSHED) clone.git('branch', '--quiet', '--track', name, `origin/${name}`);
clone.git('branch', 'just-started');
for (const place of [['--detach', 'main'], [TOPICS[0]]]) {
  clone.git('switch', '--quiet', ...place);
  clone.write('c', 'put aside\n');
  clone.git('stash', '--quiet');
}
const NAMES = [...PUSHED, 'just-started', 'main'];

const overview = (...args) => launcher(['--overview', ...args], { cwd: clone.path }).stdout;
/** Replaces the ages, which depend on today's date. */
const ageless = (text) => text.replace(/ +\d+y\b/g, '  AGE');
const brief = overview('--brief', '--width=80');

t.test('the summary has the current branch, then the newest, then those to delete, and then the stashes', async (t) => {
  t.equal(
    ageless(brief).replace(/^ {2}feature\/topic.*\n/gm, ''),
    picture`
      Compared with main  ahead  behind  age
      * feature/topic-0       1       8  AGE
        continued             2       8  AGE  1 new commit since it landed
        1.x                   2       8  AGE
        main                  0       0  AGE
        just-started          0       0  AGE  no commits yet
        reverted              0       7  AGE  reverted by ${short(revert)}
      Can be deleted (--deletable)
        merged  AGE  merged
        squashed  AGE  landed as ${short(squash)}
      Stashes: stash@{0} on feature/topic-0, stash@{1} on ${short(story.id('main'))}
    `,
  );
});

t.test('a terminal of 80 by 24 shows all 18 branches on its first screen, and each tip takes one line', async (t) => {
  const command = `'${process.execPath}' '${LAUNCHER}' --overview --no-pager`;
  const { stdout } = onTerminal(command, { columns: 80, cwd: clone.path });
  // On a slow machine, a progress line comes first and is then erased.
  const lines = plain(stdout).replace(/^.*\r/s, '').split('\n');
  t.not(stdout, plain(stdout), 'it is in colour');
  // A pager keeps the last line of the screen for its prompt.
  const onFirstScreen = lines.slice(0, 23).flatMap((line) => /^[* ] (\S+) .*\dy/.exec(line)?.[1] ?? []);
  t.same([NAMES.length, onFirstScreen.sort()], [18, NAMES.toSorted()]);
  t.equal(Math.max(...lines.map(({ length }) => length)), 80);
  const tips = lines.filter((line) => / [0-9a-f]{7} \(/.test(line));
  t.same([tips.length, tips.filter((line) => !/\dy$/.test(line))], [17, []], 'the age ends the line of each tip');
});

t.test('--brief and --graph-only each print one half, and a pipe without a width has only the graph', async (t) => {
  t.equal(overview('--width=80'), `${brief}\n${overview('--width=80', '--graph-only')}`);
  t.equal(overview('--brief'), brief, '--brief works in a pipe');
  const piped = overview();
  t.match(piped, /continued\) .* \[2 ahead, 8 behind\] \[1 new since landed\]$/m);
  t.notMatch(piped, /Compared with|Can be deleted|Stashes/);
  refuses(t, launcher(['--overview', '--brief', '--graph-only'], { cwd: clone.path }), 2, /cannot be combined/);
});

t.test('--stashes adds a row for each stash, and leaves the summary as it is', async (t) => {
  const [summary, graph] = overview('--stashes', '--width=80').split('\n\n');
  t.equal(`${summary}\n`, brief);
  t.same(graph.match(/stash@\{\d\}/g).sort(), ['stash@{0}', 'stash@{1}']);
  t.notMatch(graph, 'index on');
});

t.test('the JSON has the same branches in the same order, and the stashes', async (t) => {
  const { branches, stashes } = JSON.parse(overview('--to=json')).summary;
  const names = branches.map(({ name }) => name);
  t.same(
    names.filter((name) => !['merged', 'squashed'].includes(name)),
    brief.split('Can be')[0].match(/(?<=^[* ] )\S+/gm),
  );
  t.hasStrict(branches[0], { name: TOPICS[0], id: story.id(TOPICS[0]), ahead: 1, behind: 8, deletable: false });
  t.hasStrict(branches[names.indexOf('squashed')], { ahead: 2, deletable: true, landedAs: [squash] });
  t.strictSame(stashes, [
    { name: 'stash@{0}', id: clone.id('stash@{0}'), on: TOPICS[0] },
    { name: 'stash@{1}', id: clone.id('stash@{1}'), on: story.id('main') },
  ]);
});

t.test('the filter says what the log alone can tell, and calls nothing deletable', async (t) => {
  const input = clone.git('log', '--branches', RECOMMENDED);
  const { stdout } = filter(['--overview', '--brief'], { input });
  t.match(stdout, /^Compared with main {2}ahead {2}behind\n\* feature\/topic-0 +1 +8\n/);
  t.match(stdout, /^ {2}merged +0 +7 {2}merged$/m);
  t.match(stdout, /^ {2}squashed +2 +8$/m);
  t.notMatch(stdout, /Can be deleted|Stashes/);
});

const NOW = 1_800_000_000;

/** Builds the records of a history in which each of these branches has one commit on top of `main`. */
function branchesOnMain(names) {
  const fields = { subject: 'Work', time: NOW - 3600 };
  const tips = names.map((name, at) => ({ id: idOf(at + 1), parents: [idOf(0)], refs: [name], fields }));
  return [...tips, { id: idOf(0), parents: [], refs: ['main'], fields }];
}

const summaryOf = (names, options) =>
  drawRecords(branchesOnMain(names), { overview: true, brief: true, width: 60, now: NOW, ...options });

t.test('a long name takes room from the other columns of its own row, and is cut last', async (t) => {
  const long = [26, 40, 50, 58, 59].map((length) => 'n'.repeat(length));
  const names = [...long, ...'abcdefghijklmnop'];
  const localBranches = names.map((name) => ({ name, upstream: 'origin/gone', worktree: '/home/me/review' }));
  t.equal(
    summaryOf(names, { localBranches }).replace(/^ {2}[b-p] .*\n/gm, ''),
    picture`
      Compared with main  ahead  behind  age
        nnnnnnnnnnnnnnnnnnnnnnnnnn  1  0  1h  upstream gone, …
        nnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnn  1  0  1h  …
        nnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnn  1  0
        nnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnn
        nnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnn…
        a                     1       0   1h  upstream gone, …
        main                  0       0   1h
    `,
  );
});

t.test('hundreds of branches are still one line each', async (t) => {
  const names = Array.from({ length: 400 }, (_, at) => `topic/${'long-'.repeat(at % 7)}${at}`);
  const [, ...rows] = summaryOf(names).trimEnd().split('\n');
  t.same(
    rows.map((row) => /^ {2}(\S+) +[01] +0 +1h$/.exec(row)?.[1]),
    [...names, 'main'],
  );
});

t.test('a hostile name stays text in every format', async (t) => {
  const name = '<img/src=x>|`*a*`&amp;@me"';
  const [markdown, svg, html, json] = ['markdown', 'svg', 'html', 'json'].map((to) =>
    summaryOf([name], { to, width: undefined }),
  );
  const table = micromark(markdown, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] });
  t.match(table, '<td><code>&lt;img/src=x&gt;|`*a*`&amp;amp;@me&quot;</code></td>\n<td align="right">1</td>');
  for (const markup of [svg, html]) {
    t.match(markup, /Compared with [^]*>&lt;img\/src=x&gt;\|`\*a\*`&amp;amp;@me&quot;</);
    t.notMatch(markup, '<img');
  }
  t.equal(JSON.parse(json).summary.branches[0].name, name);
  t.match(summaryOf(['a\x1b[2Jb']), '  a^[[2Jb ', 'a terminal gets no control characters');
  for (const to of ['markdown', 'svg', 'html']) {
    t.notMatch(summaryOf([name], { to, width: undefined, brief: false, graphOnly: true }), 'Compared with', to);
  }
});

t.test('the library calls a branch deletable only if the caller has described it', async (t) => {
  const log = ['m (HEAD -> main): r t', 't (done, kept, busy, fresh, away, undescribed): r', 'r:'];
  const localBranches = [
    { name: 'main' },
    { name: 'done', upstream: 'origin/done' },
    { name: 'kept' },
    { name: 'busy', operation: 'bisect' },
    { name: 'fresh', isNew: true },
    { name: 'away', worktree: '/home/me/review' },
    { name: 'not-in-the-log' },
  ];
  const options = { localBranches, keep: ['k*'], copies: [] };
  t.equal(sketch(...log, { ...options, deletable: true }), 'done\n');
  t.equal(sketch(...log, { ...options, deletable: true, keep: [] }), 'done\nkept\n');
  t.equal(
    sketch(...log, { ...options, overview: true, brief: true }),
    picture`
      Compared with main  ahead  behind
      * main                  0       0
        away                  0       1  merged, in worktree review
        busy                  0       1  merged, being bisected
        fresh                 0       1  no commits yet
        kept                  0       1  merged, kept by --keep
        undescribed           0       1  merged
      Can be deleted (--deletable)
        done                             merged, upstream gone
    `,
  );
  t.throws(() => sketch(...log, { localBranches, deletable: true }), /needs the search for reverts/);
  t.throws(() => sketch(...log, { copies: [], deletable: true }), /give the localBranches option/);
  await t.rejects(draw('', { localBranches: ['done'] }), /localBranches/);
  await t.rejects(draw('', { keep: 'k*' }), /keep/);
});
