import { counted, withCommas } from '../base/wording.js';
import type { Plan } from '../layout/plan.js';
import type { Summary } from '../select/view/wording/summary.js';
import type { RenderOptions } from './options.js';
import { escapeMarkup } from './picture/markup.js';
import { describerForPeople } from './rows/first-line.js';
import { titleOf } from './summary/title.js';
import { longestBackticks, markdownOf, summaryMarkdown } from './summary/markdown.js';
import { HYPERLINK } from './text/hyperlink.js';

/** The maximum number of characters in the Markdown document, so that it can be posted as a comment on GitHub. */
const MAX_CHARACTERS = 65_535;
/** The maximum number of characters for the summary above the graph. */
const MAX_SUMMARY_LENGTH = 40_000;
/** The number of characters reserved for the closing sentence that says what was left out. */
const ROOM_FOR_REMARK = 300;
const NEWLINE = 0x0a;

/**
 * Builds the Markdown code block that holds the graph, in about `room` characters at most. Its fence is longer than any
 * sequence of backticks in its text, so that a commit message cannot close the block. A fenced block cannot contain
 * links, so it is an HTML `<pre>` block instead if `hasLinks` is set.
 */
class CodeBlock {
  private text = '';
  private fence = '```';

  constructor(
    private readonly hasLinks: boolean,
    private readonly room: number,
  ) {}

  /** Appends a line and returns true. If the line does not fit, adds nothing and returns false. */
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

/**
 * Adds the lines of `drawing`, the graph as UTF-8 text, to `block` until a line does not fit. Returns the number of
 * lines that were left out. Each chunk of `drawing` must end with a newline.
 */
function fill(block: CodeBlock, drawing: Iterable<Uint8Array>): number {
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

/**
 * Builds the Markdown document: a title, the view's summary if it has one, and then `drawing` in a code block.
 * `drawing` is the graph as UTF-8 text, and must have no colour codes.
 */
export function markdown(
  plan: Plan,
  answer: Summary | undefined,
  drawing: Iterable<Uint8Array>,
  options: RenderOptions,
): string {
  let summary = `**${markdownOf(titleOf(plan, describerForPeople(plan, options)), options)}**\n`;
  let unlisted = 0;
  for (const line of answer ? summaryMarkdown(answer, options) : []) {
    if (unlisted === 0 && summary.length + line.length < MAX_SUMMARY_LENGTH) summary += `${line}\n`;
    else if (line !== '') unlisted++;
  }
  const block = new CodeBlock(options.link !== undefined, MAX_CHARACTERS - ROOM_FOR_REMARK - summary.length);
  const undrawn = fill(block, drawing);

  const omissions = [
    ...(unlisted > 0 ? [`the last ${counted(unlisted, 'line', withCommas(unlisted))} of the summary`] : []),
    ...(undrawn > 0 ? [`the last ${counted(undrawn, 'line', withCommas(undrawn))} of the drawing`] : []),
  ];
  if (omissions.length === 0) return summary + String(block);
  const remark = `left out ${omissions.join(' and ')}, to stay within the 65,536 characters of a comment`;
  options.onWarning?.(`${remark}; select fewer commits, or use --to html`);
  return `${summary}${String(block)}\nThis has ${remark}.\n`;
}
