import type { History } from '../history/history.js';
import type { Plan } from '../layout/plan.js';
import { outputOf } from '../render/formats.js';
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
import { checkOptions } from './checks.js';
import { layoutOf, prepareFor, type Arrangement } from './layouts.js';
import type { LayoutOptions } from './options.js';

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
export function summaryOf({ selection: { graph, pins }, rows, width, labelledEdges: namedEdges }: Plan): LayoutSummary {
  return {
    commits: graph.commits,
    placeholders: Math.max(rows.count - graph.commits, 0),
    pins: pins.map(({ name }) => name),
    lanes: width,
    namedEdges,
  };
}

/** @internal */
export function arrange(input: SelectionInput, options: LayoutOptions): Arrangement {
  const selection = prepareFor(input, viewFor(options), options).finish(options.copies);
  return layoutOf(options).arrange(selection, options);
}

/** A history arranged in rows and lanes. Make one with `layOut`. */
export class Layout {
  /** @internal */
  readonly arrangement: Arrangement;
  /** @internal */
  readonly options: LayoutOptions;
  private readonly input: SelectionInput;

  /** @internal */
  constructor(input: SelectionInput, options: LayoutOptions) {
    this.input = input;
    this.options = options;
    this.arrangement = arrange(input, options);
  }

  /** @internal A format has defaults of its own, so a layout that was made for another is made again. */
  arrangementFor({ to }: RenderOptions): Arrangement {
    if (outputOf({ to }) === outputOf(this.options)) return this.arrangement;
    return arrange(this.input, { ...this.options, to, onWarning: undefined });
  }

  /** Counts of what is drawn. */
  summary(): LayoutSummary {
    return summaryOf(this.arrangement.plan);
  }

  /** The rows in the order in which these options show them. */
  *rows(options: Pick<RenderOptions, 'flipVertically' | 'charset'> = {}): Generator<LayoutRow> {
    const { plan } = this.arrangement;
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

/** @internal Checks the options, and looks their names up in the log. */
export function logInput(history: History, options: LayoutOptions): SelectionInput {
  checkOptions(options);
  const view = viewFor(options);
  view?.checkForLog?.();
  const targets = history.size > 0 ? resolveTargets(new LogNames(history), options, { view }) : NO_TARGETS;
  return { source: USER_LOG, history, targets, repository: NO_REPOSITORY_DATA };
}

/** Selects commits from a history, and gives them rows and lanes. Throws a `UsageError` for an unknown target. */
export function layOut(history: History, options: LayoutOptions = {}): Layout {
  return new Layout(logInput(history, options), options);
}
