import { SHORT_ID } from '../record.js';

/**
 * Why a line that looks like a header may be text all the same. The whole log decides; see `settle/headers.ts`.
 * - `weak`: it fits the form, but so do lines that people write in messages.
 * - `short`: its id is shorter than the log's ids, like the word `added`.
 * - `misfit`: it starts with an id, but lacks something that the form's headers have.
 */
export type Doubt = 'weak' | 'short' | 'misfit';

/** The first line of a record, taken apart. Offsets count visible characters. */
export interface Header {
  mark: string;
  id: string;
  parents: string[];
  /** The decoration, where the form has a place for it outside the text. */
  refs: string[] | undefined;
  /** The text is the line less the characters from `cutFrom` up to `cutTo`. */
  cutFrom: number;
  cutTo: number;
  /** There is no text but perhaps refs, so the short id is shown. */
  idFirst: boolean;
  /** Neither parents nor the gap that an empty `%P` leaves: the format may not print parents at all. */
  bare: boolean;
  doubt: Doubt | undefined;
}

/** One way in which git prints records. */
export interface Form {
  readonly kind: 'separated' | 'fields' | 'spaced' | 'entry';
  readonly ids: IdStyle;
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

const LEAD = new RegExp(`^(${MARK})?([0-9a-f]{4,64})(?![0-9a-z_])`, 'i');
const ID_LIST = /[0-9a-f ]*/iy;

/** Starts a header from a line's mark and id. `cutTo` is the offset after the id. */
export function readLead(line: string, ids: IdStyle): Header | undefined {
  const lead = LEAD.exec(line);
  if (!lead) return undefined;
  const mark = lead[1] ?? '';
  const id = lead[2]!.toLowerCase();
  if (ids.full && id.length !== ids.full) return undefined;
  let doubt: Doubt | undefined;
  if (id.length < ids.shortest) doubt = 'short';
  else if (mark && !ids.marked) doubt = 'weak';
  return {
    mark,
    id,
    parents: [],
    refs: undefined,
    cutFrom: 0,
    cutTo: lead[0].length,
    idFirst: false,
    bare: false,
    doubt,
  };
}

/** Moves the header's cut past a list of parents and the spaces round it. Returns false if a word is no id. */
export function readParents(line: string, header: Header, ids: IdStyle): boolean {
  ID_LIST.lastIndex = header.cutTo;
  const list = ID_LIST.exec(line)![0];
  header.cutTo += list.length;
  const words = list.trim().toLowerCase();
  if (words) header.parents = words.includes('  ') ? words.split(/ +/) : words.split(' ');
  return header.parents.every((word) => isId(word, ids));
}

/** Whether a word of hex digits has the length of this log's ids. */
export function isId(word: string, ids: IdStyle): boolean {
  return ids.full ? word.length === ids.full : word.length >= 4 && word.length <= 64;
}

/** Whether hex digits could as well be an English word, such as `defaced`. */
export function isWordLike(id: string): boolean {
  return !/\d/.test(id);
}

/** The style of a log that starts with this abbreviated id. */
export function abbreviatedLike(id: string, marked: boolean): IdStyle {
  return { full: 0, shortest: Math.min(SHORT_ID, id.length), marked };
}
