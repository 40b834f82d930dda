// Runs random combinations of git's revision arguments, views and streaming, and compares the commits with `git log`.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { launcher } from '../../support/command.js';
import { histories, seeded } from '../../support/histories.js';
import { Repository } from '../../support/repository.js';

const one = (...lines) => fc.constantFrom(...lines.map((line) => line.split(' ')));
const sometimes = (arbitrary) => fc.oneof(fc.constant([]), arbitrary);

const revision = one(
  ...['main', 'topic', 'wip', 'v1', '^wip', '^v1', 'main..topic', 'topic...main', 'wip^!', 'topic^@', '--not', '--not'],
  ...['--branches', '--glob=refs/remotes/*', '--branches=t*', '--exclude=wip --branches', '--not --remotes --not'],
  ...['--exclude=refs/heads/wip --all', '--not --tags', '--default wip', '--bisect'],
);
const at = (minute) => `@${1_700_000_000 + 60 * minute}`;
const limit = one(`--since=${at(8)}`, `--until=${at(15)}`, '--skip=2', '-n 4', '-n 7 --date-order', '--first-parent');
const view = one(
  '--fold',
  '--fold',
  '--no-merges',
  '--merges',
  '--grep=1',
  '--grep=COMMIT.2 -i',
  '--map',
  '--overview',
);
const line = fc.record({
  revisions: fc.array(revision, { maxLength: 3 }).map((words) => words.flat()),
  limits: sometimes(limit),
  view: sometimes(view),
  stream: sometimes(one('--stream')),
  paths: fc.constantFrom([], [], ['file0']),
  /** How many of the revision arguments go before the first `--`. */
  split: fc.constantFrom(Infinity, Infinity, 0, 1),
});

function repositoryOf(history) {
  const size = history.length;
  const branches = (index) =>
    Object.entries({ main: 1, topic: 2, wip: 5 }).flatMap(([name, back]) => (size - back === index ? [name] : []));
  const repository = Repository.of(
    history.map(({ parents }, index) => ({
      parents,
      branches: branches(index),
      files: { [`file${index % 3}`]: `${index}` },
    })),
    undefined,
    // Some clocks are wrong, and some dates are equal.
    (index) => index - (index % 7 === 6 ? 2 : index % 2),
  );
  const ids = repository.git('rev-list', '--all').split('\n');
  const refs = { 'tags/v1': 8, 'remotes/fork/other': 4, 'bisect/bad': 1, 'bisect/good-1': 9 };
  for (const [name, index] of Object.entries(refs)) repository.git('update-ref', `refs/${name}`, ids[index]);
  return repository;
}

/** Checks one command line against `git log`. Returns true if the launcher rejected it with a usage error. */
function check(repository, { revisions, limits, view, stream, paths, split }) {
  // Do not put the `--` between `--default` and its value.
  const before = revisions[split - 1] === '--default' ? split + 1 : split;
  const ours = [
    ...view,
    ...limits,
    ...stream,
    ...revisions.slice(0, before),
    '--',
    ...revisions.slice(before),
    '--',
    ...paths,
  ];
  const { status, stdout, stderr } = launcher(['-p', '<%H>', ...ours], { cwd: repository.path });
  const context = `${ours.join(' ')}\n${stderr}`;
  if (status !== 0) {
    const named = [...view, ...limits, ...stream, ...revisions, ...paths].filter((word) =>
      stderr.includes(word.split('=')[0]),
    );
    assert.ok(status === 2 && named.length >= 2, context);
    return true;
  }
  const drawn = (stdout.match(/(?<=<)\w+(?=>)/g) ?? []).sort();
  const [name] = view;
  const isOurs = ['--fold', '--map', '--overview'].includes(name);
  const filters = name === '--fold' ? ['--first-parent'] : isOurs ? [] : view;
  // Without a view or with `--map`, the launcher passes `--parents`, as `git log --graph` does. An overview applies a
  // limit to its own rows, so its limits are not passed to git.
  const rewriting = name === undefined || name === '--map' ? ['--parents'] : [];
  const usual = name === '--overview' && revisions.length === 0 ? ['--branches'] : revisions;
  const args = [...filters, ...rewriting, ...(name === '--overview' ? [] : limits), ...usual, '--', ...paths];
  const listed = repository
    .git('log', '--format=%H', ...args)
    .split('\n')
    .filter(Boolean)
    .sort();
  const showsSome = name === '--map' || name === '--overview';
  assert.deepEqual(drawn, showsSome ? listed.filter((id) => drawn.includes(id)) : listed, context);
  assert.ok(name !== '--map' || drawn.length > 0 || listed.length === 0, context);
  return false;
}

t.test('the same commits as git log, or an error that names the option', async (t) => {
  const outcomes = { drawn: 0, rejected: 0 };
  const usable = histories(30).filter(
    (history) => history.length > 14 && history.slice(-5).every(({ parents }) => parents.length > 0),
  );
  await fc.assert(
    fc.asyncProperty(usable, fc.array(line, { minLength: 20, maxLength: 20 }), async (history, lines) => {
      const repository = repositoryOf(history);
      for (const words of lines) outcomes[check(repository, words) ? 'rejected' : 'drawn']++;
    }),
    { ...seeded(4), endOnFailure: true },
  );
  t.ok(outcomes.drawn > 2 * outcomes.rejected, `${outcomes.drawn} drawn, ${outcomes.rejected} rejected`);
});
