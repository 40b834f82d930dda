// Lays out a summary's table with one line for each row. The first column has names, which people copy into commands,
// so a name is the last thing to be cut. A rare long name pushes the rest of its own row to the right:
//
//     Compared with main  ahead behind  age
//     * search                2      0   3d  never pushed
//       dependabot/npm/string-width-8  1  12  2w  never pu…
//       docs                  1      4   5w
import type { Block } from '../../select/view/wording/summary.js';
import { lineOf, spaces, truncated, widthOf, type Line, type Page, type Run } from './runs.js';

type Table = Extract<Block, { kind: 'table' }>;

/** The spaces between two columns. */
const GAP = 2;
/** The room that the last column keeps, if it needs that much, when a few names are much longer than the others. */
const ROOM_FOR_LAST_COLUMN = 36;
/** The share of the names for which the first column is wide enough, even if the last column then loses its room. */
const SHARE_OF_NAMES = 0.75;
/** The fewest columns to which a cell is cut. */
const MIN_READABLE_WIDTH = 10;

const INDENT: Run = { text: '  ' };
const CURRENT: Run = { text: '* ', tone: 'head' };

/** Chooses the width of the first column, given the widths of all its cells, and of the other columns. */
function firstColumnWidth(names: readonly number[], others: readonly number[], page: Page): number {
  const sorted = names.toSorted((a, b) => a - b);
  const last = others.at(-1) ?? 0;
  const widest = page.width - others.slice(0, -1).reduce((sum, width) => sum + (width && width + GAP), 0);
  const comfortable = widest - GAP - Math.min(last, ROOM_FOR_LAST_COLUMN);
  const usual = sorted[Math.floor((sorted.length - 1) * SHARE_OF_NAMES)] ?? 0;
  const limit = Math.min(Math.max(comfortable, usual), widest);
  return sorted.findLast((width) => width <= limit) ?? 0;
}

/** Shortens a cell to `room` columns. If too little of it would be left to read, only the ellipsis shows. */
function shortened(cell: Line, room: number, { ellipsis }: Page): Line {
  if (room >= MIN_READABLE_WIDTH) return truncated(cell, room, ellipsis);
  return room >= ellipsis.length ? [{ text: ellipsis }] : [];
}

/** Joins the cells of one row. Each cell stands in its column if the cells before it leave room, and else follows them. */
function rowLine(cells: readonly Line[], widths: readonly number[], { columns }: Table, page: Page): Line {
  const line = [...truncated(cells[0]!, page.width, page.ellipsis)];
  let columnEnd = widths[0]!;
  for (let column = 1; column < cells.length; column++) {
    if (widths[column] === 0) continue;
    const [cell, columnStart] = [cells[column]!, columnEnd + GAP];
    columnEnd = columnStart + widths[column]!;
    const [used, width] = [widthOf(line), widthOf(cell)];
    if (width === 0) continue;
    const { isNumeric } = columns[column]!;
    const start = Math.max(isNumeric ? columnEnd - width : columnStart, used + GAP);
    const fits = start + width <= page.width;
    // A number that has lost a digit would be a wrong number.
    const shown = fits ? cell : isNumeric ? [] : shortened(cell, page.width - start, page);
    if (shown.length > 0) line.push(spaces(start - used), ...shown);
    if (!fits) break;
  }
  return line;
}

export function tableLines(table: Table, page: Page): Line[] {
  const sections = table.sections.map(({ caption, rows }) => ({
    caption,
    rows: rows.map(({ isCurrent, cells }) =>
      cells.map((cell, column) => [...(column > 0 ? [] : [isCurrent ? CURRENT : INDENT]), ...lineOf(cell, page)]),
    ),
  }));
  const body = sections.flatMap(({ rows }) => rows);
  // A column without any content is left out, heading and all. That happens to the ages of a log that has no dates.
  const hasContent = (column: number): boolean => column === 0 || body.some((cells) => cells[column]!.length > 0);
  const headings = table.hasHeadings
    ? [table.columns.map(({ heading }, column) => (hasContent(column) ? lineOf(heading, page) : []))]
    : [];
  const [names = [], ...others] = table.columns.map((_, column) =>
    [...headings, ...body].map((cells) => widthOf(cells[column]!)),
  );
  const otherWidths = others.map((widths) => widths.reduce((a, b) => Math.max(a, b), 0));
  // The headings must stand above their columns, so the first heading counts as a name that always has to fit.
  const firstWidth = Math.max(firstColumnWidth(names, otherWidths, page), table.hasHeadings ? names[0]! : 0);
  const layOut = (cells: readonly Line[]): Line => rowLine(cells, [firstWidth, ...otherWidths], table, page);
  return [
    ...headings.map(layOut),
    ...sections.flatMap(({ caption, rows }) => [
      ...(caption && rows.length > 0 ? [truncated(lineOf(caption, page), page.width, page.ellipsis)] : []),
      ...rows.map(layOut),
    ]),
  ];
}
