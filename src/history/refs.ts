import { distance } from 'fastest-levenshtein';
import type picomatch from 'picomatch';
import { quote, UsageError } from '../base/errors.js';
import { RECOMMENDED } from '../input/advice.js';
import { load } from '../base/load.js';

export type RefKind = 'head' | 'branch' | 'remote' | 'tag' | 'other';

/** A name for a commit. `At` is how the commit is known: by its node, or by its id. */
export interface Ref<At> {
  readonly name: string;
  readonly kind: RefKind;
  readonly at: At;
}

/** What one name stands for: a ref, then its remote twins. */
export interface Family<At> {
  readonly name: string;
  readonly refs: readonly Ref<At>[];
}

/** A target that names nothing, or too much. */
export class TargetError extends UsageError {
  /** The argument as it was given, once it is known. */
  target: string | undefined;
}

const USUAL_REMOTES = ['origin', 'upstream'];
/** In the order in which git resolves a name that several kinds share. */
const NAMESPACES = [
  ['tag', 'tags/'],
  ['branch', 'heads/'],
  ['remote', 'remotes/'],
] as const;
/** As in git, `*` also matches slashes, and only `*`, `?` and `[…]` are special. */
const GIT_GLOB = { bash: true, dot: true, nobrace: true, noextglob: true, nonegate: true, windows: false };

/** The one match of a name that has steps or dots with it. */
export function onlyOne<Match extends { name: string }>(name: string, [match, other]: readonly Match[]): Match {
  if (!other) return match!;
  throw new TargetError(`${quote(name)} matches both ${quote(match!.name)} and ${quote(other.name)}; name one in full`);
}

export function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

/** The remotes that short names can be known by: the usual ones, and any with a `HEAD`. */
export function remotesIn(items: readonly string[]): string[] {
  const heads = items.filter((item) => item.endsWith('/HEAD') && !item.startsWith('tag: '));
  return [...USUAL_REMOTES, ...heads.map((item) => item.slice(0, -'/HEAD'.length))];
}

