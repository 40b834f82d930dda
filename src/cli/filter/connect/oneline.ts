// Connects a long `git log --oneline` to its repository with the strict reader.
import { EdgeList, type Linked } from '../../../history/link/edge-list.js';
import type { LogShape } from '../../../input/locate/log-shape.js';
import type { ByteRecords } from '../../../input/strict/byte-records.js';
import { LineBlocks } from '../../../input/strict/lines.js';
import { readOneline } from '../../../input/strict/oneline.js';
import type { Connection } from './draw.js';

/** Whether each of a log's first lines starts with an id and no parents, as in `git log --oneline`. */
export function isOneline({
  hasGraph,
  linesBeforeId,
  beforeId,
  listsParents,
  position,
  firstLines,
}: LogShape): boolean {
  if (hasGraph || linesBeforeId > 0 || beforeId !== '' || listsParents) return false;
  return firstLines.every((line) => position.anchoredWordIn(line) !== undefined);
}

/** Reads a log for which `isOneline` is true. Returns undefined if the general reader must read `log` again. */
export async function linkOneline(
  { repository, finder }: Connection,
  { firstId, position }: LogShape,
  log: LineBlocks,
): Promise<Linked<ByteRecords> | undefined> {
  const revList = new LineBlocks(finder.walkFrom(firstId));
  const edges = new EdgeList();
  try {
    const records = await readOneline(
      { log, revList, minDigits: position.minDigits, shallow: repository.shallow },
      edges,
    );
    return records && edges.finish(records, records.amendedRecords);
  } finally {
    await revList.close();
  }
}
