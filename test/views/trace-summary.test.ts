import t from 'tap';
import { isPreRelease } from '../../src/changes/releases.js';
import { hasReleaseName } from '../../src/views/branches/release.js';
import { filter, launcher, refuses } from '../support/command.js';
import { picture } from '../support/picture.js';
import { RECOMMENDED } from '../support/repository.js';
import { short, Story } from '../support/story/story.js';

const run = ({ path }, ...args) => launcher(args, { cwd: path });
const brief = (story, id, ...args) => run(story, '--trace', id, '--brief', ...args).stdout;
const summaryOf = (story, id, ...args) => JSON.parse(run(story, '--trace', id, '--to=json', ...args).stdout).summary;

// A fix on main. It was released from 1.1.x first, reverted on 1.0.x before a release, and never reached 0.9.x.
const story = new Story();
for (const [at, branch] of ['0.9.x', '1.0.x', '1.1.x'].entries()) {
  story.edit(`c ${at * 5}`);
  story.on(branch, () => story.edit('b 5', { to: branch }));
}
story.on('topic', () => story.edit('b 20'));
const fix = story.edit('a 5');
const backport = story.on('1.1.x', () => story.pick(fix));
story.tag('v1.1.1', '1.1.x');
const undone = story.on('1.0.x', () => story.pick(fix));
const revert = story.on('1.0.x', () => story.revert(undone));
story.tag('v1.0.1', '1.0.x');
story.edit('a 20');
story.tag('v2.0');

t.test(
  'the summary names the first release, which a backport made, and the branches from newest to oldest',
  async (t) => {
    t.equal(
      brief(story, fix),
      picture`
      ${short(fix)} Edit a 5
      First released in v1.1.1, as ${short(backport)}
      * main   contains it          v2.0
        1.1.x  picked as ${short(backport)}    v1.1.1
        1.0.x  reverted by ${short(revert)}
        Not in 0.9.x
    `,
    );
    t.strictSame(summaryOf(story, fix), {
      branches: [
        { name: 'main', status: 'contains', commits: [fix], firstTag: 'v2.0' },
        { name: '1.1.x', status: 'picked', commits: [backport], firstTag: 'v1.1.1' },
        { name: '1.0.x', status: 'reverted', commits: [undone, revert], revertedBy: [revert] },
        { name: '0.9.x', status: 'absent', commits: [] },
      ],
      firstRelease: { tag: 'v1.1.1', commit: backport },
    });
  },
);

t.test('the first release does not depend on the tips that are named, or on the branch still existing', async (t) => {
  const firstRelease = { tag: 'v1.1.1', commit: backport };
  t.same(summaryOf(story, fix, 'topic'), {
    branches: [{ name: 'topic', status: 'absent', commits: [] }],
    firstRelease,
  });
  const clone = story.repository.clone();
  clone.git('update-ref', '-d', 'refs/remotes/origin/1.1.x');
  clone.git('commit-graph', 'write', '--reachable');
  t.same(summaryOf(clone, fix).firstRelease, firstRelease);
  const input = clone.git('log', '--oneline');
  t.match(
    filter(['--trace', fix, '--brief', '--copies'], { input, cwd: clone.path }).stdout,
    /First released in v1.1.1/,
  );
});

