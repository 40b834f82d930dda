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

/**
 * Draws a log or an array of records to a file, and opens the file in the browser. The returned `problems` array
 * collects console messages, script errors, dialogs, and requests for any URL other than the file itself.
 */
export async function open(source, options, { hash = '', ...settings } = {}) {
  const path = join(tempFolder(), `graph.${options.to}`);
  writeFileSync(path, source[0]?.id ? drawRecords(source, options) : await draw(source, options));
  const page = await browser.newPage({ offline: true, ...settings });
  const url = pathToFileURL(path).href;
  const problems = [];
  page.on('request', (request) => request.url().split('#')[0] === url || problems.push(request.url()));
  page.on('console', (message) => problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('dialog', (dialog) => problems.push(dialog.message()) && dialog.dismiss());
  await page.goto(url + hash);
  return { page, problems, url };
}

export const styles = (page, selector, property) =>
  page.$$eval(selector, (elements, name) => elements.map((element) => getComputedStyle(element)[name]), property);

/** Waits for the page to redraw, then tells whether a row is on screen and not covered by another element. */
export function isRowVisible(page, row) {
  return page.evaluate(async (id) => {
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const box = document.getElementById(id)?.getBoundingClientRect();
    return box !== undefined && document.elementFromPoint(box.right - 5, box.top + 11)?.closest('.row')?.id === id;
  }, `row-${row}`);
}
