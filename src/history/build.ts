import { InputError } from '../input/errors.js';
import type { LogRecord } from '../input/record.js';
import { Adjacency, invert, NONE, sequence } from './adjacency.js';
import { History } from './history.js';
import { IdTable } from './id-table.js';
import { childrenFirst, InputOrderQueue } from './order.js';
import { mergeRepeats } from './repeats.js';

export interface HistoryOptions {
  /** Remotes to know short ref names by, besides `origin`, `upstream` and any that has a `HEAD`. */
  readonly remoteNames?: readonly string[];
}

/** Commits numbered in the order of their records, and absent parents after them. */
interface Linked {
  readonly records: LogRecord[];
  readonly ids: string[];
  readonly parents: Adjacency;
  /** How many edges lead to a later record, as they should, and how many to an earlier one. */
  readonly directions: { forward: number; backward: number };
}

function impossible(record: LogRecord, fault: string): InputError {
  const where = record.line ? `line ${record.line}: ` : '';
  return new InputError(`${where}commit ${record.id.slice(0, 12)} ${fault}; check that the format starts with '%H %P'`);
}

/** One record for each commit, in the order of the table's numbers. */
function unique(input: readonly LogRecord[], table: IdTable): LogRecord[] {
  const records: LogRecord[] = [];
  const repeats = new Map<number, LogRecord[]>();
  for (let at = 0; at < input.length; at++) {
    const record = input[at]!;
    const node = table.add(record.id);
    if (node === records.length) records.push(record);
    else if (!repeats.get(node)?.push(record)) repeats.set(node, [records[node]!, record]);
  }
  for (const [node, list] of repeats) records[node] = mergeRepeats(list);
  return records;
}

/** Turns ids into integers, once. */
function link(input: readonly LogRecord[]): Linked {
  const mostEdges = input.reduce((count, { parents }) => count + Math.max(parents.length, 1), 0);
  const table = new IdTable(input.length + mostEdges);
  const records = unique(input, table);
  const { ids } = table;
  const lastChild = new Int32Array(input.length + mostEdges).fill(NONE);
  const directions = { forward: 0, backward: 0 };
  const parents = Adjacency.build(records.length, mostEdges, (node, add) => {
    const record = records[node]!;
    for (let at = 0; at < record.parents.length; at++) {
      const parent = table.add(record.parents[at]!);
      if (parent < node) directions.backward++;
      else if (parent < records.length) directions.forward++;
      if (parent === node) throw impossible(record, 'is its own parent');
      if (lastChild[parent] !== node) add(parent);
      lastChild[parent] = node;
    }
    // Each shallow cut has an unknown parent of its own.
    if (record.parents.length === 0 && record.grafted) add(ids.push('') - 1);
  });
  return { records, ids, parents: parents.extendedTo(ids.length), directions };
}

/** A commit on a cycle, given the order that had to leave the cycle out. */
function findCycle({ records, parents }: Linked, order: Int32Array): LogRecord {
  const placed = invert(order, parents.size);
  // Each commit left out has a child that was left out too, so climbing must come round.
  const blocker = new Int32Array(parents.size);
  for (let node = 0; node < records.length; node++) {
    if (placed[node] === NONE) for (const parent of parents.of(node)) blocker[parent] = node;
  }
  const seen = new Uint8Array(records.length);
  let node = placed.indexOf(NONE);
  for (; !seen[node]; node = blocker[node]!) seen[node] = 1;
  return records[node]!;
}

/**
 * Joins records, in any order, into a history. Repeated ids become one commit.
 * Throws an `InputError` on a cycle, or if a commit's parents are stated in two ways.
 */
export function buildHistory(records: Iterable<LogRecord>, options: HistoryOptions = {}): History {
  let linked = link(Array.from(records));
  // Where parents nearly always come first, as with `--reverse`, the newest commit is the last.
  if (linked.directions.backward > 3 * linked.directions.forward) linked = link(linked.records.reverse());
  const size = linked.records.length;
  let order = sequence(size);
  if (linked.directions.backward > 0) order = childrenFirst(linked.parents, order, new InputOrderQueue(size));
  if (order.length < size) throw impossible(findCycle(linked, order), 'is its own ancestor, so the log has a cycle');
  return new History({ ...linked, order, remotes: options.remoteNames ?? [] });
}
