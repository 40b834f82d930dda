import { quote } from '../../base/errors.js';
import { fullName, type Ref, type RefTable } from '../../history/refs.js';
import { ADD_REFS } from '../../input/advice.js';
import { adviceForGuess } from './guesses.js';
import {
  suggestAnyRefs,
  refGroupsNamed,
  refGroupsStartingWith,
  suggestSimilarRefs,
  meaningsOf,
  type RefGroup,
} from './lookup.js';
import { isPlain, parseRevision, type Revision, type Term } from './revision.js';
import { TargetError, type NameSource } from './source.js';

/** A commit that a target refers to. Its history is selected, or is left out if the tip is `excluded`. */
export interface Tip {
  readonly id: string;
  /** The name to show for the tip. If the tip is pinned, the colour of its lane is derived from this name. */
  readonly name: string;
  /**
   * A name that git will resolve to this tip without ambiguity, such as `refs/heads/v1` if there is also a tag `v1`. We
   * normally give git the id, but git needs a name to print `%S` or to read a reflog.
   */
  readonly spelling?: string;
  /** True if the commit and its ancestors are left out, as for `^a` or the `a` of `a..b`. */
  readonly excluded?: boolean;
  /** The id of `b`, if this tip is the `a` of a range `a...b`. The commits that both sides contain are excluded. */
  readonly otherSide?: string;
  /** The remote-tracking branches that are selected along with a branch, such as `origin/main` for `main`. */
  readonly remoteTips?: readonly Tip[];
}

/** Matches the suffixes `^@`, `^!` and `^-N`, each of which can expand to several revisions. */
const PARENT_SHORTHAND = /\^(@|!|-\d*)$/;
/** Matches ref names that git would read as something else: an option, `@`, a full id, or a file like `ORIG_HEAD`. */
const HAS_SPECIAL_MEANING = /^(?:-|@$|[0-9a-fA-F]{40,}$|[A-Z_]+_HEAD$)/;

/** Returns the id of a tip, followed by the ids of its remote-tracking branches. */
export function idsOf(tip: Tip): string[] {
  return [tip.id, ...(tip.remoteTips ?? []).map(({ id }) => id)];
}

export function tipOfRef(table: RefTable, ref: Ref, name = ref.localName): Tip {
  const isUnambiguous = !HAS_SPECIAL_MEANING.test(ref.name) && meaningsOf(table, ref.name).length === 1;
  return { id: ref.id, name, spelling: isUnambiguous ? ref.name : fullName(ref) };
}

export function tipOfGroup(table: RefTable, { name, refs: [ref, ...remotes] }: RefGroup): Tip {
  return { ...tipOfRef(table, ref!, name), remoteTips: remotes.map((remote) => tipOfRef(table, remote, name)) };
}

/**
 * Resolves targets such as `main`, `release/*`, `v1~2` or `a..b` to tips. Unless `exact` is set, a name that matches
 * nothing else is tried as a prefix of ref names.
 */
export class Resolver {
  constructor(
    private readonly source: NameSource,
    private readonly exact: boolean,
  ) {}

  /** Returns the tips that a target refers to. Throws a `TargetError` if the target cannot be resolved. */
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

  /** Like `resolve`, but if the target cannot be resolved, returns the result of `otherwise` instead of throwing. */
  resolveOr<Other>(target: string, otherwise: (error: TargetError) => Other): Tip[] | Other {
    try {
      return this.resolve(target);
    } catch (error) {
      if (error instanceof TargetError) return otherwise(error);
      throw error;
    }
  }

  /**
   * Resolves a target that must refer to a single commit. Throws a `TargetError` for a range or for several matches.
   */
  resolveOne(target: string): Tip {
    const { negated, dots, terms } = this.parse(target);
    if (negated || dots) throw new TargetError(`${quote(target)} is a range; name one commit`);
    const tip = this.single(terms[0]);
    this.source.require(tip.id, target);
    return tip;
  }

  /**
   * Parses a target. As in git, `:/a..b` is a range only if both `:/a` and `b` resolve to commits. Otherwise it is a
   * search for the message text `a..b`.
   */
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
      return tips.map((tip): Tip => ({ ...tip, remoteTips: [], excluded: Boolean(tip.excluded) !== revision.negated }));
    }
    const [from, to] = [this.single(first), this.single(second)];
    return [revision.dots === '..' ? { ...from, excluded: true } : { ...from, otherSide: to.id }, to];
  }

  /**
   * Returns the tips for a name that has no `~` or `^` suffix, or throws a `TargetError`. The name is tried as `HEAD`,
   * as a ref or a glob, as another revision such as a commit id, and, unless `exact` is set, as a prefix of ref names.
   */
  private named(name: string): Tip[] {
    const { source } = this;
    const { refs, head } = source;
    if ((name === 'HEAD' || name === '@') && head !== undefined) return [{ id: head, name: 'HEAD', spelling: 'HEAD' }];
    let groups = name.startsWith(':/') ? [] : refGroupsNamed(refs, name);
    if (groups.length === 0) {
      const id = source.find(name);
      if (id !== undefined) return [{ id, name, spelling: name.includes('@{') ? name : id }];
      if (!this.exact) groups = refGroupsStartingWith(refs, name);
    }
    if (groups.length > 0) return groups.map((group) => tipOfGroup(refs, group));

    const advice = adviceForGuess(name);
    if (advice) throw new TargetError(`unknown target ${quote(name)}; ${advice}`);
    const fetch = source.fetchFor?.(name);
    const guess = suggestSimilarRefs(refs, name);
    const fix = fetch && guess ? `${guess} If not, ${fetch}` : (fetch ?? guess ?? suggestAnyRefs(refs));
    // Finding out whether the path ever existed would take a search of the whole history, too slow for a mere typo.
    const pathFix = source.mayBePath?.(name) ? 'for a deleted file, put -- before its path; otherwise, ' : '';
    const cause = fix
      ? `${source.place} has no such ref or commit; ${pathFix}${fix}`
      : `the log has no refs; add %d: ${ADD_REFS}`;
    throw new TargetError(`unknown target ${quote(name)}: ${cause}`);
  }

  /**
   * Resolves a revision that may end in one of git's parent shorthands. `a^@` means all the parents of `a`, `a^!` means
   * `a` with all its parents excluded, and `a^-N` means `a` with its Nth parent excluded.
   */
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

  /**
   * Resolves a name with optional suffixes, such as `main~2`, to exactly one commit, without any remote-tracking
   * branches. Throws a `TargetError` if several refs match the name.
   */
  private single({ name, steps }: Term): Tip {
    const [tip, other] = this.named(name) as [Tip, Tip?];
    if (other) {
      throw new TargetError(
        `${quote(name)} matches both ${quote(tip.name)} and ${quote(other.name)}; give the full name`,
      );
    }
    const { id, spelling = id } = tip;
    if (!steps) return { id, name: tip.name, spelling };
    // A step such as `^{tag}` must start from the ref's name, because the id is that of the commit and not of the tag.
    return {
      id: this.source.follow({ id, spelling: steps.includes('{') ? spelling : id }, steps, name + steps),
      name: tip.name,
    };
  }
}
