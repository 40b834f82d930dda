// Works out from the first lines of a log how its commits are printed.
import { stripColors } from '../../base/color-codes.js';
import { SHORT_ID } from '../record.js';
import { hasGitGraph, graphWidthOf, withoutGraph } from './git-graph.js';
import type { KnownCommit, CommitTexts, CommitLookup } from './lookup.js';
import { IdPosition, hexWordsIn, type IdWord } from './position.js';
import { refuseBodyBeforeId, bodyBeforeIdError } from './quotes.js';

/** The greatest number of lines that may come before the line with the first commit's id. */
const MAX_LINES_BEFORE_ID = 8;
/** How many of a subject's first characters we look for in the log, since a format may truncate the subject. */
const SUBJECT_START = 20;
const LEADING_ID = /^(?:commit |From )?(?=\d*[a-f])[0-9a-f]{7,}\b/;
/** The number of lines at the start of a log from which we learn its format. */
export const SAMPLE_LINES = 50;

/** How a log prints its commits, as learned from its first lines. */
export interface LogShape {
  readonly hasGraph: boolean;
  /** How many of a commit's lines come before the line with its id. */
  readonly linesBeforeId: number;
  readonly position: IdPosition;
  /** The full id of the first commit. */
  readonly firstId: string;
  /** The number of digits in the first commit's id, as the log prints it. */
  readonly idLength: number;
  /** True if messages are indented, as in git's default format, so that their lines cannot be mistaken for commits. */
  readonly indentsMessages: boolean;
  /**
   * True if the log states parents in a form that needs no repository. The first commit's parent must follow its id, as
   * with `--parents`, or be on its own line, as with `--format=raw`. The id must also lead the log's first line (see
   * `IdPosition.isLeading`), and the log must not have git's graph.
   */
  readonly listsParents: boolean;
  /** The text that precedes the first commit's id on its line, without colours or graph. */
  readonly beforeId: string;
  /** The log's first lines, up to `SAMPLE_LINES` of them, without colours or graph. */
  readonly firstLines: readonly string[];
}

/**
 * Given the commits whose ids appear on one line, returns the commit that the line describes. The other ids are that
 * commit's parents, or are quoted in its subject. For `B Revert A`, the result is B. `textsOf` must know every commit
 * in `found`.
 */
export function ownIdAmong<Found extends { readonly commit: KnownCommit }>(
  found: readonly Found[],
  textsOf: (id: string) => CommitTexts,
): Found | undefined {
  const mentions = (commit: KnownCommit, { id }: KnownCommit): boolean =>
    commit.parents.includes(id) || hexWordsIn(textsOf(commit.id).subject).some(({ word }) => id.startsWith(word));
  if (found.length < 2) return found[0];
  return found.find((one) => !found.some((other) => mentions(other.commit, one.commit))) ?? found[0];
}

/**
 * Decides which of `commits` an ambiguous abbreviated id means. Prefers the commits whose subject appears in `printed`,
 * the log's text at that id, and breaks a tie with `isExpected`. Returns undefined unless exactly one commit remains.
 */
export function chooseAmong(
  commits: readonly KnownCommit[],
  printed: string,
  texts: ReadonlyMap<string, CommitTexts>,
  isExpected: (id: string) => boolean,
): KnownCommit | undefined {
  const named = commits.filter(({ id }) => printed.includes(texts.get(id)!.subject));
  const likely = named.length > 0 ? named : commits;
  const expected = likely.length > 1 ? likely.filter(({ id }) => isExpected(id)) : likely;
  return expected.length === 1 ? expected[0] : undefined;
}

/** A word on one of a log's first lines that is the id of a commit. */
interface FoundId extends IdWord {
  readonly commit: KnownCommit;
}

/**
 * Returns the words that are ids of the repository's commits, each with its commit. If there are none but the first
 * word is an ambiguous id, returns that word with one of the commits that it could mean.
 */
async function idsAmong(words: readonly IdWord[], lookup: CommitLookup): Promise<FoundId[]> {
  const found = words.flatMap((one) => {
    const commit = lookup.commitOf(one.word);
    return commit ? { ...one, commit } : [];
  });
  if (found.length > 0) return found;
  // An ambiguous id still shows where the format prints ids. `headers.ts` decides later which commit the id means.
  const ambiguous = await lookup.alternativesOf(words.slice(0, 1).map(({ word }) => word));
  return [...ambiguous.values()].map(([commit]) => ({ ...words[0]!, commit: commit! }));
}

/** The id of a log's first commit, with the index of its line and the commit's texts. */
interface FirstId extends FoundId {
  readonly line: number;
  readonly texts: CommitTexts;
  readonly position: IdPosition;
}

