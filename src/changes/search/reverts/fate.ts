// Finds out what became of a change after it arrived on a branch. The branch's current files have the last word.
//
// 1. If every piece of the change is present in the tip, the change stands, whatever any message says.
// 2. Otherwise we collect suspects: the commit that put each piece back as it was, the commit that removed the change
//    if no piece is left, and every commit whose message says that it reverts the change.
// 3. `suspect.ts` looks at what each suspect really did. If none is a revert, the change was merely edited further.
import { isSameVersion, patchFrom, type Change } from '../compare/patch.js';
import type { Presence } from '../compare/presence.js';
import { STANDS, type Fate } from '../../evidence.js';
import { LIMITS, CannotTell, ifCannotTell } from '../../limits.js';
import { findChangeover, stepBringing, routeOf } from '../route.js';
import type { CommitChange } from '../store.js';
import type { Tools } from '../tools.js';
import { presencesAt, piecesOf, type Examined, type Piece } from './pieces.js';
import { judge, type Suspect, type Verdict } from './suspect.js';

/** A change, and the commit through which it arrived on a branch. */
export interface Arrived {
  readonly change: Change;
  readonly arrival: number;
  /** The commit of which `arrival` is a copy. A revert's message may name this commit instead of `arrival`. */
  readonly original?: number;
}

async function isUntouched(
  { store }: Tools,
  { files }: Change,
  side: 'before' | 'after',
  tip: number,
): Promise<boolean> {
  const versions = await Promise.all(files.map(({ path }) => store.versionAt(tip, path)));
  return files.every((file, at) => isSameVersion(file[side], versions[at]));
}

/**
 * Finds the commits that may have reverted a change, judging by file contents. It bisects `route`, the path from the
 * change to the tip, for the commits that put parts of the change back as they were, or that removed the last part.
 */
async function suspectsByContent(
  tools: Tools,
  { pieces, presences }: Examined,
  route: readonly number[],
): Promise<Suspect[]> {
  const presenceAt = async (piece: Piece, node: number): Promise<Presence> =>
    (await presencesAt(tools, [piece], node))[0]!;
  const back = pieces.filter((_, at) => presences[at] === 'back');
  // If there are too many undone pieces to follow, take one piece of each file before a second piece of any file.
  const onePerFile = new Map(back.map((piece) => [piece.edit, piece])).values();
  const searches = [...new Set([...onePerFile, ...back])]
    .slice(0, LIMITS.piecesToBlame)
    .map((piece) => findChangeover(route, async (node) => (await presenceAt(piece, node)) !== 'back'));
  if (!presences.includes('present') && presences.includes('edited')) {
    searches.push(findChangeover(route, async (node) => (await presencesAt(tools, pieces, node)).includes('present')));
  }
  return Promise.all(searches);
}

/**
 * Finds the commits that may have reverted a change, judging by messages. Each result is a commit of `route`, the path
 * from the change to the tip. That commit is, or merges, a commit whose message says that it reverts the change or the
 * merge that brought the change in.
 */
async function suspectsByMessage(
  { store, messages }: Tools,
  arrived: Arrived,
  route: readonly number[],
): Promise<Suspect[]> {
  const { arrival, original = arrival } = arrived;
  const { history, ancestry } = store;
  const reverts = await messages.revertsBetween(arrival, route.at(-1)!);
  if (reverts.length === 0) return [];
  const merges = route.filter((node, at) => at > 0 && history.firstParentOf(node) !== route[at - 1]);
  const subjects = await messages.allAt([arrival, original, ...merges]);
  const said = await messages.allAt(reverts);
  return reverts
    .filter((_, at) => subjects.some((subject) => said[at]!.refersTo(subject)))
    .map((node) => ({ ...stepBringing(route, node, ancestry), claimedBy: node }));
}

