// Parses a drawing back into commits and edges by following its lines, as a person would. It shares no code with the
// program, so that it is an independent check.
//
// Each commit's text must start with an id of at least 7 hex digits, and any further lines of text must start with `~`.
import assert from 'node:assert/strict';

const SPELLINGS = { '│': '┃|┊┋:', '─': '━-', '•': '*', '○': 'o', '←': '<', '→': '>' };
const ENDS = "┘└┴╯╰┛┗┻'";
const STARTS = '┐┌┬╮╭┓┏┳.';
const TEES = '├┤┼┣┫╋+';
const OPENS_LEFT = '┘┐┤╯╮┛┓┫';
const OPENS_RIGHT = '└┌├╰╭┗┏┣';
const LINE = /^(.*?)(?:(?:([-<>]) )?([0-9a-f]{7,}|\[…\]|\[\.\.\.\])(.*)|~.*)?$/;
const COUNT = /^([^•○*o]*[┊┋:][^\w]*)(?:at least )?([\d,]+) commits?$/;

const isBullet = (cell) => cell === '•' || cell === '○';
const isJunction = (cell) => (ENDS + STARTS + TEES).includes(cell);
const canonical = (cell) => Object.keys(SPELLINGS).find((glyph) => SPELLINGS[glyph].includes(cell)) ?? cell;

function parseLine(whole) {
  const [, line = whole, count] = COUNT.exec(whole) ?? [];
  const [, graph, mark, label, rest = ''] = LINE.exec(line);
  const cells = [...graph].map(canonical);
  const bullets = cells.flatMap((cell, at) => (isBullet(cell) ? [at] : []));
  assert.equal(bullets.length, label ? 1 : 0, `one bullet for each text: ${line}`);
  return {
    cells,
    bullet: bullets[0],
    mark,
    label,
    rest,
    textAt: cells.length,
    used: new Set(bullets),
    dots: line.search(/[┊┋:]/),
    count,
  };
}

/**
 * Checks the horizontal line from the junction in cell `at` to the row's bullet. Returns true if its arrow points at
 * the bullet, which means that the line leads to a parent of this row's commit rather than from a child.
 */
function followRun(row, at) {
  assert.notEqual(row.bullet, undefined, 'a junction needs a bullet on its row');
  const step = Math.sign(row.bullet - at);
  const arrow = row.cells[at + step];
  assert.ok(arrow === '←' || arrow === '→', 'an arrowhead stands beside each junction');
  assert.ok(!(step > 0 ? OPENS_LEFT : OPENS_RIGHT).includes(row.cells[at]), 'a junction opens towards the bullet');
  for (let cell = at + step; cell !== row.bullet; cell += step) {
    assert.notEqual(row.cells[cell], ' ', 'a run has no gap');
    assert.ok(!(OPENS_LEFT + OPENS_RIGHT).includes(row.cells[cell]), 'a run passes only through open junctions');
    if ('─←→'.includes(row.cells[cell])) row.used.add(cell);
  }
  return (arrow === '→') === step > 0;
}

/**
 * Follows the lane in cell `at` downwards from row `from`, and returns the rows of the parents that it reaches. `isOwn`
 * means that the lane starts at the commit's own bullet, where it is valid for no line to continue.
 */
function followLane(rows, from, at, isOwn, [ends, starts]) {
  const parents = [];
  for (let index = from + 1; ; index++) {
    const row = rows[index];
    const cell = row?.cells[at] ?? ' ';
    if (isBullet(cell)) return [...parents, row];
    if (cell !== '│' && !(ends + TEES).includes(cell)) {
      assert.ok(isOwn && index === from + 1, `the line from row ${from} ends in nothing`);
      assert.ok(cell === ' ' || cell === '─' || starts.includes(cell));
      return parents;
    }
    row.used.add(at);
    if (cell !== '│' && !followRun(row, at)) parents.push(row);
    else assert.ok(!ends.includes(cell), 'a lane ends only at a parent');
    if (ends.includes(cell)) return parents;
  }
}

/**
 * Parses a drawing. Returns its width in `lanes`, and its `commits`: the rows that have a bullet, newest first. Each
 * such row has a `label` (its id), a `lane`, and its `parents` as rows. The ids of labelled edges are in `namedParents`
 * (after ↓) and `namedChildren` (after ↑). If a dotted row such as `┊ 12 commits` follows a commit, `counted` is that
 * number.
 */
export function readDrawing(text, { flipVertically = false, flipHorizontally = false } = {}) {
  const rows = text
    .replace(/\x1b\[[0-9;]*m/g, '')
    .split('\n')
    .slice(0, -1)
    .map(parseLine);
  if (flipVertically) rows.reverse();
  for (const [index, row] of rows.entries()) {
    if (row.count === undefined) continue;
    assert.equal(row.dots, rows[index - 1].bullet, 'a count is dotted in the lane of its commit');
    rows[index - 1].counted = Number(row.count.replaceAll(',', ''));
    // If no line continues below the dots, they are not part of an edge, so erase them.
    if (
      !`│•○${ENDS}${STARTS}${TEES}`.includes(rows[index + 1]?.cells[row.dots] ?? ' ') ||
      (flipVertically ? ENDS : STARTS).includes(rows[index + 1].cells[row.dots])
    ) {
      row.cells[row.dots] = ' ';
    }
  }
  const corners = flipVertically ? [STARTS, ENDS] : [ENDS, STARTS];
  const commits = rows.filter((row) => row.label);

  for (const [index, row] of rows.entries()) {
    if (!row.label) continue;
    row.parents = followLane(rows, index, row.bullet, true, corners);
    row.sideEntries = 0;
    for (const [at, cell] of row.cells.entries()) {
      if (!isJunction(cell) || !followRun(row, at)) continue;
      assert.ok(!corners[0].includes(cell), 'a side entry goes on to its parent');
      const parents = followLane(rows, index, at, false, corners);
      assert.ok(corners[1].includes(cell) || parents.length === 1, 'a shared lane leads to one parent');
      row.used.add(at);
      row.parents.push(...parents);
      row.sideEntries++;
    }
    row.lane = (flipHorizontally ? row.textAt - 2 - row.bullet : row.bullet) / 2;
    row.namedParents = [...row.rest.matchAll(/ [↓v]([0-9a-f]{7,})/g)].map((match) => match[1]);
    row.namedChildren = [...row.rest.matchAll(/ [↑^]([0-9a-f]{7,})/g)].map((match) => match[1]);
    row.moreChildren = Number(/ [↑^]\+(\d+)/.exec(row.rest)?.[1] ?? 0);
    assert.equal(row.cells[row.bullet] === '○', row.namedParents.length + row.namedChildren.length > 0);
    assert.ok(Number.isInteger(row.lane), 'a bullet stands in a lane');
  }
  for (const [index, row] of rows.entries()) {
    const stray = row.cells.findIndex((cell, at) => cell !== ' ' && !row.used.has(at));
    assert.equal(stray, -1, `row ${index} has a stroke that belongs to no edge`);
  }
  const lanes = Math.max(
    0,
    ...rows.map(({ cells }) => Math.ceil(cells.join('')[flipHorizontally ? 'trim' : 'trimEnd']().length / 2)),
  );
  return { commits, lanes };
}
