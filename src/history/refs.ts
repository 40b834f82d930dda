import { addTo } from '../base/collections/lists.js';
import { TRUNKS } from '../input/decoration.js';

export type RefKind = 'head' | 'branch' | 'remote' | 'tag' | 'other';

/** A ref, such as a branch, a tag or `HEAD`, and the id of the commit that it points to. */
export interface Ref {
  /** The name as git shows it in a decoration: `main`, `origin/main`, `v1`, `refs/stash`. */
  readonly name: string;
  /** The name without its remote, such as `main` for `origin/main`. For other kinds of ref, this equals `name`. */
  readonly localName: string;
  readonly kind: RefKind;
  readonly id: string;
  /** Set only on `HEAD`: the name of the branch that is checked out, unless `HEAD` is detached. */
  readonly branch?: string;
  /** @internal True for the label of a stash that `--stashes` draws, such as `stash@{0}`. */
  readonly isStash?: boolean;
}

/**
 * The conventional names of remotes. A branch on one of these remotes is assumed to be the same work as the local
 * branch of the same name.
 */
const USUAL_REMOTES = ['origin', 'upstream'];

/** Each kind of ref with its directory under `refs/`, in the order that git tries when a short name is ambiguous. */
export const NAMESPACES = [
  ['tag', 'tags/'],
  ['branch', 'heads/'],
  ['remote', 'remotes/'],
] as const;

const KINDS = new Map<string, RefKind>(NAMESPACES.map(([kind, space]) => [`refs/${space}`, kind]));
const PREFIXES = new Map(Array.from(KINDS, ([prefix, kind]) => [kind, prefix]));

export function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

/** Returns a ref's full name, such as `refs/heads/main`, as `git log --decorate=full` prints it. */
export function fullName({ name, kind }: Ref): string {
  return (PREFIXES.get(kind) ?? '') + name;
}

/**
 * Parses the items of a decoration, such as `tag: v1` or `origin/main`, into refs. A short name such as `a/b` could be
 * a local branch or a remote-tracking branch, so it counts as remote-tracking only if `a` is a known remote.
 */
export class RefParser {
  private readonly remotes: Set<string>;

