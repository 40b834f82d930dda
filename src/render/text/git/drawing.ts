import { stripColors } from '../../../base/color-codes.js';
import { MemoryWatch } from '../../../base/memory.js';
import { DIFF_START } from '../../../input/bytes/framing.js';
import type { GitPlan } from '../../../layout/git/plan.js';
import type { RenderOptions } from '../../options.js';
import { ByteBuffer, inChunks } from '../byte-buffer.js';
import type { TextDrawing } from '../drawing.js';
import { RowFormatter } from '../row-formatter.js';
import { GitLines } from './lines.js';

/** The approximate number of heap bytes that a string takes in addition to its characters. */
const STRING_OVERHEAD_BYTES = 40;

/** The text of one commit in the log. */
interface Entry {
  readonly lines: Iterable<string>;
  /** True if the text's final newline is the blank line that git prints between commits, not part of the message. */
  readonly separated: boolean;
  /** The number of lines of text before the commit's diff, or the total number of lines if there is no diff. */
  readonly messageLines: number;
}

/**
 * Guesses how many lines of a commit's text come before its diff, for a log in an unknown format. The blank line or
 * `---` that git prints before a diff counts as part of the diff. With no diff, all the lines are counted.
 */
function guessMessageLines(lines: Iterable<string>): number {
  let count = 0;
  let previous = '';
  for (const line of lines) {
    if (count > 0 && DIFF_START.test(stripColors(line))) {
      return count > 1 && ['', '---'].includes(previous) ? count - 1 : count;
    }
    previous = line;
    count++;
  }
  return count;
}

/** Draws the commits as text, with the graph exactly as `git log --graph` would draw it. */
export class GitDrawing implements TextDrawing {
  readonly out = new ByteBuffer();
  rowsDrawn = 0;
  private readonly graph: GitLines;
  private readonly formatter: RowFormatter;
  private isSeparatorPending = false;

  constructor(
    private readonly plan: GitPlan,
    private readonly options: RenderOptions,
  ) {
    this.graph = new GitLines(options);
    // git draws a revision mark, such as `<`, in place of the bullet, so the text must not repeat the mark.
    this.formatter = new RowFormatter(plan, options, { mark: true, countRow: false });
  }

  draw(): Iterable<Uint8Array> {
    return this.options.flipVertically ? inChunks(this.oldestFirst()) : this.newestFirst();
  }

  /** Advances the graph to the next commit and returns that commit's text, or undefined if no further row is ready. */
  private nextEntry(): Entry | undefined {
    const { plan, formatter, graph } = this;
    const parents = plan.linesOf(this.rowsDrawn);
    if (!parents) return undefined;
    const node = plan.rows.order[this.rowsDrawn]!;
    const row = formatter.describer.describe(node);
    graph.start(node, parents, row.mark[0], row.dimmed);
    const lines = formatter.lines(row, graph.width);
    const { separated = false, messageLines = guessMessageLines(lines) } = row.content;
    return { lines, separated, messageLines };
  }

  private writeRow(text = ''): void {
    this.graph.writeNext(this.out);
    this.out.write(text);
    this.out.writeAscii('\n');
  }

  /** Writes the rest of the current commit's part of the graph, with no text beside it. */
  private *finishGraph(): Generator<Uint8Array> {
    while (!this.graph.isFinished) {
      this.writeRow();
      if (this.out.isFull) yield this.out.take();
    }
  }

  private *newestFirst(): Generator<Uint8Array> {
    const { graph, out } = this;
    for (let entry = this.nextEntry(); entry; entry = this.nextEntry()) {
      const { lines, separated, messageLines } = entry;
      // Write the blank line between two commits. If the graph needs lines above this commit to make room for an
      // octopus merge, the first of those lines serves as the blank line instead.
      if (this.isSeparatorPending && graph.isAtCommit) {
        graph.writeLineAboveCommit(out);
        out.write('\n');
      }
      while (!graph.isAtCommit) {
        this.writeRow();
        if (out.isFull) yield out.take();
      }
      // An empty line is held back until another line follows. If none does, it only means that the text ends in a
      // newline.
      let endsInNewline = false;
      let index = 0;
      for (const line of lines) {
        if (endsInNewline) {
          if (index - 1 === messageLines) yield* this.finishGraph();
          this.writeRow();
        }
        endsInNewline = index > 0 && line === '';
        if (!endsInNewline) {
          // git finishes the commit's part of the graph before it prints a diff.
          if (index === messageLines) yield* this.finishGraph();
          this.writeRow(line);
        }
        index++;
        if (out.isFull) yield out.take();
      }
      if (!graph.isFinished) yield* this.finishGraph();
      // If the log format itself ends in a newline, write the resulting blank line now. A blank line that only
      // separates two commits is written with the next commit, so that none follows the last commit.
      if (endsInNewline && !separated) this.writeRow();
      this.isSeparatorPending = separated;
      this.rowsDrawn++;
    }
  }

  /**
   * Draws the graph upside down, with parents above their children, and returns all the lines of output. The lines are
   * built in the usual order and then reversed, so they all have to be held in memory. Each commit's text is added last
   * line first, so that it reads downwards after the reversal.
   */
  private oldestFirst(): string[] {
    const { graph, out } = this;
    const memory = new MemoryWatch("the vertically flipped graph in git's layout");
    const output: string[] = [];
    const saveOutput = (): void => {
      memory.noteAllocation(out.length + STRING_OVERHEAD_BYTES);
      output.push(out.take().toString());
    };
    const saveRow = (text?: string): void => {
      this.writeRow(text);
      saveOutput();
    };
    for (let entry = this.nextEntry(); entry; entry = this.nextEntry()) {
      const lines = [...entry.lines];
      if (this.rowsDrawn++ === 0) while (lines.length > 1 && lines.at(-1) === '') lines.pop();
      while (!graph.isAtCommit) saveRow();
      for (const line of lines.slice(1).reverse()) {
        graph.writeIncoming(out);
        out.write(`${line}\n`);
        saveOutput();
      }
      saveRow(lines[0]);
      while (!graph.isFinished) saveRow();
    }
    return output.reverse();
  }
}
