import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import t from 'tap';
import { draw } from '../../src/index.js';
import { launchBrowser } from '../support/browser.js';
import { drawRecords } from '../support/picture.js';
import { tempFolder } from '../support/repository.js';

const browser = await launchBrowser();
t.teardown(() => browser.close());

/** Opens the drawing of a log or of records from a file. `trouble` gathers errors, dialogs, and requests for anything else. */
export async function open(source, options, { hash = '', ...settings } = {}) {
  const path = join(tempFolder(), `graph.${options.to}`);
  writeFileSync(path, source[0]?.id ? drawRecords(source, options) : await draw(source, options));
  const page = await browser.newPage({ offline: true, ...settings });
  const url = pathToFileURL(path).href;
  const trouble = [];
  page.on('request', (request) => request.url().split('#')[0] === url || trouble.push(request.url()));
  page.on('console', (message) => trouble.push(message.text()));
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('dialog', (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
  await page.goto(url + hash);
  return { page, trouble, url };
}

export const styles = (page, selector, property) =>
  page.$$eval(selector, (elements, name) => elements.map((element) => getComputedStyle(element)[name]), property);

/** Whether a row is drawn, and nothing covers it, once the page has had a frame to draw it in. */
export function isInSight(page, row) {
  return page.evaluate(async (id) => {
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const box = document.getElementById(id)?.getBoundingClientRect();
    return box !== undefined && document.elementFromPoint(box.right - 5, box.top + 11)?.closest('.row')?.id === id;
  }, `row-${row}`);
}
