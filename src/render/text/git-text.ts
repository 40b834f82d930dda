import { requireMemory } from '../../base/memory.js';
import type { GitPlan } from '../../layout/git/plan.js';
import { charsetOf } from './charsets.js';
import { GitLines } from './git-lines.js';
import { foldNote, isDimmed, textOf } from '../labels.js';
import { LineGraph, type GraphCommit } from './line-graph.js';
import type { RenderOptions } from '../options.js';
import { terminalLines } from './text-lines.js';

const COMMITS_PER_CHECK = 1000;

interface Entry {
  readonly commit: GraphCommit;
  readonly lines: string[];
  readonly separated: boolean;
}

function* entries({ graph, order }: GitPlan, options: RenderOptions): Generator<Entry> {
  for (const node of order) {
    const mark = graph.mark(node);
    const { text, separated = false } = textOf(graph, node, options, charsetOf(options.charset));
    // git shows these three marks as the bullet, and so not in the text.
    const isBullet = /^[-<>]/.test(mark);
    yield {
      commit: {
        id: `${node}`,
        parents: Array.from(graph.shape.parents.of(node), String),
        mark: mark[0],
        dimmed: isDimmed(graph, node),
      },
      lines: terminalLines(graph, node, isBullet ? text : mark + text, foldNote(graph, node), options),
      separated,
    };
  }
}

function* newestFirst(plan: GitPlan, options: RenderOptions): Generator<string> {
  const graph = new LineGraph(new GitLines(options));
  let owesSeparator = false;
  for (const { commit, lines, separated } of entries(plan, options)) {
    graph.update(commit);
    if (owesSeparator) yield `${graph.paddingLine()}\n`;
    const message = lines.join('\n');
    yield graph.linesToCommit();
    yield graph.message(message);
    // A format's own newline ends a blank line if the text ended one already. Between entries, that line comes later.
    if (!message.endsWith('\n')) yield '\n';
    else if (!separated) yield `${graph.paddingLine()}\n`;
    owesSeparator = separated;
  }
}

/** The same graph upside down, which takes all of it first. Text still reads downwards, beside straight lanes. */
function oldestFirst(plan: GitPlan, options: RenderOptions): string[] {
  const source = new GitLines(options);
  const output: string[] = [];
  let count = 0;
  for (const { commit, lines } of entries(plan, options)) {
    if (output.length === 0) while (lines.length > 1 && lines.at(-1) === '') lines.pop();
    if (++count % COMMITS_PER_CHECK === 0) requireMemory(0, "git's layout upside down");
    source.start(commit);
    while (!source.isAtCommit) output.push(`${source.next()}\n`);
    const padding = lines.length > 1 ? source.incoming() : '';
    for (const line of lines.slice(1).reverse()) output.push(`${padding}${line}\n`);
    output.push(`${source.next()}${lines[0]!}\n`);
    while (!source.isFinished) output.push(`${source.next()}\n`);
  }
  return output.reverse();
}

/** Draws a plan as `git log --graph` would. */
export function gitText(plan: GitPlan, options: RenderOptions): Iterable<string> {
  return options.flipVertically ? oldestFirst(plan, options) : newestFirst(plan, options);
}
