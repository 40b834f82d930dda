// Histories in which a change arrived and was undone, though no message says so in git's usual words.
import t from 'tap';
import { copies, notes, overview, trace, verdict } from '../support/story/answers.js';
import { linesOf, replacing, short, Story } from '../support/story/story.js';

for (const [title, quote] of [
  ['as Gitea does', (message, id) => `revert ${id}\n\nrevert ${message}`],
  ["below git's own line", (message, id) => `Revert "Edit a 5"\n\nThis reverts commit ${id}.\n\n${message}`],
  ['and nothing else', (message) => message],
]) {
  t.test(`a revert is no copy, though it quotes the whole message of the backport, ${title}`, async (t) => {
    const story = new Story();
    story.branch('stable');
    const fix = story.edit('a 5');
    const backport = story.on('stable', () => story.pick(fix, { x: true }));
    const revert = story.on('stable', () =>
      story.revert(backport, { message: quote(story.at(backport).message, backport) }),
    );
    t.strictSame(verdict(trace(story, fix).stable), { contains: false, pickedAs: [backport], revertedBy: [revert] });
  });
}

for (const [title, lines, message] of [
  ['only names a pull request', ['a 5', 'a 15'], 'Reverts org/repo#1'],
  ['only names a pull request, and their file has changed since', ['c 5', 'c 15'], 'Reverts org/repo#1'],
  ['does not mention a revert', ['a 5', 'c 5'], 'Fix the build'],
]) {
  t.test(`one commit reverts two, and its message ${title}`, async (t) => {
    const story = new Story();
    const both = lines.map((line) => story.edit(line));
    const other = story.edit('c 30');
    const revert = story.revert(both.toReversed(), { message });
    story.edit('c 35');
    for (const id of both) t.strictSame(verdict(trace(story, id).main), { contains: true, revertedBy: [revert] });
    t.strictSame(verdict(trace(story, other).main), { contains: true });
  });
}

for (const [title, message] of [
  ['the full id in a sentence', (id) => `Fix the crash\n\nThis reverts ${id}, which broke the build.`],
  ['a short id in a sentence', (id) => `Fix the crash\n\nThis reverts ${short(id)}, which broke the build.`],
  ['no id', () => 'Fix the crash'],
]) {
  t.test(`a commit undoes a change and edits another line, and its message has ${title}`, async (t) => {
    const story = new Story();
    const change = story.edit('a 5');
    const revert = story.revert(change, { message: message(change), files: { a: replacing('a 20') } });
    t.strictSame(verdict(trace(story, change).main), { contains: true, revertedBy: [revert] });
  });
}

t.test('a silent revert on a merged branch is attributed to the merge', async (t) => {
  const story = new Story();
  const change = story.edit('a 5');
  story.on('cleanup', () => story.revert(change, { message: 'Tidy up', files: { a: replacing('a 20') } }));
  story.edit('b 5');
  const merge = story.merge('cleanup');
  story.edit('a 30');
  t.strictSame(verdict(trace(story, change, 'main').main), { contains: true, revertedBy: [merge] });
});

/** Builds a story in which the branches `f` and `g` each change two lines, and are squashed after the tag `v1`. */
function twoSquashes(linesOfF, linesOfG) {
  const story = new Story();
  story.tag('v1');
  const [firstOfF] = story.on('f', () => linesOfF.map((line) => story.edit(line)));
  const [firstOfG] = story.on('g', () => linesOfG.map((line) => story.edit(line)));
  return { story, firstOfF, firstOfG, f: story.squash('f'), g: story.squash('g') };
}

for (const [title, linesOfG, afterwards] of [
  ['that change the same files', ['a 20', 'b 20'], () => {}],
  ['that change different files', ['c 5', 'c 20'], () => {}],
  ['and the files change again', ['a 20', 'b 20'], (story) => story.edit(['a 30', 'b 30'])],
]) {
  t.test(`a rollback to a tag undoes two squashes ${title}`, async (t) => {
    const { story, firstOfF, firstOfG, f, g } = twoSquashes(['a 5', 'b 5'], linesOfG);
    const revertedBy = [story.rollback('v1')];
    afterwards(story);
    const tips = overview(story);
    t.strictSame([tips.f, tips.g].map(verdict), [{ revertedBy }, { revertedBy }]);
    t.strictSame(verdict(trace(story, firstOfF).main), { contains: false, pickedAs: [f], revertedBy });
    t.strictSame(verdict(trace(story, firstOfG).main), { contains: false, pickedAs: [g], revertedBy });
    t.match(notes(story, story.id('g'), '--overview'), new RegExp(`\\[reverted by ${short(revertedBy[0])}\\]$`));
  });
}

