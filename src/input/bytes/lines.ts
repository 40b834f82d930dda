import { isUtf8 } from 'node:buffer';
import { pipeline } from 'node:stream/promises';
import split2 from 'split2';
import type { Chunks } from './chunks.js';
import { decodeLeniently } from './decode.js';
import type { Warn } from '../../base/errors.js';
import { detectFraming, holdsOnlyIds, type Framing } from './framing.js';
import { lineTooLong, MAX_LINE_BYTES } from '../limits.js';

/**
 * Takes one line, without its line end. `inPiece` says that `-z` ties it to the line before:
 * no NUL came between the two.
 */
export type LineSink = (line: string, number: number, inPiece: boolean) => void;

const BYTE_ORDER_MARK = 0xfeff;
const CR = 0x0d;
const NO_BREAK_SPACE = '\xa0';
/** Git puts no such space among ids, so this line was copied from a web page. */
const PASTED_HEADER = /^(?:commit\xa0[0-9a-f]{7}|(?:commit )?[0-9a-f]{7}[0-9a-f ]*\xa0)/i;

/** Undoes what Windows and web pages do to a line. A byte-order mark can start any line of joined files. */
function mendLine(line: string): string {
  let end = line.length;
  while (end > 0 && line.charCodeAt(end - 1) === CR) end--;
  const trimmed = line.slice(end > 0 && line.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0, end);
  return trimmed.includes(NO_BREAK_SPACE) && PASTED_HEADER.test(trimmed)
    ? trimmed.replaceAll(NO_BREAK_SPACE, ' ')
    : trimmed;
}

/** Turns the pieces between terminators into numbered lines. */
class LineCutter {
  count = 0;
  private fields: string[] = [];

  constructor(
    private readonly framing: Framing,
    private readonly sink: LineSink,
  ) {}

  add(piece: string): void {
    if (this.framing.terminator !== '\0') {
      this.sink(mendLine(piece), ++this.count, false);
    } else if (this.fields.push(piece) === this.framing.fields || !holdsOnlyIds(mendLine(this.fields[0]!))) {
      this.flush();
    }
  }

  flush(): void {
    if (this.fields.length === 0) return;
    const lines = this.fields.join('\0').split('\n');
    this.fields = [];
    for (const [index, line] of lines.entries()) this.sink(mendLine(line), ++this.count, index > 0);
  }
}

/**
 * Regroups a stream into blocks of whole pieces. Each can be checked for UTF-8 on its own, and split2,
 * which rescans an unfinished line at every chunk, stays linear on very long lines.
 */
async function* wholePieces(chunks: Chunks, terminator: string, cutter: LineCutter): Chunks {
  const byte = terminator.charCodeAt(0);
  let held: Buffer[] = [];
  let heldBytes = 0;
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf(byte) + 1;
    if (heldBytes + (end ? chunk.indexOf(byte) : chunk.length) > MAX_LINE_BYTES) throw lineTooLong(cutter.count + 1);
    if (end) {
      yield Buffer.concat([...held, chunk.subarray(0, end)]);
      held = [];
      heldBytes = 0;
    }
    held.push(chunk.subarray(end));
    heldBytes += chunk.length - end;
  }
  yield Buffer.concat(held);
}

/** Mends the lines that are not UTF-8, and warns of the first. */
async function* asUtf8(blocks: Chunks, terminator: string, cutter: LineCutter, warn: Warn): Chunks {
  let warned = false;
  for await (const block of blocks) {
    if (isUtf8(block)) {
      yield block;
      continue;
    }
    if (!warned) {
      const lines = block.toString('latin1').split(terminator === '\0' ? /[\0\n]/ : terminator);
      const line = cutter.count + 1 + lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1')));
      warn(`line ${line} is not UTF-8, so such lines were read as Windows-1252; name the right one with --encoding`);
      warned = true;
    }
    yield Buffer.from(decodeLeniently(block));
  }
}

/** Hands every line of a UTF-8 stream to `sink`, while the stream is still being written. */
export async function readLines(source: Chunks, sink: LineSink, warn: Warn): Promise<void> {
  const [framing, chunks] = await detectFraming(source);
  const { terminator } = framing;
  const cutter = new LineCutter(framing, sink);
  const splitter = split2(terminator, (piece: string) => {
    cutter.add(piece);
  });
  await pipeline(asUtf8(wholePieces(chunks, terminator, cutter), terminator, cutter, warn), splitter);
  cutter.flush();
}
