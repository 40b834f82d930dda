import { removeVisibleRange, ESCAPE, stripColors } from '../base/color-codes.js';
import { InputError } from '../base/errors.js';
import type { Allowance } from './allowance.js';
import { UTF16_ID } from './bytes/framing.js';
import type { Line } from './bytes/lines.js';
import { withGraftedBranch } from './decoration.js';
import { Drafts, type IdLine } from './drafts.js';
import type { Form, Header } from './forms/form.js';
import { echoesId } from './forms/spaced.js';
import { isNullId, type Draft } from './record.js';
import { mayBeSignature, signatureStart } from './signature.js';

/** Who takes the drafts. */
export interface Receiver {
  /** Sees each draft as soon as its header is read. */
  readonly onDraft: ((draft: Draft) => void) | undefined;
  /** Asked before each certain record, with how many of those there are. Takes the drafts if it gives new ones. */
  exchange(drafts: Drafts, certain: number): Drafts | undefined;
}

/** How far into a text its decoration can open, with colour codes and abbreviated parents before it. */
const LATEST_DECORATION = 1000;
const STARTS_WITH_HEX = /^(?:commit |parent | )?(?:[-<>=+] ?)?[0-9a-f]+\b/i;

export function idLineOf(line: number, text: string, previous: string): IdLine {
  const start = (whole: string): string => stripColors(whole.slice(0, LATEST_DECORATION));
  return { line, text: start(text), previous: start(previous) };
}

/** Gathers lines into drafts: a header opens one, and any other line adds to its text. */
export class Assembler {
  private drafts: Drafts;
  private certain = 0;
  private current: Draft | undefined;
  /** Lines that may be a signature's, which belong to the next record if one follows at once. */
  private signature: Line[] = [];
  /** Under `-z`, a header has come since the last NUL, so these lines are text for certain. */
  private inMessage = false;
  private previous = '';
  private last: Line | undefined;

  constructor(
    private readonly form: Form,
    private readonly allowance: Allowance,
    private readonly receiver: Receiver,
  ) {
    this.drafts = new Drafts(form, undefined);
  }

  add(line: Line): void {
    const { text, place, follows } = line;
    this.inMessage &&= follows === 'newline';
    const mayOpen = !this.inMessage && place !== 'hunk';
    const header = mayOpen ? this.readHeader(text) : undefined;
    if (header) {
      if (place === 'likely' || place === 'maybe') header.doubt = header.doubt === 'short' ? 'short' : place;
      this.open(header, line);
      this.inMessage = follows === 'nul' ? header.doubt !== 'misfit' : !header.doubt;
    } else if (mayOpen && this.form.kind !== 'entry' && mayBeSignature(text)) {
      this.signature.push(line);
    } else if (!mayOpen || follows || !text.includes('\0') || !this.splitAtNul(line)) {
      this.releaseSignature(this.signature.length);
      this.append(line);
    }
    this.previous = text;
    if (text) this.last = line;
  }

  /** `isOpen` says that the last line lacked its end. */
  finish(isOpen: boolean): Drafts {
    const { drafts, last } = this;
    this.releaseSignature(this.signature.length);
    if (last?.place === 'outside') drafts.ending = { ...idLineOf(last.number, last.text, ''), isOpen };
    return drafts;
  }

  private readHeader(text: string): Header | undefined {
    if (!text.includes(ESCAPE)) return this.form.read(text);
    // A separator proves that the header ended before the first code, which saves stripping the text.
    const header = this.form.kind === 'separated' ? this.form.read(text) : undefined;
    return header && !header.doubt ? header : this.form.read(stripColors(text));
  }

  private open(header: Header, { text, number, follows }: Line): void {
    const { id, parents, mark, doubt } = header;
    if (this.signature.length > 0 && this.current && !follows) {
      this.releaseSignature(signatureStart(this.signature.map((line) => line.text)));
    }
    if (!doubt) this.beginCertain();
    const { drafts } = this;
    this.allowance.addRecord(parents.length, this.form.ids.full > 0, number);
    const draft: Draft = { id, parents, text: removeVisibleRange(text, header.cutFrom, header.cutTo), line: number };
    if (header.refs) draft.refs = withGraftedBranch(header.refs, text);
    if (header.idFirst) draft.idFirst = true;
    if (mark) draft.mark = header.idFirst || echoesId(stripColors(draft.text), id) ? mark : `${mark.trim()} `;
    if (header.bare) drafts.bare.add(draft);
    if (parents.length > 0 && (isNullId(parents[0]!) || isNullId(parents[parents.length - 1]!))) {
      drafts.nullParented.push(draft);
    }
    if (follows) drafts.sealed = true;

    let source = text;
    if (this.signature.length > 0) {
      const lines = this.signature.splice(0).map((line) => line.text);
      draft.text = [draft.text, ...lines].join('\n');
      source = [...lines, text].join('\n');
    }
    if (doubt) drafts.suspects.set(draft, { doubt, source, previous: this.previous, afterNul: follows === 'nul' });
    const parenthesis = draft.text.indexOf('(');
    if (header.refs || (parenthesis >= 0 && parenthesis < LATEST_DECORATION && draft.text[parenthesis + 1] !== ')')) {
      drafts.decorated.add(draft);
    }
    drafts.records.push(draft);
    this.current = draft;
    this.receiver.onDraft?.(draft);
  }

  /** Nothing after this header can turn out to be text of the drafts before it, so a stretch may end here. */
  private beginCertain(): void {
    const next = this.receiver.exchange(this.drafts, this.certain);
    if (next) [this.drafts, this.certain] = [next, 0];
    this.certain++;
  }

  /** Finds a `-z` record whose NUL came too late in the stream to be detected. */
  private splitAtNul(line: Line): boolean {
    if (line.place === 'outside' && UTF16_ID.test(line.text)) {
      const cause = `line ${line.number} is UTF-16, unlike the lines before it`;
      throw new InputError(`${cause}; save the joined logs in one encoding`);
    }
    const pieces = line.text.split('\0');
    if (!pieces.slice(1).some((piece) => this.readHeader(piece))) return false;
    for (const text of pieces) if (text) this.add({ ...line, text });
    return true;
  }

  /** The first `count` of the held lines were text after all. */
  private releaseSignature(count: number): void {
    if (count > 0) for (const line of this.signature.splice(0, count)) this.append(line);
  }

  private append({ text, number, place }: Line): void {
    const { drafts, current } = this;
    if (place === 'outside' && STARTS_WITH_HEX.test(stripColors(text.slice(0, LATEST_DECORATION)))) {
      drafts.idLines.push(idLineOf(number, text, this.previous));
    }
    if (current) {
      drafts.multiLine = true;
      current.text += `\n${text}`;
      this.allowance.checkText(current.text, number);
    } else {
      drafts.skipped.push({ line: number, text });
    }
  }
}
