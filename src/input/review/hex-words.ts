import type { PartialBatch } from '../batch.js';
import { removeVisibleRange, stripColors } from '../../base/color-codes.js';
import { quote, type Warn } from '../../base/errors.js';
import { RECOMMENDED } from '../advice.js';
import { isWordLike } from '../formats/format.js';
import { IdIndex } from '../../base/collections/id-index.js';
import { firstLine, isNullId, type Draft } from '../record.js';

/** What only ever follows the last parent: a merge's usual subject, or refs. */
const AFTER_PARENTS = /^ (?:\(|Merge |merge |WIP on |On \S+: )/;
/** How many commits to visit when asking whether a subject quotes an ancestor. */
const SEARCH_LIMIT = 200;

/** Tells parents from a subject's first words, in a log of abbreviated ids with no separator. */
class HexWordClassifier {
  /** The first word that could have been read either way. */
  firstGuess: { record: Draft; word: string; isParent: boolean } | undefined;
  private readonly byId: Map<string, Draft>;
  private known: IdIndex | undefined;
  private readonly lengths = new Set<number>();
  /** How the subjects start that follow at most one hex word, and how many of those there are. */
  private readonly firstWordCounts = new Map<string, number>();
  private readonly sampledSubjects: number = 0;
  private readonly hasSubjects: boolean;
  private readonly idsLookLikeWords: boolean;
  private readonly hasMissingParents: boolean;

  constructor(
    records: readonly Draft[],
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
      // `%H %p` shows how long its parents are by those that it has.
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

  /** How many of the draft's hex words are parents. */
  countParents(record: Draft): number {
    const words = record.parents;
    if (!this.hasSubjects) return words.length;
    const rest = afterWords(record);
    // A subject that starts as most do is whole, and so lost no word to the parents.
    const similarSubjects = this.firstWordCounts.get(firstWordOf(rest)) ?? 0;
    const subjectIsWhole = rest === '' || AFTER_PARENTS.test(rest) || similarSubjects * 2 > this.sampledSubjects;
    let count = 0;
    while (count < words.length && this.isParent(record, count, subjectIsWhole, similarSubjects > 0)) count++;
    return count;
  }

  /** `closed` says that a whole subject surely follows the hex words, and `likelyClosed` that one may. */
  private isParent(record: Draft, index: number, subjectIsWhole: boolean, subjectMayBeWhole: boolean): boolean {
    const word = record.parents[index]!;
    const commit = this.find(word);
    if (commit === record) return false;
    if (isNullId(word) && this.lengths.has(word.length)) return true;
    if (commit) {
      if (index === 0 || subjectIsWhole) return true;
      // `git merge` never adds a parent that the first one already contains.
      return !this.isAncestor(commit, record.parents[0]!) || this.guess(record, word, subjectMayBeWhole);
    }
    if (!this.lengths.has(word.length) && word.length < 40) return false;
    if (!this.looksLikeId(word)) return this.guess(record, word, false);
    if (index === 0 || (subjectIsWhole && (this.hasMissingParents || AFTER_PARENTS.test(afterWords(record)))))
      return true;
    return this.guess(record, word, this.hasMissingParents || subjectIsWhole);
  }

  private guess(record: Draft, word: string, isParent: boolean): boolean {
    this.firstGuess ??= { record, word, isParent };
    return isParent;
  }

  private find(word: string): Draft | undefined {
    return (
      this.byId.get(word) ??
      this.byId.get((this.known ??= new IdIndex(this.byId.keys())).find(word, this.shortest) ?? '')
    );
  }

  private looksLikeId(word: string): boolean {
    return (this.lengths.has(word.length) || word.length >= 40) && (this.idsLookLikeWords || !isWordLike(word));
  }

  private isAncestor(ancestor: Draft, of: string): boolean {
    const seen = new Set([this.find(of)]);
    for (const record of seen) {
      if (record === ancestor) return true;
      if (seen.size < SEARCH_LIMIT) for (const word of record?.parents ?? []) seen.add(this.find(word));
    }
    return false;
  }
}

/** The offset after the id and its first `count` hex words. */
function endOfWords(record: Draft, count: number): number {
  return record.parents.slice(0, count).reduce((end, word) => end + 1 + word.length, record.id.length);
}

/** The first line after all its hex words. */
function afterWords(record: Draft): string {
  return stripColors(firstLine(record.text)).slice(endOfWords(record, record.parents.length));
}

/** The first word of a subject, whatever its numbers. */
function firstWordOf(subject: string): string {
  return /^ *\S{0,40}/.exec(subject)![0].trim().replace(/\d+/g, '0');
}

/** Keeps the hex words that are parents, and takes those out of the text. */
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
    `line ${record.line} is ambiguous: ${quote(word)} was read as ${reading}, but may be ${other}; ${RECOMMENDED} is not`,
  );
}
