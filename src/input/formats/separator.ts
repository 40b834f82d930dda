import { readDecoration } from '../decoration.js';
import type { Header } from './format.js';

export const SEPARATORS = ['\t', '\0', '\x1f', '#', '|', ';', ','];

/** Parses the character, such as a tab or `|`, that a log format puts between a record's id, parents and text. */
export class Separator {
  private readonly ahead: RegExp;

  /**
   * Creates a parser for the separator `character`. `padded` is true if the log format prints a space after the
   * separator. That space is then not part of the text.
   */
  constructor(
    readonly character: string,
    private readonly padded: boolean,
  ) {
    this.ahead = new RegExp(` *(?:[${character}]|$)`, 'y');
  }

  /**
   * If a decoration such as `(main)` starts at the parser's position in `line`, stores its refs in `header.refs` and
   * advances past it. The position is kept in `header.stripTo`.
   */
  skipRefs(line: string, header: Header): void {
    if (line[header.stripTo] !== '(' || line[header.stripTo - 1] !== ' ') return;
    const decoration = readDecoration(line, header.stripTo, this.ahead);
    if (!decoration) return;
    header.refs = decoration.items;
    header.stripTo = decoration.end;
  }

  /**
   * Advances the parser's position in `line`, which is kept in `header.stripTo`, past the separator and any spaces
   * before it. Returns false, without advancing, if no separator is there.
   */
  skip(line: string, header: Header): boolean {
    let at = header.stripTo;
    while (line[at] === ' ') at++;
    if (line[at++] !== this.character) return false;
    header.stripTo = this.padded && line[at] === ' ' ? at + 1 : at;
    return true;
  }
}
