import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import t from 'tap';
import { draw, InputError } from '../../src/index.js';
import { inChunks, seeded } from '../support/histories.js';
import { awkwardRepository } from '../support/reading.js';
import { RECOMMENDED } from '../support/repository.js';

const { repository } = awkwardRepository();
const log = (...args) => repository.bytes(['log', '--branches', ...args]);
const colored = log('--color=always', '--format=%C(auto)%H %P%d%x09%h %B');
const PLAIN_LOGS = [
  log(RECOMMENDED),
  log('-z', '--format=%H%x00%P%x00%B'),
  log('--parents', '--decorate', '--stat'),
  log('--format=raw'),
  log('--oneline', '--parents', '--decorate'),
  log('--format=%H|%P|%s'),
  log('--format=%H %P%d %B'),
  colored,
];
const LOGS = [
  ...PLAIN_LOGS,
  Buffer.from(colored.toString().replaceAll('\n', '\r\n')),
  Buffer.from(colored.toString().replaceAll('\n', '\r')),
  Buffer.from(`\ufeff${colored}`, 'utf16le'),
  Buffer.from(colored.toString(), 'latin1'),
  gzipSync(colored),
];

async function outcome(source) {
  const warnings = [];
  return [await draw(source, { onWarning: (warning) => warnings.push(warning) }), warnings];
}

t.test('it does not matter where the chunks break', async (t) => {
  const sizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1, maxLength: 8 });
  await t.resolves(
    fc.assert(
      fc.asyncProperty(fc.constantFrom(...LOGS), sizes, async (whole, lengths) => {
        assert.deepEqual(await outcome(inChunks(whole, lengths)), await outcome(whole));
      }),
      seeded(60),
    ),
  );
  for (const whole of [...LOGS, colored.toString()]) t.same(await outcome(inChunks(whole, [1])), await outcome(whole));
});

t.test('a damaged log gives a drawing or a clear error', async (t) => {
  const junk = fc.constantFrom(
    '',
    '\n',
    '\0',
    '\r',
    ' ',
    '\t',
    '|',
    '(',
    ')',
    ', ',
    '\x1b[',
    '\x1b[31m',
    'commit ',
    'abcd',
    '-',
    '\xff',
    '\x1b]0;x\x07',
  );
  const edit = fc.record({
    at: fc.nat(),
    remove: fc.oneof(fc.nat(3), fc.nat(300)),
    insert: junk,
    copy: fc.option(fc.nat()),
  });
  await t.resolves(
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...LOGS),
        fc.array(edit, { minLength: 1 }),
        fc.constantFrom({}, { layout: 'git' }, { map: true, maxLanes: 2 }),
        async (whole, edits, options) => {
          let bytes = whole;
          for (const { at, remove, insert, copy } of edits) {
            const place = at % (bytes.length + 1);
            const added =
              copy === null
                ? Buffer.from(insert, 'latin1')
                : whole.subarray(copy % whole.length).subarray(0, copy % 120);
            bytes = Buffer.concat([
              bytes.subarray(0, place),
              Buffer.from(insert, 'latin1'),
              added,
              bytes.subarray(place + remove),
            ]);
          }
          try {
            const drawing = await draw(bytes, options);
            assert.doesNotMatch(
              drawing.replace(/\x1b\[[0-9;:]*m/g, ''),
              /[\x00-\x08\x0b-\x1f\x7f-\x9f]/,
              'no control gets through',
            );
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
            assert.match(error.message, /; \w/, 'an error names the fix');
          }
        },
      ),
      seeded(600),
    ),
  );
});

t.test('a line over 64 MiB is rejected', async (t) => {
  const mebibyte = Buffer.alloc(1024 * 1024, 'x');
  await t.rejects(
    draw(['bbbb aaaa\tb\naaaa \t', ...Array(64).fill(mebibyte), '\n']),
    /line 2 is longer than 64 MiB; shorten/,
  );
});
