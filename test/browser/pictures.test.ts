import { readFileSync } from 'node:fs';
import t from 'tap';
import { ROOT } from '../support/command.js';
import { chain, logLines } from '../support/histories.js';
import { isRowVisible, open, styles } from './open.js';

const GIT_FLOW = readFileSync(`${ROOT}samples/git-flow.log`);

async function brightRows(page) {
  const [texts, values] = [await page.locator('.row').allTextContents(), await styles(page, '.row', 'opacity')];
  return texts.filter((_, index) => values[index] === '1').map((text) => text.slice(8));
}

t.test("a click highlights a commit's ancestry, and nothing else", async (t) => {
  for (const options of [{}, { maxLanes: 2 }]) {
    const { page, problems } = await open(GIT_FLOW, { to: 'html', ...options });
    await page.getByText('Merge login').click();
    const bare = (await brightRows(page)).map((text) => text.replace(/ [↑↓].*/, ''));
    t.same(bare, ['Merge login', 'Check passwords', 'Add the login form', 'Set up the build', 'Start the project']);
    t.equal((await styles(page, 'circle', 'fillOpacity')).filter((value) => value === '1').length, 5);
    await page.keyboard.press('j');
    t.equal((await brightRows(page)).length, 4);
    await page.keyboard.press('Escape');
    t.equal((await brightRows(page)).length, 16);
    t.same(problems, []);
  }
});

t.test('a bullet can be clicked too, and stands level with its text', async (t) => {
  const { page } = await open('cccc bbbb\t修正 🎉\nbody\nbbbb aaaa\tb\naaaa \ta\n', { to: 'html' });
  const [bullet, row] = [
    await page.locator('circle').nth(1).boundingBox(),
    await page.locator('.row').nth(1).boundingBox(),
  ];
  t.equal(Math.round(bullet.y + bullet.height / 2), Math.round(row.y + row.height / 2));
  await page.mouse.click(bullet.x + bullet.width / 2, bullet.y + bullet.height / 2);
  t.same(await styles(page, '.row', 'opacity'), ['0.35', '1', '1']);
});

t.test('text can be found and selected', async (t) => {
  const { page } = await open(GIT_FLOW, { to: 'html' });
  t.equal(await page.evaluate(() => window.find('session timeout') && getSelection().toString()), 'session timeout');
  const box = await page.locator('.row', { hasText: 'Merge login' }).boundingBox();
  await page.mouse.move(box.x + 110, box.y + 10);
  await page.mouse.down();
  await page.mouse.move(box.x + 600, box.y + 10);
  await page.mouse.up();
  t.match(await page.evaluate(() => getSelection().toString()), 'Merge login');
  t.equal((await brightRows(page)).length, 16, 'dragging over text does not select the row');
});

t.test('the page and the SVG follow the light or dark colour scheme', async (t) => {
  for (const [scheme, background] of [
    ['light', 'rgb(255, 255, 255)'],
    ['dark', 'rgb(13, 17, 23)'],
  ]) {
    t.same(
      await styles((await open(GIT_FLOW, { to: 'html' }, { colorScheme: scheme })).page, 'body', 'backgroundColor'),
      [background],
    );
    t.same(await styles((await open(GIT_FLOW, { to: 'svg' }, { colorScheme: scheme })).page, '.paper', 'fill'), [
      background,
    ]);
  }
});

t.test('hostile text stays text', async (t) => {
  const text = '</script></style></svg><script>alert(1)</script><img src=x onerror=alert(2)> ]]> &amp; "\'';
  const ref = '<b>&"\'';
  for (const [to, selector] of [
    ['html', '.row'],
    ['svg', 'svg > g:last-of-type'],
  ]) {
    const { page, problems } = await open(`aaaa  (${ref})\t${text}\x07\n`, { to });
    t.equal((await page.locator(selector).textContent()).replace(`${ref} `, ref), `${ref}${text}^G`);
    t.same([problems, await page.locator('img, parsererror, main b').count()], [[], 0]);
  }
});

t.test("all of an SVG's text lies inside it", async (t) => {
  const { page } = await open(`bbbb aaaa (main, 修正)\ttab\there ${'wide 修正 '.repeat(12)}\naaaa \ta\n`, {
    to: 'svg',
  });
  const picture = await page.locator('svg').boundingBox();
  const boxes = await Promise.all((await page.locator('text').all()).map((text) => text.boundingBox()));
  t.ok(boxes.every(({ x, width }) => x + width <= picture.width));
  t.ok(
    boxes.slice(1, 3).every(({ x }, index) => x >= boxes[index].x + boxes[index].width),
    'nothing overlaps',
  );
});

t.test('a click on a labelled edge jumps to its other end, and back', async (t) => {
  const history = chain(300);
  history.at(-1).parents.push(0);
  const { page, problems } = await open(logLines(history), { to: 'html', maxSpan: 30 });
  await page.locator('svg a rect').first().click();
  t.same([await isRowVisible(page, 0), await isRowVisible(page, 299)], [false, true]);
  await page.locator('.row a').last().click();
  t.same([await isRowVisible(page, 0), await isRowVisible(page, 299), problems], [true, false, []]);
});

t.test('below counts of hidden commits, bullets still stand level with their text', async (t) => {
  for (const flipVertically of [false, true]) {
    const { page } = await open(GIT_FLOW, { to: 'html', overview: true, flipVertically });
    const middles = async (selector) =>
      (await Promise.all((await page.locator(selector).all()).map((one) => one.boundingBox()))).map(({ y, height }) =>
        Math.round(y + height / 2),
      );
    t.same(await middles('circle'), await middles('.row'));
  }
});
