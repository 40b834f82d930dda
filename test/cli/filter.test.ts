import { readFileSync, writeFileSync } from 'node:fs';
import t from 'tap';
import { draw } from '../../src/index.js';
import { FILTER, filter, refuses, ROOT, shell } from '../support/command.js';
import { chain, logLines } from '../support/histories.js';
import { picture } from '../support/picture.js';
import { RECOMMENDED, smallRepository, tempFolder } from '../support/repository.js';

const repository = smallRepository();
const input = repository.git('log', '--all', RECOMMENDED);
const inRepository = { input, cwd: repository.path };
const longLog = (length, text) => logLines(chain(length), text).join('');

t.test('git log pipes straight in', async (t) => {
  t.same(shell(`git log --all --format='%H %P%d%x09%s' | ${FILTER} main develop`, inRepository), {
    status: 0,
    stderr: '',
    stdout: picture`
      •   hotfix
      │ • develop work
      •→┘ merge topic
      ├←• topic work
      • │ main work
      •→┘ base
    `,
  });
});

t.test('every spelling of an option reaches the library', async (t) => {
  const spellings = [
    [{ targets: ['topic'], all: true }, 'topic -a', '--all topic', '--heads topic'],
    [{ targets: ['topic'], tags: true, remotes: true }, '-rt topic', '--remotes --tags -- topic'],
    [
      { limit: 2, placeholders: false },
      '-n 2 --no-placeholders',
      '-n2 --placeholders=false',
      '-2 --no-placeholders',
      '--limit=9 --limit 2 --no-placeholders',
    ],
    [{ order: ['develop', 'topic'] }, '-o develop,topic', '--order=develop -otopic'],
    [{ targets: ['top'] }, '-x --prefix top', '--exact-match --prefix-match top', '--exact --no-exact top'],
    [
      { mingle: true, flipVertically: true },
      '-MV',
      '--date-order --reverse',
      '--mingle --vertical',
      '-M --flip-vertically',
    ],
    [{ flipHorizontally: true, flipHeads: true }, '-H -F', '--horizontal --flip', '--flip-horizontally --flip-heads'],
    [{ targets: ['main...develop'], leftRight: true, boundary: true }, 'main...develop --left-right --boundary'],
    [{ firstParent: true, map: true, targets: ['main'] }, '--first-parent --map main'],
    [
      { maxLanes: 1, charset: 'ascii', align: 'none', shareLanes: false },
      '--max-lanes 1 --charset ascii --align=none --no-share-lanes',
    ],
    [
      { color: true, palette: 'bold', highlight: ['topic'], targets: ['main'] },
      '--palette bold --highlight topic --color main',
      '--color always main --palette=bold --highlight=topic',
    ],
    [{ layout: 'git' }, '--layout git'],
    [{ maxSpan: 1, width: 30 }, '--max-span 1 --width=30', '--max-span=auto --max-span=1 --width 30'],
    [{ grep: ['-n', 'work'] }, '--grep -n --grep=work'],
    [{ grep: 'WORK', ignoreCase: true }, '--grep WORK --ignore-case'],
    [{ stream: true, targets: ['topic'] }, '--stream topic'],
    [{ to: 'html', link: 'https://example.com/%H' }, '--to html --link https://example.com/%H'],
    [{ to: 'svg' }, '--to svg'],
  ];
  for (const [options, ...lines] of spellings) {
    const expected = await draw(input, options);
    t.not(expected, await draw(input), 'the options change something');
    for (const line of lines) {
      t.same(filter(line.split(' '), { input }), { status: 0, stdout: expected, stderr: '' }, line);
    }
  }
});

t.test('a target is never parsed as a number or a boolean', async (t) => {
  const log = 'cccc 1234e56 (true)\tc\n1234e56 aaaa\tb\naaaa  (tag: 1.10)\ta\n';
  t.same(
    [['1.10'], ['1234e56'], ['-x', 'true']].map((args) => filter(args, { input: log }).stdout),
    ['• a\n', '• b\n• a\n', '• c\n• b\n• a\n'],
  );
});

t.test('-i reads a file', async (t) => {
  const path = `${tempFolder()}/saved.log`;
  writeFileSync(path, input);
  t.equal(filter(['-i', path], { env: { PATH: '' } }).stdout, await draw(input));
  t.equal(filter(['-i', '-'], { input }).stdout, await draw(input));
});

