// A format such as `%h %s%n%b` prints messages without indentation, and a message may quote an id at the start of a line:
//
//     1a2b3c4 Update the parser
//     5d6e7f8 Add the lexer        part of the message of 1a2b3c4
//
//     5d6e7f8 Add the lexer        a commit
//
// Nothing in the log tells these apart. But the repository has each commit's message, so we can see where the log
// prints it, and treat all of those lines as text.
import { NONE } from '../../base/collections/adjacency.js';
import { InputError } from '../../base/errors.js';
import type { CommitTexts } from './lookup.js';

/** A wrapped message may take this many times as many lines as it has in the commit. */
const WRAPPING = 4;
/** The most lines that a format prints for one commit besides its message and notes. */
const OTHER_LINES = 20;
const MAY_QUOTE = /\b[0-9a-f]{4,}\b/;

function wordsOf(text: string): string {
  return text.replace(/\s+/g, '');
}

/**
 * How many lines from a commit's first may hold its message and notes. Returns 0 if they quote no id and so need no
 * check, unless `always` is true.
 */
export function linesToCheck({ subject, body, notes }: CommitTexts, always: boolean): number {
  const text = `${subject}\n${body}\n${notes}`;
  return always || MAY_QUOTE.test(text)
    ? OTHER_LINES + WRAPPING * (text.split('\n').length + Math.floor(text.length / 80))
    : 0;
}

/** The first and last of the lines on which a text is printed, ignoring how it is indented and wrapped. */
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
 * Throws if a commit's body is printed before its id, as with `--format=%B%h`. Each commit then has a different number
 * of lines before its id, so we could not tell where it starts. `before` and `after` are lines around the id's line.
 */
export function refuseBodyBeforeId({ body }: CommitTexts, before: readonly string[], after: readonly string[]): void {
  // A very short body, such as "x", may also be part of a subject or a name, so it must have its lines to itself.
  const isAmong = (lines: readonly string[]): boolean => {
    const [first, last] = findPrinted(body, lines) ?? [];
    return first !== undefined && wordsOf(lines.slice(first, last! + 1).join('')) === wordsOf(body);
  };
  if (!isAmong(before) || findPrinted(body, after) !== undefined) return;
  throw bodyBeforeIdError();
}

export function bodyBeforeIdError(): InputError {
  return new InputError('the log has message bodies before its ids; put %h before %b and %B');
}

/**
 * The indexes of the lines that belong to a commit's message or notes. `lines` start at the commit's first line, and
 * have no colours. `looksLikeCommit` says whether a line would start a record if it were not quoted.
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
    // If another commit starts before the text does, then the text is that commit's.
    if (lines.slice(0, first).some((_, at) => at > 0 && !quoted.includes(at) && looksLikeCommit(at))) continue;
    const range = Array.from({ length: last - first + 1 }, (_, at) => first + at);
    // A merge may list the very commits that `--oneline` prints next. A body that is really printed has some other
    // line too, or is followed by a blank line, because `%b` and `%N` end with a newline of their own.
    const hasOtherLine = range.some((at) => lines[at]!.trim() !== '' && !looksLikeCommit(at));
    if (text === texts.subject || hasOtherLine || lines[last + 1]?.trim() === '') quoted.push(...range);
  }
  return quoted;
}
