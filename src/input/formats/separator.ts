import { readDecoration } from '../decoration.js';
import type { Header } from './format.js';

export const SEPARATORS = ['\t', '\0', '\x1f', '#', '|', ';', ','];

/** What stands between the parents and the text. */
export class Separator {
  private readonly ahead: RegExp;

  /** `padded` says that the format puts a space after the character. */
  constructor(
    readonly character: string,
    private readonly padded: boolean,
  ) {
    this.ahead = new RegExp(` *(?:[${character}]|$)`, 'y');
  }

  /** Moves the header's cut past a `%d`, if one is there. */
  skipRefs(line: string, header: Header): void {
    if (line[header.stripTo] !== '(' || line[header.stripTo - 1] !== ' ') return;
    const decoration = readDecoration(line, header.stripTo, this.ahead);
    if (!decoration) return;
    header.refs = decoration.items;
    header.stripTo = decoration.end;
  }

  /** Moves the header's cut past the separator. Returns false if it is not there. */
  skip(line: string, header: Header): boolean {
    let at = header.stripTo;
    while (line[at] === ' ') at++;
    if (line[at++] !== this.character) return false;
    header.stripTo = this.padded && line[at] === ' ' ? at + 1 : at;
    return true;
  }
}
