// The strict reader for `git log --oneline`, which lists no parents. `git rev-list --parents` walks the history in the
// same order as `git log`, so unless the log was filtered or sorted, the two outputs match line for line:
//
//     the log                     git rev-list --parents 1a2b3c4
//     1a2b3c4 Fix the parser      1a2b3c4d… 5d6e7f80…
//     5d6e7f8 Add the parser      5d6e7f80… 9a0b1c2d…
//
// A record takes its ids from the right and its text from the left. The general reader for this log is `locate/`.
import { NONE } from '../../base/collections/adjacency.js';
import { InputLimits } from '../limits.js';
import { ByteRecords } from './byte-records.js';
import { endOfHex, NEWLINE, SPACE } from './bytes.js';
import { IdReader, markShallow, type GraphSink } from './ids.js';
import type { LineBlocks } from './lines.js';

/** A position in the lines of a log. */
class Cursor {
  block: Buffer = Buffer.alloc(0);
  at = 0;

  constructor(private readonly blocks: LineBlocks) {}

  get hasLine(): boolean {
    return this.at < this.block.length;
  }

  /** Moves to the next block if this block has no more lines. Returns false if there is no next block. */
  async fill(): Promise<boolean> {
    if (!this.hasLine) [this.block, this.at] = [(await this.blocks.next()) ?? Buffer.alloc(0), 0];
    return this.hasLine;
  }
}

export interface OnelineInput {
  readonly log: LineBlocks;
  /** The output of `git rev-list --parents` for the log's first commit. */
  readonly revList: LineBlocks;
  /** The fewest digits that count as an id in this log. */
  readonly minDigits: number;
  /** The ids of a shallow clone's boundary commits. */
  readonly shallow: Iterable<string>;
}

/** Whether the log's next line starts with a word that abbreviates the first id on the next line of `revList`. */
function startsWithSameId(log: Cursor, revList: Cursor, minDigits: number): boolean {
  const end = endOfHex(log.block, log.at);
  if (end - log.at < minDigits || (log.block[end] !== SPACE && log.block[end] !== NEWLINE)) return false;
  for (let at = log.at, other = revList.at; at < end; at++, other++) {
    if (log.block[at] !== revList.block[other]) return false;
  }
  return true;
}

/** Reads pairs of lines until one of the two blocks ends. Returns false if a pair does not match. */
function readPairs(log: Cursor, revList: Cursor, ids: IdReader, records: ByteRecords, minDigits: number): boolean {
  while (log.hasLine && revList.hasLine) {
    const end = startsWithSameId(log, revList, minDigits) ? ids.read(revList.block, revList.at) : NONE;
    if (end === NONE || revList.block[end] !== NEWLINE) return false;
    revList.at = end + 1;
    log.at = records.addText(log.block, log.at);
    if (log.at === NONE) return false;
  }
  return true;
}

/** Reads the log into `graph`, and returns its records. Returns undefined unless the two outputs match line for line. */
export async function readOneline(input: OnelineInput, graph: GraphSink): Promise<ByteRecords | undefined> {
  const records = new ByteRecords();
  const ids = new IdReader(graph, records);
  const limits = new InputLimits();
  const [log, revList] = [new Cursor(input.log), new Cursor(input.revList)];
  while (await log.fill()) {
    const start = log.at;
    if (!(await revList.fill()) || !readPairs(log, revList, ids, records, input.minDigits)) return undefined;
    if (!limits.addBlock(log.at - start, records.length)) return undefined;
  }
  if (input.log.isDoubtful) return undefined;
  markShallow(records, graph, input.shallow);
  return records;
}
