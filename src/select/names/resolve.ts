import { quote } from '../../base/errors.js';
import type { History } from '../../history/history.js';
import { onlyOne, TargetError, type Family } from '../../history/refs.js';
import { isPlain, parseRevision, type Revision, type Term } from './revision.js';

/** A commit at which a walk starts, or stops. */
export interface Tip {
  readonly node: number;
  readonly name: string;
  readonly excluded?: boolean;
  /** It is the `a` of `a...b`. */
  readonly left?: boolean;
  /** Remote branches of the same name. */
  readonly twins?: readonly number[];
}

const STEP = /~(\d*)|\^\{(?:commit)?\}|\^(\d*)/y;
const PARENT_SHORTHAND = /\^(@|!|-\d*)$/;

/** The number after `~` or `^`: 1 where it is left out, and 0 where the step is of the other kind. */
function stepNumber(digits: string | undefined): number {
  return digits === '' ? 1 : Number(digits ?? 0);
}

export function tipOf({ name, refs }: Family<number>): Tip {
  return { name, node: refs[0]!.at, twins: refs.slice(1).map(({ at }) => at) };
}

/** Finds the commits that targets name in a history. */
export class Resolver {
  constructor(
    private readonly history: History,
    private readonly exact: boolean,
  ) {}

  /** Throws a `TargetError` if the argument names nothing. */
  resolve(target: string): Tip[] {
    try {
      const tips = this.tipsOf(parseRevision(target));
      const absent = tips.find(({ node, excluded }) => !excluded && node >= this.history.size);
      if (absent) throw this.beyondLog(target);
      return tips;
    } catch (error) {
      if (error instanceof TargetError) error.target = target;
      throw error;
    }
  }

  /** Like `resolve`, but undefined if the argument names nothing. */
  tryResolve(target: string): Tip[] | undefined {
    try {
      return this.resolve(target);
    } catch (error) {
      if (error instanceof TargetError) return undefined;
      throw error;
    }
  }

  private tipsOf(revision: Revision): Tip[] {
    const [first, second] = revision.terms;
    if (isPlain(revision)) return this.named(first.name);
    if (!second) {
      const tips = first.steps ? this.withShorthand(first) : this.named(first.name);
      return tips.map(({ node, name, excluded = false }) => ({ node, name, excluded: excluded !== revision.negated }));
    }
    const [from, to] = [this.single(first), this.single(second)];
    if (revision.dots === '..') return [{ ...from, excluded: true }, to];
    return [{ ...from, left: true }, to, ...this.commonAncestors(from.node, to.node)];
  }

  private named(name: string): Tip[] {
    const { refs, head } = this.history;
    if ((name === 'HEAD' || name === '@') && head !== undefined) return [{ node: head, name: 'HEAD' }];
    const families = refs.named(name);
    if (families.length > 0) return families.map(tipOf);

    const [node, other] = this.history.findId(name);
    if (other !== undefined) throw new TargetError(`${quote(name)} starts several commit ids; give more digits`);
    if (node !== undefined) return [{ node, name }];

    const byPrefix = this.exact ? [] : refs.startingWith(name);
    if (byPrefix.length === 0) throw refs.unknown(name, 'the log');
    return byPrefix.map(tipOf);
  }

  /** A term that may end in `^@` (its parents), `^!` (itself without them) or `^-n` (itself without the nth). */
  private withShorthand(term: Term): Tip[] {
    const shorthand = PARENT_SHORTHAND.exec(term.steps);
    if (!shorthand) return [this.single(term)];
    const steps = term.steps.slice(0, shorthand.index);
    const tip = this.single({ ...term, steps });
    const kind = shorthand[1]!;
    if (kind.startsWith('-')) {
      return [tip, { ...this.single({ ...term, steps: `${steps}^${kind.slice(1)}` }), excluded: true }];
    }
    const parents = Array.from(this.history.parents.of(tip.node), (node) => ({
      node,
      name: '',
      excluded: kind === '!',
    }));
    return kind === '!' ? [tip, ...parents] : parents;
  }

  private single({ name, steps }: Term): Tip {
    const tip = onlyOne(name, this.named(name));
    let { node } = tip;
    for (let at = 0; at < steps.length; at = STEP.lastIndex) {
      STEP.lastIndex = at;
      const step = STEP.exec(steps);
      if (!step) throw new TargetError(`cannot read ${quote(name + steps)}; a name may be followed by ~N or ^N`);
      const [, generations, which] = step;
      for (let count = stepNumber(generations); count > 0; count--) node = this.parent(node, 1, name + steps);
      if (stepNumber(which) > 0) node = this.parent(node, stepNumber(which), name + steps);
    }
    return { node, name: tip.name };
  }

  private parent(node: number, which: number, revision: string): number {
    if (node >= this.history.size) throw this.beyondLog(revision);
    const parent = this.history.parents.of(node)[which - 1];
    if (parent !== undefined) return parent;
    const lack = which > 1 ? `no parent number ${which}` : 'no parent';
    throw new TargetError(
      `${quote(revision)} does not exist: ${this.history.shortId(node)} has ${lack}; take fewer steps`,
    );
  }

  private commonAncestors(a: number, b: number): Tip[] {
    const { parents } = this.history;
    const fromB = parents.reach([b]);
    const seen = new Uint8Array(parents.size);
    const common: Tip[] = [];
    parents.flood(a, (node) => {
      if (seen[node]) return false;
      seen[node] = 1;
      if (fromB[node]) common.push({ node, name: '', excluded: true });
      return !fromB[node];
    });
    return common;
  }

  private beyondLog(target: string): TargetError {
    return new TargetError(`${quote(target)} lies beyond the end of the log; give git a wider range or a larger -n`);
  }
}
