// Selects what to draw from a history that has been read in full. `streamed.ts` does the same job for a stream.
//
// There are two steps, so that the caller can ask git to search for copies (cherry-picks, squashes and reverts) in
// between. `prepareSelection` walks the history from the targets and chooses the pins. Its result's `finish` method
// then applies the view, if there is one, and builds the graph.

import { NONE } from '../base/collections/adjacency.js';
import { quote, UsageError, type Warn } from '../base/errors.js';
import { ChangeAnswers } from '../changes/answers.js';
import type { Evidence } from '../changes/evidence.js';
import { GivenEvidence } from '../changes/given.js';
import { NO_QUESTION, type ChangeQuestion } from '../changes/question.js';
import { Ancestry } from '../history/ancestry/ancestry.js';
import type { History } from '../history/history.js';
import { inHistoryOrder, type SelectionRules, type EdgeRule } from './rules/selection-rules.js';
import { Graph } from '../history/graph.js';
import { highlightedNodes } from './highlight.js';
import { pairsQuestion, obstacleWarning, selectedCopies, type CopiesOf } from './copies.js';
import { standInFor, type SelectionInput } from './input.js';
import { idsOf } from './names/resolve.js';
import { choosePins } from './pins.js';
import { isHead, warnOfTargetsPastLimit } from './rules/shared.js';
import type { Selection, SelectOptions } from './selection.js';
import type { Scope } from './view/scope.js';
import { applyView } from './view/apply.js';
import type { View, ViewResult } from './view/view.js';
import { walk, type WalkResult } from './walk.js';

/**
 * The minimum number of commits with a parent missing from the log at which we warn that the log looks filtered. Any
 * short log has a few such commits.
 */
const MIN_COMMITS_FOR_WARNING = 4;

/**
 * Returns the mark to print before a commit, such as `< `, or the empty string. A mark that we computed replaces the
 * mark that git printed in the log, except that only the boundary mark `-` replaces the `=` of `--cherry-mark`.
 */
function markOf(history: History, walkResult: WalkResult, node: number): string {
  // A stash that was added to a view is not selected, but it is not a boundary commit either.
  if (!walkResult.isShown[node]) return '';
  const ourMark = walkResult.mark(node);
  const gitMark = history.markOf(node);
  // The exception is the `=` of `--cherry-mark`, which we cannot compute. Only a boundary mark replaces an `=`.
  return ourMark === undefined || (gitMark?.startsWith('=') && ourMark !== '-') ? (gitMark ?? '') : `${ourMark} `;
}

/** Builds the graph when there is no view. `endOf` decides where each edge of the `shown` commits ends. */
function graphOf({ parents }: History, shown: Int32Array, endOf: EdgeRule): Graph {
  const { starts } = parents;
  const graph = new Graph(parents.size, parents.nodes.length);
  for (let at = 0; at < shown.length; at++) {
    const child = shown[at]!;
    graph.addCommit(child);
    for (let edge = starts[child]!; edge < starts[child + 1]!; edge++) {
      const end = endOf(child, edge);
      if (end === NONE) graph.truncatedCommits.push(child);
      else graph.addEdge(end, edge === starts[child]);
    }
  }
  return graph.finish();
}

/**
 * Warns if more than half of the commits, and at least `MIN_COMMITS_FOR_WARNING`, have a parent that is missing from
 * the log. This usually means that the user filtered the log with git, so the drawing is mostly placeholders.
 */
function warnOfMissingParents(history: History, graph: Graph, warn: Warn): void {
  const withMissingParent = new Set<number>();
  for (const node of graph.placeholderNodes) {
    if (node >= history.size) for (const edge of graph.edgesIn(node)) withMissingParent.add(graph.child[edge]!);
  }
  if (withMissingParent.size < MIN_COMMITS_FOR_WARNING || withMissingParent.size * 2 <= history.size) return;
  warn(
    'most commits have a parent that is not in the log; if git filtered the log, pipe in all of it and use --grep, ' +
      'or run git historian; if you gave git paths, also give it --parents; ' +
      'otherwise add --first-parent or --no-placeholders here',
  );
}

/** Returns the names of the targets for which `-n` left out both the tip and all its remote-tracking branches. */
function targetsPastLimit(input: SelectionInput, walkResult: WalkResult, limit: number): string[] {
  const { history, targets } = input;
  const isPastLimit = (id: string): boolean => {
    const node = history.commitOf(standInFor(input, id));
    return node === NONE ? history.size >= limit : walkResult.reached[node] === 1 && !walkResult.isShown[node];
  };
  const leftOut = targets.given.filter((tip) => !tip.excluded && idsOf(tip).every(isPastLimit));
  return limit > 0 ? leftOut.map(({ name }) => name) : [];
}

