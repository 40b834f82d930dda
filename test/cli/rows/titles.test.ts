import t from 'tap';
import { mergeTitleOf } from '../../../src/git/log/titles.js';
import { launcher } from '../../support/command.js';
import { Repository } from '../../support/repository.js';

const MERGE = 'Merge pull request #7 from someone/fix';
const repository = new Repository();
repository.commit('base');
repository.git('branch', 'stable');
repository.git('switch', '--quiet', '-c', 'fix');
repository.commit('work');
repository.git('switch', '--quiet', 'main');
repository.git('merge', '--quiet', '--no-ff', '-m', `${MERGE}\n\nFix the $& parser`, 'fix');
repository.git('switch', '--quiet', 'stable');
repository.git('cherry-pick', '-x', '-m1', 'main');
repository.commit('Merged in nan (pull request #12)\n\nFix NaN\n\n* Try\n* Try again\n\nApproved-by: Test');
const draw = (...args) => launcher(['main', 'stable', ...args], { cwd: repository.path }).stdout;

t.test('a merge, its cherry-pick and a squash show their titles wherever people read them', async (t) => {
  for (const args of [
    ['--width=80'],
    ['--to=markdown'],
    ['--to=markdown', '--fold'],
    ['--to=markdown', '--width=80'],
  ]) {
    const titles = draw(...args).match(/#7 Fix the \$& parser |#12 Fix NaN |Merge/g);
    t.same(titles.sort(), ['#12 Fix NaN ', '#7 Fix the $& parser ', '#7 Fix the $& parser '], `${args}`);
  }
  t.match(draw('--to=svg'), '#12 Fix NaN');
});

t.test('Markdown without a width differs from piped text only in the titles', async (t) => {
  const piped = draw('--stat');
  t.equal(piped.match(/Merged? /g).length, 3);
  const titled = piped.replaceAll(MERGE, () => '#7 Fix the $& parser').replace(/Merged in.*#12\)/, '#12 Fix NaN');
  t.match(draw('--stat', '--to=markdown'), `text\n${titled}\`\`\``);
  t.match(draw('--to=markdown', '-p', '%s'), MERGE, "the user's own format is not changed");
});

t.test('what a backport adds to the subject stays around the title', async (t) => {
  t.equal(mergeTitleOf(`[8.x] ${MERGE} (#9)`, 'Fix NaN\n'), '[8.x] #7 Fix NaN (#9)');
  t.equal(mergeTitleOf('Merged in nan (pull request #12) (#13)', 'Fix NaN\n'), '#12 Fix NaN (#13)');
  t.equal(mergeTitleOf(`Revert "${MERGE}"`, 'This reverts commit 1a2b3c4.'), `Revert "${MERGE}"`);
});

t.test('a body that starts with a trailer or a list of commits has no title', async (t) => {
  for (const body of [
    '(cherry picked from commit 1a2b3c4)',
    'Signed-off-by: Test <test@example.com>',
    'Change-Id: I1a2b3c4',
    '* Try\n* Try again',
    'Squashed commit of the following:',
    '# Conflicts:\n#\tfile',
  ]) {
    t.equal(mergeTitleOf(MERGE, body), MERGE, body);
  }
});
