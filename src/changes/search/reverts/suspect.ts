// Decides whether one commit reverted a change, or only edited the same lines.
//
// Every later edit of a line removes that line, so undoing a few lines proves nothing by itself. A commit is a revert
// if it really undoes some of the change, and one of the rules below shows that the undoing was deliberate. The commit
// under examination is called the suspect.
import { cached } from '../../../base/collections/lists.js';
import { significantLines, overlapOf, netLines, anywhere, splitLines } from '../compare/lines.js';
import { occurrences } from '../compare/occurrences.js';
import { matchingEdit, isRename, isSameVersion, type Change, type Edit, type Patch } from '../compare/patch.js';
import { deletesInsertion, type Presence } from '../compare/presence.js';
import { ifCannotTell } from '../../limits.js';
import type { Step } from '../route.js';
import type { Tools } from '../tools.js';
import { fileAt, presencesAt, type Examined } from './pieces.js';

/** A commit that may have reverted a change, with its parent on the path from the change to the tip. */
export interface Suspect extends Step {
  /** The commit whose message says that it reverts the change. This is `node`, or a commit that `node` merges. */
  readonly claimedBy?: number;
}

/**
 * What a commit that is suspected of reverting a change really did.
 *
 * - `whole`, `part`: it reverted all of the change, or some of it.
 * - `edit`: it undid some lines, but with no sign of being a revert.
 * - `moved`: it moved the change's lines somewhere else.
 * - `none`: it undid nothing, or what it undid has come back since.
 */
export type Verdict = 'whole' | 'part' | 'edit' | 'moved' | 'none';

/**
 * The number of lines in a change, and how many of them a possible revert undid. A piece of the change that has no
 * significant lines, such as a rename, counts as one line.
 */
interface Tally {
  total: number;
  /** How many lines the possible revert undid. `stillUndone` counts the lines that are still undone in the tip. */
  undone: number;
  stillUndone: number;
}

/** The data from which the rules in this file decide whether one commit, the suspect, reverted a change. */
interface Case extends Examined {
  readonly tools: Tools;
  readonly suspect: Suspect;
  /** The diff of the possible revert against its parent on the path from the original change to the tip. */
  readonly change: Change;
  /**
   * Whether each piece of the change, such as a hunk, is present just before the possible revert. `presencesAfter` says
   * the same for just after that commit.
   */
  readonly presencesBefore: readonly Presence[];
  readonly presencesAfter: readonly Presence[];
}

async function tallyOf({
  tools,
  suspect,
  pieces,
  presences,
  presencesBefore,
  presencesAfter,
  tip,
}: Case): Promise<Tally> {
  const tally = { total: 0, undone: 0, stillUndone: 0 };
  const texts = new Map<Edit, Promise<string[]>>();
  const readTexts = async (edit: Edit): Promise<string[]> => {
    const files = await Promise.all([suspect.parent, suspect.node, tip].map((node) => fileAt(tools, edit, node)));
    return files[0]?.blob === files[1]?.blob ? [] : Promise.all(files.map((file) => tools.store.textOf(file)));
  };
  for (const [at, { edit, part }] of pieces.entries()) {
    const [added = [], removed = []] = typeof part === 'string' ? [] : [part.added, part.removed].map(significantLines);
    const size = added.length + removed.length || 1;
    tally.total += size;
    if (presencesBefore[at] === 'present' && presencesAfter[at] === 'back' && presences[at] !== 'edited') {
      tally.undone += size;
      if (presences[at] === 'back') tally.stillUndone += size;
    } else if (typeof part !== 'string' && presencesAfter[at] !== 'present') {
      const versions = await cached(texts, edit, () => readTexts(edit));
      for (const [lines, sign] of [
        [added, -1],
        [removed, 1],
      ] as const) {
        for (const line of lines) {
          const [before = 0, after = 0, now = 0] = versions.map((text) => occurrences(text, `${line}\n`));
          if (sign * (after - before) <= 0) continue;
          tally.undone++;
          if (sign * (now - before) > 0) tally.stillUndone++;
        }
      }
    }
  }
  return tally;
}

/** Reads the patch of the possible revert. The result is empty if the patch is too large or files are missing. */
async function patchOfSuspect({ tools, change }: Case): Promise<Patch> {
  return tools.store.patchOf(change).catch(ifCannotTell(() => []));
}

/**
 * True if the possible revert leaves every part of the change as it was before the change. An example is a `git revert`
 * whose message was rewritten.
 */
async function undoesEveryPiece(theCase: Case): Promise<boolean> {
  const { tools, pieces, presencesAfter } = theCase;
  const others = pieces.filter((_, at) => presencesAfter[at] !== 'back');
  if (presencesAfter.includes('present')) return false;
  if (others.length === 0) return true;
  const patch = await patchOfSuspect(theCase);
  return others.every(
    ({ edit, part }) =>
      typeof part !== 'string' &&
      matchingEdit(patch, { ...edit, before: edit.after ?? edit.before }, tools.renames)?.hunks.some((hunk) =>
        deletesInsertion(hunk, part),
      ),
  );
}

