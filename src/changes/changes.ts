// The first look at a change: only its paths, modes and blobs' ids, for which git reads no blob.
import { createHash, type Hash } from 'node:crypto';
import { splitGitOutput } from '../git/log/frame.js';
import { DIFF_TREE, lineOf, offline, type Span } from './call.js';

/** A file before or after a change. One that is not there has a mode and an id of zeros. */
export interface Side {
  readonly mode: string;
  readonly blob: string;
}

export interface FileChange {
  readonly path: string;
  readonly before: Side;
  readonly after: Side;
}

export interface Change extends Span {
  /** Equal for changes to the same paths. Empty for an empty change. */
  readonly paths: string;
  /** Equal for the same files as they were before, or as they are after. */
  readonly before: string;
  readonly after: string;
  /** Undefined where there are too many to keep. */
  readonly files: readonly FileChange[] | undefined;
}

/** Of a larger change only digests are kept, so it is found only where it is the same blob for blob. */
const MOST_FILES = 3000;

/** A key for a list of any length. Most are short, and those are their own. */
class Key {
  private text = '';
  private hash: Hash | undefined;

  add(part: string): void {
    this.text += `${part}\0`;
    if (this.text.length < 4096) return;
    (this.hash ??= createHash('sha256')).update(this.text);
    this.text = '';
  }

  finish(): string {
    return this.hash ? this.hash.update(this.text).digest('base64') : this.text;
  }
}

class ChangeBuilder {
  private readonly keys = { paths: new Key(), before: new Key(), after: new Key() };
  private files: FileChange[] | undefined = [];

  constructor(private readonly span: Span) {}

  /** `status` is as in `:100644 100644 1a2b… 3c4d… M`. */
  add(status: string, path: string): void {
    const [oldMode = '', newMode = '', oldBlob = '', newBlob = ''] = status.slice(1).split(' ');
    this.keys.paths.add(path);
    this.keys.before.add(oldMode + oldBlob);
    this.keys.after.add(newMode + newBlob);
    if (this.files?.length === MOST_FILES) this.files = undefined;
    this.files?.push({ path, before: { mode: oldMode, blob: oldBlob }, after: { mode: newMode, blob: newBlob } });
  }

  finish(): Change {
    const { span, keys, files } = this;
    const [paths, before, after] = [keys.paths.finish(), keys.before.finish(), keys.after.finish()];
    return { from: span.from, to: span.to, paths, before, after, files };
  }
}

/** Hands each span's change to `take`, with the span's index. What `take` does not keep costs no memory. */
export async function listChanges(
  spans: readonly Span[],
  take: (change: Change, index: number) => void,
): Promise<void> {
  if (spans.length === 0) return;
  let index = -1;
  let builder: ChangeBuilder | undefined;
  let status: string | undefined;
  for await (const pieces of splitGitOutput(offline([...DIFF_TREE, '--raw', '-z'], spans.map(lineOf)), '\0')) {
    for (const piece of pieces) {
      if (status !== undefined) {
        builder!.add(status, piece);
        status = undefined;
      } else if (piece.startsWith(':')) {
        status = piece;
      } else {
        if (builder) take(builder.finish(), index);
        builder = new ChangeBuilder(spans[++index]!);
      }
    }
  }
  if (builder) take(builder.finish(), index);
}
