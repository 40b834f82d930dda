import t from 'tap';
import { idOf } from '../support/histories.js';
import { isRowVisible, open } from './open.js';

const SIZE = 5000;
const NOW = Date.now() / 1000;

/** Row N has the id `idOf(N)`, and its commit is N hours old. Every fourth commit is a merge. */
const records = Array.from({ length: SIZE }, (_, row) => ({
  id: idOf(row),
  parents: [row + 1, row + 7]
    .slice(0, row % 4 ? 1 : 2)
    .filter((parent) => parent < SIZE)
    .map(idOf),
  refs: { 0: ['HEAD -> main'], 3000: ['tag: v1.0'] }[row],
  fields: {
    subject: `Change ${row}${row % 2000 === 1500 ? ' (Needle)' : ''}`,
    author: row === 4321 ? 'Rare' : 'Test',
    time: NOW - 3600 * row - 60,
  },
}));
const LONG = { to: 'html', copies: [{ id: idOf(10), kind: 'same', of: idOf(4000) }] };
const { page, problems, url } = await open(records, LONG);
const selectedRow = async (where = page) => Number((await where.locator('.chosen').getAttribute('id')).slice(4));
const status = () => page.getByRole('status').textContent();

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
  return selectedRow();
}

t.test('the title describes the history, and only the rows near the window are drawn', async (t) => {
  t.equal(await page.locator('h1').textContent(), '5,000 commits of main: 2 with a copy, 4,998 without');
  t.ok((await page.locator('*').count()) < 1500);
  await page.mouse.wheel(0, 1e7);
  await page.locator('#row-4990').click();
  t.equal(await status(), '10 lit. Esc clears.');
});

t.test('the keyboard alone moves, searches, and goes to a ref', async (t) => {
  t.same(
    [await press('g'), await press('j', 'j'), await press('k'), await press('p'), await press('G')],
    [0, 2, 1, 2, SIZE - 1],
  );
  t.ok(await isRowVisible(page, SIZE - 1));
  await press('g', '/');
  await page.keyboard.type('(needle');
  t.same([await selectedRow(), await status()], [1500, '1 of 2 matching.']);
  t.same(
    [
      await press('Enter'),
      await press('Enter'),
      await press('Shift+Enter'),
      await press('Escape', 'n'),
      await press('N'),
    ],
    [3500, 1500, 3500, 1500, 3500],
  );
  for (const [query, row] of [
    ['rare', 4321],
    ['V1.0', 3000],
    [idOf(77).slice(0, 12), 77],
  ]) {
    await page.getByRole('searchbox').fill(query);
    t.same([await selectedRow(), await isRowVisible(page, row)], [row, true], query);
  }
  await page.getByRole('searchbox').fill('nothing has this');
  t.equal(await status(), 'No match.');
  await page.keyboard.press('Escape');
  t.equal(await press('g', 'r', 'End'), 3000);
  await page.keyboard.press('Escape');
});

t.test('a selected commit shows its details, has its own URL, and links to related commits', async (t) => {
  await page.goto(`${url}#row-8`);
  t.match(
    await page.locator('aside').innerText(),
    new RegExp(
      `${idOf(8)}\\s+Change 8\\s+By: Test, .*\\d:\\d\\d[^]*Parents: \\w+, \\w+\\s+Children: ${idOf(7).slice(0, 10)}$`,
    ),
  );
  await press('j', 'j');
  t.equal(page.url(), `${url}#${idOf(10)}`);
  await page.locator('aside p', { hasText: 'Copies' }).getByRole('link').press('Enter');
  t.same([await isRowVisible(page, 4000), await selectedRow()], [true, 4000]);
  await page.goBack();
  t.same([await isRowVisible(page, 10), await selectedRow()], [true, 10]);
  for (const hash of [`#${idOf(4500)}`, `#${idOf(4500).slice(0, 9)}`, '#row-4500']) {
    await page.goto('about:blank');
    await page.goto(url + hash);
    t.same([await isRowVisible(page, 4500), await selectedRow()], [true, 4500], hash);
  }
  await page.goto(`${url}#%zz`);
  t.same([await isRowVisible(page, 0), await status(), problems], [false, 'No one commit here has this address.', []]);
});

