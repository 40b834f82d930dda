// Pipes logs that list no parents into the filter, inside their repository and elsewhere.
import t from 'tap';
import { assertTrueGraph, drawnFrom, linesOf } from '../../support/any-log.js';
import { filter, onTerminal, refuses, FILTER } from '../../support/command.js';
import { busyHistory, chain } from '../../support/histories.js';
import { plain } from '../../support/picture.js';
import { RECOMMENDED, Repository, smallRepository, tempFolder } from '../../support/repository.js';

const repository = smallRepository();
const cwd = repository.path;
const idsOf = (from, ...args) => linesOf(from.git('log', '--format=%H', ...args));
const piped = (from, gitArgs, ...args) => filter(args, { input: from.git('log', ...gitArgs), cwd: from.path });

const long = Repository.of(chain(1500), (index) => `Fix #${2000 + index}${index % 2 ? ' again' : ''}\n`);
long.git('branch', 'main', 'tip1499');

t.test('a log without parents is drawn like the same log with them', async (t) => {
  const expected = filter(['main', 'develop'], { input: repository.git('log', '--all', RECOMMENDED) });
  t.strictSame(piped(repository, ['--all', '--oneline', '--decorate'], 'main', 'develop'), expected);
  t.strictSame(piped(repository, ['--all', '--oneline', '--decorate', '--graph'], 'main', 'develop').status, 0);
});

t.test('columns work without %d, because the refs come from the repository', async (t) => {
  const lanes = (...targets) => {
    const { commits } = drawnFrom(repository.git('rev-list', '--all'), cwd, ...targets);
    return ['main', 'develop'].map((name) => commits.find(({ refs }) => refs.includes(name)).lane);
  };
  t.strictSame(
    [lanes('main', 'develop'), lanes('develop', 'main')],
    [
      [0, 1],
      [1, 0],
    ],
  );
});

t.test('a filtered straight line stays one line, and edges that skip commits are indirect', async (t) => {
  const { lanes, edges } = drawnFrom(long.git('log', '--oneline', '--grep=again', '-5'), long.path);
  t.equal(lanes, 1);
  t.strictSame(
    edges.slice(0, 4).map(({ indirect }) => indirect),
    [true, true, true, true],
  );
});

