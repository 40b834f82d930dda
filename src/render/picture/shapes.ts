import type { Scene, SceneRow } from './scene.js';

const STROKE_WIDTHS = { bold: 3, dim: 1.25, plain: 2 };

/** The rules for the shapes, given the colour of the page. */
export function shapeRules(paper: string): string {
  return `circle.hollow{fill:${paper}}`;
}

function bullet({ x, y, color, bullet: kind }: SceneRow): string {
  const centre = `cx="${x}" cy="${y}"`;
  if (kind === 'solid') return `${centre} r="4.5" fill="${color}"`;
  const dashes = kind === 'placeholder' ? ' stroke-dasharray="2 2.2" stroke-width="1.5"' : '';
  return `${centre} r="4" stroke="${color}"${dashes}`;
}

/** The lines and bullets as SVG elements. `tag` gives each the attributes that tie it to its commit's row. */
export function* shapes(scene: Scene, tag: (row: number) => string): Generator<string> {
  const classes = (...names: (string | false)[]): string =>
    names.some(Boolean) ? ` class="${names.filter(Boolean).join(' ')}"` : '';
  yield `<g fill="none" stroke-width="${STROKE_WIDTHS[scene.weight ?? 'plain']}">\n`;
  for (const { row, path, color, dimmed } of scene.edges) {
    yield `<path${classes(dimmed && 'dim')}${tag(row)} d="${path}" stroke="${color}"/>\n`;
  }
  for (const [index, row] of scene.rows.entries()) {
    yield `<circle${classes(row.dimmed && 'dim', row.bullet !== 'solid' && 'hollow')}${tag(index)} ${bullet(row)}/>\n`;
  }
  yield '</g>\n';
}
