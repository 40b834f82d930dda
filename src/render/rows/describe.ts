import type { Ref } from '../../history/refs.js';
import type { Plan } from '../../layout/plan.js';
import { isDimmed } from '../../select/selection.js';
import type { Mention } from '../../select/view/wording/phrases.js';
import type { CommitText, RenderOptions } from '../options.js';
import type { Note } from './notes.js';

/**
 * The commit at the other end of a labelled edge, which is an edge shown as a label such as `↓a1b2c3d`, not as a line.
 */
export interface EdgeEnd extends Mention {
  readonly node: number;
}

/**
 * Everything that is shown beside the graph for one row, as data. Each output format builds its text from this value.
 */
export interface RowDescription {
  readonly node: number;
  readonly id: string;
  readonly isPlaceholder: boolean;
  /** The revision mark to show before the text, such as `<` or `>` under `--left-right`, or the empty string. */
  readonly mark: string;
  readonly refs: readonly Ref[];
  /**
   * The commit's text, which is empty for a placeholder. It may have control characters, so escape it before printing.
   */
  readonly content: CommitText;
  readonly notes: readonly Note[];
  /** The parents whose edges from this row are shown as labels instead of lines. */
  readonly labelledParents: readonly EdgeEnd[];
  /** The children whose edges to this row are shown as labels instead of lines. */
  readonly labelledChildren: readonly EdgeEnd[];
  readonly dimmed: boolean;
}

const NOTHING: readonly never[] = [];
const NO_TEXT: CommitText = { text: '' };

/** Collects what is shown beside the graph for any row of a plan: its text, refs, notes and labelled edges. */
export class Describer {
  /** Creates a describer for the rows of `plan`. Short ids in notes and edge labels get at least `idLength` digits. */
  constructor(
    private readonly plan: Plan,
    private readonly options: Pick<RenderOptions, 'texts' | 'to'>,
    private readonly idLength = 0,
  ) {}

  describe(node: number): RowDescription {
    const { selection } = this.plan;
    const { graph, commits } = selection;
    const isPlaceholder = graph.isPlaceholder(node);
    const { parents, children } = this.plan.labelledEnds(node);
    const lateParents = selection.lateParents?.get(node);
    return {
      node,
      id: commits.idOf(node),
      isPlaceholder,
      mark: selection.mark(node),
      refs: isPlaceholder ? NOTHING : commits.refsAt(node),
      content: isPlaceholder ? NO_TEXT : this.contentOf(node),
      notes: isPlaceholder ? NOTHING : this.notesOf(node),
      labelledParents: this.ends(lateParents ? [...parents, ...lateParents] : parents),
      labelledChildren: this.ends(children),
      dimmed: isDimmed(selection, node),
    };
  }

  /** Whether a row shows its commit's own text, with no mark, notes or dimming. It may have labelled edges. */
  showsOwnText(node: number): boolean {
    const { selection } = this.plan;
    if (selection.view || selection.copiesOf || selection.lateParents?.has(node) || this.options.texts) return false;
    return !selection.graph.isPlaceholder(node) && selection.mark(node) === '' && !isDimmed(selection, node);
  }

  /**
   * Returns the text to show for a commit: its replacement from the `texts` option, or else its record's text. The
   * short id is put first if the record has no text, or asks for that with `idFirst`.
   */
  contentOf(node: number): CommitText {
    const { commits } = this.plan.selection;
    const record = commits.recordOf(node);
    const { id, text, idFirst } = record;
    const replacement = this.options.texts?.get(id);
    if (replacement) return replacement;
    if (text !== undefined && !idFirst) return record as CommitText;
    const gap = text && !text.startsWith('\n') ? ' ' : '';
    return { text: commits.shortId(node) + gap + (text ?? ''), fields: record.fields };
  }

  /** Returns the full and abbreviated ids by which a note or an edge label refers to a commit. */
  mention(node: number): EdgeEnd {
    const { commits } = this.plan.selection;
    const [id, shortId] = [commits.idOf(node), commits.shortId(node)];
    return { node, id, shortId: shortId.length < this.idLength ? id.slice(0, this.idLength) : shortId };
  }

  private ends(nodes: readonly number[]): readonly EdgeEnd[] {
    return nodes.length === 0 ? NOTHING : nodes.map((node) => this.mention(node));
  }

  private notesOf(node: number): readonly Note[] {
    const { selection, hidden } = this.plan;
    const { view, copiesOf } = selection;
    if (!view && !copiesOf) return NOTHING;
    const notes: Note[] = [];
    const viewNote = view?.report.noteOn?.(node, (other) => this.mention(other));
    if (viewNote) notes.push({ kind: 'view', ...viewNote });
    if (view && hidden && view.hiddenCounts !== 'none') {
      notes.push({ kind: 'hidden', ...hidden(node), role: view.hiddenCounts });
    }
    const { marks = NOTHING, isIncomplete = false } = copiesOf?.(node) ?? {};
    if (marks.length > 0 || isIncomplete) {
      const copies = marks.map((mark) => ({
        ...this.mention(mark.node),
        kind: mark.kind,
        revertedBy: this.ends(mark.revertedBy),
      }));
      const isImplied = [node, ...marks.map((mark) => mark.node)].some((other) =>
        view?.report.explainsCopiesOf?.(other),
      );
      notes.push({ kind: 'copies', copies, isImplied, isIncomplete });
    }
    return notes;
  }
}
