// The facts from which the rules in `header-rules.ts` decide whether an ambiguous header is a record or a line of text.
import { IdIndex } from '../../base/collections/ids/id-index.js';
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

/**
 * Facts about a whole batch of records, used to decide whether an ambiguous line starts a record or is part of a
 * message. They are computed once, before any line is decided.
 */
export class LogEvidence {
  readonly format: LogFormat;
  readonly withoutParentField: ReadonlySet<PartialRecord>;
  /** The ids of the records that are certainly records, rather than possibly lines of a message or a patch. */
  readonly certainIds: IdIndex;
  /**
   * The ids of the records, including those that may turn out to be text. Lines that are probably in a patch, or that
   * may be items of a bulleted list, are left out.
   */
  readonly recordIds: IdIndex;
  readonly parentIds: IdIndex;
  readonly firstParentIds: IdIndex;
  readonly lastRecordWithId: ReadonlyMap<string, PartialRecord>;
  /** True if no record has a second line, so that the log has no message bodies that an ambiguous line could be in. */
  readonly hasOneLinePerRecord: boolean;
  readonly textsEndInNewline: boolean;
  /**
   * True if the log format separates its fields with spaces only, and prints text such as a subject after the parents.
   */
  readonly hasSpacedText: boolean;
  /**
   * True if some root commit's line has the extra space that an empty `%P` leaves. Other roots should then have it too.
   */
  readonly rootsHaveParentField: boolean;
  /**
   * True if the log format may print no parents at all. The sign is that the first record is nobody's parent, and has
   * neither parents nor the extra space that an empty `%P` leaves.
   */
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

/**
 * Facts about one ambiguous line, which may either start a record or be text of the record above it. The rules in
 * `header-rules.ts` decide from these facts. Each fact is computed only when a rule asks for it.
 */
export class HeaderEvidence {
  constructor(
    readonly log: LogEvidence,
    /** The record that the ambiguous line starts, if that line is not just text. */
    readonly record: PartialRecord,
    private readonly header: AmbiguousHeader,
    /** The nearest accepted record above the ambiguous line. If the line is text, it belongs to this record. */
    private readonly above: PartialRecord | undefined,
  ) {}

  get ambiguity(): Ambiguity {
    return this.header.ambiguity;
  }

  /** True if no record has been accepted above the ambiguous line, so that the line cannot be part of a message. */
  get isFirst(): boolean {
    return this.above === undefined;
  }

  /** True if some record lists the ambiguous line's id among its parents. */
  get isNamedAsParent(): boolean {
    return this.log.contains(this.log.parentIds, this.record.id);
  }

  get isNamedAsFirstParent(): boolean {
    return this.log.contains(this.log.firstParentIds, this.record.id);
  }

  /** True if the ambiguous line lists parents, and the first parent has a record in the same batch of records. */
  get hasKnownParent(): boolean {
    const [parent] = this.record.parents;
    return parent !== undefined && this.log.contains(this.log.recordIds, parent);
  }

  /** True if some record lists the ambiguous line's id as a parent, or if the line's own first parent has a record. */
  get isConnected(): boolean {
    return this.isNamedAsParent || this.hasKnownParent;
  }

  /**
   * True if the log format has only spaces between its fields, and the ambiguous line has words other than refs after
   * its ids.
   */
  get hasSpacedText(): boolean {
    return this.log.format.kind === 'spaced' && !this.record.idFirst;
  }

  /**
   * The text on the ambiguous line itself, without the lines below it. If the log has abbreviated ids and only spaces
   * between its fields, this text still starts with the ids.
   */
  get firstLineText(): string {
    return firstLine(this.record.text);
  }

  /**
   * True if the ambiguous line does not seem to be inside a commit message. That is so after a NUL or a diff. It is
   * also so if the record above has no message body, unless most texts in the log end in a newline, as with `%B`.
   */
  get isOutsideMessage(): boolean {
    const { above, header, log } = this;
    if (header.afterNul || (above && endsInDiff(above.text))) return true;
    return !log.textsEndInNewline && !(above && hasMessageBody(above));
  }
}
