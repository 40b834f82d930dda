// Decides which local branches are safe to delete. People pipe this list into `git branch -D`, so any doubt keeps a
// branch.
import type { BranchUse } from '../../history/checkout/checkout.js';
import { globMatcher } from '../../history/glob.js';
import type { Ref, RefTable } from '../../history/refs.js';
import type { Scope } from '../../select/view/scope.js';
import { hasReleaseName, withTagBeyond } from '../branches/release.js';
import type { Comparison } from './comparison.js';
import type { BranchStatus } from './status.js';

/** Why a branch is not deletable although the base has all of its work. */
export type KeepReason = 'long-lived' | 'release branch' | 'keep' | 'checked out' | 'rebase' | 'bisect' | 'new';

/**
 * The usual names of branches that a team integrates into or deploys from. The base has often merged such a branch, or
 * is simply ahead of it, but that does not mean that the branch is finished.
 */
const LONG_LIVED_NAMES = ['dev', 'devel', 'development', 'next', 'staging', 'prod', 'production'];

/** Whether a branch is a trunk, or has another usual name for a permanent branch. `name` must not start with a remote. */
export function isLongLivedName({ trunks }: RefTable, name: string): boolean {
  return trunks.includes(name) || LONG_LIVED_NAMES.includes(name);
}

/** Whether the base certainly has all of a branch's work, as the commits themselves or as copies. */
function isFinished({ ahead, behind, landing }: BranchStatus): boolean {
  const isCertain = !landing.obstacle && ahead.certainty === 'exact' && behind.certainty !== 'unknown';
  return isCertain && !landing.reversal && (ahead.commits === 0 || landing.landed?.newSince === 0);
}

export class DeletionRules {
  private readonly refs: RefTable;
  private readonly keepers: ((name: string) => boolean)[];
  private hasTagBeyondBase: Uint8Array | undefined;

  /**
   * `keep` has the globs of `--keep`. `isSafe` is false if no branch may be called deletable, because nobody has looked
   * for reverts or because the base is not one that the work could safely be left in.
   */
  constructor(
    private readonly scope: Scope,
    private readonly comparison: Comparison,
    keep: readonly string[],
    private readonly isSafe: boolean,
  ) {
    this.refs = scope.repository.allRefs ?? scope.history.refs;
    this.keepers = keep.map((glob) => {
      const matches = globMatcher(glob);
      return (name) => name === glob || matches(name) || matches(`refs/heads/${name}`);
    });
  }

  /** Returns `deletable`, or the reason to keep a branch that is finished, or undefined for any other branch. */
  judge(branch: Ref, status: BranchStatus): KeepReason | 'deletable' | undefined {
    const use = this.scope.repository.checkout.uses.get(branch.name);
    if (!use || !isFinished(status)) return undefined;
    return this.reasonToKeep(branch, use, status) ?? (this.isSafe ? 'deletable' : undefined);
  }

  private reasonToKeep({ name, id }: Ref, use: BranchUse, { state }: BranchStatus): KeepReason | undefined {
    const { history, pins } = this.scope;
    // A local copy of a long-lived branch may have another name, or be too old to have that branch's tags.
    const versions = this.refs.branchWithRemotes(name);
    const isLongLived = ({ localName }: Ref): boolean =>
      isLongLivedName(this.refs, localName) || localName === this.comparison.localName(pins[0]?.name ?? '');
    if (use.isPermanent || versions.some(isLongLived)) return 'long-lived';
    if (versions.some((ref) => this.isRelease(ref))) return 'release branch';
    if (this.keepers.some((matches) => matches(name))) return 'keep';
    if (use.operation) return use.operation;
    const isCheckedOut = state.branches.some((other) => other.name === name && other.worktree !== undefined);
    if (isCheckedOut || this.refs.get('head', 'HEAD')?.branch === name) return 'checked out';
    // A branch that was made for work which has not started is trivially merged. It may have been brought up to date
    // since, which leaves its tip on the base's own line of commits.
    const isUnused =
      use.activity === 'created' || (use.activity === 'moved' && this.comparison.isOnBaseLine(history.commitOf(id)));
    return isUnused && !use.tracksOwnName ? 'new' : undefined;
  }

  private isRelease({ localName, id }: Ref): boolean {
    const { history } = this.scope;
    this.hasTagBeyondBase ??= withTagBeyond(history, this.refs, [this.comparison.base]);
    return hasReleaseName(localName) || this.hasTagBeyondBase[history.commitOf(id)] === 1;
  }
}
