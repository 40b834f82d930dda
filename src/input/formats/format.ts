import { SHORT_ID } from '../record.js';

/**
 * The reason that a line which looks like the start of a record may still be text. `review/headers.ts` decides such
 * lines.
 *
 * - `prose-like`: the line fits the format, but so could a line of a message, such as a sentence that starts with an
 *   id.
 * - `short-id`: the id is shorter than the log's ids, so it may be a word such as `added`.
 * - `mismatch`: the line starts with an id, but lacks something that the format's records have, such as the separator.
 * - `unexpected-mark`: the line has a mark such as `-` before its id, although the first record has none. It may be a
 *   `--boundary` commit or an item in a bulleted list.
 * - `likely-hunk` and `maybe-hunk`: the line may be inside a patch. See `PatchPosition` in `bytes/patch.ts`.
 */
export type Ambiguity = 'prose-like' | 'short-id' | 'mismatch' | 'unexpected-mark' | 'likely-hunk' | 'maybe-hunk';

/** The parsed first line of a record. Offsets ignore colour codes. */
export interface Header {
  /** The mark before the id, such as `-` from `--boundary` or `<` from `--left-right`. Empty if there is no mark. */
  mark: string;
  id: string;
  parents: string[];
  /** The items of the decoration, if the format prints `%d` between the parents and the text. */
  refs: string[] | undefined;
  /**
   * The offset at which the part of the line to remove begins. That part, which holds ids and separators, ends just
   * before `stripTo`, and the rest of the line is the record's text. During parsing, `stripTo` is also the current
   * position in the line.
   */
  stripFrom: number;
  stripTo: number;
  /** True if the line has no text except perhaps refs, so that the drawing should show the short id first. */
  idFirst: boolean;
  /**
   * True if the line has neither parents nor the extra space that an empty `%P` leaves. Either the commit is a root, as
   * `--parents` prints it, or the format does not print parents at all.
   */
  withoutParentField: boolean;
  ambiguity: Ambiguity | undefined;
}

/** A log format, with the parser for the line that starts each record. `detect.ts` describes the four kinds. */
export interface LogFormat {
  readonly kind: 'separated' | 'fields' | 'spaced' | 'entry';
  readonly ids: IdStyle;
  readonly separator?: string;
  /** True if the format indents commit messages, so that no line of a message can be mistaken for a record. */
  readonly indented?: boolean;
  /**
   * Parses a line as the first line of a record, or returns undefined if it is not one. Colour codes may appear only in
   * the commit's text, not among the ids.
   */
  read(line: string): Header | undefined;
}

/** How a log writes its ids: in full or abbreviated, and with or without a mark such as `<` before them. */
export interface IdStyle {
  /** The length of every id (40 or 64), or 0 if the log abbreviates ids. */
  readonly full: number;
  /**
   * The fewest digits that an abbreviated id is expected to have in this log. A shorter word of hex digits, such as
   * `added`, is probably an ordinary word. It is 0 in a log of full ids.
   */
  readonly shortest: number;
  /** Whether the log's first record has a mark such as `<` before its id, as all do with `%m` or `--left-right`. */
  readonly marked: boolean;
}

export const MARK = '[-<>=+] ?';

const LEADING_MARK = new RegExp(`^${MARK}`);

const HEX = 1;
const UPPER_HEX = 2;
const OTHER_IN_WORD = 4;
/**
 * For each ASCII code, whether it is a digit or `a` to `f` (`HEX`), `A` to `F` (`UPPER_HEX`), another word character
 * (`OTHER_IN_WORD`) or none of those (0). A lookup table is twice as fast as a regular expression here, because the CPU
 * cannot predict whether the next character of an id is a digit or a letter.
 */
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if ('0123456789abcdef'.includes(character)) return HEX;
  return 'ABCDEF'.includes(character) ? UPPER_HEX : /\w/.test(character) ? OTHER_IN_WORD : 0;
});
const SHORTEST_ID = 4;
const LONGEST_ID = 64;

/** Returns the word at offset `at` in lower case, if it is hex digits of a length that this log's ids can have. */
export function idAt(line: string, at: number, ids: IdStyle): string | undefined {
  const limit = Math.min(line.length, at + LONGEST_ID + 1);
  let classes = 0;
  let end = at;
  for (; end < limit; end++) {
    const code = line.charCodeAt(end);
    const found = code < CLASSES.length ? CLASSES[code]! : 0;
    if (found === 0) break;
    classes |= found;
  }
  const length = end - at;
  const fits = ids.full ? length === ids.full : length >= SHORTEST_ID && length <= LONGEST_ID;
  if (!fits || classes & OTHER_IN_WORD) return undefined;
  return classes & UPPER_HEX ? line.slice(at, end).toLowerCase() : line.slice(at, end);
}

/**
 * Starts parsing a record's first line: reads an optional mark such as `<`, and then the commit's id. Returns a new
 * `Header` whose parsing position, `stripTo`, is just after the id, or undefined if the line does not start with an id.
 */
export function readMarkAndId(line: string, ids: IdStyle): Header | undefined {
  let mark = '';
  let id = idAt(line, 0, ids);
  if (id === undefined) {
    mark = LEADING_MARK.exec(line)?.[0] ?? '';
    id = mark ? idAt(line, mark.length, ids) : undefined;
    if (id === undefined) return undefined;
  }
  let ambiguity: Ambiguity | undefined;
  if (id.length < ids.shortest) ambiguity = 'short-id';
  else if (mark && !ids.marked) ambiguity = 'unexpected-mark';
  const stripTo = mark.length + id.length;
  return {
    mark,
    id,
    parents: [],
    refs: undefined,
    stripFrom: 0,
    stripTo,
    idFirst: false,
    withoutParentField: false,
    ambiguity,
  };
}

/**
 * Appends `id` to `header.parents`. The first two parents go into arrays of exactly the right size, because `push`
 * would reserve spare capacity that takes more memory than the ids do.
 */
export function addParent(header: Header, id: string): void {
  const { parents } = header;
  if (parents.length === 0) header.parents = [id];
  else if (parents.length === 1) header.parents = [parents[0]!, id];
  else parents.push(id);
}

/**
 * Reads space-separated parent ids from `line` into `header.parents`. It starts at the offset `header.stripTo`, and
 * advances that offset past the ids and any spaces around them.
 */
export function readParents(line: string, header: Header, ids: IdStyle): void {
  for (;;) {
    while (line[header.stripTo] === ' ') header.stripTo++;
    const id = idAt(line, header.stripTo, ids);
    if (id === undefined) return;
    addParent(header, id);
    header.stripTo += id.length;
  }
}

/** Whether an id has only the letters a to f, so that it could be an English word such as `defaced`. */
export function isWordLike(id: string): boolean {
  return !/\d/.test(id);
}

/**
 * Returns the `IdStyle` for a log with abbreviated ids, whose first record has the id `id`. Other ids are expected to
 * be at least as long as `id`, or to have at least seven digits. `marked` is true if a mark such as `<` precedes `id`.
 */
export function abbreviatedLike(id: string, marked: boolean): IdStyle {
  return { full: 0, shortest: Math.min(SHORT_ID, id.length), marked };
}
