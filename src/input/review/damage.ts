import { InputError, type Warn } from '../../base/errors.js';
import { IdIndex } from '../../base/collections/id-index.js';
import { RECOMMENDED } from '../advice.js';
import type { PartialBatch, IdLine } from '../batch.js';
import { isFullId, SHORT_ID, type Draft } from '../record.js';

// A damaged record reads as text, or as a commit with too few parents. These checks look at what was left over.

const BEFORE_ID = String.raw`^(?:commit |parent )?(?:[-<>=+] ?)?`;
const FIRST_ID = new RegExp(`${BEFORE_ID} ?([0-9a-f]+)`, 'i');
const ONLY_IDS = new RegExp(`${BEFORE_ID}([0-9a-f]+(?: [0-9a-f]+)*) ?$`, 'i');
const ONLY_FIELDS = new RegExp(
  String.raw`${BEFORE_ID}([0-9a-f]+(?:(?: ?[\t\0\x1f#|;,] ?| )[0-9a-f]+)?(?: [0-9a-f]+)*)$`,
  'i',
);
const COMMAS = new RegExp(String.raw`${BEFORE_ID}[0-9a-f]{7,}\W{1,3}[0-9a-f]{7,}, ?[0-9a-f]{7}`, 'i');

const wordsOf = (pattern: RegExp, line: string): string[] => pattern.exec(line)?.[1]!.toLowerCase().split(/\W+/) ?? [];

/** What the records say of an id. Few logs have anything to ask, so the answers are prepared on demand. */
class KnownIds {
  private recordIds: IdIndex | undefined;
  private parentIds: IdIndex | undefined;
  private lines: Set<number> | undefined;

  constructor(private readonly batch: PartialBatch) {}

  hasRecord(id: string): boolean {
    return (
      (this.recordIds ??= new IdIndex(this.batch.records.map((record) => record.id))).find(id, SHORT_ID) !== undefined
    );
  }

  isNamedAsParent(id: string): boolean {
    const { records, pendingParents = [] } = this.batch;
    this.parentIds ??= new IdIndex([...pendingParents, ...records.flatMap(({ parents }) => parents)]);
    return this.parentIds.find(id, SHORT_ID) !== undefined;
  }

  startsRecord(line: number): boolean {
    return (this.lines ??= new Set(this.batch.records.map((record) => record.line))).has(line);
  }

  isKnown(id: string): boolean {
    return this.hasRecord(id) || this.isNamedAsParent(id);
  }
}

/** Whether a line's hex digits are the rest of an id that the line above broke off. */
function endsBrokenId({ text, previous }: IdLine, ids: KnownIds): boolean {
  const [id = '', ...others] = wordsOf(ONLY_FIELDS, previous);
  const rest = /^[0-9a-f]*/i.exec(text)![0];
  return isFullId(id) && rest !== '' && (others.at(-1)?.length ?? NaN) + rest.length === id.length && ids.isKnown(id);
}

function describeDamage(
  { line, text, previous }: IdLine,
  idLength: number,
  expectsOnlyRecords: boolean,
  ids: KnownIds,
): string | undefined {
  const [id = ''] = wordsOf(FIRST_ID, text);
  if (id.length < idLength) return undefined;
  if (COMMAS.test(text)) return 'has parents that are joined by commas';
  const continues = ONLY_FIELDS.test(previous.trimEnd()) && ids.startsRecord(line - 1) && ids.isKnown(id);
  if (continues) return 'may be the rest of the parents on the line above';
  // A line that starts with a space can only be what a wrap left of another.
  if (text.startsWith(' ')) return undefined;
  return expectsOnlyRecords || (ids.isNamedAsParent(id) && !ids.hasRecord(id) && !text.startsWith('parent '))
    ? 'starts with an id, but is no whole record'
    : undefined;
}

/** With a comma for the separator, a second parent after another comma reads as text. */
function hidesParent({ id: own, text }: Draft, { format }: PartialBatch, ids: KnownIds): boolean {
  const id = /^ ?([0-9a-f]{7,})\b/i.exec(text)?.[1]!.toLowerCase();
  if (id === undefined || own.startsWith(id)) return false;
  return (format.kind === 'separated' && id.length === own.length) || ids.isKnown(id);
}

/** Whether the log's last line stops among its ids. */
function isTruncated({ lastLine, records, ambiguous, format }: PartialBatch, idLength: number, ids: KnownIds): boolean {
  const last = records.at(-1)!;
  const isHeader = lastLine?.line === last.line;
  const words = wordsOf(isHeader ? ONLY_IDS : ONLY_FIELDS, lastLine?.text ?? '');
  const [first = '', fragment = ''] = [words[0], words.at(-1)];
  if (!lastLine || words.length === 0 || (words.length > 1 && first.length < idLength)) return false;
  if (words.length === 1 && !isHeader) {
    const othersHaveOneLine = records.every((record) => record === last || !record.text.includes('\n'));
    return (
      (lastLine.isUnterminated && othersHaveOneLine && last.line + 1 === lastLine.line) ||
      (ids.isNamedAsParent(first) && !ids.hasRecord(first))
    );
  }
  if (fragment.length >= idLength) {
    return (
      lastLine.isUnterminated && (!isHeader || ambiguous.get(last)?.ambiguity === 'mismatch' || format.kind === 'entry')
    );
  }
  const isParent = last.parents.some((parent) => parent.startsWith(fragment) && parent.length >= idLength);
  const isOwnId = words.length > 1 && fragment.length >= SHORT_ID && first.startsWith(fragment);
  return !isParent && !isOwnId && (lastLine.isUnterminated || /\d/.test(fragment));
}

/** Refuses a log whose ids were wrapped, and warns of the first other record that is not whole. */
export function reportDamage(batch: PartialBatch, warn: Warn): void {
  const { records, idLines, format } = batch;
  const ids = new KnownIds(batch);
  const broken = idLines.find((line) => endsBrokenId(line, ids));
  if (broken) {
    throw new InputError(`line ${broken.line - 1} is wrapped inside an id; save the log again, with its lines whole`);
  }

  const idLength = format.ids.full || Math.max(format.ids.shortest, SHORT_ID);
  const lineCount = (records.at(-1)?.line ?? 0) - (records[0]?.line ?? 0) + 1;
  // Where nearly every line is a record, no message explains the few that are not.
  const expectsOnlyRecords =
    lineCount - records.length <= idLines.length && idLines.length * 2 < records.length && !batch.nulTerminated;
  const report = (line: number, damage: string): void => {
    warn(`line ${line} ${damage}, so edges may be missing; make the log again, with ${RECOMMENDED}`);
  };
  if (records.length > 0 && isTruncated(batch, idLength, ids)) {
    report(batch.lastLine!.line, 'ends among its ids, as if the log was cut short');
    return;
  }
  for (const line of idLines) {
    const damage = describeDamage(line, idLength, expectsOnlyRecords && line.line < records.at(-1)!.line + 2, ids);
    if (!damage) continue;
    report(line.line, damage);
    return;
  }
  const joined = format.separator === ',' ? records.find((record) => hidesParent(record, batch, ids)) : undefined;
  if (joined) report(joined.line, 'may have parents that are joined by commas');
}

/** Whether a line would be a header, if commas did not join its parents. */
export function joinsParentsByCommas(line: string): boolean {
  return COMMAS.test(line);
}
