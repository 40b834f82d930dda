// Adds the rows of `--stashes` to git's log.
//
// git stores a stash as a merge, W. Its first parent is its base, B, the commit that it was made on. Its other parents
// hold the index, I, and any untracked files, U. We draw W as an ordinary child of B:
//
//     what git stores        what we draw
//     *-.   W                  • W (stash@{0})
//     |\ \                   •→┘ B (main)
//     | | * U
//     | * I
//     |/
//     * B (main)
//
// So git is asked to list each base, rather than each stash, and the stash's record is put just before its base's record.
// The log stays sorted, which a stream needs, and the stashes do not count towards `-n`. For a view such as
// `--overview`, the records go into the graph in the same way, and `select/view/stashes.ts` gives them their rows.
import { withRole } from '../../../git/log/options.js';
import { readTexts } from '../../../git/log/texts.js';
import { addTo } from '../../../base/collections/lists.js';
import type { Linked } from '../../../history/link/edge-list.js';
import { link } from '../../../history/link/linker.js';
import { refsById, type Ref } from '../../../history/refs.js';
import { undrawnStashesWarning } from '../../../history/checkout/stashes.js';
import type { LogRecord } from '../../../input/record.js';
import { ansiToneStyles } from '../../../render/color/tones.js';
import { withRefsAdded } from '../../../render/rows/first-line.js';
import type { Query } from '../query.js';
import { STASH_REF } from './stash-query.js';

/** Reads a record for each stash, with the stash's base as its only parent. Returns the records by id, newest first. */
async function readStashRecords(query: Query): Promise<Map<string, LogRecord>> {
  const bases = new Map(query.stashes.filter(({ isStash }) => isStash).map(({ id, parents }) => [id, parents[0]!]));
  // `--first-parent` makes an option such as `--stat` compare the stash with its base, as `git stash show` does.
  const textArgs = ['--first-parent', ...withRole(query.gitArgs, 'text')];
  const texts = await readTexts([...bases.keys()], query.logCall([]), textArgs);
  return new Map(Array.from(bases, ([id, base]) => [id, { ...texts.get(id), id, parents: [base], mark: undefined }]));
}

/** Merges the records of the stashes into a log, one record of the log at a time. */
class StashMerger {
  /** The ids of the entries that have not been put in the log yet. */
  readonly pending: Set<string>;
  private readonly labels: Map<string, Ref[]>;
  private readonly stashesOn = new Map<string, LogRecord[]>();
  /**
   * The ids of the index and untracked commits. git lists them if the user names a stash, or gives `--reflog`. One that
   * has a ref, is a target or has a child of its own is part of the history, and is not in this set.
   */
  private readonly hidden: Set<string>;

  constructor(
    private readonly query: Query,
    private readonly records: ReadonlyMap<string, LogRecord>,
  ) {
    const { stashes, labels, targets } = query;
    this.pending = new Set(stashes.map(({ id }) => id));
    this.labels = refsById(labels.all);
    for (const record of records.values()) addTo(this.stashesOn, record.parents[0]!, record);
    this.hidden = new Set(stashes.flatMap(({ parents, isStash }) => (isStash ? parents.slice(1) : [])));
    for (const { id } of [...labels.all, ...targets.given]) this.hidden.delete(id);
  }

  /** Returns the records that take the place of one record of git's log. */
  replace(listed: LogRecord): LogRecord[] {
    const { id } = listed;
    const stash = this.records.get(id);
    if (this.hidden.has(id) || (stash && !this.pending.has(id))) return [];
    const record = stash ? { ...stash, mark: listed.mark } : listed;
    for (const parent of record.parents) this.hidden.delete(parent);
    const above = this.stashesOn.get(id)?.flatMap((child) => this.replace(child)) ?? [];
    return [...above, this.pending.delete(id) ? this.labelled(record) : record];
  }

  /** Adds labels such as `stash@{1}` to a record's text. git decorates only the newest stash, and as `refs/stash`. */
  private labelled(record: LogRecord): LogRecord {
    const { id, text, fields } = record;
    // A row that is built from `fields` takes its labels from the table of refs. A view's record may have no text yet.
    if (fields || text === undefined) return record;
    const { options, stashes } = this.query;
    const { open = '', close = '' } = options.color ? ansiToneStyles(options).other : {};
    const names = stashes.filter((entry) => entry.id === id).map(({ name }) => open + name + close);
    const replaced = id === stashes[0]!.id ? STASH_REF : undefined;
    return { ...record, text: withRefsAdded(text, { id, refs: this.labels.get(id)! }, names, replaced) };
  }
}

/** Yields the batches of the query's log with a record for each stash added, and warns of stashes that got no row. */
export async function* withStashes(query: Query, batches: AsyncIterable<LogRecord[]>): AsyncGenerator<LogRecord[]> {
  const merger = new StashMerger(query, await readStashRecords(query));
  for await (const records of batches) yield records.flatMap((record) => merger.replace(record));
  const undrawn = query.stashes.filter(({ id }) => merger.pending.has(id));
  if (undrawn.length > 0) query.options.onWarning?.(undrawnStashesWarning(undrawn));
}

/** Returns the whole graph that was read for a view, with a record for each stash added. */
export async function graphWithStashes(query: Query, { records }: Linked): Promise<Linked> {
  const merger = new StashMerger(query, await readStashRecords(query));
  return link(records.flatMap((record) => merger.replace(record)));
}