/**
 * True if the possible revert restores files to versions from before the change. For example, v2 and v3 both change one
 * line, and `git checkout v1 -- .` then rolls both back. The line now differs from what it was just before v3, so
 * looking at the hunks of v3 would not show the revert.
 */
async function rollsBack({ tools, change, pieces, presencesAfter, arrival }: Case): Promise<boolean> {
  if (presencesAfter.includes('present')) return false;
  const { store, renames } = tools;
  const ownPaths = new Set(
    pieces.flatMap(({ edit }) => [edit.before, edit.after].flatMap((file) => (file ? renames.namesOf(file.path) : []))),
  );
  const own = change.files.filter(({ path }) => ownPaths.has(path));
  // Files are deleted for many reasons, so a deletion counts only if the suspect does nothing but restore files.
  const files = own.every(({ after }) => after) ? own : change.files;
  const wanted = new Map(files.map(({ path, after }) => [path, after?.blob]));
  for (const earlier of await store.changesLeadingTo(await store.idOf(arrival))) {
    for (const { path, before } of earlier.files) if (wanted.get(path) === before?.blob) wanted.delete(path);
  }
  return wanted.size === 0;
}

/**
 * True if the possible revert puts a whole file back as it was before the change. Deleting a file that the change added
 * does not count, because a release often deletes files of notes.
 */
async function restoresFile({ tools, suspect, pieces }: Case): Promise<boolean> {
  const edits = [...new Set(pieces.map(({ edit }) => edit))].filter(({ before }) => before);
  const restores = edits.map(async (edit) => {
    const [before, after] = await Promise.all([fileAt(tools, edit, suspect.parent), fileAt(tools, edit, suspect.node)]);
    return !isRename(edit) && !isSameVersion(before, after) && isSameVersion(after, edit.before);
  });
  return (await Promise.all(restores)).includes(true);
}

/**
 * True if the possible revert does nothing but undo parts of the change. An example is a commit that only removes a
 * file that the change added.
 */
async function onlyUndoes(theCase: Case): Promise<boolean> {
  const { tools, change, pieces, presencesBefore, presencesAfter } = theCase;
  const undone = pieces.filter((_, at) => presencesBefore[at] !== 'back' && presencesAfter[at] === 'back');
  const paths = new Set(
    undone.flatMap(({ edit }) =>
      [edit.before, edit.after].flatMap((file) => (file ? tools.renames.namesOf(file.path) : [])),
    ),
  );
  if (!change.files.every(({ path }) => paths.has(path))) return false;
  const undoneEdits = undone.map(({ edit, part }) => ({ ...edit, hunks: typeof part === 'string' ? [] : [part] }));
  const overlap = overlapOf(netLines(await tools.store.patchOf(change), anywhere), netLines(undoneEdits, anywhere));
  return overlap.undone === overlap.added + overlap.removed;
}

/**
 * True if the possible revert adds back elsewhere most of the change's new lines that it removes, as a refactoring
 * does.
 */
async function movesLines(theCase: Case): Promise<boolean> {
  const { pieces, presencesAfter } = theCase;
  const lost = pieces.filter((_, at) => presencesAfter[at] !== 'present');
  const lostEdits = lost.map(({ edit, part }) => ({ ...edit, hunks: typeof part === 'string' ? [] : [part] }));
  const newLines = [...netLines(lostEdits, anywhere)].filter(([, count]) => count > 0).map(([line]) => line);
  const patch = await patchOfSuspect(theCase);
  const added = new Set(patch.flatMap(({ hunks }) => hunks.flatMap((hunk) => splitLines(hunk.added).map(anywhere))));
  const net = netLines(patch, anywhere);
  return 2 * newLines.filter((line) => added.has(line) && (net.get(line) ?? 0) >= 0).length > newLines.length;
}

export async function judge(tools: Tools, examined: Examined, suspect: Suspect): Promise<Verdict> {
  const { pieces, presences } = examined;
  const [change, presencesBefore, presencesAfter, message] = await Promise.all([
    tools.store.changeBetween(suspect.parent, suspect.node),
    presencesAt(tools, pieces, suspect.parent),
    presencesAt(tools, pieces, suspect.node),
    tools.messages.at(suspect.node),
  ]);
  const theCase = { ...examined, tools, suspect, change, presencesBefore, presencesAfter };
  const { total, undone, stillUndone } = await tallyOf(theCase);
  if (undone === 0 || 2 * stillUndone < undone) return 'none';

  const isGone = !presences.includes('present');
  const putsPieceBack = pieces.some((_, at) => presencesBefore[at] !== 'back' && presencesAfter[at] === 'back');
  const undoesMost = 2 * undone > total;
  // A commit that is titled as a revert, but does not name this change, may revert several at once.
  const saysSo = suspect.claimedBy !== undefined || (message.isTitledRevert && (putsPieceBack || undoesMost));
  if (!saysSo && (await movesLines(theCase))) return 'moved';
  if (isGone && ((saysSo && undoesMost) || (await undoesEveryPiece(theCase)) || (await rollsBack(theCase)))) {
    return 'whole';
  }
  return saysSo || (await restoresFile(theCase)) || (await onlyUndoes(theCase)) ? 'part' : 'edit';
}
