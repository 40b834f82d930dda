import { readFileSync } from 'node:fs';
import t from 'tap';
import { FILTER, onTerminal } from '../support/command.js';
import { chain, logLines } from '../support/histories.js';
import { plain } from '../support/picture.js';
import { readDrawing } from '../support/reader.js';
import { Repository } from '../support/repository.js';

const repository = new Repository();
const arms = Array.from({ length: 40 }, () => ({ parents: [0], branches: [] }));
const octopus = [
  { parents: [], branches: [] },
  ...arms,
  { parents: arms.map((_, index) => index + 1), branches: ['main'] },
];
repository.write('wide.log', logLines(octopus).join(''));
repository.write('long.log', logLines(chain(30_000)).join(''));

const run = (args, env = {}, columns = 100) => onTerminal(`${FILTER} ${args}`, { cwd: repository.path, env, columns });

t.test('the graph takes a fifth of the columns, but at least 8 lanes', async (t) => {
  const lanes = (columns, args = '') =>
    readDrawing(run(`-i wide.log --no-pager --no-share-lanes --width 0 ${args}`, {}, columns).stdout).lanes;
  t.same([lanes(100), lanes(30), lanes(100, '--max-lanes 0 --max-span 0'), lanes(100, '| cat')], [20, 8, 40, 40]);
});

t.test('a terminal gets colour, unless it asks for none', async (t) => {
  const isColored = (env) => run('-i wide.log --no-pager', env).stdout.includes('\x1b[');
  t.same([{}, { NO_COLOR: '1' }, { TERM: 'dumb' }].map(isColored), [true, false, false]);
});

t.test('the pager is chosen as git chooses it', async (t) => {
  const named = (name) => `sed 's/^/${name} /'`;
  const pagerOf = (env, args = '') =>
    /^[A-Z]*/.exec(run(`-i wide.log ${args}`, { PAGER: named('PAGER'), ...env }).stdout)[0];
  t.equal(pagerOf({}), 'PAGER');
  repository.git('config', 'core.pager', named('CORE'));
  t.same(
    [pagerOf({}), pagerOf({ GIT_PAGER: named('GIT') }), pagerOf({ GIT_PAGER: '' }), pagerOf({}, '--no-pager')],
    ['CORE', 'GIT', '', ''],
  );
  repository.git('config', '--unset', 'core.pager');
});

t.test('less is told to keep colours, not to wrap lines, and to quit if the text fits', async (t) => {
  run('-i wide.log', { GIT_PAGER: 'echo "$LESS" > flags; cat > paged', LESS: '-i' });
  t.equal(readFileSync(`${repository.path}/flags`, 'utf8'), '-FRSX -i\n');
  t.equal(readFileSync(`${repository.path}/paged`, 'utf8'), run('-i wide.log --no-pager').stdout);
});

t.test('less is told the character set if no locale names one', async (t) => {
  const charset = (env) => run('-i wide.log', { GIT_PAGER: 'echo "$LESSCHARSET"', ...env }).stdout;
  t.same([{ LANG: '' }, { LESSCHARSET: 'dos' }, { LANG: 'de_DE.ISO-8859-1' }].map(charset), ['utf-8\n', 'dos\n', '\n']);
});

t.test('a terminal gets a max span and truncated lines, but a pipe gets neither', async (t) => {
  const signs = (args) => run(`-i wide.log --no-pager --max-lanes 0 ${args}`, {}, 40).stdout.match(/↓/)?.[0];
  t.same([signs(''), signs('--max-span 0'), signs('| cat')], ['↓', undefined, undefined]);
  repository.write('wordy.log', `aaaa \t${'x'.repeat(60)}\n`);
  const width = (args) => plain(run(`-i wordy.log --no-pager ${args}`, {}, 40).stdout).trimEnd().length;
  t.same(['', '--width 0', '| cat', '--width 20 | cat'].map(width), [40, 62, 62, 20]);
});

t.test('a pager that fails is an error', async (t) => {
  t.match(run('-i wide.log', { GIT_PAGER: 'false' }), { status: 1, stdout: /the pager 'false' ended with status 1/ });
});

t.test('a stream reaches the pager, or the screen if there is none', async (t) => {
  const whole = run('-i long.log --no-pager').stdout;
  for (const GIT_PAGER of ['cat -', 'sleep 0.1; exit 127']) {
    t.ok(run('--stream < long.log', { GIT_PAGER }).stdout === whole, GIT_PAGER);
  }
});

t.test('if the pager cannot be run, the output is printed directly', async (t) => {
  const whole = run('-i wide.log --no-pager').stdout;
  t.same(run('-i wide.log', { GIT_PAGER: 'no-such-pager' }), { status: 0, stdout: whole, stderr: '' });
  t.ok(run('-i wide.log', { GIT_PAGER: 'no-such-pager -R' }).stdout.endsWith(`not found\n${whole}`));
  t.match(
    run('-i wide.log', { GIT_PAGER: 'exec wc -l' }).stdout,
    /^\d+\n$/,
    'a shell builtin is not mistaken for a missing pager',
  );
});

t.test('quitting the pager is not an error', async (t) => {
  const { status, stdout } = run('-i long.log', { GIT_PAGER: 'head -1' });
  t.match([status, plain(stdout)], [0, /^• \w{7}\n$/]);
});

t.test('if stdin is a terminal, the usage is printed instead of waiting for input', async (t) => {
  t.match(run(''), { status: 2, stdout: /usage: git log --format.* or -i FILE/ });
});

t.test('exiting does not undo the terminal mode that a later program in the pipeline has set', async (t) => {
  const reader = '{ head -c 1 >/dev/null; stty -icanon </dev/tty; cat >/dev/null; }';
  t.match(run(`-i long.log | ${reader}; stty -a`), { status: 0, stdout: / -icanon / });
});
