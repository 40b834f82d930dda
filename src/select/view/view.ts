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
import type { Count } from '../../history/ancestry.js';
import type { TargetView } from '../names/targets.js';
import type { Mention, PhraseGroups } from './phrases.js';
import type { Scope } from './scope.js';
import type { WalkPlan, WalkQuestion } from './walk-plan.js';

export interface View extends TargetView {
  /**
   * The view hides only commits in the middle of a straight line, so every edge stays. It works on the commits that
   * `-n` has left. For other views, `-n` counts the commits that the view keeps.
   */
  readonly keepsShape: boolean;
  /**
   * How to show the number of commits that are hidden below a row: on a `row` of its own, in a note that is part of
   * the view's `answer`, or in a faint note that is only an `aside`.
   */
  readonly hiddenCounts: 'row' | 'answer' | 'aside';
  /** Undefined if the view works on the same `git log` as a drawing without a view. */
  readonly repositoryNeeds: RepositoryNeeds | undefined;
  /** Throws a `UsageError` if the view's options cannot be applied to a log without git's help. */
  checkForLog?(): void;
  prepare(scope: Scope): PreparedView;
}

/** What the launcher reads for a view that starts from the bare graph, which has ids and parents but no text. */
export interface RepositoryNeeds {
  /** If git is to search for the commits to keep, the options to give `git log` besides the user's own. */
  readonly searchOptions?: readonly string[];
  /** The search follows only first parents, so git's filters and its options that need merged commits do not fit. */
  readonly searchesFirstParents?: boolean;
  /** The view reports on the local branches' upstreams, the worktrees and uncommitted changes. */
  readonly needsCheckout?: boolean;
  /** Says how much of the graph the view needs. Returns undefined if it needs all of it. */
  planWalk(question: WalkQuestion): WalkPlan | undefined;
}

/** A view that has looked at the selected commits, and waits to hear which branches have which changes. */
export interface PreparedView {
  /** What the view needs to know about changes. Default: which selected commits are copies of each other. */
  readonly question?: ChangeQuestion;
  select(answers: ChangeAnswers): ViewResult;
}

/** The commits that a view keeps. */
export interface Kept {
  /** One flag for each node. */
  readonly isKept: Uint8Array;
  /** If git did the search, flags the matches that are within the limit of `-n`. The other kept commits get no row. */
  readonly listed?: Uint8Array;
  /** Flags the commits at which hidden commits are counted, as described in `hidden.ts`. Default: the kept commits. */
  readonly isCountingPoint?: Uint8Array;
}

/** What a view has to say about the commits that it keeps. */
export interface ViewReport {
  readonly summary: ViewSummary;
  /** The view's note on a commit, if it has one. `mention` gives the ids by which a note names another commit. */
  noteOn?(node: number, mention: (node: number) => Mention): ViewNote | undefined;
  /** The counts in a commit's note. If an incomplete history makes any of them unknown, the user gets a warning. */
  countsAt?(node: number): readonly Count[];
  /** Whether the view's own notes already say that this commit is a copy or has one, so that no other note need. */
  explainsCopiesOf?(node: number): boolean;
}

export interface ViewResult extends Kept {
  readonly report: ViewReport;
}

/**
 * A sentence in pieces. Our own words are strings, and names from the repository are objects, so that an output can
 * quote or escape the names.
 */
export type Sentence = readonly (string | { readonly name: string })[];

/** What an output says about a view as a whole. */
export interface ViewSummary {
  /** The title of a document. Default: the number of commits and the names of the branches. */
  title?(mention: (node: number) => Mention): Sentence;
  /** The adjective for the commits in the default title, such as `matching` in "12 matching commits of main". */
  readonly commitKind?: string;
  /** A line to show above the graph. */
  readonly heading?: string;
  /** The commits whose notes a Markdown document lists above the graph. */
  readonly tips?: ReadonlySet<number>;
  /** Fields for the top level of the JSON. */
  readonly fields?: Readonly<Record<string, string>>;
}

/**
 * What a view says about one commit, in words and as JSON. Both come in parts, because programs read the output and
 * additions must follow what a release has printed.
 */
export interface ViewNote {
  readonly phrases: PhraseGroups;
  readonly fields: object;
  /** How certain some fields are, by name. JSON lists the uncertain ones in `atLeast` and `unknown`. */
  readonly certainties: Readonly<Record<string, Count['certainty']>>;
  readonly furtherFields: object;
  /** Commits for the HTML page to link to, each with a label such as "Landed as". */
  readonly related: readonly (readonly [label: string, id: string])[];
}
