import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import t from 'tap';
import { draw } from '../../src/index.js';
import { filter, launcher, refuses } from '../support/command.js';
import { RECOMMENDED, smallRepository, tempFolder } from '../support/repository.js';

const repository = smallRepository();
const input = repository.git('log', '--all', RECOMMENDED);

function withFile(content, args = [], options = {}) {
  repository.write('.githistorian', content);
  return filter(args, { input, cwd: repository.path, ...options });
}

t.test('the file holds options and targets, however an editor saved it', async (t) => {
  const text = '# Mine\n\n  --charset=ascii\n-n 5\n--align\nnone\n-V\t\ndevelop\nmain';
  const expected = await draw(input, {
    charset: 'ascii',
    limit: 5,
    align: 'none',
    flipVertically: true,
    targets: ['develop', 'main'],
  });
  const windows = `\ufeff${text.replaceAll('\n', '\r\n')}`;
  for (const saved of [
    text,
    windows,
    Buffer.from(windows, 'utf16le'),
    text.replaceAll('\n', '\r'),
    Buffer.from(`# caf\xe9\n${text}`, 'latin1'),
  ]) {
    t.same(withFile(saved), { status: 0, stdout: expected, stderr: '' });
  }
});

t.test('the command line overrides the file', async (t) => {
  const file = '-V\n--limit=1\n--exact\nmain\n';
  t.equal(
    withFile(file, ['--no-vertical', '--no-limit', '--prefix', 'top']).stdout,
    await draw(input, { targets: ['topic'] }),
  );
  t.equal(withFile(file, ['--no-file']).stdout, await draw(input));
  t.equal(withFile('--max-lanes=1\n--charset=heavy\n', ['--layout=git']).stdout, await draw(input, { layout: 'git' }));
  t.equal(withFile('--layout=git\n', ['--to=json']).stdout, await draw(input, { to: 'json' }));
});

t.test('the file is found in the current folder, at the root of the repository, or through -f', async (t) => {
  const cwd = `${repository.path}/deep/er`;
  mkdirSync(cwd, { recursive: true });
  const rows = (...args) => withFile('-n1\n--no-placeholders', args, { cwd }).stdout.split('\n').length - 1;
  t.equal(rows(), 1);
  writeFileSync(`${cwd}/.githistorian`, '-n2\n--no-placeholders');
  writeFileSync(`${cwd}/other`, '-n3\n--no-placeholders');
  t.same([rows(), rows('-f', 'other')], [2, 3]);
  refuses(t, withFile('', ['-f', 'missing']), 1, /cannot read the preferences file missing/);
});

t.test('a bad line is reported with its file and line', async (t) => {
  refuses(t, withFile('# fine\n\n--bogus\n'), 2, /\.githistorian:3: unknown option '--bogus'/);
  refuses(t, withFile('-a\n--limit=x\n'), 2, /\.githistorian:2: --limit cannot be 'x'/);
  refuses(t, withFile('-a -r\n'), 2, /\.githistorian:1: only one option or target is allowed/);
  refuses(t, withFile('main\nnothing\n'), 2, /\.githistorian:2: unknown target 'nothing'/);
});

t.test('a --pretty in the file is literal, and the filter uses it only for records with no text', async (t) => {
  const file = '--pretty="%s" # by %an\n-n1\n--no-placeholders\n';
  const bare = repository.git('log', 'main', '--format=%H %P%d');
  t.equal(withFile(file, [], { input: bare }).stdout, '• "hotfix" # by Test\n');
  t.same(withFile(file, [], { env: { PATH: '' } }), {
    status: 0,
    stdout: await draw(input, { limit: 1, placeholders: false }),
    stderr: '',
  });
  t.match(withFile(file, [], { input: bare, env: { PATH: '' } }), {
    status: 0,
    stdout: /^• \w{7} \(main\)\n$/,
    stderr: /warning: .*git is not installed/,
  });
  t.equal(launcher(['main'], { cwd: repository.path }).stdout, '• "hotfix" # by Test\n');
});

t.test('an untrusted file cannot run a command, touch another file, or give git an option', async (t) => {
  const lines = [
    '-i secret',
    '-Visecret',
    '--input=secret',
    '-f other',
    '--',
    '--output=made',
    '--pretty=%G?',
    '-p %+GS',
    '--pretty=%h %<(1)%Cred%%G?',
    '--pretty=%>(1)%C(auto)%%%% (describe)',
    '--pretty=%(describe)',
    '--help',
    '--link=https://example.com/%H',
    '--grep=x',
    '--author=x',
    '--ext-diff',
  ];
  for (const line of lines) {
    refuses(t, withFile(`${line}\n`), 2, /\.githistorian:1: /);
    refuses(t, launcher([], { cwd: repository.path }), 2, /\.githistorian:1: /);
  }
  for (const line of [
    '$(touch made)',
    'main..--output=made',
    '^--output=made',
    '--order=--output=made\n--highlight=--output=made',
  ]) {
    repository.write('.githistorian', line);
    refuses(t, launcher([], { cwd: repository.path }), 2, /unknown target/);
  }
  t.notOk(existsSync(`${repository.path}/made`));

  const cwd = tempFolder();
  writeFileSync(`${cwd}/secret`, '--the-secret');
  symlinkSync('secret', `${cwd}/.githistorian`);
  refuses(t, filter([], { input, cwd }), 2, /\.githistorian is not a small regular file; name it with -f/);
});

t.test("the user's own preferences rank below the repository's, and may set more options", async (t) => {
  const home = tempFolder();
  mkdirSync(`${home}/.config/githistorian`, { recursive: true });
  const own = '--charset=ascii\n-n 1\n--link=https://example.com/%H\n--author\nNobody\nmain\n';
  writeFileSync(`${home}/.config/githistorian/config`, own);
  const expected = await draw(input, { charset: 'ascii', limit: 2, targets: ['main'] });
  for (const env of [{ HOME: home, XDG_CONFIG_HOME: '' }, { XDG_CONFIG_HOME: `${home}/.config` }]) {
    t.equal(withFile('-n 2\n', [], { env }).stdout, expected);
    t.equal(withFile('-n 2\n', ['--no-file'], { env }).stdout, await draw(input));
    t.match(withFile('', ['--to=svg'], { env }).stdout, 'href="https://example.com/');
    t.match(launcher([], { cwd: repository.path, env }).stderr, /no commit matches/);
  }
  t.equal(
    filter([], { input, cwd: home, env: { XDG_CONFIG_HOME: '.config' } }).stdout,
    await draw(input),
    'a relative XDG_CONFIG_HOME is ignored',
  );
});

t.test('an option in the file is ignored if it conflicts with another option', async (t) => {
  t.equal(withFile('--map\n', ['--overview']).stdout, await draw(input, { overview: true }));
  t.equal(withFile('--stream\n', ['-V']).stdout, await draw(input, { flipVertically: true }));
  t.equal(withFile('--stream\n-V\n').stdout, await draw(input, { flipVertically: true }));
  t.equal(withFile('--layout=git\n-H\n').stdout, await draw(input, { layout: 'git' }));
  refuses(t, withFile('--map\n--fold\n'), 2, /--fold cannot be combined with --map/);
});

t.test('a file in a legacy encoding gets a warning, unless only its comments are affected', async (t) => {
  const shiftJis = Buffer.from('--order=\x8f\x43\x90\xb3\n', 'latin1');
  t.match(withFile(shiftJis), { status: 0, stderr: /\.githistorian is not UTF-8.*save it as UTF-8/ });
  t.equal(withFile('--order=修正\n').stderr, '');
});
