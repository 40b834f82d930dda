// Works out from the first lines of a log how its commits are printed.
import { stripColors } from '../../base/color-codes.js';
import { SHORT_ID } from '../record.js';
import { hasGitGraph, graphWidthOf, withoutGraph } from './git-graph.js';
import type { KnownCommit, CommitTexts, CommitLookup } from './lookup.js';
import { IdPosition, hexWordsIn, type IdWord } from './position.js';

/** The id of the first commit must be within this many lines. */
const MAX_LINES_BEFORE_ID = 8;
/** How many lines to look at. */
export const SAMPLE_LINES = 50;

export interface LogShape {
  readonly hasGraph: boolean;
  /** How many of a commit's lines come before the line with its id. */
  readonly linesBeforeId: number;
  readonly position: IdPosition;
  /** Messages are indented, as in git's default format, so no line of one can be taken for a commit. */
  readonly indentsMessages: boolean;
  /** The first commit's parent follows its id, as with `--parents`, or is on a line of its own, as with `--format=raw`. */
  readonly listsParents: boolean;
  /** The text before the first id on its line, and the first commit's lines, without colours or graph. */
  readonly beforeId: string;
  readonly firstLines: readonly string[];
}

/**
 * Of several ids on one line, returns the one whose record this is. The others are its parents, or are quoted in its
 * subject. `textsOf` must know each of the commits.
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

/** Of commits whose ids start alike, returns the one that is meant: the one whose subject is printed, or that is expected. */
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

/** The words on a line that are ids of the repository's commits. */
async function idsOn(line: string, lookup: CommitLookup): Promise<(IdWord & { commit: KnownCommit })[]> {
  const words = hexWordsIn(line);
  // A year or a short word may happen to start some commit's id, so a word of an id's usual length is preferred.
  const long = words.filter(({ word }) => word.length >= SHORT_ID);
  for (const some of [long, words]) {
    const found = some.flatMap((one) => {
      const commit = lookup.commitOf(one.word);
      return commit ? { ...one, commit } : [];
    });
    if (found.length > 0) return found;
  }
  // An ambiguous id still shows the position. Which commit it means is decided with the others.
  const ambiguous = await lookup.alternativesOf(words.slice(0, 1).map(({ word }) => word));
  return [...ambiguous.values()].map(([commit]) => ({ ...words[0]!, commit: commit! }));
}

/** Returns undefined if the first lines have no id of the repository's, or show that the text is not a log. */
export async function shapeOf(sample: readonly string[], lookup: CommitLookup): Promise<LogShape | undefined> {
  const plain = sample.map(stripColors);
  const hasGraph = hasGitGraph(plain);
  const width = hasGraph ? graphWidthOf(plain[0]!) : 0;
  const firstLines = plain.map((line, at) => (at === 0 ? line.slice(width) : withoutGraph(line, width)));
  const searched = firstLines.slice(0, MAX_LINES_BEFORE_ID + 1);
  await lookup.find(searched.flatMap(hexWordsIn).map(({ word }) => word));

  for (const [linesBeforeId, line] of searched.entries()) {
    const found = await idsOn(line, lookup);
    // A leading id that this repository lacks shows a log from elsewhere. A later id would only be a coincidence.
    if (found.length === 0 && /^(?:commit |From )?[0-9a-f]{7,}\b/.test(line) && /[a-f]/.test(hexWordsIn(line)[0]!.word))
      break;
    if (found.length === 0) continue;
    const allTexts = await lookup.textsOf(found.map(({ commit }) => commit.id));
    const first = ownIdAmong(found, (id) => allTexts.get(id)!)!;
    const texts = allTexts.get(first.commit.id)!;
    const above = firstLines.slice(0, linesBeforeId);
    // With the body before the id, each commit would have a different number of lines there.
    if (texts.body !== '' && above.some((one) => one.trim() !== '' && texts.body.includes(one.trim()))) break;

    const position = new IdPosition(line, first, texts);
    const [parent] = first.commit.parents;
    const next = /^[^\w]([0-9a-f]{4,64})\b/.exec(line.slice(first.before.length + first.word.length))?.[1];
    const hasParent =
      parent !== undefined && (parent.startsWith(next ?? '-') || firstLines.includes(`parent ${parent}`));
    return {
      hasGraph,
      linesBeforeId,
      position,
      indentsMessages: first.before.startsWith('commit ') && firstLines.includes(`    ${texts.subject}`),
      listsParents: hasParent && position.isLeading && linesBeforeId === 0 && !hasGraph,
      beforeId: first.before,
      firstLines,
    };
  }
  return undefined;
}