async function fateOfPieces(
  tools: Tools,
  arrived: Arrived,
  examined: Examined,
  known: readonly number[],
): Promise<Fate> {
  const { history, ancestry } = tools.store;
  const { presences, arrival, tip } = examined;
  if (presences.every((presence) => presence === 'present')) return STANDS;

  const route = routeOf(tools.store, arrival, tip);
  const found = await Promise.all([
    suspectsByContent(tools, examined, route),
    suspectsByMessage(tools, arrived, route),
  ]);
  const knownSuspects = known.map((node) => ({ ...stepBringing(route, node, ancestry), claimedBy: node }));
  // If a commit is suspected for several reasons, the last entry wins. Entries with `claimedBy` come last.
  const suspects = [...new Map([...found.flat(), ...knownSuspects].map((suspect) => [suspect.node, suspect])).values()];
  const verdicts = await Promise.all(suspects.map((suspect) => judge(tools, examined, suspect)));

  const isAllBack = presences.every((presence) => presence === 'back') && !verdicts.includes('moved');
  const counts = (verdict: Verdict): boolean =>
    verdict === 'whole' || verdict === 'part' || (isAllBack && verdict === 'edit');
  const by = suspects.filter((_, at) => counts(verdicts[at]!)).map(({ node, claimedBy = node }) => claimedBy);
  if (by.length > 0) {
    by.sort((a, b) => history.rank[b]! - history.rank[a]!);
    return { kind: 'reverted', by, partly: !isAllBack && !verdicts.includes('whole') };
  }
  // A range or a limit leaves out only older commits, but a shallow clone may lack a revert on a merged branch.
  if (tools.store.isShallow && ancestry.hasMissingParentAhead(tip, arrival)) throw new CannotTell('incomplete history');
  return STANDS;
}

async function followRenames({ renames }: Tools, { change, arrival }: Arrived, tip: number): Promise<void> {
  const names = change.files.flatMap(({ path, after }) => (after ? renames.namesOf(path) : []));
  await Promise.all(names.map((name) => renames.follow(name, arrival, tip)));
}

async function examine(tools: Tools, arrived: Arrived, tip: number): Promise<Fate> {
  const { change, arrival } = arrived;
  if (arrival === tip || (await isUntouched(tools, change, 'after', tip))) return STANDS;
  await followRenames(tools, arrived, tip);
  const patch = await tools.store.patchOf(change).catch(async (error: unknown) => {
    // Without the lines, blob ids can still show that every file is exactly as it was before.
    if (error instanceof CannotTell && (await isUntouched(tools, change, 'before', tip))) {
      return patchFrom(change.files);
    }
    throw error;
  });
  const pieces = piecesOf(patch);
  return fateOfPieces(
    tools,
    arrived,
    { patch, pieces, presences: await presencesAt(tools, pieces, tip), arrival, tip },
    [],
  );
}

/**
 * Determines whether a change is still in `tip`, or was reverted. The commit `arrived.arrival` must have the whole
 * change.
 */
export async function fateOf(tools: Tools, arrived: Arrived, tip: number): Promise<Fate> {
  return examine(tools, arrived, tip).catch(ifCannotTell((obstacle) => ({ kind: 'unknown', obstacle })));
}

/**
 * Determines whether the change `inner`, which arrived as part of the larger commit `outer`, is still in `tip`. A
 * revert of the other parts of `outer` does not affect `inner`. But `outer` may have edited some hunks of `inner`, so
 * we can follow only the parts of `inner` that `outer` left intact.
 */
export async function fateWithin(tools: Tools, inner: CommitChange, outer: CommitChange, tip: number): Promise<Fate> {
  const arrival = outer.node;
  const outerFate = await fateOf(tools, { change: outer, arrival }, tip);
  if (arrival === tip) return outerFate;
  const examineInner = async (): Promise<Fate> => {
    const arrived = { change: inner, arrival, original: inner.node };
    await followRenames(tools, arrived, tip);
    const patch = await tools.store.patchOf(inner);
    const all = piecesOf(patch);
    const atArrival = await presencesAt(tools, all, arrival);
    const pieces = all.filter((_, at) => atArrival[at] === 'present');
    if (pieces.length === 0) return outerFate;
    const examined = { patch, pieces, presences: await presencesAt(tools, pieces, tip), arrival, tip };
    return fateOfPieces(tools, arrived, examined, outerFate.kind === 'reverted' ? outerFate.by : []);
  };
  const innerFate = await examineInner().catch(ifCannotTell((obstacle): Fate => ({ kind: 'unknown', obstacle })));
  if (outerFate.kind !== 'reverted' || outerFate.partly) return innerFate;
  // All of the larger commit is gone. If that took several reverts, name the revert that removed `inner`.
  return innerFate.kind === 'reverted' ? { ...innerFate, partly: false } : outerFate;
}
