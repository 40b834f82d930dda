import { stripColors } from '../../base/color-codes.js';
import type { Warn } from '../../base/errors.js';
import { IdIndex } from '../../base/collections/id-index.js';
import { MAY_BE_QUOTED, USE_NULS } from '../advice.js';
import { idLineOf } from '../assemble.js';
import type { PartialBatch, AmbiguousHeader } from '../batch.js';
import type { LogFormat } from '../formats/format.js';
import { firstLine, type Draft } from '../record.js';
import { joinsParentsByCommas } from './damage.js';
import { textsEndInNewline, hasOneLinePerRecord } from './whitespace.js';

/** How a suspect is read, and what else it may be. */
interface Verdict {
  readonly isRecord: boolean;
  readonly warning?: string;
}

const RECORD: Verdict = { isRecord: true };
const TEXT: Verdict = { isRecord: false };
const PERHAPS_ROOT: Verdict = {
  isRecord: false,
  warning: `it was read as text, but may be a root commit; ${USE_NULS}`,
};
const PERHAPS_QUOTED: Verdict = { isRecord: true, warning: MAY_BE_QUOTED };
const OPEN_PATCH = 'the patch above it does not show where it ends; leave out --word-diff, or use git historian';

/** A line of `--stat`, `-p`, `--raw`, `--name-status` or `--name-only`. */
const DIFF_LINE = /^(?:[ +\-\\:]|[A-Z]+\d*\t|(?![0-9a-f]+$)\S+$)/;

/** Whether text ends as a diff does, and not as a message. */
export function endsInDiff(text: string): boolean {
  const lastLine = text.lastIndexOf('\n');
  return lastLine >= 0 && DIFF_LINE.test(stripColors(text.slice(lastLine + 1)));
}

/** Weighs a suspect against the rest of the log. */
class HeaderJudge {
  private readonly format: LogFormat;
  private readonly withoutParentField: ReadonlySet<Draft>;
  private readonly certain: IdIndex;
  private readonly all: IdIndex;
  private readonly parents: IdIndex;
  private readonly firstParents: IdIndex;
  private readonly lastWithId: ReadonlyMap<string, Draft>;
  /** No record has a second line, so there are no messages for a suspect to be part of. */
  private readonly oneLine: boolean;
  private readonly blankTails: boolean;
  /** Only spaces part the fields, and the format has text after them. */
  private readonly hasTexts: boolean;
  /** Some root shows the gap of an empty `%P`, so a line without that gap is no root. */
  private readonly rootsShowGap: boolean;
  /** The log starts with a commit that is tied to nothing, so it may have no parents at all, and be refused. */
  private readonly startsBare: boolean;

  constructor({ records: batch, ambiguous, withoutParentField, format, pendingParents = new Set() }: PartialBatch) {
    // What a patch or a list holds must not vouch for itself.
    const records = batch.filter(
      (record) => !['unexpected-mark', 'likely-hunk'].includes(ambiguous.get(record)?.ambiguity ?? ''),
    );
    const certain = records.filter((record) => !ambiguous.has(record));
    this.format = format;
    this.withoutParentField = withoutParentField;
    this.certain = new IdIndex(certain.map(({ id }) => id));
    this.all = new IdIndex(records.map(({ id }) => id));
    // Past the first, a short word may as well be the subject's.
    const mayBeParent = (word: string, index: number): boolean =>
      index === 0 || word.length >= format.ids.shortest || format.kind !== 'spaced';
    this.parents = new IdIndex([...pendingParents, ...records.flatMap(({ parents }) => parents.filter(mayBeParent))]);
    this.firstParents = new IdIndex([...pendingParents, ...records.flatMap(({ parents }) => parents.slice(0, 1))]);
    this.lastWithId = new Map(batch.map((record) => [record.id, record]));
    this.oneLine = hasOneLinePerRecord(batch);
    this.blankTails = textsEndInNewline(batch);
    const isRoot = (record: Draft): boolean => record.parents.length === 0 && this.has(this.parents, record.id);
    // In `--oneline`, an empty subject leaves the same gap.
    this.hasTexts = format.kind === 'spaced' && certain.some(({ idFirst }) => !idFirst);
    this.rootsShowGap = certain.some(
      (record) => isRoot(record) && !withoutParentField.has(record) && !(this.hasTexts && record.idFirst),
    );
    const first = records.find((record) => ambiguous.get(record)?.ambiguity !== 'short-id');
    this.startsBare = first !== undefined && withoutParentField.has(first) && !isRoot(first);
  }

