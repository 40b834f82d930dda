import t from 'tap';
import { commitsOf, filter, launcher, refuses } from '../../support/command.js';
import { RECOMMENDED } from '../../support/repository.js';
import { Team } from '../../support/team.js';

const team = new Team();
team.on('stable', () => team.edit('a 16', 'stable differs'));
const fixes = {
  plain: team.edit('a 5'),
  named: team.edit('a 10'),
  conflicted: team.edit('a 15'),
  reverted: team.edit('a 25'),
  missing: team.edit('a 30'),
};
[fixes.carried] = team.on('topic', () => [team.edit('b 5'), team.edit('b 10')]);
team.git('merge', '--quiet', '--no-ff', '-m', 'merge topic', 'topic');
const merge = team.id();
[fixes.squashed] = team.on('squashed', () => [team.edit('b 20'), team.edit('b 25')]);
const squash = team.squash('squashed');

const picks = team.on('stable', () => {
  const made = { plain: team.pick(fixes.plain), named: team.pick('-x', fixes.named) };
  t.throws(() => team.pick(fixes.conflicted));
  team.write('a', team.git('show', 'HEAD:a').replace('a 15\n', 'a 15 resolved\n'));
  team.git('commit', '--quiet', '--all', '-C', fixes.conflicted);
  made.conflicted = team.id();
  made.carried = team.pick('-m1', merge);
  team.git('tag', 'v1.1');
  made.reverted = team.pick(fixes.reverted);
  made.revert = team.revert(made.reverted);
  made.squashed = team.pick(squash);
  return made;
});

const tipIn = (tip, traced) =>
  commitsOf(team, `--trace=${traced}`, 'main', 'stable', 'squashed').find(({ refs }) => refs.includes(tip));
const text = (...args) => launcher(['-p', '%s', ...args], { cwd: team.path }).stdout;

t.test(
  'a trace finds a backport, with or without -x, reworked, or of a whole merge, and from either end',
  async (t) => {
    for (const name of ['plain', 'named', 'conflicted', 'carried']) {
      t.hasStrict(tipIn('stable', fixes[name]), { contains: false, pickedAs: [picks[name]] }, name);
      t.hasStrict(
        tipIn('main', picks[name]),
        { contains: false, pickedAs: [name === 'carried' ? merge : fixes[name]] },
        `${name}, back`,
      );
    }
    t.equal(tipIn('stable', fixes.missing).pickedAs, undefined);
    t.match(
      text(`--trace=${fixes.conflicted}`, 'main', 'stable'),
      /\[lacks \w+\] \[picked as \w+, reworked\]\n[^]*merge topic \[first tag\]\n[^]*edit a 15 \[copy of \w+\]/,
    );
    t.notMatch(text(`--trace=${fixes.plain}`, 'main', 'stable', '--width=80'), 'lacks');
  },
);

t.test('it follows a commit into a squash, and that into its backport', async (t) => {
  t.same(
    [tipIn('main', fixes.squashed).pickedAs, tipIn('stable', fixes.squashed).pickedAs],
    [[squash], [picks.squashed]],
  );
});

t.test('a revert is shown, where it has been made', async (t) => {
  t.hasStrict(tipIn('stable', fixes.reverted), { revertedBy: [picks.revert] });
  t.equal(tipIn('main', fixes.reverted).revertedBy, undefined);
  t.hasStrict(tipIn('stable', picks.reverted), { contains: true, revertedBy: [picks.revert] });
});

t.test('--copies marks what is backported, in both commands', async (t) => {
  const args = ['--fold', '--copies', 'main...stable', '--to=json'];
  const { commits } = JSON.parse(text(...args));
  const copiesOf = (id) => commits.find((commit) => commit.id === id).copies;
  t.same([fixes.plain, fixes.conflicted, merge, fixes.missing].map(copiesOf), [
    [{ id: picks.plain, kind: 'same' }],
    [{ id: picks.conflicted, kind: 'reworked' }],
    [{ id: picks.carried, kind: 'same' }],
    undefined,
  ]);
  const input = team.git('log', '--all', '--format=%h %p%d%x09%s');
  const marked = filter(['--copies', 'main...stable'], { input, cwd: team.path }).stdout;
  t.match(marked, `edit a 5 [same as ${picks.plain.slice(0, 7)}]`);
  t.equal(marked, text('--copies', 'main...stable'));
  refuses(
    t,
    filter(['--copies'], { input: team.git('log', RECOMMENDED) }),
    1,
    /--copies: .*the repository that the log came from/,
  );
  refuses(t, filter(['--copies', '--stream']), 2, /--copies cannot be combined with --stream/);
});

t.test('a folded merge says how many of its commits were picked one by one', async (t) => {
  team.on('older', () => team.pick(fixes.carried), 'stable~8');
  t.match(text('--fold', '--copies', 'main...older'), 'merge topic [+2 commits] [1 of them copied]');
});
