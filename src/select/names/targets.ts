import { quote, type Warn } from '../../base/errors.js';
import type { RefTable } from '../../history/refs.js';
import { ADD_REFS } from '../../input/advice.js';
import { adviceForGuess } from './guesses.js';
import { branchGroup, meaningsOf } from './lookup.js';
import { Resolver, tipOfGroup, tipOfRef, type Tip } from './resolve.js';
import { isRange } from './revision.js';
import type { NameSource, TargetError } from './source.js';

/** Which branches to draw, and which of them get a lane of their own. */
export interface TargetOptions {
  /** The refs, globs, ids and ranges such as `a..b` whose history to draw. They are pinned in this order. */
  readonly targets?: readonly string[];
  /** Whether to draw all local branches in addition to the targets, like `-a`. */
  readonly all?: boolean;
  /** Whether to draw all remote-tracking branches in addition to the targets, like `-r`. */
  readonly remotes?: boolean;
  /** Whether to draw all tags in addition to the targets, like `-t`. */
  readonly tags?: boolean;
  /** Branches to pin to the right of the targets. No commits are added for them, and unknown names are skipped. */
  readonly order?: readonly string[];
  /** Refs, ids or ranges whose commits stay bright. Every other commit is dimmed. */
  readonly highlight?: readonly string[];
  /** Whether to turn off prefix matching, by which an unknown name such as `feat` selects `feature/a`. */
  readonly exact?: boolean;
  /**
   * True if git has already applied the targets to the log. Every commit in the log is then drawn, and the targets only
   * choose the pins and their order.
   */
  readonly preselected?: boolean;
  readonly onWarning?: Warn;
}

/** The result of resolving every name in the options to a commit. Later stages use these commits, not names. */
export interface Targets {
  /**
   * Which commits to select. A list gives the tips whose history to include and the tips whose history to exclude.
   * `'tips'` starts from every ref and every commit that has no child, like `git log --all`. `'commits'` takes every
   * commit in the log without following any parents.
   */
  readonly starts: readonly Tip[] | 'tips' | 'commits';
  /** The tips of the targets that the user typed, including excluded tips. */
  readonly given: readonly Tip[];
  /**
   * The tips that the user asked for: the targets, including excluded ones, and the refs that `-a`, `-r` and `-t` add.
   * A named branch brings its remote-tracking branches, unless a range or `--not` excludes commits. If no target is
   * named, the list also has the tips that those flags or a view imply, such as `HEAD`. It is filled in even if
   * `starts` is `'commits'`.
   */
  readonly wanted: readonly Tip[];
  /** The tips to pin first: the targets that are not excluded, followed by the branches of the `order` option. */
  readonly named: readonly Tip[];
  /** The tips to pin if the user gave neither targets nor `order`: the trunks, such as `main`, and then `HEAD`. */
  readonly defaults: readonly Tip[];
  /**
   * True if the log's other branch tips are pinned after the trunks and `HEAD`, provided that there are only a few. It
   * is false if the user gave targets or `order`, or if the view compares branches.
   */
  readonly wantsOtherTips: boolean;
  /** True if the view compares branches with each other, as `--overview` and `--trace` do. */
  readonly compares: boolean;
  /** The tips to pin last: the refs that `-a`, `-r` and `-t` add. */
  readonly appended: readonly Tip[];
  readonly head: Tip | undefined;
  /** The tips of the revisions given to `--highlight`, or undefined if that option was not given. */
  readonly highlight: readonly Tip[] | undefined;
  /** The commit that the view is about, such as the commit given to `--trace`. */
  readonly subject: Tip | undefined;
}

export const NO_TARGETS: Targets = {
  starts: 'tips',
  given: [],
  wanted: [],
  named: [],
  defaults: [],
  wantsOtherTips: false,
  compares: false,
  appended: [],
  head: undefined,
  highlight: undefined,
  subject: undefined,
};

/** Whether any of `-a`, `-r` and `-t` was given. */
export function appendsRefs({ all, remotes, tags }: TargetOptions): boolean {
  return [all, remotes, tags].includes(true);
}

function appendedTips(refs: RefTable, { all, remotes, tags }: TargetOptions): Tip[] {
  const branches = all ? refs.ofKind('branch').flatMap(({ name }) => branchGroup(refs, name) ?? []) : [];
  // `origin/HEAD` points to the same commit as one of the remote's branches. It comes after the branches so that the
  // column is named after the branch.
  const remote = remotes ? refs.ofKind('remote') : [];
  const others = [
    ...remote.filter((ref) => ref.localName !== 'HEAD'),
    ...remote.filter((ref) => ref.localName === 'HEAD'),
    ...(tags ? refs.ofKind('tag') : []),
  ];
  return [...branches.map((group) => tipOfGroup(refs, group)), ...others.map((ref) => tipOfRef(refs, ref))];
}

/**
 * Handles an unknown branch name given to `-o` (`--order`) by returning no tips. In many other programs `-o` names the
 * output file, so we warn if the name looks like a file name.
 */
function skipUnknownOrderName(name: string, warn: Warn | undefined): Tip[] {
  if (/^[./]|\.(?:svg|html?|json|txt|log|md|png|pdf|out)$/i.test(name)) {
    warn?.(`-o orders branches, but no branch is named ${quote(name)}; to write a file, use > (and --to svg for SVG)`);
  }
  return [];
}

