// Measures how fast the HTML output loads and responds in Chromium.
import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../../build/test/support/browser.js';

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Returns the seconds from the start of an action until the browser has drawn the next frame. */
async function timed(page, action) {
  const start = performance.now();
  await action();
  await page.evaluate('new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))');
  return (performance.now() - start) / 1000;
}

async function measureOnce(browser, path) {
  const page = await browser.newPage({ offline: true });
  const press = (key) => timed(page, () => page.keyboard.press(key));
  const load = await timed(page, () => page.goto(pathToFileURL(path).href, { timeout: 0 }));
  const elements = await page.locator('*').count();
  const click = await timed(page, () => page.mouse.click(600, 200));
  const key = await press('j');
  await page.keyboard.press('/');
  const typed = Math.max(await press('e'), await press('t'), await press('h'));
  const next = await press('Enter');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  await timed(page, () => page.evaluate('scrollTo(0, document.documentElement.scrollHeight)'));
  const lastRow = Number((await page.locator('.row').last().getAttribute('id')).slice('row-'.length));
  await page.close();
  return { load, click, key, typed, next, elements, lastRow };
}

export async function measurePage(title, path, runs) {
  const browser = await launchBrowser();
  const results = [];
  for (let run = 0; run < runs; run++) results.push(await measureOnce(browser, path));
  await browser.close();
  const of = (name) => median(results.map((result) => result[name]));
  const times = ['load', 'key', 'click', 'typed', 'next'].map((name) => `${name} ${of(name).toFixed(3)} s`);
  const size = `${(statSync(path).size / 1e6).toFixed(1)} MB`;
  console.log(
    `${title}: ${size}, ${times.join(', ')}, ${of('elements')} elements, scrolls to row ${of('lastRow') + 1}`,
  );
}
