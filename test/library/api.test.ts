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

t.test('createDrawStream gives the same output as draw', async (t) => {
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

t.test('an invalid option is an error that names the option', async (t) => {
  await t.rejects(draw('', { charset: 'runes' }), { name: 'UsageError', message: /charset cannot be 'runes'/ });
  await t.rejects(draw('', { limit: -1 }), { name: 'UsageError', message: /limit is -1/ });
  for (const options of [{ targets: [1] }, { order: 5 }, { trace: 1 }, { grep: {} }, { palette: 16 }, { texts: {} }]) {
    await t.rejects(draw('aaaa \ta\n', options), { name: 'UsageError', message: `${Object.keys(options)} is ` });
  }
  await t.rejects(draw('', { highlight: 'main' }), { name: 'UsageError', message: /highlight is a string/ });
  t.throws(() => createDrawStream({ maxLanes: 1.5 }), /maxLanes is 1.5/);
  await t.rejects(draw('', { color: true, colorLevel: 7 }), {
    name: 'UsageError',
    message: /colorLevel cannot be '7'/,
  });
  t.throws(() => library.gitLineGraph({ color: true, colorLevel: 7 }), UsageError);
  t.throws(() => createDrawStream({ maxSpan: 'far' }), /maxSpan is far/);
});

t.test('the encoding option applies to bytes, and not to strings', async (t) => {
  const [log, options] = ['aaaa \tcafé\n', { encoding: 'latin1' }];
  const streamed = (chunk) => text(createDrawStream(options).end(chunk));
  t.same(
    [await draw(log, options), await streamed(log), await streamed(Buffer.from(log, 'latin1'))],
    Array(3).fill('• café\n'),
  );
});

t.test("a layout is drawn with each format's own defaults", async (t) => {
  const log = 'cccc bbbb (topic)\tc\nbbbb aaaa (main)\tb\naaaa \ta\n';
  const options = { targets: ['main..topic'], boundary: true };
  const layout = library.layOut(await library.readHistory(log), options);
  for (const to of ['text', 'json']) {
    t.equal(Buffer.concat([...library.render(layout, { to })]).toString(), await draw(log, { ...options, to }));
  }
});

const MERGED = 'dddd bbbb cccc (HEAD -> main)\tmerge x\ncccc aaaa (topic)\tupper X\nbbbb aaaa\tlower x\naaaa \troot\n';

t.test('an option that is null is not set, and a view that is falsy is off', async (t) => {
  const usual = await draw(MERGED);
  t.match(usual, /├←• upper X/);
  const typed = ['targets', 'order', 'highlight', 'remoteNames', 'trace', 'grep', 'onWarning', 'texts', 'encoding'];
  const views = ['map', 'overview', 'fold'];
  const given = [
    ...[...typed, ...views, 'limit', 'layout', 'to', 'link', 'window'].map((name) => ({ [name]: null })),
    ...typed.map((name) => ({ [name]: false })),
    ...views.flatMap((name) => [{ [name]: 0 }, { [name]: '' }]),
    { remoteNames: new Set(['fork']) },
  ];
  for (const options of given) t.equal(await draw(MERGED, options), usual, JSON.stringify(options));

  const nulls = Object.fromEntries([...typed, ...views, 'to'].map((name) => [name, null]));
  const layout = library.layOut(await library.readHistory(MERGED, nulls), nulls);
  t.equal(Buffer.concat([...library.render(layout, nulls)]).toString(), usual);
  t.equal(await text(createDrawStream(nulls).end(MERGED)), usual);
  const feed = library.createFeed(nulls);
  t.equal(feed.add({ id: 'only', parents: [] }) + feed.end(), '• only\n');
});

t.test('grep takes a RegExp, with its flags', async (t) => {
  const matches = async (grep) => (await draw(MERGED, { grep })).match(/merge|upper|lower|root/g).sort();
  t.same(await matches(/x/), ['lower', 'merge']);
  t.same(await matches(/x/gi), ['lower', 'merge', 'upper']);
  t.same(await matches([/X/, 'root']), ['root', 'upper']);
});

t.test('a record with a field of the wrong type is an error that names the field', async (t) => {
  const wrong = { id: null, parents: 'a', text: null, refs: 'main', doubtfulRefs: [null], details: 'x', fields: {} };
  for (const [name, value] of Object.entries({ ...wrong, mark: true })) {
    const record = { id: 'b', parents: [], [name]: value };
    const error = { name: 'InputError', message: new RegExp(`^the field ${name} of `) };
    t.throws(() => library.buildHistory([record]), error);
    t.throws(() => library.createFeed().add(record), error);
  }
  t.throws(() => library.buildHistory([null]), InputError);
  t.throws(() => library.buildHistory(), UsageError);
  const loose = [
    { id: 2, parents: [1], refs: ['main'], text: 20 },
    { id: 1, parents: [], refs: null, details: false },
  ];
  t.equal(drawRecords(loose, { width: 40 }), '• 20\n• 1\n');
});
