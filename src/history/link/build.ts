import { withBytesCopied, type LogSource } from '../../input/bytes/chunks.js';
import { InputError, UsageError } from '../../base/errors.js';
import { decodeLog, readLog, type ReadOptions } from '../../input/read.js';
import { checkedRecord } from '../../input/record-check.js';
import type { LogRecord, RecordList } from '../../input/record.js';
import { LineBlocks } from '../../input/strict/lines.js';
import { readRecommended } from '../../input/strict/recommended.js';
import { invert, NONE, sequence } from '../../base/collections/adjacency.js';
import { History } from '../history.js';
import { EdgeList, type Linked } from './edge-list.js';
import { link, Linker } from './linker.js';
import { sortNodes } from '../order/sort.js';
import { RefParser, RefTable, type Ref } from '../refs.js';

export interface HistoryOptions {
  /**
   * The names of further remotes, so that a short ref name such as `fork/main` is recognised as a remote-tracking
   * branch. `origin`, `upstream` and any remote whose `HEAD` appears in the log are always recognised.
   */
  readonly remoteNames?: readonly string[];
}

/**
 * Builds the error for a history that has a cycle, naming one commit on the cycle. `order` is the result of a
 * topological sort, which leaves out the commits on the cycle and their ancestors.
 */
function cycleError({ records, parents }: Linked<RecordList>, order: Int32Array): InputError {
  const placed = invert(order, parents.size);
  // Every commit that the sort left out has a child that was also left out. So going from child to child must
  // eventually repeat a commit, and that commit is on a cycle.
  const unplacedChild = new Int32Array(parents.size);
  for (let node = 0; node < records.length; node++) {
    if (placed[node] === NONE) for (const parent of parents.of(node)) unplacedChild[parent] = node;
  }
  const seen = new Uint8Array(records.length);
  let node = placed.indexOf(NONE);
  for (; !seen[node]; node = unplacedChild[node]!) seen[node] = 1;

  const { id, line } = records.at(node)!;
  const fault = parents.of(node).includes(node) ? 'its own parent' : 'its own ancestor, so the log has a cycle';
  return new InputError(
    `${line ? `line ${line}: ` : ''}commit ${id.slice(0, 12)} is ${fault}; check that the format starts with '%H %P'`,
  );
}

/**
 * Returns the nodes of the commits that may have to move so that children come before parents, in log order. Wherever
 * the log lists a parent before its child, the result includes the parent, the child and all commits between them.
 */
function commitsToReorder({ parents: { starts, nodes }, records }: Linked<RecordList>): Int32Array {
  const found: number[] = [];
  for (let node = records.length - 1, first = records.length; node >= 0; node--) {
    for (let edge = starts[node]!; edge < starts[node + 1]!; edge++) first = Math.min(first, nodes[edge]!);
    if (first <= node) found.push(node);
  }
  return Int32Array.from(found.reverse());
}

/** Returns the commits in log order, except that a parent listed too early is moved after all its children. */
function repairedOrder(linked: Linked<RecordList>): Int32Array {
  const order = sequence(linked.records.length);
  if (linked.backward === 0) return order;
  const places = commitsToReorder(linked);
  const sorted = sortNodes(linked.parents, places, 'date');
  if (sorted.length < places.length) throw cycleError(linked, sortNodes(linked.parents, order, 'date'));
  for (const [at, place] of places.entries()) order[place] = sorted[at]!;
  return order;
}

/**
 * Collects the refs from a log's decorations. If several logs were concatenated, one ref name may appear on two
 * commits, and then the newer commit gets the ref.
 */
function decorations(
  { decorated, records }: Linked<RecordList>,
  order: Int32Array,
  { remoteNames }: HistoryOptions,
): RefTable {
  const rank = decorated.length > 1 ? invert(order, order.length) : order;
  const newestFirst = decorated.toSorted((a, b) => rank[a]! - rank[b]!).map((node) => records.at(node)!);
  const parser = new RefParser(
    remoteNames ?? [],
    newestFirst.flatMap(({ refs }) => refs ?? []),
  );
  const refsIn = (field: 'refs' | 'doubtfulRefs'): Ref[] =>
    newestFirst.flatMap((record) => (record[field] ?? []).flatMap((item) => parser.parse(item, record.id)));
  return new RefTable(refsIn('refs'), { doubtful: refsIn('doubtfulRefs') });
}

/**
 * @internal Builds a `History` from linked records. `refs` is either a finished table of refs, or the options with
 * which to parse the refs from the records' decorations.
 */
export function historyOf(given: Linked<RecordList>, refs: RefTable | HistoryOptions): History {
  // If most parents come before their children, as with `git log --reverse`, reverse the log to get newest first.
  const linked = given.backward > 3 * given.forward ? link([...given.records].reverse()) : given;
  const order = repairedOrder(linked);
  return new History(linked, order, refs instanceof RefTable ? refs : decorations(linked, order, refs));
}

/**
 * Builds a history from records in any order. Records with the same id are merged into one commit. Throws an
 * `InputError` if a field has the wrong type, if the commits form a cycle, or if two records give one commit different
 * parents.
 */
export function buildHistory(records: Iterable<LogRecord>, options: HistoryOptions = {}): History {
  if (typeof (records as Partial<typeof records> | null)?.[Symbol.iterator] !== 'function') {
    throw new UsageError('the records are not a list; give an array of { id, parents }');
  }
  const linker = new Linker();
  for (const record of records) linker.add(checkedRecord(record));
  return historyOf(linker.finish(), options);
}

/**
 * @internal Like `readHistory`, but the history may keep the chunks of `source`, so their bytes must never change.
 *
 * The strict reader gets the first try. If it gives up, the general reader starts again from the first byte. Either
 * way, each commit is linked to its parents as it arrives, while git is still writing the rest.
 */
export async function readHistoryInPlace(source: LogSource, options: ReadOptions & HistoryOptions): Promise<History> {
  const blocks = new LineBlocks(await decodeLog(source, options));
  const edges = new EdgeList();
  const strict = await readRecommended(blocks, edges, (message) => options.onWarning?.(message));
  if (strict) return historyOf(edges.finish(strict, strict.amendedRecords), options);

  const linker = new Linker();
  const { records, mayHaveRefs, revised } = await readLog(blocks.again(), options, (record) => {
    linker.add(record);
  });
  return historyOf(revised ? link(records) : linker.finish(mayHaveRefs), options);
}

/** Reads a log and builds its history. The result is the same as from `readRecords` followed by `buildHistory`. */
export async function readHistory(source: LogSource, options: ReadOptions & HistoryOptions = {}): Promise<History> {
  return readHistoryInPlace(withBytesCopied(source), options);
}
