// Writes the graph's lines and bullets as SVG elements, for both the SVG output and the HTML page.

import { LINE_HEIGHT, pathThrough, type Bullet, type EdgePath, type Stub } from './geometry.js';

const STROKE_WIDTHS = { bold: 3, dim: 1.25, plain: 2 };
/**
 * The angles from the vertical, in degrees, of the first, second and third stub (the short arrow for a labelled edge)
 * on one side of a bullet. The angles keep the arrows clear of the graph's vertical and horizontal lines.
 */
const STUB_ANGLES = [38, -38, 68];

const DOTTED = ' stroke-dasharray="2 3.5"';

/** Returns the CSS that gives the colour `background` to the inside of hollow circles and the gaps in dotted lanes. */
export function shapeRules(background: string): string {
  return `circle.hollow{fill:${background}}line.gap{stroke:${background}}`;
}

/**
 * Returns the attributes of the `<circle>` that marks a commit or a placeholder. The commit at `HEAD` gets a halo, or a
 * thicker ring if its circle is hollow.
 */
function bulletAttributes({ x, y, color, kind, isHead }: Bullet): string {
  const centre = `cx="${x}" cy="${y}"`;
  const halo = isHead ? ` stroke="${color}" stroke-width="7" stroke-opacity=".35"` : '';
  if (kind === 'solid') return `${centre} r="4.5" fill="${color}"${halo}`;
  const dashes = kind === 'placeholder' ? ' stroke-dasharray="2 2.2" stroke-width="1.5"' : '';
  return `${centre} r="${isHead ? 5 : 4}" stroke="${color}"${isHead ? ' stroke-width="3.5"' : dashes}`;
}

/**
 * Returns the SVG for the short arrow that marks a labelled edge. The arrow starts at the rim of the commit's circle.
 * If it is a link, a larger invisible rectangle around it makes it easier to click.
 */
function stubMarkup({ x, y, color }: Bullet, { direction, index, href }: Stub, attributes: string): string {
  const transform = ` transform="translate(${x} ${y}) scale(1 ${direction}) rotate(${-STUB_ANGLES[index]!})"`;
  const arrow =
    `<polyline${attributes}${transform} points="0,5 0,13 -2.5,9.5 0,13 2.5,9.5" ` +
    `stroke="${color}" stroke-width="1.5" stroke-linejoin="round"/>`;
  return href
    ? `<a href="${href}" tabindex="-1">${arrow}<rect${transform} x="-4" y="4" width="8" height="11"/></a>`
    : arrow;
}

/**
 * Returns the SVG that makes a commit's lane dotted for the height of one line of text, centred on `y`. The dots go
 * beside a count of hidden commits, such as `12 commits`. A line in the background colour first erases the solid edge
 * underneath.
 */
function hiddenCommitDots({ x, color }: Bullet, y: number, attributes: string): string {
  const ends = `x1="${x}" x2="${x}" y1="${y - LINE_HEIGHT / 2}" y2="${y + LINE_HEIGHT / 2}"`;
  return (
    `<line class="gap" ${ends} stroke-width="4"/>` +
    `<line${attributes} ${ends} stroke="${color}"${DOTTED} stroke-dashoffset="-1.75"/>`
  );
}

/**
 * Makes the short arrows that mark a commit's labelled edges in one `direction`: 1 for down, or -1 for up. `hrefs` has
 * one entry for each edge, which is the link to its other end or undefined. Only the first three edges get an arrow.
 */
export function stubsOf(hrefs: readonly (string | undefined)[], direction: number): Stub[] {
  return hrefs.slice(0, STUB_ANGLES.length).map((href, index) => ({ direction, index, href }));
}

function horizontalExtent({ points }: EdgePath): number {
  const xs = points.map(({ x }) => x);
  return Math.max(...xs) - Math.min(...xs);
}

/**
 * Yields the graph as an SVG `<g>` element: first the edges, and then the commits' circles on top of them. `weight`
 * makes the lines thicker (`bold`) or thinner (`dim`).
 */
export function* shapes(
  bullets: readonly Bullet[],
  edges: readonly EdgePath[],
  weight: 'bold' | 'dim' | undefined,
): Generator<string> {
  const classes = (...names: (string | false)[]): string =>
    names.some(Boolean) ? ` class="${names.filter(Boolean).join(' ')}"` : '';
  yield `<g fill="none" stroke-width="${STROKE_WIDTHS[weight ?? 'plain']}">\n`;
  // Paint the widest edges first. Where horizontal segments overlap, the shorter segment is then on top, so every
  // corner shows the colour of its own edge. Purely vertical edges are painted last, over all the others.
  const ordered = edges.map((edge) => ({ edge, extent: horizontalExtent(edge) })).sort((a, b) => b.extent - a.extent);
  for (const { points, color, dimmed, indirect } of ordered.map(({ edge }) => edge)) {
    yield `<path${classes(dimmed && 'dim')} d="${pathThrough(points)}" stroke="${color}"${indirect ? DOTTED : ''}/>\n`;
  }
  for (const row of bullets) {
    const attributes = (name: string | false): string => classes(row.dimmed && 'dim', name);
    if (row.hiddenCount) yield hiddenCommitDots(row, row.hiddenCount.y, attributes(false));
    for (const stub of row.stubs) yield stubMarkup(row, stub, attributes('stub'));
    yield `<circle${attributes(row.kind !== 'solid' && 'hollow')} ${bulletAttributes(row)}/>\n`;
  }
  yield '</g>\n';
}
