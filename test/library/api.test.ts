import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import t from 'tap';
import * as library from '../../src/index.js';
import { logLines } from '../support/histories.js';
import { drawRecords } from '../support/picture.js';

const { createDrawStream, draw, InputError, UsageError } = library;
const chain = logLines(
  Array.from({ length: 40_000 }, (_, index) => ({ parents: index ? [index - 1] : [], branches: [] })),
  ' and some words',
);

t.test('the exports are the documented ones', async (t) => {
  t.same(Object.keys(library).sort(), [
    ...['InputError', 'RevisionWalk', 'UsageError', 'buildHistory', 'createDrawStream', 'createFeed', 'draw'],
    ...['gitLineGraph', 'layOut', 'readHistory', 'readRecords', 'render', 'straightLineGraph'],
  ]);
});

t.test('commits need not come from git', async (t) => {
  const versions = [
    { id: '10', parents: ['1'] },
    { id: '1', parents: [] },
    { id: 'v2 beta', parents: ['1'], refs: ['next'] },
  ];
  t.equal(drawRecords(versions, { targets: ['next', '10'] }), '•   v2 beta\n│ • 10\n•→┘ 1\n');
});

t.test('rows say what a highlight dims', async (t) => {
  const history = await library.readHistory('bbbb aaaa\tb\naaaa \ta\n');
  t.same(
    [...library.layOut(history, { highlight: ['aaaa'] }).rows()].map(({ dimmed }) => dimmed),
    [true, false],
  );
});

t.test('the stream gives what the one call gives', async (t) => {
  const out = new PassThrough();
  const [streamed] = await Promise.all([
    text(out),
    pipeline(Readable.from(chain), createDrawStream({ color: true }), out),
  ]);
  t.equal(streamed, await draw(chain, { color: true }));
});

t.test('the stream draws no further than it is read', async (t) => {
  const stream = createDrawStream();
  stream.end(chain.join(''));
  await new Promise((resolve) => stream.once('readable', resolve));
  for (let turn = 0; turn < 50; turn++) await setImmediate();
  const held = stream.readableLength;
  t.ok(held < Buffer.byteLength(await text(stream)) / 4, `${held} bytes were held`);
});

t.test('errors come out of the stream, early or late', async (t) => {
  const run = (lines, options) => pipeline(Readable.from(lines), createDrawStream(options), new PassThrough().resume());
  await t.rejects(run(Array(30_000).fill('no log\n')), InputError);
  await t.rejects(run(['aaaa aaaa\tx\n']), InputError);
  await t.rejects(run(['aaaa \tx\n'], { targets: ['main'] }), UsageError);
});

t.test('wrong options are refused by name', async (t) => {
  await t.rejects(draw('', { charset: 'runes' }), { name: 'UsageError', message: /charset cannot be 'runes'/ });
  await t.rejects(draw('', { limit: -1 }), { name: 'UsageError', message: /limit is -1/ });
  await t.rejects(draw('', { highlight: 'main' }), { name: 'UsageError', message: /highlight is a string/ });
  t.throws(() => createDrawStream({ maxLanes: 1.5 }), /maxLanes is 1.5/);
});
