// A summary is laid out as lines of runs. Text, SVG and HTML all use a font in which each character has the same width,
// so they share that layout, and differ only in how they write a run.
import type { Tone } from '../../select/view/wording/phrases.js';
import type { Piece, Sentence } from '../../select/view/wording/summary.js';
import { ageOf } from '../rows/age.js';
import { showLiterally } from '../words/control-characters.js';
import { endColumn, truncateLine } from '../words/width.js';

/** A piece of a line that has one colour. Its text is safe to print, but is not escaped for markup. */
export interface Run {
  readonly text: string;
  readonly tone?: Tone | undefined;
  /** The full id of the commit that the text names, if any, so that the run can become a link. */
  readonly id?: string;
}

export type Line = readonly Run[];

/** The settings that the layout of a summary depends on. */
export interface Page {
  /** The number of columns that a line may take. It is `Infinity` if lines are never shortened. */
  readonly width: number;
  readonly ellipsis: string;
  /** The current time in seconds since 1970, from which ages are counted. */
  readonly now: number;
}

export function runOf(piece: Piece, now: number): Run {
  if (typeof piece === 'string') return { text: piece };
  if ('words' in piece) return { text: piece.words, tone: piece.tone };
  if ('time' in piece) return { text: ageOf(piece.time, now), tone: 'faint' };
  if ('commit' in piece) return { text: showLiterally(piece.commit.shortId), tone: 'id', id: piece.commit.id };
  // The width of a tab would depend on the column in which the text happens to start.
  return { text: showLiterally(piece.name).replaceAll('\t', ' '), tone: piece.tone };
}

export function lineOf(sentence: Sentence, { now }: Page): Line {
  return sentence.map((piece) => runOf(piece, now));
}

export function widthOf(line: Line): number {
  return line.reduce((sum, { text }) => sum + endColumn(text), 0);
}

export function spaces(count: number): Run {
  return { text: ' '.repeat(Math.max(count, 0)) };
}

/**
 * Shortens a line to at most `width` columns, ending in `ellipsis`. A commit id is dropped whole rather than cut. So is
 * a run that follows a comma, because a stump such as "merged, up…" says no more than "merged, …".
 */
export function truncated(line: Line, width: number, ellipsis: string): Line {
  if (widthOf(line) <= width) return line;
  const kept: Run[] = [];
  let room = width - endColumn(ellipsis);
  for (const run of line) {
    const runWidth = endColumn(run.text);
    if (runWidth > room) {
      const mayBeCut = run.id === undefined && kept.at(-1)?.text !== ', ';
      if (mayBeCut && room > 0) kept.push({ ...run, text: truncateLine(run.text, 0, room, '') });
      break;
    }
    kept.push(run);
    room -= runWidth;
  }
  return kept.length > 0 ? [...kept, { text: ellipsis }] : [];
}