/**
 * Whether a word that names a commit really is the id of the log's first commit. The match may be a coincidence: a
 * subject can quote an id, and a year or an issue number such as 2024 often starts the id of some commit. So, unless
 * the log has only one line or starts with a long id, we need more evidence: the commit's subject or author nearby, or
 * more ids in the same position on other lines.
 */
function isConfirmed(
  { word, line, texts, position }: FirstId,
  lines: readonly string[],
  lookup: CommitLookup,
): boolean {
  const isLong = word.length >= SHORT_ID;
  const count = lines.filter((one) => one.trim() !== '').length;
  if (line === 0 && (count === 1 || (isLong && position.isLeading))) return true;
  const nearby = isLong ? lines.slice(0, line + MAX_LINES_BEFORE_ID) : [lines[line]!];
  const fields = [texts.subject.slice(0, SUBJECT_START), ...texts.people].filter(Boolean);
  if (nearby.some((one) => fields.some((field) => one.includes(field)))) return true;
  const commits = lines.flatMap((one) => {
    const words = [position.anchoredWordIn(one) ?? '', ...position.floatingWordsIn(one).map((found) => found.word)];
    return words.flatMap((other) => lookup.commitOf(other) ?? []).slice(0, 1);
  });
  return new Set(commits.map(({ id }) => id)).size * (isLong ? MAX_LINES_BEFORE_ID : 2) > Math.max(count, 2);
}

/** Finds the id of the first commit, among the words of at least `minLength` digits. */
async function findFirstId(
  lines: readonly string[],
  minLength: number,
  lookup: CommitLookup,
): Promise<FirstId | undefined> {
  for (const [line, text] of lines.entries()) {
    const words = hexWordsIn(text).filter(({ word }) => word.length >= minLength);
    const found = await idsAmong(words, lookup);
    // If the log starts with an id that this repository lacks, the log came from another repository. A match on a later
    // line would only be a coincidence.
    if (found.length === 0 && line === 0 && LEADING_ID.test(text)) return undefined;
    if (found.length === 0) continue;
    const allTexts = await lookup.textsOf(found.map(({ commit }) => commit.id));
    const own = ownIdAmong(found, (id) => allTexts.get(id)!)!;
    const texts = allTexts.get(own.commit.id)!;
    refuseBodyBeforeId(texts, lines.slice(0, line), lines.slice(line));
    // If a message has no final newline, `%B%h` joins the id to the message's last word. We would then have missed the
    // real first commit, so check whether an earlier line ends with an id.
    const lineEnds = lines.slice(0, line).map((above) => above.slice(-own.word.length));
    await lookup.find(lineEnds);
    if (lineEnds.some((end) => end.length >= SHORT_ID && lookup.commitOf(end) && end !== own.word)) {
      throw bodyBeforeIdError();
    }
    if (line > MAX_LINES_BEFORE_ID) return undefined;
    const first = { ...own, line, texts, position: new IdPosition(text, own, texts) };
    if (isConfirmed(first, lines, lookup)) return first;
  }
  return undefined;
}

/**
 * Works out how a log prints its commits from `sample`, the log's first lines. Returns undefined if no commit of the
 * repository can be recognised in the sample. Throws if message bodies come before their ids.
 */
export async function shapeOf(sample: readonly string[], lookup: CommitLookup): Promise<LogShape | undefined> {
  const plain = sample.map(stripColors);
  const hasGraph = hasGitGraph(plain);
  const width = hasGraph ? graphWidthOf(plain[0]!) : 0;
  const firstLines = plain.map((line, at) => (at === 0 ? line.slice(width) : withoutGraph(line, width)));
  await lookup.find(firstLines.flatMap(hexWordsIn).map(({ word }) => word));
  const first =
    (await findFirstId(firstLines, SHORT_ID, lookup)) ??
    (await findFirstId(firstLines.slice(0, MAX_LINES_BEFORE_ID + 1), 0, lookup));
  if (!first) return undefined;

  const { line, before, word, position, commit, texts } = first;
  const [parent] = commit.parents;
  const next = /^[^\w]([0-9a-f]{4,64})\b/.exec(firstLines[line]!.slice(before.length + word.length))?.[1];
  const hasParent = parent !== undefined && (parent.startsWith(next ?? '-') || firstLines.includes(`parent ${parent}`));
  return {
    hasGraph,
    linesBeforeId: line,
    position,
    firstId: commit.id,
    idLength: word.length,
    indentsMessages: before.startsWith('commit ') && firstLines.includes(`    ${texts.subject}`),
    listsParents: hasParent && position.isLeading && line === 0 && !hasGraph,
    beforeId: before,
    firstLines,
  };
}
