import { NONE } from '../base/adjacency.js';
import { readHistory } from '../history/build.js';
import type { History } from '../history/history.js';
import { select } from '../select/select.js';
import type { LogSource } from '../input/bytes/chunks.js';
import { UsageError } from '../base/errors.js';
import { layOutLikeGit, type GitPlan } from '../layout/git/plan.js';
import { laneOf, layOutStraight, type StraightPlan } from '../layout/straight/plan.js';
import { checkOptions, type LayoutOptions, type Options } from './options.js';
import { inChunks } from '../render/text/byte-buffer.js';
import { charsetOf } from '../render/text/charsets.js';
import { GitLines } from '../render/text/git-lines.js';
import { gitText } from '../render/text/git-text.js';
import { json } from '../render/json.js';
import { foldNote, isDimmed, namedEdgeNote } from '../render/labels.js';
import { LineGraph, type GraphCommit } from '../render/text/line-graph.js';
import type { RenderOptions } from '../render/options.js';
import { html } from '../render/picture/html.js';
import { svg } from '../render/picture/svg.js';
import { StraightLines } from '../render/text/straight-lines.js';
import { straightText } from '../render/text/straight-text.js';

/** One row of a layout. It can be given to a `LineGraph` as it is. */
export interface LayoutRow extends GraphCommit {
  /** The row stands for a parent that is not shown. */
  readonly placeholder: boolean;
  /** The bullet's lane. Undefined in git's layout, which finds its lanes while it is drawn. */
  readonly lane: number | undefined;
  /** What belongs at the end of the first line of text: named edges, and the count of folded commits. */
  readonly note: string;
}

export interface LayoutSummary {
  readonly commits: number;
  readonly placeholders: number;
  /** The targets and default branches that were found, from left to right. */
  readonly pins: readonly string[];
  /** Undefined in git's layout. */
  readonly lanes: number | undefined;
  readonly namedEdges: number;
}

/** A history arranged in rows and lanes. Make one with `layOut`. */
export class Layout {
  /** @internal */
  readonly plan: StraightPlan | GitPlan;

  /** @internal */
  constructor(plan: StraightPlan | GitPlan) {
    this.plan = plan;
  }

  /** Counts of what is drawn. */
  summary(): LayoutSummary {
    const { plan } = this;
    const { shape, pins } = plan.graph;
    const isStraight = plan.kind === 'straight';
    return {
      commits: shape.commits,
      placeholders: plan.order.length - shape.commits,
      pins: pins.map(({ name }) => name),
      lanes: isStraight ? plan.width : undefined,
      namedEdges: isStraight ? plan.edgeTrack.filter((track) => track === NONE).length : 0,
    };
  }

  /** The rows in the order in which these options show them. */
  *rows(options: Pick<RenderOptions, 'flipVertically' | 'charset'> = {}): Generator<LayoutRow> {
    const { plan } = this;
    const { graph } = plan;
    for (const node of options.flipVertically ? plan.order.toReversed() : plan.order) {
      const named = plan.kind === 'straight' ? namedEdgeNote(plan, node, charsetOf(options.charset)) : '';
      yield {
        id: graph.shape.idOf(node),
        parents: graph.shape.parentIds(node),
        mark: graph.mark(node)[0],
        dimmed: isDimmed(graph, node),
        placeholder: graph.shape.isPlaceholder(node),
        lane: plan.kind === 'straight' ? laneOf(plan, node) : undefined,
        note: foldNote(graph, node) + named,
      };
    }
  }
}

/** Selects commits from a history, and gives them rows and lanes. Throws a `UsageError` for an unknown target. */
export function layOut(history: History, options: LayoutOptions = {}): Layout {
  checkOptions(options);
  if (options.layout !== 'git') return new Layout(layOutStraight(select(history, options, 'none'), options));
  const graph = select(history, options, options.mingle ? 'date' : 'topo');
  return new Layout(layOutLikeGit(graph, options.placeholders ?? false));
}

/** @internal As `render`, but each chunk is overwritten by the next, which saves a copy of the whole drawing. */
export function renderInPlace({ plan }: Layout, options: RenderOptions = {}): Iterable<Uint8Array> {
  const { to = 'text' } = options;
  checkOptions({ ...options, layout: plan.kind });
  if (plan.kind === 'git') return inChunks(gitText(plan, options));
  return to === 'text' ? straightText(plan, options) : inChunks({ json, svg, html }[to](plan, options));
}

function* copies(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  for (const chunk of chunks) yield Buffer.from(chunk);
}

/** Draws a layout as chunks of UTF-8. They are made on demand, so a slow reader holds the work back. */
export function render(layout: Layout, options: RenderOptions = {}): Iterable<Uint8Array> {
  return copies(renderInPlace(layout, options));
}

/** Runs every stage. */
export async function drawChunks(log: LogSource, options: Options): Promise<Iterable<Uint8Array>> {
  checkOptions(options);
  return render(layOut(await readHistory(log, options), options), options);
}

/** Draws a log. Rejects with an `InputError` or a `UsageError`. */
export async function draw(log: LogSource, options: Options = {}): Promise<string> {
  return Buffer.concat([...(await drawChunks(log, options))]).toString();
}

/** Git's graph, line by line. It needs no history in advance: each commit costs one step. */
export function gitLineGraph(options: Pick<RenderOptions, 'color' | 'colorLevel' | 'palette'> = {}): LineGraph {
  return new LineGraph(new GitLines({ ...options, flipVertically: false }));
}

/** A straight layout, line by line. Give it the commits of `layout.rows(options)`. */
export function straightLineGraph(layout: Layout, options: RenderOptions = {}): LineGraph {
  const { plan } = layout;
  checkOptions(options);
  if (plan.kind === 'git') throw new UsageError("this layout is git's; draw its rows with gitLineGraph()");
  return new LineGraph(new StraightLines(plan, options));
}
