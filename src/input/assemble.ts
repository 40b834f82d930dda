import { cutVisible, ESCAPE, stripColors } from '../base/color-codes.js';
import { InputError } from '../base/errors.js';
import type { Doubt, Form, Header } from './forms/form.js';
import { echoesId } from './forms/spaced.js';
import { UTF16_ID } from './bytes/framing.js';
import type { Allowance } from './limits.js';
import type { Draft } from './record.js';

/** A draft whose header may turn out to be a line of the message above it. */
export interface Suspect {
  readonly doubt: Doubt;
  /** The header as it came, with the signature lines before it. */
  readonly source: string;
}

/** A log cut into drafts, with all that a line-by-line reading leaves open. */
export interface Drafts {
  readonly form: Form;
  records: Draft[];
  readonly suspects: Map<Draft, Suspect>;
  /** Those that show no field for parents. */
  readonly bare: Set<Draft>;
  /** The few that have refs in their header, or a parenthesis early enough in their text to open some. */
  readonly decorated: Set<Draft>;
  /** Whether any text may have a second line. */
  multiLine: boolean;
  /** The lines before the first record. */
  readonly skipped: { line: number; text: string }[];
}

export type DraftListener = (draft: Draft) => void;

const SIGNATURE =
  /^(?:gpg(?:sm)?: |(?:Good|Bad) "git" signature|No principal matched|No signature$|Primary key fingerprint: | +Subkey fingerprint: |Could not verify signature|Signature verification failed)/;

/** How far into a text its decoration can open, with colour codes and abbreviated parents before it. */
const LATEST_DECORATION = 1000;

/** Gathers lines into drafts: a header opens one, and any other line adds to its text. */
export class Assembler {
  private readonly drafts: Drafts;
  private current: Draft | undefined;
  /** Lines of `log.showSignature`, which belong to the next record if one follows at once. */
  private signature: { line: number; text: string }[] = [];
  /** Under `-z`, the present piece has had its header, so its other lines are text for certain. */
  private sealed = false;

  constructor(
    private readonly form: Form,
    private readonly allowance: Allowance,
    private readonly onDraft: DraftListener | undefined,
  ) {
    this.drafts = {
      form,
      records: [],
      suspects: new Map(),
      bare: new Set(),
      decorated: new Set(),
      multiLine: false,
      skipped: [],
    };
  }

  add(line: string, number: number, inPiece: boolean): void {
    this.sealed &&= inPiece;
    const header = this.sealed ? undefined : this.readHeader(line);
    if (header) {
      this.open(header, line, number);
      this.sealed = header.doubt !== 'misfit';
    } else if (!this.sealed && this.form.kind !== 'entry' && SIGNATURE.test(stripColors(line))) {
      this.signature.push({ line: number, text: line });
    } else if (!line.includes('\0') || !this.splitAtNul(line, number)) {
      this.releaseSignature();
      this.append(line, number);
    }
  }

  finish(): Drafts {
    this.releaseSignature();
    return this.drafts;
  }

  private readHeader(line: string): Header | undefined {
    if (!line.includes(ESCAPE)) return this.form.read(line);
    // A separator proves that the header ended before the first code, which saves stripping the text.
    const header = this.form.kind === 'separated' ? this.form.read(line) : undefined;
    return header && !header.doubt ? header : this.form.read(stripColors(line));
  }

  private open(header: Header, line: string, number: number): void {
    const { id, parents, mark, doubt } = header;
    this.allowance.addRecord(parents.length, this.form.ids.full > 0, number);
    const draft: Draft = { id, parents, text: cutVisible(line, header.cutFrom, header.cutTo), line: number };
    if (header.refs) draft.refs = header.refs;
    if (header.idFirst) draft.idFirst = true;
    if (mark) draft.mark = header.idFirst || echoesId(stripColors(draft.text), id) ? mark : `${mark.trim()} `;
    if (header.bare) this.drafts.bare.add(draft);

    let source = line;
    if (this.signature.length > 0) {
      const lines = this.signature.splice(0).map(({ text }) => text);
      draft.text = [draft.text, ...lines].join('\n');
      source = [...lines, line].join('\n');
    }
    if (doubt) this.drafts.suspects.set(draft, { doubt, source });
    const parenthesis = draft.text.indexOf('(');
    if (header.refs || (parenthesis >= 0 && parenthesis < LATEST_DECORATION)) this.drafts.decorated.add(draft);
    this.drafts.records.push(draft);
    this.current = draft;
    this.onDraft?.(draft);
  }

  /** Finds a `-z` record whose NUL came too late in the stream to be detected. */
  private splitAtNul(line: string, number: number): boolean {
    if (UTF16_ID.test(line)) {
      throw new InputError(
        `line ${number} is UTF-16, unlike the lines before it; save the joined logs in one encoding`,
      );
    }
    const pieces = line.split('\0');
    const headers = pieces.slice(1).map((piece) => this.readHeader(piece));
    if (!headers.some((header) => header && !header.doubt)) return false;
    for (const piece of pieces) if (piece) this.add(piece, number, false);
    return true;
  }

  private releaseSignature(): void {
    if (this.signature.length === 0) return;
    for (const { line, text } of this.signature.splice(0)) this.append(text, line);
  }

  private append(text: string, line: number): void {
    if (this.current) {
      this.drafts.multiLine = true;
      this.current.text += `\n${text}`;
      this.allowance.checkText(this.current.text, line);
    } else {
      this.drafts.skipped.push({ line, text });
    }
  }
}
