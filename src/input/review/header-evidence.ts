// The facts from which the rules in `header-rules.ts` decide whether an ambiguous header is a record or a line of text.
import { IdIndex } from '../../base/collections/id-index.js';
import { stripColors } from '../../base/color-codes.js';
import type { AmbiguousHeader, PartialBatch } from '../batch.js';
import type { Ambiguity, LogFormat } from '../formats/format.js';
import { firstLine, type PartialRecord } from '../record.js';
import { hasOneLinePerRecord, textsEndInNewline } from './whitespace.js';

/** Matches a line that git prints for `--stat`, `-p`, `--raw`, `--name-status` or `--name-only`. */
const DIFF_LINE = /^(?:[ +\-\\:]|[A-Z]+\d*\t|(?![0-9a-f]+$)\S+$)/;

/** Whether a record's text has several lines, and the last line looks like part of a diff rather than of a message. */
export function endsInDiff(text: string): boolean {
  const lastLine = text.lastIndexOf('\n');
  return lastLine >= 0 && DIFF_LINE.test(stripColors(text.slice(lastLine + 1)));
}

/**
 * Whether a record's text has a blank line after the subject, as a message with a body has. In `--oneline`, a diff
 * follows the subject with no blank line. A merge may get an extra newline even with no diff, so a single trailing
 * newline counts only for a commit with one parent.
 */
function hasMessageBody({ text, parents }: PartialRecord): boolean {
  return (parents.length === 1 ? /^.*\n(?:\n|$)/ : /^.*\n\n/).test(text);
}

/** Facts about a whole batch of records. They are computed once, before any ambiguous header is decided. */
export class LogEvidence {
  readonly format: LogFormat;
  readonly withoutParentField: ReadonlySet<PartialRecord>;
  /** The ids of the records whose headers are not ambiguous. */
  readonly certainIds: IdIndex;
  /** The ids of all records, including those whose headers are ambiguous. */
  readonly recordIds: IdIndex;
  readonly parentIds: IdIndex;
  readonly firstParentIds: IdIndex;
  readonly lastRecordWithId: ReadonlyMap<string, PartialRecord>;
  /** No record has a second line, so the log has no message bodies that an ambiguous header could belong to. */
  readonly hasOneLinePerRecord: boolean;
  readonly textsEndInNewline: boolean;
  /** The format separates its fields with spaces only, and prints text such as a subject after the parents. */
  readonly hasSpacedText: boolean;
  /** Some root commit has the extra space that an empty `%P` leaves, so other roots should have that space too. */
  readonly rootsHaveParentField: boolean;
  /** The first record has no parent field and is nobody's parent, which suggests a format that prints no parents. */
  readonly mayLackParents: boolean;

  constructor({ records, ambiguous, withoutParentField, format, pendingParents = new Set() }: PartialBatch) {
    const ambiguityOf = (record: PartialRecord): Ambiguity | undefined => ambiguous.get(record)?.ambiguity;
    // The lines of a log that is quoted in a patch or in a bulleted list name each other as parents. They are left out
    // of the indexes, so that they do not count as evidence for each other.
    const trusted = records.filter(
      (record) => ambiguityOf(record) !== 'unexpected-mark' && ambiguityOf(record) !== 'likely-hunk',
    );
    const certain = trusted.filter((record) => !ambiguous.has(record));
    this.format = format;
    this.withoutParentField = withoutParentField;
    this.certainIds = new IdIndex(certain.map(({ id }) => id));
    this.recordIds = new IdIndex(trusted.map(({ id }) => id));
    // With no separator, a short hex word after the first parent may be the start of the subject, such as "added".
    const mayBeParent = (word: string, index: number): boolean =>
      index === 0 || word.length >= format.ids.shortest || format.kind !== 'spaced';
    this.parentIds = new IdIndex([...pendingParents, ...trusted.flatMap(({ parents }) => parents.filter(mayBeParent))]);
    this.firstParentIds = new IdIndex([...pendingParents, ...trusted.flatMap(({ parents }) => parents.slice(0, 1))]);
    this.lastRecordWithId = new Map(records.map((record) => [record.id, record]));
    this.hasOneLinePerRecord = hasOneLinePerRecord(records);
    this.textsEndInNewline = textsEndInNewline(records);
    this.hasSpacedText = format.kind === 'spaced' && certain.some(({ idFirst }) => !idFirst);

    const isRoot = ({ id, parents }: PartialRecord): boolean =>
      parents.length === 0 && this.contains(this.parentIds, id);
    // In `--oneline`, an empty subject leaves a trailing space, which must not be mistaken for an empty `%P`.
    const hasParentField = (record: PartialRecord): boolean =>
      !withoutParentField.has(record) && !(this.hasSpacedText && record.idFirst);
    this.rootsHaveParentField = certain.some((record) => isRoot(record) && hasParentField(record));
    const first = trusted.find((record) => ambiguityOf(record) !== 'short-id');
    this.mayLackParents = first !== undefined && withoutParentField.has(first) && !isRoot(first);
  }

  /** Whether `index` has the id, allowing for the same id being abbreviated to a different length. */
  contains(index: IdIndex, id: string): boolean {
    return index.find(id, this.format.ids.shortest) !== undefined;
  }
}

/** Facts about one ambiguous header. Each fact is computed only when a rule asks for it. */
export class HeaderEvidence {
  constructor(
    readonly log: LogEvidence,
    /** The record that the header starts, if the header is real. */
    readonly record: PartialRecord,
    private readonly header: AmbiguousHeader,
    /** The nearest accepted record above the header. If the header is text, it belongs to this record. */
    private readonly above: PartialRecord | undefined,
  ) {}

  get ambiguity(): Ambiguity {
    return this.header.ambiguity;
  }

  /** No record has been accepted above the header, so there is no message that the line could belong to. */
  get isFirst(): boolean {
    return this.above === undefined;
  }

  /** Some record lists the header's id among its parents. */
  get isNamedAsParent(): boolean {
    return this.log.contains(this.log.parentIds, this.record.id);
  }

  get isNamedAsFirstParent(): boolean {
    return this.log.contains(this.log.firstParentIds, this.record.id);
  }

  /** The header lists parents, and the first parent has a record in this batch. */
  get hasKnownParent(): boolean {
    const [parent] = this.record.parents;
    return parent !== undefined && this.log.contains(this.log.recordIds, parent);
  }

  /** The header is linked to the rest of the history, as a parent or as a child. */
  get isConnected(): boolean {
    return this.isNamedAsParent || this.hasKnownParent;
  }

  /** The format has no separator, and the header's ids are followed by words other than refs. */
  get hasSpacedText(): boolean {
    return this.log.format.kind === 'spaced' && !this.record.idFirst;
  }

  /** The text on the header's own line. In a spaced format with abbreviated ids, it still starts with the ids. */
  get firstLineText(): string {
    return firstLine(this.record.text);
  }

  /** The line comes after a NUL, a diff or a subject with no body, so it does not seem to be part of a message. */
  get isOutsideMessage(): boolean {
    const { above, header, log } = this;
    if (header.afterNul || (above && endsInDiff(above.text))) return true;
    return !log.textsEndInNewline && !(above && hasMessageBody(above));
  }
}
