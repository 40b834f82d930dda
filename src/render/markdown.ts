import { counted, withCommas } from '../base/wording.js';
import type { Plan } from '../layout/plan.js';
import type { RenderOptions } from './options.js';
import { escapeMarkup } from './picture/markup.js';
import { describerForPeople } from './rows/first-line.js';
import { titleOf, verdictsOf, type Verdict } from './rows/summary.js';
import { HYPERLINK } from './text/hyperlink.js';

/** GitHub takes no longer comment. */
const MOST_CHARACTERS = 65_535;
/** The share of those for the list of tips, and what is kept back for the words on what is left out. */
const FOR_VERDICTS = 20_000;
const FOR_REMARK = 300;
const LONGEST_NAME = 300;
const NEWLINE = 0x0a;

function longestBackticks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

/** A code span, in which no markup, mention or link acts. */
function code(whole: string): string {
  const text = whole.length > LONGEST_NAME ? `${Array.from(whole).slice(0, LONGEST_NAME).join('')}…` : whole;
  const ticks = '`'.repeat(longestBackticks(text) + 1);
  const space = ticks.length > 1 ? ' ' : '';
  return ticks + space + text + space + ticks;
}

function verdictLine({ names, phrases }: Verdict): string {
  // A phrase may hold a name.
  const words = phrases.map(({ text }) => (/^[A-Za-z0-9 ?+]*$/.test(text) ? text : code(text)));
  return `- ${names.map(code).join(', ')}: ${words.join(', ')}\n`;
}

/** A fence that is longer than any run of backticks in it. A fence cannot hold links, so those take an HTML block. */
class Block {
  private text = '';
  private fence = '```';

  constructor(
    private readonly hasLinks: boolean,
    private readonly room: number,
  ) {}

  /** Gives false, and adds nothing, if the line does not fit. */
  add(line: string): boolean {
    const text = this.hasLinks ? escapeMarkup(line).replace(HYPERLINK, '<a href="$1">$2</a>') : line;
    const fence = this.hasLinks ? this.fence : '`'.repeat(Math.max(longestBackticks(line) + 1, this.fence.length));
    if (this.text.length + text.length + 2 * fence.length >= this.room) return false;
    this.text += `${text}\n`;
    this.fence = fence;
    return true;
  }

  toString(): string {
    if (this.text === '') return '';
    return this.hasLinks
      ? `\n<pre><code>${this.text}</code></pre>\n`
      : `\n${this.fence}text\n${this.text}${this.fence}\n`;
  }
}

/** Fills a block from a drawing whose chunks end with their lines. Gives how many lines did not fit. */
function fill(block: Block, drawing: Iterable<Uint8Array>): number {
  let leftOut = 0;
  for (const chunk of drawing) {
    if (leftOut > 0) {
      for (let at = chunk.indexOf(NEWLINE); at >= 0; at = chunk.indexOf(NEWLINE, at + 1)) leftOut++;
      continue;
    }
    for (const line of Buffer.from(chunk).toString().split('\n').slice(0, -1)) {
      if (leftOut > 0 || !block.add(line)) leftOut++;
    }
  }
  return leftOut;
}

/** The answer in words, then `drawing`, which must have no colours, in a block that nothing in it can close. */
export function markdown(plan: Plan, drawing: Iterable<Uint8Array>, options: RenderOptions): string {
  const describer = describerForPeople(plan, options);
  const title = titleOf(plan, describer).map((part) => (typeof part === 'string' ? part : code(part.name)));
  let list = '';
  let unlisted = 0;
  for (const line of verdictsOf(plan, describer).map(verdictLine)) {
    if (unlisted > 0 || list.length + line.length > FOR_VERDICTS) unlisted++;
    else list += line;
  }
  const answer = `**${title.join('')}**\n${list && `\n${list}`}`;
  const block = new Block(options.link !== undefined, MOST_CHARACTERS - FOR_REMARK - answer.length);
  const undrawn = fill(block, drawing);

  const omissions = [
    ...(unlisted > 0 ? [`${counted(unlisted, 'tip', withCommas(unlisted))} of the list`] : []),
    ...(undrawn > 0 ? [`the last ${counted(undrawn, 'line', withCommas(undrawn))} of the drawing`] : []),
  ];
  if (omissions.length === 0) return answer + String(block);
  const remark = `left out ${omissions.join(' and ')}, to stay within the 65,536 characters of a comment`;
  options.onWarning?.(`${remark}; select less, or use --to html`);
  return `${answer}${String(block)}\nThis has ${remark}.\n`;
}
