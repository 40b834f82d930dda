// The strict reader for the log that `git historian` asks git for. `git/log/frame.ts` describes the frame around each
// commit. If the commit's text is one line, the frame makes that three lines:
//
//     TOKEN>ID PARENT PARENT
//     2 days ago␀Ada␀.
//     1a2b3c4 Fix the parser
import { NONE } from '../../base/collections/adjacency.js';
import { ByteRecords } from './byte-records.js';
import { hasTextAt, NEWLINE, NUL, SPACE, tableOf } from './bytes.js';
import { IdReader, markShallow, type GraphSink } from './ids.js';
import type { LineBlocks, LineReader } from './lines.js';

export interface FrameLayout {
  readonly token: string;
  /**
   * The characters that may follow the token. git prints `>` or `<` there for every commit. A character is left out of
   * this list if it must be shown as a mark, as with `--left-right`, because only the general reader records marks.
   */
  readonly signs: string;
  readonly detailCount: number;
  /** A colour code to skip if a text starts with it. It may be empty. */
  readonly textPrefix: string;
  /** The ids of a shallow clone's boundary commits. */
  readonly shallow: Iterable<string>;
}

class FramedReader implements LineReader {
  readonly records: ByteRecords;
  private readonly ids: IdReader;
  /** Which of a commit's three lines comes next. A block may end after any of them. */
  expected: 'ids' | 'details' | 'text' = 'ids';
  private readonly isSign: Uint8Array;

  constructor(
    graph: GraphSink,
    private readonly layout: FrameLayout,
  ) {
    this.records = new ByteRecords(layout.detailCount);
    this.ids = new IdReader(graph, this.records);
    this.isSign = tableOf(layout.signs);
  }

  readLine(block: Buffer, start: number): number {
    const { expected } = this;
    this.expected = expected === 'ids' ? 'details' : expected === 'details' ? 'text' : 'ids';
    if (expected === 'ids') return this.readIds(block, start);
    if (expected === 'details') return this.readDetails(block, start);
    const { textPrefix } = this.layout;
    return this.records.addText(block, start + (hasTextAt(block, start, textPrefix) ? textPrefix.length : 0));
  }

  private readIds(block: Buffer, start: number): number {
    const { token } = this.layout;
    if (!hasTextAt(block, start, token) || !this.isSign[block[start + token.length]!]) return NONE;
    let at = this.ids.read(block, start + token.length + 1);
    if (at === NONE) return NONE;
    if (this.ids.parentCount === 0 && block[at] === SPACE) at++;
    return block[at] === NEWLINE ? at + 1 : NONE;
  }

  private readDetails(block: Buffer, start: number): number {
    let at = start;
    for (let detail = 0; detail < this.layout.detailCount; detail++) {
      let end = at;
      while (block[end] !== NUL && block[end] !== NEWLINE) end++;
      if (block[end] !== NUL || !this.records.addDetail(detail, block, at, end)) return NONE;
      at = end + 1;
    }
    return hasTextAt(block, at, '.\n') ? at + 2 : NONE;
  }
}

/** Reads a framed log into `graph`, and returns its records. Returns undefined if any commit is not in three lines. */
export async function readFramed(
  blocks: LineBlocks,
  graph: GraphSink,
  layout: FrameLayout,
): Promise<ByteRecords | undefined> {
  const reader = new FramedReader(graph, layout);
  if (!(await blocks.readAll(reader)) || reader.expected !== 'ids') return undefined;
  markShallow(reader.records, graph, layout.shallow);
  return reader.records;
}
