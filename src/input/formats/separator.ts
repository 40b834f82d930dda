import { readDecoration } from '../decoration.js';
import type { Header } from './format.js';

export const SEPARATORS = ['\t', '\0', '\x1f', '#', '|', ';', ','];

/** Parses the character, such as a tab or `|`, that a log format puts between the fields of a header. */
export class Separator {
  private readonly ahead: RegExp;

  /** `padded` is true if the format prints a space after the character. That space is then not part of the text. */
  constructor(
    readonly character: string,
    private readonly padded: boolean,
  ) {
    this.ahead = new RegExp(` *(?:[${character}]|$)`, 'y');
  }

  /** If a decoration starts at `header.stripTo`, stores its refs in the header and advances past it. */
  skipRefs(line: string, header: Header): void {
    if (line[header.stripTo] !== '(' || line[header.stripTo - 1] !== ' ') return;
    const decoration = readDecoration(line, header.stripTo, this.ahead);
    if (!decoration) return;
    header.refs = decoration.items;
    header.stripTo = decoration.end;
  }

  /** Advances `header.stripTo` past the separator and any spaces before it. Returns false if no separator is there. */
  skip(line: string, header: Header): boolean {
    let at = header.stripTo;
    while (line[at] === ' ') at++;
    if (line[at++] !== this.character) return false;
    header.stripTo = this.padded && line[at] === ' ' ? at + 1 : at;
    return true;
  }
}
