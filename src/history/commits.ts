import type { IdTable } from '../base/collections/id-table.js';
import { isFullId, type LogRecord } from '../input/record.js';
import type { Ref } from './refs.js';

/** What there is to say of each node: a commit, or a parent that has no record. */
export interface Commits {
  idOf(node: number): string;
  shortId(node: number): string;
  recordOf(node: number): LogRecord;
  refsAt(node: number): readonly Ref[];
}

/** A whole id cut to 7 digits, or to as many as tell it from the others. Any other id stays as it is. */
export function shorten(id: string, table: IdTable): string {
  return isFullId(id) ? id.slice(0, table.distinctLength(id)) : id;
}

/** What stands for the parent that a shallow clone lacks. Each cut has one of its own. */
export function unknownParentOf(id: string): string {
  return `parent-of-${id}`;
}

/** The ids that a record has edges to. */
export function parentsOf({ id, parents, grafted }: LogRecord): readonly string[] {
  return grafted && parents.length === 0 ? [unknownParentOf(id)] : parents;
}