t.test('ages are counted from the time at which the page is opened', async (t) => {
  const { page: later } = await open(records.slice(0, 3), { to: 'html' });
  t.equal(await later.locator('time').last().textContent(), '2h');
  await later.clock.setFixedTime(1000 * (NOW + 3 * 24 * 3600));
  await later.reload();
  t.equal(await later.locator('time').last().textContent(), '3d');
});

t.test('with scripts blocked, the first thousand rows are shown, with a notice that there are more', async (t) => {
  const { page: noScripts } = await open(records, LONG, { javaScriptEnabled: false });
  t.same(
    [
      await noScripts.locator('.row').count(),
      await noScripts.locator('circle').count(),
      await noScripts.locator('form').isVisible(),
    ],
    [1000, 1000, false],
  );
  t.match(await noScripts.locator('#row-999').innerText(), /Change 999\s+Test\s+\d{4}-\d\d-\d\d/);
  t.equal((await noScripts.locator('#row-999 .text').boundingBox()).height, 22);
  t.match(await noScripts.getByRole('status').textContent(), 'the first 1,000 rows');
});

t.test("past the browsers' limit on height, every row can still be reached", async (t) => {
  const tall = Array.from({ length: 400 }, (_, row) => ({
    id: idOf(row),
    parents: [idOf(row + 1)],
    text: `row${'\n'.repeat(4000)}end`,
  }));
  const { page: huge } = await open(tall, { to: 'html' });
  t.ok((await huge.evaluate(() => document.documentElement.scrollHeight)) < 17_000_000);
  await huge.evaluate(() => scrollTo(0, document.documentElement.scrollHeight));
  t.ok(await isRowVisible(huge, 400));
  await huge.goto(`${huge.url()}#row-250`);
  t.ok(await isRowVisible(huge, 250));
});

t.test('on a phone, nothing is wider than the screen, and no name or note is hidden', async (t) => {
  const tip = (row, name) => ({
    id: idOf(row),
    parents: [idOf(99)],
    refs: [name],
    fields: { subject: 'A subject of a usual length for a change', time: NOW },
  });
  const tips = Array.from({ length: 20 }, (_, row) =>
    tip(row, row ? `feature/${'long-'.repeat(row % 12)}${row}` : 'main'),
  );
  const { page: phone } = await open(
    [...tips, { id: idOf(99), parents: [] }],
    { to: 'html', overview: true },
    { viewport: { width: 390, height: 800 } },
  );
  const hidden = await phone.$$eval('.stack > div, .text', (parts) =>
    parts
      .filter((part) => part.scrollHeight > part.clientHeight + 2 || part.scrollWidth > part.clientWidth + 1)
      .map((part) => part.textContent),
  );
  t.same(
    [hidden, await phone.locator('.label').count(), await phone.evaluate(() => document.documentElement.scrollWidth)],
    [[], 20, 390],
  );
});

t.test('hostile text stays text in the search, the ref list and the details panel', async (t) => {
  const text = '</script><img src=x onerror=alert(1)><!--<script>';
  const hostile = [
    { id: `"><img src=x>`, parents: [text], refs: ['<img>'], fields: { subject: text, author: text, time: 1e20 } },
  ];
  const { page: risky, problems: riskyProblems } = await open(hostile, {
    to: 'html',
    link: 'https://example.com/"><img>%H',
  });
  await risky.getByRole('searchbox').fill('<img src');
  t.match(await risky.locator('aside').innerText(), `${text}\n`);
  await risky.locator('aside p', { hasText: 'Parents' }).getByRole('link').click();
  t.same(
    [await isRowVisible(risky, 1), await selectedRow(risky), await risky.locator('img').count(), riskyProblems],
    [true, 1, 0, []],
  );
});
