import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import t from 'tap';
import { draw } from '../../src/index.js';
import { awkwardRepository, read } from '../support/reading.js';
import { RECOMMENDED, Repository, smallRepository } from '../support/repository.js';

const { repository, named } = awkwardRepository();
const log = (...args) => repository.git('log', '--branches', ...args);
const expected = repository.graph('--branches');

const SAVED = {
  'no newline at the end': (text) => text.replace(/\n$/, ''),
  'blank lines round it': (text) => `\n\n${text}\n\n`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'CRLF twice over': (text) => text.replaceAll('\n', '\r\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'trailing spaces and tabs trimmed': (text) => text.replace(/[ \t]+$/gm, ''),
  'no-break spaces from a web page': (text) =>
    text.replace(/^(?=\w{40} \w{40}|\w{7} \w{7} [M(]|commit \w{40} ).*/gm, (line) => line.replaceAll(' ', '\xa0')),
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16 from PowerShell': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'an indent': (text) => text.replace(/^(?=.)/gm, '    '),
  "a CI service's timestamps": (text) => text.replace(/^(?=[^])/gm, (_, at) => `2026-01-02T03:04:05.${1e6 + at}Z `),
  'timestamps in brackets': (text) => text.replace(/^(?=[^])/gm, '[03:04:05] '),
  gzip: (text) => gzipSync(text),
  'gzipped UTF-16': (text) => gzipSync(Buffer.from(`\ufeff${text}`, 'utf16le')),
  'joined to itself': (text) => `\ufeff${text}\ufeff${text}`,
};

t.test('however a log was saved, it draws the same', async (t) => {
  for (const args of [
    [RECOMMENDED],
    ['--format=%H %P%x09%s'],
    ['--format=%H%x09%P%x09%s'],
    ['--format=%H %P%d'],
    ['--format=%H %P%x09%B'],
    ['--parents'],
    ['--format=raw'],
    ['--oneline', '--parents'],
  ]) {
    const clean = log(...args);
    for (const [name, save] of Object.entries(SAVED)) {
      const warnings = [];
      t.equal(
        await draw(save(clean), { onWarning: (warning) => warnings.push(warning) }),
        await draw(clean),
        `${args}: ${name}`,
      );
      t.same(warnings, []);
    }
  }
});

t.test('any order gives the same commits and edges', async (t) => {
  const lines = log(RECOMMENDED).split(/(?<=\n)/);
  t.same((await read(lines.toSorted().join(''))).graph, expected);
  t.equal(await draw(log(RECOMMENDED, '--reverse'), { limit: 3 }), await draw(lines.join(''), { limit: 3 }));

  const skewed = new Repository();
  skewed.minutes = 1000;
  skewed.commit('from the future');
  skewed.git('branch', 'old');
  skewed.minutes = 1;
  skewed.commit('child');
  t.match(skewed.git('log', '--all', '--format=%s'), /^from the future/);
  t.equal(
    await draw(skewed.git('log', '--all', '--format=%H %P%x09%s'), { mingle: true }),
    '• child\n• from the future\n',
  );
});

t.test('a repeated id is one commit, with each text once', async (t) => {
  t.equal(await draw('bbbb aaaa\tone\nbbbb aaaa\ttwo\nbbbb aaaa\tone\naaaa \troot\n'), '• one\n│ two\n• root\n');
  const small = smallRepository();
  t.same((await read(small.git('log', '-g', '--all', '--parents'))).graph, small.graph('--all'));
  await t.rejects(
    draw('bbbb aaaa\tone\naaaa \troot\nbbbb cccc\ttwo\n'),
    /lines 1 and 3 give commit bbbb different parents/,
  );
});

t.test('a parent listed twice is one edge', async (t) => {
  t.equal(await draw('bbbb aaaa aaaa\tb\naaaa \ta\n'), '• b\n• a\n');
});

t.test('missing parents get placeholders, and one hint if most commits have one', async (t) => {
  const sparse = new Repository();
  for (let count = 0; count < 12; count++) sparse.commit('change', count % 2 ? 'odd' : 'even');
  const drawn = async (args, options = {}) => {
    const warnings = [];
    const drawing = await draw(sparse.git('log', RECOMMENDED, ...args), {
      ...options,
      onWarning: (warning) => warnings.push(warning),
    });
    return { warnings, placeholders: drawing.split('[…]').length - 1, lanes: drawing.search(/\w/) / 2 };
  };
  t.match(await drawn(['--', 'odd']), {
    warnings: [/--parents.*--first-parent.*--no-placeholders/],
    placeholders: 6,
    lanes: 2,
  });
  t.same((await drawn(['--', 'odd'], { placeholders: false })).warnings, []);
  t.same(await drawn(['--parents', '--', 'odd']), { warnings: [], placeholders: 0, lanes: 1 });
  t.same(await drawn(['-1']), { warnings: [], placeholders: 1, lanes: 1 });
});

t.test('signature lines go to the record that they precede', async (t) => {
  const lines = [
    'gpg: Signature made today',
    'gpg: Good signature',
    'bbbb aaaa\tb',
    'Good "git" signature for x',
    'aaaa \ta',
    'gpg: the end',
  ];
  const { text, warnings } = await read(lines.join('\n'));
  t.same(
    [text('bbbb'), text('aaaa'), warnings],
    ['b\ngpg: Signature made today\ngpg: Good signature', 'a\nGood "git" signature for x\ngpg: the end', []],
  );
});

t.test('the signature reports of real signed commits go to their own records', async (t) => {
  const signed = new Repository();
  signed.signWithSsh();
  signed.git('config', 'log.showSignature', 'true');
  const ids = [signed.commit('first'), signed.commit('second')];
  for (const extra of [[], ['-z'], ['--color=always']]) {
    const { text, graph, warnings } = await read(signed.bytes(['log', '--format=%H %P%x09%s', ...extra]));
    t.same([graph, warnings], [signed.graph('HEAD'), []]);
    t.match(text(ids[0]), /^first\nGood "git" signature[^]*matched\.?$/);
    t.match(text(ids[1]), /^second\nGood "git" signature[^]*matched\.?$/);
  }
});

t.test('a title is skipped, with one warning', async (t) => {
  for (const args of [[RECOMMENDED], ['--parents'], ['--oneline', '--parents'], [RECOMMENDED, '-z']]) {
    const { records, warnings } = await read(`2024 release notes\n\n$ git log\nface the facts\n${log(...args)}`);
    t.equal(records.length, Object.keys(expected).length, `${args}`);
    t.match(warnings, { length: 1, 0: "skipped 3 lines before the first commit, from line 1: '2024 release notes'" });
  }
});

t.test('lines that are not UTF-8 are read as Windows-1252, or as --encoding says', async (t) => {
  const mixed = Buffer.concat([
    Buffer.from('cccc bbbb\tnaïve\n'),
    Buffer.from('bbbb aaaa\t\x93caf\xe9\x94 \x80\naaaa \t\xe9\n', 'latin1'),
  ]);
  const { records, warnings } = await read(mixed);
  t.same(
    records.map(({ text }) => text),
    ['naïve', '“café” €', 'é'],
  );
  t.match(warnings, { length: 1, 0: /line 2 is not UTF-8.*--encoding/ });

  const tagged = Buffer.concat([Buffer.from('aaaa  (tag: caf\xe9)\t', 'latin1'), Buffer.from('naïve 修正\n')]);
  t.match((await read(tagged)).records, [{ refs: ['tag: café'], text: /naïve 修正$/ }], 'other words stay UTF-8');

  const japanese = await read(iconv.encode('aaaa \t修正\n', 'shift_jis'), { encoding: 'shift_jis' });
  t.same([japanese.text('aaaa'), japanese.warnings], ['修正', []]);
  await t.rejects(read('', { encoding: 'klingon' }), { name: 'UsageError', message: /'klingon' is unknown/ });
});

t.test('a -z record is found even after a first one of any size', async (t) => {
  const big = `bbbb aaaa\tb\n${'line\n'.repeat(30_000)}\0aaaa \ta\0`;
  t.same((await read(big)).graph, { bbbb: ['aaaa'], aaaa: [] });
});

t.test('empty input is an empty drawing', async (t) => {
  for (const input of ['', '\n \n', '\ufeff', gzipSync('')]) t.equal(await draw(input, { targets: ['main'] }), '');
});

t.test('unusable input is rejected, with its line number and the fix', async (t) => {
  const noParents = /line 1: .*parents; add --parents, or use git log --format='%H %P/;
  const errors = [
    [log(), noParents],
    [log('--oneline'), noParents],
    [log('--oneline', '--stat'), noParents],
    [log('--oneline', '--decorate', '--color=always'), noParents],
    [log('-1', named.parent, '--merges'), noParents],
    ...['%H', '%H %s', '%H%x09%s', '%H|%an|%s', '%h %s', '%H%n%B', '%H %h %s'].map((format) => [
      log(`--format=${format}`),
      noParents,
    ]),
    [log('--graph', RECOMMENDED), /line 1 has git's own graph.*leave out --graph/],
    [log('--graph', '--parents', '--color=always'), /line 1 has git's own graph/],
    ['\nhello, world\n', /not a git log: line 2 is 'hello, world'; pipe in git log/],
    ['face the facts\nand more\n', /not a git log: line 1/],
    ['{"id": "abc"}\n'.repeat(20_000), /not a git log: line 1/],
    ['cccc bbbb\tc\nbbbb aaaa\tb\naaaa bbbb\ta\n', /line [23]: commit (aaaa|bbbb) is its own ancestor.*cycle/],
    ['bbbb aaaa\tb\naaaa aaaa\ta\n', /line 2: commit aaaa is its own parent/],
    [gzipSync(log(RECOMMENDED)).subarray(0, -20), /gzip input is truncated/],
    [
      Buffer.concat([Buffer.from(log(RECOMMENDED)), Buffer.from(log(RECOMMENDED), 'utf16le')]),
      /is UTF-16, unlike the lines before/,
    ],
  ];
  for (const [input, message] of errors) {
    await t.rejects(draw(input), { name: 'InputError', message }, String(input).slice(0, 60));
  }
});

t.test('a root with an empty %P gets no warning, but a lone commit without %P does', async (t) => {
  for (const format of ['%H %P', '%H %P %s', '%H %P%x09%s', '%H|%P|%s', '%h %p %s']) {
    const one = await read(repository.git('log', `--format=${format}`, named.root));
    t.same([one.records.length, one.warnings], [1, []], format);
  }
  t.same((await read('aaaa1111 \tone\nbbbb2222 \ttwo\n')).graph, { aaaa1111: [], bbbb2222: [] });
  t.match((await read(repository.git('log', '--oneline', '--parents', named.root))).warnings, [/ambiguous.*--parents/]);
});
