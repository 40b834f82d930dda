import type { PartialBatch } from '../batch.js';
import { RESET, stripColors } from '../../base/color-codes.js';
import { findDecoration, TRUNKS, withGraftedBranch } from '../decoration.js';
import type { Warn } from '../../base/errors.js';
import { firstLine, namedParents, type Draft } from '../record.js';

/** An item that git prints and no subject starts with. */
const UNMISTAKABLE = /^(?:HEAD$|HEAD -> |tag: |refs\/|origin\/|upstream\/|grafted$)/;

function findInText(records: Iterable<Draft>): Draft[] {
  const found: Draft[] = [];
  for (const record of records) {
    const items = findDecoration(stripColors(firstLine(record.text)), record.id)?.items;
    if (!items) continue;
    record.refs = withGraftedBranch(items, firstLine(record.text));
    found.push(record);
  }
  return found;
}

function markDoubtful(record: Draft): void {
  record.doubtfulRefs = record.refs;
  record.refs = undefined;
}

function isUnmistakable({ refs = [] }: Draft): boolean {
  return refs.some((item) => UNMISTAKABLE.test(item));
}

/** Traits that a log's decorations all have or all lack, and that a subject lacks: git's colours, and full names. */
const TRAITS: readonly ((record: Draft) => boolean)[] = [
  ({ text }) => text.startsWith(RESET, text.indexOf('(') + 1),
  ({ refs = [] }) => refs.some((item) => /^(?:HEAD -> |tag: )?refs\/(?:heads|tags|remotes)\//.test(item)),
];

/** Where two commits claim a name, the one that is less likely to have it loses its claims. */
function resolveDuplicateNames(found: readonly Draft[], isTip: (record: Draft) => boolean, warn: Warn): void {
  const isSure = (record: Draft): boolean => isUnmistakable(record) || isTip(record);
  const owners = new Map<string, Draft>();
  const losers = new Set<Draft>();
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
  if (ambiguity) warn(`${ambiguity}, and the first was taken for the branch; --format='%H %P%d%x09%h%d %s' is not`);
}

/**
 * Takes refs from the text. There `(docs) fix typo` looks just like a branch, so they are believed only where
 * the log shows that its format has `%d`: by a ref that no subject would start with, or by refs on every tip.
 */
function reviewTextRefs({ records, decorated }: PartialBatch, warn: Warn): void {
  const found = findInText(decorated);
  if (found.length === 0 || records.every((record) => record.idFirst)) return;
  let parents: Set<string> | undefined;
  const isTip = ({ id }: Draft): boolean => !(parents ??= namedParents(records)).has(id);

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

/** git puts `grafted` and `replaced` before all refs, and only a commit that shows no parents is a shallow cut. */
function takeMarkers(record: Draft, refs: readonly string[], isRaw: boolean): void {
  const replaced = refs[0] === 'replaced' || (refs[0] === 'grafted' && refs[1] === 'replaced');
  const rest = refs.toSpliced(refs.indexOf('replaced'), replaced ? 1 : 0);
  const grafted = rest[0] === 'grafted' && (record.parents.length === 0 || isRaw);
  if (grafted) record.grafted = true;
  record.refs = rest.slice(grafted ? 1 : 0);
}

/** Finds each record's refs, and takes out the two words of a decoration that are none. */
export function reviewRefs(batch: PartialBatch, warn: Warn): void {
  const { decorated, format } = batch;
  const isEntry = format.kind === 'entry';
  if (!isEntry && ![...decorated].some((record) => record.refs)) reviewTextRefs(batch, warn);
  for (const record of decorated)
    if (record.refs) takeMarkers(record, record.refs, isEntry && /^tree /m.test(record.text));
}