/**
 * Walks the history from the targets and chooses the pins. The result is the scope: the selected commits, before a view
 * hides any of them.
 */
function scopeOf(input: SelectionInput, view: View | undefined, options: SelectOptions, rules: SelectionRules): Scope {
  const { source, history, targets } = input;
  const limitsAfterView = view?.keepsShape === false;
  const walkOptions = source.isSelectedByGit ? {} : { ...options, limit: limitsAfterView ? undefined : options.limit };
  const selected = walk(history, targets.starts, walkOptions, rules.sort);
  const pins = choosePins(input, selected.isShown);
  let ancestry: Ancestry | undefined;
  return {
    ...input,
    walkResult: selected,
    nodes: limitsAfterView ? inHistoryOrder(history, selected) : rules.order(selected),
    pins,
    options,
    ancestry: () => (ancestry ??= new Ancestry(history, pins[0]?.node ?? NONE)),
    warn: options.onWarning ?? ((): void => undefined),
  };
}

/** A selection that is complete except for the copies, which only a caller that can run git is able to find. */
export interface PreparedSelection {
  readonly scope: Scope;
  /** Returns what to search the repository for: which commits or branches to check for copies and reverts. */
  question(): ChangeQuestion;
  /**
   * Applies the view, if there is one, and returns the complete selection. `found` holds the copies and reverts that a
   * search of the repository found. Without it, only the copies listed in the `copies` option are known.
   */
  finish(found?: Evidence): Selection;
}

/** Throws unless the revision that a view is about is a commit. A tag may point to a tree or a blob instead. */
function requireSubject({ history, targets: { subject } }: SelectionInput): void {
  if (subject && history.commitOf(subject.id) === NONE) {
    throw new UsageError(`${quote(subject.name)} does not point to a commit; name a commit or a branch`);
  }
}

/**
 * Starts a selection: finds the commits that the targets select, chooses the pins, and lets the view examine them. The
 * caller can then search for copies before calling `finish` on the result.
 */
export function prepareSelection(
  input: SelectionInput,
  view: View | undefined,
  options: SelectOptions,
  rules: SelectionRules,
): PreparedSelection {
  requireSubject(input);
  const scope = scopeOf(input, view, options, rules);
  const prepared = view && input.history.size > 0 ? { view, ...view.prepare(scope) } : undefined;
  let asked = prepared?.question;
  const question = (): ChangeQuestion => (asked ??= pairsQuestion(scope));
  function finish(found?: Evidence): Selection {
    const { history, ancestry } = scope;
    const hasEvidence = found !== undefined || options.copies !== undefined;
    // With no evidence, only a view that has a question needs answers, and those follow from ancestry alone.
    const toAnswer = hasEvidence ? question() : (asked ?? NO_QUESTION);
    const evidence = found ?? new GivenEvidence(history, ancestry, toAnswer, options.copies ?? []);
    const answers = new ChangeAnswers(history, ancestry, toAnswer, evidence, hasEvidence);
    const obstacle = found && answers.firstObstacle();
    if (obstacle) scope.warn(obstacleWarning(obstacle, scope.source));
    const copiesOf = hasEvidence ? selectedCopies(scope, answers, toAnswer) : undefined;
    return finishSelection(
      scope,
      prepared && { view: prepared.view, result: prepared.select(answers) },
      options,
      rules,
      copiesOf,
    );
  }
  return { scope, question, finish };
}

function finishSelection(
  scope: Scope,
  chosen: { readonly view: View; readonly result: ViewResult } | undefined,
  options: SelectOptions,
  rules: SelectionRules,
  copiesOf: CopiesOf | undefined,
): Selection {
  const { source, history, nodes, walkResult, warn } = scope;
  let { pins } = scope;
  let graph: Graph;
  let view: Selection['view'];
  if (chosen) {
    ({ graph, view, pins } = applyView(chosen.view, chosen.result, scope, rules, copiesOf));
  } else {
    graph = graphOf(history, nodes, rules.edges(walkResult));
    if (options.limit !== undefined) warnOfTargetsPastLimit(targetsPastLimit(scope, walkResult, options.limit), warn);
  }
  if (source.mayBeFiltered && !options.preselected && rules.drawsPlaceholders) {
    warnOfMissingParents(history, graph, warn);
  }

  return {
    commits: history,
    graph,
    pins,
    mark: (node) => (graph.isPlaceholder(node) ? '' : markOf(history, walkResult, node)),
    isHead: (node) => isHead(scope, history, node),
    copiesOf,
    highlighted: highlightedNodes(scope),
    view,
  };
}
