import t from 'tap';
import { idOf } from '../support/histories.js';
import { open } from './open.js';

const records = Array.from({ length: 30 }, (_, row) => ({
  id: idOf(row),
  parents: [idOf(row + 1)],
  fields: { subject: row % 10 === 5 ? 'Needle' : 'Hay' },
}));
const { page, problems } = await open(records, { to: 'html' });
const query = () => page.getByRole('searchbox').inputValue();

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
  return Number((await page.locator('.chosen').getAttribute('id')).slice(4));
}

t.test('after a search and Enter, keys move the selection instead of being typed', async (t) => {
  await press('g', '/');
  await page.keyboard.type('needle');
  t.same([await press('Enter'), await press('j'), await press('k', 'k'), await query()], [15, 16, 14, 'needle']);
  t.same([await press('Enter'), await press('n'), await press('Shift+Enter')], [15, 25, 15]);
  t.same([await press('/', 'h', 'Shift+Enter', 'j'), await query(), problems], [15, 'h', []]);
});

t.test('a search with no match can still be corrected after Enter', async (t) => {
  await page.keyboard.press('/');
  await page.keyboard.type('needlex');
  await press('Enter', 'Backspace');
  t.equal(await query(), 'needle');
});