t.test('a log that lists parents is connected only on request, or if it is filtered and on a terminal', async (t) => {
  const args = [RECOMMENDED, '--grep=again', '-4', 'main'];
  const log = long.git('log', ...args);
  t.strictSame(filter([], { input: log, cwd: long.path }), filter([], { input: log }));
  assertTrueGraph(drawnFrom(log, long.path, '--connect'), idsOf(long, ...args.slice(1)), long);
  long.write('filtered.log', log);
  const gaps = (options) =>
    plain(onTerminal(`${FILTER} --no-pager -i filtered.log ${options}`, { cwd: long.path }).stdout).split('[…]')
      .length - 1;
  t.ok(gaps('') <= 1 && gaps('--no-connect') === 4);
  refuses(t, filter(['--connect'], { input: log, cwd }), 1, /--connect needs the log's commits/);
});

t.test('a log that runs oldest first is drawn oldest first', async (t) => {
  const { stdout } = piped(long, ['--reverse', '--format=%h %s', '-3', 'main']);
  t.strictSame(stdout.match(/#\d+/g), ['#3497', '#3498', '#3499']);
});

t.test("git's own graph is replaced, and no text goes with it", async (t) => {
  for (const format of [[], ['--stat=60'], ['-p']]) {
    const { commits } = drawnFrom(repository.git('log', '--all', '--graph', ...format), cwd);
    const text = commits.map((commit) => commit.text).join('\n');
    t.strictSame(linesOf(text), linesOf(repository.git('log', '--all', ...format)), `--graph ${format}`);
  }
  const { commits } = drawnFrom(
    repository.git('log', '--graph', '--oneline', '--left-right', '--boundary', 'main...develop'),
    cwd,
  );
  t.strictSame(commits.map(({ mark }) => mark).sort(), ['-', '<', '>']);
});

t.test('a long log gives the same graph as a stream and as a whole', async (t) => {
  const busy = Repository.of(busyHistory(2500));
  const pairs = (log, ...args) =>
    drawnFrom(log, busy.path, ...args)
      .edges.map(({ child, parent }) => child + parent)
      .sort();
  const truth = Object.entries(busy.graph('--all')).flatMap(([id, parents]) => parents.map((parent) => id + parent));
  t.strictSame(pairs(busy.git('log', '--all', '--oneline')), truth.sort());
  for (const args of [['--all'], ['--all', '--no-merges'], ['main', '--first-parent']]) {
    const { status, stdout } = piped(busy, ['--format=%h', ...args], '--stream');
    t.equal(status, 0);
    t.strictSame(stdout.match(/(?<= )[0-9a-f]{7,}(?= |$)/gm).sort(), linesOf(busy.git('log', '--format=%h', ...args)));
  }
});

t.test('an id that has become ambiguous is settled by its subject or its neighbours, or refused', async (t) => {
  const ids = linesOf(long.git('rev-list', 'main'));
  const clash = ids.find((id, at) => id.slice(0, 4) === ids[at + 1]?.slice(0, 4) && long.graph(`${id}^!`)[id].length);
  const shortened = (...args) => long.git('log', ...args).replace(/^(\w{4})\w{36}/gm, '$1');
  for (const format of ['--format=%H %s', '--format=%H']) {
    const args = [clash, '-3'];
    assertTrueGraph(drawnFrom(shortened(format, ...args), long.path), idsOf(long, ...args), long);
  }
  refuses(
    t,
    filter([], { input: `${clash.slice(0, 4)}\n`, cwd: long.path }),
    1,
    /several commits' ids; log with --no-abbrev/,
  );
});

t.test('a number that happens to start an id is not taken for one', async (t) => {
  const number = linesOf(long.git('rev-list', 'main'))
    .find((id) => /^\d{5}/.test(id))
    .slice(0, 5);
  const subjects = `Fix #${number}\nAdd a test\nTidy up\n`;
  refuses(t, filter([], { input: subjects, cwd: long.path }), 1, /not a git log/);
  const log = long.git('log', `--format=${number}%n%h %s`, '-3', 'main');
  assertTrueGraph(drawnFrom(log, long.path), idsOf(long, '-3', 'main'), long);
});

t.test('views count in the true history, whatever the log left out', async (t) => {
  const merges = drawnFrom(repository.git('log', '--oneline', '--merges', 'main'), cwd, '--fold').commits;
  t.match(merges, [{ text: /merge topic/, folded: 1 }]);
  const overview = drawnFrom(repository.git('log', '--oneline', '--all', '--grep=topic'), cwd, '--overview').commits;
  t.match(
    overview.find(({ refs }) => refs.includes('develop')),
    { ahead: 1, behind: 1, text: /develop work/ },
  );
});

t.test('git -C and --git-dir logs are drawn where git finds the same repository', async (t) => {
  const input = repository.git('-C', cwd, `--git-dir=${cwd}/.git`, 'log', '--oneline');
  const elsewhere = filter([], { input, cwd: tempFolder(), env: { GIT_DIR: `${cwd}/.git` } });
  t.strictSame(elsewhere, filter([], { input, cwd }));
  t.match(elsewhere, { status: 0, stdout: /develop work/ });
});

t.test('a log that cannot be drawn gets one error that names the fix', async (t) => {
  const input = repository.git('log', '--oneline');
  refuses(t, filter([], { input }), 1, /lists no parents; run this in its repository, or add --parents/);
  refuses(t, filter([], { input, cwd: long.path }), 1, /lacks the log's commits; run this in the one they came from/);
  refuses(t, filter(['--no-connect'], { input, cwd }), 1, /does not list each commit's parents/);
  const bodies = Repository.of(chain(4), (index) => `Subject ${index}\n${index < 3 ? `\nBody ${index}\n` : ''}`);
  for (const tip of ['tip3', 'tip3~']) {
    refuses(t, piped(bodies, ['--format=%B%h', tip]), 1, /bodies before its ids; put %h before %b and %B/);
  }
  const unended = Repository.of(chain(3), (index) => (index === 2 ? 'Subject\n\nBody' : `Subject ${index}\n`));
  refuses(t, piped(unended, ['--format=%B%h', 'tip2']), 1, /bodies before its ids/);
});

t.test('a line with an unknown id is kept as text, with a warning, and nothing is fetched for it', async (t) => {
  const origin = smallRepository();
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const clone = origin.clone('--filter=blob:none');
  const unfetched = origin.commit('later');
  const objects = clone.git('count-objects', '-v');
  const input = `${clone.git('log', '--format=%H %s')}${unfetched} later\n`;
  const { status, stdout, stderr } = filter([], { input, cwd: clone.path });
  t.match(
    { status, stdout, stderr },
    { status: 0, stdout: `${unfetched} later`, stderr: /has no commit \w+, so the line/ },
  );
  t.equal(clone.git('count-objects', '-v'), objects);
});
