// Pipes random `git log` commands on random repositories into the filter.
import { strict as assert } from 'node:assert';
import fc from 'fast-check';
import t from 'tap';
import { assertTrueGraph, drawnFrom, linesOf } from '../../support/any-log.js';
import { histories, seeded } from '../../support/histories.js';
import { Repository, tempFolder } from '../../support/repository.js';

const BUILT_IN = ['oneline', 'short', 'medium', 'full', 'fuller', 'reference', 'email', 'mboxrd', 'raw'];
const FORMATS = [
  [],
  ['--oneline'],
  ['--oneline', '--decorate', '--abbrev=4'],
  ['--oneline', '--stat'],
  ['--stat'],
  ['--name-status'],
  ['-p'],
  ['--oneline', '--notes'],
  ...BUILT_IN.map((name) => [`--format=${name}`]),
  ['--format=%H'],
  ['--format=%h %s%n%b'],
  ['--format=%H%n%B'],
  ['--format=%ad | %C(yellow)%h%Creset | %s', '--date=short'],
  ['--format=%an <%h> %s%n%b%N'],
  ['--pretty=format:%an%n%h%d%n%s'],
  ['--format=%s (%h)'],
];
/** These are used with `--graph`, like the usual `lg` aliases. */
const GRAPH_FORMATS = [
  ['--oneline', '--decorate'],
  ['--pretty=format:%Cred%h%Creset -%C(yellow)%d%Creset %s %Cgreen(%ad) %C(bold blue)<%an>%Creset'],
  ['--format=%C(blue)%h%C(reset) - %aD%d%n          %s - %an'],
  ['--format=%h %s%n%b'],
];
const REVISIONS = [
  [],
  ['--all'],
  ['--all'],
  ['--branches', '--not', 'main'],
  ['main', '-n', '5'],
  ['--all', '-n', '9'],
];
const FILTERS = [
  [],
  [],
  ['--first-parent'],
  ['--no-merges'],
  ['--merges'],
  ['--grep=odd'],
  ['--grep=odd', '--invert-grep', '--author=Test'],
  ['-Sthird'],
  ['--', 'file1'],
  ['--follow', '--', 'file0'],
];

const commandLines = fc.record({
  look: fc.oneof(
    {
      weight: 3,
      arbitrary: fc.record({
        format: fc.constantFrom(...FORMATS),
        order: fc.constantFrom([], [], ['--reverse'], ['--topo-order']),
      }),
    },
    { weight: 1, arbitrary: fc.record({ format: fc.constantFrom(...GRAPH_FORMATS), order: fc.constant(['--graph']) }) },
  ),
  color: fc.constantFrom('--color=always', '--color=never'),
  revisions: fc.constantFrom(...REVISIONS),
  filter: fc.constantFrom(...FILTERS),
});

/**
 * Builds the repository twice. The first time gives the ids of the older half of the commits, so that the second time
 * the newer half can quote them at the start of a line, exactly as `--oneline` and the default format print them.
 */
function build(shape, hasWrongClocks) {
  const history = shape.map((commit, index) => ({
    ...commit,
    files: { [`file${index % 3}`]: `${index % 5 === 0 ? 'third' : 'line'} ${index}\n` },
  }));
  const minute = (index) => (hasWrongClocks && index % 4 === 1 ? 1000 - 37 * index : index + 500);
  const subject = (index) => `Change ${index}${index % 2 ? ', which is odd' : ''}`;
  const draft = Repository.of(history, (index) => `${subject(index)}\n`, minute);
  const ids = new Map(linesOf(draft.git('log', '--all', '--format=%s:%H')).map((line) => line.split(':')));
  const half = Math.ceil(history.length / 2);
  const message = (index) => {
    if (index < half || index % 3 === 0) return `${subject(index)}\n`;
    const id = ids.get(subject(index - half));
    return `${subject(index)}\n\nThis follows:\n${id.slice(0, 7)} ${subject(index - half)}\n${id}\ncommit ${id}\n`;
  };
  return Repository.of(history, message, minute);
}

/** Each of these turns a repository into the one in which the logs are made and drawn. */
const SETTINGS = {
  plain: (repository) => repository,
  'with notes': (repository) => {
    repository.git('notes', 'add', '-m', `Compare with\n${repository.id().slice(0, 7)} itself`, 'main');
    return repository;
  },
  'with a replace ref': (repository) => {
    const [tip, ...older] = repository.git('rev-list', '--topo-order', 'main').trim().split('\n');
    if (older.length > 1 && repository.graph(tip)[tip].join() !== older.at(-1)) {
      repository.git('replace', '--graft', tip, older.at(-1));
    }
    return repository;
  },
  shallow: (repository) => repository.clone('--depth=3', '--no-single-branch'),
  'a linked worktree': (repository) => {
    const path = `${tempFolder()}/linked`;
    repository.git('worktree', 'add', '--quiet', '--detach', path, 'main');
    repository.path = path;
    return repository;
  },
};

function check(repository, { look: { format, order }, color, revisions, filter }) {
  // `--all` would include the commits that store notes and replacements, whose messages are git's own.
  const selection = [...order, '--exclude=refs/replace/*', '--exclude=refs/notes/*', ...revisions, ...filter];
  const log = repository.git('log', color, ...format, ...selection);
  const listed = repository.git('log', '--format=id=%H', ...selection).match(/(?<=id=)\w+/g) ?? [];
  // The raw format lists parents. In a pipe it is therefore connected only on request, and its `parent` lines are edges.
  const isRaw = format[0] === '--format=raw';
  const drawing = drawnFrom(log, repository.path, ...(isRaw ? ['--connect'] : []));
  assertTrueGraph(drawing, listed, repository);
  const text =
    order[0] === '--graph' && listed.length > 0 ? repository.git('log', '--no-walk', ...format, ...listed) : log;
  assert.deepEqual(
    linesOf(drawing.commits.map((commit) => commit.text).join('\n')),
    linesOf(isRaw ? text.replace(/^parent .*/gm, '') : text),
  );
}

for (const [title, arrange] of Object.entries(SETTINGS)) {
  t.test(`the drawing has git's commits, their true ancestry and all of git's text: ${title}`, async (t) => {
    let checked = 0;
    const cases = fc.array(commandLines, { minLength: 8, maxLength: 8 });
    fc.assert(
      fc.property(histories(24), fc.boolean(), cases, (history, hasWrongClocks, lines) => {
        const repository = arrange(build(history, hasWrongClocks));
        for (const line of lines) {
          try {
            check(repository, line);
            checked++;
          } catch (error) {
            throw new Error(`${JSON.stringify(line)}\n${error.message}`, { cause: error });
          }
        }
      }),
      { ...seeded(4), seed: seeded(4).seed + title.length, endOnFailure: true },
    );
    t.ok(checked >= 32);
  });
}