t.test('colour follows --color, then FORCE_COLOR and NO_COLOR', async (t) => {
  const colored = input.replace('hotfix', '\x1b[31mhotfix\x1b[m');
  const colors = (args, env) => {
    const { stdout } = filter(args, { input: colored, env });
    return `${/\x1b\[\d+m│/.test(stdout) ? 'lanes ' : ''}${stdout.includes('\x1b[31mhotfix') ? 'text' : ''}`;
  };
  t.same(
    [colors([]), colors([], { FORCE_COLOR: '0' }), colors([], { FORCE_COLOR: '1' })],
    ['text', 'text', 'lanes text'],
  );
  t.equal(colors(['--color'], { NO_COLOR: '1' }), 'lanes text');
  t.same([colors(['--color=never'], { FORCE_COLOR: '1' }), colors(['--no-color'])], ['', '']);
});

t.test('a locale with another character set gets ASCII', async (t) => {
  const bullet = (env, ...args) => filter(args, { input: 'aaaa \ta\n', env: { LANG: '', ...env } }).stdout[0];
  t.same(
    [{}, { LANG: 'C' }, { LC_ALL: 'POSIX' }, { LANG: 'de_DE.utf8' }].map((env) => bullet(env)),
    ['•', '•', '•', '•'],
  );
  t.same(
    [{ LANG: 'de_DE.ISO-8859-15@euro' }, { LC_CTYPE: 'ja_JP.eucJP', LANG: 'C.UTF-8' }].map((env) => bullet(env)),
    ['*', '*'],
  );
  t.equal(bullet({ LANG: 'ru_RU.KOI8-R' }, '--charset=unicode'), '•');
});

t.test('-p takes the text from git, in any format and one call', async (t) => {
  for (const format of ['%h %s', 'format:%s%x00%an', 'tformat:%s%n%b', 'oneline', 'medium', 'raw', '"%s" $(x) --all']) {
    const { stdout, stderr } = filter(['-p', format, '--to=json'], {
      ...inRepository,
      env: { GIT_TRACE: `${repository.path}/.git/trace` },
    });
    t.equal(stderr, '');
    for (const { id, text } of JSON.parse(stdout).commits) {
      t.equal(text, repository.git('show', '-s', `--pretty=${format}`, id).trimEnd(), format);
    }
    t.equal(readFileSync(`${repository.path}/.git/trace`, 'utf8').trim().split('\n').length, 1);
    repository.write('.git/trace', '');
  }
  refuses(t, filter(['-p', '%s'], { input }), 1, /--pretty: this is not a git repository/);
  refuses(t, filter(['-p', 'nonsense'], inRepository), 2, /invalid --pretty format/);
  refuses(
    t,
    filter(['-p', '%s'], { ...inRepository, input: `${'1'.repeat(40)} \n` }),
    1,
    /repository that the log came from/,
  );
});

t.test('-v reports on stderr', async (t) => {
  const { stdout, stderr } = filter(['-v', '-n4', 'main', 'develop'], { input });
  t.match(
    stderr,
    /^githistorian-filter: 4 commits, 2 placeholders, 2 lanes, 0 named edges, \d+ ms; targets found: main, develop\n$/,
  );
  t.match(filter(['-v', '-n1'], { input }).stderr, ' 1 commit, 1 placeholder, 1 lane, ');
  t.equal(stdout, await draw(input, { limit: 4, targets: ['main', 'develop'] }));
});

