// The interface between a view and the rest of the program. Each view lives in a folder of `src/views/`, and is listed
// in `src/views/table.ts`. No other code knows which views exist.
//
// A view is asked these things, in this order:
//
// 1. `repositoryNeeds` says what the launcher must read from git. The filter has its whole log already.
// 2. `prepare` looks at the selected commits, and asks which branches have which changes.
// 3. The prepared view's `select` gets the answers, and returns the commits to keep, with their notes and a summary.
import type { ChangeAnswers } from '../../changes/answers.js';
import type { ChangeQuestion } from '../../changes/question.js';
import type { Count } from '../../history/ancestry/ancestry.js';
import type { Targets, TargetView } from '../names/targets.js';
import type { Mention, PhraseGroups } from './wording/phrases.js';
import type { Scope } from './scope.js';
import type { PendingSummary, Verdict, Sentence } from './wording/summary.js';
import type { WalkPlan, WalkQuestion } from './walk-plan.js';

export interface View extends TargetView {
  /**
   * True if the view hides only commits that have one child and one parent, as `--map` does, so that every fork and
   * merge is still drawn. `-n` is then applied before the view. For other views, `-n` counts the commits that the view
   * keeps.
   */
  readonly keepsShape: boolean;
  /**
   * What the view reports besides its graph: a `summary`, or a summary and the `verdict` that `--exit-code` needs.
   * Undefined if the graph is the whole answer.
   */
  readonly answersWith?: 'summary' | 'verdict';
  /**
   * How to show the number of commits that are hidden below a row. `'row'` gives the number a line of its own, such as
   * "12 commits". `'answer'` puts it in a note, such as `[+12 commits]`, and `'aside'` makes that note faint.
   */
  readonly hiddenCounts: 'row' | 'answer' | 'aside' | 'none';
  /**
   * What `git historian` must read from the repository for this view. Undefined if the view works on the same `git log`
   * as a drawing without a view.
   */
  readonly repositoryNeeds: RepositoryNeeds | undefined;
  /**
   * Checks that the view's options can be applied to a log that the user supplied, where git cannot help. Throws a
   * `UsageError` if not, for example if a `--grep` pattern is not a valid JavaScript regular expression.
   */
  checkForLog?(): void;
  prepare(scope: Scope): PreparedView;
}

/** What `git historian` must read for a view that starts from commit ids and parents alone, without their text. */
export interface RepositoryNeeds {
  /**
   * The options with which `git log` finds the commits that the view keeps, such as `--first-parent`. They are added to
   * the user's own options. Undefined if the view needs no such search.
   */
  readonly searchOptions?: readonly string[];
  /**
   * Returns the revisions that git is to search, if they are not the user's targets. git then lists every match,
   * whatever the limit of `-n`, because the view will keep only some of the matches.
   */
  searchedRevisions?(targets: Targets): string[];
  /**
   * True if git's search for the view's commits follows only first parents, as for `--fold`. git's filters, such as
   * `--author`, and its options that need the commits of merged branches then cannot be combined with the view.
   */
  readonly searchesFirstParents?: boolean;
  /**
   * What the view needs to know about the local branches. `state` is their upstreams, the worktrees and the uncommitted
   * changes. `use` adds the stashes, and whatever decides whether a branch is safe to delete.
   */
  readonly checkout?: 'state' | 'use';
  /** True if the view needs the history of every tag that may have a copy of the commit that the view is about. */
  readonly needsTags?: boolean;
  /** Plans a partial walk that reads as much of the graph as the view needs. Returns undefined to read it all. */
  planWalk(question: WalkQuestion): WalkPlan | undefined;
}

/** A view that has examined the selected commits, and needs the search for copies before it chooses what to keep. */
export interface PreparedView {
  /**
   * The commits or branches to check for copies and reverts. By default, the search finds which selected commits are
   * copies of each other.
   */
  readonly question?: ChangeQuestion;
  select(answers: ChangeAnswers): ViewResult;
}

/** The commits that a view keeps. */
export interface Kept {
  /** For each node, 1 if the view keeps the commit, and 0 if the view hides it. */
  readonly isKept: Uint8Array;
  /**
   * For each node, 1 if git's search matched the commit within the limit of `-n`. Only those kept commits get a row
   * with text. Undefined if git did not do the search.
   */
  readonly listed?: Uint8Array;
  /**
   * For each node, 1 if the commit gets its own count of the hidden commits below it, even if it has no row. A higher
   * row does not count those hidden commits again. Default: the kept commits. See `hidden.ts`.
   */
  readonly isCountingPoint?: Uint8Array;
  /** True if the kept commits are all on one first-parent line, and are to be drawn as a plain list in one lane. */
  readonly isList?: boolean;
}

/** What a view has to say about the commits that it keeps. */
export interface ViewReport extends DrawingLabels {
  /** The answer in words, which is shown above the graph. Undefined if the graph is the view's whole answer. */
  readonly summary?: PendingSummary;
  /** Names to write instead of a summary and a graph, one on each line. A program gets `bytes`, which git can read back. */
  readonly names?: readonly { readonly name: string; readonly bytes: Uint8Array }[] | undefined;
  /**
   * True if the names on the rows matter more than the subjects. A row that is fitted to a width then shortens its
   * subject further, or leaves it out, rather than take a second line.
   */
  readonly prefersOneLine?: boolean;
  /** The answer to the view's question, if that is a yes-or-no question. */
  readonly verdict?: Verdict;
  /** Returns the view's note on a commit, if it has one. `mention` gives the full and short ids of any node. */
  noteOn?(node: number, mention: (node: number) => Mention): ViewNote | undefined;
  /**
   * Returns the commit counts that the view's note on a commit shows, such as ahead and behind. If an incomplete
   * history makes any of the counts unknown, the user gets a warning.
   */
  countsAt?(node: number): readonly Count[];
  /**
   * True if the view's own notes already say that this commit is a copy or has a copy. The general note on copies, such
   * as `[same as a1b2c3d]`, is then left out.
   */
  explainsCopiesOf?(node: number): boolean;
}

export interface ViewResult extends Kept {
  readonly report: ViewReport;
}

/** The words and data that label a view's whole drawing. */
export interface DrawingLabels {
  /** Returns the title for a document such as an HTML page. By default, it is like "12 commits of main, topic". */
  title?(mention: (node: number) => Mention): Sentence;
  /** The adjective for the commits in the default title, such as `matching` in "12 matching commits of main". */
  readonly commitKind?: string;
  /** Fields for the top level of the JSON. */
  readonly fields?: Readonly<Record<string, string>>;
}

/**
 * What a view says about one commit, both as phrases for text and as fields for JSON. The phrases come in groups and
 * the fields in two sets, so that new ones can be printed after the existing ones without breaking programs that read
 * the output.
 */
export interface ViewNote {
  readonly phrases: PhraseGroups;
  readonly fields: object;
  /**
   * Maps the name of a JSON field to whether its value is exact, a lower bound or unknown. The JSON lists the names of
   * the inexact fields under `atLeast` and `unknown`.
   */
  readonly certainties: Readonly<Record<string, Count['certainty']>>;
  readonly furtherFields: object;
  /** Commits for the HTML page to link to, each with a label such as "Landed as". */
  readonly related: readonly (readonly [label: string, id: string])[];
}
