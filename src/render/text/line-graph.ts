import { UsageError } from '../../base/errors.js';
import { ByteBuffer } from './byte-buffer.js';

/** The description of one commit that `LineGraph.update` takes. */
export interface GraphCommit {
  readonly id: string;
  /** The parents to draw lines to, first parent first. */
  readonly parents: readonly string[];
  /**
   * The mark that git gives the commit under options such as `--boundary` or `--left-right`. Only git's layout uses it:
   * `-` draws the commit as `o`, and `<`, `>` and `=` are drawn in place of the usual `*`.
   */
  readonly mark?: string | undefined;
  /** Whether to draw the commit and its lines dimmed. Only git's layout uses this, and only when colour is on. */
  readonly dimmed?: boolean;
}

/** One line of the graph, without a newline. The line is padded so that the caller can append text directly. */
export interface GraphLine {
  readonly text: string;
  /** True if this line has the commit's bullet, such as `*` or `•`. Each commit has exactly one such line. */
  readonly isCommit: boolean;
}

/** @internal Produces the graph's part of each output line, one commit at a time. Each layout has an implementation. */
export interface LineSource {
  /** The width, in characters, of the graph on the current commit's lines. */
  readonly width: number;
  /** Whether every line that the current commit needs has been written. */
  readonly isFinished: boolean;
  /** Whether the next call of `writeNext` will write the line with the commit's bullet, such as `*` or `•`. */
  readonly isAtCommit: boolean;
  /**
   * Writes the next line of the graph for the current commit, without a newline. Once all the commit's lines have been
   * written, each call writes a line that only continues the lanes, such as `| |`.
   */
  writeNext(out: ByteBuffer): void;
  /** Writes an extra line that only continues the lanes, to go directly above the line with the commit's bullet. */
  writeLineAboveCommit(out: ByteBuffer): void;
}

/**
 * A graph that is drawn one line at a time, for callers who print their own text.
 * Call `update` with each commit, children before parents, and take its lines until `isCommitFinished()`.
 */
export class LineGraph {
  private started = false;
  /** Whether the next line must be `...`, because the caller skipped some lines of the previous commit. */
  private owesEllipsis = false;
  /** Whether the line with the current commit's bullet has yet to be returned. */
  private owesCommit = false;
  private readonly out = new ByteBuffer();

  /**
   * @internal Creates a graph that takes its lines from `source`. `update` calls `start`, which must advance `source`
   * to the given commit, or else throw without changing any state.
   */
  constructor(
    private readonly source: LineSource,
    private readonly start: (commit: GraphCommit) => void,
  ) {}

  /** Advances to the next commit. If the previous commit still had lines left, the next line will be `...`. */
  update(commit: GraphCommit): void {
    const interrupted = !this.isCommitFinished();
    this.start(commit);
    this.owesEllipsis = interrupted;
    this.started = this.owesCommit = true;
  }

  /**
   * Returns the next line of the graph. Once all the current commit's lines have been taken, each further line only
   * continues the lanes, such as `| |`.
   */
  nextLine(): GraphLine {
    this.checkStarted();
    if (this.owesEllipsis) {
      this.owesEllipsis = false;
      return { text: '...'.padEnd(this.source.width), isCommit: false };
    }
    const isCommit = this.source.isAtCommit;
    if (isCommit) this.owesCommit = false;
    this.source.writeNext(this.out);
    return { text: this.out.take().toString(), isCommit };
  }

  /**
   * Returns a line of the graph to print beside a blank line or other extra text. It is never the line with the
   * commit's bullet (`*` or `•`): if that line is next, the result only continues the lanes. Otherwise this method acts
   * like `nextLine`.
   */
  paddingLine(): string {
    this.checkStarted();
    if (this.owesEllipsis || !this.source.isAtCommit) return this.nextLine().text;
    this.source.writeLineAboveCommit(this.out);
    return this.out.take().toString();
  }

  /** Whether the caller has taken every line that the current commit needs. */
  isCommitFinished(): boolean {
    return !this.started || (!this.owesEllipsis && this.source.isFinished);
  }

  /**
   * Returns the lines up to and including the line with the commit's bullet, joined by newlines. If the bullet's line
   * has already been taken, returns only the next line.
   */
  linesToCommit(): string {
    const lines = [this.nextLine().text];
    while (this.owesCommit) lines.push(this.nextLine().text);
    return lines.join('\n');
  }

  /** Returns the current commit's remaining lines, joined by newlines, or the empty string if none remain. */
  remainder(): string {
    const lines: string[] = [];
    while (!this.isCommitFinished()) lines.push(this.nextLine().text);
    return lines.join('\n');
  }

  /**
   * Formats a commit message for printing directly after `linesToCommit()`. Every line of the message except the first
   * is prefixed with the next line of the graph, and the commit's remaining graph lines are appended. The result ends
   * in a newline only if `message` does.
   */
  message(message: string): string {
    const ending = message.endsWith('\n') ? '\n' : '';
    const lines = message
      .slice(0, message.length - ending.length)
      .split('\n')
      .map((line, index) => (index > 0 ? this.nextLine().text + line : line));
    if (!this.isCommitFinished()) lines.push(this.remainder());
    return lines.join('\n') + ending;
  }

  private checkStarted(): void {
    if (!this.started) throw new UsageError('the graph has no commit yet; call update(commit) first');
  }
}
