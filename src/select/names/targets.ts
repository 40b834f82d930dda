import { quote, type Warn } from '../../base/errors.js';
import type { RefTable } from '../../history/refs.js';
import { ADD_REFS } from '../../input/advice.js';
import { branchFamily } from './lookup.js';
import { Resolver, tipOfFamily, tipOfRef, type Tip } from './resolve.js';
import { isRange } from './revision.js';
import type { NameSource, TargetError } from './source.js';

/** Which branches to draw, and in which columns. */
export interface TargetOptions {
  /** Refs, globs, ids and revisions such as `a..b`. Only their history is drawn, each pinned in turn. */
  readonly targets?: readonly string[];
  /** Add the local branches. */
  readonly all?: boolean;
  /** Add the remote branches. */
  readonly remotes?: boolean;
  /** Add the tags. */
  readonly tags?: boolean;
  /** Branches to pin after the targets, without selecting them. Names that match nothing are skipped. */
  readonly order?: readonly string[];
  /** Dim the commits that none of these targets contains. */
  readonly highlight?: readonly string[];
  /** Do not match names by prefix. */
  readonly exact?: boolean;
  /** Git has already applied the targets, so draw every commit, and let the targets only choose columns. */
  readonly preselected?: boolean;
  readonly onWarning?: Warn;
}

/** The commits that the options' names stand for. From here on, nothing is looked up by name. */
export interface Targets {
  /** Where the walk starts and stops: at those tips, at every tip and ref, or at every commit. */
  readonly starts: readonly Tip[] | 'tips' | 'commits';
  /** The targets themselves. */
  readonly given: readonly Tip[];
  /** The tips that the user asked for, whether or not the walk starts there. */
  readonly wanted: readonly Tip[];
  /** To pin, in this order: the targets and the `order`, the trunks and `HEAD`, other tips, and what was appended. */
  readonly named: readonly Tip[];
  readonly defaults: readonly Tip[];
  readonly wantsOtherTips: boolean;
  /** The view compares branches. */
  readonly compares: boolean;
  readonly appended: readonly Tip[];
  readonly head: Tip | undefined;
  readonly highlight: readonly Tip[] | undefined;
  /** The commit that the view is about, such as the traced one. */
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

export function appendsRefs({ all, remotes, tags }: TargetOptions): boolean {
  return [all, remotes, tags].includes(true);
}

function appendedTips(refs: RefTable, { all, remotes, tags }: TargetOptions): Tip[] {
  const branches = all ? refs.ofKind('branch').flatMap(({ name }) => branchFamily(refs, name) ?? []) : [];
  // A remote's HEAD repeats one of its branches, and must not take that branch's column first.
  const remote = remotes ? refs.ofKind('remote') : [];
  const others = [
    ...remote.filter((ref) => ref.localName !== 'HEAD'),
    ...remote.filter((ref) => ref.localName === 'HEAD'),
    ...(tags ? refs.ofKind('tag') : []),
  ];
  return [...branches.map((family) => tipOfFamily(refs, family)), ...others.map((ref) => tipOfRef(refs, ref))];
}

/** `-o` skips a name that matches nothing, but elsewhere it often names the output. */
function skip(name: string, warn: Warn | undefined): Tip[] {
  if (/^[./]|\.(?:svg|html?|json|txt|log|md|png|pdf|out)$/i.test(name)) {
    warn?.(`-o orders branches, and none is called ${quote(name)}; to write a file, use > and perhaps --to svg`);
  }
  return [];
}

function withTwins(tips: readonly Tip[]): Tip[] {
  return [...tips, ...tips.flatMap(({ twins = [] }) => twins)];
}

function warnOfEmptiness({ refs, place }: NameSource, wanted: readonly Tip[], appends: boolean, warn?: Warn): void {
  if (appends && refs.all.length === 0) warn?.(`the log has no refs for -a, -r or -t to add; ${ADD_REFS}`);
  else if (wanted.length === 0) warn?.(`${place} has no HEAD, and no refs of the kind asked for; name a target`);
  else if (wanted.every(({ excluded }) => excluded)) warn?.('every target is excluded; name one to show, or add -a');
}

/** The part of a view that affects its targets. */
export interface TargetView {
  /**
   * The view compares branches with each other. Without targets it then takes the trunks, `HEAD` and the local
   * branches, and it cannot be combined with git's options that select commits.
   */
  readonly comparesBranches: boolean;
  /** The revision that the view is about, as the user typed it. Its commit becomes `Targets.subject`. */
  readonly subject?: string | undefined;
}

/** What goes on beside the targets. */
interface Context {
  readonly view?: TargetView | undefined;
  /** Answers for a target that names nothing. By default that is an error. */
  readonly ifUnknown?: (target: string, error: TargetError) => Tip[];
  /** Options of git's add revisions, or exclude some. */
  readonly gitRevisions?: 'add' | 'exclude';
}

/** Looks every name up. */
export function resolveTargets(
  source: NameSource,
  options: TargetOptions,
  { view, ifUnknown, gitRevisions }: Context = {},
): Targets {
  const { targets = [], order, preselected } = options;
  const { refs } = source;
  const resolver = new Resolver(source, options.exact ?? false);
  const answer = ifUnknown ?? (preselected ? (): Tip[] => [] : undefined);
  const given = targets.flatMap((target) =>
    answer ? resolver.resolveOr(target, (error) => answer(target, error)) : resolver.resolve(target),
  );
  const ordered = (order ?? []).flatMap((name) => resolver.resolveOr(name, () => skip(name, options.onWarning)));
  const head = source.head === undefined ? undefined : resolver.resolveOne('HEAD');
  const trunks = refs.trunks
    .flatMap((name) => branchFamily(refs, name) ?? [])
    .map((family) => tipOfFamily(refs, family));
  const usual = [...trunks, ...(head ? [head] : [])];

  // A view that compares branches takes, with no target, the usual ones. Other tips stand by their forks.
  const compares = view?.comparesBranches ?? false;
  const appended = appendedTips(refs, compares && targets.length === 0 ? { ...options, all: true } : options);
  const implied = compares ? withTwins(usual) : usual.slice(trunks.length);
  const asks = targets.length > 0 || appendsRefs(options) || compares;
  const own = isRange(targets) || gitRevisions === 'exclude' ? given : withTwins(given);
  const wanted = asks ? [...(targets.length > 0 ? own : implied), ...appended] : [];
  const subject = view?.subject === undefined ? undefined : resolver.resolveOne(view.subject);
  if (asks && !preselected && !gitRevisions) warnOfEmptiness(source, wanted, appendsRefs(options), options.onWarning);

  const usesDefaults = targets.length === 0 && order === undefined;
  return {
    starts: preselected ? 'commits' : asks ? [...wanted, ...(subject ? [subject] : [])] : 'tips',
    given,
    wanted,
    named: [...given, ...ordered].filter(({ excluded }) => !excluded),
    defaults: usesDefaults ? usual : [],
    wantsOtherTips: usesDefaults && !compares,
    compares,
    appended: compares ? [] : appended,
    head,
    highlight: options.highlight?.flatMap((target) => resolver.resolve(target)),
    subject,
  };
}
