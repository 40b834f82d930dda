// Finds the lines of a log that look like the start of a commit, but are really part of a message.
//
// A format such as `%h %s%n%b` prints messages without indentation, and a line of a message may start with an id:
//
//     1a2b3c4 Update the parser
//     5d6e7f8 Add the lexer        part of the message of 1a2b3c4
//
//     5d6e7f8 Add the lexer        a commit
//
// Nothing in the log tells the two `5d6e7f8` lines apart. But the repository has each commit's message, so we can find
// where the log prints the message, and treat all of the message's lines as text.
import { NONE } from '../../base/collections/adjacency.js';
import { InputError } from '../../base/errors.js';
import type { CommitTexts } from './lookup.js';

/** The greatest factor by which we expect a format's word wrapping to multiply a message's number of lines. */
const WRAPPING = 4;
/** The most lines that a format prints for one commit besides its message and notes. */
const OTHER_LINES = 20;
const MAY_QUOTE = /\b[0-9a-f]{4,}\b/;

function wordsOf(text: string): string {
  return text.replace(/\s+/g, '');
}

/**
 * Returns how many lines of the log to search for a commit's message and notes, counting from the commit's first line.
 * Returns 0 if the message and notes have no word that looks like an id, unless `always` is true.
 */
export function linesToCheck({ subject, body, notes }: CommitTexts, always: boolean): number {
  const text = `${subject}\n${body}\n${notes}`;
  return always || MAY_QUOTE.test(text)
    ? OTHER_LINES + WRAPPING * (text.split('\n').length + Math.floor(text.length / 80))
    : 0;
}

/** Finds `text` in `lines`, ignoring all white space, and returns the indexes of its first and last lines. */
function findPrinted(text: string, lines: readonly string[]): [first: number, last: number] | undefined {
  const wanted = wordsOf(text);
  const printed = lines.map(wordsOf);
  const start = wanted === '' ? NONE : printed.join('').indexOf(wanted);
  if (start === NONE) return undefined;
  let length = 0;
  const ends = printed.map((line) => (length += line.length));
  return [ends.findIndex((end) => end > start), ends.findIndex((end) => end >= start + wanted.length)];
}

/**
 * Throws if a commit's body is printed before its id, as with `--format=%B%h`. The number of lines before the id would
 * then vary, so we could not tell where each commit starts. `before` has the lines above the id's line, and `after`
 * starts with the id's line.
 */
export function refuseBodyBeforeId({ body }: CommitTexts, before: readonly string[], after: readonly string[]): void {
  // A very short body, such as "x", may also occur in a subject or a name, so a match must fill whole lines.
  const isAmong = (lines: readonly string[]): boolean => {
    const [first, last] = findPrinted(body, lines) ?? [];
    return first !== undefined && wordsOf(lines.slice(first, last! + 1).join('')) === wordsOf(body);
  };
  if (!isAmong(before) || findPrinted(body, after) !== undefined) return;
  throw bodyBeforeIdError();
}

/** Creates the error for a log whose format prints each message body before the commit's id. */
export function bodyBeforeIdError(): InputError {
  return new InputError('the log has message bodies before its ids; put %h before %b and %B');
}

/**
 * Returns the indexes of the lines on which a commit's message or notes are printed. `lines` start at the commit's
 * first line, and have no colours. `looksLikeCommit` says whether the line at an index would start a record if it were
 * not part of a message.
 */
export function quotedLines(
  texts: CommitTexts,
  lines: readonly string[],
  looksLikeCommit: (at: number) => boolean,
): number[] {
  const quoted: number[] = [];
  for (const text of [texts.subject, texts.body, texts.notes]) {
    const [first, last] = findPrinted(text, lines) ?? [];
    if (first === undefined || last === undefined) continue;
    // If another commit starts above the matching lines, then those lines belong to the other commit.
    if (lines.slice(0, first).some((_, at) => at > 0 && !quoted.includes(at) && looksLikeCommit(at))) continue;
    const range = Array.from({ length: last - first + 1 }, (_, at) => first + at);
    // A merge's body may list the very commits that `--oneline` prints next, so a match does not prove that the body
    // was printed. We also require a line that does not look like a commit, or a blank line after the match. A printed
    // body is followed by a blank line because `%b` and `%N` end with a newline of their own.
    const hasOtherLine = range.some((at) => lines[at]!.trim() !== '' && !looksLikeCommit(at));
    if (text === texts.subject || hasOtherLine || lines[last + 1]?.trim() === '') quoted.push(...range);
  }
  return quoted;
}
