// The strict reader must never give a different result from the general reader. Each test here reads the same bytes
// with both, and also counts how often the strict reader did the work, since two runs of the general reader agree too.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { openConnection } from '../../src/cli/filter/connect/draw.js';
import { isOneline, linkOneline } from '../../src/cli/filter/connect/oneline.js';
import { DEFAULT_FORMAT } from '../../src/git/log/formats.js';
import { readLogRecords, readLogStrictly } from '../../src/git/log/records.js';
import { EdgeList } from '../../src/history/link/edge-list.js';
import { buildHistory, InputError, layOut, readHistory, readRecords, render } from '../../src/index.js';
import { toChunks } from '../../src/input/bytes/chunks.js';
import { locateCommits } from '../../src/input/locate/locate.js';
import { ByteRecords } from '../../src/input/strict/byte-records.js';
import { LineBlocks } from '../../src/input/strict/lines.js';
import { batchesInPlace, batchesOf } from '../../src/library/draw.js';
import { drawBatches, StreamDriver } from '../../src/library/stream-driver.js';
import { userLogSource } from '../../src/library/stream-source.js';
import { filter, launcher } from '../support/command.js';
import { busyHistory, histories, idOf, inChunks, logLines, seeded } from '../support/histories.js';
import { ENV, RECOMMENDED, Repository } from '../support/repository.js';

/** What may follow the short id. The strings are Latin-1, so that each character stands for one byte. */
const TEXTS = [
  ...[' Fix it', ' Fix it', ' Fix it (#12)', '', '  ', ' (docs) typo', ' (main) again', ' () none', ' (tag: v1) x'],
  ...[
    ' (grafted)',
    ' - (topic) y',
    '\x1b[m\x1b[33m (\x1b[m\x1b[1;32mcolored\x1b[m)',
    ' \x1b[2Jclear',
    ' a\tb',
    ' \x7f',
    ' tab\t',
  ],
  ...['é', '修正', '’', '\u202eright', '\u0085', '\xa0', '😀', '\u3000'].map(
    (text) => ` ${Buffer.from(text).toString('latin1')}`,
  ),
];

const atLine = (change) => (lines, at) => lines.with(at % lines.length, change(lines[at % lines.length], at));
const inserting = (text) => atLine((line, at) => line.slice(0, at % line.length) + text + line.slice(at % line.length));
const DAMAGES = [
  ...['\r', '\0', '\n', '\t', ' ', '\xe9', '\xf4\x8f\xbe\x80', '\xef\xbb\xbf', 'A', 'a', '('].map(inserting),
  atLine((line, at) => line.slice(0, at % line.length) + line.slice((at % line.length) + 1)),
  atLine((line) => line.replace('\t', ` ${'0'.repeat(40)}\t`)),
  atLine((line) => line.replace('\t', ` ${line.slice(0, 40)}\t`)),
  atLine((line) => line.replace(/ ?\t/, `${Array.from({ length: 25 }, (_, at) => ` ${idOf(-at - 1)}`).join('')}\t`)),
  atLine((line) => line.replace(' \t', '\t')),
  atLine((line) => line.replace('\t', ' \t ')),
  atLine((line) => line.replace('\t', `\t${idOf(1)}\t`)),
  atLine((line) => line.replace(/\t.*/, '\t')),
  atLine((line) => `- ${line}`),
  atLine((line) => line + line),
  atLine(() => ''),
  (lines, at) => [lines.join('').slice(0, -1 - (at % 120))],
  (lines, at) => lines.slice(0, 1 + (at % lines.length)),
  (lines, at) => [...lines.slice(at % lines.length), ...lines.slice(0, at % lines.length)],
  (lines) => lines.toReversed(),
  // Ids with the same first digits collide in the table of ids.
  (lines) => lines.map((line) => line.replace(/\b[0-9a-f]{8}(?=[0-9a-f]{32})/g, 'abcdef12')),
  (lines) => lines.map((line) => line.replace(/\b[0-9a-f]{40}\b/g, (id) => id + id.slice(0, 24))),
];
const OPTIONS = [{}, {}, { color: true }, { width: 60 }, { to: 'json' }, { layout: 'git' }, { grep: 'Fix' }];
OPTIONS.push(
  { maxLanes: 2 },
  { maxSpan: 2 },
  { flipVertically: true },
  { highlight: ['main'] },
  { targets: ['main...develop'], leftRight: true },
);

/** Removes the fields that are undefined or false, which mean the same as no field. */
const essential = (records) =>
  [...records].map((record) =>
    Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined && value !== false)),
  );

