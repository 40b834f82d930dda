import { NONE } from '../../base/collections/adjacency.js';
import { quote } from '../../base/errors.js';
import { IdIndex } from '../../base/collections/ids/id-index.js';
import type { History } from '../../history/history.js';
import type { RefTable } from '../../history/refs.js';
import { TargetError, type NameSource } from './source.js';

/**
 * Matches one step of a revision: `~2`, `^2`, or a suffix such as `^{commit}` that peels a tag. Peeling does nothing
 * here, because the refs in a log already point to commits.
 */
const STEP = /~(\d*)|\^\{(?:commit|tag|object)?\}|\^(?!\{)(\d*)/y;
/**
 * Matches a full or abbreviated commit id, either alone or at the end of `git describe` output such as `v1-2-g1a2b`.
 */
const ID = /^(?:.+-g)?([0-9a-f]{4,64})$/i;
/** Matches the revision syntax that a log cannot answer: `:/text`, `@{…}` and `^{/text}`. */
const NEEDS_REPOSITORY = /^:\/|@\{|\^\{\//;

/**
 * Parses the digits after `~` or `^` in a revision such as `main~2`. An empty string gives 1, as in `main~`. Undefined,
 * which means that the operator itself is absent, gives 0.
 */
function stepNumber(digits: string | undefined): number {
  return digits === '' ? 1 : Number(digits ?? 0);
}

function rejectIfNeedsRepository(revision: string): void {
  if (!NEEDS_REPOSITORY.test(revision)) return;
  throw new TargetError(`a log cannot resolve ${quote(revision)}; give the commit id, or use git historian`);
}

/** Looks names up in a log, using only its decorations and commit ids. This works without a repository. */
export class LogNames implements NameSource {
  readonly place = 'the log';
  readonly refs: RefTable;
  /** The id of `HEAD`. If the log has no refs at all, its first commit is taken to be `HEAD`. */
  readonly head: string | undefined;
  private index: IdIndex | undefined;

  constructor(private readonly history: History) {
    const { refs, order } = history;
    this.refs = refs;
    const first = order.length > 0 ? history.idOf(order[0]!) : undefined;
    this.head = refs.all.length > 0 ? refs.get('head', 'HEAD')?.id : first;
  }

  find(name: string): string | undefined {
    if (this.history.nodeOf(name) !== NONE) return name;
    rejectIfNeedsRepository(name);
    const prefix = ID.exec(name)?.[1]!.toLowerCase();
    if (prefix === undefined) return undefined;
    const index = (this.index ??= new IdIndex(this.history.allIds()));
    // If no id starts with the prefix, the log may have abbreviated the id to fewer digits than the user typed.
    const [first = index.find(prefix), second] = index.startingWith(prefix);
    if (second !== undefined) throw new TargetError(`the short id ${quote(name)} is ambiguous; give more digits`);
    return first;
  }

  follow({ id }: { readonly id: string }, steps: string, target: string): string {
    rejectIfNeedsRepository(target);
    let reached = id;
    for (let at = 0; at < steps.length; at = STEP.lastIndex) {
      STEP.lastIndex = at;
      const step = STEP.exec(steps);
      if (!step) throw new TargetError(`cannot parse ${quote(target)}; a name may be followed by ~N or ^N`);
      const [, generations, which] = step;
      for (let count = stepNumber(generations); count > 0; count--) reached = this.parent(reached, 1, target);
      if (stepNumber(which) > 0) reached = this.parent(reached, stepNumber(which), target);
    }
    return reached;
  }

  parentsOf(id: string): readonly string[] {
    const { history } = this;
    return Array.from(history.parents.of(history.nodeOf(id)), (node) => history.idOf(node));
  }

  require(id: string, target: string): void {
    if (this.history.commitOf(id) !== NONE) return;
    throw new TargetError(`${quote(target)} is beyond the end of the log; give git a wider range or a larger -n`);
  }

  /** Returns the id of parent number `which` of a commit, counting from 1. Throws if there is no such parent. */
  private parent(id: string, which: number, target: string): string {
    this.require(id, target);
    const parent = this.parentsOf(id)[which - 1];
    if (parent !== undefined) return parent;
    const problem = which > 1 ? `no parent number ${which}` : 'no parent';
    const short = this.history.shortId(this.history.nodeOf(id));
    throw new TargetError(`${quote(target)} does not exist: ${short} has ${problem}; check the ~ and ^`);
  }
}
