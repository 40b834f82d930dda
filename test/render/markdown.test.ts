import assert from 'node:assert/strict';
import fc from 'fast-check';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import t from 'tap';
import { draw } from '../../src/index.js';
import { chain, idOf, logLines, seeded } from '../support/histories.js';
import { drawRecords, picture, sketch } from '../support/picture.js';

const LINK = 'https://example.com/c/%H?a&b';
const PARSERS = [{}, { extensions: [gfm()], htmlExtensions: [gfmHtml()] }].map(
  (options) => (text) => micromark(text, { ...options, allowDangerousHtml: true }),
);
const ENTITIES = { lt: '<', gt: '>', amp: '&', quot: '"', '#39': "'" };
const textOf = (html) => html.replace(/<[^>]*>/g, '').replace(/&(\w+|#39);/g, (_, name) => ENTITIES[name]);
/** Matches the tags that our own Markdown turns into, other than links. */
const OWN_TAG = /^<\/?(?:p|strong|code|table|thead|tbody|tr|t[hd](?: align="right")?)>$|^<code class="language-text">$/;

const HISTORY = ['m (main): r', 't (HEAD -> topic): r', 'r:'];

t.test('the summary comes first, and then the drawing', async (t) => {
  t.equal(
    sketch(...HISTORY, { overview: true, to: 'markdown' }).replaceAll('`', "'"),
    picture`
      **Branches against 'main'**

      | Compared with 'main' | ahead | behind |
      | --- | --: | --: |
      | **'topic'** | 1 | 1 |
      | 'main' | 0 | 0 |

      '''text
      •   m (main)
      │ • t (HEAD -> topic) [1 ahead, 1 behind]
      •→┘ r
      '''
    `,
  );
  const summaryOf = (options) => sketch(...HISTORY, { ...options, to: 'markdown' }).split('\n```')[0];
  t.same(
    [
      {},
      { layout: 'git' },
      { fold: true, copies: [{ id: 'm', kind: 'same', of: 't' }] },
      { grep: 'main' },
      { map: true },
    ].map(summaryOf),
    [
      '**3 commits of `main`, `topic`**\n',
      '**3 commits of `main`, `topic`**\n',
      '**3 first-parent commits of `main`, `topic`: 2 with a copy, 1 without**\n',
      '**1 matching commit of `main`**\n',
      '**3 landmark commits of `main`, `topic`**\n',
    ],
  );
  t.match(summaryOf({ trace: 't' }), /^\*\*Where `t` has got to\*\*\n[^]*`topic`.* contains it [^]*\nNot in `main`\n/);
  t.equal(await draw('', { to: 'markdown' }), '**0 commits**\n');
});

t.test('hostile messages and names stay text, for CommonMark and for GFM', async (t) => {
  const pieces = [
    '`',
    '```',
    '````',
    '~~~',
    '</pre>',
    '</code>',
    '<img src=x>',
    '<!--',
    '@someone',
    '#1',
    '**',
    '[a](b)',
    'www.example.com',
    '|',
    '&amp;',
    '\\',
    '$1',
    '\x1b]8;;x\x1b\\',
    '\x1b[31m',
    '\r',
  ];
  const hostile = (...more) =>
    fc.array(fc.constantFrom(...pieces, ...more), { minLength: 1, maxLength: 5 }).map((parts) => parts.join(''));
  const options = fc.record({
    link: fc.constantFrom(undefined, LINK),
    width: fc.constantFrom(0, 300),
    view: fc.constantFrom({}, { overview: true }, { trace: idOf(0) }),
  });
  await t.resolves(
    fc.assert(
      fc.asyncProperty(
        hostile('\n', '\n\n', '    '),
        hostile(),
        options,
        async (message, name, { view, link, width }) => {
          const records = [2, 1, 0].map((index) => ({
            id: idOf(index),
            parents: index ? [idOf(index - 1)] : [],
            refs: [[`tag: ${name}`, `base${name}`], [`x${name}`], [`y${name}`]][index],
            text: `${idOf(index).slice(0, 7)} ${message}\n${message}`,
          }));
          const chosen = { ...view, width, order: [idOf(0)], all: true };
          for (const parse of PARSERS) {
            const html = parse(drawRecords(records, { ...chosen, link, to: 'markdown' }));
            const [summary, block, ...rest] = html.split(/<\/?pre>/);
            const otherTagsIn = (part) => part.match(/<[^>]*>/g).filter((tag) => !OWN_TAG.test(tag));
            const links = link
              ? [2, 1, 0].flatMap((index) => [`<a href="https://example.com/c/${idOf(index)}?a&amp;b">`, '</a>'])
              : [];
            assert.deepEqual(otherTagsIn(block), links);
            for (const tag of otherTagsIn(summary)) assert.ok(links.includes(tag), tag);
            assert.equal(textOf(block), drawRecords(records, { ...chosen, textColor: false, graphOnly: true }));
            assert.match(
              summary.replace(/<code>.*?<\/code>/g, '').replace(/<[^>]*>/g, '') + rest.join(),
              // CommonMark has no tables, so it leaves their bars and dashes as text.
              /^[\w\s,:()|-]*$/,
            );
          }
        },
      ),
      seeded(75),
    ),
  );
});

t.test('the output fits a GitHub comment, and both the text and a warning say what was left out', async (t) => {
  const manyBranches = [
    ...chain(1),
    ...Array.from({ length: 3000 }, (_, at) => ({ parents: [0], branches: [at ? `topic-${at}` : 'main'] })),
  ];
  for (const [log, options] of [
    [logLines(chain(9000)), {}],
    [logLines(chain(9000)), { link: LINK }],
    [logLines(chain(3), '`'.repeat(15_000)), {}],
    [logLines(manyBranches), { overview: true }],
  ]) {
    const warnings = [];
    const text = await draw(log, { ...options, to: 'markdown', onWarning: (warning) => warnings.push(warning) });
    t.ok(text.length < 65_536 && text.length > 40_000, `${text.length} characters`);
    const [, remark, count] = /<\/pre>\n<p>This has (left out .*the last ([\d,]+) lines? .*)\.<\/p>\n$/.exec(
      PARSERS[1](text),
    );
    t.match(warnings, { length: 1, 0: remark });
    if (!options.overview) t.equal(text.match(/•/g).length + Number(count.replace(',', '')), log.length);
  }
});
