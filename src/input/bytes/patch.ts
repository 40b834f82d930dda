import { COLOR_CODE, ESCAPE, stripColors } from '../../base/color-codes.js';

/**
 * Where a line of a log is relative to the hunks of a patch. In a hunk, a file's content could be mistaken for a
 * record.
 *
 * - `outside`: the line is not in a hunk.
 * - `hunk`: the line is a hunk's `@@` header, or fits the line counts and the `+`, `-` and space prefixes of the hunk.
 *   Such a line is text, whatever it looks like.
 * - `likely-hunk` and `maybe-hunk`: this or an earlier line did not fit the hunk, so the hunk's end is unknown. That
 *   happens with `--word-diff`, and when a message quotes part of a patch. A word diff has at least as many lines as
 *   the new side, and those lines are `likely-hunk`. It has at most as many as both sides together, and the lines up to
 *   that count are `maybe-hunk`.
 */
export type PatchPosition = 'outside' | 'hunk' | 'likely-hunk' | 'maybe-hunk';

/**
 * Matches a hunk header such as `@@ -1,3 +1,4 @@`. A combined diff has one more `@` and range for each extra parent.
 */
const HUNK_HEADER = /^(@{2,}) ((?:-\d+(?:,\d+)? )+\+\d+(?:,\d+)?) \1/;
const LEADING_CODES = new RegExp(`^(?:${COLOR_CODE.source}){1,8}`);
const LONGEST_HEADER = 1000;

function plainStart(line: string): string {
  return line[0] === ESCAPE ? line.replace(LEADING_CODES, '') : line;
}

/** Tracks which lines of a log are inside hunks, by counting lines against the ranges in each hunk's header. */
export class PatchTracker {
  private previous = '';
  /** Whether the tracker is in a hunk or directly after one, so that an `@@` line may follow without a `+++` line. */
  private afterHunk = false;
  /** How many lines the current hunk has left on each side: one count for each parent, then one for the new file. */
  private remaining: number[] = [];
  /**
   * Whether every line of the current hunk so far has had a `+`, `-` or space prefix that fits the hunk's line counts.
   */
  private isRegular = true;
  private minLinesLeft = 0;
  private maxLinesLeft = 0;

  /** Whether a line that starts with this text would belong to the current hunk. It does not advance the tracker. */
  isHunkLine(line: string): boolean {
    return this.maxLinesLeft > 0 && this.isRegular && line !== '' && this.sidesOf(plainStart(line)) !== undefined;
  }

  /** Advances the tracker by one line, and returns whether that line is in a hunk, is outside one, or may be either. */
  next(line: string): PatchPosition {
    const { previous } = this;
    this.previous = line;
    const start = plainStart(line);
    if (this.maxLinesLeft === 0 && start[0] !== '@') {
      this.afterHunk &&= start[0] === '\\';
      return 'outside';
    }
    if (this.maxLinesLeft > 0 && this.isRegular && this.consume(start)) return 'hunk';
    if (this.open(line, previous)) return 'hunk';
    // A combined diff is never a word diff, so a line that does not fit ends the hunk. With `-U0`, the counts in the
    // header of a combined diff can be too high.
    if (this.remaining.length > 2) this.maxLinesLeft = 0;
    if (this.maxLinesLeft === 0) return 'outside';
    this.isRegular = false;
    this.maxLinesLeft--;
    return this.minLinesLeft-- > 0 ? 'likely-hunk' : 'maybe-hunk';
  }

  /** Abandons the current hunk. Called when a NUL shows that the record has ended. */
  reset(): void {
    this.maxLinesLeft = 0;
    this.afterHunk = false;
  }

  private open(line: string, previous: string): boolean {
    if (!this.afterHunk && !plainStart(previous).startsWith('+++ ')) return false;
    const ranges = HUNK_HEADER.exec(stripColors(line.slice(0, LONGEST_HEADER)))?.[2];
    if (ranges === undefined) return false;
    this.remaining = ranges.split(' ').map((range) => Number(range.split(',')[1] ?? 1));
    this.maxLinesLeft = this.remaining.reduce((sum, count) => sum + count);
    this.minLinesLeft = this.remaining.at(-1)! || this.maxLinesLeft;
    this.afterHunk = this.isRegular = true;
    return true;
  }

  /**
   * Returns which sides of the diff a hunk's line is on, going by its `+`, `-` or space prefix. The result has one
   * boolean for each parent, then one for the new file: `+x` gives `[false, true]`. Returns undefined if the prefix is
   * invalid, or if the line is on a side that has no lines left in the hunk.
   */
  private sidesOf(start: string): boolean[] | undefined {
    const parents = this.remaining.length - 1;
    // An editor may have trimmed the spaces of a blank line.
    const marks = start.slice(0, parents).padEnd(parents);
    if (/[^-+ ]/.test(marks)) return undefined;
    const isRemoved = marks.includes('-');
    const sides = [...Array.from(marks, (mark) => mark === (isRemoved ? '-' : ' ')), !isRemoved];
    return sides.some((has, side) => has && this.remaining[side] === 0) ? undefined : sides;
  }

  /** Subtracts a line from the numbers of lines left in the current hunk. Returns false if the line does not fit. */
  private consume(start: string): boolean {
    if (start.startsWith('\\ ')) return true;
    const sides = this.sidesOf(start);
    if (!sides) return false;
    for (let side = 0; side < sides.length; side++) {
      if (!sides[side]) continue;
      this.remaining[side]!--;
      this.maxLinesLeft--;
    }
    this.minLinesLeft--;
    return true;
  }
}
