// Splits a log in any format into records, given a repository that has the log's commits. The text stays as it is.
//
// A line starts a record if it has a word where the first record has its id, the repository has that commit, and the
// line is neither part of a patch nor part of the previous commit's message. The parents come from the repository.
import { stripColors } from '../../base/color-codes.js';
import { InputError, type Warn } from '../../base/errors.js';
import { MemoryWatch } from '../../base/memory.js';
import { PatchTracker } from '../bytes/patch.js';
import { hasStrayBytes, decodeStrayBytes } from '../bytes/utf8.js';
import { SHORT_ID, type LogRecord } from '../record.js';
import { isOnlyGraph, withoutGraph, textWithoutGraph, markOf } from './git-graph.js';
import { findHeaders, type FoundHeaders, type Header } from './headers.js';
import type { LogShape } from './log-shape.js';
import type { CommitLookup, CommitTexts } from './lookup.js';
import { linesToCheck, quotedLines, refuseBodyBeforeId } from './quotes.js';

const BYTES_PER_RECORD = 200;

/**
 * How a record's text holds bytes that are not UTF-8: `decoded` as Windows-1252, or still `escaped` as private-use
 * characters, which the caller must turn back into the bytes with `restoreStrayBytes`.
 */
export type StrayBytes = 'decoded' | 'escaped';

/** The record that is being read. */
interface OpenRecord extends Header {
  readonly line: number;
  readonly lines: string[];
}

/** Groups a log's lines into records as the lines arrive, and asks the repository which words are commit ids. */
export class RecordSplitter {
  /** The lines that have arrived, but that cannot be assigned to a record until more follow. */
  private pending: string[] = [];
  /** The number of lines before the first pending one. */
  private consumed = 0;
  private open: OpenRecord | undefined;
  /** The indexes, from the start of the log, of the lines that hold the current record's message or notes. */
  private quoted = new Set<number>();
  private readonly patch = new PatchTracker();
  /** True once some commit has taken more than one line. Until then, no message body or patch can imitate a commit. */
  private isMultiLine = false;
  /** True if every record so far has ended with a blank line, as in git's default format. Undefined at the start. */
  private hasSeparators: boolean | undefined;
  private hasWarned = false;
  private readonly memory = new MemoryWatch('the log');

  constructor(
    private readonly shape: LogShape,
    private readonly lookup: CommitLookup,
    private readonly warn: Warn,
    private readonly strayBytes: StrayBytes,
  ) {}

  /** Takes the next lines, and returns the records that are now complete. `isEnd` says that no more lines follow. */
  async add(lines: readonly string[], isEnd: boolean): Promise<LogRecord[]> {
    const { shape, lookup } = this;
    const pending = (this.pending = this.pending.concat(lines));
    const count = isEnd ? pending.length : Math.max(pending.length - shape.linesBeforeId - 1, 0);
    const headers = await findHeaders(shape, pending, count, lookup);
    this.isMultiLine ||= headers.at.some((header, at) => !header && !(shape.hasGraph && isOnlyGraph(pending[at]!)));
    const mayQuote = this.isMultiLine && (shape.hasGraph || !shape.indentsMessages);
    const texts = await lookup.textsOf(mayQuote ? headers.at.flatMap((header) => header?.commit.id ?? []) : []);

    const records: LogRecord[] = [];
    let at = 0;
    for (; at < count; at++) {
      const line = pending[at]!;
      const header = headers.at[at];
      const own = header && texts.get(header.commit.id);
      const reach = own ? linesToCheck(own, shape.linesBeforeId > 0) : 0;
      if (!isEnd && at + reach > count) break;
      // A record cannot start before the line with the previous record's id has passed.
      const isTooEarly = this.open !== undefined && this.open.lines.length <= shape.linesBeforeId;
      const isText = this.isInPatch(line) || isTooEarly || this.quoted.has(this.consumed + at + shape.linesBeforeId);
      if (!header || isText) {
        if (!isText && headers.unresolved.has(at)) this.reportUnresolved(headers, at);
        this.open!.lines.push(line);
        continue;
      }
      if (own?.body && shape.linesBeforeId > 0) this.checkBodyPosition(own, at, reach);
      // `git log -m` repeats a merge for each parent.
      if (header.commit.id === this.open?.commit.id && header.width === this.open.width && !shape.hasGraph) {
        this.open.lines.push(line);
      } else {
        if (this.open) records.push(this.close(this.open, false));
        this.open = { commit: header.commit, width: header.width, line: this.consumed + at + 1, lines: [line] };
      }
      this.patch.reset();
      if (reach > 0) this.findQuotes(own!, headers, at, reach);
    }
    this.consumed += at;
    this.pending = pending.slice(at);
    if (isEnd && this.open) records.push(this.close(this.open, true));
    return records;
  }

