import { COLOR_CODE, ESCAPE, stripColors } from '../../base/color-codes.js';

/**
 * Where a line stands.
 * - `hunk`: in a hunk, by the hunk's own count and marks. It is text, whatever it looks like.
 * - `likely`, `maybe`: after a line that broke those rules, as in a word diff or a patch that a message quotes in part.
 *   A word diff still has all the new side's lines (`likely`), and at most those of both sides (`maybe`).
 */
export type PatchPosition = 'outside' | 'hunk' | 'likely-hunk' | 'maybe-hunk';

/** A merge's hunk has one more `@`, and one more range, for each further parent. */
const HUNK_HEADER = /^(@{2,}) ((?:-\d+(?:,\d+)? )+\+\d+(?:,\d+)?) \1/;
const LEADING_CODES = new RegExp(`^(?:${COLOR_CODE.source}){1,8}`);
const LONGEST_HEADER = 1000;

function plainStart(line: string): string {
  return line[0] === ESCAPE ? line.replace(LEADING_CODES, '') : line;
}

/** Follows the grammar of git's patches through the lines of a log. */
export class PatchTracker {
  private previous = '';
  /** Whether a hunk's header may come next with no `+++` line before it. */
  private afterHunk = false;
  /** The lines that the hunk still owes to each parent, and last to the result. */
  private remaining: number[] = [];
  private isRegular = true;
  private minLinesLeft = 0;
  private maxLinesLeft = 0;

  /** Says where a line would stand, judging by its start. */
  isHunkLine(line: string): boolean {
    return this.maxLinesLeft > 0 && this.isRegular && line !== '' && this.sidesOf(plainStart(line)) !== undefined;
  }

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
    // A merge's hunk is never a word diff, but without context lines its counts may be too high.
    if (this.remaining.length > 2) this.maxLinesLeft = 0;
    if (this.maxLinesLeft === 0) return 'outside';
    this.isRegular = false;
    this.maxLinesLeft--;
    return this.minLinesLeft-- > 0 ? 'likely-hunk' : 'maybe-hunk';
  }

  /** A record has ended for certain. */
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

  /** Which sides a line belongs to, or undefined if its marks do not fit what the hunk owes. */
  private sidesOf(start: string): boolean[] | undefined {
    const parents = this.remaining.length - 1;
    // An editor may have trimmed the spaces of a blank line.
    const marks = start.slice(0, parents).padEnd(parents);
    if (/[^-+ ]/.test(marks)) return undefined;
    const isRemoved = marks.includes('-');
    const sides = [...Array.from(marks, (mark) => mark === (isRemoved ? '-' : ' ')), !isRemoved];
    return sides.some((has, side) => has && this.remaining[side] === 0) ? undefined : sides;
  }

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
