import { LINE_HEIGHT, pathThrough, type Bullet, type Stroke, type Stub } from './geometry.js';

const STROKE_WIDTHS = { bold: 3, dim: 1.25, plain: 2 };
/** How far from straight down each stub of a bullet leans, in degrees. They stay clear of the lanes and the runs. */
const STUB_ANGLES = [38, -38, 68];

const DOTTED = ' stroke-dasharray="2 3.5"';

/** The rules for the shapes, given the colour of the page. */
export function shapeRules(paper: string): string {
  return `circle.hollow{fill:${paper}}line.gap{stroke:${paper}}`;
}

function bullet({ x, y, color, bullet: kind, isHead }: Bullet): string {
  const centre = `cx="${x}" cy="${y}"`;
  const halo = isHead ? ` stroke="${color}" stroke-width="7" stroke-opacity=".35"` : '';
  if (kind === 'solid') return `${centre} r="4.5" fill="${color}"${halo}`;
  const dashes = kind === 'placeholder' ? ' stroke-dasharray="2 2.2" stroke-width="1.5"' : '';
  return `${centre} r="${isHead ? 5 : 4}" stroke="${color}"${isHead ? ' stroke-width="3.5"' : dashes}`;
}

/** An arrow that starts at the bullet's rim. On a page, a larger unseen square round it takes the click. */
function stub({ x, y, color }: Bullet, { direction, index, href }: Stub, attributes: string): string {
  const turn = ` transform="translate(${x} ${y}) scale(1 ${direction}) rotate(${-STUB_ANGLES[index]!})"`;
  const arrow = `<polyline${attributes}${turn} points="0,5 0,13 -2.5,9.5 0,13 2.5,9.5" stroke="${color}" stroke-width="1.5" stroke-linejoin="round"/>`;
  return href ? `<a href="${href}" tabindex="-1">${arrow}<rect${turn} x="-4" y="4" width="8" height="11"/></a>` : arrow;
}

/** Dots over the lane, beside the count of the commits that are hidden there. */
function dots({ x, color }: Bullet, y: number, attributes: string): string {
  const ends = `x1="${x}" x2="${x}" y1="${y - LINE_HEIGHT / 2}" y2="${y + LINE_HEIGHT / 2}"`;
  return `<line class="gap" ${ends} stroke-width="4"/><line${attributes} ${ends} stroke="${color}"${DOTTED} stroke-dashoffset="-1.75"/>`;
}

/** The stubs for the named edges that lead one way, given the address of each one's far end. */
export function stubsOf(addresses: readonly (string | undefined)[], direction: number): Stub[] {
  return addresses.slice(0, STUB_ANGLES.length).map((href, index) => ({ direction, index, href }));
}

function breadthOf({ points }: Stroke): number {
  const xs = points.map(({ x }) => x);
  return Math.max(...xs) - Math.min(...xs);
}

/** The lines and bullets as SVG elements. */
export function* shapes(
  bullets: readonly Bullet[],
  strokes: readonly Stroke[],
  weight: 'bold' | 'dim' | undefined,
): Generator<string> {
  const classes = (...names: (string | false)[]): string =>
    names.some(Boolean) ? ` class="${names.filter(Boolean).join(' ')}"` : '';
  yield `<g fill="none" stroke-width="${STROKE_WIDTHS[weight ?? 'plain']}">\n`;
  // Where runs overlap, the shorter one is on top, so each turn shows its own colour; straight lines top them all.
  const ordered = strokes
    .map((stroke) => ({ stroke, breadth: breadthOf(stroke) }))
    .sort((a, b) => b.breadth - a.breadth);
  for (const { points, color, dimmed, indirect } of ordered.map(({ stroke }) => stroke)) {
    yield `<path${classes(dimmed && 'dim')} d="${pathThrough(points)}" stroke="${color}"${indirect ? DOTTED : ''}/>\n`;
  }
  for (const row of bullets) {
    const attributes = (name: string | false): string => classes(row.dimmed && 'dim', name);
    if (row.count) yield dots(row, row.count.y, attributes(false));
    for (const one of row.stubs) yield stub(row, one, attributes('stub'));
    yield `<circle${attributes(row.bullet !== 'solid' && 'hollow')} ${bullet(row)}/>\n`;
  }
  yield '</g>\n';
}
