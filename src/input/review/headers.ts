import { stripColors } from '../../base/color-codes.js';
import type { Warn } from '../../base/errors.js';
import { IdIndex } from '../../base/collections/id-index.js';
import { MAY_BE_QUOTED, USE_NULS } from '../advice.js';
import { idLineOf } from '../assemble.js';
import type { Drafts, Suspect } from '../drafts.js';
import type { Form } from '../forms/form.js';
import { firstLine, type Draft } from '../record.js';
import { joinsParentsByCommas } from './damage.js';
import { hasBlankTails, isOneLine } from './whitespace.js';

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
  private readonly form: Form;
  private readonly bare: ReadonlySet<Draft>;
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

  constructor({ records: drafts, suspects, bare, form, awaited = new Set() }: Drafts) {
    // What a patch or a list holds must not vouch for itself.
    const records = drafts.filter((draft) => !['marked', 'likely'].includes(suspects.get(draft)?.doubt ?? ''));
    const certain = records.filter((draft) => !suspects.has(draft));
    this.form = form;
    this.bare = bare;
    this.certain = new IdIndex(certain.map(({ id }) => id));
    this.all = new IdIndex(records.map(({ id }) => id));
    // Past the first, a short word may as well be the subject's.
    const mayBeParent = (word: string, index: number): boolean =>
      index === 0 || word.length >= form.ids.shortest || form.kind !== 'spaced';
    this.parents = new IdIndex([...awaited, ...records.flatMap(({ parents }) => parents.filter(mayBeParent))]);
    this.firstParents = new IdIndex([...awaited, ...records.flatMap(({ parents }) => parents.slice(0, 1))]);
    this.lastWithId = new Map(drafts.map((draft) => [draft.id, draft]));
    this.oneLine = isOneLine(drafts);
    this.blankTails = hasBlankTails(drafts);
    const isRoot = (draft: Draft): boolean => draft.parents.length === 0 && this.has(this.parents, draft.id);
    // In `--oneline`, an empty subject leaves the same gap.
    this.hasTexts = form.kind === 'spaced' && certain.some(({ idFirst }) => !idFirst);
    this.rootsShowGap = certain.some((draft) => isRoot(draft) && !bare.has(draft) && !(this.hasTexts && draft.idFirst));
    const first = records.find((draft) => suspects.get(draft)?.doubt !== 'short');
    this.startsBare = first !== undefined && bare.has(first) && !isRoot(first);
  }

  judge(draft: Draft, { doubt, afterNul }: Suspect, above: Draft | undefined): Verdict {
    // A message may quote any commit of the log.
    if (this.has(this.certain, draft.id)) return TEXT;
    const awaited = this.has(this.parents, draft.id);
    const attached = draft.parents.length > 0 && this.has(this.all, draft.parents[0]!);
    if (doubt === 'likely' || doubt === 'maybe') return this.judgeInPatch(draft, doubt, awaited, attached);
    if (doubt === 'weak' && this.bare.has(draft)) return this.judgeBare(draft, awaited, afterNul, above);

    // All that a misfit lacks may be a tab, which an editor trimmed since no text followed.
    const trimmed = this.oneLine && draft.text === '';
    const isRecord = {
      weak: awaited || attached || this.oneLine || !above,
      marked: awaited || this.oneLine || !above,
      short: awaited || attached,
      misfit: awaited ? draft.parents.length > 0 || trimmed : attached && trimmed,
    }[doubt];
    return isRecord && doubt === 'misfit' && !this.oneLine && firstLine(draft.text) !== ''
      ? PERHAPS_QUOTED
      : { isRecord };
  }

  private judgeInPatch(draft: Draft, doubt: 'likely' | 'maybe', awaited: boolean, attached: boolean): Verdict {
    // A file can only quote commits that are older, and so come later.
    if (this.lastWithId.get(draft.id) !== draft) return doubt === 'likely' ? TEXT : { isRecord: awaited || attached };
    if (doubt === 'maybe' && awaited) return RECORD;
    const isRecord = awaited || (attached && doubt === 'maybe');
    return { isRecord, warning: `it was read as ${isRecord ? 'a commit' : 'text'}, but ${OPEN_PATCH}` };
  }

  /** `A text` is how `--oneline --parents` prints a root, but also how a message starts a line with an id. */
  private judgeBare(draft: Draft, awaited: boolean, afterNul: boolean, above: Draft | undefined): Verdict {
    const { kind, ids } = this.form;
    const hasText = kind === 'spaced' && !draft.idFirst;
    // Outside messages only a file's name can look like this, and that has no text. In `--oneline`, whatever
    // follows a subject with no blank line between them is its diff; a merge may get that line with no diff.
    const text = above?.text ?? '';
    const startsBody = (above?.parents.length === 1 ? /^.*\n(?:\n|$)/ : /^.*\n\n/).test(text);
    const isOutsideMessage = afterNul || endsInDiff(text) || (!this.blankTails && !startsBody);
    // A subject's first word may be a file's name too, and must not vouch for that as a parent.
    const isLoneWord = this.hasTexts && !ids.full && !hasText && above !== undefined;
    if (isLoneWord && awaited && !this.has(this.firstParents, draft.id)) return PERHAPS_ROOT;
    if (this.rootsShowGap) return { isRecord: awaited && (!hasText || isOutsideMessage) };
    if (this.hasTexts && above && !awaited && firstLine(draft.text).trim().length <= (ids.full ? 0 : draft.id.length)) {
      return PERHAPS_ROOT;
    }
    if (this.oneLine || this.startsBare || !above) return RECORD;
    if (kind === 'spaced' && isOutsideMessage && (awaited || firstLine(draft.text) !== '')) return RECORD;
    if (hasText && ids.full) return awaited ? PERHAPS_ROOT : TEXT;
    return awaited ? RECORD : kind === 'separated' ? TEXT : PERHAPS_ROOT;
  }

  private has(index: IdIndex, id: string): boolean {
    return index.find(id, this.form.ids.shortest) !== undefined;
  }
}

/** A draft's lines as they came. */
function sourceOf(draft: Draft, { source }: Suspect): string {
  return [source, ...draft.text.split('\n').slice(source.split('\n').length)].join('\n');
}

/** Decides which suspects are records, and turns the others back into text. */
export function reviewHeaders(drafts: Drafts, warn: Warn): void {
  if (drafts.suspects.size === 0) return;
  const judge = new HeaderJudge(drafts);
  const kept: Draft[] = [];
  for (const draft of drafts.records) {
    const suspect = drafts.suspects.get(draft);
    const above = kept.at(-1);
    const { isRecord, warning } = suspect ? judge.judge(draft, suspect, above) : RECORD;
    if (warning) warn(`line ${draft.line} is ambiguous: ${warning}`);
    if (isRecord) kept.push(draft);
    if (!suspect) continue;
    const idLine = idLineOf(draft.line, suspect.source.split('\n').at(-1)!, suspect.previous);
    if (isRecord ? joinsParentsByCommas(idLine.text) : suspect.doubt !== 'likely') drafts.idLines.push(idLine);
    if (isRecord) continue;

    drafts.bare.delete(draft);
    drafts.decorated.delete(draft);
    drafts.multiLine = true;
    const source = sourceOf(draft, suspect);
    if (above) above.text += `\n${source}`;
    else {
      for (const [index, text] of source.split('\n').entries()) drafts.skipped.push({ line: draft.line + index, text });
    }
  }
  drafts.records = kept;
  drafts.idLines.sort((a, b) => a.line - b.line);
}
