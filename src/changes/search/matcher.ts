// Finds the copies of one change among a set of commits, the candidates. The most certain kind is tried first.
import type { Hunk } from '../../git/contents/hunks.js';
import { hasSameBlobs, areIdentical } from './compare/identical.js';
import { isLarger, includes } from './compare/includes.js';
import { isSignificant, netLines, inItsFile, addCount, type LineCounts } from './compare/lines.js';
import { occurrences } from './compare/occurrences.js';
import { pathsOf, pathOf, type Change, type Patch } from './compare/patch.js';
import { isReworkedCopy, type Tie } from './compare/reworked.js';
import type { CopyKind } from '../evidence.js';
import { LIMITS, ifCannotTell } from '../limits.js';
import { countTouched, type Candidates, type Unreadable } from './candidates.js';
import { hasEveryPiece, piecesOf } from './reverts/pieces.js';
import type { CommitChange } from './store.js';
import type { Tools } from './tools.js';

/** A commit whose diff has been found to make the change that we are searching for. */
export interface Match {
  readonly change: CommitChange;
  readonly kind: CopyKind;
  /** If `kind` is `parts`, the commits that make the change together, oldest first. `change` is the last commit. */
  readonly parts?: readonly number[];
}

type Filter = (node: number) => boolean;

export class Matcher {
  /**
   * `mayHold` returns true for each commit that may count as a copy. `onUnreadable` is called for each such commit that
   * could not be compared.
   */
  constructor(
    private readonly tools: Tools,
    private readonly candidates: Candidates,
    private readonly mayHold: Filter,
    private readonly onUnreadable: (candidate: Unreadable) => void,
  ) {}

  async identical(source: Change): Promise<Match[]> {
    const { store, renames } = this.tools;
    if (source.files.length === 0) return [];
    const { changes, unreadable } = await this.candidates.resembling(source);
    for (const candidate of unreadable) if (this.mayHold(candidate.node)) this.onUnreadable(candidate);
    return this.test(changes, async (change) => {
      if (hasSameBlobs(source, change)) return 'same';
      return (await areIdentical(await store.patchOf(source), await store.patchOf(change), renames)) && 'same';
    });
  }

  /**
   * Finds the edited copies of `source` that commit messages suggest and diffs confirm. `isOpen` returns false for the
   * commits to skip, because they are already accounted for.
   */
  async reworked(source: CommitChange, isOpen: Filter): Promise<Match[]> {
    const { store, renames, messages } = this.tools;
    if (source.files.length === 0) return [];
    const message = await messages.at(source.node);
    const [named, touching] = await Promise.all([
      this.candidates.namedWith(message),
      this.candidates.touching(pathsOf(source)),
    ]);
    const nodes = [...new Set([...named, ...touching.map(({ node }) => node)])].filter(
      (node) => this.mayHold(node) && isOpen(node),
    );
    const ties = new Map<number, Tie>();
    for (const [at, other] of (await messages.allAt(nodes)).entries()) {
      const tie = message.tieTo(other);
      if (tie && !message.combinesMoreThan(other)) ties.set(nodes[at]!, tie);
    }
    return this.test(await Promise.all([...ties.keys()].map((node) => store.changeOf(node))), async (change) => {
      const [original, copy] = await Promise.all([store.patchOf(source), store.patchOf(change)]);
      // A commit that backports several changes may name each of their commits, so it may be a squash.
      if (isLarger(copy, original) && (await includes(copy, original, renames))) return 'squashed';
      return isReworkedCopy(original, copy, ties.get(change.node)!, renames) && 'reworked';
    });
  }

  /** Finds the commits whose diffs include all of `source`, whatever their messages say. */
  async including(source: Change, isOpen: Filter): Promise<Match[]> {
    const { store, renames } = this.tools;
    if (source.files.length === 0) return [];
    const changes = (await this.candidates.covering(source)).filter(({ node }) => isOpen(node));
    return this.test(changes, async (change) => {
      const inner = await store.patchOf(source);
      if (change.files.length > LIMITS.filesToDiffAtOnce && !(await this.mayInclude(change, inner))) return false;
      const outer = await store.patchOf(change);
      // If the commit changes nothing else, it makes the same change with different context lines.
      return (await includes(outer, inner, renames)) && (isLarger(outer, inner) ? 'squashed' : 'reworked');
    });
  }