async function outcomeOf(read, options) {
  const outcome = { warnings: [] };
  const onWarning = (message) => outcome.warnings.push(message);
  try {
    const history = await read({ onWarning });
    outcome.records = essential(history.records);
    outcome.output = Buffer.concat([...render(layOut(history, { ...options, onWarning }), options)]).toString();
    return [outcome, history.byteRecords !== undefined];
  } catch (error) {
    if (!/^(?:Input|Usage|Target|NeedsRepository)Error$/.test(error.constructor.name)) throw error;
    return [{ ...outcome, error: error.message }, false];
  }
}

t.test('both readers give the same records, output, errors and warnings for the recommended format', async (t) => {
  const counts = { strict: 0, general: 0, errors: 0, warnings: 0 };
  const property = fc.asyncProperty(
    histories(12),
    fc.array(fc.constantFrom(...TEXTS), { minLength: 1, maxLength: 12 }),
    fc.array(fc.tuple(fc.constantFrom(...DAMAGES), fc.nat(9999)), { maxLength: 2 }),
    fc.array(fc.constantFrom(3, 40, 83, 200, 5000), { minLength: 1, maxLength: 3 }),
    fc.constantFrom(...OPTIONS),
    async (history, texts, damages, sizes, options) => {
      let lines = logLines(history).map((line, at) => line.replace('\n', `${texts[at % texts.length]}\n`));
      for (const [damage, at] of damages) lines = damage(lines, at);
      const bytes = Buffer.from(lines.join(''), 'latin1');
      const [ours, isStrict] = await outcomeOf((given) => readHistory(inChunks(bytes, sizes), given), options);
      const [theirs] = await outcomeOf(async (given) => buildHistory(await readRecords(bytes, given)), options);
      assert.deepEqual(ours, theirs, JSON.stringify(lines.join('')));
      counts[ours.error ? 'errors' : isStrict ? 'strict' : 'general']++;
      if (ours.warnings.length > 0) counts.warnings++;
    },
  );
  await fc.assert(property, seeded(500));
  t.ok(counts.strict > 150 && Math.min(...Object.values(counts)) > 20, JSON.stringify(counts));
});

