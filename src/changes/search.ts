import { NONE } from '../base/collections/adjacency.js';
import { addTo } from '../base/collections/lists.js';
import { MemoryWatch } from '../base/memory.js';
import type { Ancestry } from '../history/ancestry.js';
import type { History } from '../history/history.js';
import type { Copy } from '../select/copies.js';
import { listChanges, type Change, type FileChange } from './changes.js';
import { Claims } from './claims.js';
import { Comparer } from './compare.js';
import { readMessages, type Message } from './messages.js';

/** A commit, or with `since` all from that commit up to it. */
export interface Sought {
  readonly node: number;
  readonly since?: number;
}

/** The times between which commits were made, in seconds. */
export type Period = readonly [from: number, to: number];

/** Squashes come within half a year of a branch's last commit, so a year leaves a margin. */
const YEAR = 365 * 24 * 60 * 60;
/** So few commits take no time to look at, whatever their dates. */
const FEW = 2000;
const FILE_COST = 400;

const fileKey = ({ path, before, after }: FileChange, isInverse: boolean): string => {
  const [first, second] = isInverse ? [after, before] : [before, after];
  return `${first.mode}${first.blob}${second.mode}${second.blob}${path}`;
};

/** Looks for the copies of some changes among some commits. Each step asks git once, for all of its commits together. */
export class Search {
  readonly comparer: Comparer;
  private readonly messages = new Map<number, Message>();
  private claims: Claims | undefined;
  private readonly soughtAs = new Map<Change, Sought>();
  /** The changes of single commits, as far as they touch a path that is sought. */
  private readonly changes = new Map<number, Change>();
  private readonly nodeOf = new Map<Change, number>();
  private readonly listed = new Set<number>();
  private readonly soughtPaths = new Set<string>();
  private readonly found = new Map<string, Copy>();
  private readonly memory = new MemoryWatch('the search for copies');

  constructor(
    readonly history: History,
    readonly ancestry: Ancestry,
    isPartialClone: boolean,
    private readonly onStep: () => void,
  ) {
    this.comparer = new Comparer(isPartialClone, onStep);
  }

  get copies(): Copy[] {
    return [...this.found.values()];
  }

  /** Every other step needs the messages of its commits, which also give their whole ids. */
  async readMessages(nodes: Iterable<number>): Promise<void> {
    const fresh = [...new Set(nodes)].filter((node) => !this.messages.has(node));
    const messages = await readMessages(fresh.map((node) => this.history.idOf(node)));
    for (const [at, message] of messages.entries()) this.messages.set(fresh[at]!, message);
    if (fresh.length > 0) this.claims = undefined;
  }

  /** From a year before the first of these commits was written to a year after the last was made. */
  periodOf(nodes: readonly number[]): Period {
    const times = nodes.flatMap((node) => [this.messages.get(node)!.authorTime, this.messages.get(node)!.commitTime]);
    return [times.reduce((a, b) => Math.min(a, b)) - YEAR, times.reduce((a, b) => Math.max(a, b)) + YEAR];
  }

  /** The commits that messages tie to any of these. */
  relativesOf(nodes: readonly number[]): number[] {
    const claims = (this.claims ??= new Claims(this.messages));
    return nodes.flatMap((node) => claims.relativesOf(node));
  }

  /** Adds changes to look for. Gives whether any of them changes anything. */
  async seek(all: readonly Sought[]): Promise<boolean> {
    // A shallow clone's last commit seems to add every file.
    const sought = all.filter(({ node, since }) => since !== undefined || !this.history.recordOf(node).grafted);
    const spans = sought.map(({ node, since }) => {
      const { id, firstParent } = this.messages.get(node)!;
      return { to: id, from: since === undefined ? firstParent : this.messages.get(since)!.id };
    });
    let isAny = false;
    await listChanges(spans, (change, at) => {
      const { node, since } = sought[at]!;
      this.soughtAs.set(change, sought[at]!);
      for (const { path } of change.files ?? []) this.soughtPaths.add(path);
      if (since === undefined) this.keep(node, change);
      else this.memory.noteAllocation(FILE_COST * (change.files?.length ?? 0));
      isAny ||= change.paths !== '';
      this.onStep();
    });
    return isAny;
  }

  /**
   * Looks at the candidates that were made in these periods, and at those that messages tie to `originals`. Call it after
   * `seek`, since it keeps only what touches the paths sought so far. Gives whether any of them was new.
   */
  async look(
    candidates: readonly number[],
    periods: readonly Period[],
    originals: readonly number[],
  ): Promise<boolean> {
    await this.readMessages(candidates);
    const isTimely = (node: number): boolean => {
      const { commitTime } = this.messages.get(node)!;
      return candidates.length <= FEW || periods.some(([from, to]) => from <= commitTime && commitTime <= to);
    };
    const nodes = new Set([...candidates.filter(isTimely), ...this.relativesOf(originals)]);
    const fresh = [...nodes].filter((node) => !this.listed.has(node) && !this.history.recordOf(node).grafted);
    const spans = fresh.map((node) => ({
      to: this.messages.get(node)!.id,
      from: this.messages.get(node)!.firstParent,
    }));
    await listChanges(spans, (change, at) => {
      this.listed.add(fresh[at]!);
      const matters = !change.files?.length || change.files.some(({ path }) => this.soughtPaths.has(path));
      if (matters) this.keep(fresh[at]!, change);
      this.onStep();
    });
    return fresh.length > 0;
  }

