// Writes the HTML page. The page is a single file with three parts:
//
//     1. The summary and the first rows as static HTML, which can be read even where scripts are blocked.
//     2. Every row as JSON, in the format that `data.ts` describes.
//     3. The script from `script/`, which replaces the static rows and draws only the rows near the window.
//
// The static rows and the script's rows are both rendered by `row-range.ts`.

import type * as Crypto from 'node:crypto';
import { load } from '../../base/load.js';
import { withCommas } from '../../base/wording.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import type { RenderOptions } from '../options.js';
import { escapeMarkup, spanMarkup } from '../picture/markup.js';
import { describerForPeople } from '../rows/first-line.js';
import { PageData, type Row } from './data.js';
import { Encoder } from './encode.js';
import { RowMetrics } from './metrics.js';
import { RowRange } from './row-range.js';
import { STYLE } from './style.js';
import type { Summary } from '../../select/view/wording/summary.js';
import { isSummaryAlone } from '../formats.js';
import { runOf } from '../summary/runs.js';
import { summarySpans } from '../summary/spans.js';
import { titleOf } from '../summary/title.js';

/** Number of rows also written as static HTML, for CI servers that block scripts. */
const STATIC_ROWS = 1000;
/** The page width in pixels that is assumed for the rows written as static HTML. It is huge so that none wraps. */
const STATIC_WIDTH = 100_000;
/**
 * The most rows to put in one `<script>` element of JSON. The rows are split into such blocks because a very large
 * history would not fit in a single JavaScript string.
 */
const BLOCK_ROWS = 5000;

/**
 * A script for the page's `<head>` that sets the `loading` class, which hides the rows written as static HTML. A
 * browser that runs scripts then spends no time laying out rows that the main script is about to replace.
 */
const LOADING_SCRIPT = "document.documentElement.className='loading'";

const TOOLBAR = `<form role="search" hidden>
<input type="search" aria-label="Search ids, refs, authors and text" placeholder="Search: /" autocomplete="off" spellcheck="false">
<button type="button" id="previous" aria-label="Previous match">↑</button>
<button id="next" aria-label="Next match">↓</button>
<select aria-label="Go to a ref"><option>Refs: r</option></select>
</form>`;

/**
 * Embeds a value as JSON in a `<script>` element. `<` is escaped so that commit text cannot close the element. DEL and
 * the C1 control characters are escaped so that they have no effect if the page is printed to a terminal.
 */
function dataBlock(className: string, value: object): string {
  const json = JSON.stringify(value).replace(
    /[<\x7f-\x9f]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `<script type="application/json" class="${className}">${json}</script>\n`;
}

/** Returns the hash by which the page's Content-Security-Policy allows an inline script to run. */
function cspHash(script: string): string {
  return `'sha256-${(load('node:crypto') as typeof Crypto).createHash('sha256').update(script).digest('base64')}'`;
}

function take(rows: Iterator<Row>, count: number): Row[] {
  const taken: Row[] = [];
  for (let next = rows.next(); !next.done; next = rows.next()) if (taken.push(next.value) === count) break;
  return taken;
}

/** Renders the plan as a self-contained HTML page, which makes no network requests. */
export function* html(plan: StraightPlan, summary: Summary | undefined, options: RenderOptions): Generator<string> {
  // `#page-script` is a module that exports the bundled text of `script/main.ts`. `build.config.js` generates it.
  const script = load('#page-script') as string;
  const describer = describerForPeople(plan, options);
  const title = escapeMarkup(
    titleOf(plan, describer)
      .map((piece) => runOf(piece, 0).text)
      .join(''),
  );
  const summaryLines = summarySpans(summary, options).map((spans) => spanMarkup(spans, 'span'));
  const summaryMarkup = summary ? `<pre id="summary">${summaryLines.join('\n')}</pre>\n` : '';

  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src ${cspHash(LOADING_SCRIPT)} ${cspHash(script)}">
<meta name="viewport" content="width=device-width,initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${STYLE}</style>
`;
  if (isSummaryAlone(summary, options)) {
    yield `</head>\n<body>\n<header><h1>${title}</h1></header>\n${summaryMarkup}</body>\n</html>\n`;
    return;
  }

  const encoder = new Encoder(plan, describer, options);
  const rows = encoder.rows();
  const staticRows = new PageData(encoder.shared, take(rows, STATIC_ROWS));
  const status =
    plan.rows.count > STATIC_ROWS
      ? `These are the first ${withCommas(STATIC_ROWS)} rows. The rest need scripts: download the page, and open that.`
      : '';
  yield `<script>${LOADING_SCRIPT}</script>
</head>
<body>
<header><h1>${title}</h1><span id="status" role="status">${status}</span>${TOOLBAR}</header>
${summaryMarkup}<aside aria-label="The selected commit" hidden></aside>
<main><div id="sheet">`;
  yield new RowRange(staticRows, new RowMetrics(staticRows, STATIC_WIDTH), 0, staticRows.rows.length).markup({});
  yield '</div></main>\n';
  for (let block = staticRows.rows; block.length > 0; block = take(rows, BLOCK_ROWS)) yield dataBlock('rows', block);
  // The shared data must come after the rows, because encoding the rows fills its tables of styles and authors.
  yield dataBlock('shared', encoder.shared);
  yield `<script>${script}</script>\n</body>\n</html>\n`;
}
