import { quote } from '../../base/errors.js';
import { fullName, type Ref, type RefTable } from '../../history/refs.js';
import { ADD_REFS } from '../../input/advice.js';
import { examplesFrom, familiesNamed, familiesStartingWith, guessFor, meaningsOf, type Family } from './lookup.js';
import { isPlain, parseRevision, type Revision, type Term } from './revision.js';
import { TargetError, type NameSource } from './source.js';

/** A commit at which a walk starts, or stops. */
export interface Tip {
  readonly id: string;
  /** The name to show, and to take its colour from. */
  readonly name: string;
  /** A name that means this to git and nothing else. git needs one for `%S` and the reflog; otherwise the id does. */
  readonly spelling?: string;
  readonly excluded?: boolean;
  /** For the `a` of `a...b`, the id of `b`. What they both contain is excluded. */
  readonly rival?: string;
  readonly twins?: readonly Tip[];
}

const PARENT_SHORTHAND = /\^(@|!|-\d*)$/;
/** Names that git would take for an option, an id, or a file such as `ORIG_HEAD`. */
const MEANS_MORE = /^(?:-|@$|[0-9a-fA-F]{40,}$|[A-Z_]+_HEAD$)/;

/** The ids of a tip and its twins. */
export function idsOf({ id, twins = [] }: Tip): string[] {
  return [id, ...twins.map((twin) => twin.id)];
}

export function tipOfRef(table: RefTable, ref: Ref, name = ref.localName): Tip {
  const isClear = !MEANS_MORE.test(ref.name) && meaningsOf(table, ref.name).length === 1;
  return { id: ref.id, name, spelling: isClear ? ref.name : fullName(ref) };
}

export function tipOfFamily(table: RefTable, { name, refs: [ref, ...twins] }: Family): Tip {
  return { ...tipOfRef(table, ref!, name), twins: twins.map((twin) => tipOfRef(table, twin, name)) };
}

/** Finds the commits that targets name. */
export class Resolver {
  constructor(
    private readonly source: NameSource,
    private readonly exact: boolean,
  ) {}

  /** Throws a `TargetError` if the argument names nothing. */
  resolve(target: string): Tip[] {
    try {
      const tips = this.tipsOf(this.parse(target));
      for (const { id, excluded } of tips) if (!excluded) this.source.require(id, target);
      return tips;
    } catch (error) {
      if (error instanceof TargetError) error.target = target;
      throw error;
    }
  }

  /** Like `resolve`, but `otherwise` answers for an argument that names nothing. */
  resolveOr<Other>(target: string, otherwise: (error: TargetError) => Other): Tip[] | Other {
    try {
      return this.resolve(target);
    } catch (error) {
      if (error instanceof TargetError) return otherwise(error);
      throw error;
    }
  }

  /** The one commit that an argument names. */
  resolveOne(target: string): Tip {
    const { negated, dots, terms } = this.parse(target);
    if (negated || dots) throw new TargetError(`${quote(target)} is a range; name one commit`);
    const tip = this.single(terms[0]);
    this.source.require(tip.id, target);
    return tip;
  }

  /** As in git, the dots in `:/a..b` are part of the text unless both sides are revisions. */
  private parse(target: string): Revision {
    const revision = parseRevision(target);
    if (!target.startsWith(':/') || !revision.dots) return revision;
    const isRange = revision.terms.every(({ name }) => name === 'HEAD' || this.source.find(name) !== undefined);
    return isRange ? revision : { negated: false, terms: [{ name: target, steps: '' }], dots: '' };
  }

  private tipsOf(revision: Revision): Tip[] {
    const [first, second] = revision.terms;
    if (isPlain(revision)) return this.named(first.name);
    if (!second) {
      const tips = first.steps ? this.withShorthand(first) : this.named(first.name);
      return tips.map((tip) => ({ ...tip, twins: [], excluded: Boolean(tip.excluded) !== revision.negated }));
    }
    const [from, to] = [this.single(first), this.single(second)];
    return [revision.dots === '..' ? { ...from, excluded: true } : { ...from, rival: to.id }, to];
  }

  private named(name: string): Tip[] {
    const { source } = this;
    const { refs, head } = source;
    if ((name === 'HEAD' || name === '@') && head !== undefined) return [{ id: head, name: 'HEAD', spelling: 'HEAD' }];
    let families = name.startsWith(':/') ? [] : familiesNamed(refs, name);
    if (families.length === 0) {
      const id = source.find(name);
      if (id !== undefined) return [{ id, name, spelling: name.includes('@{') ? name : id }];
      if (!this.exact) families = familiesStartingWith(refs, name);
    }
    if (families.length > 0) return families.map((family) => tipOfFamily(refs, family));

    const fetch = source.fetchFor?.(name);
    const guess = guessFor(refs, name);
    const mend = fetch && guess ? `${guess} If not, ${fetch}` : (fetch ?? guess ?? examplesFrom(refs));
    const cause = mend
      ? `${source.place} has no such ref or commit; ${mend}`
      : `the log has no refs; add %d: ${ADD_REFS}`;
    throw new TargetError(`unknown target ${quote(name)}: ${cause}`);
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
    const parents = this.source.parentsOf(tip.id).map((id) => ({ id, name: tip.name, excluded: kind === '!' }));
    return kind === '!' ? [tip, ...parents] : parents;
  }

  private single({ name, steps }: Term): Tip {
    const [tip, other] = this.named(name) as [Tip, Tip?];
    if (other) {
      throw new TargetError(
        `${quote(name)} matches both ${quote(tip.name)} and ${quote(other.name)}; name one in full`,
      );
    }
    const { id, spelling = id } = tip;
    if (!steps) return { id, name: tip.name, spelling };
    // A tag's own name is needed for a step such as `^{tag}`.
    return {
      id: this.source.follow({ id, spelling: steps.includes('{') ? spelling : id }, steps, name + steps),
      name: tip.name,
    };
  }
}
