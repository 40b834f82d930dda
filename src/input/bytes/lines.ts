import type { Warn } from '../../base/errors.js';
import { lineTooLong, MAX_LINE_BYTES } from '../limits.js';
import type { Chunks } from './chunks.js';
import { detectFraming, idOfHeaderField, type Framing } from './framing.js';
import { PatchTracker, type PatchPosition } from './patch.js';
import { split } from './split.js';
import { hasStrayBytes, mendStrayBytes } from './utf8.js';

/** One line of a log, without its end. */
export interface Line {
  readonly text: string;
  readonly number: number;
  readonly position: PatchPosition;
  /** Under `-z`: whether a NUL came right before it, or a newline that ties it to the line before. */
  readonly follows: 'nul' | 'newline' | undefined;
}

export interface LineReader {
  add(line: Line): void;
  /** `isOpen` says that the last line lacked its end. */
  finish(isUnterminated: boolean): void;
}

const BYTE_ORDER_MARK = 0xfeff;
const CR = 0x0d;
const NO_BREAK_SPACE = '\xa0';
/** Git puts no such space among ids, so this line was copied from a web page. */
const PASTED_HEADER = /^(?:commit\xa0[0-9a-f]{7}|(?:commit )?[0-9a-f]{7}[0-9a-f ]*\xa0)/i;

/** Undoes what Windows and web pages do to a line. A byte-order mark can start any line of joined files. */
function cleanLine(line: string): string {
  let end = line.length;
  while (end > 0 && line.charCodeAt(end - 1) === CR) end--;
  const trimmed = line.slice(end > 0 && line.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0, end);
  return trimmed.includes(NO_BREAK_SPACE) && PASTED_HEADER.test(trimmed)
    ? trimmed.replaceAll(NO_BREAK_SPACE, ' ')
    : trimmed;
}

/** Mends, numbers and places lines. Under `-z` it first tells the NULs that end records from those within lines. */
class LineBuilder {
  count = 0;
  private readonly patch = new PatchTracker();
  private follows: Line['follows'];
  private warned = false;
  /** The line so far, where split2 gives the pieces and what ends them in turn. */
  private held = '';
  private nulsInLine = 0;
  /** The lines since the last NUL that ended a record are a message, and no diff. */
  private inMessage = false;

  constructor(
    private readonly framing: Framing,
    private readonly reader: LineReader,
    private readonly warn: Warn,
  ) {
    this.follows = framing.terminator === '\0' ? 'nul' : undefined;
  }

  readonly addLine = (raw: string): void => {
    const text = this.clean(raw);
    this.reader.add({ text, number: ++this.count, position: this.patch.next(text), follows: this.follows });
  };

  readonly addPiece = (piece: string): void => {
    if (piece !== '\n' && (piece !== '\0' || this.isNulInsideLine())) {
      this.held += piece;
      return;
    }
    this.inMessage = piece === '\n' && (this.inMessage || (this.nulsInLine > 0 && !this.patch.isHunkLine(this.held)));
    this.flush();
    if (piece === '\0') this.patch.reset();
    this.follows = piece === '\0' ? 'nul' : 'newline';
  };

  finish(): void {
    if (this.held) this.flush();
  }

  private flush(): void {
    this.addLine(this.held);
    this.held = '';
    this.nulsInLine = 0;
  }

  /** Whether a NUL here is a file's content, or the separator after a header's ids. */
  private isNulInsideLine(): boolean {
    const { separators, idLength } = this.framing;
    if (this.patch.isHunkLine(this.held)) return true;
    if (this.inMessage || this.nulsInLine >= separators) return false;
    if (this.nulsInLine === 0) {
      const field = this.clean(this.held);
      // A file's name may be hex too, but it has no gap for parents.
      if ((idOfHeaderField(field)?.length ?? 0) < idLength || (separators === 1 && !field.includes(' '))) return false;
    }
    this.nulsInLine++;
    return true;
  }

  private clean(raw: string): string {
    let text = raw;
    if (hasStrayBytes(text)) {
      text = mendStrayBytes(text);
      const cause = `line ${this.count + 1} is not UTF-8, so such lines were read as Windows-1252`;
      if (!this.warned) this.warn(`${cause}; name the right one with --encoding`);
      this.warned = true;
    }
    text = cleanLine(text);
    return this.framing.trimMargin ? this.framing.trimMargin(text) : text;
  }
}

/** Hands every line of a stream to a reader, and pauses after each chunk. */
export async function* readLines(source: Chunks, reader: LineReader, warn: Warn): AsyncGenerator<void> {
  const [framing, chunks] = await detectFraming(source);
  const builder = new LineBuilder(framing, reader, warn);
  const hasNuls = framing.terminator === '\0';
  const splitOptions = {
    matcher: hasNuls ? /([\n\0])/ : framing.terminator,
    mostBytes: MAX_LINE_BYTES,
    tooLong: () => lineTooLong(builder.count + 1),
  };
  let lastByte = 0;
  async function* watched(): Chunks {
    for await (const chunk of chunks) {
      lastByte = chunk.at(-1) ?? lastByte;
      yield chunk;
    }
  }
  yield* split(watched(), splitOptions, hasNuls ? builder.addPiece : builder.addLine);
  builder.finish();
  reader.finish(!'\n\r\0'.includes(String.fromCharCode(lastByte)));
  yield;
}
