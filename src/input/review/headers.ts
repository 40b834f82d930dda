import type { Drafts, Suspect } from '../assemble.js';
import { stripColors } from '../../base/color-codes.js';
import type { Warn } from '../../base/errors.js';
import type { Form } from '../forms/form.js';
import { IdIndex } from '../../base/id-index.js';
import { namedParents, type Draft } from '../record.js';
import { isOneLine } from './whitespace.js';

/** `unsure` is read as text, with a warning. */
type Verdict = 'record' | 'text' | 'unsure';

const MEND = "git log -z --format='%H %P%x09%B' is never ambiguous";

/** A line of `--stat`, `-p`, `--raw`, `--name-status` or `--name-only`. */
const DIFF_LINE = /^(?:[ +\-\\:]|[A-Z]\d*\t|(?![0-9a-f]+$)\S+$)/;

/** Whether text ends as a diff does, and not as a message. */
function endsInDiff(text: string): boolean {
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
  /** No record has a second line, so there are no messages for a suspect to be part of. */
  private readonly oneLine: boolean;
  /** Some root shows the gap of an empty `%P`, so a line without that gap is no root. */
  private readonly rootsShowGap: boolean;
  /** The log starts with a commit that is tied to nothing, so it may have no parents at all, and be refused. */
  private readonly startsBare: boolean;

  constructor({ records, suspects, bare, form }: Drafts) {
    const certain = records.filter((draft) => !suspects.has(draft));
    this.form = form;
    this.bare = bare;
    this.certain = new IdIndex(certain.map(({ id }) => id));
    this.all = new IdIndex(records.map(({ id }) => id));
    // Past the first, a short word may as well be the subject's.
    const mayBeParent = (word: string, index: number): boolean =>
      index === 0 || word.length >= form.ids.shortest || form.kind !== 'spaced';
    this.parents = new IdIndex(records.flatMap(({ parents }) => parents.filter(mayBeParent)));
    this.oneLine = isOneLine(records);
    const isRoot = (draft: Draft): boolean => draft.parents.length === 0 && this.has(this.parents, draft.id);
    this.rootsShowGap = certain.some((draft) => isRoot(draft) && !bare.has(draft));
    const first = records.find((draft) => suspects.get(draft)?.doubt !== 'short');
    this.startsBare = first !== undefined && bare.has(first) && !isRoot(first);
  }

  judge(draft: Draft, { doubt }: Suspect, above: Draft | undefined): Verdict {
    // A message may quote any commit of the log.
    if (this.has(this.certain, draft.id)) return 'text';
    const awaited = this.has(this.parents, draft.id);
    if (doubt === 'weak' && this.bare.has(draft)) return this.judgeBare(draft, awaited, above);

    const attached = draft.parents.length > 0 && this.has(this.all, draft.parents[0]!);
    if (doubt !== 'misfit') {
      return awaited || attached || (doubt === 'weak' && (this.oneLine || !above)) ? 'record' : 'text';
    }
    // All that it lacks may be a tab, which an editor trimmed since no text followed.
    const trimmed = this.oneLine && draft.text === '';
    return (awaited ? draft.parents.length > 0 || trimmed : attached && trimmed) ? 'record' : 'text';
  }

  /** `A text` is how `--oneline --parents` prints a root, but also how a message starts a line with an id. */
  private judgeBare(draft: Draft, awaited: boolean, above: Draft | undefined): Verdict {
    const { kind, ids } = this.form;
    const hasText = kind === 'spaced' && !draft.idFirst;
    if (this.rootsShowGap) return awaited && !hasText ? 'record' : 'text';
    if (this.oneLine || this.startsBare || !above || (kind === 'spaced' && endsInDiff(above.text))) return 'record';
    if (hasText && ids.full) return awaited ? 'unsure' : 'text';
    return awaited ? 'record' : kind === 'separated' ? 'text' : 'unsure';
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
export function settleHeaders(drafts: Drafts, warn: Warn): void {
  if (drafts.suspects.size === 0) return;
  const judge = new HeaderJudge(drafts);
  const kept: Draft[] = [];
  let unsure: Draft | undefined;
  for (const draft of drafts.records) {
    const suspect = drafts.suspects.get(draft);
    const above = kept.at(-1);
    const verdict = suspect ? judge.judge(draft, suspect, above) : 'record';
    if (!suspect || verdict === 'record') {
      kept.push(draft);
      continue;
    }
    if (verdict === 'unsure') unsure ??= draft;
    drafts.bare.delete(draft);
    drafts.decorated.delete(draft);
    const source = sourceOf(draft, suspect);
    if (above) above.text += `\n${source}`;
    else drafts.skipped.push(...source.split('\n').map((text, index) => ({ line: draft.line + index, text })));
  }
  drafts.records = kept;
  if (unsure) warn(`line ${unsure.line} is ambiguous: it was read as text, but may be a root commit; ${MEND}`);
}

/** With no separator, a message's line of two ids is a perfect header. All that betrays it is that it stands alone. */
export function warnOfStrays({ records, form, multiLine }: Drafts, warn: Warn): void {
  if (form.kind !== 'spaced' || !multiLine) return;
  const ids = new Set(records.map(({ id }) => id));
  const named = namedParents(records);
  const strays = records.filter(({ id, parents }, index) => {
    const above = records[index - 1]?.text;
    const followsMessage = above !== undefined && above.includes('\n') && !endsInDiff(above);
    return followsMessage && !named.has(id) && !parents.some((parent) => ids.has(parent));
  });
  // Where many stand alone, git was asked for scattered commits.
  if (strays[0] && strays.length * 4 <= records.length) {
    warn(`line ${strays[0].line} is ambiguous: it was read as a commit, but may be part of a message; ${MEND}`);
  }
}
