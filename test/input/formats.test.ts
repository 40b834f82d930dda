import fc from 'fast-check';
import t from 'tap';
import { draw } from '../../src/index.js';
import { histories, seeded } from '../support/histories.js';
import { plain } from '../support/picture.js';
import { abbreviated, awkwardRepository, read } from '../support/reading.js';
import { Repository, RECOMMENDED } from '../support/repository.js';

const { repository, named } = awkwardRepository();
const expected = repository.graph('--branches');
const log = (...args) => repository.bytes(['log', '--branches', ...args]);
const short = named.second.slice(0, 7);
const SUBJECT = 'deadbeef is not a parent';
const SEPARATORS = ['%x09', '#', '|', ';', ',', '%x00', '%x1f'];

/** Each format, with the text that it should give for one commit. */
const FORMATS = [
  ['%H %P', ''],
  ['%H %P%d', ''],
  ['%H %P %s', SUBJECT],
  ['%H %P %h %s', `${short} ${SUBJECT}`],
  ['%H %P%d %s', SUBJECT],
  ['%H %P %h %B', `${short} ${SUBJECT}\n`],
  ['%H %P %s%n%b', `${SUBJECT}\n`],
  ['%H %P%n%B', `\n${SUBJECT}\n`],
  ['%H %P%x09%B', `${SUBJECT}\n`],
  ['%H %P%x09%s%+b', SUBJECT],
  ['%H %P%d%x09%s', SUBJECT],
  ['%H %P%d|%s', SUBJECT],
  ['%H %P%d,%s', SUBJECT],
  ['%H %P%x09 %s', ` ${SUBJECT}`],
  ['%H|%P', ''],
  ['%H|%P|%B', `${SUBJECT}\n`],
  ['%H|%P|%an|%s', `Test|${SUBJECT}`],
  ['%C(yellow)%H%Creset %C(red)%P%C(auto)%d%Creset%x09%s', SUBJECT],
  ['%C(yellow)%H %P%Creset %s', SUBJECT],
  ...SEPARATORS.flatMap((sep) =>
    [`%H %P${sep}%s`, `%H %P ${sep} %s`, `%H${sep}%P${sep}%s`, `%H ${sep} %P ${sep} %s`].map((format) => [
      format,
      SUBJECT,
    ]),
  ),
  ['%h %p', ''],
  ['%h %p %s', `${short} ${SUBJECT}`],
  ['%h %p%d %s', `${short} ${SUBJECT}`],
  ['%h %p %B', `${short} ${SUBJECT}\n`],
  ['%h %p%x09%s', SUBJECT],
  ['%h|%p|%s', SUBJECT],
  ['%H %p%x09%s', SUBJECT],
  ['%h %P%x09%s', SUBJECT],
];

async function check(t, input, text, title) {
  const result = await read(input);
  t.same(abbreviated(result.graph), abbreviated(expected), title);
  t.same(result.warnings, [], `${title}: no warning`);
  if (typeof text === 'string') {
    t.equal(result.text(named.second).replace(/\n+$/, '\n'), text.replace(/\n+$/, '\n'), `${title}: text`);
  } else t.match(result.text(named.second), text, `${title}: text`);
}

for (const extra of [[], ['-z'], ['--reverse']]) {
  t.test(`every format gives the same graph ${extra}`, async (t) => {
    for (const [format, text] of FORMATS) {
      const loose = /%[bB]/.test(format) ? new RegExp(`^${text.trimEnd()}\n*$`) : text;
      await check(t, log('--color=always', `--format=${format}`, ...extra), loose, format);
    }
  });
}

