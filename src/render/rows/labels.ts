import type { Ref, RefKind } from '../../history/refs.js';
import { showLiterally } from '../words/control-characters.js';

/** A ref as it is shown beside a commit. Control characters in its names have already been made safe to print. */
export interface Label {
  /** The kind of ref, or `more` for a label such as `+3`, which stands for the refs that there is no room to show. */
  readonly kind: RefKind | 'more';
  readonly name: string;
  /** Whether this is the branch that is checked out. */
  readonly isCurrent: boolean;
  /** For a local branch, the remotes whose branch of the same name is at the same commit, such as `origin`. */
  readonly remotes: readonly string[];
  /** The names of the refs that a count label such as `+3` stands for. Empty for any other label. */
  readonly folded: readonly string[];
}

const ORDER: readonly RefKind[] = ['head', 'branch', 'tag', 'remote', 'other'];
/** The usual number of refs to show beside a commit before the rest are replaced by a count such as `+3`. */
const MAX_LABELS = 4;
/**
 * The number of local branches to show beside a commit before the rest may be replaced by a count such as `+3`. It is
 * higher than the limit for other refs, because local branches matter most.
 */
const MAX_LOCAL_LABELS = 12;

function label(kind: Label['kind'], name: string, rest: Partial<Label> = {}): Label {
  return { kind, name: showLiterally(name), isCurrent: false, remotes: [], folded: [], ...rest };
}

/**
 * Converts a commit's refs to labels, with `HEAD` and local branches first. If `main` and `origin/main` are both at the
 * commit, they share one label. A remote's `HEAD` is left out.
 */
export function labelsOf(refs: readonly Ref[]): Label[] {
  if (refs.length === 0) return [];
  const current = refs.find(({ kind }) => kind === 'head')?.branch;
  const branches = new Set(refs.filter(({ kind }) => kind === 'branch').map(({ name }) => name));
  const trackingRefs = refs.filter(({ kind, localName }) => kind === 'remote' && branches.has(localName));
  const isImplied = ({ kind, localName, branch = '' }: Ref): boolean =>
    kind === 'head' ? branches.has(branch) : kind === 'remote' && (localName === 'HEAD' || branches.has(localName));
  const remotesOf = (branch: string): string[] =>
    trackingRefs
      .filter(({ localName }) => localName === branch)
      .map(({ name }) => showLiterally(name.slice(0, -branch.length - 1)));

  const labels = refs
    .filter((ref) => !isImplied(ref))
    .map(({ kind, name }) =>
      label(kind, name, kind === 'branch' ? { isCurrent: name === current, remotes: remotesOf(name).sort() } : {}),
    )
    .sort(
      (a, b) =>
        Number(b.isCurrent) - Number(a.isCurrent) ||
        ORDER.indexOf(a.kind as RefKind) - ORDER.indexOf(b.kind as RefKind),
    );
  const local = labels.filter(({ kind }) => kind === 'head' || kind === 'branch').length;
  const kept = Math.max(MAX_LABELS, Math.min(local, MAX_LOCAL_LABELS));
  // Never replace a single label with `+1`, which would save little room.
  if (labels.length <= kept + 1) return labels;
  const folded = labels.slice(kept).map(({ name }) => name);
  return [...labels.slice(0, kept), label('more', `+${folded.length}`, { folded })];
}

/** Returns the text of a label, such as `HEAD -> main = origin` for a current branch that matches `origin/main`. */
export function labelText({ name, isCurrent, remotes }: Label): string {
  return [isCurrent ? `HEAD -> ${name}` : name, ...remotes].join(' = ');
}