  judge(record: Draft, { ambiguity, afterNul }: AmbiguousHeader, above: Draft | undefined): Verdict {
    // A message may quote any commit of the log.
    if (this.has(this.certain, record.id)) return TEXT;
    const pendingParents = this.has(this.parents, record.id);
    const attached = record.parents.length > 0 && this.has(this.all, record.parents[0]!);
    if (ambiguity === 'likely-hunk' || ambiguity === 'maybe-hunk')
      return this.judgeInPatch(record, ambiguity, pendingParents, attached);
    if (ambiguity === 'prose-like' && this.withoutParentField.has(record))
      return this.judgeBare(record, pendingParents, afterNul, above);

    // All that a misfit lacks may be a tab, which an editor trimmed since no text followed.
    const trimmed = this.oneLine && record.text === '';
    const isRecord = {
      'prose-like': pendingParents || attached || this.oneLine || !above,
      'unexpected-mark': pendingParents || this.oneLine || !above,
      'short-id': pendingParents || attached,
      mismatch: pendingParents ? record.parents.length > 0 || trimmed : attached && trimmed,
    }[ambiguity];
    return isRecord && ambiguity === 'mismatch' && !this.oneLine && firstLine(record.text) !== ''
      ? PERHAPS_QUOTED
      : { isRecord };
  }

  private judgeInPatch(
    record: Draft,
    ambiguity: 'likely-hunk' | 'maybe-hunk',
    pendingParents: boolean,
    attached: boolean,
  ): Verdict {
    // A file can only quote commits that are older, and so come later.
    if (this.lastWithId.get(record.id) !== record)
      return ambiguity === 'likely-hunk' ? TEXT : { isRecord: pendingParents || attached };
    if (ambiguity === 'maybe-hunk' && pendingParents) return RECORD;
    const isRecord = pendingParents || (attached && ambiguity === 'maybe-hunk');
    return { isRecord, warning: `it was read as ${isRecord ? 'a commit' : 'text'}, but ${OPEN_PATCH}` };
  }

  /** `A text` is how `--oneline --parents` prints a root, but also how a message starts a line with an id. */
  private judgeBare(record: Draft, pendingParents: boolean, afterNul: boolean, above: Draft | undefined): Verdict {
    const { kind, ids } = this.format;
    const hasText = kind === 'spaced' && !record.idFirst;
    // Outside messages only a file's name can look like this, and that has no text. In `--oneline`, whatever
    // follows a subject with no blank line between them is its diff; a merge may get that line with no diff.
    const text = above?.text ?? '';
    const startsBody = (above?.parents.length === 1 ? /^.*\n(?:\n|$)/ : /^.*\n\n/).test(text);
    const isOutsideMessage = afterNul || endsInDiff(text) || (!this.blankTails && !startsBody);
    // A subject's first word may be a file's name too, and must not vouch for that as a parent.
    const isLoneWord = this.hasTexts && !ids.full && !hasText && above !== undefined;
    if (isLoneWord && pendingParents && !this.has(this.firstParents, record.id)) return PERHAPS_ROOT;
    if (this.rootsShowGap) return { isRecord: pendingParents && (!hasText || isOutsideMessage) };
    if (
      this.hasTexts &&
      above &&
      !pendingParents &&
      firstLine(record.text).trim().length <= (ids.full ? 0 : record.id.length)
    ) {
      return PERHAPS_ROOT;
    }
    if (this.oneLine || this.startsBare || !above) return RECORD;
    if (kind === 'spaced' && isOutsideMessage && (pendingParents || firstLine(record.text) !== '')) return RECORD;
    if (hasText && ids.full) return pendingParents ? PERHAPS_ROOT : TEXT;
    return pendingParents ? RECORD : kind === 'separated' ? TEXT : PERHAPS_ROOT;
  }

  private has(index: IdIndex, id: string): boolean {
    return index.find(id, this.format.ids.shortest) !== undefined;
  }
}

/** A draft's lines as they came. */
function sourceOf(record: Draft, { source }: AmbiguousHeader): string {
  return [source, ...record.text.split('\n').slice(source.split('\n').length)].join('\n');
}

/** Decides which suspects are records, and turns the others back into text. */
export function reviewHeaders(batch: PartialBatch, warn: Warn): void {
  if (batch.ambiguous.size === 0) return;
  const judge = new HeaderJudge(batch);
  const kept: Draft[] = [];
  for (const record of batch.records) {
    const suspect = batch.ambiguous.get(record);
    const above = kept.at(-1);
    const { isRecord, warning } = suspect ? judge.judge(record, suspect, above) : RECORD;
    if (warning) warn(`line ${record.line} is ambiguous: ${warning}`);
    if (isRecord) kept.push(record);
    if (!suspect) continue;
    const idLine = idLineOf(record.line, suspect.source.split('\n').at(-1)!, suspect.previous);
    if (isRecord ? joinsParentsByCommas(idLine.text) : suspect.ambiguity !== 'likely-hunk') batch.idLines.push(idLine);
    if (isRecord) continue;

    batch.withoutParentField.delete(record);
    batch.decorated.delete(record);
    batch.multiLine = true;
    const source = sourceOf(record, suspect);
    if (above) above.text += `\n${source}`;
    else {
      for (const [index, text] of source.split('\n').entries()) batch.skipped.push({ line: record.line + index, text });
    }
  }
  batch.records = kept;
  batch.idLines.sort((a, b) => a.line - b.line);
}
