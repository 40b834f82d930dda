import { SHORT_ID } from '../record.js';

/**
 * Why a line that looks like a header may be text all the same. The whole log decides; see `review/headers.ts`.
 * - `weak`: it fits the form, but so do lines that people write in messages.
 * - `short`: its id is shorter than the log's ids, like the word `added`.
 * - `misfit`: it starts with an id, but lacks something that the form's headers have.
 * - `marked`: it has a mark where the first record has none, like a boundary commit or an item of a list.
 * - `likely`, `maybe`: it may be in a patch; see `bytes/patch.ts`.
 */
export type Ambiguity = 'prose-like' | 'short-id' | 'mismatch' | 'unexpected-mark' | 'likely-hunk' | 'maybe-hunk';

/** The first line of a record, taken apart. Offsets count visible characters. */
export interface Header {
  mark: string;
  id: string;
  parents: string[];
  /** The decoration, where the form has a place for it outside the text. */
  refs: string[] | undefined;
  /** The text is the line less the characters from `cutFrom` up to `cutTo`. */
  stripFrom: number;
  stripTo: number;
  /** There is no text but perhaps refs, so the short id is shown. */
  idFirst: boolean;
  /** Neither parents nor the gap that an empty `%P` leaves: the format may not print parents at all. */
  withoutParentField: boolean;
  ambiguity: Ambiguity | undefined;
}

/** One way in which git prints records. */
export interface LogFormat {
  readonly kind: 'separated' | 'fields' | 'spaced' | 'entry';
  readonly ids: IdStyle;
  readonly separator?: string;
  /** Messages are indented, so that none of their lines can pass for a header. */
  readonly indented?: boolean;
  /** Takes a line with no colour codes in its header, and returns undefined if it is not a header. */
  read(line: string): Header | undefined;
}

/** How a log writes its ids. */
export interface IdStyle {
  /** The length of every id, or 0 where they are abbreviated. */
  readonly full: number;
  /** An abbreviated id shorter than this is more likely a word. */
  readonly shortest: number;
  /** Whether the first record has a mark, as all have with `%m` or `--left-right`. */
  readonly marked: boolean;
}

export const MARK = '[-<>=+] ?';

const LEADING_MARK = new RegExp(`^${MARK}`);

const HEX = 1;
const UPPER_HEX = 2;
const OTHER_IN_WORD = 4;
/** A table, because a test for digit or letter cannot be predicted in an id, which makes a pattern twice as slow. */
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if ('0123456789abcdef'.includes(character)) return HEX;
  return 'ABCDEF'.includes(character) ? UPPER_HEX : /\w/.test(character) ? OTHER_IN_WORD : 0;
});
const SHORTEST_ID = 4;
const LONGEST_ID = 64;

/** The id that starts at an offset, in lower case, if the word there is one of this log's length. */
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

/** Starts a header from a line's mark and id. `cutTo` is the offset after the id. */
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

/** Adds to a list that has no spare capacity, which would cost more than the ids themselves. */
export function addParent(header: Header, id: string): void {
  const { parents } = header;
  if (parents.length === 0) header.parents = [id];
  else if (parents.length === 1) header.parents = [parents[0]!, id];
  else parents.push(id);
}

/** Moves the header's cut past a list of parents and the spaces round it. */
export function readParents(line: string, header: Header, ids: IdStyle): void {
  for (;;) {
    while (line[header.stripTo] === ' ') header.stripTo++;
    const id = idAt(line, header.stripTo, ids);
    if (id === undefined) return;
    addParent(header, id);
    header.stripTo += id.length;
  }
}

/** Whether hex digits could as well be an English word, such as `defaced`. */
export function isWordLike(id: string): boolean {
  return !/\d/.test(id);
}

/** The style of a log that starts with this abbreviated id. */
export function abbreviatedLike(id: string, marked: boolean): IdStyle {
  return { full: 0, shortest: Math.min(SHORT_ID, id.length), marked };
}
