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

/** Records that a matching commit has the change of `source`, with a function that checks for a later revert. */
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

/**
 * True if `a` and `b` are different commits, and neither is the merge that brought the other in. A merge makes the same
 * change as a single commit that it brings in, but is not a copy of that commit.
 */
function mayBeCopies({ store: { ancestry } }: Search, a: number, b: number): boolean {
  return a !== b && !ancestry.isMergeOf(a, b) && !ancestry.isMergeOf(b, a);
}

/**
 * Makes a `Matcher` that searches for copies of `commit`. Each possible copy that cannot be compared is recorded in the
 * findings, so that the answer can be reported as unknown.
 */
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

/**
 * Runs `work`, a part of the search for copies of `commit`. If `work` throws `CannotTell`, this records that the search
 * in `tip` is incomplete. If `tip` is `NONE`, that applies to every tip.
 */
export async function orGap(search: Search, commit: number, tip: number, work: () => Promise<unknown>): Promise<void> {
  await work().catch(
    ifCannotTell((obstacle) => {
      search.findings.addGap(commit, { node: tip, obstacle });
    }),
  );
}

/**
 * The kinds of copy to look for besides identical copies. Each field is a filter that returns true for the commits that
 * may count as that kind of copy.
 */
export interface Wanted {
  readonly reworked: (node: number) => boolean;
  /** The filter for larger commits that include the change, and for smaller commits that make the change together. */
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
    // Each part of a backport may name the original, and so count as a reworked copy. If the parts together make the
    // exact change, we report them as one copy instead.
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

/**
 * Records `source` as a copy of each identical or reworked commit in `matches`, and records the identical commits as
 * copies of each other. Returns the identical and reworked commits.
 */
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

/** Checks whether each copy of `commit` was reverted, in the first tip of the question that contains the copy. */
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
