// The parts of a fitted row as words, which a line may break between but not within.
import type { Ink } from '../../color/palette.js';
import type { Label } from '../../rows/labels.js';
import type { Phrase, Tone } from '../../rows/phrases.js';
import { cutLine, endColumn } from '../../words/width.js';

/** Text that is ready to print, and the cells that it takes. */
export interface Word {
  readonly text: string;
  readonly width: number;
}

export function wordOf(text: string): Word {
  return { text, width: endColumn(text) };
}

/** The cells that words take, with a space after each. */
export function widthOf(words: readonly Word[]): number {
  return words.reduce((sum, { width }) => sum + width + 1, 0);
}

export function joined(words: readonly Word[]): string {
  return words.map(({ text }) => text).join(' ');
}

/** Makes words in colour, or without. */
export class Scribe {
  constructor(private readonly inks: Record<Tone, Ink> | undefined) {}

  paint(text: string, tone: Tone): string {
    const ink = this.inks?.[tone];
    return ink && text ? ink.open + text + ink.close : text;
  }

  word(text: string, tone: Tone): Word {
    return { text: this.paint(text, tone), width: endColumn(text) };
  }

  /** `(HEAD -> main = origin, tag: v1)`. */
  labels(labels: readonly Label[]): Word[] {
    const items = labels.map(({ kind, name, isCurrent, remotes }): Phrase[] => [
      ...(isCurrent ? [{ text: 'HEAD ->', tone: 'head' } as const] : []),
      { text: kind === 'tag' ? `tag: ${name}` : name, tone: kind === 'more' ? 'faint' : kind },
      ...remotes.map((remote): Phrase => ({ text: `= ${remote}`, tone: 'remote' })),
    ]);
    return this.list('(', items, ')', 'id');
  }

  /** `[3 ahead, 8 behind]`. */
  notes(phrases: readonly Phrase[]): Word[] {
    const items = phrases.map((phrase) => [phrase]);
    return this.list('[', items, ']', 'faint');
  }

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
 * Fills lines of `room` cells. Those after the first are indented, but less where a word needs the room.
 * A word is cut only if it is longer than a whole line.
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
    lines.push(' '.repeat(margin) + (width > room ? cutLine(text, 0, room, ellipsis) : text));
    used = margin + width;
  }
  return lines;
}
