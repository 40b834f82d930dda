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
 * Traits that tell real decorations from subjects in parentheses: git's colour codes, and the full ref names of
 * `--decorate=full`. If all the unmistakable decorations in a log have a trait, the other decorations must have it too.
 */
const TRAITS: readonly ((record: PartialRecord) => boolean)[] = [
  ({ text }) => text.startsWith(RESET, text.indexOf('(') + 1),
  ({ refs = [] }) => refs.some((item) => /^(?:HEAD -> |tag: )?refs\/(?:heads|tags|remotes)\//.test(item)),
];

/**
 * A ref points at one commit, so if two commits start with the same name in parentheses, one name is probably part of a
 * subject. The less likely commit has its refs marked as doubtful, unless it is a tip or has an unmistakable ref.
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
 * so the names are trusted only if the log shows that its format has `%d`: either some ref is unmistakable, or every
 * tip has refs. Otherwise the names become `doubtfulRefs`.
 */
function reviewTextRefs({ records, decorated }: PartialBatch, warn: Warn): void {
  const found = findInText(decorated);
  if (found.length === 0 || records.every((record) => record.idFirst)) return;
  let parents: Set<string> | undefined;
  const isTip = ({ id }: PartialRecord): boolean => !(parents ??= namedParents(records)).has(id);

  const genuine = found.filter(isUnmistakable);
  if (genuine.length === 0 && records.some((record) => !record.refs && isTip(record))) {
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
 * Removes git's markers `grafted` and `replaced`, which come before the real refs in a decoration. `grafted` marks a
 * shallow boundary only if the commit has no parents, or in `--format=raw`, which still prints them. Anywhere else it
 * is the name of a branch.
 */
function takeMarkers(record: PartialRecord, refs: readonly string[], isRaw: boolean): void {
  const replaced = refs[0] === 'replaced' || (refs[0] === 'grafted' && refs[1] === 'replaced');
  const rest = refs.toSpliced(refs.indexOf('replaced'), replaced ? 1 : 0);
  const grafted = rest[0] === 'grafted' && (record.parents.length === 0 || isRaw);
  if (grafted) record.grafted = true;
  record.refs = rest.slice(grafted ? 1 : 0);
}

/** Sets each record's refs. If no header has a decoration, refs are looked for at the start of the texts. */
export function reviewRefs(batch: PartialBatch, warn: Warn): void {
  const { decorated, format } = batch;
  const isEntry = format.kind === 'entry';
  if (!isEntry && ![...decorated].some((record) => record.refs)) reviewTextRefs(batch, warn);
  for (const record of decorated) {
    if (record.refs) takeMarkers(record, record.refs, isEntry && /^tree /m.test(record.text));
  }
}
