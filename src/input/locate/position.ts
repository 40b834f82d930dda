// Learns from a log's first commit where its format prints the id, and finds the words in that position on other lines.
//
// If the text before the id is the same for every commit, as `commit ` is, the position is _anchored_: only a word right
// after that text can be an id. If that text comes from the commit, as in `%an <%h>`, the position is _floating_: any
// word between the same punctuation can be an id.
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

export function hexWordsIn(plainLine: string): IdWord[] {
  return Array.from(plainLine.matchAll(HEX_WORD), ({ 0: word, index }) => ({
    word,
    before: plainLine.slice(0, index),
  }));
}

/** Whether some text was printed from a commit, and is not a fixed part of the format: a date, refs, a name or the subject. */
export function comesFromCommit(text: string, { people, subject }: CommitTexts): boolean {
  const starts = [...people, subject].filter(Boolean).map((field) => field.slice(0, RECOGNISABLE_LENGTH));
  return /\d|\(.+\)/.test(text) || starts.some((start) => text.includes(start));
}

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

export class IdPosition {
  private readonly anchored: RegExp;
  private readonly floating: RegExp | undefined;
  /** The text before the first id, unless that text comes from the commit. */
  private readonly fixedText: string | undefined;

  /** `first` is the first commit's id on `plainLine`, and `texts` are that commit's. */
  constructor(plainLine: string, { word, before }: IdWord, texts: CommitTexts) {
    const digits = isFullId(word) ? `${word.length}` : `${Math.max(4, word.length - EXTRA_DIGITS)},64`;
    const id = `([0-9a-f]{${digits}})(?!\\w)`;
    const builtIn = new RegExp(`^(commit |From |)${MARK}$`).exec(before)?.[1];
    this.anchored = new RegExp(`^${builtIn === undefined ? escapeRegExp(before) : builtIn + MARK}${id}`);
    this.fixedText = builtIn ?? (comesFromCommit(before, texts) ? undefined : before);
    if (builtIn !== undefined) return;
    const after = /^[^\w\s]/.exec(plainLine.slice(before.length + word.length))?.[0] ?? '';
    this.floating = new RegExp(`(?<=${escapeRegExp(before.slice(-1))})${id}(?=${escapeRegExp(after)})`, 'g');
  }

  /** Whether the id comes first on its line, or after the `commit ` of git's own formats, as in a log that lists parents. */
  get isLeading(): boolean {
    return this.floating === undefined;
  }

  /** The word that follows the format's fixed text on this line, if there is one. */
  anchoredWordIn(plainLine: string): string | undefined {
    return this.fixedText === undefined ? undefined : this.anchored.exec(plainLine)?.[1];
  }

  /** The words on this line that stand between the same punctuation as the first id, after any other text. */
  floatingWordsIn(plainLine: string): IdWord[] {
    if (!this.floating) return [];
    return Array.from(plainLine.matchAll(this.floating), ({ 0: word, index }) => ({
      word,
      before: plainLine.slice(0, index),
    }));
  }
}
