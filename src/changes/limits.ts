// Every limit of the search for copies and reverts.
import { MIB } from '../base/memory.js';
import type { Obstacle } from './evidence.js';

export const LIMITS = {
  // Past these limits the answer is `unknown`, and the user gets a warning.

  /** A larger file is compared only by its blob id. */
  fileBytes: 8 * MIB,
  /** A change to more files, or one that makes its files grow or shrink by more bytes, is compared only by blob ids. */
  filesOfChange: 3000,
  bytesOfChange: 32 * MIB,
  /** If a hunk and its context fit more places in a file, we do not try to tell those places apart. */
  placesOfHunk: 2000,
  /** With more merge bases, a branch has no one change that a squash could make. */
  mergeBases: 20,
  /** The number of points along one branch at which we test whether it was squashed. */
  squashPoints: 2000,

  // These limits define what counts as a match. `docs/changes.md` states them.

  /** How many lines above and below a hunk are compared to tell whether two hunks are in the same place. */
  linesAroundHunk: 500,
  /**
   * A short branch is tested for a squash at every commit. A longer one is tested only where the base has a commit that
   * touches most of the branch's files, and also at its tip, unless it is too long to be a topic branch.
   */
  commitsOfShortBranch: 32,
  commitsOfTopicBranch: 300,
  /** How many first-parent commits back we look for the state that a rollback restored, or for a change's first version. */
  earlierCommits: 500,
  /** A branch whose last commit is this much older than a change is searched only if its files have some of that change. */
  dormantSeconds: 365 * 24 * 60 * 60,
  /** Of a change's hunks that are back as they were, the number for which we find the commit that did it. */
  piecesToBlame: 50,

  // These limits only choose between two ways to get the same result.

  /** Up to this many commits are simply listed. Of more, git first picks out those that touch the paths in question. */
  commitsToList: 300,
  /** Picking out commits by path is quicker than listing them all only for this many paths. */
  pathsToPick: 20,
  /** Of a candidate with more files, one file is read first, which nearly always spares reading its whole patch. */
  filesToDiffAtOnce: 40,
  /** The memory for recently read files. */
  cachedBytes: 32 * MIB,
  /** The number of commits whose copies are searched for at the same time. */
  concurrency: 256,
} as const;

/** Thrown where a limit or a missing object stops one comparison. The rest of the search goes on. */
export class CannotTell extends Error {
  constructor(readonly obstacle: Obstacle) {
    super(obstacle);
  }
}

/** Makes a `catch` handler that passes a `CannotTell` to `handle`, and rethrows any other error. */
export function ifCannotTell<Result>(handle: (obstacle: Obstacle) => Result): (error: unknown) => Result {
  return (error) => {
    if (error instanceof CannotTell) return handle(error.obstacle);
    throw error;
  };
}
