import { execFileSync } from 'node:child_process';
import t from 'tap';
import { draw, InputError } from '../../src/index.js';
import { abbreviated, read } from '../support/reading.js';
import { RECOMMENDED, Repository, smallRepository } from '../support/repository.js';

const repository = smallRepository();
const log = (...args) => repository.git('log', '--all', ...args);
const whole = abbreviated(repository.graph('--all'));
const FORMATS = [
  [RECOMMENDED],
  ['--format=%H %P'],
  ['--format=%H %P %s'],
  ['--format=%H|%P|%s'],
  ['--parents'],
  ['--format=raw'],
];

/**
 * Whether damaged input is either read with the right parents, or gets an error or warning that names a line. With
 * `needsAll`, every commit of the repository must be present too.
 */
async function isCorrectOrReported(input, needsAll) {
  try {
    const { graph, warnings } = await read(input);
    const found = abbreviated(graph);
    const ids = Object.keys(needsAll ? whole : found);
    return warnings.some((warning) => /line \d/.test(warning)) || ids.every((id) => `${found[id]}` === `${whole[id]}`);
  } catch (error) {
    return error instanceof InputError && /lines? \d/.test(error.message);
  }
}

t.test('a log that is truncated inside an id is reported', async (t) => {
  for (const args of [...FORMATS, ['--format=%h %p%x09%s'], ['--oneline', '--parents']]) {
    const text = log(...args);
    const silent = [];
    for (const { index, 0: id } of text.matchAll(/\b[0-9a-f]{7,}/g)) {
      for (const length of [1, 4, 6, id.length - 1]) {
        const cut = text.slice(0, index + length);
        if (!(await isCorrectOrReported(cut, false))) silent.push(cut.split('\n').at(-1));
      }
    }
    t.same(silent, [], `${args}`);
  }
});

t.test('a log with wrapped lines is reported', async (t) => {
  for (const args of FORMATS.slice(0, -1)) {
    for (const width of [60, 72, 80, 100, 120]) {
      for (const flags of [[], ['-s']]) {
        const wrapped = execFileSync('fold', [`-w${width}`, ...flags], { input: log(...args) });
        t.ok(await isCorrectOrReported(wrapped, true), `${args} at ${width} ${flags}`);
      }
    }
  }
  await t.rejects(read(execFileSync('fold', { input: log(RECOMMENDED) })), /line 1 is wrapped inside an id/);
});

t.test('parents that are joined by commas are reported', async (t) => {
  for (const args of [...FORMATS.slice(0, -1), ['--format=%H,%P,%s'], ['--format=%h %p %s']]) {
    for (const range of [['--all'], ['v1'], ['v1', '-1']]) {
      for (const comma of [',', ', ']) {
        const joined = repository
          .git('log', ...args, ...range)
          .replace(/(?<=\w{7}\W\w{7,}) (?=[0-9a-f]{7,}\b)(?<!commit \w+ )/g, comma);
        if (!/[0-9a-f]{7}, ?[0-9a-f]{7}/.test(joined) || (args[0].includes('%H,') && range[1])) continue;
        const { warnings } = await read(joined).catch(({ message }) => ({ warnings: [message] }));
        t.match(warnings.join(), /line \d/, `${args} ${range} '${comma}'`);
      }
    }
  }
});

t.test('a parent of all zeros is dropped', async (t) => {
  for (const length of [12, 40]) {
    const [a, b, none] = ['a1', 'b2', '00'].map((digits) => digits.repeat(length / 2));
    for (const separator of ['\t', ' ']) {
      const input = `${b} ${a} ${none}${separator}two\n${a} ${none} ${none}${separator}one\n`;
      t.match(await read(input), { graph: { [b]: { length: 1 }, [a]: { length: 0 } }, warnings: { length: 0 } });
      t.notMatch(await draw(input), /…|0000/);
    }
  }
});

t.test('whole ids with abbreviated parents end in a placeholder, not a root', async (t) => {
  const { graph, warnings } = await read(repository.git('log', '-2', '--format=%H %p %s', 'topic', 'main'));
  t.same([abbreviated(graph), warnings], [abbreviated(repository.graph('-2', 'topic', 'main')), []]);
});

t.test('a subject that starts like a signature report stays with its commit', async (t) => {
  const agent = new Repository();
  const ids = ['first', 'gpg: fix the agent', 'No signature', 'last'].map((subject) => agent.commit(subject));
  const { text } = await read(agent.git('log', '--format=%H %P%x09title%n%s'));
  t.same(ids.map(text), ['title\nfirst', 'title\ngpg: fix the agent', 'title\nNo signature', 'title\nlast']);
});

t.test('a NUL in a patch is text', async (t) => {
  const binary = new Repository();
  binary.commit('first');
  binary.write('data', `${'text\n'.repeat(2000)}a\0b\n`);
  binary.git('add', 'data');
  binary.commit('second');
  const patches = binary.bytes(['log', '-p', '--parents']);
  t.same((await read(patches)).graph, binary.graph('HEAD'));
  t.match(await draw(patches), '+a^@b\n');
});

t.test('the raw format may have trailing spaces', async (t) => {
  t.equal(await draw(log('--format=raw').replaceAll('\n', ' \n')), await draw(log('--format=raw')));
});

t.test('a branch called grafted is not a shallow boundary, where the log shows the difference', async (t) => {
  const named = new Repository();
  named.commit('root');
  named.git('branch', 'grafted');
  const drawn = (...args) =>
    draw(named.bytes(['log', '--format=%C(auto)%H %P%d%x09%s', ...args]), { targets: ['grafted'] });
  t.notMatch(await drawn(), '…', 'after another ref');
  named.commit('tip');
  t.notMatch(await drawn('--decorate=full'), '…');
  t.notMatch(await drawn('--color=always'), '…');
  named.git('branch', '--force', 'grafted', named.commit('inner'));
  named.commit('top');
  t.match(await drawn(), /^• inner\n/, 'on a commit with parents');
});

t.test('a no-break space in a subject is kept', async (t) => {
  t.equal(await draw('bbbbbbb aaaaaaa\t10\xa0km\naaaaaaa \tdeux\xa0?\n'), '• 10\xa0km\n• deux\xa0?\n');
});

t.test('prose that starts with a word of hex letters is not a log', async (t) => {
  for (const prose of ['face the facts\n', 'face the facts\nand\ndead ends\n']) {
    await t.rejects(draw(prose), /this is not a git log: line 1/);
  }
});

t.test('a record that a message quotes in mid-paragraph is named by its own line', async (t) => {
  const quoted = new Repository();
  const root = quoted.commit('root');
  for (const subject of ['a', 'b', 'c']) quoted.commit(subject);
  quoted.commit(`paste a log\n\nIt said:\n${'1'.repeat(40)} ${root}\tsubject\n`);
  t.match((await read(quoted.git('log', '--format=%H %P%x09%B'))).warnings, [/line 4 is ambiguous.* -z/]);
});

t.test('a wrap between two parents, and a file that is named like a parent, get a warning', async (t) => {
  const [a, b, c] = ['a', 'b', 'c'].map((digit) => `1${digit.repeat(39)}`);
  t.match((await read(`${c} ${a}\n ${b}\n${b} ${a}\n${a} \n`)).warnings, [/line 2 may be the rest of the parents/]);
  const { graph, warnings } = await read('1cccccc 1aaaaaa deadbeef\n\ndeadbeef\n1aaaaaa  root\n\nfile\n');
  t.same(Object.keys(graph), ['1cccccc', '1aaaaaa']);
  t.match(warnings, [/line 3 is ambiguous/]);
});
