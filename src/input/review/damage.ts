import { InputError, type Warn } from '../../base/errors.js';
import { IdIndex } from '../../base/collections/id-index.js';
import { RECOMMENDED } from '../advice.js';
import type { Drafts, IdLine } from '../drafts.js';
import { isFullId, SHORT_ID, type Draft } from '../record.js';

// A damaged record reads as text, or as a commit with too few parents. These checks look at what was left over.

const LEAD = String.raw`^(?:commit |parent )?(?:[-<>=+] ?)?`;
const FIRST_ID = new RegExp(`${LEAD} ?([0-9a-f]+)`, 'i');
const ONLY_IDS = new RegExp(`${LEAD}([0-9a-f]+(?: [0-9a-f]+)*) ?$`, 'i');
const ONLY_FIELDS = new RegExp(
  String.raw`${LEAD}([0-9a-f]+(?:(?: ?[\t\0\x1f#|;,] ?| )[0-9a-f]+)?(?: [0-9a-f]+)*)$`,
  'i',
);
const COMMAS = new RegExp(String.raw`${LEAD}[0-9a-f]{7,}\W{1,3}[0-9a-f]{7,}, ?[0-9a-f]{7}`, 'i');

const wordsOf = (pattern: RegExp, line: string): string[] => pattern.exec(line)?.[1]!.toLowerCase().split(/\W+/) ?? [];

/** What the records say of an id. Few logs have anything to ask, so the answers are prepared on demand. */
class Ids {
  private given: IdIndex | undefined;
  private named: IdIndex | undefined;
  private lines: Set<number> | undefined;

  constructor(private readonly drafts: Drafts) {}

  isGiven(id: string): boolean {
    return (this.given ??= new IdIndex(this.drafts.records.map((draft) => draft.id))).find(id, SHORT_ID) !== undefined;
  }

  isNamed(id: string): boolean {
    const { records, awaited = [] } = this.drafts;
    this.named ??= new IdIndex([...awaited, ...records.flatMap(({ parents }) => parents)]);
    return this.named.find(id, SHORT_ID) !== undefined;
  }

  startsRecord(line: number): boolean {
    return (this.lines ??= new Set(this.drafts.records.map((draft) => draft.line))).has(line);
  }

  isKnown(id: string): boolean {
    return this.isGiven(id) || this.isNamed(id);
  }
}

/** Whether a line's hex digits are the rest of an id that the line above broke off. */
function endsBrokenId({ text, previous }: IdLine, ids: Ids): boolean {
  const [id = '', ...others] = wordsOf(ONLY_FIELDS, previous);
  const rest = /^[0-9a-f]*/i.exec(text)![0];
  return isFullId(id) && rest !== '' && (others.at(-1)?.length ?? NaN) + rest.length === id.length && ids.isKnown(id);
}

function faultOf({ line, text, previous }: IdLine, idLength: number, isRare: boolean, ids: Ids): string | undefined {
  const [id = ''] = wordsOf(FIRST_ID, text);
  if (id.length < idLength) return undefined;
  if (COMMAS.test(text)) return 'has parents that are joined by commas';
  const continues = ONLY_FIELDS.test(previous.trimEnd()) && ids.startsRecord(line - 1) && ids.isKnown(id);
  if (continues) return 'may be the rest of the parents on the line above';
  // A line that starts with a space can only be what a wrap left of another.
  if (text.startsWith(' ')) return undefined;
  return isRare || (ids.isNamed(id) && !ids.isGiven(id) && !text.startsWith('parent '))
    ? 'starts with an id, but is no whole record'
    : undefined;
}

/** With a comma for the separator, a second parent after another comma reads as text. */
function hidesParent({ id: own, text }: Draft, { form }: Drafts, ids: Ids): boolean {
  const id = /^ ?([0-9a-f]{7,})\b/i.exec(text)?.[1]!.toLowerCase();
  if (id === undefined || own.startsWith(id)) return false;
  return (form.kind === 'separated' && id.length === own.length) || ids.isKnown(id);
}

/** Whether the log's last line stops among its ids. */
function isCutShort({ ending, records, suspects, form }: Drafts, idLength: number, ids: Ids): boolean {
  const last = records.at(-1)!;
  const isHeader = ending?.line === last.line;
  const words = wordsOf(isHeader ? ONLY_IDS : ONLY_FIELDS, ending?.text ?? '');
  const [first = '', fragment = ''] = [words[0], words.at(-1)];
  if (!ending || words.length === 0 || (words.length > 1 && first.length < idLength)) return false;
  if (words.length === 1 && !isHeader) {
    const isOnlyOddity = records.every((draft) => draft === last || !draft.text.includes('\n'));
    return (
      (ending.isOpen && isOnlyOddity && last.line + 1 === ending.line) || (ids.isNamed(first) && !ids.isGiven(first))
    );
  }
  if (fragment.length >= idLength) {
    return ending.isOpen && (!isHeader || suspects.get(last)?.doubt === 'misfit' || form.kind === 'entry');
  }
  const isParent = last.parents.some((parent) => parent.startsWith(fragment) && parent.length >= idLength);
  const isOwnId = words.length > 1 && fragment.length >= SHORT_ID && first.startsWith(fragment);
  return !isParent && !isOwnId && (ending.isOpen || /\d/.test(fragment));
}

/** Refuses a log whose ids were wrapped, and warns of the first other record that is not whole. */
export function reportDamage(drafts: Drafts, warn: Warn): void {
  const { records, idLines, form } = drafts;
  const ids = new Ids(drafts);
  const broken = idLines.find((line) => endsBrokenId(line, ids));
  if (broken) {
    throw new InputError(`line ${broken.line - 1} is wrapped inside an id; save the log again, with its lines whole`);
  }

  const idLength = form.ids.full || Math.max(form.ids.shortest, SHORT_ID);
  const lineCount = (records.at(-1)?.line ?? 0) - (records[0]?.line ?? 0) + 1;
  // Where nearly every line is a record, no message explains the few that are not.
  const isRare = lineCount - records.length <= idLines.length && idLines.length * 2 < records.length && !drafts.sealed;
  const report = (line: number, fault: string): void => {
    warn(`line ${line} ${fault}, so edges may be missing; make the log again, with ${RECOMMENDED}`);
  };
  if (records.length > 0 && isCutShort(drafts, idLength, ids)) {
    report(drafts.ending!.line, 'ends among its ids, as if the log was cut short');
    return;
  }
  for (const line of idLines) {
    const fault = faultOf(line, idLength, isRare && line.line < records.at(-1)!.line + 2, ids);
    if (!fault) continue;
    report(line.line, fault);
    return;
  }
  const joined = form.separator === ',' ? records.find((draft) => hidesParent(draft, drafts, ids)) : undefined;
  if (joined) report(joined.line, 'may have parents that are joined by commas');
}

/** Whether a line would be a header, if commas did not join its parents. */
export function joinsParentsByCommas(line: string): boolean {
  return COMMAS.test(line);
}
