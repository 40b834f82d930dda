/** The usual names of long-lived branches, in the left-to-right order of their columns when they are pinned. */
export const TRUNKS = ['main', 'master', 'trunk', 'develop'];

/** A parsed decoration, which is the list of refs that git's `%d` prints, such as `(HEAD -> main, tag: v1)`. */
export interface Decoration {
  /**
   * The comma-separated items in the parentheses, as git spelled them: `main`, `HEAD -> main`, `tag: v1`, `grafted`.
   */
  readonly items: string[];
  /** The offset in the parsed text just after the decoration's closing parenthesis. */
  readonly end: number;
}

/**
 * Matches one item of a decoration, together with any `,` or `)` attached to its end. The character class excludes the
 * characters that git forbids in ref names.
 */
const ITEM = /(?:tag: |HEAD -> )?[^\x00-\x20\x7f~^:?*[\\]+/y;

/**
 * Returns the offset in `word` of the `)` that closes the decoration, or -1 if the decoration continues. Ref names may
 * contain parentheses, even unbalanced ones, so a `)` counts only if `endsThere` accepts the offset after it.
 */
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

/**
 * Parses a decoration such as `(HEAD -> main, tag: v1)`, whose `(` is at offset `start`. `text` must have no colour
 * codes. Returns undefined if no decoration starts there, or if the sticky pattern `follower` does not match right
 * after the closing parenthesis.
 */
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

/**
 * How many characters at the start of a text are searched for a decoration or an id. The limit leaves room for colour
 * codes and abbreviated parents before the decoration.
 */
export const MAX_DECORATION_OFFSET = 1000;

/** A quick test of whether a commit's text is worth searching for a decoration. */
export function mayHaveRefs(text: string): boolean {
  const parenthesis = text.indexOf('(');
  return parenthesis >= 0 && parenthesis < MAX_DECORATION_OFFSET && text[parenthesis + 1] !== ')';
}

const BEFORE_DECORATION = /^ *(?:(?:commit )?([0-9a-f]{4,64})[ \t]+(?:- )?)?(?:\(from [0-9a-f]+\) )?(?=\()/i;
const AFTER_DECORATION = /[\s|;#\0\x1f]|$/y;

/**
 * Finds a decoration at the start of a commit's text, or right after the commit's own id, as in
 * `1a2b3c4 (main) Fix a typo`. The text must have no colour codes.
 */
export function findDecoration(text: string, id: string): (Decoration & { readonly start: number }) | undefined {
  const lead = BEFORE_DECORATION.exec(text);
  const shown = lead?.[1]?.toLowerCase() ?? '';
  if (!lead || !(id.startsWith(shown) || shown.startsWith(id))) return undefined;
  const decoration = readDecoration(text, lead[0].length, AFTER_DECORATION);
  return decoration && { ...decoration, start: lead[0].length };
}

/**
 * Returns a decoration's items, with a branch called `grafted` renamed to `refs/heads/grafted`. Later steps could
 * otherwise mistake the branch for git's `grafted` marker of a shallow boundary. Only the colour in `coloredLine` tells
 * them apart: git prints the marker in blue and a branch in green.
 */
export function withGraftedBranch(items: string[], coloredLine: string): string[] {
  if (!items.includes('grafted') || !/\x1b\[(?:1;)?32mgrafted\x1b/.test(coloredLine)) return items;
  return items.with(items.lastIndexOf('grafted'), 'refs/heads/grafted');
}
