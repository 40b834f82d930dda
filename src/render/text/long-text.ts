// A commit's text can include a diff with millions of lines. An array of all those lines would take more memory than
// the text itself, so the functions here let a drawing go through the lines without holding them all.

/** The length from which a text is formatted in several parts. */
export const PART_LENGTH = 16 * 1024;

/** Splits `text` at the first newline after every `PART_LENGTH` characters. Those newlines are dropped. */
export function* partsOf(text: string): Generator<string> {
  let start = 0;
  for (let end = text.indexOf('\n', PART_LENGTH); end >= 0; end = text.indexOf('\n', start + PART_LENGTH)) {
    yield text.slice(start, end);
    start = end + 1;
  }
  yield text.slice(start);
}

/** Leaves out the blank lines at the end of `lines`. The first line is kept even if it is blank. */
export function* withoutTrailingBlankLines(lines: Iterable<string>): Generator<string> {
  let isFirst = true;
  const blanks: string[] = [];
  for (const line of lines) {
    if (isFirst || line.trim()) {
      if (blanks.length > 0) yield* blanks.splice(0);
      yield line;
    } else blanks.push(line);
    isFirst = false;
  }
}