  private isInPatch(line: string): boolean {
    return (
      this.isMultiLine && this.open !== undefined && this.patch.next(withoutGraph(line, this.open.width)) === 'hunk'
    );
  }

  private checkBodyPosition(texts: CommitTexts, start: number, reach: number): void {
    const idLine = start + this.shape.linesBeforeId;
    // The previous commit may have the same body as this commit. That causes no false error, because this commit's body
    // is then found after its id too.
    const before = [...(this.open?.lines ?? []), ...this.pending.slice(start, idLine)];
    refuseBodyBeforeId(texts, before.map(stripColors), this.pending.slice(idLine, start + reach).map(stripColors));
  }

  private findQuotes(texts: CommitTexts, headers: FoundHeaders, start: number, reach: number): void {
    const { width } = headers.at[start]!;
    const lines = this.pending
      .slice(start, start + reach)
      .map((line, at) => (at === 0 ? stripColors(line).slice(width) : stripColors(withoutGraph(line, width))));
    const looksLikeCommit = (at: number): boolean => {
      const recordStart = start + at - this.shape.linesBeforeId;
      return recordStart > start && (headers.at[recordStart] !== undefined || headers.unresolved.has(recordStart));
    };
    this.quoted = new Set(quotedLines(texts, lines, looksLikeCommit).map((at) => this.consumed + start + at));
  }

  private reportUnresolved({ unresolved }: FoundHeaders, at: number): void {
    const { word, isAmbiguous } = unresolved.get(at)!;
    const where = `line ${this.consumed + at + this.shape.linesBeforeId + 1}`;
    if (isAmbiguous || !this.open) {
      throw new InputError(`${where}: ${word} is the start of several commits' ids; log with --no-abbrev`);
    }
    // A shorter word is more likely to be a name or a number than the id of a commit that we lack.
    if (word.length < Math.max(SHORT_ID, this.shape.idLength) || this.hasWarned) return;
    this.hasWarned = true;
    this.warn(`${where}: this repository has no commit ${word}, so the line is shown as text; run git fetch`);
  }

  private close({ commit, width, line, lines }: OpenRecord, isLast: boolean): LogRecord {
    const { hasGraph, indentsMessages } = this.shape;
    let text =
      lines.length === 1 && !hasGraph ? lines[0]! : (hasGraph ? textWithoutGraph(lines, width) : lines).join('\n');
    if (this.strayBytes === 'decoded' && hasStrayBytes(text)) {
      this.warn('the log has lines that are not UTF-8; showing them as Windows-1252');
      text = decodeStrayBytes(text);
    }
    // git prints no blank line after its last commit, but that commit may not be the last in our order.
    if (isLast && this.hasSeparators && !text.endsWith('\n')) text += '\n';
    this.hasSeparators = this.hasSeparators !== false && text.endsWith('\n');
    this.memory.noteAllocation(BYTES_PER_RECORD + text.length);
    const mark = hasGraph ? markOf(stripColors(lines[0]!)) : undefined;
    const { id, parents, grafted } = commit;
    return { id, parents, text, line, mark, grafted, separated: indentsMessages && this.hasSeparators };
  }
}
