import type { Ref, RefKind } from '../../history/refs.js';
import { showLiterally } from '../words/control-characters.js';

/** A ref as people are shown it. Its texts are safe to print. */
export interface Label {
  readonly kind: RefKind | 'more';
  readonly name: string;
  /** It is the branch that is checked out. */
  readonly isCurrent: boolean;
  /** The remotes whose branch of this name is at the same commit. */
  readonly remotes: readonly string[];
  /** The names that it stands for, if it is a count. */
  readonly folded: readonly string[];
}

const ORDER: readonly RefKind[] = ['head', 'branch', 'tag', 'remote', 'other'];
/** More labels than this fold into a count, but local names only when they alone are a crowd. */
const MOST_LABELS = 4;
const MOST_LOCAL = 12;

function label(kind: Label['kind'], name: string, rest: Partial<Label> = {}): Label {
  return { kind, name: showLiterally(name), isCurrent: false, remotes: [], folded: [], ...rest };
}

/** A commit's refs with the local names first. An equal twin folds into its branch, and a remote's `HEAD` is left out. */
export function labelsOf(refs: readonly Ref[]): Label[] {
  if (refs.length === 0) return [];
  const current = refs.find(({ kind }) => kind === 'head')?.branch;
  const branches = new Set(refs.filter(({ kind }) => kind === 'branch').map(({ name }) => name));
  const twins = refs.filter(({ kind, localName }) => kind === 'remote' && branches.has(localName));
  const isImplied = ({ kind, localName, branch = '' }: Ref): boolean =>
    kind === 'head' ? branches.has(branch) : kind === 'remote' && (localName === 'HEAD' || branches.has(localName));
  const remotesOf = (branch: string): string[] =>
    twins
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
  const kept = Math.max(MOST_LABELS, Math.min(local, MOST_LOCAL));
  // A count of one would take the room of a name.
  if (labels.length <= kept + 1) return labels;
  const folded = labels.slice(kept).map(({ name }) => name);
  return [...labels.slice(0, kept), label('more', `+${folded.length}`, { folded })];
}

/** `HEAD -> main = origin`. */
export function labelText({ name, isCurrent, remotes }: Label): string {
  return [isCurrent ? `HEAD -> ${name}` : name, ...remotes].join(' = ');
}