  /**
   * Finds sequences of smaller commits whose changed lines add up to exactly `source`. For example, `source` may be a
   * squash whose original commits were cherry-picked one by one.
   */
  async inParts(source: Change, isOpen: Filter): Promise<Match[]> {
    const { store, renames } = this.tools;
    const paths = pathsOf(source);
    const parts = (await this.candidates.touching(paths)).filter(
      (change) =>
        change.files.length <= paths.length &&
        this.mayHold(change.node) &&
        isOpen(change.node) &&
        store.history.parents.count(change.node) < 2 &&
        countTouched(source, pathsOf(change), renames) === change.files.length,
    );
    if (parts.length < 2 || !paths.every((path) => parts.some((part) => countTouched(part, [path], renames) > 0))) {
      return [];
    }
    try {
      return await findParts(this.tools, source, parts);
    } catch (error) {
      ifCannotTell((obstacle) => {
        for (const { node } of parts) this.onUnreadable({ node, obstacle });
      })(error);
      return [];
    }
  }

  /**
   * False if a quick check shows that a change cannot include the patch `inner`. The check takes the lines that one
   * hunk of `inner` adds or removes, and tests whether the change alters how often those lines occur in their file.
   */
  private async mayInclude({ files }: Change, inner: Patch): Promise<boolean> {
    const { renames } = this.tools;
    for (const edit of inner) {
      // Lines that merely move occur as often after the change as before it, so counting them would prove nothing.
      const isMoved = ({ added, removed }: Hunk): boolean =>
        edit.hunks.some((other) => (added ? other.removed.includes(added) : other.added.includes(removed)));
      const hunk = edit.hunks.find((one) => isSignificant(one.added + one.removed) && !isMoved(one));
      const file = files.find(({ path }) => renames.namesOf(pathOf(edit)).includes(path));
      if (!hunk || !file?.after) continue;
      const [before, after] = await Promise.all([renames.textOf(file.before), renames.textOf(file.after)]);
      const lines = hunk.added || hunk.removed;
      return occurrences(before, lines) !== occurrences(after, lines);
    }
    return true;
  }

  private async test(
    changes: readonly CommitChange[],
    kindOf: (change: CommitChange) => Promise<CopyKind | false>,
  ): Promise<Match[]> {
    const verdicts = changes
      .filter(({ node }) => this.mayHold(node))
      .map(async (change): Promise<Match[]> => {
        const kind = await kindOf(change).catch(
          ifCannotTell((obstacle) => {
            this.onUnreadable({ node: change.node, obstacle });
          }),
        );
        return kind ? [{ change, kind }] : [];
      });
    return (await Promise.all(verdicts)).flat();
  }
}

/**
 * Finds sequences of commits in `parts` that together make the change `source`. A sequence starts at each commit that
 * shares a changed line with `source`, and we subtract that commit's lines from the lines of `source`. A later commit
 * joins the sequence if it makes a line change that remains, which may be the removal of a line that an earlier commit
 * of the sequence added.
 */
async function findParts(tools: Tools, source: Change, parts: readonly CommitChange[]): Promise<Match[]> {
  const { store, renames } = tools;
  const { history, ancestry } = store;
  const patch = await store.patchOf(source);
  const linesOf = async (change: Change): Promise<LineCounts> =>
    netLines(await store.patchOf(change), inItsFile(renames));
  const oldestFirst = parts.toSorted((a, b) => history.rank[b.node]! - history.rank[a.node]!);
  const [wanted, ...lines] = await Promise.all([source, ...oldestFirst].map(linesOf));
  const contributes = (part: LineCounts, rest: LineCounts): boolean =>
    [...part].some(([key, count]) => count * (rest.get(key) ?? 0) > 0 && isSignificant(key.slice(key.indexOf('\0'))));

  const matches: Match[] = [];
  for (let first = 0; first < lines.length; first++) {
    if (!contributes(lines[first]!, wanted!)) continue;
    const rest = new Map(wanted);
    const run: CommitChange[] = [];
    for (let at = first; at < lines.length && rest.size > 0; at++) {
      const follows = run.length === 0 || ancestry.contains(oldestFirst[at]!.node, run.at(-1)!.node);
      if (!follows || !contributes(lines[at]!, rest)) continue;
      for (const [key, count] of lines[at]!) addCount(rest, key, -count);
      run.push(oldestFirst[at]!);
    }
    const last = run.at(-1)!;
    if (rest.size > 0 || run.length < 2 || matches.some(({ change }) => change === last)) continue;
    // Equal lines might still be in other places, so look for the hunks in the files that the last part leaves.
    if (await hasEveryPiece(tools, piecesOf(patch), last.node)) {
      matches.push({ change: last, kind: 'parts', parts: run.map(({ node }) => node) });
    }
  }
  return matches;
}
