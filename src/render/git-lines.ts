import { RESET } from '../input/color-codes.js';
import type { Above, Step } from '../layout/git/step.js';
import { Stepper } from '../layout/git/stepper.js';
import { Stroke, type StrokeLine } from '../layout/git/strokes.js';
import { ByteBuffer } from './byte-buffer.js';
import type { GraphCommit, LineSource } from './line-graph.js';
import type { RenderOptions } from './options.js';
import { GIT_PALETTE, parsePalette } from './palette.js';
import { dimmed } from './text-lines.js';

/** One character for each stroke, in the order of their numbers. */
const STROKES = ' |/\\_-.*';
const UPSIDE_DOWN = ' |\\/_-.*';
const BULLETS = new Map([
  ['-', 'o'],
  ['<', '<'],
  ['>', '>'],
]);

/** git writes a bold colour as one code, and chalk as two. */
function asOneCode(open: string): string {
  const [hue, weight] = open.slice(2, -1).split('m\x1b[');
  return weight ? `\x1b[${weight};${hue!}m` : open;
}

/** Turns strokes into characters. As in git, each coloured character carries its own codes. */
class StrokePen {
  private readonly out = new ByteBuffer();
  private readonly characters: string;
  /** For each colour, its version of each character. Undefined when there is no colour. */
  private readonly colored: string[][] | undefined;

  constructor(options: RenderOptions) {
    this.characters = options.flipVertically ? UPSIDE_DOWN : STROKES;
    const palette = options.color ? parsePalette(options.palette ?? GIT_PALETTE, options.colorLevel) : undefined;
    const opens = palette?.map(({ open }) => asOneCode(open));
    this.colored = opens?.map((open) => Array.from(this.characters, (character) => open + character + RESET));
  }

  draw({ strokes, lanes }: StrokeLine, commit: GraphCommit): string {
    const { characters, colored, out } = this;
    const bullet = BULLETS.get(commit.mark ?? '') ?? characters[Stroke.commit]!;
    if (!colored) {
      out.reserve(strokes.length);
      for (let at = 0; at < strokes.length; at++) {
        out.bytes[at] = strokes[at] === Stroke.commit ? bullet.charCodeAt(0) : characters.charCodeAt(strokes[at]!);
      }
      return out.bytes.toString('latin1', 0, strokes.length);
    }
    let line = '';
    for (let at = 0; at < strokes.length; at++) {
      const stroke = strokes[at]!;
      const lane = lanes[at];
      if (lane) line += lane.lit ? colored[lane.color % colored.length]![stroke]! : dimmed(characters[stroke]!);
      else if (stroke === Stroke.commit) line += commit.dimmed ? dimmed(bullet) : bullet;
      else line += characters[stroke]!;
    }
    return line;
  }
}

/** The lines of git's own layout. */
export class GitLines implements LineSource {
  private readonly stepper = new Stepper();
  private readonly pen: StrokePen;
  private commit!: GraphCommit;
  private step!: Step;
  private widened = 0;
  private above: Above;
  /** The lines below the commit's that are still owed, last first. Undefined until the commit's line is given. */
  private closing: StrokeLine[] | undefined;

  constructor(options: RenderOptions) {
    this.pen = new StrokePen(options);
  }

  get width(): number {
    return this.step.width;
  }

  get isFinished(): boolean {
    return this.closing?.length === 0;
  }

  get isAtCommit(): boolean {
    return !this.closing && this.widened === this.step.wideningCount;
  }

  start(commit: GraphCommit, interrupted: boolean): void {
    this.step = this.stepper.advance(commit.id, commit.parents, !commit.dimmed);
    this.commit = commit;
    this.widened = 0;
    this.closing = undefined;
    if (interrupted) this.above = undefined;
  }

  next(): string {
    return this.pen.draw(this.nextStrokes(), this.commit);
  }

  approach(): string {
    this.above = undefined;
    return this.pen.draw(this.step.approach(), this.commit);
  }

  /** The lanes that meet the commit's line from above, straight and in the places that they have on it. */
  incoming(): string {
    return this.pen.draw(this.step.incoming(), this.commit);
  }

  private nextStrokes(): StrokeLine {
    const { step, above } = this;
    if (this.closing) return this.closing.pop() ?? step.padding();
    if (!this.isAtCommit) {
      this.above = undefined;
      return step.widening(this.widened++, above);
    }
    const closing = step.closing();
    this.closing = closing.lines.reverse();
    this.above = closing.above;
    return step.commitLine(above);
  }
}
