// Histories in which a copy is easy to miss, or in which two views could disagree about it.
import t from 'tap';
import { ask, byRef, copies, notes, overview, trace, verdict } from '../support/story/answers.js';
import { linesOf, replacing, short, Story } from '../support/story/story.js';

const pickedAs = (...ids) => ({ contains: false, pickedAs: ids });
const sortedById = (entries) => entries.toSorted((a, b) => a.id.localeCompare(b.id));

for (const [title, lines] of [
  ['different files', ['a 5', 'b 5']],
  ['one file', ['a 5', 'a 15', 'a 25']],
]) {
  t.test(`a trace finds a squash of commits to ${title}, whichever tips are named`, async (t) => {
    const story = new Story();
    story.branch('stable');
    const commit = story.on('f', () => lines.map((line) => story.edit(line))).at(-2);
    story.edit('c 5');
    const squash = story.squash('f');
    for (const tips of [[], ['main'], ['main', 'f'], ['stable', 'main']]) {
      t.strictSame(verdict(trace(story, commit, ...tips).main), pickedAs(squash), `tips: ${tips}`);
    }
    story.deleteBranch('f');
    t.strictSame(verdict(trace(story, commit, 'main').main), pickedAs(squash), 'after the branch is deleted');
  });
}

for (const [title, lines, x, keepsBranch] of [
  ['different files', ['a 5', 'b 5'], false, true],
  ['one file, with -x', ['a 5', 'a 20'], true, true],
  ['different files, from a branch that is deleted', ['a 5', 'b 5'], false, false],
]) {
  t.test(`a squash is picked once all of its commits are picked one by one: ${title}`, async (t) => {
    const story = new Story();
    story.on('stable', () => story.edit('c 5'));
    const own = story.on('topic', () => lines.map((line) => story.edit(line)));
    const squash = story.squash('topic');
    if (!keepsBranch) story.deleteBranch('topic');
    const picks = story.on('stable', () => own.map((id) => story.pick(id, { x })));
    story.branch('half', picks[0]);
    const tips = trace(story, squash);
    t.strictSame(tips.stable.pickedAs?.toSorted(), picks.toSorted());
    t.equal(tips.stable.revertedBy, undefined);
    t.strictSame(verdict(tips.half), { contains: false });
    const found = copies(story, 'main...stable');
    t.strictSame(sortedById(found[squash]), sortedById(picks.map((id) => ({ id, kind: 'part' }))));
    for (const id of picks) t.strictSame(found[id], [{ id: squash, kind: 'squashed' }]);
  });
}

for (const [title, lines, x] of [
  ['that names both', ['a 5', 'b 5'], true],
  ['that names neither', ['a 5', 'b 5'], false],
  ['to one file', ['a 5', 'a 20'], false],
]) {
  t.test(`--copies and a trace both find two fixes in one backport ${title}`, async (t) => {
    const story = new Story();
    story.on('stable', () => story.edit('c 5'));
    const fixes = lines.map((line) => story.edit(line));
    const other = story.edit('a 30');
    const backport = story.on('stable', () => story.pick(fixes, { x }));
    const found = copies(story, 'main...stable');
    for (const fix of fixes) {
      t.strictSame(found[fix], [{ id: backport, kind: 'squashed' }]);
      t.strictSame(verdict(trace(story, fix).stable), pickedAs(backport));
    }
    t.strictSame(sortedById(found[backport]), sortedById(fixes.map((id) => ({ id, kind: 'part' }))));
    t.strictSame(found[other], []);
  });
}

for (const length of [251, 600]) {
  t.test(`the overview and a trace agree about a squashed branch of ${length} commits, or say why not`, async (t) => {
    const story = new Story();
    const addFile = (_, at) => story.commit(`Step ${at}`, { [`step${at % 20}`]: (text = '') => `${text}step ${at}\n` });
    const first = story.on('long', () => story.edit('a 5'));
    story.on('long', () => Array.from({ length: length - 1 }, addFile));
    story.edit('b 5');
    const squash = story.squash('long');
    t.strictSame(verdict(overview(story).long), { landedAs: [squash] });
    const { commits, warnings } = ask(story, `--trace=${first}`);
    const { main } = byRef(commits);
    if (length > 251 && main.unknown?.length > 0) t.equal(warnings.length, 1);
    else t.strictSame([verdict(main), warnings], [pickedAs(squash), []]);
  });
}

