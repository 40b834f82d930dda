import type { IdTable } from '../base/collections/ids/id-table.js';
import { isFullId, type LogRecord } from '../input/record.js';
import type { ByteRecords } from '../input/strict/byte-records.js';
import type { Ref } from './refs.js';

/**
 * Looks up the id, record and refs of a node. A node is an integer that stands for a commit, or for a parent that has
 * no record in the log. `History` provides this for a complete log, and `GrowingHistory` for a streamed log.
 */
export interface Commits {
  /** The strict reader's records, from which text can be copied, if that reader has read any. */
  readonly byteRecords: ByteRecords | undefined;
  /** Returns the index of a node's record in `byteRecords`, or `NONE` if the record is not there. */
  byteIndexOf(node: number): number;
  idOf(node: number): string;
  shortId(node: number): string;
  recordOf(node: number): LogRecord;
  refsAt(node: number): readonly Ref[];
}

/**
 * Abbreviates a full commit id to 7 digits, or to more if that is needed to make it unique in `table`. An id that is
 * not a full SHA-1 or SHA-256 is returned unchanged.
 */
export function shorten(id: string, table: IdTable): string {
  return isFullId(id) ? id.slice(0, table.distinctLength(id)) : id;
}

/**
 * Makes up an id for the parent of a commit at a shallow boundary, where git reports no parents. Each boundary commit
 * gets a different made-up parent, because we cannot tell whether their real parents are the same.
 */
export function unknownParentOf(id: string): string {
  return `parent-of-${id}`;
}

/** Returns the ids of a record's parents. A commit at a shallow boundary gets one made-up parent. */
export function parentsOf({ id, parents, grafted }: LogRecord): readonly string[] {
  return grafted && parents.length === 0 ? [unknownParentOf(id)] : parents;
}
