// Decides where the parents end and the subject begins, in a log with abbreviated ids and no separator.
//
//     3cccccc 2bbbbbb 1aaaaaa Merge branch 'topic'
//     3cccccc 2bbbbbb 1aaaaaa was wrong
//
// The first line is a merge with two parents. The second could be a commit with one parent, whose subject starts with
// an id. The parser lists every leading hex word as a parent, and this pass keeps the words that really are parents.
import type { PartialBatch } from '../batch.js';
import { removeVisibleRange, stripColors } from '../../base/color-codes.js';
import { quote, type Warn } from '../../base/errors.js';
import { RECOMMENDED } from '../advice.js';
import { isWordLike } from '../formats/format.js';
import { IdIndex } from '../../base/collections/ids/id-index.js';
import { firstLine, isNullId, type PartialRecord } from '../record.js';

/** Matches text which shows that the list of parents has just ended: a decoration, or a merge's or stash's subject. */
const AFTER_PARENTS = /^ (?:\(|Merge |merge |WIP on |On \S+: )/;
/** The most commits to visit when checking whether a possible parent is an ancestor of the commit's first parent. */
const SEARCH_LIMIT = 200;

/**
 * Decides which of the words of hex digits after a record's id are parents, and which start the subject. For example,
 * `added` in `2bbbbbb 1aaaaaa added tests` is not a parent. It uses statistics from a whole batch of records.
 */
class HexWordClassifier {
  /** The first hex word that could have been either a parent or text, and how it was read. The warning names it. */
  firstGuess: { record: PartialRecord; word: string; isParent: boolean } | undefined;
  private readonly byId: Map<string, PartialRecord>;
  private known: IdIndex | undefined;
  /** The lengths that ids are known to have in this log. */
  private readonly lengths = new Set<number>();
  /**
   * How often each word starts a subject. Only records with at most one word of hex digits after their id are counted,
   * because it is less clear where the other records' subjects start.
   */
  private readonly firstWordCounts = new Map<string, number>();
  private readonly sampledSubjects: number = 0;
  private readonly hasSubjects: boolean;
  /** True if over a quarter of the ids have only letters, so that a word such as `defaced` may well be an id here. */
  private readonly idsLookLikeWords: boolean;
  /**
   * True if some first parent has no record in the batch. A word of hex digits that matches no record may then be
   * another such parent.
   */
  private readonly hasMissingParents: boolean;

  constructor(
    records: readonly PartialRecord[],
    private readonly shortest: number,
  ) {
    this.byId = new Map(records.map((record) => [record.id, record]));
    const missing: string[] = [];
    for (const record of records) {
      const { id, parents } = record;
      this.lengths.add(id.length);
      if (parents.length < 2) {
        const firstWord = firstWordOf(afterWords(record));
        this.firstWordCounts.set(firstWord, (this.firstWordCounts.get(firstWord) ?? 0) + 1);
        this.sampledSubjects++;
      }
      if (parents.length === 0) continue;
      // With `%H %p`, parents are shorter than ids. A parent that matches another record shows their length.
      const commit = this.find(parents[0]!);
      if (!commit) missing.push(parents[0]!);
      else if (commit !== record) this.lengths.add(parents[0]!.length);
    }
    this.hasSubjects = records.some(
      ({ idFirst, parents }) => !idFirst || parents.some((word) => word.length < shortest - 1),
    );
    this.idsLookLikeWords = records.filter(({ id }) => isWordLike(id)).length * 4 > records.length;
    this.hasMissingParents = missing.some((word) => this.looksLikeId(word));
  }

  /**
   * Returns how many of the words in `record.parents`, counted from the first, are really parents. The parser puts
   * every word of hex digits after the id there, so the last ones may be the start of the subject.
   */
  countParents(record: PartialRecord): number {
    const words = record.parents;
    if (!this.hasSubjects) return words.length;
    const rest = afterWords(record);
    // If the text after the hex words starts like most subjects in the log, it is a whole subject, and so none of the
    // hex words belongs to it.
    const similarSubjects = this.firstWordCounts.get(firstWordOf(rest)) ?? 0;
    const subjectIsWhole = rest === '' || AFTER_PARENTS.test(rest) || similarSubjects * 2 > this.sampledSubjects;
    let count = 0;
    while (count < words.length && this.isParent(record, count, subjectIsWhole, similarSubjects > 0)) count++;
    return count;
  }

  /**
   * Whether the word `record.parents[index]` is really a parent, rather than a word of the subject that has only hex
   * digits. `subjectIsWhole` is true if the text after all such words is almost certainly a complete subject.
   * `subjectMayBeWhole` is weaker: it is true if that text starts with the same word as some subject in the log.
   */
  private isParent(record: PartialRecord, index: number, subjectIsWhole: boolean, subjectMayBeWhole: boolean): boolean {
    const word = record.parents[index]!;
    const commit = this.find(word);
    if (commit === record) return false;
    if (isNullId(word) && this.lengths.has(word.length)) return true;
    if (commit) {
      if (index === 0 || subjectIsWhole) return true;
      // `git merge` does not normally add a parent that is an ancestor of the first parent, so such an id may be the
      // start of the subject.
      return !this.isAncestor(commit, record.parents[0]!) || this.guess(record, word, subjectMayBeWhole);
    }
    if (!this.lengths.has(word.length) && word.length < 40) return false;
    if (!this.looksLikeId(word)) return this.guess(record, word, false);
    if (index === 0 || (subjectIsWhole && (this.hasMissingParents || AFTER_PARENTS.test(afterWords(record))))) {
      return true;
    }
    return this.guess(record, word, this.hasMissingParents || subjectIsWhole);
  }

  private guess(record: PartialRecord, word: string, isParent: boolean): boolean {
    this.firstGuess ??= { record, word, isParent };
    return isParent;
  }

  private find(word: string): PartialRecord | undefined {
    return (
      this.byId.get(word) ??
      this.byId.get((this.known ??= new IdIndex(this.byId.keys())).find(word, this.shortest) ?? '')
    );
  }

  private looksLikeId(word: string): boolean {
    return (this.lengths.has(word.length) || word.length >= 40) && (this.idsLookLikeWords || !isWordLike(word));
  }

  private isAncestor(ancestor: PartialRecord, of: string): boolean {
    const seen = new Set([this.find(of)]);
    for (const record of seen) {
      if (record === ancestor) return true;
      if (seen.size < SEARCH_LIMIT) for (const word of record?.parents ?? []) seen.add(this.find(word));
    }
    return false;
  }
}

/**
 * Returns the offset in the record's text just after its id and the first `count` of its possible parents. The text
 * must still start with those ids.
 */
function endOfWords(record: PartialRecord, count: number): number {
  return record.parents.slice(0, count).reduce((end, word) => end + 1 + word.length, record.id.length);
}

/** Returns the rest of the record's first line after its id and all of its possible parents, without colour codes. */
function afterWords(record: PartialRecord): string {
  return stripColors(firstLine(record.text)).slice(endOfWords(record, record.parents.length));
}

/** The first word of a subject, with each number replaced by 0, so that `PROJ-12` and `PROJ-345` count as one word. */
function firstWordOf(subject: string): string {
  return /^ *\S{0,40}/.exec(subject)![0].trim().replace(/\d+/g, '0');
}

/**
 * Decides where each record's parents end and its subject begins, in a log with abbreviated ids and no separator. In
 * such a log, a word such as `added` looks like a parent. Keeps only the real parents in `parents`, and removes them
 * from the text. If any word had to be guessed, warns about the first.
 */
export function reviewHexWords({ records, withoutParentField, format }: PartialBatch, warn: Warn): void {
  const classifier = new HexWordClassifier(records, format.ids.shortest);
  const counts = records.map((record) => classifier.countParents(record));
  for (const [index, record] of records.entries()) {
    const count = counts[index]!;
    const gap = record.parents.length === 0 && !withoutParentField.has(record) ? 1 : 0;
    const end = endOfWords(record, count) + gap;
    if (count < record.parents.length) record.idFirst = false;
    if (count === 0 && !gap) withoutParentField.add(record);
    const space = stripColors(firstLine(record.text)).length > end ? 1 : 0;
    record.text = record.idFirst
      ? removeVisibleRange(record.text, 0, end + space)
      : removeVisibleRange(record.text, record.id.length, end);
    record.parents = record.parents.slice(0, count);
  }
  if (!classifier.firstGuess) return;
  const { record, word, isParent } = classifier.firstGuess;
  const [reading, other] = isParent ? ['a parent', 'text'] : ['text', 'a parent'];
  warn(
    `line ${record.line} is ambiguous: ${quote(word)} was read as ${reading}, but may be ${other}; use ${RECOMMENDED}`,
  );
}