t.test('a fitted trace is the summary and then the branches that have or had the change', async (t) => {
  const [whole, graph] = [[], ['--graph-only']].map(
    (more) => run(story, '--contains', fix, '--width=80', ...more).stdout,
  );
  t.equal(whole, `${brief(story, fix)}\n${graph}`);
  t.same(graph.match(/\b(?:main|topic|\d\.\d\.x)\b/g).sort(), ['1.0.x', '1.1.x', 'main']);
  t.match(graph, 'traced, first released in v1.1.1');
  t.equal(graph.match(/first tag/g).length, 2, 'the tag that followed the revert is not a first tag');
  const piped = run(story, '--trace', fix).stdout;
  t.match(piped, /\(topic\).*\[lacks /);
  t.notMatch(piped, 'First released');
});

t.test('every format has the summary', async (t) => {
  for (const format of ['markdown', 'svg', 'html']) {
    const [whole, graph] = [[], ['--graph-only']].map((more) => run(story, '--trace', fix, `--to=${format}`, ...more));
    t.match(whole.stdout, /First released in [^]*Not in /, format);
    t.match(graph.stdout, 'Edit a 5', format);
    t.notMatch(graph.stdout, 'Not in ', format);
  }
});

t.test('--exit-code says whether every named branch has the change', async (t) => {
  for (const [tips, status] of [
    [['main', '1.1.x', 'v2.0'], 0],
    [['main', '1.0.x'], 3],
    [['0.9.x'], 3],
    [['*.x'], 3],
    [[], 3],
  ]) {
    const result = run(story, '--trace', fix, '--exit-code', ...tips);
    t.same([result.status, result.stderr], [status, ''], tips.join(' '));
  }
  t.equal(run(story, '--trace', fix, '0.9.x').status, 0);
  t.match(run(story, '--trace', fix, '--exit-code', '--no-copies', '1.1.x'), {
    status: 3,
    stderr: /by ancestry alone/,
  });
  const shallow = story.repository.clone('--depth=2', '--no-single-branch');
  const { status, stdout } = run(shallow, '--trace', fix, '--exit-code', '--brief', 'origin/1.1.x');
  t.equal(status, 4);
  t.match(stdout, /First release unknown\n {2}origin\/1.1.x {2}unknown: the history is incomplete\n/);
});

t.test('a branch and its remote-tracking branch share a line only if their answers are the same', async (t) => {
  const clone = story.repository.clone();
  clone.git('branch', '1.1.x', 'origin/1.1.x~');
  clone.git('branch', '1.0.x', 'origin/1.0.x');
  t.same(
    brief(clone, fix)
      .match(/^[* ] \S+|Not in .*/gm)
      .slice(0, 3),
    ['* main', '  origin/1.1.x', '  origin/1.0.x'],
  );
  t.match(brief(clone, fix), 'Not in 1.1.x or origin/0.9.x\n');
  t.equal(run(clone, '--trace', fix, '--exit-code', '1.1.x').status, 3, 'the local branch was named');
});

t.test('a log tells only what it shows', async (t) => {
  const traced = (...args) =>
    filter(['--trace', fix, '--brief'], { input: story.repository.git('log', ...args) }).stdout;
  t.equal(
    traced(RECOMMENDED, 'main'),
    picture`
      ${short(fix)} Edit a 5
      First tag in this log: v2.0
      * main  contains it  v2.0
      Copies and reverts were not searched for (add --copies)
    `,
  );
  t.match(traced('--format=%H %P%x09%s', 'main'), '\nFirst release unknown\n');
});

t.test('a change that has reached no long-lived branch says where it is', async (t) => {
  t.match(brief(story, 'topic'), '\nNot released yet\n  Not in main, 1.1.x, 1.0.x or 0.9.x\n  Committed on topic\n');
});

t.test('the branches that have the commit are listed even if no tag or search for copies leads to them', async (t) => {
  const ahead = new Story();
  ahead.on('old', () => ahead.edit('b 5'));
  const id = ahead.edit('a 5');
  ahead.edit('a 20');
  t.match(brief(ahead, id, '--no-copies', 'old'), '\n  Not in old\n  Committed on main\n');
});

t.test('a tag of a tree cannot be traced, or be compared with the base', async (t) => {
  const clone = story.repository.clone();
  clone.git('tag', 'files', 'HEAD^{tree}');
  for (const view of ['--trace', '--missing']) {
    refuses(t, run(clone, view, 'files'), 2, /'files' does not point to a commit/);
  }
});

t.test('the answer takes ten lines at most, and names every kind of answer', async (t) => {
  const many = new Story();
  const branches = Array.from({ length: 30 }, (_, at) => `release/1.${at}`);
  for (const branch of branches) many.on(branch, () => many.edit('b 5', { to: branch }));
  const id = many.edit('a 5');
  for (const [at, branch] of branches.entries()) {
    const copy = at % 3 > 0 && many.on(branch, () => many.pick(id));
    if (at % 3 === 1) many.on(branch, () => many.revert(copy));
  }
  const lines = brief(many, id, '--width=80').trimEnd().split('\n');
  t.equal(lines.length, 10);
  t.ok(lines.every(({ length }) => length <= 80));
  t.same(
    lines.slice(-3).map((line) => /^ {2}(\w+ in) release.* \d+ other branches$/.exec(line)?.[1]),
    ['Also in', 'Reverted in', 'Not in'],
  );
  t.equal(brief(many, id).match(/release\/1/g).length, 30, 'without a width, every branch is named');
});

t.test(
  'a pre-release is followed by the first final release, and a revert keeps the release that had it',
  async (t) => {
    const rc = new Story();
    const id = rc.edit('a 5');
    rc.tag('v1.0-rc1');
    rc.edit('b 5');
    for (const tag of ['latest', 'v1.0-rc2', 'v1.0']) rc.tag(tag);
    const undoing = rc.revert(id);
    t.match(
      brief(rc, id),
      `First released in v1.0-rc1; first final release: v1.0\n* main  reverted by ${short(undoing)}  was in v1.0-rc1\n`,
    );
    t.same(summaryOf(rc, id).firstFinalRelease, { tag: 'v1.0', commit: id });
  },
);

t.test('a tag between a revert and the reapplied change is no release of it', async (t) => {
  const again = new Story();
  const id = again.edit('a 5');
  const undoing = again.revert(id);
  again.tag('v1');
  t.match(brief(again, id), '\nNot released yet\n');
  const reapplied = again.revert(undoing);
  again.tag('v2');
  t.match(
    brief(again, id),
    `First released in v2, as ${short(reapplied)}\n* main  reapplied as ${short(reapplied)}  v2\n`,
  );
});

t.test("a branch's first release may be a tag that it merged, unless that is another branch's release", async (t) => {
  const merged = new Story();
  merged.on('lts', () => merged.edit('b 5'));
  const id = merged.on('lts', () => merged.edit('a 5'));
  merged.on('prepare', () => merged.edit('b 10'), 'lts');
  merged.tag('v1.1', 'prepare');
  merged.on('lts', () => merged.merge('prepare'));
  merged.deleteBranch('prepare');
  merged.on('lts', () => merged.edit('b 20'));
  merged.tag('v1.2', 'lts');
  const firstTags = (commit) => summaryOf(merged, commit).branches.map(({ name, firstTag }) => [name, firstTag]);
  t.strictSame(firstTags(id), [
    ['main', undefined],
    ['lts', 'v1.1'],
  ]);
  merged.merge('lts');
  merged.tag('v2.0');
  t.same(firstTags('v1.2'), [['main', 'v2.0']]);
});

t.test('names show release branches and pre-releases', async (t) => {
  const branches = ['release/2.1', 'stable', '8-1-stable', 'maint', 'maint-2.39', '1.x', '9.0.x', 'v1.2', '3.12'];
  t.same([...branches, 'release-notes', 'unstable', 'fix/1.x', '1234'].filter(hasReleaseName), branches);
  const tags = ['v2.0-rc1', '7.0.0rc1', '3.13.0a1', 'v8.0.0.beta1', '9.2.0.dev0', '6.0.0-M2', 'v2.0.0-next.3'];
  t.same([...tags, 'v2.0', '1.1.1a', '7.0.0.post1', 'source-1.0', 'device-2'].filter(isPreRelease), tags);
});
