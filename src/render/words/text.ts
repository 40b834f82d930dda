import { openCodes, RESET } from '../../base/color-codes.js';
import { firstLine } from '../../input/record.js';
import type { Selection } from '../../select/selection.js';
import type { CommitText, RenderOptions } from '../options.js';

/** The words of the notation, which a character set spells in its own way. */
export interface Signs {
  readonly placeholder: string;
  readonly toParent: string;
  readonly toChild: string;
  readonly ellipsis: string;
}

const DIM = '\x1b[2m';

/** A node's own text, not yet safe to print. */
export function textOf({ graph, commits }: Selection, node: number, options: RenderOptions, signs: Signs): CommitText {
  if (graph.isPlaceholder(node)) return { text: signs.placeholder };
  const record = commits.recordOf(node);
  const { id, text, idFirst } = record;
  const replacement = options.texts?.get(id);
  if (replacement) return replacement;
  if (text !== undefined && !idFirst) return record as CommitText;
  return { text: commits.shortId(node) + (text && !text.startsWith('\n') ? ' ' : '') + (text ?? '') };
}

/** A text whose first line ends in its details. No colour of the subject's reaches them. */
export function withDetails({ text, details }: CommitText, color: boolean): string {
  if (!details) return text;
  const first = firstLine(text);
  const words = `(${details.join(', ')})`;
  return `${first}${openCodes(first) && RESET} ${color ? DIM + words + RESET : words}${text.slice(first.length)}`;
}

/** Whether `--highlight` dims a node. */
export function isDimmed({ lit }: Selection, node: number): boolean {
  return lit?.[node] === 0;
}
