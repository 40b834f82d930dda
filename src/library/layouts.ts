// The table of layouts. Other code asks a layout for one of these properties, and never for its name.
import { UsageError } from '../base/errors.js';
import { enabledKeys } from '../base/switches.js';
import { GitPlan } from '../layout/git/plan.js';
import type { Plan } from '../layout/plan.js';
import { layOutStraight, warnOfOverflow, type StraightPlan } from '../layout/straight/plan.js';
import { outputOf } from '../render/formats.js';
import type { RenderOptions } from '../render/options.js';
import type { TextDrawing } from '../render/text/drawing.js';
import { GitDrawing } from '../render/text/git/drawing.js';
import { StraightDrawing } from '../render/text/straight/drawing.js';
import { straightRules, type SelectionRules } from '../select/rules/selection-rules.js';
import { gitRules } from '../select/rules/git-rules.js';
import type { SelectionInput } from '../select/input.js';
import type { EdgeRules } from '../select/rules/shared.js';
import { prepareSelection, type PreparedSelection } from '../select/select.js';
import type { Selection } from '../select/selection.js';
import type { View } from '../select/view/view.js';
import type { Options } from './options.js';

/** A plan, and the ways to draw it. */
export interface Arrangement {
  readonly plan: Plan;
  asText(options: RenderOptions): TextDrawing;
  /** For the outputs that need each lane in advance. Throws a `UsageError` if the plan has none. */
  withLanes(): StraightPlan;
  /** Call it once a stream has ended. */
  finish(): void;
}

/** What is known of a stream's records before they come. */
export interface Foresight {
  /** git has sorted them for this layout. */
  readonly isSorted?: boolean;
  /** Every parent is known to come. */
  readonly isClosed?: boolean;
}

export interface LayoutKind {
  /** What a message calls it. */
  readonly title: string;
  /**
   * The layout has its own row order, that of `git log --graph`, and `-n` counts commits in that order. Otherwise `-n`
   * keeps the first commits of the log, and the rows are ordered afterwards.
   */
  readonly sortsBeforeLimit: boolean;
  /** A parent that `-n` left out still gets a line, which runs off the bottom. An excluded parent gets none. */
  readonly drawsLinesPastLimit: boolean;
  /** The commits that a filter such as `--author` leaves are joined through the commits that it hid. */
  readonly reconnectsFilteredLog: boolean;
  /** A stream can draw a commit without knowing whether its parents will come, even with placeholders turned off. */
  readonly streamsWithoutPlaceholders: boolean;
  /** The fewest records that a stream holds back before it draws them. */
  readonly minLookAhead: number;
  /** Edges can be replaced by labels, so the graph can be kept within a number of lanes. */
  readonly canLimitLanes: boolean;
  /** The lines take their colours from git's `log.graphColors`. */
  readonly usesGitColors: boolean;
  /** The options among these that have no meaning in it. */
  misfits(options: Options): (keyof Options)[];
  edgeRules(options: Options): EdgeRules;
  selectionRules(input: SelectionInput, options: Options): SelectionRules;
  arrange(selection: Selection, options: Options): Arrangement;
  /** The same for a selection that is still growing. */
  arrangeStream(selection: Selection, options: Options, foresight: Foresight): Arrangement;
}

function straightArrangement(selection: Selection, options: Options, maxSpan: number | 'auto'): Arrangement {
  const plan = layOutStraight(selection, { ...options, maxSpan: options.maxSpan ?? maxSpan });
  return {
    plan,
    asText: (looks) => new StraightDrawing(plan, looks),
    withLanes: () => plan,
    finish: () => {
      warnOfOverflow(plan, options);
    },
  };
}

const STRAIGHT: LayoutKind = {
  title: 'the straight layout',
  sortsBeforeLimit: false,
  drawsLinesPastLimit: false,
  reconnectsFilteredLog: true,
  streamsWithoutPlaceholders: false,
  minLookAhead: 0,
  canLimitLanes: true,
  usesGitColors: false,
  misfits: () => [],
  edgeRules: ({ firstParent = false, placeholders = true }) => ({ firstParent, placeholders, keepsSideEdges: true }),
  selectionRules: ({ history }, options) =>
    straightRules(history, STRAIGHT.edgeRules(options), outputOf(options).endsAtBoundary),
  // What was asked for as a stream looks like one, however short its log is.
  arrange: (selection, options) =>
    straightArrangement(selection, options, options.stream ? 'auto' : outputOf(options).maxSpan),
  arrangeStream: (selection, options) => straightArrangement(selection, options, 'auto'),
};

function gitArrangement(plan: GitPlan): Arrangement {
  return {
    plan,
    asText: (looks) => new GitDrawing(plan, looks),
    withLanes: () => {
      throw new UsageError("this layout is git's; draw its rows with gitLineGraph()");
    },
    finish: () => undefined,
  };
}

const GIT: LayoutKind = {
  title: "git's layout",
  sortsBeforeLimit: true,
  drawsLinesPastLimit: true,
  reconnectsFilteredLog: false,
  streamsWithoutPlaceholders: true,
  // `git log -m` repeats a merge for each parent. This layout draws a commit at once, so it must see the next record first.
  minLookAhead: 1,
  canLimitLanes: false,
  usesGitColors: true,
  misfits: (options) =>
    enabledKeys<keyof Options>({
      order: options.order !== undefined,
      maxLanes: options.maxLanes !== undefined,
      maxSpan: options.maxSpan !== undefined,
      shareLanes: options.shareLanes === false,
      flipHeads: options.flipHeads,
      flipHorizontally: options.flipHorizontally,
      align: options.align !== undefined,
      charset: (options.charset ?? 'ascii') !== 'ascii',
      to: outputOf(options).graph !== 'characters',
    }),
  edgeRules: ({ firstParent = false, placeholders = false }) => ({ firstParent, placeholders, keepsSideEdges: false }),
  selectionRules: (input, options) => gitRules(input, GIT.edgeRules(options), options.mingle ?? false, options.limit),
  arrange(selection, options) {
    // The walk has sorted all but a view's commits, which it leaves in the history's order.
    const sorts = selection.view?.keepsShape === false && !options.mingle;
    const { placeholders } = GIT.edgeRules(options);
    return gitArrangement(new GitPlan(selection, { needsSorting: sorts, placeholders, drawsEveryEdge: true }));
  },
  arrangeStream(selection, options, { isSorted = false, isClosed = false }) {
    const { placeholders } = GIT.edgeRules(options);
    const rules = {
      needsSorting: !options.mingle && !isSorted,
      placeholders,
      drawsEveryEdge: isClosed,
      limit: options.limit,
    };
    return gitArrangement(new GitPlan(selection, rules));
  },
};

export function layoutOf({ layout = 'straight' }: Pick<Options, 'layout'>): LayoutKind {
  return { straight: STRAIGHT, git: GIT }[layout];
}

/** Starts selecting the commits and edges that the layout of these options draws. */
export function prepareFor(input: SelectionInput, view: View | undefined, options: Options): PreparedSelection {
  return prepareSelection(input, view, options, layoutOf(options).selectionRules(input, options));
}
