// Finds the lines of a log that have a commit's id where the format prints ids. We call such a line a _header_.
// `splitter.ts` then decides which headers really start a record. `position.ts` explains _anchored_ and _floating_.
import { NONE } from '../../base/collections/adjacency.js';
import { stripColors } from '../../base/color-codes.js';
import { graphWidthOf } from './git-graph.js';
import { ownIdAmong, chooseAmong, type LogShape } from './log-shape.js';
import type { KnownCommit, CommitLookup } from './lookup.js';
import { comesFromCommit, type IdWord } from './position.js';

/**
 * Describes a line that has a commit's id where the log's format prints ids. The line begins a new record, unless it
 * turns out to be part of a message or a patch.
 */
export interface Header {
  readonly commit: KnownCommit;
  /** The width of git's graph on the commit's lines, or 0. */
  readonly width: number;
}

/** The words on one line that may be a commit's id. `start` is the index of the line where that commit would start. */
interface Candidate {
  readonly start: number;
  readonly width: number;
  readonly anchored: string | undefined;
  readonly floating: readonly IdWord[];
}

/** The commits whose ids were found in a batch of lines, each indexed by the line at which its record would start. */
export interface FoundHeaders {
  readonly at: (Header | undefined)[];
  /** The words that are in the position of an id but match no commit or several, indexed by line as `at` is. */
  readonly unresolved: Map<number, { readonly word: string; readonly isAmbiguous: boolean }>;
}

function candidatesIn(
  { hasGraph, linesBeforeId, position }: LogShape,
  lines: readonly string[],
  count: number,
): Candidate[] {
  const candidates: Candidate[] = [];
  for (let start = 0; start < count && start + linesBeforeId < lines.length; start++) {
    const width = hasGraph ? graphWidthOf(stripColors(lines[start]!)) : 0;
    if (width === NONE) continue;
    const plain = stripColors(lines[start + linesBeforeId]!).slice(width);
    const anchored = position.anchoredWordIn(plain);
    const floating = anchored === undefined ? position.floatingWordsIn(plain) : [];
    if (anchored !== undefined || floating.length > 0) candidates.push({ start, width, anchored, floating });
  }
  return candidates;
}

/**
 * Adds headers for the ids that do not follow a fixed text, as in the format `%an <%h>`. An id is accepted only if the
 * text before it is blank or comes from the same commit. That rules out a line like `Parents: 1a2b3c4`.
 */
async function addFloating(
  candidates: readonly Candidate[],
  lookup: CommitLookup,
  headers: FoundHeaders,
): Promise<void> {
  const confirmed = candidates.map(({ floating }) =>
    floating.flatMap(({ word, before }) => {
      const commit = lookup.commitOf(word);
      return commit ? { commit, before } : [];
    }),
  );
  const texts = await lookup.textsOf(confirmed.flat().map(({ commit }) => commit.id));
  for (const [at, { start, width }] of candidates.entries()) {
    const own = ownIdAmong(confirmed[at]!, (id) => texts.get(id)!);
    const isOwn = own && (own.before.trim() === '' || comesFromCommit(own.before, texts.get(own.commit.id)!));
    if (isOwn) headers.at[start] = { commit: own.commit, width };
  }
}

/**
 * Adds headers for ambiguous abbreviated ids. The right commit is the one whose subject is printed there, or else the
 * one that is a parent or child of a commit already found. Other words are added to `headers.unresolved`.
 */
async function addAmbiguous(
  candidates: readonly Candidate[],
  lines: readonly string[],
  lookup: CommitLookup,
  headers: FoundHeaders,
): Promise<void> {
  const alternatives = await lookup.alternativesOf(candidates.map(({ anchored }) => anchored!));
  const texts = await lookup.textsOf([...alternatives.values()].flat().map(({ id }) => id));
  const known = alternatives.size > 0 ? headers.at.flatMap((header) => header?.commit ?? []) : [];
  const [ids, parents] = [new Set(known.map(({ id }) => id)), new Set(known.flatMap((commit) => commit.parents))];
  for (const { start, width, anchored: word = '' } of candidates) {
    const commits = alternatives.get(word) ?? [];
    const isExpected = (id: string): boolean =>
      !ids.has(id) &&
      (parents.has(id) || commits.some((one) => one.id === id && one.parents.some((parent) => ids.has(parent))));
    const next = headers.at.findIndex((header, at) => at > start && header !== undefined);
    const commit =
      commits.length > 0
        ? chooseAmong(commits, lines.slice(start, next < 0 ? undefined : next).join('\n'), texts, isExpected)
        : undefined;
    if (!commit) {
      headers.unresolved.set(start, { word, isAmbiguous: commits.length > 0 });
      continue;
    }
    headers.at[start] = { commit, width };
    ids.add(commit.id);
    for (const parent of commit.parents) parents.add(parent);
  }
}

/** Finds the lines at which a record may start, among the first `count` of `lines`. */
export async function findHeaders(
  shape: LogShape,
  lines: readonly string[],
  count: number,
  lookup: CommitLookup,
): Promise<FoundHeaders> {
  const candidates = candidatesIn(shape, lines, count);
  await lookup.find(candidates.flatMap(({ anchored, floating }) => anchored ?? floating.map(({ word }) => word)));
  const headers: FoundHeaders = { at: new Array<Header | undefined>(count).fill(undefined), unresolved: new Map() };
  const unconfirmed: Candidate[] = [];
  for (const candidate of candidates) {
    if (candidate.anchored === undefined) continue;
    const commit = lookup.commitOf(candidate.anchored);
    if (commit) headers.at[candidate.start] = { commit, width: candidate.width };
    else unconfirmed.push(candidate);
  }
  await addFloating(
    candidates.filter(({ anchored }) => anchored === undefined),
    lookup,
    headers,
  );
  await addAmbiguous(unconfirmed, lines, lookup, headers);
  return headers;
}