t.test("git's built-in formats give the same graph", async (t) => {
  const entry = new RegExp(`^commit ${named.second}\\n[^]*${SUBJECT}`);
  const variations = [
    [],
    ['-z'],
    ['-p'],
    ['--stat'],
    ['--stat', '-z'],
    ['-p', '-m'],
    ['--name-only'],
    ['--color=always', '--decorate'],
    ['--decorate=full'],
  ];
  for (const extra of variations) {
    for (const format of ['short', 'medium', 'full', 'fuller', 'raw']) {
      await check(t, log('--parents', `--format=${format}`, ...extra), entry, `${format} ${extra}`);
    }
    await check(t, log('--parents', '--oneline', ...extra), new RegExp(`^${short} ${SUBJECT}`), `oneline ${extra}`);
    await check(t, log('--parents', '--format=oneline', ...extra), new RegExp(`^${SUBJECT}`), `long oneline ${extra}`);
    const diff = repository.git(
      'log',
      '-1',
      '--format=tformat:x',
      ...extra.filter((arg) => arg !== '-z'),
      named.second,
    );
    await check(t, log('--format=%H %P', ...extra), plain(diff).slice(1, -1), `ids alone ${extra}`);
    await check(t, log(RECOMMENDED, ...extra), new RegExp(`^${short} ${SUBJECT}`), `recommended ${extra}`);
  }
  await check(
    t,
    log('--format=raw'),
    new RegExp(`^commit ${named.second}\\ntree \\w+\\nauthor `),
    'raw with no --parents',
  );
  await check(t, log('--parents', '--abbrev-commit'), new RegExp(`^commit ${short}\\n`), 'abbreviated entries');
  const revList = (...args) => repository.bytes(['rev-list', '--branches', '--parents', ...args]);
  await check(t, revList(), '', 'rev-list');
  await check(t, revList('--format=%s'), `commit ${named.second}\n${SUBJECT}`, 'rev-list with a subject');
  await check(t, revList('--format=%B'), entry, 'rev-list with a body');
});

t.test('whichever commit comes first, the same format is detected', async (t) => {
  const formats = [
    'oneline',
    '%h %p %s',
    '%H %P %s',
    '%H %P%x00%s',
    '%H%x00%P%x00%B',
    '%H %P | %s',
    '%h %p,%s',
    '%H %P%x09%B',
  ];
  for (const tip of Object.keys(expected)) {
    const graph = abbreviated(repository.graph(tip));
    for (const format of formats) {
      for (const extra of [[], ['-z']]) {
        const input = repository.bytes(['log', '--parents', '--abbrev-commit', `--format=${format}`, ...extra, tip]);
        t.same(abbreviated((await read(input)).graph), graph, `${format} ${extra} from ${tip}`);
      }
    }
  }
});

t.test('a body that quotes ids stays whole', async (t) => {
  const message = repository.git('log', '-1', '--format=%B', named.quoting).trimEnd();
  for (const format of ['%H %P%x09%B', '%H %P %B', '%H|%P|%B', '%h %p %B', '%H %P%n%B']) {
    t.ok((await read(log(`--format=${format}`))).text(named.quoting).trimEnd().endsWith(message), format);
  }
});

t.test('a quoted header is text under -z, and a clear error without', async (t) => {
  const quoted = new Repository();
  const root = quoted.commit('root');
  quoted.commit(`paste a log\n\n${root} ${'1'.repeat(40)}\tsubject\n`);
  t.same((await read(quoted.bytes(['log', '-z', '--format=%H %P%x09%B']))).graph, quoted.graph('HEAD'));
  await t.rejects(read(quoted.bytes(['log', '--format=%H %P%x09%B'])), /lines 3 and 5 .*different parents.* -z/);
});

t.test('with no separator, a line of foreign ids is flagged', async (t) => {
  const quoted = new Repository();
  for (const subject of ['a', 'b', 'c', `d\n\n${'1'.repeat(40)} ${'2'.repeat(40)} upstream\n`]) quoted.commit(subject);
  t.match((await read(quoted.bytes(['log', '--format=%H %P %B']))).warnings, [/line 3 is ambiguous.* -z/]);
  t.same((await read(quoted.bytes(['log', '--format=%H %P%x09%B']))).graph, quoted.graph('HEAD'));
});

t.test('text with no ids of its own shows the short id', async (t) => {
  t.match(await draw(log('--format=%H %P')), new RegExp(`^•  +${named.tip.slice(0, 7)}\n`));
  t.match(await draw(log('--format=%H %P%d')), new RegExp(`^•  +${named.tip.slice(0, 7)} \\(HEAD -> main\\)\n`));
  t.match(
    await draw(log('--format=%h %p%d', '--abbrev=10')),
    new RegExp(`^•  +${named.tip.slice(0, 10)} \\(HEAD -> main\\)\n`),
  );
  t.equal(
    await draw(`${'a'.repeat(39)}1 ${'a'.repeat(8)}${'b'.repeat(32)}\n`, { placeholders: false }),
    '• aaaaaaaaa\n',
  );
});

