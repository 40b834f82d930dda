// The second look at a change: its lines, with one line of context.
import { createHash } from 'node:crypto';
import { splitGitOutput } from '../git/log/frame.js';
import { DIFF_TREE, lineOf, offline } from './call.js';
import type { Change } from './changes.js';

/** Some lines of a file, counted from 0. */
export interface Stretch {
  readonly start: number;
  readonly length: number;
}

/** A patch as it finds the files, or as it leaves them. */
export interface PatchSide {
  /** Of the modes and of the hunks' lines, white space included, but not of where they are. */
  readonly digest: string;
  /** For each file whose content changes, its blob and the lines of its hunks. */
  readonly files: readonly { readonly blob: string; readonly hunks: readonly Stretch[] }[];
}

export interface Patch {
  readonly before: PatchSide;
  readonly after: PatchSide;
}

const OPTIONS = [
  '--patch',
  '-U1',
  '--inter-hunk-context=0',
  '--text',
  '--full-index',
  '--diff-algorithm=myers',
  '--indent-heuristic',
];
const COMMIT = /^[0-9a-f]{40,64}$/;
const INDEX = /^index ([0-9a-f]+)\.\.([0-9a-f]+)/;
const HUNK = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/;

class SideBuilder {
  private readonly hash = createHash('sha256');
  private readonly files: { blob: string; hunks: Stretch[] }[] = [];

  constructor(modes: readonly string[]) {
    this.add(modes.join());
  }

  /** No line of a file holds a newline, so one that starts with it marks where a file or a hunk begins. */
  add(line: string): void {
    this.hash.update(`${line}\n`);
  }

  startFile(): void {
    this.add('\nfile');
  }

  startContent(blob: string): void {
    this.files.push({ blob, hunks: [] });
  }

  startHunk(start: string, length = '1'): void {
    this.add('\nhunk');
    this.files.at(-1)!.hunks.push({ start: Number(start) - 1, length: Number(length) });
  }

  finish(): PatchSide {
    return { digest: this.hash.digest('base64'), files: this.files };
  }
}

/** Reads one change's patch a line at a time. */
class PatchBuilder {
  private readonly before: SideBuilder;
  private readonly after: SideBuilder;
  private isInHunk = false;
  /** The sides that the last line was on. */
  private latest: SideBuilder[] = [];

  constructor({ files = [] }: Change) {
    this.before = new SideBuilder(files.map(({ before }) => before.mode));
    this.after = new SideBuilder(files.map(({ after }) => after.mode));
  }

  add(line: string): void {
    const { before, after } = this;
    const sign = line[0]!;
    if (this.isInHunk && ' +-'.includes(sign)) {
      this.latest = sign === ' ' ? [before, after] : [sign === '-' ? before : after];
      for (const side of this.latest) side.add(line.slice(1));
    } else if (sign === '\\') {
      for (const side of this.latest) side.add('\nno newline');
    } else if (sign === '@') {
      const [, oldStart, oldLength, newStart, newLength] = HUNK.exec(line)!;
      before.startHunk(oldStart!, oldLength);
      after.startHunk(newStart!, newLength);
      this.isInHunk = true;
    } else {
      this.isInHunk = false;
      if (line.startsWith('diff ')) for (const side of [before, after]) side.startFile();
      const [, oldBlob, newBlob] = INDEX.exec(line) ?? [];
      if (oldBlob === undefined) return;
      before.startContent(oldBlob);
      after.startContent(newBlob!);
    }
  }

  finish(): Patch {
    return { before: this.before.finish(), after: this.after.finish() };
  }
}

/** The patch of each of these changes, which must know their files. No more than a line of any is held at once. */
export async function readPatches(changes: readonly Change[], onPatch: () => void): Promise<Patch[]> {
  if (changes.length === 0) return [];
  const patches: Patch[] = [];
  let builder: PatchBuilder | undefined;
  for await (const lines of splitGitOutput(offline([...DIFF_TREE, ...OPTIONS], changes.map(lineOf)), '\n')) {
    for (const line of lines) {
      if (!COMMIT.test(line)) {
        builder!.add(line);
        continue;
      }
      if (builder) patches.push(builder.finish());
      builder = new PatchBuilder(changes[patches.length]!);
      onPatch();
    }
  }
  return builder ? [...patches, builder.finish()] : patches;
}
