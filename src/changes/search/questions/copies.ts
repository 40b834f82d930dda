// Finds the copies of one commit. Every question uses this, so a commit has the same copies in every view.
import { ifCannotTell } from '../../limits.js';
import { homeTipOf, type ChangeQuestion } from '../../question.js';
import type { Candidates } from '../candidates.js';
import type { Findings } from '../findings.js';
import { Matcher, type Match } from '../matcher.js';
import { fateWithin, fateOf } from '../reverts/fate.js';
import type { CommitChange } from '../store.js';
import type { Tools } from '../tools.js';

/** The state of one search. */
export interface Search extends Tools {
  readonly findings: Findings;
}

/** Records that `match` holds the change of `source`, and how its fate is to be found. */
export function recordCopy(
  search: Search,
  source: CommitChange,
  { change, kind, parts }: Match,
  isEdited?: boolean,
): void {
  const arrival = change.node;
  search.findings.addCopy(source.node, { node: arrival, kind, parts, isEdited }, (tip) =>
    kind === 'squashed' || kind === 'merge'
      ? fateWithin(search, source, change, tip)
      : fateOf(search, { change: kind === 'parts' ? source : change, arrival, original: source.node }, tip),
  );
}

/** A merge makes the same change as the one commit that it brings in, but neither is a copy of the other. */
function mayBeCopies({ store: { ancestry } }: Search, a: number, b: number): boolean {
  return a !== b && !ancestry.isMergeOf(a, b) && !ancestry.isMergeOf(b, a);
}

/** Makes a matcher that records each candidate that it cannot compare as a gap in the search for `commit`. */
export function matcherFor(
  search: Search,
  commit: number,
  candidates: Candidates,
  mayHold: (node: number) => boolean,
): Matcher {
  return new Matcher(
    search,
    candidates,
    (node) => mayHold(node) && mayBeCopies(search, node, commit),
    (gap) => {
      search.findings.addGap(commit, gap);
    },
  );
}

/** Runs part of the search for a commit. If that part cannot be done, it is recorded as a gap that affects `tip`. */
export async function orGap(search: Search, commit: number, tip: number, work: () => Promise<unknown>): Promise<void> {
  await work().catch(
    ifCannotTell((obstacle) => {
      search.findings.addGap(commit, { node: tip, obstacle });
    }),
  );
}

/** Which kinds of copy to look for besides identical ones. Each is a filter that says among which candidates. */
export interface Wanted {
  readonly reworked: (node: number) => boolean;
  /** Larger commits that include the change, and runs of smaller ones that make it together. */
  readonly regrouped?: (node: number) => boolean;
}

export async function findCopies(
  search: Search,
  source: CommitChange,
  matcher: Matcher,
  wanted: Wanted,
): Promise<Match[]> {
  const { ancestry } = search.store;
  const matches = await matcher.identical(source);
  const isNew = (node: number): boolean => !matches.some(({ change }) => change.node === node);
  matches.push(...(await matcher.reworked(source, (node) => isNew(node) && wanted.reworked(node))));
  const { regrouped } = wanted;
  if (regrouped) {
    // A merge that brings in a copy includes the change too, and may be large, so do not even read it.
    const isOpen = (node: number): boolean =>
      regrouped(node) && isNew(node) && !matches.some(({ change }) => ancestry.isMergeOf(node, change.node));
    matches.push(...(await matcher.including(source, isOpen)));
    // Each part of a backport may name the original, and so count as a reworked copy. Together they are more than that.
    const isNotExact = (node: number): boolean =>
      !matches.some(
        ({ change, kind }) => kind !== 'reworked' && (change.node === node || ancestry.isMergeOf(change.node, node)),
      );
    const runs = await matcher.inParts(source, (node) => regrouped(node) && isNotExact(node));
    const others = matches.filter(({ change }) => !runs.some(({ parts }) => parts!.includes(change.node)));
    matches.splice(0, matches.length, ...others, ...runs);
  }
  for (const match of matches) recordCopy(search, source, match);
  return matches;
}

/** Records a commit as a copy of its own identical and reworked copies, and those as copies of each other. Returns them. */
export function markBothWays(search: Search, source: CommitChange, matches: readonly Match[]): number[] {
  const mutual = matches.filter(({ kind }) => kind === 'same' || kind === 'reworked');
  const identical = mutual.filter(({ kind }) => kind === 'same');
  for (const { change, kind } of mutual) recordCopy(search, change, { change: source, kind });
  for (const { change } of identical) {
    const others = identical.filter((other) => mayBeCopies(search, other.change.node, change.node));
    for (const other of others) recordCopy(search, change, other);
  }
  return mutual.map(({ change }) => change.node);
}

/** Examines the fate of each of a commit's copies in the tip that a drawing's marks refer to. */
export async function examineMarks(
  { store, findings }: Search,
  question: ChangeQuestion,
  commit: number,
): Promise<void> {
  const examinations = findings.copiesOf(commit).map(async (copy) => {
    const tip = homeTipOf(question, store.ancestry, copy.node);
    if (tip !== undefined) await copy.examineIn(tip);
  });
  await Promise.all(examinations);
}
