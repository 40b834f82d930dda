import type { Selection } from '../../select/selection.js';
import { dimInk, type Ink } from '../color/palette.js';
import type { CommitText, RenderOptions } from '../options.js';
import { isDimmed, textOf, withDetails, type Signs } from '../words/text.js';
import { safeLines, showLiterally } from '../words/visible.js';
import { cutLine, endColumn } from '../words/width.js';
import { charsetOf } from './charsets.js';

/** However little room the graph and the notes leave, a short id stays whole. */
export const LEAST_TEXT = 9;
/** The details' columns are as wide as the first commits need, up to this. */
const WIDEST_DETAIL = 16;
const USUAL_DETAIL = 13;
const SAMPLE = 200;
const GAP = 2;
/** On a wide screen the details start here at the latest, near enough to the subjects to be read with them. */
const LATEST_DETAILS = 110;

/** Turns a commit's text and its notes into lines for a terminal, and fits the first to the width. */
export class Typesetter {
  readonly signs: Signs;
  /** 0 where lines are not cut. */
  readonly width: number;
  private readonly dim: Ink | undefined;
  private columns: { start: number; end: number }[] | undefined;

  constructor(
    private readonly selection: Selection,
    private readonly options: RenderOptions,
  ) {
    this.signs = charsetOf(options.charset);
    this.width = options.width ?? 0;
    this.dim = options.color ? dimInk() : undefined;
  }

  textOf(node: number): CommitText {
    return textOf(this.selection, node, this.options, this.signs);
  }

  dimmed(text: string): string {
    return text && this.dim ? this.dim.open + text + this.dim.close : text;
  }

  /** `mark` comes before the text and `note` after its first line, which starts at the column `start`. */
  lines(node: number, commitText: CommitText, mark: string, note: string, start: number): string[] {
    const { width, options } = this;
    const isDim = this.dim !== undefined && isDimmed(this.selection, node);
    const text = width > 0 ? commitText.text : withDetails(commitText, this.dim !== undefined);
    const lines = safeLines(mark + text, !isDim && options.textColor !== false);
    if (note || width > 0) {
      let first = lines[0]!.trimEnd();
      if (width > 0) {
        first = cutLine(first, start, Math.max(width - note.length, start + LEAST_TEXT), this.signs.ellipsis);
      }
      first += note;
      const details =
        width > 0 && commitText.details ? this.inColumns(commitText.details, endColumn(first, start)) : '';
      lines[0] = first + (isDim ? details : this.dimmed(details));
    }
    return isDim ? lines.map((line) => this.dimmed(line)) : lines;
  }

  /** Each detail stands in its column, unless the line already reaches that. */
  private inColumns(details: readonly string[], end: number): string {
    let [text, column] = ['', end];
    for (const [index, place] of (this.columns ??= this.placeColumns()).entries()) {
      const detail = showLiterally(details[index] ?? '');
      if (!detail || column + GAP > place.start) continue;
      const shown = cutLine(detail, place.start, place.end, this.signs.ellipsis);
      text += ' '.repeat(place.start - column) + shown;
      column = endColumn(shown, place.start);
    }
    return text;
  }

  private placeColumns(): { start: number; end: number }[] {
    const { graph } = this.selection;
    const widths: number[] = [];
    for (const node of graph.commitNodes.subarray(0, SAMPLE)) {
      for (const [index, detail] of (this.textOf(node).details ?? []).entries()) {
        widths[index] = Math.max(widths[index] ?? 0, Math.min(endColumn(detail), WIDEST_DETAIL));
      }
    }
    // Later commits are older and by others, so a long log gets all the room that they may need.
    const sizes =
      graph.commits > SAMPLE || !graph.isComplete ? widths.map((size) => Math.max(size, USUAL_DETAIL)) : widths;
    let start = Math.min(this.width + GAP - sizes.reduce((sum, size) => sum + size + GAP, 0), LATEST_DETAILS);
    return sizes.map((size) => ({ start, end: (start += size + GAP) - GAP }));
  }
}
