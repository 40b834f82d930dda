import assert from 'node:assert/strict';
import { chmodSync } from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { commitsOf, launcher } from '../../support/command.js';
import { seeded } from '../../support/histories.js';
import { Team } from '../../support/team.js';

/**
 * Maps each ref in the overview to its status: `'merged'`, the ids of the commits that it landed as, the number of
 * commits added since it landed, or undefined if it has not landed.
 */
function statuses(team) {
  const tips = commitsOf(team, '--overview').flatMap((commit) => commit.refs.map((name) => [name, commit]));
  return Object.fromEntries(
    tips.map(([name, { ahead, landedAs, newSinceLanded }]) => [
      name,
      ahead === 0 ? 'merged' : (landedAs ?? newSinceLanded),
    ]),
  );
}

t.test('a squash and a rebase have landed, though the base has moved on round them', async (t) => {
  const team = new Team();
  team.on('squashed', () => [team.edit('a 10'), team.edit('b 10')]);
  const own = team.on('rebased', () => [team.edit('a 20'), team.save('nothing', {}), team.edit('b 20')]);
  team.on('synced', () => team.edit('a 30'));
  team.edit('a 0', 'more\nlines\nabove');
  team.on('synced', () => [team.git('merge', '--quiet', '--no-edit', 'main'), team.edit('b 30')]);
  team.edit('b 0', 'more\nlines');
  const expected = {
    squashed: [team.squash('squashed')],
    rebased: [team.pick(own[0]), team.pick(own[2])],
    synced: [team.squash('synced')],
  };
  team.edit('a 10 changed', 'and changed again');
  t.strictSame(statuses(team), { ...expected, HEAD: 'merged', main: 'merged' });

  const run = (...args) => launcher(['--overview', 'main', 'squashed', ...args], { cwd: team.path }).stdout;
  const short = expected.squashed[0].slice(0, 7);
  t.match(
    run('-p', '%s'),
    new RegExp(`squash squashed\n[^]*edit b 10 \\[2 ahead, 7 behind\\] \\[landed as ${short}\\]\n.*1 commit`),
  );
  t.match(run('--width=80'), `edit b 10 [landed as ${short}]`);
  t.notMatch(run('--no-copies'), 'landed');
});

t.test('a near miss has not landed', async (t) => {
  const team = new Team();
  const twice = `x\n{\n}\ny\n${'-\n'.repeat(3)}z\n{\n}\nw\n`;
  team.save('more files', { twice, drifted: twice, mode: 'x\n', binary: 'a\0b', old: 'moves\n', crlf: 'x\n' });
  const addAt = (place) => (text) => text.replace(`${place}\n{\n`, `${place}\n{\nnew\n`);
  const link = (digit) => {
    team.git('update-index', '--add', '--cacheinfo', `160000,${digit.repeat(40)},module`);
    team.git('commit', '--quiet', '-m', 'link');
  };
  const move = (to) => [team.git('mv', 'old', to), team.save('move', {})];
  const pairs = {
    indentation: [() => team.edit('a 5', '  indented'), () => team.edit('a 5', '    indented')],
    place: [() => team.save('add', { twice: addAt('x') }), () => team.save('add', { twice: addAt('z') })],
    drifted: [
      () => team.save('add', { drifted: addAt('x') }),
      () => [team.save('drift', { drifted: `top\n${twice}` }), team.save('add', { drifted: addAt('z') })],
    ],
    mode: [
      () => [chmodSync(`${team.path}/mode`, 0o755), team.save('run', { mode: 'y\n' })],
      () => team.save('run', { mode: 'y\n' }),
    ],
    binary: [() => team.save('bits', { binary: 'a\0c' }), () => team.save('bits', { binary: 'a\0d' })],
    newline: [() => team.save('end', { crlf: 'y' }), () => team.save('end', { crlf: 'y\n' })],
    rename: [() => move('here'), () => move('there')],
    submodule: [() => link('1'), () => link('2')],
    undone: [() => team.revert(team.edit('a 15')), () => team.save('nothing', {})],
    amended: [() => team.save('work', { c: 'one\ntwo\n' }), () => team.save('work', { c: 'one\n' })],
  };
  for (const [name, [ours]] of Object.entries(pairs)) team.on(name, ours);
  for (const [, theirs] of Object.values(pairs)) theirs();
  const found = statuses(team);
  t.strictSame(
    Object.keys(pairs).filter((name) => !(name in found) || found[name] !== undefined),
    [],
  );
});

