import { checkoutOf } from '../history/checkout/given-checkout.js';
import type { History } from '../history/history.js';
import type { Plan } from '../layout/plan.js';
import { isForPeople, outputOf, showsSummary } from '../render/formats.js';
import type { RenderOptions } from '../render/options.js';
import { Describer } from '../render/rows/describe.js';
import { plainNotes } from '../render/rows/plain.js';
import { charsetOf } from '../render/text/charsets.js';
import type { GraphCommit } from '../render/text/line-graph.js';
import { NO_REPOSITORY_DATA, type SelectionInput } from '../select/input.js';
import { LogNames } from '../select/names/log-source.js';
import { NO_TARGETS, resolveTargets } from '../select/names/targets.js';
import { USER_LOG } from '../select/record-source.js';
import { viewFor } from '../views/table.js';
import { checkedOptions } from './checks.js';
import { layoutOf, prepareFor, type DrawablePlan } from './layouts.js';
import type { LayoutOptions } from './options.js';

/** One row of a layout. It can be passed directly to `LineGraph.update`. */
export interface LayoutRow extends GraphCommit {
  /** Whether the row is a placeholder, which stands for a parent that is not shown. */
  readonly placeholder: boolean;
  /**
   * The lane of the commit's bullet, counted from 0. Undefined in git's layout, which assigns lanes only as it draws.
   */
  readonly lane: number | undefined;
  /**
   * The text to append to the commit's first line: the view's notes, such as ` [2 ahead, 1 behind]`, and the labels of
   * edges that are not drawn as lines, such as ` ↓a1b2c3d`. Empty if there are none.
   */
  readonly note: string;
}

/** Totals for a layout. */
export interface LayoutSummary {
  readonly commits: number;
  readonly placeholders: number;
  /** The names of the branches and other targets that are pinned to a lane of their own, from left to right. */
  readonly pins: readonly string[];
  /** The width of the graph in lanes. Undefined in git's layout, which assigns lanes only as it draws. */
  readonly lanes: number | undefined;
  /** The number of edges that are shown as a label at each end, instead of as a line. */
  readonly namedEdges: number;
}

/** @internal */
export function summaryOf({ selection: { graph, pins }, rows, width, labelledEdges }: Plan): LayoutSummary {
  return {
    commits: graph.commits,
    placeholders: Math.max(rows.count - graph.commits, 0),
    pins: pins.map(({ name }) => name),
    lanes: width,
    namedEdges: labelledEdges,
  };
}

/** @internal */
export function arrange(input: SelectionInput, options: LayoutOptions): DrawablePlan {
  const selection = prepareFor(input, viewFor(options), options).finish();
  return layoutOf(options).arrange(selection, options);
}

/** A history arranged in rows and lanes. Create a layout with `layOut`. */
export class Layout {
  /** @internal */
  readonly drawable: DrawablePlan;
  /** @internal */
  readonly options: LayoutOptions;
  private readonly history: History;

  /** @internal */
  constructor(history: History, options: LayoutOptions) {
    this.history = history;
    this.options = options;
    this.drawable = arrange(logInput(history, options), options);
  }

  /**
   * @internal Returns the plan to draw in the output that the options describe. The output affects the plan: formats
   * differ in defaults such as `maxSpan`, and a view draws less for people than for programs. If this layout was made
   * for another kind of output, the history is therefore laid out again, without repeating the warnings.
   */
  drawableFor({ to, width, brief, graphOnly }: RenderOptions): DrawablePlan {
    const options = { ...this.options, to, width, brief, graphOnly, onWarning: undefined };
    const affectsPlan = [outputOf, ...(viewFor(options)?.answersWith ? [isForPeople, showsSummary] : [])];
    if (affectsPlan.every((propertyOf) => propertyOf(options) === propertyOf(this.options))) return this.drawable;
    return arrange(logInput(this.history, options), options);
  }

  /** Returns totals for the layout, such as its numbers of commits and lanes. */
  summary(): LayoutSummary {
    return summaryOf(this.drawable.plan);
  }

  /** Yields the rows from top to bottom: children before their parents, or the reverse with `flipVertically`. */
  *rows(options: Pick<RenderOptions, 'flipVertically' | 'charset'> = {}): Generator<LayoutRow> {
    const { plan } = this.drawable;
    const { graph, commits } = plan.selection;
    const describer = new Describer(plan, this.options);
    const order = plan.rows.placed;
    for (const node of options.flipVertically ? order.toReversed() : order) {
      const row = describer.describe(node);
      yield {
        id: row.id,
        parents: Array.from(graph.parentsOf(node), (parent) => commits.idOf(parent)),
        mark: row.mark[0],
        dimmed: row.dimmed,
        placeholder: row.isPlaceholder,
        lane: plan.laneOf(node),
        note: plainNotes(row, charsetOf(options.charset), false),
      };
    }
  }
}

/**
 * @internal Builds the selection's input for a log that the user supplied. It resolves the targets against
 * the log's own refs and ids.
 */
export function logInput(history: History, options: LayoutOptions): SelectionInput {
  const view = viewFor(options);
  view?.checkForLog?.();
  const targets = history.size > 0 ? resolveTargets(new LogNames(history), options, { view }) : NO_TARGETS;
  const repository = { ...NO_REPOSITORY_DATA, checkout: checkoutOf(options.localBranches ?? [], history.refs) };
  return { source: USER_LOG, history, targets, repository };
}

/** Selects commits from a history, and gives them rows and lanes. Throws a `UsageError` for an unknown target. */
export function layOut(history: History, options: LayoutOptions = {}): Layout {
  return new Layout(history, checkedOptions(options));
}