t.test('both readers give the same stream, even if the general reader takes over after some batches', async (t) => {
  const clean = logLines(busyHistory(1400));
  const counts = { strict: 0, both: 0 };
  async function streamed(batchesFor, chunks, given) {
    const outcome = { warnings: [], output: '' };
    const options = { ...given, stream: true, window: 1000, onWarning: (message) => outcome.warnings.push(message) };
    const readers = new Set();
    async function* watched() {
      for await (const batch of batchesFor(chunks, options)) {
        readers.add(Array.isArray(batch) ? 'general' : 'strict');
        yield batch;
      }
    }
    try {
      for await (const chunk of drawBatches(new StreamDriver(options, userLogSource(options)), watched())) {
        outcome.output += Buffer.from(chunk).toString();
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcome.error = error.message;
    }
    return [outcome, readers];
  }
  const property = fc.asyncProperty(
    fc.array(fc.constantFrom(...TEXTS), { minLength: 1, maxLength: 12 }),
    fc.array(fc.tuple(fc.constantFrom(...DAMAGES), fc.nat(9999)), { maxLength: 1 }),
    fc.array(fc.constantFrom(83, 5000, 70_000), { minLength: 1, maxLength: 3 }),
    fc.constantFrom({}, { color: true, maxLanes: 3 }, { firstParent: true }, { layout: 'git' }, { width: 60 }),
    async (texts, damages, sizes, options) => {
      const lines = clean.map((line, at) => line.replace('\n', `${texts[at % 50] ?? ' Fix it'}\n`));
      let late = lines.splice(1100);
      for (const [damage, at] of damages) late = damage(late, at);
      const bytes = Buffer.from([...lines, ...late].join(''), 'latin1');
      const [ours, readers] = await streamed(batchesInPlace, inChunks(bytes, sizes), options);
      assert.deepEqual(ours, (await streamed(batchesOf, inChunks(bytes, sizes), options))[0]);
      if (readers.has('strict') && ours.output) counts[readers.has('general') ? 'both' : 'strict']++;
    },
  );
  await fc.assert(property, { ...seeded(24), endOnFailure: true });
  t.ok(counts.strict > 5 && counts.both > 1, JSON.stringify(counts));
});

t.test("a history does not change when the caller reuses the log's bytes", async (t) => {
  const bytes = Buffer.from(logLines(busyHistory(20), ' subject').join(''));
  const history = await readHistory(bytes);
  const drawn = () => Buffer.concat([...render(layOut(history))]).toString();
  const before = drawn();
  bytes.fill(0);
  t.ok(history.byteRecords);
  t.match(before, 'subject');
  t.equal(drawn(), before);
});

// Its log is long enough for the filter to try the strict reader. Only the oldest commit has a carriage return.
const SUBJECTS = ['Fix it', '修正 ’', '\x1b[2J', 'deadbeef first'].map((start) => `${start} ${'and more '.repeat(12)}`);
const repository = Repository.of(busyHistory(400), (at) => (at === 0 ? 'a\rb\n' : `${SUBJECTS[at % 4]}\n\nBody\n`));

/** Makes the repository the one in which our own code runs git, until the test `t` ends. */
function enterRepository(t) {
  const before = { ...process.env };
  t.chdir(repository.path);
  Object.assign(process.env, ENV);
  t.teardown(() => {
    for (const name of Object.keys(ENV)) Reflect.deleteProperty(process.env, name);
    Object.assign(process.env, before);
  });
}

const collected = async (batches) => {
  const records = [];
  for await (const batch of batches) records.push(...batch);
  return records;
};

t.test("both readers give the same records for the launcher's own log", async (t) => {
  enterRepository(t);
  const shallow = new Set([repository.id('main~3')]);
  const withoutLines = (records) => essential([...records].map((record) => ({ ...record, line: undefined })));
  for (const [format, args, isStrict] of [
    [DEFAULT_FORMAT, ['-n200'], true],
    [DEFAULT_FORMAT, ['-n200', '--color=always'], true],
    [{ template: '%s', separated: true }, ['-n200'], true],
    [{ template: '' }, [], true],
    [{ template: '%h' }, ['-n0'], true],
    [DEFAULT_FORMAT, [], false],
    [DEFAULT_FORMAT, ['--boundary', 'main~9..main'], false],
    [DEFAULT_FORMAT, ['--left-right', 'main~9...main'], false],
    [{ template: '%s%n%b' }, ['-n9'], false],
    [{ template: '%-N' }, ['-n9'], false],
    [{ template: '%s', details: ['%ad'] }, ['-n9', '--date=format:%Y%n%m'], false],
  ]) {
    const log = await readLogStrictly({ format, args }, shallow, new EdgeList());
    const general = await collected(readLogRecords({ format, args }, shallow));
    const title = JSON.stringify([format.template, ...args]);
    t.equal(log instanceof ByteRecords, isStrict, title);
    assert.deepEqual(
      withoutLines(log instanceof ByteRecords ? log : await collected(log)),
      withoutLines(general),
      title,
    );
  }
});

t.test(
  'both readers give the same records for --oneline, and a log that differs from rev-list is handed over',
  async (t) => {
    enterRepository(t);
    const connection = await openConnection(t.fail);
    const locate = (bytes) => locateCommits(toChunks(bytes), connection.finder, () => {});
    const oneline = (...args) => repository.bytes(['log', '--oneline', '-n200', ...args]);
    for (const [title, bytes, isStrict] of [
      ['plain', oneline('--decorate'), true],
      ['ids alone', oneline('--format=%H'), true],
      ['no last newline', oneline().subarray(0, -1), true],
      ['a carriage return', oneline('-n999'), false],
      ['filtered', oneline('--no-merges'), false],
      ['reversed', oneline('--reverse'), false],
      ['a line of text', Buffer.concat([oneline(), Buffer.from('the end\n')]), false],
      ['a stray byte', Buffer.concat([oneline().subarray(0, -1), Buffer.of(0xe9)]), false],
    ]) {
      const { shape, batches } = await locate(bytes);
      const general = await collected(batches);
      t.ok(isOneline(shape) && general.length > 100, title);
      const blocks = new LineBlocks(toChunks(inChunks(bytes, [1, 997, 60])));
      const linked = await linkOneline(connection, shape, blocks);
      t.equal(linked !== undefined, isStrict, title);
      if (linked) assert.deepEqual(essential(linked.records), essential(general), title);
      else assert.deepEqual(Buffer.concat(await collected(arraysOf(blocks.again()))), bytes, title);
    }
    for (const args of [['--parents'], ['--graph'], ['--format=%p %h']]) {
      t.notOk(isOneline((await locate(oneline(...args))).shape), args[0]);
    }
    connection.finder.close();
  },
);

async function* arraysOf(items) {
  for await (const item of items) yield [item];
}

t.test('the commands draw the same whichever reader they use', async (t) => {
  const cwd = repository.path;
  // Carriage returns at the ends of lines make the strict reader give up, and are then dropped.
  const bothWays = (log) => [log, log.replaceAll('\n', '\r\n')].map((input) => filter([], { input, cwd }));
  for (const args of [[RECOMMENDED], ['--oneline'], ['--oneline', '--all']]) {
    const [strict, general] = bothWays(repository.git('log', '-n300', ...args));
    t.match(strict.stdout, /• .*修正 ’[^]*\^\[\[2J/);
    t.same(strict, general, args.join(' '));
  }
  const [strict, general] = ['%h %s', '%h %s%x0d'].map((format) => launcher(['-p', format, '-n200'], { cwd }));
  t.match(strict.stdout, 'Fix it');
  t.same(strict, general);
});