  /**
   * Creates a parser that knows these remotes: `origin`, `upstream`, and those in `remoteNames`. It also learns remotes
   * from `items`, the ref names in a log's decorations: `fork/HEAD` shows that `fork` is a remote.
   */
  constructor(remoteNames: readonly string[], items: readonly string[] = []) {
    const heads = items.filter((item) => item.endsWith('/HEAD') && !item.startsWith('tag: '));
    const named = heads.map((item) => item.slice(0, -'/HEAD'.length).replace(/^refs\/remotes\//, ''));
    this.remotes = new Set([...USUAL_REMOTES, ...remoteNames, ...named]);
  }

  /**
   * Parses one item of the decoration of commit `id`, such as `tag: v1`, into refs. The result is a list because
   * `HEAD -> main` is two refs.
   */
  parse(item: string, id: string): Ref[] {
    const ref = (kind: RefKind, name: string): Ref => this.refOf(kind, name, id);
    if (item === 'HEAD') return [ref('head', item)];
    if (item.startsWith('HEAD -> ')) {
      const branch = item.replace(/^HEAD -> (?:refs\/heads\/)?/, '');
      return [{ ...ref('head', 'HEAD'), branch }, ref('branch', branch)];
    }
    if (item.startsWith('tag: ')) return [ref('tag', item.replace(/^tag: (?:refs\/tags\/)?/, ''))];
    if (!item.startsWith('refs/')) return [ref(this.remoteLength(item) > 0 ? 'remote' : 'branch', item)];
    return [this.parseFullName(item, id)];
  }

  /** Parses a name that starts with `refs/`. */
  parseFullName(name: string, id: string): Ref {
    const prefix = name.slice(0, name.indexOf('/', 'refs/'.length) + 1);
    const kind = KINDS.get(prefix);
    return kind ? this.refOf(kind, name.slice(prefix.length), id) : this.refOf('other', name, id);
  }

  private refOf(kind: RefKind, name: string, id: string): Ref {
    const start = kind === 'remote' ? this.remoteLength(name) || name.indexOf('/') + 1 : 0;
    return { name, localName: name.slice(start), kind, id };
  }

  /**
   * Returns the length of the `REMOTE/` prefix of `name`, or 0 if `name` does not start with a known remote. A remote's
   * name may itself contain slashes, so the longest match wins.
   */
  private remoteLength(name: string): number {
    for (let slash = name.lastIndexOf('/'); slash > 0; slash = name.lastIndexOf('/', slash - 1)) {
      if (this.remotes.has(name.slice(0, slash))) return slash + 1;
    }
    return 0;
  }
}

/**
 * Finds the branches that could be a remote's default branch. In the result, `head` is a ref such as `origin/HEAD`,
 * preferably from `origin` or `upstream`, or undefined if no remote has one. `branches` lists that remote's branches
 * that point to the same commit as `head`, with conventional names such as `main` first.
 */
export function remoteDefault(refs: readonly Ref[]): { head: Ref | undefined; branches: Ref[] } {
  const remoteOf = ({ name, localName }: Ref): string => name.slice(0, -localName.length - 1);
  const heads = refs.filter(({ kind, localName }) => kind === 'remote' && localName === 'HEAD').sort(byName);
  const head = heads.find((ref) => USUAL_REMOTES.includes(remoteOf(ref))) ?? heads[0];
  if (!head) return { head, branches: [] };
  const branches = refs
    .filter((ref) => ref.id === head.id && ref !== head && ref.kind === 'remote' && remoteOf(ref) === remoteOf(head))
    .sort(byName);
  const usual = TRUNKS.flatMap((name) => branches.filter(({ localName }) => localName === name));
  return { head, branches: [...new Set([...usual, ...branches])] };
}

/**
 * Lists the names of the long-lived branches in the order of their columns, from left to right: the default branch,
 * then the conventional names such as `main` and `develop`.
 */
export function trunksWith(defaultBranch: string | undefined): string[] {
  return [...new Set([defaultBranch ?? [], TRUNKS].flat())];
}

/** Optional information for a `RefTable`, besides the refs themselves. */
interface RefTableOptions {
  /** Names that looked like refs in the log, but that may really be the start of a commit's subject. */
  readonly doubtful?: readonly Ref[];
  /** Maps the name of a local branch to the name of its upstream, such as `main` to `origin/main`. */
  readonly upstreams?: ReadonlyMap<string, string>;
  /** The name of the remote's default branch. If omitted, it is inferred from where the remote's `HEAD` points. */
  readonly defaultBranch?: string | undefined;
}

/** The refs of a log or a repository, with lookup by kind and name. */
export class RefTable {
  readonly all: readonly Ref[];
  readonly doubtful: readonly Ref[];
  /** The names of the long-lived branches: the remote's default branch, then conventional names such as `main`. */
  readonly trunks: readonly string[];
  private readonly upstreams: ReadonlyMap<string, string>;
  private readonly byKey = new Map<string, Ref>();
  private cachedById: Map<string, Ref[]> | undefined;
  private firstRemote: Map<string, Ref> | undefined;

  /** If two refs have the same kind and name, as can happen in concatenated logs, the first ref is kept. */
  constructor(refs: Iterable<Ref>, { doubtful = [], upstreams = new Map(), defaultBranch }: RefTableOptions = {}) {
    for (const ref of refs) {
      const key = `${ref.kind} ${ref.name}`;
      if (!this.byKey.has(key)) this.byKey.set(key, ref);
    }
    this.all = [...this.byKey.values()];
    this.doubtful = doubtful;
    this.upstreams = upstreams;
    this.trunks = trunksWith(defaultBranch ?? remoteDefault(this.all).branches[0]?.localName);
  }

  /**
   * Returns the commit ids of the long-lived branches that exist, such as `main` and `develop`, and of their
   * remote-tracking branches.
   */
  trunkIds(): string[] {
    return this.trunks.flatMap((name) => this.branchWithRemotes(name)).map(({ id }) => id);
  }

  /** Returns the refs grouped by the id of their commit, in their order. */
  byId(): ReadonlyMap<string, readonly Ref[]> {
    return (this.cachedById ??= refsById(this.all));
  }

  get(kind: RefKind, name: string): Ref | undefined {
    return this.byKey.get(`${kind} ${name}`);
  }

  /** Returns all the refs of one kind, sorted by name. */
  ofKind(kind: RefKind): Ref[] {
    return this.all.filter((ref) => ref.kind === kind).sort(byName);
  }

  /**
   * Returns the local branch `name` and its remote-tracking branches, as far as they exist, in this order: the local
   * branch, its upstream, `origin/NAME` and `upstream/NAME`.
   *
   * A branch of the same name on any other remote is probably someone else's work. It is returned only if none of those
   * refs exist, and then only the first such branch in alphabetical order.
   */
  branchWithRemotes(name: string): Ref[] {
    // `origin/HEAD` is not a branch, and so is not a version of a local branch that someone has called `HEAD`.
    if (name === 'HEAD') return [this.get('branch', name) ?? []].flat();
    const remoteNames = [this.upstreams.get(name) ?? '', ...USUAL_REMOTES.map((remote) => `${remote}/${name}`)];
    const refs = [
      this.get('branch', name),
      ...[...new Set(remoteNames)].map((remoteName) => this.get('remote', remoteName)),
    ];
    if (refs.some(Boolean)) return refs.filter((ref) => ref !== undefined);
    this.firstRemote ??= new Map(
      this.ofKind('remote')
        .reverse()
        .map((ref) => [ref.localName, ref]),
    );
    return this.firstRemote.has(name) ? [this.firstRemote.get(name)!] : [];
  }
}

/** Groups refs by the id of the commit that they point to, keeping their order. */
export function refsById(refs: Iterable<Ref>): Map<string, Ref[]> {
  const lists = new Map<string, Ref[]>();
  for (const ref of refs) addTo(lists, ref.id, ref);
  return lists;
}
