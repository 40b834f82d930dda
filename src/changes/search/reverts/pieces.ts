// A piece is the smallest part of a change that can be reverted by itself.
import { cached } from '../../../base/collections/lists.js';
import { enabledKeys } from '../../../base/switches.js';
import type { Version } from '../../../git/contents/diffs.js';
import type { Hunk } from '../../../git/contents/hunks.js';
import { isRename, isOpaque, type Edit, type Patch } from '../compare/patch.js';
import { presenceOf, type Presence } from '../compare/presence.js';
import type { Tools } from '../tools.js';

export interface Piece {
  readonly edit: Edit;
  /**
   * The part of the file's edit that this piece is: a hunk, the new name or the new mode. `blob` stands for the file's
   * whole content, if the change to the content has no hunks.
   */
  readonly part: Hunk | 'name' | 'mode' | 'blob';
}

export function piecesOf(patch: Patch): Piece[] {
  return patch.flatMap((edit) => {
    const { before, after, hunks } = edit;
    const changesMode = before !== undefined && after !== undefined && before.mode !== after.mode;
    const parts = [...hunks, ...enabledKeys({ name: isRename(edit), mode: changesMode, blob: isOpaque(edit) })];
    return parts.map((part) => ({ edit, part }));
  });
}

/** Returns the mode and blob id that the edited file has in the commit `node`, under any of the file's names. */
export async function fileAt({ renames }: Tools, { before, after }: Edit, node: number): Promise<Version | undefined> {
  return (after && (await renames.versionAt(node, after.path))) ?? (before && renames.versionAt(node, before.path));
}

function presenceByValue(before: string | undefined, after: string | undefined, now: string | undefined): Presence {
  if (now === after) return 'present';
  return now === before ? 'back' : 'edited';
}

async function presenceIn(
  { store }: Tools,
  { edit, part }: Piece,
  file: Version | undefined,
  node: number,
): Promise<Presence> {
  const { before, after } = edit;
  if (part === 'name') {
    const [atOld, atNew] = await Promise.all([store.versionAt(node, before!.path), store.versionAt(node, after!.path)]);
    return atOld && !atNew ? 'back' : 'present';
  }
  if (part === 'mode') return presenceByValue(before?.mode, after?.mode, file?.mode);
  const byBlob = presenceByValue(before?.blob, after?.blob, file?.blob);
  if (part === 'blob' || byBlob !== 'edited' || !file) return byBlob;
  const texts = await Promise.all([store.textOf(before), store.textOf(after), store.textOf(file)]);
  return presenceOf(part, { before: texts[0], after: texts[1], now: texts[2] });
}

/**
 * For each piece of a change, such as a hunk, says whether the commit `node` still has the piece (`present`), has the
 * state from before the change (`back`), or has neither (`edited`).
 */
export async function presencesAt(tools: Tools, pieces: readonly Piece[], node: number): Promise<Presence[]> {
  const files = new Map<Edit, Promise<Version | undefined>>();
  return Promise.all(
    pieces.map(async (piece) =>
      presenceIn(tools, piece, await cached(files, piece.edit, () => fileAt(tools, piece.edit, node)), node),
    ),
  );
}

/**
 * True if the commit `node` has every piece of a change. This stops at the first piece that is not there, because
 * looking for each of a thousand hunks in a large file is slow.
 */
export async function hasEveryPiece(tools: Tools, pieces: readonly Piece[], node: number): Promise<boolean> {
  for (const piece of pieces) {
    if ((await presenceIn(tools, piece, await fileAt(tools, piece.edit, node), node)) !== 'present') return false;
  }
  return true;
}

/** A change split into pieces, such as hunks. `presences` says for each piece whether `tip` still has the piece. */
export interface Examined {
  readonly patch: Patch;
  readonly pieces: readonly Piece[];
  readonly presences: readonly Presence[];
  /** The commit in which the change arrived on the branch. */
  readonly arrival: number;
  readonly tip: number;
}
