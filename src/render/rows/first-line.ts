import { insertVisible, removeVisibleRange, stripColors } from '../../base/color-codes.js';
import { unknownParentOf } from '../../history/commits.js';
import { findDecoration } from '../../input/decoration.js';
import { firstLine } from '../../input/record.js';
import type { Plan } from '../../layout/plan.js';
import type { RenderOptions } from '../options.js';
import { Describer, type RowDescription } from './describe.js';

/**
 * The longest id in a log's text whose length the ids in notes will copy. If the log shows longer ids, such as full
 * ones, the notes use ordinary short ids.
 */
const MAX_SHORT_ID_LENGTH = 16;

/**
 * The positions of the commit's id and refs in a first line that the user formatted. The offsets are into the line
 * without its colour codes. A range is empty if the line does not show that part.
 */
export interface IdAndRefs {
  readonly id: readonly [from: number, to: number];
  /**
   * The range of the decoration, such as `(HEAD -> main)`, including the space after it. If the line has no decoration,
   * this is an empty range where refs can be inserted: after the id if the line starts with the id, and otherwise at 0.
   */
  readonly refs: readonly [from: number, to: number];
}

/** Finds a commit's id and refs in the first line of its text. `plain` is that line without colour codes. */
export function findIdAndRefs(plain: string, { id, refs }: Pick<RowDescription, 'id' | 'refs'>): IdAndRefs {
  const word = Array.from(plain.slice(0, 1000).matchAll(/\b[0-9a-f]{4,64}\b/g)).find(([digits]) =>
    id.startsWith(digits),
  );
  const [from, to] = word ? [word.index, word.index + word[0].length] : [0, 0];
  const decoration = refs.length > 0 ? findDecoration(plain, id) : undefined;
  if (decoration?.items.some((item) => refs.some(({ name }) => item.endsWith(name)))) {
    return { id: [from, to], refs: [decoration.start, decoration.end + Number(plain[decoration.end] === ' ')] };
  }
  const leads = to > 0 && plain[to] === ' ' && ['', 'commit '].includes(plain.slice(0, from));
  return { id: [from, to], refs: leads ? [to + 1, to + 1] : [0, 0] };
}

/**
 * Adds the ref names `added` to the first line of a commit's text, in the line's decoration or else in a new one. If the
 * decoration has the name `replaced`, they take its place. With `stash@{0}` added and `refs/stash` replaced, both
 * `1a2b3c4 (refs/stash) WIP` and `1a2b3c4 WIP` become `1a2b3c4 (stash@{0}) WIP`.
 */
export function withRefsAdded(
  text: string,
  { id, refs }: Pick<RowDescription, 'id' | 'refs'>,
  added: readonly string[],
  replaced: string | undefined,
): string {
  const plain = stripColors(firstLine(text));
  const list = added.join(', ');
  // A format may put the decoration anywhere, or print it without parentheses.
  const old = replaced === undefined ? undefined : new RegExp(`(?<=^|[( ])${replaced}(?=[,)]|$)`).exec(plain);
  if (old) {
    const end = old.index + old[0].length;
    return removeVisibleRange(insertVisible(text, end, list), old.index, end);
  }
  const found = findIdAndRefs(plain, { id, refs });
  const [from, to] = found.refs;
  if (to > from) return insertVisible(text, from + 1, `${list}, `);
  const isAfterId = from > 0 || (found.id[1] > 0 && found.id[1] === plain.length);
  return isAfterId ? insertVisible(text, found.id[1], ` (${list})`) : `(${list})${plain && ' '}${text}`;
}

/**
 * Creates a `Describer`, which collects each row's text and notes, for output that people read. So that all ids look
 * alike, those in notes are at least as long as the id in the first commit's text, unless that id is longer than
 * `MAX_SHORT_ID_LENGTH`.
 */
export function describerForPeople(plan: Plan, options: RenderOptions): Describer {
  const { graph, commits } = plan.selection;
  const [node] = graph.commitNodes;
  if (node === undefined) return new Describer(plan, options);
  const { text, fields } = new Describer(plan, options).contentOf(node);
  const [from, to] = findIdAndRefs(stripColors(firstLine(text)), { id: commits.idOf(node), refs: [] }).id;
  const length = fields?.abbreviation?.length ?? to - from;
  return new Describer(plan, options, length <= MAX_SHORT_ID_LENGTH ? length : 0);
}

/**
 * Returns the text after a placeholder's `[…]`: the id of the parent that is not shown, or at a shallow boundary, where
 * that id is unknown, an explanation.
 */
export function placeholderText({ id, node }: RowDescription, describer: Describer): string {
  return id.startsWith(unknownParentOf('')) ? 'the shallow clone ends here' : describer.mention(node).shortId;
}
