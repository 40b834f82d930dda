import type { LogSource } from '../input/bytes/chunks.js';
import { InputError } from '../base/errors.js';
import { readLog, type ReadOptions } from '../input/read.js';
import type { LogRecord } from '../input/record.js';
import { invert, NONE, sequence } from '../base/collections/adjacency.js';
import { History } from './history.js';
import { link, Linker, type Linked } from './linker.js';
import { sortNodes } from './order/sort.js';
import { RefParser, RefTable, type Ref } from './refs.js';

export interface HistoryOptions {
  /** Remotes to know short ref names by, besides `origin`, `upstream` and any that has a `HEAD`. */
  readonly remoteNames?: readonly string[];
}

/** The error for a cycle, given the order that had to leave it out. */
function cycleError({ records, parents }: Linked, order: Int32Array): InputError {
  const placed = invert(order, parents.size);
  // Each commit left out has a child that was left out too, so climbing must come round.
  const blocker = new Int32Array(parents.size);
  for (let node = 0; node < records.length; node++) {
    if (placed[node] === NONE) for (const parent of parents.of(node)) blocker[parent] = node;
  }
  const seen = new Uint8Array(records.length);
  let node = placed.indexOf(NONE);
  for (; !seen[node]; node = blocker[node]!) seen[node] = 1;

  const { id, line } = records[node]!;
  const fault = parents.of(node).includes(node) ? 'its own parent' : 'its own ancestor, so the log has a cycle';
  return new InputError(
    `${line ? `line ${line}: ` : ''}commit ${id.slice(0, 12)} is ${fault}; check that the format starts with '%H %P'`,
  );
}

/** The commits from each parent that comes too early down to its child, in order. No other has to move. */
function disordered({ parents: { starts, nodes }, records }: Linked): Int32Array {
  const found: number[] = [];
  for (let node = records.length - 1, first = records.length; node >= 0; node--) {
    for (let edge = starts[node]!; edge < starts[node + 1]!; edge++) first = Math.min(first, nodes[edge]!);
    if (first <= node) found.push(node);
  }
  return Int32Array.from(found.reverse());
}

/** The input's order, except that each commit waits for its children. */
function repairedOrder(linked: Linked): Int32Array {
  const order = sequence(linked.records.length);
  if (linked.backward === 0) return order;
  const places = disordered(linked);
  const sorted = sortNodes(linked.parents, places, 'date');
  if (sorted.length < places.length) throw cycleError(linked, sortNodes(linked.parents, order, 'date'));
  for (const [at, place] of places.entries()) order[place] = sorted[at]!;
  return order;
}

/** The refs in a log's decorations. Joined logs may give a name twice, and then the newer commit has it. */
function decorations(
  { decorated, records }: Linked,
  order: Int32Array,
  { remoteNames = [] }: HistoryOptions,
): RefTable {
  const rank = decorated.length > 1 ? invert(order, order.length) : order;
  const newestFirst = decorated.toSorted((a, b) => rank[a]! - rank[b]!).map((node) => records[node]!);
  const parser = new RefParser(
    remoteNames,
    newestFirst.flatMap(({ refs = [] }) => refs),
  );
  const refsIn = (field: 'refs' | 'doubtfulRefs'): Ref[] =>
    newestFirst.flatMap((record) => (record[field] ?? []).flatMap((item) => parser.parse(item, record.id)));
  return new RefTable(refsIn('refs'), { doubtful: refsIn('doubtfulRefs') });
}

/** @internal The refs come from the records, unless a table of them is given. */
export function historyOf(given: Linked, refs: RefTable | HistoryOptions): History {
  // Where parents nearly always come first, as with `--reverse`, the newest commit is the last.
  const linked = given.backward > 3 * given.forward ? link(given.records.reverse()) : given;
  const order = repairedOrder(linked);
  return new History(linked, order, refs instanceof RefTable ? refs : decorations(linked, order, refs));
}

/**
 * Joins records, in any order, into a history. Repeated ids become one commit.
 * Throws an `InputError` on a cycle, or if a commit's parents are stated in two ways.
 */
export function buildHistory(records: Iterable<LogRecord>, options: HistoryOptions = {}): History {
  return historyOf(link(records), options);
}

/** `readRecords` and `buildHistory` in one, which links each record while git is still writing the next. */
export async function readHistory(source: LogSource, options: ReadOptions & HistoryOptions = {}): Promise<History> {
  const linker = new Linker();
  const { records, mayHaveRefs, revised } = await readLog(source, options, (record) => {
    linker.add(record);
  });
  return historyOf(revised ? link(records) : linker.finish(mayHaveRefs), options);
}