/**
 * Warns of a target that is probably a guess at an option, but happens to name one of git's own refs, as `stash` names
 * `refs/stash`. A branch or a tag is the user's own, and gets no warning. Nor does the ref's full name.
 */
function warnOfGuess(target: string, refs: RefTable, warn: Warn | undefined): void {
  const advice = adviceForGuess(target);
  const [ref] = advice ? meaningsOf(refs, target) : [];
  if (ref?.kind === 'other') warn?.(`${quote(target)} means ${ref.name}; ${advice!}`);
}

function withRemoteTips(tips: readonly Tip[]): Tip[] {
  return [...tips, ...tips.flatMap((tip) => tip.remoteTips ?? [])];
}

function warnIfNothingSelected(
  { refs, place }: NameSource,
  wanted: readonly Tip[],
  appends: boolean,
  warn?: Warn,
): void {
  if (appends && refs.all.length === 0) warn?.(`the log has no refs for -a, -r or -t to add; ${ADD_REFS}`);
  else if (wanted.length === 0) warn?.(`${place} has no HEAD and no refs of the requested kind; name a target`);
  else if (wanted.every(({ excluded }) => excluded)) warn?.('every target is excluded; name one to show, or add -a');
}

/** The properties of a view that affect how targets are resolved, and which branches are drawn by default. */
export interface TargetView {
  /**
   * True if the view compares branches with each other, as `--overview` and `--trace` do. If the user names no targets,
   * such a view takes the trunks (such as `main`), `HEAD` and the local branches. It cannot be combined with git's
   * options that select commits.
   */
  readonly comparesBranches: boolean;
  /** True if the view takes the local branches in addition to the targets, as if the user had given `-a`. */
  readonly addsLocalBranches?: boolean;
  /**
   * True if the view reads the history of every local and remote-tracking branch when the user names no targets, so
   * that it can find the release branches among them. Those branches are selected, but are not in `Targets.wanted`.
   */
  readonly surveysBranches?: boolean;
  /** The revision that the view is about, as the user typed it, such as the argument of `--trace`. */
  readonly subject?: string | undefined;
}

/** Things other than the options that affect how targets are resolved. */
interface Context {
  readonly view?: TargetView | undefined;
  /**
   * Returns the tips to use for a target that cannot be resolved. By default, such a target is an error, or is skipped
   * under `preselected`.
   */
  readonly ifUnknown?: (target: string, error: TargetError) => Tip[];
  /**
   * How the options that we pass on to git change its revisions: `'add'` for an option such as `--branches`, and
   * `'exclude'` for one such as `--not`. Undefined if there is no such option.
   */
  readonly gitRevisions?: 'add' | 'exclude';
}

/** Resolves every name in the options to a commit, and works out whose history to select and which tips to pin. */
export function resolveTargets(
  source: NameSource,
  options: TargetOptions,
  { view, ifUnknown, gitRevisions }: Context = {},
): Targets {
  const { targets = [], order, preselected } = options;
  const { refs } = source;
  const resolver = new Resolver(source, options.exact ?? false);
  const fallback = ifUnknown ?? (preselected ? (): Tip[] => [] : undefined);
  const given = targets.flatMap((target) =>
    fallback ? resolver.resolveOr(target, (error) => fallback(target, error)) : resolver.resolve(target),
  );
  for (const target of targets) warnOfGuess(target, refs, options.onWarning);
  const ordered = (order ?? []).flatMap((name) =>
    resolver.resolveOr(name, () => skipUnknownOrderName(name, options.onWarning)),
  );
  const head = source.head === undefined ? undefined : resolver.resolveOne('HEAD');
  const trunks = refs.trunks.flatMap((name) => branchGroup(refs, name) ?? []).map((group) => tipOfGroup(refs, group));
  const trunksAndHead = [...trunks, ...(head ? [head] : [])];

  // With no targets, a view that compares branches selects the trunks, `HEAD` and all the local branches. The added
  // branches are not pinned, so that each one is drawn next to its fork point.
  const compares = view?.comparesBranches ?? false;
  const addsLocal = (compares && targets.length === 0) || view?.addsLocalBranches === true;
  const appended = appendedTips(refs, addsLocal ? { ...options, all: true } : options);
  const surveyed = view?.surveysBranches && targets.length === 0 ? appendedTips(refs, { remotes: true }) : [];
  const implied = compares ? withRemoteTips(trunksAndHead) : trunksAndHead.slice(trunks.length);
  const choosesTips = targets.length > 0 || appendsRefs(options) || compares;
  const explicit = isRange(targets) || gitRevisions === 'exclude' ? given : withRemoteTips(given);
  const wanted = choosesTips ? [...(targets.length > 0 ? explicit : implied), ...appended] : [];
  const subject = view?.subject === undefined ? undefined : resolver.resolveOne(view.subject);
  if (choosesTips && !preselected && !gitRevisions) {
    warnIfNothingSelected(source, wanted, appendsRefs(options), options.onWarning);
  }

  const usesDefaults = targets.length === 0 && order === undefined;
  return {
    starts: preselected ? 'commits' : choosesTips ? [...wanted, ...surveyed, ...(subject ? [subject] : [])] : 'tips',
    given,
    wanted,
    named: [...given, ...ordered].filter(({ excluded }) => !excluded),
    defaults: usesDefaults ? trunksAndHead : [],
    wantsOtherTips: usesDefaults && !compares,
    compares,
    appended: compares ? [] : appended,
    head,
    highlight: options.highlight?.flatMap((target) => resolver.resolve(target)),
    subject,
  };
}
