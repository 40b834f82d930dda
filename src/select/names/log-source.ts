import { NONE } from '../../base/collections/adjacency.js';
import { quote } from '../../base/errors.js';
import { IdIndex } from '../../base/collections/id-index.js';
import type { History } from '../../history/history.js';
import type { RefTable } from '../../history/refs.js';
import { TargetError, type NameSource } from './source.js';

/** `~2`, `^2`, or a peeling such as `^{commit}`, which changes nothing where every ref is a commit's. */
const STEP = /~(\d*)|\^\{(?:commit|tag|object)?\}|\^(?!\{)(\d*)/y;
/** An id, alone or at the end of what `git describe` prints. */
const ID = /^(?:.+-g)?([0-9a-f]{4,64})$/i;
const NEEDS_REPOSITORY = /^:\/|@\{|\^\{\//;

/** The number after `~` or `^`: 1 where it is left out, and 0 where the step is of the other kind. */
function stepNumber(digits: string | undefined): number {
  return digits === '' ? 1 : Number(digits ?? 0);
}

function refuseIfOnlyGitKnows(revision: string): void {
  if (!NEEDS_REPOSITORY.test(revision)) return;
  throw new TargetError(`only the repository knows ${quote(revision)}; give its id, or use git historian`);
}

/** The names that a log has: its decorations and its ids. */
export class LogNames implements NameSource {
  readonly place = 'the log';
  readonly refs: RefTable;
  /** In a log with no refs, the first tip. */
  readonly head: string | undefined;
  private index: IdIndex | undefined;

  constructor(private readonly history: History) {
    const { refs, ids, order } = history;
    this.refs = refs;
    this.head = refs.all.length > 0 ? refs.get('head', 'HEAD')?.id : ids[order[0] ?? NONE];
  }

  find(name: string): string | undefined {
    if (this.history.nodeOf(name) !== NONE) return name;
    refuseIfOnlyGitKnows(name);
    const prefix = ID.exec(name)?.[1]!.toLowerCase();
    if (prefix === undefined) return undefined;
    const index = (this.index ??= new IdIndex(this.history.ids));
    const [first = index.find(prefix), second] = index.startingWith(prefix);
    if (second !== undefined) throw new TargetError(`${quote(name)} starts several commit ids; give more digits`);
    return first;
  }

  follow({ id }: { readonly id: string }, steps: string, target: string): string {
    refuseIfOnlyGitKnows(target);
    let reached = id;
    for (let at = 0; at < steps.length; at = STEP.lastIndex) {
      STEP.lastIndex = at;
      const step = STEP.exec(steps);
      if (!step) throw new TargetError(`cannot read ${quote(target)}; a name may be followed by ~N or ^N`);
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
    throw new TargetError(`${quote(target)} lies beyond the end of the log; give git a wider range or a larger -n`);
  }

  private parent(id: string, which: number, target: string): string {
    this.require(id, target);
    const parent = this.parentsOf(id)[which - 1];
    if (parent !== undefined) return parent;
    const lack = which > 1 ? `no parent number ${which}` : 'no parent';
    const short = this.history.shortId(this.history.nodeOf(id));
    throw new TargetError(`${quote(target)} does not exist: ${short} has ${lack}; take fewer steps`);
  }
}