t.test('help, version and completion', async (t) => {
  t.match(filter(['-h']), {
    status: 0,
    stdout: /--max-lanes[^]*Examples:[^]*git log --all --oneline \| githistorian-filter main develop/,
  });
  t.notMatch(filter(['-h']).stdout, /\[(boolean|string|number|choices)|^.{81}/m);
  t.equal(filter(['--version']).stdout, `${JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8')).version}\n`);
  t.match(filter(['--completion']).stdout, /githistorian-filter --get-yargs-completions/);
  t.match(filter(['--get-yargs-completions', 'githistorian-filter', '--ma']).stdout, /^--max-lanes$/m);
  t.equal(
    filter(['--get-yargs-completions', 'githistorian-filter', '--to', '']).stdout,
    'text\njson\nsvg\nhtml\nmarkdown\n',
  );
});

t.test('bad usage has status 2', async (t) => {
  const mistakes = {
    '--frist-parent': /unknown option '--frist-parent'; did you mean --first-parent\?/,
    '-az': /unknown option '-z'; see --help/,
    '-n abc': /--limit cannot be 'abc'; give a whole number/,
    '-n -1': /--limit cannot be '-1'/,
    '--max-lanes=1.5': /--max-lanes cannot be '1.5'/,
    '-n': /-n needs a value/,
    '--all=maybe': /--all takes no value/,
    '--charset runes': /use one of unicode, rounded, heavy, ascii/,
    '--palette mauve': /'mauve' is not a palette/,
    '--encoding klingon': /'klingon' is unknown/,
    mian: /unknown target 'mian'.*did you mean 'main'/,
    '-x top': /unknown target 'top'/,
    '--highlight nowhere': /unknown target 'nowhere'/,
    '--layout git --max-lanes 3': /--max-lanes cannot be combined with --layout git/,
    '--layout git --no-share-lanes': /--no-share-lanes cannot be combined with/,
    '--layout git -H': /--horizontal\/-H cannot be combined with/,
    '--stream -V': /--vertical\/-V cannot be combined with --stream/,
    '--max-span far': /give auto, or a whole number/,
    '--to svg --link javascript:%H': /give an http or https address/,
    '--link https://example.com/%H': /--link needs SVG, HTML, Markdown or text with a width/,
    '--width 9 --to json': /--width applies only to text and Markdown/,
    '--no-limit=3': /--no-limit takes no value/,
    '--constructor': /unknown option/,
    '--layout git --to json': /--to json cannot be combined with/,
  };
  for (const [line, message] of Object.entries(mistakes)) refuses(t, filter(line.split(' '), { input }), 2, message);
});

t.test('bad input has status 1, and cannot act on the terminal', async (t) => {
  refuses(t, filter([], { input: 'title\nbbbb aaaa\tb\naaaa bbbb\ta\n' }), 1, /cycle/);
  refuses(t, filter([], { input: '\x1b]0;title\x07\n' }), 1, /line 1 is '\^\[\]0;title\^G'/);
  refuses(t, filter(['-i', 'missing.log']), 1, /cannot read missing.log: there is no such file/);
  refuses(t, filter(['-i', '.']), 1, /it is a folder/);
  t.same(filter([]), { status: 0, stdout: '', stderr: '' });
});

t.test('a closed pipe is not an error, but a full disk is', async (t) => {
  t.match(shell(`${FILTER} | head -1`, { input: longLog(30_000) }), { status: 0, stdout: /^• \w{7}\n$/, stderr: /^$/ });
  for (const args of ['', '--completion', '--help']) {
    refuses(t, shell(`${FILTER} ${args} > /dev/full`, { input }), 1, /cannot write the output: no space is left/);
  }
});

t.test('endless input and runaway regular expressions do not hang', async (t) => {
  refuses(t, shell(`${FILTER} < /dev/zero`), 1, /starts with 100,000 blank lines or NULs/);
  const wordy = longLog(20, ' some words that the pattern can divide in very many ways');
  t.match(filter(['--grep', '^(\\w+\\s?)+:$'], { input: wordy }), { status: 0, stderr: /no commit matches/ });
  refuses(t, filter(['--grep', '^(\\w+\\s?)+(?=:)'], { input: wordy }), 2, /--grep takes too long/);
});

t.test('a deleted folder does not stop the filter', async (t) => {
  t.same(shell(`rmdir "$PWD"; ${FILTER}`, { input, cwd: tempFolder() }), {
    status: 0,
    stdout: await draw(input),
    stderr: '',
  });
});

t.test('--stream works with -p, and fails at a late child after drawing the earlier rows', async (t) => {
  const buffered = filter(['-p', '%an'], inRepository);
  t.match(buffered.stdout, /^• +Test\n/);
  t.same(filter(['--stream', '-p', '%an'], inRepository), buffered);
  const lines = logLines(chain(4000));
  t.match(filter(['--stream'], { input: [...lines.toSpliced(3000, 1), lines[3000]].join('') }), {
    status: 1,
    stdout: /^(• \w{7}\n){2000}/,
    stderr: /^[^\n]*line 4000: .*--date-order[^\n]*\n$/,
  });
});