t.test('a subject that starts with a separator keeps it', async (t) => {
  const issues = new Repository();
  const ids = ['plain', '#1 first', '| second', '#3 third'].map((subject) => issues.commit(subject));
  for (const count of ['-1', '-2', '-4']) {
    t.equal((await read(issues.bytes(['log', count, '--format=%H %P %s']))).text(ids[3]), '#3 third');
  }
  const { graph, text } = await read(issues.bytes(['log', '--format=%H %P %s', ids[2]]));
  t.same([graph, text(ids[2])], [issues.graph(ids[2]), '| second']);
});

t.test('a word that may be a parent gets a warning', async (t) => {
  const doubtful = new Repository();
  const root = doubtful.commit('root');
  doubtful.commit('second');
  for (const subject of [`${root.slice(0, 7)} was wrong`, '1234abc is no commit', 'defaced the wall']) {
    doubtful.commit(subject);
    const { graph, warnings } = await read(doubtful.bytes(['log', '--oneline', '--parents']));
    t.same(graph, abbreviated(doubtful.graph('HEAD')), subject);
    t.match(warnings, [new RegExp(`line 1 is ambiguous: '${subject.slice(0, 7)}' was read as text.*%H %P`)]);
  }
});

t.test('abbreviated ids give any history, redundant parents included', async (t) => {
  for (const history of fc.sample(histories(), seeded(10))) {
    const random = Repository.of(history);
    const { graph } = await read(random.bytes(['log', '--all', '--format=%h %p %s']));
    t.same(graph, abbreviated(random.graph('--all')));
  }
});

t.test('a truncated log of abbreviated ids keeps its missing parents', async (t) => {
  for (const args of [['-3'], ['--first-parent'], ['--merges']]) {
    const { graph, warnings } = await read(repository.bytes(['log', '--oneline', '--parents', ...args]));
    t.same([graph, warnings], [abbreviated(repository.graph('HEAD', ...args)), []], `${args}`);
  }
});

t.test('ids may differ in length and case', async (t) => {
  const joined = Buffer.concat([log('--format=%h %p%x09%s', '--abbrev=12', '-4'), log('--format=%h %p%x09%s')]);
  t.same(abbreviated((await read(joined)).graph), abbreviated(expected));
  t.same((await read(log('--format=%H %P').toString().toUpperCase())).graph, expected);
  t.equal(
    Object.keys((await read(log('--parents', '--oneline', '--abbrev=4'))).graph).length,
    Object.keys(expected).length,
  );
  await t.rejects(read('cccc1 abcd\tc\nabcd1 \ta\nabcd2 \tb\n'), /line 1: abcd may be abcd1 or abcd2/);
});

t.test('SHA-256 repositories work', async (t) => {
  const { repository: wide } = awkwardRepository('--object-format=sha256');
  for (const args of [[RECOMMENDED], ['--format=%H %P %B'], ['--parents'], ['--format=raw']]) {
    t.same((await read(wide.bytes(['log', '--branches', ...args]))).graph, wide.graph('--branches'), `${args}`);
  }
});

t.test('marks are understood, and kept', async (t) => {
  const range = ['--boundary', '--left-right', 'тема/a,b...x(y)'];
  const graph = abbreviated(repository.graph('--no-walk', 'тема/a,b', 'x(y)', named.second, named.root));
  const root = named.root.slice(0, 7);
  for (const [args, text] of [
    [['rev-list', '--parents'], `-${root}`],
    [['log', '--oneline', '--parents'], `- ${root} added`],
    [['log', '--parents'], `commit - ${named.root}`],
    [['log', '--format=%m%H %P%x09%s'], '- added the root'],
  ]) {
    const input = repository.bytes([...args, ...range]);
    t.same(abbreviated((await read(input)).graph), graph, `${args}`);
    t.match(await draw(input), ` ${text}`);
  }
});
