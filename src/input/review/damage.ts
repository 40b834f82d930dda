import { InputError, type Warn } from '../../base/errors.js';
import { IdIndex } from '../../base/collections/ids/id-index.js';
import { RECOMMENDED } from '../advice.js';
import type { PartialBatch, IdLine } from '../batch.js';
import { isFullId, SHORT_ID, type PartialRecord } from '../record.js';

// Detects logs that were truncated, wrapped to a width, or written with commas between parents. A damaged record is
// read as text, or as a commit with too few parents, so the graph would silently lack edges. These checks look for the
// ids that such a record leaves behind in the text.

const BEFORE_ID = String.raw`^(?:commit |parent )?(?:[-<>=+] ?)?`;
const FIRST_ID = new RegExp(`${BEFORE_ID} ?([0-9a-f]+)`, 'i');
const ONLY_IDS = new RegExp(`${BEFORE_ID}([0-9a-f]+(?: [0-9a-f]+)*) ?$`, 'i');
const ONLY_FIELDS = new RegExp(
  String.raw`${BEFORE_ID}([0-9a-f]+(?:(?: ?[\t\0\x1f#|;,] ?| )[0-9a-f]+)?(?: [0-9a-f]+)*)$`,
  'i',
);
const COMMAS = new RegExp(String.raw`${BEFORE_ID}[0-9a-f]{7,}\W{1,3}[0-9a-f]{7,}, ?[0-9a-f]{7}`, 'i');

const wordsOf = (pattern: RegExp, line: string): string[] => pattern.exec(line)?.[1]!.toLowerCase().split(/\W+/) ?? [];

/**
 * Answers whether an id is a record's id or a parent's id, and whether a line number starts a record, for one batch of
 * records. Most logs need no such lookups, so the indexes are built on first use.
 */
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

/** Whether a line starts with the rest of a full id that was wrapped at the end of the previous line. */
function endsBrokenId({ text, previous }: IdLine, ids: KnownIds): boolean {
  const [id = '', ...others] = wordsOf(ONLY_FIELDS, previous);
  const rest = /^[0-9a-f]*/i.exec(text)![0];
  return isFullId(id) && rest !== '' && (others.at(-1)?.length ?? NaN) + rest.length === id.length && ids.isKnown(id);
}

/**
 * Returns what is wrong with a text line that starts with an id, as words for a warning, or undefined if the line seems
 * harmless. `expectsOnlyRecords` is true if the log has no message bodies that could explain the line.
 */
function describeDamage(
  { line, text, previous }: IdLine,
  idLength: number,
  expectsOnlyRecords: boolean,
  ids: KnownIds,
): string | undefined {
  const [id = ''] = wordsOf(FIRST_ID, text);
  if (id.length < idLength) return undefined;
  if (COMMAS.test(text)) return 'has commas between its parents';
  const continues = ONLY_FIELDS.test(previous.trimEnd()) && ids.startsRecord(line - 1) && ids.isKnown(id);
  if (continues) return 'may be the rest of the parents on the line above';
  // An indented line matters only as the continuation of a wrapped header, and that case was checked above.
  if (text.startsWith(' ')) return undefined;
  return expectsOnlyRecords || (ids.isNamedAsParent(id) && !ids.hasRecord(id) && !text.startsWith('parent '))
    ? 'starts with an id, but is not a complete record'
    : undefined;
}

/**
 * Whether a record's text starts with what seems to be another parent. That happens if commas both separate the fields
 * and join the parents: in `C B,A,text`, the merge C has the parents B and A, but A is read as text.
 */
function hidesParent({ id: own, text }: PartialRecord, { format }: PartialBatch, ids: KnownIds): boolean {
  const id = /^ ?([0-9a-f]{7,})\b/i.exec(text)?.[1]!.toLowerCase();
  if (id === undefined || own.startsWith(id)) return false;
  return (format.kind === 'separated' && id.length === own.length) || ids.isKnown(id);
}

/** Whether the log's last line seems to end in the middle of a record's ids. */
function isTruncated({ lastLine, records, ambiguous, format }: PartialBatch, idLength: number, ids: KnownIds): boolean {
  const last = records.at(-1)!;
  const isHeader = lastLine?.line === last.line;
  const words = wordsOf(isHeader ? ONLY_IDS : ONLY_FIELDS, lastLine?.text ?? '');
  const [first = '', fragment = ''] = [words[0], words.at(-1)];
  if (!lastLine || words.length === 0 || (words.length > 1 && first.length < idLength)) return false;
  // A lone hex word was read as text. It is a truncated id if it is the unterminated last line of a log with one line
  // per record, or if it is the start of a parent that has no record.
  if (words.length === 1 && !isHeader) {
    const othersHaveOneLine = records.every((record) => record === last || !record.text.includes('\n'));
    return (
      (lastLine.isUnterminated && othersHaveOneLine && last.line + 1 === lastLine.line) ||
      (ids.isNamedAsParent(first) && !ids.hasRecord(first))
    );
  }
  // The last id is complete, so the only sign of truncation is a line that lacks its newline.
  if (fragment.length >= idLength) {
    return (
      lastLine.isUnterminated && (!isHeader || ambiguous.get(last)?.ambiguity === 'mismatch' || format.kind === 'entry')
    );
  }
  // The last word is too short for an id. It may still be harmless, such as the commit's own `%h` or a word of a
  // subject.
  const isParent = last.parents.some((parent) => parent.startsWith(fragment) && parent.length >= idLength);
  const isOwnId = words.length > 1 && fragment.length >= SHORT_ID && first.startsWith(fragment);
  return !isParent && !isOwnId && (lastLine.isUnterminated || /\d/.test(fragment));
}

/**
 * Checks the records for damage that could lose edges: truncation, wrapped lines, or commas between parents. Throws if
 * a line was wrapped in the middle of an id. Otherwise gives at most one warning.
 */
export function reportDamage(batch: PartialBatch, warn: Warn): void {
  const { records, idLines, format } = batch;
  const ids = new KnownIds(batch);
  const broken = idLines.find((line) => endsBrokenId(line, ids));
  if (broken) {
    throw new InputError(`line ${broken.line - 1} is wrapped inside an id; save the log again without line wrapping`);
  }

  const idLength = format.ids.full || Math.max(format.ids.shortest, SHORT_ID);
  const lineCount = (records.at(-1)?.line ?? 0) - (records[0]?.line ?? 0) + 1;
  // If nearly every line is a record, the log has no message bodies, so any other line with an id is suspicious.
  const expectsOnlyRecords =
    lineCount - records.length <= idLines.length && idLines.length * 2 < records.length && !batch.nulTerminated;
  const report = (line: number, damage: string): void => {
    warn(`line ${line} ${damage}, so edges may be missing; recreate the log with ${RECOMMENDED}`);
  };
  if (records.length > 0 && isTruncated(batch, idLength, ids)) {
    report(batch.lastLine!.line, 'seems to be truncated within its ids');
    return;
  }
  for (const line of idLines) {
    const damage = describeDamage(line, idLength, expectsOnlyRecords && line.line < records.at(-1)!.line + 2, ids);
    if (!damage) continue;
    report(line.line, damage);
    return;
  }
  const joined = format.separator === ',' ? records.find((record) => hidesParent(record, batch, ids)) : undefined;
  if (joined) report(joined.line, 'may have commas between its parents');
}

/** Whether a line looks like a record with commas between its parents, as in `ID PARENT1,PARENT2`. */
export function joinsParentsByCommas(line: string): boolean {
  return COMMAS.test(line);
}
