// A change at two levels of detail. A `Change` lists files, which is cheap. A `Patch` adds their lines and renames.
import { addTo } from '../../../base/collections/lists.js';
import type { Span, FileChange, Version } from '../../../git/contents/diffs.js';
import type { Hunk, HunksByBlobs } from '../../../git/contents/hunks.js';

/** The files that differ between two commits. */
export interface Change extends Span {
  readonly files: readonly FileChange[];
}

export interface NamedVersion extends Version {
  readonly path: string;
}

/**
 * What a change does to one file. At least one of `before` and `after` is defined. If the file is renamed, their paths
 * differ.
 */
export interface Edit {
  readonly before: NamedVersion | undefined;
  readonly after: NamedVersion | undefined;
  /** The file's hunks. There are none if the content is unchanged, or has no lines to compare, as with a submodule. */
  readonly hunks: readonly Hunk[];
}

export type Patch = readonly Edit[];

const SUBMODULE_MODE = '160000';

export function pathsOf({ files }: Change): string[] {
  return files.map(({ path }) => path);
}

/** The path of the file before the edit, or else of the file that the edit adds. */
export function pathOf({ before, after }: Edit): string {
  return (before ?? after)!.path;
}

export function isRename({ before, after }: Edit): boolean {
  return before !== undefined && after !== undefined && before.path !== after.path;
}

/** Whether the content changes in a way that has no hunks, so that only blob ids can describe it. */
export function isOpaque({ before, after, hunks }: Edit): boolean {
  return hunks.length === 0 && before?.blob !== after?.blob;
}

/** True if the file exists and is not a submodule, whose id names a commit of another repository, not a blob. */
export function hasContent(version: Version | undefined): version is Version {
  return version !== undefined && version.mode !== SUBMODULE_MODE;
}

export function isSameVersion(a: Version | undefined, b: Version | undefined): boolean {
  return a?.blob === b?.blob && a?.mode === b?.mode;
}

/**
 * Joins a list of files with their hunks, and pairs each deleted file with the added file that it was renamed to. If
 * `hunks` is omitted, edits are described only by blob ids, and only renames that keep the content are found.
 */
export function patchFrom(files: readonly FileChange[], hunks: HunksByBlobs = new Map()): Patch {
  const editOf = (before: NamedVersion | undefined, after: NamedVersion | undefined): Edit => {
    const hasLines = [before, after].every((version) => version === undefined || hasContent(version));
    return { before, after, hunks: (hasLines && hunks.get(before?.blob ?? '')?.get(after?.blob ?? '')) || [] };
  };
  const addedByBlob = new Map<string, NamedVersion[]>();
  for (const { path, before, after } of files) if (!before) addTo(addedByBlob, after!.blob, { ...after!, path });
  const takeRenamed = ({ blob }: Version): NamedVersion | undefined => {
    const newBlob = [blob, ...(hunks.get(blob)?.keys() ?? [])].find((id) => addedByBlob.get(id)?.length);
    return addedByBlob.get(newBlob ?? '')?.shift();
  };
  const edits = files.flatMap(({ path, before, after }) =>
    before ? editOf({ ...before, path }, after ? { ...after, path } : takeRenamed(before)) : [],
  );
  return [...edits, ...[...addedByBlob.values()].flat().map((added) => editOf(undefined, added))];
}

/** What the comparisons need from the repository. */
export interface Files {
  /** A file's content, with the markers of `withMarkers`. A file that does not exist is empty. */
  textOf(version: Version | undefined): Promise<string>;
  /** Every path that the file is known to have had on any branch, starting with `path` itself. */
  namesOf(path: string): readonly string[];
}

/**
 * Finds the edit in `patch` that touches the same file as `edit`, which comes from another patch. The file may have
 * different names in the two patches.
 */
export function matchingEdit(patch: Patch, edit: Edit, files: Files): Edit | undefined {
  for (const name of files.namesOf(pathOf(edit))) {
    const match = patch.find((other) => pathOf(other) === name);
    if (match) return match;
  }
  return undefined;
}

/** Returns the paths of the files that differ after a run of consecutive changes, which is given oldest first. */
export function pathsChangedBy(changes: readonly Change[]): string[] {
  const files = changes.flatMap((change) => change.files);
  const first = new Map(files.toReversed().map(({ path, before }) => [path, before]));
  const last = new Map(files.map(({ path, after }) => [path, after]));
  return [...last.keys()].filter((path) => !isSameVersion(first.get(path), last.get(path)));
}
