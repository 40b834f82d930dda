/** The usual names of long-lived branches, in the order of their columns. */
export const TRUNKS = ['main', 'master', 'trunk', 'develop'];

/** What git's `%d` printed. */
export interface Decoration {
  /** Each item as git spelled it: `main`, `HEAD -> main`, `tag: v1`, `grafted`. */
  readonly items: string[];
  /** The offset after the closing parenthesis. */
  readonly end: number;
}

/** One item, and whatever sticks to its end. The class leaves out what git forbids in ref names. */
const ITEM = /(?:tag: |HEAD -> )?[^\x00-\x20\x7f~^:?*[\\]+/y;

/** The offset in `word` of the `)` that closes a decoration, or -1. Names may hold parentheses, even unpaired. */
function closingParenthesis(word: string, endsThere: (offset: number) => boolean): number {
  let depth = 0;
  let unpaired = -1;
  for (let at = 0; at < word.length; at++) {
    if (word[at] === '(') depth++;
    if (word[at] !== ')') continue;
    const closes = at > 0 && endsThere(at + 1);
    if (closes && depth === 0) return at;
    if (closes && unpaired < 0) unpaired = at;
    if (depth > 0) depth--;
  }
  return word.endsWith(',') ? -1 : unpaired;
}

/** Reads the decoration that opens at `start` in colourless text, if `follower` (a sticky pattern) comes after it. */
export function readDecoration(text: string, start: number, follower: RegExp): Decoration | undefined {
  if (text[start] !== '(') return undefined;
  const items: string[] = [];
  for (let at = start + 1; ;) {
    ITEM.lastIndex = at;
    const word = ITEM.exec(text)?.[0];
    if (word === undefined) return undefined;
    const close = closingParenthesis(word, (offset) => {
      follower.lastIndex = at + offset;
      return follower.test(text);
    });
    if (close >= 0) return { items: [...items, word.slice(0, close)], end: at + close + 1 };
    at += word.length + 1;
    if (!word.endsWith(',') || text[at - 1] !== ' ') return undefined;
    items.push(word.slice(0, -1));
  }
}

const BEFORE_DECORATION = /^ *(?:(?:commit )?([0-9a-f]{4,64})[ \t]+(?:- )?)?(?:\(from [0-9a-f]+\) )?(?=\()/i;
const AFTER_DECORATION = /[\s|;#\0\x1f]|$/y;

/** Finds `%d` in a commit's colourless text: at its start, or right after the commit's own id. */
export function findDecoration(text: string, id: string): (Decoration & { readonly start: number }) | undefined {
  const lead = BEFORE_DECORATION.exec(text);
  const shown = lead?.[1]?.toLowerCase() ?? '';
  if (!lead || !(id.startsWith(shown) || shown.startsWith(id))) return undefined;
  const decoration = readDecoration(text, lead[0].length, AFTER_DECORATION);
  return decoration && { ...decoration, start: lead[0].length };
}

/** git colours its own word `grafted` blue, and a branch green. Spells such a branch in full, which leaves no doubt. */
export function withGraftedBranch(items: string[], coloredLine: string): string[] {
  if (!items.includes('grafted') || !/\x1b\[(?:1;)?32mgrafted\x1b/.test(coloredLine)) return items;
  return items.with(items.lastIndexOf('grafted'), 'refs/heads/grafted');
}