for (const [title, order] of [
  ['older', ['g', 'f']],
  ['newer', ['f', 'g']],
]) {
  t.test(`one commit reverts two squashes, and its message names only the ${title}`, async (t) => {
    const { story, ...squashes } = twoSquashes(['a 5', 'b 5'], ['a 20', 'b 20']);
    const revertedBy = [story.revert(order.map((name) => squashes[name]))];
    const tips = overview(story);
    t.strictSame([tips.f, tips.g].map(verdict), [{ revertedBy }, { revertedBy }]);
  });
}

for (const [title, land] of [
  ['squashed', (story) => story.squash('topic')],
  ['merged', (story) => story.merge('topic')],
]) {
  t.test(`a branch is ${title}, and then the new file with nearly all of its lines is removed`, async (t) => {
    const story = new Story();
    story.on('topic', () => {
      story.commit('Start a feature', { feature: linesOf('feature', 250) });
      story.commit('Finish the feature', { feature: linesOf('feature', 500), a: replacing('a 5') });
    });
    story.edit('b 5');
    const landing = land(story);
    const removal = story.commit('Drop the feature', { feature: null });
    const partly = { revertedBy: [removal], partlyReverted: true };
    t.strictSame(verdict(overview(story).topic), partly);
    t.strictSame(verdict(trace(story, landing).main), { contains: true, ...partly });
    t.match(notes(story, story.id('topic'), '--overview'), new RegExp(`\\[partly reverted by ${short(removal)}\\]$`));
  });
}

for (const [title, options, args] of [
  ['by git revert', {}, ['--fold']],
  ['silently', { message: 'Tidy up' }, ['--fold']],
  ['in a drawing that is not folded', {}, []],
]) {
  t.test(`--copies says that a backport was reverted, ${title}`, async (t) => {
    const story = new Story();
    story.on('stable', () => story.edit('c 5'));
    const [fix, other] = [story.edit('a 5'), story.edit('a 20')];
    const [backport, kept] = story.on('stable', () => [story.pick(fix), story.pick(other)]);
    const revert = story.on('stable', () => story.revert(backport, options));
    const found = copies(story, ...args, 'main...stable');
    t.strictSame(found[fix], [{ id: backport, kind: 'same', revertedBy: [revert] }]);
    t.strictSame(found[other], [{ id: kept, kind: 'same' }]);
    t.strictSame(found[backport], [{ id: fix, kind: 'same' }]);
    t.equal(
      notes(story, fix, '--copies', ...args, 'main...stable'),
      `[same as ${short(backport)}] [copy reverted by ${short(revert)}]`,
    );
  });
}

for (const [title, undo] of [
  ['git revert -m1', (story, merge) => story.revert(merge)],
  ['a silent revert of the merge', (story, merge) => story.revert(merge, { message: 'Tidy up' })],
  ['a rollback', (story, merge) => story.rollback(`${merge}~`)],
]) {
  t.test(`the overview says that a merged branch was undone by ${title}, until it is reapplied`, async (t) => {
    const story = new Story();
    story.on('topic', () => [story.edit('a 5'), story.edit('b 5')]);
    story.on('kept', () => story.edit('a 20'));
    story.merge('kept');
    const revert = undo(story, story.merge('topic'));
    const tips = overview(story);
    t.strictSame([tips.topic, tips.kept].map(verdict), [{ revertedBy: [revert] }, {}]);
    t.equal(notes(story, story.id('topic'), '--overview'), `[merged] [reverted by ${short(revert)}]`);
    story.revert(revert);
    t.strictSame(verdict(overview(story).topic), {});
  });
}
