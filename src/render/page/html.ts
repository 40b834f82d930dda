import type * as Crypto from 'node:crypto';
import { load } from '../../base/load.js';
import { withCommas } from '../../base/wording.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import type { RenderOptions } from '../options.js';
import { escapeMarkup } from '../picture/markup.js';
import { describerForPeople } from '../rows/first-line.js';
import { titleOf } from '../rows/summary.js';
import { PageData, type Row } from './data.js';
import { Encoder } from './encode.js';
import { Metrics } from './metrics.js';
import { Sheet } from './sheet.js';
import { STYLE } from './style.js';

/** So many rows are markup too, since some CI servers block scripts. */
const STATIC_ROWS = 1000;
/** Those are set for a screen that is wide enough for each to have one line. */
const STATIC_WIDTH = 100_000;
/** The data comes in blocks, since one string could not hold the largest. */
const BLOCK_ROWS = 5000;

/** Where scripts run, this spares the browser the layout of those rows. */
const FIRST_SCRIPT = "document.documentElement.className='loading'";

const TOOLS = `<form role="search" hidden>
<input type="search" aria-label="Search ids, refs, authors and text" placeholder="Search: /" autocomplete="off" spellcheck="false">
<button type="button" id="previous" aria-label="Previous match">↑</button>
<button id="next" aria-label="Next match">↓</button>
<select aria-label="Go to a ref"><option>Refs: r</option></select>
</form>`;

/** JSON in which nothing can close its element, or act on a terminal. */
function dataBlock(name: string, value: object): string {
  const json = JSON.stringify(value).replace(
    /[<\x7f-\x9f]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `<script type="application/json" class="${name}">${json}</script>\n`;
}

function hashOf(script: string): string {
  return `'sha256-${(load('node:crypto') as typeof Crypto).createHash('sha256').update(script).digest('base64')}'`;
}

function take(rows: Iterator<Row>, count: number): Row[] {
  const taken: Row[] = [];
  for (let next = rows.next(); !next.done; next = rows.next()) if (taken.push(next.value) === count) break;
  return taken;
}

/** The layout as one page that loads nothing. */
export function* html(plan: StraightPlan, options: RenderOptions): Generator<string> {
  // The build bundles `script/main.ts`.
  const script = load('#page-script') as string;
  const describer = describerForPeople(plan, options);
  const title = escapeMarkup(
    titleOf(plan, describer)
      .map((part) => (typeof part === 'string' ? part : part.name))
      .join(''),
  );
  const encoder = new Encoder(plan, describer, options);
  const rows = encoder.rows();
  const first = new PageData(encoder.shared, take(rows, STATIC_ROWS));
  const status =
    plan.rows.count > STATIC_ROWS
      ? `These are the first ${withCommas(STATIC_ROWS)} rows. The rest need scripts: download the page, and open that.`
      : '';

  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src ${hashOf(FIRST_SCRIPT)} ${hashOf(script)}">
<meta name="viewport" content="width=device-width,initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${STYLE}</style>
<script>${FIRST_SCRIPT}</script>
</head>
<body>
<header><h1>${title}</h1><span id="status" role="status">${status}</span>${TOOLS}</header>
<aside aria-label="The selected commit" hidden></aside>
<main><div id="sheet">`;
  yield new Sheet(first, new Metrics(first, STATIC_WIDTH), 0, first.rows.length).markup({});
  yield '</div></main>\n';
  for (let block = first.rows; block.length > 0; block = take(rows, BLOCK_ROWS)) yield dataBlock('rows', block);
  yield dataBlock('shared', encoder.shared);
  yield `<script>${script}</script>\n</body>\n</html>\n`;
}