t.test('work after a squash is new, and lands by a squash of its own', async (t) => {
  const team = new Team();
  team.on('first', () => [team.edit('a 5'), team.edit('a 10')]);
  team.on('second', () => [team.edit('b 5'), team.edit('b 10')], 'first');
  team.on('third', () => team.edit('b 20'), 'second');
  const first = team.squash('first');
  t.match(statuses(team), { first: [first], second: 2, third: 3 });
  t.match(launcher(['--overview'], { cwd: team.path }).stdout, '[4 ahead, 1 behind] [2 on first, 2 new since landed]');
  const second = team.squash('first..second');
  t.match(statuses(team), { second: [first, second], third: 1 });
});

t.test('a branch has not landed after any kind of revert, unless the revert is reverted', async (t) => {
  const team = new Team();
  const names = ['named', 'silent', 'bundled', 'partly', 'rebased', 'merged', 'again'];
  for (const [at, name] of names.entries()) {
    team.on(name, () => [team.edit(`a ${5 * at + 2}`), team.edit(`b ${5 * at + 2}`)]);
  }
  team.revert(team.squash('named'));
  const silent = team.squash('silent');
  team.edit('a 39');
  team.revert(silent, 'tidy up');
  team.revert([team.squash('bundled'), team.save('other', { other: 'x\n' })], 'back out');
  team.squash('partly');
  team.save('roll back', { b: team.git('show', 'HEAD~:b') });
  team.revert([team.pick('rebased~'), team.pick('rebased')].reverse(), 'back out');
  team.on('copy', () => [team.pick('merged~'), team.pick('merged'), team.edit('b 39')]);
  team.git('merge', '--quiet', '--no-ff', '--no-edit', 'copy');
  team.revert(['-m1', 'HEAD']);
  const again = team.revert(team.revert(team.squash('again')));
  const found = statuses(team);
  t.strictSame(
    names.map((name) => found[name]),
    [...names.slice(1).map(() => undefined), [again]],
  );
});

t.test('one commit of the base does not stand for two of a branch', async (t) => {
  const team = new Team();
  const repeat = () => team.save('one more', { list: (text) => text.replace('x\n', 'x\nx\n') });
  team.save('list', { list: 'x\nx\nx\n' });
  team.on('twice', () => [repeat(), repeat()]);
  team.edit('a 1');
  repeat();
  t.equal(statuses(team).twice, 1);
});

t.test('random branches are landed, reverted or amended, and each status matches', async (t) => {
  const branch = fc.record({
    commits: fc.integer({ min: 1, max: 3 }),
    way: fc.constantFrom('merge', 'squash', 'squash', 'rebase', 'rebase', 'open'),
    afterwards: fc.constantFrom(undefined, undefined, undefined, 'revert', 'more', 'amend'),
  });
  await t.resolves(
    fc.assert(
      fc.asyncProperty(fc.array(branch, { minLength: 6, maxLength: 6 }), async (branches) => {
        const team = new Team();
        const lineOf = (at, commit) => `${'ab'[(at + commit) % 2]} ${6 * at + 3 * (commit >> 1) + 2}`;
        const made = branches.map(({ commits }, at) =>
          team.on(`t${at}`, () => Array.from({ length: commits }, (_, commit) => team.edit(lineOf(at, commit)))),
        );
        const expected = branches.map(({ way, afterwards, commits }, at) => {
          const name = `t${at}`;
          team.save('drift', { a: (text) => `drift ${at}\n${text}` });
          if (way === 'open') return undefined;
          if (way === 'merge') {
            team.git('merge', '--quiet', '--no-edit', name);
            return 'merged';
          }
          const landed = way === 'squash' ? [team.squash(name)] : made[at].map((id) => team.pick(id));
          if (afterwards === 'revert') return void team.revert(landed.toReversed());
          if (afterwards === 'more') return team.on(name, () => team.save('more', { [name]: 'x\n' })) && 1;
          if (afterwards !== 'amend') return landed;
          team.on(name, () => [
            team.git('reset', '--quiet', '--soft', 'HEAD~'),
            team.save('amended', { [name]: 'x\n' }),
          ]);
          return way === 'rebase' && commits > 1 ? 1 : undefined;
        });
        const found = statuses(team);
        assert.deepEqual(
          branches.map((_, at) => found[`t${at}`]),
          expected,
        );
      }),
      { ...seeded(3), endOnFailure: true },
    ),
  );
});