for (const [title, line] of [
  ['another file', 'c 5'],
  ['the same file', 'a 30'],
]) {
  t.test(`a clean rebase is the same as its old tip, after main changed ${title}`, async (t) => {
    const story = new Story();
    const old = story.on('old', () => [story.edit('a 5'), story.edit('a 15')]);
    story.edit(line);
    const rebased = story.on('new', () => story.pickEach('old'));
    const { commits } = ask(story, '--overview');
    const copiesOf = (id) => commits.find((commit) => commit.id === id).copies;
    const same = (id) => [{ id, kind: 'same' }];
    t.strictSame([...old, ...rebased].map(copiesOf), [...rebased, ...old].map(same));
    t.match(notes(story, old[1], '--overview'), `[same as ${short(rebased[1])}]`);
  });
}

for (const [title, branch, path] of [
  ['main renamed the file', 'main', 'renamed'],
  ['main moved the file to a folder', 'main', 'src/a'],
  ['the branch renamed a file that main changed', 'topic', 'renamed'],
]) {
  t.test(`a clean squash has landed, though ${title}`, async (t) => {
    const story = new Story();
    const [first] = story.on('topic', () => [story.edit('a 5'), story.edit('a 15')]);
    story.edit('a 30');
    story.on(branch, () => story.rename('a', path));
    const squash = story.squash('topic');
    t.strictSame(verdict(overview(story).topic), { landedAs: [squash] });
    t.strictSame(verdict(trace(story, first).main), pickedAs(squash));
  });
}

/** Asserts that a trace and `--copies` both call a commit on `stable` a reworked copy of a fix on `main`. */
function isReworked(t, story, fix, backport) {
  t.strictSame(verdict(trace(story, fix).stable), pickedAs(backport));
  t.match(notes(story, story.id('stable'), `--trace=${fix}`), `[picked as ${short(backport)}, reworked`);
  t.strictSame(copies(story, 'main...stable')[fix], [{ id: backport, kind: 'reworked' }]);
}

for (const line of [
  '[ upstream commit ID ]',
  '[ Upstream commit ID ]',
  'commit ID upstream.',
  'Cherry-picked from commit `ID`',
  'Backport of SHORT',
]) {
  t.test(`an edited backport is found by the line "${line}"`, async (t) => {
    const story = new Story();
    story.branch('stable');
    const fix = story.edit('a 5');
    const message = `Fix the old parser\n\n${line.replace('ID', fix).replace('SHORT', fix.slice(0, 12))}`;
    const backport = story.on('stable', () => story.edit('a 5', { to: 'a 5 adapted', message, author: 'Maintainer' }));
    isReworked(t, story, fix, backport);
  });
}

for (const [original, subject] of [
  ['Fix the parser', '[8.0.x] Fix the parser'],
  ['Fix the parser (#12)', '[8.0.x] Fix the parser (#15)'],
  ['Fix the parser (#12)', 'Backport #12 to 8.0.x'],
]) {
  t.test(`a bot's backport of "${original}" as "${subject}" is found if it shares most lines`, async (t) => {
    const story = new Story();
    story.branch('stable');
    story.branch('unrelated');
    const fix = story.commit(original, { a: replacing('a 5', linesOf('fix', 12).trimEnd()) });
    const files = { a: (text) => text.replace('fix 3\n', 'old 3\n').replace('fix 8\n', 'old 8\n') };
    const bot = { message: subject, author: 'Bot', date: story.clock + 30 };
    const backport = story.on('stable', () => story.pick(fix, { ...bot, files }));
    story.on('unrelated', () => story.edit('a 20', { ...bot, to: `fix 0\n${linesOf('other', 11).trimEnd()}` }));
    isReworked(t, story, fix, backport);
    t.strictSame(verdict(trace(story, fix).unrelated), { contains: false });
  });
}
