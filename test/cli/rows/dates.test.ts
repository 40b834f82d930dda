import t from 'tap';
import { launcher } from '../../support/command.js';
import { chain } from '../../support/histories.js';
import { Repository, smallRepository } from '../../support/repository.js';

const small = smallRepository();
const draw = (repository, ...args) => launcher(args, { cwd: repository.path }).stdout;
const rowsOf = (repository, ...args) => draw(repository, '--width=80', ...args).match(/^.*[•○].* [0-9a-f]{7} .*/gm);
const AGE = / \d+y$/;

t.test('the date column shows what git prints for each date format', async (t) => {
  for (const format of ['short', 'iso', 'iso-strict', 'rfc', 'default', 'raw', 'unix', 'human', 'format:%d.%m. %H时']) {
    const [row] = rowsOf(small, '--date', format);
    const date = small.git('log', '-1', '--format=%ad', `--date=${format}`).trim();
    t.ok(row.endsWith(`  ${date}`), row);
    t.equal(row.replace('时', '..').length, 80);
  }
});

t.test('log.date applies, the last option overrides it, and a relative date is the age', async (t) => {
  const repository = smallRepository();
  repository.git('config', 'log.date', 'short');
  t.match(rowsOf(repository)[0], / 2023-11-14$/);
  t.match(rowsOf(repository, '--relative-date', '--date=unix')[0], / 17\d{8}$/);
  t.match(rowsOf(repository, '--date=relative')[0], AGE);
  t.match(rowsOf(repository, '--date=unix', '--relative-date')[0], AGE);
});

t.test('every view, and a stream, has the date on every row', async (t) => {
  const views = [['--overview', '--date=short'], ['--fold', 'main'], ['--author=Test'], ['--stream'], ['--stat']];
  for (const args of [...views, ['--grep=develop', '--boundary', 'main..develop', 'shared']]) {
    const drawing = draw(small, '--width=120', '--date=short', ...args);
    t.match(drawing, /Test {2}2023-11-14$/m, `${args}`);
    t.notMatch(drawing, /Test +\d+y$/m, `${args}`);
  }
});

t.test('documents have the date too, and piped text keeps the age', async (t) => {
  const date = '--date=format:<%Y>';
  t.match(draw(small, date, '--to=markdown'), 'develop work (<2023>, Test)');
  t.match(draw(small, date, '--to=svg'), /&lt;2023&gt;|&#60;2023&#62;/);
  t.match(draw(small, date, '--to=html'), /<time[^>]*>(?:&lt;2023&gt;|&#60;2023&#62;)<\/time>/);
  t.match(draw(small, date), /develop work \(.* ago, Test\)/);
});

t.test('a date stays on one line, and cannot control the terminal', async (t) => {
  t.match(rowsOf(small, '--date=format:%Y%n%m\x1b[2J')[0], /develop work +2023 11\^\[\[2J$/);
  t.match(rowsOf(small, '--date=format:')[0], /develop work$/);
  t.match(draw(small, '--width=80', `--date=format:${'%Y'.repeat(30)}`), /^.{38} {2}(?:2023){9}202…$/m);
});

t.test('a date that is longer than those of the first rows takes its room from the subject', async (t) => {
  const [september, may] = [-60 * 24 * 60, 60 * 24 * 180];
  const message = () => `${'word '.repeat(30)}\n`;
  const repository = Repository.of(chain(260), message, (index) => index + (index < 5 ? september : may));
  const rows = rowsOf(repository, '-a', '--date=format:%B');
  t.match([rows[1], rows.at(-1)], [/… {2}May$/, /… {2}September$/]);
  t.same([rows[1].length, rows.at(-1).length], [80, 80]);
});