/** Reads one item of a decoration. `HEAD -> main` holds two refs. */
export function parseRefs<At>(item: string, at: At, remotes: readonly string[]): Ref<At>[] {
  if (item === 'HEAD') return [{ name: item, kind: 'head', at }];
  if (item.startsWith('HEAD -> ')) {
    const name = item.slice('HEAD -> '.length).replace(/^refs\/heads\//, '');
    return [...parseRefs('HEAD', at, remotes), { name, kind: 'branch', at }];
  }
  if (item.startsWith('tag: ')) return [{ name: item.replace(/^tag: (?:refs\/tags\/)?/, ''), kind: 'tag', at }];
  for (const [kind, space] of NAMESPACES) {
    if (item.startsWith(`refs/${space}`)) return [{ name: item.slice(`refs/${space}`.length), kind, at }];
  }
  if (item.startsWith('refs/')) return [{ name: item, kind: 'other', at }];
  return [{ name: item, kind: remotes.some((remote) => item.startsWith(`${remote}/`)) ? 'remote' : 'branch', at }];
}

/** As `--decorate=full` would print it. */
export function fullName({ name, kind }: Ref<unknown>): string {
  const [, space] = NAMESPACES.find(([other]) => other === kind) ?? [];
  return space ? `refs/${space}${name}` : name;
}

/** A branch's name without its remote. */
export function localName({ name, kind }: Ref<unknown>): string {
  return kind === 'remote' ? name.slice(name.indexOf('/') + 1) : name;
}

/** Looks refs up in the ways that a target can name them. */
export class RefTable<At> {
  readonly all: readonly Ref<At>[];
  private readonly byKey = new Map<string, Ref<At>>();
  private readonly twins = new Map<string, Ref<At>[]>();

  /** Where a name occurs twice, as in joined logs, the first counts. `doubtful` refs answer only to their exact name. */
  constructor(
    refs: Iterable<Ref<At>>,
    private readonly doubtful: readonly Ref<At>[] = [],
  ) {
    for (const ref of refs) {
      const key = `${ref.kind} ${ref.name}`;
      if (!this.byKey.has(key)) this.byKey.set(key, ref);
    }
    this.all = [...this.byKey.values()];
    for (const ref of this.ofKind('remote')) {
      const name = localName(ref);
      if (name !== 'HEAD') this.twins.set(name, [...(this.twins.get(name) ?? []), ref]);
    }
  }

  get head(): Ref<At> | undefined {
    return this.get('head', 'HEAD');
  }

  /** In alphabetical order. */
  ofKind(kind: RefKind): Ref<At>[] {
    return this.all.filter((ref) => ref.kind === kind).sort(byName);
  }

  /** The local branch of this name and its remote twins, if there is any of them. */
  branch(name: string): Family<At> | undefined {
    const local = this.get('branch', name);
    const refs = [...(local ? [local] : []), ...(this.twins.get(name) ?? [])];
    return refs.length > 0 ? { name, refs } : undefined;
  }

  /** What an exact name or a glob stands for, in alphabetical order. */
  named(name: string): Family<At>[] {
    if (/[*?[]/.test(name)) {
      return this.matching((load('picomatch') as typeof picomatch)(name, GIT_GLOB));
    }
    const family = this.exact(name);
    return family ? [family] : [];
  }

  startingWith(prefix: string): Family<At>[] {
    return prefix ? this.matching((name) => name.startsWith(prefix)) : [];
  }

  /** The error for a name that matches nothing. */
  unknown(name: string, where: string): TargetError {
    const names = [...new Set([...this.all, ...this.doubtful].flatMap((ref) => [ref.name, localName(ref)]))];
    if (names.length === 0) {
      return new TargetError(`unknown target ${quote(name)}: the log has no refs; add %d, as in ${RECOMMENDED}`);
    }
    const near = names
      .map((other) => ({ name: other, cost: distance(name.toLowerCase(), other.toLowerCase()) }))
      .filter((other) => other.cost <= Math.max(2, name.length / 3) || other.name.includes(name))
      .sort((a, b) => a.cost - b.cost || byName(a, b))
      .map((other) => other.name);
    const listed = new Set(near.length > 0 ? near : [...this.ofKind('branch').map((ref) => ref.name), ...names]);
    const some = [...listed].slice(0, 3).map(quote).join(', ');
    const mend = near.length > 0 ? `did you mean ${some}?` : `name one that it has, such as ${some}`;
    return new TargetError(`unknown target ${quote(name)}: ${where} has no such ref or commit; ${mend}`);
  }

  private get(kind: RefKind, name: string): Ref<At> | undefined {
    return this.byKey.get(`${kind} ${name}`);
  }

  private exact(name: string): Family<At> | undefined {
    const alone = (ref: Ref<At> | undefined): Family<At> | undefined => ref && { name: ref.name, refs: [ref] };
    if (name === 'HEAD' || name === '@') return alone(this.head);
    const path = name.replace(/^refs\//, '');
    const [kind, space] = NAMESPACES.find(([, prefix]) => path.startsWith(prefix)) ?? [];
    return (
      alone(kind && this.get(kind, path.slice(space.length))) ??
      alone(this.get('other', `refs/${path}`) ?? this.get('tag', name)) ??
      this.branch(name) ??
      alone(this.get('remote', name) ?? this.get('remote', `${name}/HEAD`)) ??
      alone(this.doubtful.find((ref) => ref.name === name))
    );
  }

  private matching(matches: (name: string) => boolean): Family<At>[] {
    const families = new Map<string, Family<At>>();
    for (const ref of this.all) {
      const local = localName(ref);
      if (local === 'HEAD') continue;
      if ((ref.kind === 'branch' || ref.kind === 'remote') && matches(local)) {
        families.set(`branch ${local}`, this.branch(local)!);
      } else if (matches(ref.name)) {
        families.set(`${ref.kind} ${ref.name}`, { name: ref.name, refs: [ref] });
      }
    }
    return [...families.values()].sort(byName);
  }
}
