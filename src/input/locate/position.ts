// Learns from a log's first commit where the format prints the id, and finds the words in that position on other lines.
//
// If the text before the id is the same for every commit, as `commit ` is, the position is _anchored_: only a word
// right after that text can be an id. If that text comes from the commit, as in `%an <%h>`, the position is _floating_:
// any word between the same punctuation can be an id.
import { isFullId } from '../record.js';
import type { CommitTexts } from './lookup.js';

const HEX_WORD = /(?<![\w])[0-9a-f]{4,64}(?![\w])/g;
/** What `--left-right`, `--cherry-mark` and `--boundary` print before an id. */
const MARK = '(?:[<>=+-] ?)?';
/** git lengthens an abbreviation that would be ambiguous, so the first id may be this much longer than the others. */
const EXTRA_DIGITS = 2;
/** A name that a format has truncated is still recognised by this many characters. */
const RECOGNISABLE_LENGTH = 4;

/** A word that may be a commit's id. */
export interface IdWord {
  readonly word: string;
  /** The text before the word on its line. */
  readonly before: string;
}

/** Returns the words of 4 to 64 lower-case hex digits on a line that has no colours. */
export function hexWordsIn(plainLine: string): IdWord[] {
  return Array.from(plainLine.matchAll(HEX_WORD), ({ 0: word, index }) => ({
    word,
    before: plainLine.slice(0, index),
  }));
}

/**
 * Whether `text` seems to be printed from a commit, rather than being a fixed part of the log's format. True if `text`
 * has a digit (as a date does), parentheses (as refs do), or the start of the commit's subject or of a name or email
 * address in the commit.
 */
export function comesFromCommit(text: string, { people, subject }: CommitTexts): boolean {
  const starts = [...people, subject].filter(Boolean).map((field) => field.slice(0, RECOGNISABLE_LENGTH));
  return /\d|\(.+\)/.test(text) || starts.some((start) => text.includes(start));
}

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** The place on a line where a log's format prints the commit's id. */
export class IdPosition {
  /** The fewest digits that a word must have to count as an id. */
  readonly minDigits: number;
  private readonly anchored: RegExp;
  private readonly floating: RegExp | undefined;
  /** The text before the first id, unless that text comes from the commit. */
  private readonly fixedText: string | undefined;

  /**
   * Learns the position from the log's first commit. The arguments are the line with that commit's id (without
   * colours), the id as found on that line, and the commit's names and message.
   */
  constructor(plainLine: string, { word, before }: IdWord, texts: CommitTexts) {
    this.minDigits = isFullId(word) ? word.length : Math.max(4, word.length - EXTRA_DIGITS);
    const digits = isFullId(word) ? `${word.length}` : `${this.minDigits},64`;
    const id = `([0-9a-f]{${digits}})(?!\\w)`;
    const builtIn = new RegExp(`^(commit |From |)${MARK}$`).exec(before)?.[1];
    this.anchored = new RegExp(`^${builtIn === undefined ? escapeRegExp(before) : builtIn + MARK}${id}`);
    this.fixedText = builtIn ?? (comesFromCommit(before, texts) ? undefined : before);
    if (builtIn !== undefined) return;
    const after = /^[^\w\s]/.exec(plainLine.slice(before.length + word.length))?.[0] ?? '';
    this.floating = new RegExp(`(?<=${escapeRegExp(before.slice(-1))})${id}(?=${escapeRegExp(after)})`, 'g');
  }

  /**
   * True if the id starts its line, or follows only git's own `commit ` or `From `, or a mark such as `<`. A log that
   * lists parents has its ids in such a position.
   */
  get isLeading(): boolean {
    return this.floating === undefined;
  }

  /**
   * Returns the hex word that follows the format's fixed text, such as `commit `, at the start of this line. Returns
   * undefined if there is no such word, or if the text before the id varies from commit to commit.
   */
  anchoredWordIn(plainLine: string): string | undefined {
    return this.fixedText === undefined ? undefined : this.anchored.exec(plainLine)?.[1];
  }

  /**
   * Returns the hex words anywhere on this line that have the same punctuation around them as the log's first id, such
   * as `<` and `>` for the format `%an <%h>`. Returns no words if `isLeading` is true.
   */
  floatingWordsIn(plainLine: string): IdWord[] {
    if (!this.floating) return [];
    return Array.from(plainLine.matchAll(this.floating), ({ 0: word, index }) => ({
      word,
      before: plainLine.slice(0, index),
    }));
  }
}
