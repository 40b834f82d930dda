// Every limit of the search for copies and reverts.
import { MIB } from '../base/memory.js';
import type { Obstacle } from './evidence.js';

export const LIMITS = {
  // Past these limits the answer is `unknown`, and the user gets a warning.

  /** The size of the largest file whose lines we read. A larger file is compared only by its blob id. */
  fileBytes: 8 * MIB,
  /**
   * A change is compared only by blob ids if it touches more than `filesOfChange` files, or if its files grow or shrink
   * by more than `bytesOfChange` bytes in total.
   */
  filesOfChange: 3000,
  bytesOfChange: 32 * MIB,
  /** If a hunk and its context fit more than this many places in a file, we do not try to tell the places apart. */
  placesOfHunk: 2000,
  /**
   * The most merge bases that a branch may have with the base. With more, the branch has no single change that a squash
   * could make.
   */
  mergeBases: 20,
  /** The most commits of one branch that we test as the last commit of a squash. */
  squashPoints: 2000,

  // These limits define what counts as a match. `docs/changes.md` states them.

  /** How many lines above and below a hunk are compared to tell whether two hunks are in the same place. */
  linesAroundHunk: 500,
  /**
   * A branch of up to `commitsOfShortBranch` commits is tested for a squash at every commit. A longer branch is tested
   * only where the base has a commit that touches most of the branch's files. Its tip is tested too, unless the branch
   * has more than `commitsOfTopicBranch` commits.
   */
  commitsOfShortBranch: 32,
  commitsOfTopicBranch: 300,
  /**
   * How many first-parent commits we look back through, to find the file versions that a rollback restored, or an
   * earlier commit that made the same change.
   */
  earlierCommits: 500,
  /**
   * A branch counts as dormant if its last commit is this many seconds older than the change that we look for. A
   * dormant branch is searched only if its files have some of the change, or if it contains the change's commit or a
   * commit that the change was cherry-picked from.
   */
  dormantSeconds: 365 * 24 * 60 * 60,
  /** The most undone hunks of one change for which we search for the commit that undid the hunk. */
  piecesToBlame: 50,

  // These limits only choose between two ways to get the same result.

  /**
   * With up to this many commits to search, we list the files of every commit. With more, git first picks out the
   * commits that touch the paths that we need.
   */
  commitsToList: 300,
  /** The most paths for which picking out commits by path is quicker than listing the files of every commit. */
  pathsToPick: 20,
  /**
   * If a possible copy touches more than this many files, we check one of its files first. That check nearly always
   * saves reading the whole patch.
   */
  filesToDiffAtOnce: 40,
  /** The size of the cache for the contents of recently read files. */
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
