import { UsageError } from '../../base/errors.js';
import { ByteBuffer } from './byte-buffer.js';

/** A commit for a `LineGraph`. */
export interface GraphCommit {
  readonly id: string;
  /** The parents to draw lines to, first parent first. */
  readonly parents: readonly string[];
  /** In git's layout, `-` draws the commit as `o`, and `<`, `>` or `=` as itself. */
  readonly mark?: string | undefined;
  /** In git's layout with colour, dims the commit and its lines. */
  readonly dimmed?: boolean;
}

/** One line of a graph, with no newline, padded so that text can follow at once. */
export interface GraphLine {
  readonly text: string;
  /** True exactly once after each `update`: this line holds the commit. */
  readonly isCommit: boolean;
}

/** @internal The lines of one layout, a commit at a time. */
export interface LineSource {
  /** How many characters wide the commit's lines are. */
  readonly width: number;
  readonly isFinished: boolean;
  /** Whether `writeNext` would write the commit's own line. */
  readonly isAtCommit: boolean;
  /** The next line that is owed, or padding if none is. */
  writeNext(out: ByteBuffer): void;
  /** The lanes straight down, to come before the commit's own line. */
  writeApproach(out: ByteBuffer): void;
}

/**
 * A graph that is drawn one line at a time, for callers who print their own text.
 * Call `update` with each commit, children before parents, and take its lines until `isCommitFinished()`.
 */
export class LineGraph {
  private started = false;
  private owesEllipsis = false;
  private owesCommit = false;
  private readonly out = new ByteBuffer();

  /** @internal `start` moves the source on to a commit, or throws and changes nothing. */
  constructor(
    private readonly source: LineSource,
    private readonly start: (commit: GraphCommit) => void,
  ) {}

  /** Moves on to a commit. If the last one still had lines to give, the next line is `...`. */
  update(commit: GraphCommit): void {
    const interrupted = !this.isCommitFinished();
    this.start(commit);
    this.owesEllipsis = interrupted;
    this.started = this.owesCommit = true;
  }

  /** The next line. Once the commit is finished, these just extend the lanes. */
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

  /** A line that extends the lanes, and is never the commit's own. */
  paddingLine(): string {
    this.checkStarted();
    if (this.owesEllipsis || !this.source.isAtCommit) return this.nextLine().text;
    this.source.writeApproach(this.out);
    return this.out.take().toString();
  }

  /** Whether all the lines of the present commit have been taken. */
  isCommitFinished(): boolean {
    return !this.started || (!this.owesEllipsis && this.source.isFinished);
  }

  /** The lines up to and with the commit's own, joined by newlines. After that one, just the next line. */
  linesToCommit(): string {
    const lines = [this.nextLine().text];
    while (this.owesCommit) lines.push(this.nextLine().text);
    return lines.join('\n');
  }

  /** The lines that are still owed, joined by newlines; empty if there are none. */
  remainder(): string {
    const lines: string[] = [];
    while (!this.isCommitFinished()) lines.push(this.nextLine().text);
    return lines.join('\n');
  }

  /**
   * A message to print after `linesToCommit()`: the graph stands before each line but the first, and the remainder
   * follows. It ends in a newline only if the message does.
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
