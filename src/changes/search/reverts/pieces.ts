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
  /** One hunk; the file's new name; its new mode; or its whole content, where that has no hunks. */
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

/** The version of an edit's file in a commit, under whichever name it has there. */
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

/** For each piece, whether a commit's files have it, have it back as it was before, or neither. */
export async function presencesAt(tools: Tools, pieces: readonly Piece[], node: number): Promise<Presence[]> {
  const files = new Map<Edit, Promise<Version | undefined>>();
  return Promise.all(
    pieces.map(async (piece) =>
      presenceIn(tools, piece, await cached(files, piece.edit, () => fileAt(tools, piece.edit, node)), node),
    ),
  );
}

/** The pieces of one change, and how each of them fares in the tip that we are asking about. */
export interface Examined {
  readonly patch: Patch;
  readonly pieces: readonly Piece[];
  readonly presences: readonly Presence[];
  /** The commit in which the change arrived on the branch. */
  readonly arrival: number;
  readonly tip: number;
}
