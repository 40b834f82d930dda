import type { Warn } from '../../base/errors.js';
import { lineTooLong, MAX_LINE_BYTES } from '../limits.js';
import type { Chunks } from './chunks.js';
import { detectFraming, idOfHeaderField, type Framing } from './framing.js';
import { PatchTracker, type PatchPosition } from './patch.js';
import { split, type SplitOptions } from './split.js';
import { hasStrayBytes, decodeStrayBytes } from './utf8.js';

/** One line of a log, without its line ending. */
export interface Line {
  readonly text: string;
  readonly number: number;
  readonly position: PatchPosition;
  /**
   * In a `-z` log, the delimiter just before the line. After a NUL, a record may start. After a newline, the line
   * usually continues the previous record. The first line counts as following a NUL. Undefined in other logs.
   */
  readonly follows: 'nul' | 'newline' | undefined;
}

export interface LineReader {
  add(line: Line): void;
  /** Called at the end of the input. `isUnterminated` is true if the input ended in the middle of a line. */
  finish(isUnterminated: boolean): void;
}

const BYTE_ORDER_MARK = 0xfeff;
const CR = 0x0d;
const NO_BREAK_SPACE = '\xa0';
/**
 * Matches a record's first line that has a no-break space among its ids. git never prints that, so the line was
 * probably copied from a web page.
 */
const PASTED_HEADER = /^(?:commit\xa0[0-9a-f]{7}|(?:commit )?[0-9a-f]{7}[0-9a-f ]*\xa0)/i;

/**
 * Removes a line's trailing carriage returns and leading byte-order mark. Any line may start with such a mark, because
 * several files may have been concatenated. If the line has a no-break space among its ids, as when a log is pasted
 * from a web page, all of its no-break spaces become plain spaces.
 */
function cleanLine(line: string): string {
  let end = line.length;
  while (end > 0 && line.charCodeAt(end - 1) === CR) end--;
  const trimmed = line.slice(end > 0 && line.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0, end);
  return trimmed.includes(NO_BREAK_SPACE) && PASTED_HEADER.test(trimmed)
    ? trimmed.replaceAll(NO_BREAK_SPACE, ' ')
    : trimmed;
}

/**
 * Turns raw pieces of input into `Line` values: cleans each line, numbers it, and notes whether it is in a patch. In a
 * `-z` log, it first separates the NULs that end records from the NULs that are part of a line.
 */
class LineBuilder {
  count = 0;
  private readonly patch = new PatchTracker();
  private follows: Line['follows'];
  private warned = false;
  /** In a `-z` log, the part of the current line collected so far. A line arrives in several pieces if it has NULs. */
  private held = '';
  private nulsInLine = 0;
  /**
   * In a `-z` log with NULs between fields, true if the current line is below the first line of its record. The next
   * NUL then ends the record, rather than separating two fields.
   */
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

  /**
   * Whether the NUL that was just read is part of the current line, rather than the end of a record. It is part of the
   * line if it is a file's content in a hunk, or if it separates two fields in a record's first line.
   */
  private isNulInsideLine(): boolean {
    const { separators, idLength } = this.framing;
    if (this.patch.isHunkLine(this.held)) return true;
    if (this.inMessage || this.nulsInLine >= separators) return false;
    if (this.nulsInLine === 0) {
      const field = this.clean(this.held);
      // A file name may be hex digits too, but it lacks the space that `%H %P` prints even for a root commit.
      if ((idOfHeaderField(field)?.length ?? 0) < idLength || (separators === 1 && !field.includes(' '))) return false;
    }
    this.nulsInLine++;
    return true;
  }

  private clean(raw: string): string {
    let text = raw;
    if (hasStrayBytes(text)) {
      text = decodeStrayBytes(text);
      const cause = `line ${this.count + 1} is not UTF-8, so such lines were read as Windows-1252`;
      if (!this.warned) this.warn(`${cause}; set the encoding with --encoding`);
      this.warned = true;
    }
    text = cleanLine(text);
    return this.framing.trimMargin ? this.framing.trimMargin(text) : text;
  }
}

/** Passes every line of a stream to `reader`. Yields after each chunk, so that the caller can process the lines. */
export async function* readLines(source: Chunks, reader: LineReader, warn: Warn): AsyncGenerator<void> {
  const [framing, chunks] = await detectFraming(source);
  const builder = new LineBuilder(framing, reader, warn);
  const hasNuls = framing.terminator === '\0';
  const splitOptions: SplitOptions = {
    matcher: hasNuls ? /([\n\0])/ : framing.terminator,
    maxBytes: MAX_LINE_BYTES,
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
