import { stripColors } from '../../../base/color-codes.js';
import { MemoryWatch } from '../../../base/memory.js';
import { DIFF_START } from '../../../input/bytes/framing.js';
import type { GitPlan } from '../../../layout/git/plan.js';
import type { RenderOptions } from '../../options.js';
import { ByteBuffer, inChunks } from '../byte-buffer.js';
import type { TextDrawing } from '../drawing.js';
import { Typesetter } from '../typesetter.js';
import { GitLines } from './lines.js';

/** What a string costs the heap beyond its characters. */
const STRING_COST = 40;

interface Entry {
  readonly lines: string[];
  /** The newline that ends its text stands for the blank line between entries. */
  readonly separated: boolean;
  /** How many of the lines come before a diff. */
  readonly messageLines: number;
}

/** Where a diff seems to start in a stranger's log, with the blank line or the dashes that git puts before it. */
function guessMessageLines(lines: readonly string[]): number {
  const first = lines.findIndex((line, at) => at > 0 && DIFF_START.test(stripColors(line)));
  if (first < 0) return lines.length;
  return first > 1 && ['', '---'].includes(lines[first - 1]!) ? first - 1 : first;
}

/** Draws a plan as `git log --graph` would. */
export class GitDrawing implements TextDrawing {
  readonly out = new ByteBuffer();
  drawn = 0;
  private readonly graph: GitLines;
  private readonly typesetter: Typesetter;
  private owesSeparator = false;

  constructor(
    private readonly plan: GitPlan,
    private readonly options: RenderOptions,
  ) {
    this.graph = new GitLines(options);
    // git shows a mark as the bullet, and so not in the text.
    this.typesetter = new Typesetter(plan, options, { mark: true, countRow: false });
  }

  draw(): Iterable<Uint8Array> {
    const heading = this.drawn === 0 ? this.typesetter.heading : '';
    if (this.options.flipVertically) return inChunks([heading, ...this.oldestFirst()]);
    this.out.write(heading);
    return this.newestFirst();
  }

  /** Starts the next commit's block, if the plan has one so far. */
  private nextEntry(): Entry | undefined {
    const { plan, typesetter, graph } = this;
    const parents = plan.linesOf(this.drawn);
    if (!parents) return undefined;
    const node = plan.rows.order[this.drawn]!;
    const row = typesetter.describer.describe(node);
    graph.start(node, parents, row.mark[0], row.dimmed);
    const lines = typesetter.lines(row, graph.width);
    const { separated = false, messageLines = guessMessageLines(lines) } = row.content;
    return { lines, separated, messageLines };
  }

  private writeRow(text = ''): void {
    this.graph.writeNext(this.out);
    this.out.write(`${text}\n`);
  }

  private *newestFirst(): Generator<Uint8Array> {
    const { graph, out } = this;
    for (let entry = this.nextEntry(); entry; entry = this.nextEntry()) {
      const { lines, separated, messageLines } = entry;
      // Where there are room rows, the first serves as the blank line.
      if (this.owesSeparator && graph.isAtCommit) {
        graph.writeApproach(out);
        out.write('\n');
      }
      while (!graph.isAtCommit) this.writeRow();
      const endsInNewline = lines.length > 1 && lines.at(-1) === '';
      for (let index = 0; index < lines.length - Number(endsInNewline); index++) {
        // git finishes the commit's part of the graph before it prints a diff.
        while (index === messageLines && !graph.isFinished) this.writeRow();
        this.writeRow(lines[index]);
        if (out.isFull) yield out.take();
      }
      while (!graph.isFinished) {
        this.writeRow();
        if (out.isFull) yield out.take();
      }
      // A format's own newline then ends a blank line. Between entries, that line comes with the next one.
      if (endsInNewline && !separated) this.writeRow();
      this.owesSeparator = separated;
      this.drawn++;
    }
  }

  /** The same graph upside down, which takes all of it first. Text still reads downwards, beside straight lanes. */
  private oldestFirst(): string[] {
    const { graph, out } = this;
    const memory = new MemoryWatch("git's layout upside down");
    const output: string[] = [];
    const keep = (): void => {
      memory.spend(out.length + STRING_COST);
      output.push(out.take().toString());
    };
    const keepRow = (text?: string): void => {
      this.writeRow(text);
      keep();
    };
    for (let entry = this.nextEntry(); entry; entry = this.nextEntry()) {
      const { lines } = entry;
      if (this.drawn++ === 0) while (lines.length > 1 && lines.at(-1) === '') lines.pop();
      while (!graph.isAtCommit) keepRow();
      for (const line of lines.slice(1).reverse()) {
        graph.writeIncoming(out);
        out.write(`${line}\n`);
        keep();
      }
      keepRow(lines[0]);
      while (!graph.isFinished) keepRow();
    }
    return output.reverse();
  }
}