  /** Notes what the commits so far are to the changes sought. `mayHold` says which commits can be copies. Gives those. */
  async compare(mayHold: (node: number) => boolean): Promise<number[]> {
    const candidates = [...this.changes].filter(([node]) => mayHold(node)).map(([, change]) => change);
    const holders = new Set<number>();
    for (const { sought, found, isInverse } of await this.comparer.compare([...this.soughtAs.keys()], candidates)) {
      const [original, node] = [this.soughtAs.get(sought)!, this.nodeOf.get(found)!];
      if (isInverse) this.note(node, 'revert', original);
      else if (original.since !== undefined) this.note(node, 'squash', original);
      else if (this.isOwnMerge(node, original.node)) continue;
      else this.note(node, 'same', original);
      if (!isInverse) holders.add(node);
    }
    return [...holders];
  }

  /** Notes the reworked copies of these commits. Call it after `compare`, which has found those that are the same. */
  noteReworked(nodes: readonly number[]): void {
    const isEmpty = (node: number): boolean => this.changes.get(node)?.paths === '';
    for (const node of nodes) {
      for (const other of this.relativesOf([node])) {
        const isSame = this.has(other, 'same', node) || this.has(node, 'same', other);
        // Where one contains the other, they are two steps of one piece of work.
        const isLater = this.ancestry.contains(node, other) || this.ancestry.contains(other, node);
        const isNamed = (a: number, b: number): boolean =>
          this.messages.get(a)!.pickedFrom.some((id) => this.messages.get(b)!.id.startsWith(id));
        if (isSame || isEmpty(node) || isEmpty(other) || (isLater && !isNamed(node, other) && !isNamed(other, node))) {
          continue;
        }
        this.note(other, 'reworked', { node });
      }
    }
  }

  /** Notes the reverts that messages name, and the commits that put a file of one of `holders` back as it was. */
  noteReverts(holders: readonly number[]): void {
    const reverts = (this.claims ??= new Claims(this.messages)).reverts();
    const undone = new Map<number, number[]>();
    for (const [node, original] of reverts) addTo(undone, node, original);
    for (const [node, original] of reverts) {
      this.note(node, 'revert', { node: original });
      // The revert of a revert brings the change back, though perhaps not to the letter.
      for (const first of undone.get(original) ?? []) {
        if (!this.has(node, 'same', first)) this.note(node, 'reworked', { node: first });
      }
    }

    const byFile = new Map<string, number[]>();
    for (const [node, { files = [] }] of holders.length > 0 ? this.changes : []) {
      for (const file of files) addTo(byFile, fileKey(file, false), node);
    }
    for (const holder of holders) {
      const { files = [] } = this.changes.get(holder) ?? {};
      const undoers = files.map((file) =>
        (byFile.get(fileKey(file, true)) ?? []).filter((node) => this.ancestry.contains(node, holder)),
      );
      const isWhole = undoers.every(({ length }) => length > 0);
      // A release deletes the notes that changes have added for it, and that undoes nothing.
      const counted = undoers.filter((_, at) => isWhole || Number(files[at]!.before.mode) !== 0);
      for (const node of counted.flat()) {
        if (!this.has(node, 'revert', holder)) this.note(node, 'revert', { node: holder }, !isWhole);
      }
    }
  }

  private keep(node: number, change: Change): void {
    this.memory.noteAllocation(FILE_COST * (change.files?.length ?? 0));
    this.listed.add(node);
    this.changes.set(node, change);
    this.nodeOf.set(change, node);
    if (change.paths === '' && this.history.parents.count(node) < 2) this.note(node, 'empty', { node });
  }

  /** A merge makes the same change as the one commit that it brings, and is no copy of that. */
  private isOwnMerge(a: number, b: number): boolean {
    return this.ancestry.isMergeOf(a, b) || this.ancestry.isMergeOf(b, a);
  }

  private has(node: number, kind: Copy['kind'], original: number): boolean {
    return this.found.has(`${node} ${kind} ${original} ${NONE}`);
  }

  private note(node: number, kind: Copy['kind'], original: Sought, partly = false): void {
    const { ids } = this.history;
    const { since = NONE } = original;
    this.found.set(`${node} ${kind} ${original.node} ${since}`, {
      id: ids[node]!,
      kind,
      of: ids[original.node]!,
      since: ids[since],
      partly,
    });
  }
}
