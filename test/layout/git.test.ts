import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { draw } from '../../src/index.js';
import { histories, seeded } from '../support/histories.js';
import { picture, plain, sketch } from '../support/picture.js';
import { Repository } from '../support/repository.js';

const MESSAGES = ['one line\n', 'subject\n\nbody\n', 'subject\n\nfirst\n\nsecond\nthird\nfourth\n'];

/** Each case is a log format, the arguments for `git log --graph`, and our options that should give the same output. */
const CASES = [
  ['%h%d %s', ['--all'], {}],
  ['%h %s', ['--all', '--date-order'], { mingle: true }],
  ['%h %s', ['--all', '--color=always'], { color: true }],
  ['%h %B', ['--all'], {}],
  ['%h%n%s%+b', ['--all', '--date-order'], { mingle: true }],
  ['%h', ['--all', '-n7'], { limit: 7 }],
  ['%h', ['main', '--first-parent'], { targets: ['main'], firstParent: true }],
  ['%h', ['--branches', '^main'], { targets: ['^main'], all: true }],
];

t.test('the output is that of git log --graph, byte for byte', async (t) => {
  await t.resolves(
    fc.assert(
      fc.asyncProperty(histories(50), async (history) => {
        const repository = Repository.of(history, (index) => MESSAGES[index % MESSAGES.length]);
        const graph = (...args) => repository.git('-c', 'log.graphIndent=false', 'log', '--graph', ...args, '--');
        for (const [format, args, options] of CASES) {
          const log = repository.git('log', '--all', `--format=%H %P%d%x09${format}`);
          assert.equal(
            await draw(log, { layout: 'git', ...options }),
            graph(`--format=${format}`, ...args),
            `${format} ${args}`,
          );
        }
        assert.equal(
          await draw(repository.git('log', '--all', '--parents'), { layout: 'git' }),
          graph('--all'),
          'medium',
        );
      }),
      { ...seeded(20), endOnFailure: true },
    ),
  );
});

const TOPIC = ['M (main): m b', 'b (topic): a', 'a: base', 'm: base', 'base:'];
const trimmed = (drawing) => drawing.replace(/ +$/gm, '');

t.test('-V turns the graph over', async (t) => {
  t.equal(
    trimmed(sketch(...TOPIC, { layout: 'git', flipVertically: true })),
    picture`
    * base
    |\
    * | m
    | * a
    | * b (topic)
    |/
    *   M (main)
  `,
  );
});

t.test('under -V, text still reads downwards', async (t) => {
  const log = 'bbbb aaaa\tsecond\nits body\naaaa \tfirst\nits body\n';
  t.equal(await draw(log, { layout: 'git', flipVertically: true }), '* first\n| its body\n* second\n  its body\n');
});

t.test('--left-right and --boundary marks become bullets, as in git', async (t) => {
  t.equal(
    trimmed(sketch(...TOPIC, { layout: 'git', targets: ['m...topic'], leftRight: true, boundary: true })),
    picture`
    > b (topic)
    > a
    | < m
    |/
    o base
  `,
  );
});

t.test('--map, placeholders and --highlight work too', async (t) => {
  t.equal(
    trimmed(sketch(...TOPIC, { layout: 'git', map: true })),
    picture`
    *   M (main) [+1 commit]
    |\
    | * b (topic) [+1 commit]
    |/
    * base
  `,
  );
  t.equal(sketch('b: a', { layout: 'git' }), '* b\n');
  t.equal(sketch('b: a', { layout: 'git', placeholders: true }), '* b\n* […]\n');
  const lines = sketch(...TOPIC, { layout: 'git', color: true, highlight: ['topic'] }).split('\n');
  t.same(
    lines.filter((line) => /\x1b\[2m\w/.test(line)).map((line) => plain(line).split(/[*| ]+/)[1]),
    ['M', 'm'],
  );
});

t.test('an option of the straight layout causes an error that names the option', async (t) => {
  t.throws(() => sketch(...TOPIC, { layout: 'git', maxLanes: 3 }), /maxLanes cannot be combined with git's layout/);
  t.throws(() => sketch(...TOPIC, { layout: 'git', to: 'svg' }), /to cannot be combined with git's layout/);
});

t.test('under -V, a horizontal run is at the top of its cell', async (t) => {
  const history = ['A: r', 'B: b', 'C: c', 'D: r', 'r:', 'b:', 'c:'];
  const turned = (options) => sketch(...history, { layout: 'git', mingle: true, flipVertically: true, ...options });
  t.match(turned(), '|\\| |   \n| |‾|\\  \n| | | * D');
  t.match(turned({ charset: 'ascii' }), '| |-|\\  \n');
});
