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

/** A commit's flags, one bit each. A `bigint` is needed because there can be thousands of stop commits. */
type Flags = bigint;

/** The flag of the wanted commits: the commits given to `addWanted` or `addStopCommit`, and their ancestors. */
const WANTED: Flags = 1n;
/** Each stop commit adds a bit to the flags. With more stop commits than this, reading everything is faster. */
export const MAX_STOP_COMMITS = 4000;

/** The ids of the unread commits that have the wanted flag. All other unread wanted commits lie below them. */
export interface Frontier {
  /** The commits that every stop commit is known to contain. */
  readonly common: string[];
  /** The commits that at least one stop commit is not known to contain. */
  readonly others: string[];
}

/**
 * Decides when enough of a history has been read, as described at the top of this file. The caller does the reading,
 * and passes each commit to `add`.
 */
export class PartialWalk {
  /** The number of wanted commits that have been read so far. */
  wantedCount = 0;
  /** The ids of the unread commits that must be read before the walk can stop. */
  private readonly awaited = new Set<string>();
  /** The flags of each unread commit that has any, by commit id. */
  private readonly flags = new Map<string, Flags>();
  private lastFlag = WANTED;
  /** The flags that every commit in the frontier must have: the wanted flag, and the flag of each stop commit. */
  private required = WANTED;
  /** The number of commits in the frontier. */
  private frontierSize = 0;
  /** The number of commits in the frontier that still lack the flag of some stop commit. */
  private incomplete = 0;
  private stopCommits = 0;
  private readsEverything = false;

  get canStop(): boolean {
    return this.hasAllAwaited && this.incomplete === 0;
  }

  /** Whether every commit that the walk was told to wait for has been read. Always false after `readEverything`. */
  get hasAllAwaited(): boolean {
    return !this.readsEverything && this.awaited.size === 0;
  }

  get frontier(): Frontier {
    const wanted = [...this.flags].filter(([, flags]) => flags & WANTED);
    const ids = (isComplete: boolean): string[] =>
      wanted.filter(([, flags]) => this.isComplete(flags) === isComplete).map(([id]) => id);
    return { common: ids(true), others: ids(false) };
  }

  /** Prevents the walk from stopping until these commits have been read. None of them may have been read yet. */
  await(ids: Iterable<string>): void {
    for (const id of ids) this.awaited.add(id);
  }

  awaits(id: string): boolean {
    return this.awaited.has(id);
  }

  /**
   * Sets one new flag on these unread commits, and returns the flag. Their ancestors inherit the flag, so `hasFlags`
   * can tell later whether one of these commits contains a given commit. The flag has no effect on when the walk stops.
   */
  addMarkerFlag(ids: readonly string[]): Flags {
    this.lastFlag <<= 1n;
    for (const id of ids) this.addFlags(id, this.lastFlag);
    return this.lastFlag;
  }

  /** Whether an unread commit has received all of these flags from the commits read so far. */
  hasFlags(id: string, flags: Flags): boolean {
    return ((this.flags.get(id) ?? 0n) & flags) === flags;
  }

  /** Makes an unread commit and its ancestors wanted. The walk cannot stop until that commit has been read. */
  addWanted(id: string): void {
    this.awaited.add(id);
    this.addFlags(id, WANTED);
  }

  /**
   * Makes an unread commit a stop commit. The walk cannot stop until that commit has been read, and is known to contain
   * every wanted commit that is still unread.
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

  /** Reads the next commit, and passes its flags on to its parents. All its children must have been added already. */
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

  /** Adds a commit with these flags to the frontier's counts (`change` is 1), or removes it from them (-1). */
  private tally(flags: Flags, change: 1 | -1): void {
    if (!(flags & WANTED)) return;
    this.frontierSize += change;
    if (!this.isComplete(flags)) this.incomplete += change;
  }

  private isComplete(flags: Flags): boolean {
    return (flags & this.required) === this.required;
  }
}
