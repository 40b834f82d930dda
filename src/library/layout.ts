import type { History } from '../history/history.js';
import { GitPlan } from '../layout/git/plan.js';
import type { Plan } from '../layout/plan.js';
import { layOutStraight } from '../layout/straight/plan.js';
import type { RenderOptions } from '../render/options.js';
import { charsetOf } from '../render/text/charsets.js';
import type { GraphCommit } from '../render/text/line-graph.js';
import { namedEdgeNote, viewNote } from '../render/words/notes.js';
import { isDimmed } from '../render/words/text.js';
import { straightConvention } from '../select/convention.js';
import { gitConvention } from '../select/git-convention.js';
import { NO_FACTS, type Inquiry } from '../select/inquiry.js';
import { LogNames } from '../select/names/log-source.js';
import { NO_TARGETS, resolveTargets } from '../select/names/targets.js';
import { select } from '../select/select.js';
import { patternsOf } from '../select/views/grep.js';
import { checkOptions, type LayoutOptions } from './options.js';

/** One row of a layout. It can be given to a `LineGraph` as it is. */
export interface LayoutRow extends GraphCommit {
  /** The row stands for a parent that is not shown. */
  readonly placeholder: boolean;
  /** The bullet's lane. Undefined in git's layout, which finds its lanes while it is drawn. */
  readonly lane: number | undefined;
  /** What belongs at the end of the first line of text: what a view says of the commit, and its named edges. */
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

/** @internal */
export function summaryOf(plan: Plan): LayoutSummary {
  const { graph, pins } = plan.selection;
  const isStraight = plan.kind === 'straight';
  return {
    commits: graph.commits,
    placeholders: Math.max(plan.rows.count - graph.commits, 0),
    pins: pins.map(({ name }) => name),
    lanes: isStraight ? plan.width : undefined,
    namedEdges: isStraight ? plan.namedEdges : 0,
  };
}

function planOf(inquiry: Inquiry, options: LayoutOptions): Plan {
  const { to = 'text', mingle = false, placeholders = false } = options;
  if (options.layout === 'git') {
    const selection = select(inquiry, options, gitConvention(inquiry, options, mingle));
    // The walk has sorted all but a view's commits, which it leaves in the history's order.
    const sorts = selection.view !== undefined && !options.map && !mingle;
    return new GitPlan(selection, { sorts, placeholders, linesRunOn: true });
  }
  const selection = select(inquiry, options, straightConvention(inquiry.history, options, to === 'text'));
  return layOutStraight(selection, {
    ...options,
    maxSpan: options.maxSpan ?? (to === 'svg' || to === 'html' ? 'auto' : 0),
  });
}

/** A history arranged in rows and lanes. Make one with `layOut`. */
export class Layout {
  /** @internal */
  readonly plan: Plan;
  private readonly inquiry: Inquiry;
  private readonly options: LayoutOptions;

  /** @internal */
  constructor(inquiry: Inquiry, options: LayoutOptions) {
    this.inquiry = inquiry;
    this.options = options;
    this.plan = planOf(inquiry, options);
  }

  /** @internal A format has defaults of its own, so a layout that was made for another is made again. */
  planFor(to: RenderOptions['to'] = 'text'): Plan {
    if (to === (this.options.to ?? 'text')) return this.plan;
    return planOf(this.inquiry, { ...this.options, to, onWarning: undefined });
  }

  /** Counts of what is drawn. */
  summary(): LayoutSummary {
    return summaryOf(this.plan);
  }

  /** The rows in the order in which these options show them. */
  *rows(options: Pick<RenderOptions, 'flipVertically' | 'charset'> = {}): Generator<LayoutRow> {
    const { plan } = this;
    const { selection } = plan;
    const { graph, commits } = selection;
    const order = plan.rows.placed;
    for (const node of options.flipVertically ? order.toReversed() : order) {
      const named = plan.kind === 'straight' ? namedEdgeNote(plan, node, charsetOf(options.charset)) : '';
      yield {
        id: commits.idOf(node),
        parents: Array.from(graph.parentsOf(node), (parent) => commits.idOf(parent)),
        mark: selection.mark(node)[0],
        dimmed: isDimmed(selection, node),
        placeholder: graph.isPlaceholder(node),
        lane: plan.kind === 'straight' ? plan.laneOf(node) : undefined,
        note: viewNote(plan, node, false) + named,
      };
    }
  }
}

/** Selects commits from a history, and gives them rows and lanes. Throws a `UsageError` for an unknown target. */
export function layOut(history: History, options: LayoutOptions = {}): Layout {
  checkOptions(options);
  patternsOf(options);
  const targets = history.size > 0 ? resolveTargets(new LogNames(history), options) : NO_TARGETS;
  return new Layout({ source: 'log', history, targets, facts: NO_FACTS }, options);
}
