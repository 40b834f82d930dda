// Writes a summary as Markdown, with real tables. Text from the repository goes in code spans, so that nothing in that
// text becomes markup, an @mention or a link.
import type { Block, Piece, Sentence, Summary } from '../../select/view/wording/summary.js';
import type { RenderOptions } from '../options.js';
import { linkTo } from '../words/links.js';
import { listSentence } from './lines.js';
import { runOf } from './runs.js';

/** The most characters of a branch name or other text to show in a code span. The rest becomes `…`. */
const MAX_NAME_LENGTH = 300;
/** The most items that a list names. It counts the others. */
const MAX_ITEMS = 10;

export function longestBackticks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

function code(whole: string): string {
  const text = whole.length > MAX_NAME_LENGTH ? `${Array.from(whole).slice(0, MAX_NAME_LENGTH).join('')}…` : whole;
  const ticks = '`'.repeat(longestBackticks(text) + 1);
  const space = ticks.length > 1 ? ' ' : '';
  return text && ticks + space + text + space + ticks;
}

/** Percent-encodes the characters that would end the address of a Markdown link, or the table cell around the link. */
function linkAddress(url: string): string {
  return url.replace(/[()<>|\\`]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}

export function markdownOf(sentence: Sentence, { link, now = Date.now() / 1000 }: RenderOptions): string {
  const write = (piece: Piece): string => {
    const { text, id } = runOf(piece, now);
    if (id !== undefined && link !== undefined) return `[${code(text)}](${linkAddress(linkTo(id, link))})`;
    return id !== undefined || (typeof piece === 'object' && 'name' in piece) ? code(text) : text;
  };
  return sentence.map(write).join('');
}

/** Returns the lines of a table. Each section becomes a table of its own, with its caption as the first heading. */
function tableLines({ columns, sections }: Extract<Block, { kind: 'table' }>, options: RenderOptions): string[] {
  // A bar ends a cell even inside a code span, unless a backslash comes before it. A backslash that the text itself has
  // there would escape our backslash, so a zero-width space keeps the two apart.
  const cellOf = (sentence: Sentence): string =>
    markdownOf(sentence, options).replaceAll('\\|', '\\\u200b|').replaceAll('|', '\\|');
  return sections.flatMap(({ caption, rows }, at) => {
    const isUsed = (_: unknown, column: number): boolean =>
      column === 0 || rows.some(({ cells }) => cells[column]!.length > 0);
    const lineOf = (cells: readonly string[]): string => `| ${cells.filter(isUsed).join(' | ')} |`;
    if (rows.length === 0 && at > 0) return [];
    return [
      '',
      lineOf(columns.map(({ heading }, column) => cellOf(column === 0 ? (caption ?? heading) : heading))),
      lineOf(columns.map(({ isNumeric }) => (isNumeric ? '--:' : '---'))),
      ...rows.map(({ isCurrent, cells }) =>
        lineOf(cells.map((cell, column) => (isCurrent && column === 0 ? `**${cellOf(cell)}**` : cellOf(cell)))),
      ),
    ];
  });
}

/** Returns the lines of a summary in Markdown. Each block starts with an empty line. */
export function summaryMarkdown({ blocks }: Summary, options: RenderOptions): string[] {
  return blocks.flatMap((block) => {
    if (block.kind === 'table') return tableLines(block, options);
    const sentence = block.kind === 'line' ? block.text : listSentence(block, Math.min(block.items.length, MAX_ITEMS));
    return ['', markdownOf(sentence, options).trim()];
  });
}
