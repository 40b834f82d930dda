// The table of the two layouts: our straight layout, and git's layout, which matches `git log --graph`. Their
// differences are properties of `LayoutKind`, so that other code tests a property instead of a layout's name.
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

/** A plan (the commits in rows and lanes), together with the means to draw it, which depend on the layout. */
export interface DrawablePlan {
  readonly plan: Plan;
  asText(options: RenderOptions): TextDrawing;
  /**
   * Returns the plan for outputs that need every lane before they start, such as JSON and SVG. Throws a `UsageError` in
   * git's layout, which assigns lanes only as it draws.
   */
  withLanes(): StraightPlan;
  /** Gives the warnings that need a complete plan, such as for too many lanes. Call it when a stream has ended. */
  finish(): void;
}

/** What the source of a stream promises about its records. Each promise lets the stream draw with less waiting. */
export interface StreamGuarantees {
  /** True if git has already sorted the records in the layout's order, so that no child comes after its parent. */
  readonly isSorted?: boolean;
  /** True if every parent that a record names will arrive too, so a line to it can be drawn before it is read. */
  readonly hasAllParents?: boolean;
}

export interface LayoutKind {
  /** The layout's name in error messages. */
  readonly title: string;
  /**
   * True if the commits are sorted as `git log --graph` sorts them before `-n` is applied. Otherwise `-n` keeps the
   * commits that come first in the log, and the rows are ordered afterwards.
   */
  readonly sortsBeforeLimit: boolean;
  /**
   * True if a parent that `-n` left out gets a line that runs off the bottom of the graph, as in `git log --graph`. A
   * parent that a range excludes gets no such line.
   */
  readonly drawsLinesPastLimit: boolean;
  /** True if the commits that a git filter such as `--author` leaves are connected to their nearest shown ancestors. */
  readonly reconnectsFilteredLog: boolean;
  /**
   * True if the layout can stream with placeholders turned off. For that, it must be able to draw a commit without
   * knowing whether the commit's parents will arrive.
   */
  readonly streamsWithoutPlaceholders: boolean;
  /** The minimum number of later records that a stream must have read before it lays out a commit. */
  readonly minLookAhead: number;
  /** True if the layout can keep the graph within a number of lanes, by turning edges into labelled edges. */
  readonly canLimitLanes: boolean;
  /** True if the graph's lines take their colours from git's `log.graphColors` setting. */
  readonly usesGitColors: boolean;
  /** Returns the names of the given options that this layout does not support. */
  unsupportedOptions(options: Options): (keyof Options)[];
  /** Says which edges to parents are drawn. Both buffered and streamed logs follow these rules. */
  edgeRules(options: Options): EdgeRules;
  /** Says how the commits of a buffered log are ordered, and where their edges lead. */
  selectionRules(input: SelectionInput, options: Options): SelectionRules;
  /** Lays out a complete selection. */
  arrange(selection: Selection, options: Options): DrawablePlan;
  /** Lays out the selection of a stream, which is still growing. `Plan.advance` extends the result. */
  arrangeStream(selection: Selection, options: Options, guarantees: StreamGuarantees): DrawablePlan;
}

/**
 * Lays out a selection in the straight layout, and returns the plan with the means to draw it. `maxSpan` is the number
 * of rows beyond which an edge is labelled instead of drawn. It applies only if `options.maxSpan` is not set.
 */
function drawableStraightPlan(selection: Selection, options: Options, maxSpan: number | 'auto'): DrawablePlan {
  const plan = layOutStraight(selection, { ...options, maxSpan: options.maxSpan ?? maxSpan });
  return {
    plan,
    asText: (renderOptions) => new StraightDrawing(plan, renderOptions),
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
  unsupportedOptions: () => [],
  edgeRules: ({ firstParent = false, placeholders = true }) => ({ firstParent, placeholders, keepsSideEdges: true }),
  selectionRules: ({ history }, options) =>
    straightRules(history, STRAIGHT.edgeRules(options), outputOf(options).endsAtBoundary),
  // A stream that ends within its window is laid out here. It keeps a stream's default for `maxSpan`, so that the
  // default does not depend on the length of the log.
  arrange: (selection, options) =>
    drawableStraightPlan(selection, options, options.stream ? 'auto' : outputOf(options).maxSpan),
  arrangeStream: (selection, options) => drawableStraightPlan(selection, options, 'auto'),
};

function drawableGitPlan(plan: GitPlan): DrawablePlan {
  return {
    plan,
    asText: (renderOptions) => new GitDrawing(plan, renderOptions),
    withLanes: () => {
      throw new UsageError("git's layout has no fixed lanes; draw its rows with gitLineGraph()");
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
  // `git log -m` prints a merge once for each parent. This layout can draw a commit immediately, so it must first see
  // the next record, in case that record repeats the commit.
  minLookAhead: 1,
  canLimitLanes: false,
  usesGitColors: true,
  unsupportedOptions: (options) =>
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
    // The selection is normally in git's order already. A view that changes the shape of the graph leaves its commits
    // in the history's order, so those commits still need sorting, unless `mingle` asks to keep that order.
    const needsSorting = selection.view?.keepsShape === false && !options.mingle;
    const { placeholders } = GIT.edgeRules(options);
    return drawableGitPlan(new GitPlan(selection, { needsSorting, placeholders, drawsEveryEdge: true }));
  },
  arrangeStream(selection, options, guarantees) {
    const { placeholders } = GIT.edgeRules(options);
    const rules = {
      needsSorting: !options.mingle && !guarantees.isSorted,
      placeholders,
      drawsEveryEdge: guarantees.hasAllParents ?? false,
      limit: options.limit,
    };
    return drawableGitPlan(new GitPlan(selection, rules));
  },
};

export function layoutOf({ layout = 'straight' }: Pick<Options, 'layout'>): LayoutKind {
  return { straight: STRAIGHT, git: GIT }[layout];
}

/**
 * Starts selecting the commits and edges to draw, by the rules of the layout that the options choose. The caller
 * completes the selection with `finish`, after finding any copies (such as cherry-picks) that it needs.
 */
export function prepareFor(input: SelectionInput, view: View | undefined, options: Options): PreparedSelection {
  return prepareSelection(input, view, options, layoutOf(options).selectionRules(input, options));
}
