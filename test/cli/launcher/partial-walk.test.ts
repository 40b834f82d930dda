// A view that stops reading the graph early must give the same output as it would after reading the whole graph.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { readViewInput } from '../../../src/cli/launcher/view-input.js';
import { drawRecords } from '../../../src/cli/launcher/launcher.js';
import { classifyArguments } from '../../../src/cli/launcher/git-arguments.js';
import { Query } from '../../../src/cli/launcher/query.js';
import { parseArguments } from '../../../src/cli/options/arguments.js';
import { readPreferences } from '../../../src/cli/options/preferences.js';
import { makeRequest } from '../../../src/cli/options/request.js';
import { Repository as Opened } from '../../../src/git/repository.js';
import { busyHistory, chain, seededRandom, histories, seeded } from '../../support/histories.js';
import { ENV, Repository } from '../../support/repository.js';

Object.assign(process.env, ENV);
const WHOLE_GRAPH = { needs: { planWalk: () => undefined }, firstCheck: 0 };
const CHECK_EARLY = { firstCheck: 0 };

async function open({ path }) {
  process.chdir(path);
  return Opened.open(assert.fail);
}

/** Runs the launcher's steps in this process, so that a test can control how much of the graph is read. */
async function runView(repository, words, { needs, firstCheck } = {}) {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const args = classifyArguments(parseArguments(['--to=json', '--no-file', ...words], 'launcher'), repository);
  const request = makeRequest(true, args, readPreferences(args.settings, warn), repository.config, warn);
  const query = new Query(repository, request, []);
  const input = await readViewInput(query, { ...query.view.repositoryNeeds, ...needs }, firstCheck);
  let json = '';
  for (const chunk of (await drawRecords(query, input)).chunks) json += Buffer.from(chunk).toString();
  return { output: { ...JSON.parse(json), warnings }, read: input.history.size };
}

/**
 * Builds a repository with local branches, remote-tracking branches and tags near the top, one stale branch, commits
 * that repeat each other's changes, and some wrong commit dates.
 */
function repositoryOf(history, seed) {
  const below = seededRandom(seed);
  const repository = Repository.of(
    history.map(({ parents }, index) => ({ parents, branches: [], files: { [`file${below(12)}`]: `${index % 2}` } })),
    undefined,
    (index) => index - (below(12) ? index % 2 : 4),
  );
  const ids = repository.git('rev-list', '--all').trim().split('\n');
  const tips = repository.git('for-each-ref', '--format=delete %(refname)');
  const depths = { 'heads/main': 3, 'heads/topic': 10, 'heads/wip': 15, 'tags/v1': 20, 'tags/v2': 10 };
  Object.assign(depths, { 'remotes/origin/main': 5, 'remotes/origin/other': 20, 'remotes/origin/stale': ids.length });
  const refs = Object.entries(depths).map(([name, depth]) => `update refs/${name} ${ids[below(depth)]}\n`);
  repository.bytes(['update-ref', '--stdin'], tips + refs.join(''));
  repository.git('remote', 'add', 'origin', '.');
  repository.git('branch', '--quiet', '--set-upstream-to=origin/other', 'wip');
  if (below(2)) repository.git('commit-graph', 'write', '--reachable');
  return repository;
}

/** Puts a random history on top of 30 ordinary commits, so that there is something to leave unread. */
function onLongBase(history) {
  const below = busyHistory(30);
  const lifted = history.map(({ parents }, index) => ({
    parents: index === 0 ? [below.length - 1] : parents.map((parent) => parent + below.length),
  }));
  return [...below, ...lifted];
}

