import type * as Crypto from 'node:crypto';
import { load } from '../../base/load.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import type { RenderOptions } from '../options.js';
import { Coordinates } from '../coordinates.js';
import { ageOf } from '../rows/age.js';
import { labelText, type Label } from '../rows/labels.js';
import { showLiterally } from '../words/visible.js';
import { noteSpans } from './caption.js';
import { escapeMarkup, FONT, inBothThemes, spanMarkup } from './markup.js';
import { PAGE_SCRIPT } from './page-script.js';
import { composeScene, FONT_SIZE, LINE_HEIGHT, MARGIN, type SceneRow } from './scene.js';
import { shapeRules, shapes } from './shapes.js';

const STYLE = `
:root{color-scheme:light dark}
${inBothThemes(({ paper, ink }) => `:root{--paper:${paper};--ink:${ink}}`)}
body{margin:0;background:var(--paper);color:var(--ink);font:${FONT_SIZE}px/${LINE_HEIGHT}px ${FONT}}
header{position:sticky;top:0;left:0;z-index:1;padding:6px ${MARGIN}px;background:var(--paper);border-bottom:1px solid #8884}
#status{opacity:.65}
main{position:relative;padding:${MARGIN}px 0;width:max-content;min-width:100%}
svg{position:absolute;top:0;left:0;pointer-events:none}
${shapeRules('var(--paper)')}
.row{white-space:pre;cursor:pointer;padding-right:${MARGIN}px;overflow-y:clip;scroll-margin:40vh 0}
.count{opacity:.65;white-space:pre}
a{color:inherit;text-decoration:none}
.row a:hover{text-decoration:underline}
svg a rect{pointer-events:all;cursor:pointer}
.row:target{background:#d9a01840}
.row:hover{background:#8882}
.row.chosen{background:#4c94ff30}
.label{padding:0 5px;border:1px solid var(--c);border-radius:9px;background:color-mix(in srgb,var(--c) 18%,transparent)}
.label.head{font-weight:700}
.label.tag{border-radius:3px}
.label.remote{background:none}
body:not(.tracing) .row.dim,.tracing .row:not(.lit){opacity:.35}
body:not(.tracing) svg .dim,.tracing [data-row]:not(.lit){stroke-opacity:.2;fill-opacity:.2}
`;

function labelMarkup(label: Label, color: string): string {
  const [name, title, kind] = [labelText(label), label.folded.join(', '), label.isCurrent ? 'head' : label.kind];
  return `<span class="label ${kind}" style="--c:${color}"${title ? ` title="${escapeMarkup(title)}"` : ''}>${escapeMarkup(name)}</span> `;
}

function rowMarkup(
  row: SceneRow,
  index: number,
  id: string,
  parentRows: readonly number[],
  coordinates: Coordinates,
): string {
  const classes = ['row', row.dimmed && 'dim', row.bullet === 'placeholder' && 'placeholder'].filter(Boolean).join(' ');
  // The fixed height keeps the text level with the graph, whatever font a character falls back to.
  const style = `padding-left:${row.textX}px;height:${(row.body.length + 1) * LINE_HEIGHT}px`;
  const ends = row.ends.map(({ text, node }) => ({
    text: ` ${text}`,
    style: { dim: true },
    href: node === undefined ? undefined : `#row-${coordinates.rowOf(node)}`,
  }));
  const age =
    row.time === undefined
      ? []
      : [{ text: `  ${row.author ?? ''} ${ageOf(row.time, Date.now() / 1000)}`, style: { dim: true } }];
  const first = [...row.subject, ...noteSpans(row.notes, true), ...ends, ...age];
  const lines = [first, ...row.body].map((line) => spanMarkup(line, 'span'));
  const content =
    spanMarkup(row.lead, 'span') + row.labels.map((label) => labelMarkup(label, row.color)).join('') + lines.join('\n');
  const own = `<div class="${classes}" id="row-${index}" data-id="${escapeMarkup(id)}" data-parents="${parentRows.join(' ')}" style="${style}">${content}</div>\n`;
  if (!row.count) return own;
  const count = `<div class="count" style="padding-left:${row.textX}px;height:${LINE_HEIGHT}px">${row.count.text}</div>\n`;
  return row.count.y < row.y ? count + own : own + count;
}

/** The layout as one page that loads nothing. */
export function* html(plan: StraightPlan, options: RenderOptions): Generator<string> {
  const { graph, commits } = plan.selection;
  const scene = composeScene(plan, options, (row) => `#row-${row}`);
  const coordinates = new Coordinates(plan, options);
  const scriptHash = (load('node:crypto') as typeof Crypto).createHash('sha256').update(PAGE_SCRIPT).digest('base64');
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<meta name="viewport" content="width=device-width,initial-scale=1">
<link rel="icon" href="data:,">
<title>Commit graph</title>
<style>${STYLE}</style>
</head>
<body>
<header><b>${graph.commits} commit${graph.commits === 1 ? '' : 's'}</b> <span id="status" role="status">Click one to light up its ancestry; j and k move.</span></header>
<main>
${scene.heading ? `<div class="count">${escapeMarkup(showLiterally(scene.heading))}</div>` : ''}
`;
  for (const [index, row] of scene.rows.entries()) {
    const parentRows = Array.from(graph.parentsOf(row.node), (parent) => coordinates.rowOf(parent));
    yield rowMarkup(row, index, commits.idOf(row.node), parentRows, coordinates);
  }
  yield `<svg width="${scene.graphWidth}" height="${scene.height}" aria-hidden="true">\n`;
  yield* shapes(scene, (row) => ` data-row="${row}"`);
  yield `</svg>\n</main>\n<script>${PAGE_SCRIPT}</script>\n</body>\n</html>\n`;
}
