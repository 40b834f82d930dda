import type { Warn } from '../../base/errors.js';
import type { History } from '../../history/history.js';
import { localName } from '../../history/refs.js';
import { Resolver, tipOf, type Tip } from './resolve.js';
import { isRange } from './revision.js';
import { everyTip } from '../walk.js';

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
  /** Do not match names by prefix. */
  readonly exact?: boolean;
  /** Git has already applied the targets, so draw every commit, and let the targets only choose columns. */
  readonly preselected?: boolean;
}

/** The options' names, looked up in a history. */
export interface Targets {
  /** Where the walk starts and stops. */
  readonly tips: readonly Tip[];
  /** The targets and the `order`, to pin first. */
  readonly named: readonly Tip[];
  /** Whether the default pins come next. */
  readonly wantsDefaults: boolean;
  /** What `all`, `remotes` and `tags` add, to pin last. */
  readonly appended: readonly Tip[];
}

export function appendsRefs({ all, remotes, tags }: TargetOptions): boolean {
  return [all, remotes, tags].includes(true);
}

function appendedTips({ refs }: History, options: TargetOptions): Tip[] {
  const branches = options.all ? refs.ofKind('branch').map(({ name }) => tipOf(refs.branch(name)!)) : [];
  // A remote's HEAD repeats one of its branches, and must not take that branch's column first.
  const remotes = options.remotes ? refs.ofKind('remote') : [];
  const others = [
    ...remotes.filter((ref) => localName(ref) !== 'HEAD'),
    ...remotes.filter((ref) => localName(ref) === 'HEAD'),
    ...(options.tags ? refs.ofKind('tag') : []),
  ];
  return [...branches, ...others.map((ref) => ({ node: ref.at, name: localName(ref) }))];
}

export function resolveTargets(history: History, options: TargetOptions, warn: Warn): Targets {
  const { targets = [], order, preselected } = options;
  const resolver = new Resolver(history, options.exact ?? false);
  const pinsOnly = (name: string): Tip[] => resolver.tryResolve(name) ?? [];
  const given = targets.flatMap(preselected ? pinsOnly : (target) => resolver.resolve(target));
  const appended = appendedTips(history, options);
  const appends = appendsRefs(options);

  let tips: Tip[];
  if (preselected) {
    tips = Array.from(history.order, (node) => ({ node, name: '' }));
  } else if (targets.length === 0 && !appends) {
    tips = everyTip(history);
  } else {
    const twins = isRange(targets)
      ? []
      : given.flatMap(({ name, twins = [] }) => twins.map((node) => ({ node, name })));
    const head = targets.length === 0 ? pinsOnly('HEAD') : [];
    tips = [...given, ...twins, ...head, ...appended];
    if (appends && history.refs.all.length === 0) {
      warn("the log has no refs for -a, -r or -t to add; put %d in git's format");
    } else if (tips.length === 0) warn('the log has no HEAD, and no refs of the kind asked for; name a target');
    else if (tips.every(({ excluded }) => excluded)) warn('every target is excluded; name one to show, or add -a');
  }

  const named = [...given, ...(order ?? []).flatMap(pinsOnly)].filter(({ excluded }) => !excluded);
  return { tips, named, wantsDefaults: targets.length === 0 && order === undefined, appended };
}
