import type { PartialBatch } from '../batch.js';
import { RESET, stripColors } from '../../base/color-codes.js';
import { findDecoration, TRUNKS, withGraftedBranch } from '../decoration.js';
import type { Warn } from '../../base/errors.js';
import { firstLine, namedParents, type PartialRecord } from '../record.js';

/** Matches a decoration item, such as `HEAD -> main` or `tag: v1`, that no subject is likely to have in parentheses. */
const UNMISTAKABLE = /^(?:HEAD$|HEAD -> |tag: |refs\/|origin\/|upstream\/|grafted$)/;

/** Sets `refs` on each record whose text starts with something like a decoration, and returns those records. */
function findInText(records: Iterable<PartialRecord>): PartialRecord[] {
  const found: PartialRecord[] = [];
  for (const record of records) {
    const items = findDecoration(stripColors(firstLine(record.text)), record.id)?.items;
    if (!items) continue;
    record.refs = withGraftedBranch(items, firstLine(record.text));
    found.push(record);
  }
  return found;
}

function markDoubtful(record: PartialRecord): void {
  record.doubtfulRefs = record.refs;
  record.refs = undefined;
}

function isUnmistakable({ refs = [] }: PartialRecord): boolean {
  return refs.some((item) => UNMISTAKABLE.test(item));
}

/**
 * Tests for two traits that tell a real decoration from a subject that starts with parentheses: git's colour codes, and
 * the full ref names of `--decorate=full`. If every decoration that is certainly real, such as `(HEAD -> main)`, has a
 * trait, then the log's other decorations must have that trait too.
 */
const TRAITS: readonly ((record: PartialRecord) => boolean)[] = [
  ({ text }) => text.startsWith(RESET, text.indexOf('(') + 1),
  ({ refs = [] }) => refs.some((item) => /^(?:HEAD -> |tag: )?refs\/(?:heads|tags|remotes)\//.test(item)),
];

/**
 * Resolves cases in which two commits' texts start with the same name in parentheses, such as `(docs)`. A ref points at
 * one commit, so one of the two is probably part of a subject. The less likely commit has its `refs` moved to
 * `doubtfulRefs`, unless it is a tip or has a ref that no subject would have, such as `tag: v1`.
 */
function resolveDuplicateNames(
  found: readonly PartialRecord[],
  isTip: (record: PartialRecord) => boolean,
  warn: Warn,
): void {
  const isSure = (record: PartialRecord): boolean => isUnmistakable(record) || isTip(record);
  const owners = new Map<string, PartialRecord>();
  const losers = new Set<PartialRecord>();
  let ambiguity: string | undefined;
  for (const record of found) {
    for (const name of record.refs!.map((item) => item.replace('HEAD -> ', ''))) {
      const owner = owners.get(name);
      if (!owner) owners.set(name, record);
      if (!owner || owner.id === record.id) continue;
      const [winner, loser] =
        !isSure(owner) && (isSure(record) || record.refs!.length > 1) ? [record, owner] : [owner, record];
      owners.set(name, winner);
      if (!isSure(loser)) losers.add(loser);
      if (!isSure(winner) && winner.refs!.length === 1 && TRUNKS.includes(name)) {
        ambiguity ??= `lines ${winner.line} and ${loser.line} are ambiguous: both start with (${name})`;
      }
    }
  }
  losers.forEach(markDoubtful);
  if (ambiguity) warn(`${ambiguity}, and the first was read as the branch; use --format='%H %P%d%x09%h%d %s'`);
}

/**
 * Finds refs at the start of the records' texts. The subject `(docs) fix typo` looks just like a branch called `docs`,
 * so the names are trusted only if the log shows that its format has `%d`. It does if every tip has refs, or if some
 * ref could not be part of a subject, such as `HEAD -> main`. Otherwise the names go into `doubtfulRefs`, not `refs`.
 */
function reviewTextRefs(found: readonly PartialRecord[], findTips: () => readonly PartialRecord[], warn: Warn): void {
  if (found.length === 0) return;
  let tips: Set<PartialRecord> | undefined;
  const allTips = (): Set<PartialRecord> => (tips ??= new Set(findTips()));
  const isTip = (record: PartialRecord): boolean => allTips().has(record);

  const genuine = found.filter(isUnmistakable);
  if (genuine.length === 0 && [...allTips()].some((record) => !record.refs)) {
    found.forEach(markDoubtful);
    return;
  }
  const traits = TRAITS.filter((has) => genuine.length > 0 && genuine.every(has));
  for (const record of found) if (!traits.every((has) => has(record))) markDoubtful(record);
  resolveDuplicateNames(
    found.filter(({ refs }) => refs),
    isTip,
    warn,
  );
}

/**
 * Sets `record.refs` to `refs` without git's leading markers `grafted` and `replaced`, and sets `record.grafted` for a
 * shallow boundary. `grafted` counts as a marker only if the commit has no parents, or in `--format=raw` (`isRaw`),
 * which still prints them. Anywhere else it is the name of a branch.
 */
function takeMarkers(record: PartialRecord, refs: readonly string[], isRaw: boolean): void {
  const replaced = refs[0] === 'replaced' || (refs[0] === 'grafted' && refs[1] === 'replaced');
  const rest = refs.toSpliced(refs.indexOf('replaced'), replaced ? 1 : 0);
  const grafted = rest[0] === 'grafted' && (record.parents.length === 0 || isRaw);
  if (grafted) record.grafted = true;
  record.refs = rest.slice(grafted ? 1 : 0);
}

/**
 * Sets each record's final `refs`, and marks shallow boundaries. If no record has a decoration directly after its
 * parents, refs are looked for at the start of the texts, except in logs whose records start with `commit ID`.
 */
export function reviewRefs(batch: PartialBatch, warn: Warn): void {
  const { records, decorated, format } = batch;
  const isEntry = format.kind === 'entry';
  if (!isEntry && ![...decorated].some((record) => record.refs)) {
    const found = findInText(decorated);
    const findTips = (): PartialRecord[] => {
      const parents = namedParents(records);
      return records.filter(({ id }) => !parents.has(id));
    };
    if (!records.every((record) => record.idFirst)) reviewTextRefs(found, findTips, warn);
  }
  for (const record of decorated) {
    if (record.refs) takeMarkers(record, record.refs, isEntry && /^tree /m.test(record.text));
  }
}

/**
 * Does the job of `reviewRefs` for the strict reader, whose logs can have refs only at the start of their texts.
 * `findTips` returns the records that are nobody's parent.
 */
export function reviewOneLineRefs(
  decorated: readonly PartialRecord[],
  findTips: () => readonly PartialRecord[],
  warn: Warn,
): void {
  reviewTextRefs(findInText(decorated), findTips, warn);
  for (const record of decorated) if (record.refs) takeMarkers(record, record.refs, false);
}
