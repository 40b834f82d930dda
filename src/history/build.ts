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
}

function impossible(record: LogRecord, fault: string): InputError {
  const where = record.line ? `line ${record.line}: ` : '';
  return new InputError(`${where}commit ${record.id.slice(0, 12)} ${fault}; check that the format starts with '%H %P'`);
}

/** One record for each commit, in the order of the table's numbers. */
function unique(input: readonly LogRecord[], table: IdTable): LogRecord[] {
  const records: LogRecord[] = [];
  const repeats = new Map<number, LogRecord[]>();
  for (const record of input) {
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
  const parents = Adjacency.build(records.length, mostEdges, (node, add) => {
    const record = records[node]!;
    for (const id of record.parents) {
      const parent = table.add(id);
      if (parent === node) throw impossible(record, 'is its own parent');
      if (lastChild[parent] !== node) add(parent);
      lastChild[parent] = node;
    }
    // Each shallow cut has an unknown parent of its own.
    if (record.parents.length === 0 && record.grafted) add(ids.push('') - 1);
  });
  return { records, ids, parents: parents.extendedTo(ids.length) };
}

/** Whether parents nearly always come before their children, as with `--reverse`. */
function isOldestFirst({ records, parents }: Linked): boolean {
  let balance = 0;
  for (let node = 0; node < records.length; node++) {
    for (let edge = parents.start(node); edge < parents.end(node); edge++) {
      const parent = parents.nodes[edge]!;
      if (parent < records.length) balance += parent < node ? 1 : -3;
    }
  }
  return balance > 0;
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
  if (isOldestFirst(linked)) linked = link(linked.records.reverse());
  const size = linked.records.length;
  const order = childrenFirst(linked.parents, sequence(size), new InputOrderQueue(size));
  if (order.length < size) throw impossible(findCycle(linked, order), 'is its own ancestor, so the log has a cycle');
  return new History({ ...linked, order, remotes: options.remoteNames ?? [] });
}