const one = (...lines) => fc.constantFrom(...lines.map((line) => line.split(' ').filter(Boolean)));
const targets = one('', '', '', 'main', '-a', '-r', 'topic wip', '-o wip', 'v1..main', 'topic...wip', 'wip ^v1 ^v2');
const searchViews = fc.tuple(
  one('--fold', '--fold', '--no-merges', '--merges', '--grep=[147]$', '--grep=.[5-9].$'),
  one('-n 1', '-n 3', '-n 3', '-n 8', `--since=@${1_700_000_000 + 60 * 50}`, ''),
  one('', '', '', '--first-parent', '--boundary', '--highlight=topic', '--branches', '--date-order'),
  targets,
  one('', '', '', '-- file1'),
);
const comparisonViews = fc.tuple(
  one('--overview', '--overview', '--trace=v1', '--trace=topic', '--trace=origin/other'),
  one('', '--no-copies', '--no-copies', '--no-copies -n 4', '--no-copies --date-order'),
  targets,
);
const lines = fc.array(fc.oneof(searchViews, comparisonViews), { minLength: 12, maxLength: 12 });
const shapes = fc.oneof(
  fc.nat().map((seed) => busyHistory(90, seed)),
  histories(40).map(onLongBase),
);

t.test('a partial walk gives the same view as reading the whole graph', async (t) => {
  const outcomes = { shorter: 0, whole: 0, asked: 0 };
  await fc.assert(
    fc.asyncProperty(shapes, fc.nat(), lines, async (history, seed, lines) => {
      const repository = await open(repositoryOf(history, seed));
      for (const words of lines.map((line) => line.flat())) {
        const readings = [WHOLE_GRAPH, undefined, CHECK_EARLY];
        const [whole, top, asked] = await Promise.all(readings.map((reading) => runView(repository, words, reading)));
        assert.deepEqual([top.output, asked.output], [whole.output, whole.output], words.join(' '));
        outcomes[top.read < whole.read ? 'shorter' : 'whole']++;
        if (asked.read < top.read) outcomes.asked++;
      }
    }),
    { ...seeded(3), endOnFailure: true },
  );
  t.ok(outcomes.shorter > outcomes.whole / 2, `${outcomes.shorter} read less, ${outcomes.whole} read all`);
  t.ok(outcomes.asked > 0, `${outcomes.asked} read still less by asking git`);
});

t.test('a short answer reads little of a long history, and counts all of it', async (t) => {
  const history = chain(2000);
  history[1999].branches.push('main');
  history.push({ parents: [1990], branches: ['topic'] });
  const repository = await open(Repository.of(history));
  for (const line of ['--fold -n 5', '--no-merges -n 5', '--no-merges main~9..main', '--overview', '--trace=main~9']) {
    const { output, read } = await runView(repository, line.split(' '));
    t.ok(output.commits.length > 0 && read < 20, `${line} reads ${read}`);
  }
  const { commits } = (await runView(repository, ['--overview'])).output;
  t.match(commits.at(-1), { folded: 1990 });
});

t.test('what forked long ago and was merged lately is counted whole', async (t) => {
  const history = chain(50);
  const add = (parents, more) => history.push({ parents, branches: [], ...more }) - 1;
  const fix = { files: { fixed: 'yes' } };
  const copy = add([add([add([9])])], fix);
  const before = add([add([add([49])])]);
  add([before, copy], { branches: ['main'] });
  add([before], { ...fix, branches: ['topic'] });
  const repository = await open(Repository.of(history));
  for (const reading of [undefined, CHECK_EARLY]) {
    const folded = async (line, subject) =>
      (await runView(repository, line.split(' '), reading)).output.commits.find(({ text }) => text.includes(subject))
        .folded;
    t.equal(await folded('--fold -n 1', 'HEAD -> main'), 3);
    t.equal(await folded('--trace=topic --date-order', `commit ${copy} `), 12);
  }
});

t.test('a trace finds the first release outside the tips, whether or not git filters the tags', async (t) => {
  const history = [...chain(4), { parents: [2], branches: ['side'] }];
  history[3].branches.push('main');
  const repository = Repository.of(history);
  repository.git('tag', 'old', 'main~3');
  repository.git('tag', '--annotate', '--message=', 'released', 'side');
  for (const hasGraph of [false, true]) {
    if (hasGraph) repository.git('commit-graph', 'write', '--reachable');
    const { output } = await runView(await open(repository), ['--trace=main~1', 'main']);
    t.match(output.commits.at(-1), { traced: true, firstRelease: 'released' });
  }
});
