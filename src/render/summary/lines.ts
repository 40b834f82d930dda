import { withCommas } from '../../base/wording.js';
import { joined, type Block, type Sentence, type Summary } from '../../select/view/wording/summary.js';
import { lineOf, truncated, widthOf, type Line, type Page } from './runs.js';
import { tableLines } from './table.js';

type List = Extract<Block, { kind: 'list' }>;

/** Words a list with its first `named` items, such as "Not in a, b or 20 older branches" for two. */
export function listSentence({ lead, items, conjunction, rest }: List, named: number): Sentence {
  const unnamed = items.length - named;
  const parts = [
    ...items.slice(0, named),
    ...(unnamed > 0 ? [[`${withCommas(unnamed)} ${rest[unnamed > 1 ? 1 : 0]}`]] : []),
  ];
  const allButLast = joined(parts.slice(0, -1));
  return [...lead, ...joined([allButLast, parts.at(-1) ?? []], conjunction ? ` ${conjunction} ` : ', ')];
}

/** Lays out a list on one line, with as many of its items as fit, and at least one. */
function listLine(list: List, page: Page): Line {
  const lineWith = (named: number): Line => lineOf(listSentence(list, named), page);
  const whole = lineWith(list.items.length);
  if (widthOf(whole) <= page.width) return whole;
  let named = 1;
  while (widthOf(lineWith(named + 1)) <= page.width) named++;
  return lineWith(named);
}

/** Lays out a summary as lines that are at most `page.width` columns wide. */
export function summaryLines({ blocks }: Summary, page: Page): Line[] {
  return blocks.flatMap((block) => {
    if (block.kind === 'table') return tableLines(block, page);
    return [
      truncated(block.kind === 'line' ? lineOf(block.text, page) : listLine(block, page), page.width, page.ellipsis),
    ];
  });
}
