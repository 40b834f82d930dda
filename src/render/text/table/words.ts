// When a row is fitted to the screen's width, its id, ref names and notes are handled as words. A line may wrap between
// two words but never inside one, even if the word contains spaces, as `3 ahead` does.
import type { AnsiStyle } from '../../color/palette.js';
import type { Label } from '../../rows/labels.js';
import type { Phrase, Tone } from '../../../select/view/wording/phrases.js';
import { truncateLine, endColumn } from '../../words/width.js';

/**
 * A piece of a row that is never split across lines, such as a ref name or `3 ahead`. `text` is ready to print, with
 * any colour codes, and `width` is in terminal cells.
 */
export interface Word {
  readonly text: string;
  readonly width: number;
}

export function wordOf(text: string): Word {
  return { text, width: endColumn(text) };
}

/** The total width of the words in terminal cells, counting one space after each word. */
export function widthOf(words: readonly Word[]): number {
  return words.reduce((sum, { width }) => sum + width + 1, 0);
}

export function joined(words: readonly Word[]): string {
  return words.map(({ text }) => text).join(' ');
}

/**
 * Formats the ids, ref names and notes of a row as pieces that wrap as a whole, each coloured by its tone. If `styles`
 * is undefined, they have no colour.
 */
export class WordStyler {
  constructor(private readonly styles: Record<Tone, AnsiStyle> | undefined) {}

  paint(text: string, tone: Tone): string {
    const style = this.styles?.[tone];
    return style && text ? style.open + text + style.close : text;
  }

  word(text: string, tone: Tone): Word {
    return { text: this.paint(text, tone), width: endColumn(text) };
  }

  /** Formats a commit's refs as words that read like `(HEAD -> main = origin, tag: v1)`. */
  labels(labels: readonly Label[]): Word[] {
    const items = labels.map(({ kind, name, isCurrent, remotes }): Phrase[] => [
      ...(isCurrent ? [{ text: 'HEAD ->', tone: 'head' } as const] : []),
      { text: kind === 'tag' ? `tag: ${name}` : name, tone: kind === 'more' ? 'faint' : kind },
      ...remotes.map((remote): Phrase => ({ text: `= ${remote}`, tone: 'remote' })),
    ]);
    return this.list('(', items, ')', 'id');
  }

  /** Formats a commit's notes as words that read like `[3 ahead, 8 behind]`. */
  notes(phrases: readonly Phrase[]): Word[] {
    const items = phrases.map((phrase) => [phrase]);
    return this.list('[', items, ']', 'faint');
  }

  /**
   * Formats `items` as a comma-separated list between the brackets `open` and `close`, such as `(HEAD -> main, v1)`. An
   * item may have several phrases, and each phrase becomes one `Word`. The brackets and commas are coloured with
   * `tone`, and are attached to the adjacent word so that they never wrap on their own.
   */
  private list(open: string, items: readonly (readonly Phrase[])[], close: string, tone: Tone): Word[] {
    return items.flatMap((item, index) =>
      item.map((phrase, at) => {
        const before = index === 0 && at === 0 ? open : '';
        const separator = index === items.length - 1 ? close : ',';
        const after = at === item.length - 1 ? separator : '';
        const text = this.paint(before, tone) + this.paint(phrase.text, phrase.tone) + this.paint(after, tone);
        return { text, width: endColumn(before + phrase.text + after) };
      }),
    );
  }
}

/**
 * Wraps words into lines that are at most `room` cells wide. Every line after the first is indented by `indent`, or by
 * less if its first word would not fit otherwise. A word is truncated only if it is wider than a whole line.
 */
export function wrap(words: readonly Word[], room: number, indent: number, ellipsis: string): string[] {
  const lines: string[] = [];
  let used = Infinity;
  for (const { text, width } of words) {
    if (used + 1 + width <= room) {
      lines.push(`${lines.pop()!} ${text}`);
      used += 1 + width;
      continue;
    }
    const margin = lines.length === 0 ? 0 : Math.max(Math.min(indent, room - width), 0);
    lines.push(' '.repeat(margin) + (width > room ? truncateLine(text, 0, room, ellipsis) : text));
    used = margin + width;
  }
  return lines;
}
