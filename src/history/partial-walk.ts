// The partial walk lets `git historian` stop reading a large repository's history once the rest cannot change the view.
// For example, comparing two branches needs the commits down to their fork point, and not the years before that.
//
// Commits are read children first. The view tells the walk about two kinds of commit:
//
// - A wanted commit is a commit whose history the view is about, such as a branch tip. Its ancestors are wanted too.
// - A stop commit is a wanted commit, such as a fork point, that must contain every wanted commit that is left unread.
//
// Once every stop commit contains all the wanted commits that are still unread, those unread commits look the same from
// every stop commit. The view can then treat them as one block, and git can count them much faster than we could read
// them.
//
// To detect that moment, each unread commit carries flags: one bit for "wanted", and one bit for each stop commit that
// is known to contain it. Reading a commit passes its flags on to its parents. The unread commits with the wanted bit
// are the frontier. The walk can stop when every commit in the frontier has the bit of every stop commit, and all the
// commits that the view asked for by id have been read.
//
// In this example, W is wanted and S is a stop commit. The commits are read from top to bottom:
//
//     W        after reading   the frontier is
//     | S            W         X (wanted), S (wanted, S)
//     X |            S         X (wanted), Y (wanted, S)
//     |/             X         Y (wanted, S)
//     Y
//     |
//     Z
//
// After reading S, the walk must go on: X lacks the bit of S, so S may not contain X. After reading X, the frontier is
// only Y, which has that bit. The walk stops there, and Y and Z are never read.

import type { LogRecord } from '../input/record.js';

/**
 * A set of bits that say which commits of interest, such as fork points, are known to contain a commit. A `bigint` is
 * needed because each stop commit has its own bit, and there can be thousands.
 */
type Flags = bigint;

/**
 * The flag for a commit whose history the view needs, such as a branch tip or a fork point, and for all of its
 * ancestors.
 */
const WANTED: Flags = 1n;
/**
 * The most stop commits that a partial walk accepts before it gives up and reads the whole history. Each stop commit
 * adds a bit to every commit's flags, so with more than this, reading everything is faster.
 */
export const MAX_STOP_COMMITS = 4000;

/**
 * The ids of the commits at which the unread part of a view's history begins. Every other unread commit of that history
 * is an ancestor of one of them.
 */
export interface Frontier {
  /** The ids of the topmost unread commits that every stop commit is known to contain. */
  readonly common: string[];
  /** The ids of the topmost unread commits that at least one stop commit is not known to contain. */
  readonly others: string[];
}

/**
 * Decides when enough of a history has been read for a view. That is when the commits that the view asked for have been
 * read, and every stop commit contains all that is left of their history. The caller does the reading, and passes each
 * commit to `add`. The top of this file has an example.
 */
export class PartialWalk {
  /** The number of commits read so far that were given to `addWanted` or `addStopCommit`, or are their ancestors. */
  wantedCount = 0;
  /** The ids of the unread commits that must be read before the walk can stop. */
  private readonly awaited = new Set<string>();
  /** For each unread commit, by id, the flags that were set on it or passed down by its children, if it has any. */
  private readonly flags = new Map<string, Flags>();
  private lastFlag = WANTED;
  /**
   * The flags of an unread commit that does not keep the walk from stopping: `WANTED`, which says that the view needs
   * the commit's history, and one flag for each stop commit, which says that the stop commit contains it.
   */
  private required = WANTED;
  /** The number of unread commits that are already known to be in the history that the view needs. */
  private frontierSize = 0;
  /** How many of the commits that `frontierSize` counts are not yet known to be contained in every stop commit. */
  private incomplete = 0;
  private stopCommits = 0;
  private readsEverything = false;

  get canStop(): boolean {
    return this.hasAllAwaited && this.incomplete === 0;
  }

  /**
   * Whether every commit given to `await`, `addWanted` or `addStopCommit` has been read. Always false after
   * `readEverything`.
   */
  get hasAllAwaited(): boolean {
    return !this.readsEverything && this.awaited.size === 0;
  }

  get frontier(): Frontier {
    const wanted = [...this.flags].filter(([, flags]) => flags & WANTED);
    const ids = (isComplete: boolean): string[] =>
      wanted.filter(([, flags]) => this.isComplete(flags) === isComplete).map(([id]) => id);
    return { common: ids(true), others: ids(false) };
  }

  /** Prevents the walk from stopping until the commits in `ids` have been read. They must all still be unread. */
  await(ids: Iterable<string>): void {
    for (const id of ids) this.awaited.add(id);
  }

  awaits(id: string): boolean {
    return this.awaited.has(id);
  }

  /**
   * Marks the unread commits in `ids` with a new flag, and returns the flag. Their ancestors inherit the flag, so
   * `hasFlags` can tell later whether a marked commit contains a given commit. The flag has no effect on when the walk
   * stops.
   */
  addMarkerFlag(ids: readonly string[]): Flags {
    this.lastFlag <<= 1n;
    for (const id of ids) this.addFlags(id, this.lastFlag);
    return this.lastFlag;
  }

  /**
   * Whether the unread commit `id` has every bit of `flags`, either set directly or inherited from a child that was
   * read.
   */
  hasFlags(id: string, flags: Flags): boolean {
    return ((this.flags.get(id) ?? 0n) & flags) === flags;
  }

  /**
   * Records that the view needs the history of the unread commit `id`, such as a branch tip. The walk cannot stop until
   * that commit has been read, and every stop commit is known to contain its unread ancestors.
   */
  addWanted(id: string): void {
    this.awaited.add(id);
    this.addFlags(id, WANTED);
  }

  /**
   * Makes the unread commit `id` a stop commit. The walk cannot stop until that commit has been read, and is known to
   * contain every unread commit of the history that the view needs. Beyond `MAX_STOP_COMMITS` calls, the walk reads
   * everything instead.
   */
  addStopCommit(id: string): void {
    if (++this.stopCommits > MAX_STOP_COMMITS) this.readEverything();
    if (this.readsEverything) return;
    this.lastFlag <<= 1n;
    this.required |= this.lastFlag;
    // No commit has the new flag yet, so the whole frontier is incomplete.
    this.incomplete = this.frontierSize;
    this.awaited.add(id);
    this.addFlags(id, WANTED | this.lastFlag);
  }

  /** Gives up on stopping early, so that the whole history is read. The flags collected so far are discarded. */
  readEverything(): void {
    this.readsEverything = true;
    this.flags.clear();
  }

  /**
   * Records that a commit has been read. Whatever is known to contain the commit is now known to contain its parents
   * too. All the commit's children must have been added already.
   */
  add({ id, parents }: LogRecord): void {
    this.awaited.delete(id);
    const flags = this.flags.get(id);
    if (flags === undefined) return;
    this.flags.delete(id);
    this.tally(flags, -1);
    if (flags & WANTED) this.wantedCount++;
    for (const parent of parents) this.addFlags(parent, flags);
  }

  private addFlags(id: string, flags: Flags): void {
    const before = this.flags.get(id);
    const after = before === undefined ? flags : before | flags;
    if (before !== undefined) this.tally(before, -1);
    this.tally(after, 1);
    this.flags.set(id, after);
  }

  /**
   * Updates `frontierSize` and `incomplete` for one unread commit that has `flags`. `change` is 1 to count the commit,
   * or -1 to stop counting it.
   */
  private tally(flags: Flags, change: 1 | -1): void {
    if (!(flags & WANTED)) return;
    this.frontierSize += change;
    if (!this.isComplete(flags)) this.incomplete += change;
  }

  private isComplete(flags: Flags): boolean {
    return (flags & this.required) === this.required;
  }
}
