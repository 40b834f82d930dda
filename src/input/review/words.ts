import type { Drafts } from '../drafts.js';
import { removeVisibleRange, stripColors } from '../../base/color-codes.js';
import { quote, type Warn } from '../../base/errors.js';
import { RECOMMENDED } from '../advice.js';
import { isWordLike } from '../forms/form.js';
import { IdIndex } from '../../base/collections/id-index.js';
import { firstLine, isNullId, type Draft } from '../record.js';

/** What only ever follows the last parent: a merge's usual subject, or refs. */
const AFTER_PARENTS = /^ (?:\(|Merge |merge |WIP on |On \S+: )/;
/** How many commits to visit when asking whether a subject quotes an ancestor. */
const SEARCH_LIMIT = 200;

/** Tells parents from a subject's first words, in a log of abbreviated ids with no separator. */
class WordJudge {
  /** The first word that could have been read either way. */
  unsure: { draft: Draft; word: string; taken: boolean } | undefined;
  private readonly byId: Map<string, Draft>;
  private known: IdIndex | undefined;
  private readonly lengths = new Set<number>();
  /** How the subjects start that follow at most one hex word, and how many of those there are. */
  private readonly openings = new Map<string, number>();
  private readonly plainSubjects: number = 0;
  private readonly hasSubjects: boolean;
  private readonly idsLookLikeWords: boolean;
  private readonly isCut: boolean;

  constructor(
    records: readonly Draft[],
    private readonly shortest: number,
  ) {
    this.byId = new Map(records.map((draft) => [draft.id, draft]));
    const absent: string[] = [];
    for (const draft of records) {
      const { id, parents } = draft;
      this.lengths.add(id.length);
      if (parents.length < 2) {
        const opening = openingOf(afterWords(draft));
        this.openings.set(opening, (this.openings.get(opening) ?? 0) + 1);
        this.plainSubjects++;
      }
      if (parents.length === 0) continue;
      // `%H %p` shows how long its parents are by those that it has.
      const named = this.find(parents[0]!);
      if (!named) absent.push(parents[0]!);
      else if (named !== draft) this.lengths.add(parents[0]!.length);
    }
    this.hasSubjects = records.some(
      ({ idFirst, parents }) => !idFirst || parents.some((word) => word.length < shortest - 1),
    );
    this.idsLookLikeWords = records.filter(({ id }) => isWordLike(id)).length * 4 > records.length;
    this.isCut = absent.some((word) => this.looksLikeId(word));
  }

  /** How many of the draft's hex words are parents. */
  countParents(draft: Draft): number {
    const words = draft.parents;
    if (!this.hasSubjects) return words.length;
    const rest = afterWords(draft);
    // A subject that starts as most do is whole, and so lost no word to the parents.
    const alike = this.openings.get(openingOf(rest)) ?? 0;
    const closed = rest === '' || AFTER_PARENTS.test(rest) || alike * 2 > this.plainSubjects;
    let count = 0;
    while (count < words.length && this.isParent(draft, count, closed, alike > 0)) count++;
    return count;
  }

  /** `closed` says that a whole subject surely follows the hex words, and `likelyClosed` that one may. */
  private isParent(draft: Draft, index: number, closed: boolean, likelyClosed: boolean): boolean {
    const word = draft.parents[index]!;
    const named = this.find(word);
    if (named === draft) return false;
    if (isNullId(word) && this.lengths.has(word.length)) return true;
    if (named) {
      if (index === 0 || closed) return true;
      // `git merge` never adds a parent that the first one already contains.
      return !this.isAncestor(named, draft.parents[0]!) || this.guess(draft, word, likelyClosed);
    }
    if (!this.lengths.has(word.length) && word.length < 40) return false;
    if (!this.looksLikeId(word)) return this.guess(draft, word, false);
    if (index === 0 || (closed && (this.isCut || AFTER_PARENTS.test(afterWords(draft))))) return true;
    return this.guess(draft, word, this.isCut || closed);
  }

  private guess(draft: Draft, word: string, taken: boolean): boolean {
    this.unsure ??= { draft, word, taken };
    return taken;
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
    for (const draft of seen) {
      if (draft === ancestor) return true;
      if (seen.size < SEARCH_LIMIT) for (const word of draft?.parents ?? []) seen.add(this.find(word));
    }
    return false;
  }
}

/** The offset after the id and its first `count` hex words. */
function endOfWords(draft: Draft, count: number): number {
  return draft.parents.slice(0, count).reduce((end, word) => end + 1 + word.length, draft.id.length);
}

/** The first line after all its hex words. */
function afterWords(draft: Draft): string {
  return stripColors(firstLine(draft.text)).slice(endOfWords(draft, draft.parents.length));
}

/** The first word of a subject, whatever its numbers. */
function openingOf(subject: string): string {
  return /^ *\S{0,40}/.exec(subject)![0].trim().replace(/\d+/g, '0');
}

/** Keeps the hex words that are parents, and takes those out of the text. */
export function reviewWords({ records, bare, form }: Drafts, warn: Warn): void {
  const judge = new WordJudge(records, form.ids.shortest);
  const counts = records.map((draft) => judge.countParents(draft));
  for (const [index, draft] of records.entries()) {
    const count = counts[index]!;
    const gap = draft.parents.length === 0 && !bare.has(draft) ? 1 : 0;
    const end = endOfWords(draft, count) + gap;
    if (count < draft.parents.length) draft.idFirst = false;
    if (count === 0 && !gap) bare.add(draft);
    const space = stripColors(firstLine(draft.text)).length > end ? 1 : 0;
    draft.text = draft.idFirst
      ? removeVisibleRange(draft.text, 0, end + space)
      : removeVisibleRange(draft.text, draft.id.length, end);
    draft.parents = draft.parents.slice(0, count);
  }
  if (!judge.unsure) return;
  const { draft, word, taken } = judge.unsure;
  const [reading, other] = taken ? ['a parent', 'text'] : ['text', 'a parent'];
  warn(
    `line ${draft.line} is ambiguous: ${quote(word)} was read as ${reading}, but may be ${other}; ${RECOMMENDED} is not`,
  );
}
