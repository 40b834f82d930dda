import { addTo } from '../base/collections/lists.js';
import { TRUNKS } from '../input/decoration.js';

export type RefKind = 'head' | 'branch' | 'remote' | 'tag' | 'other';

/** A name for a commit. */
export interface Ref {
  /** As git shows it: `main`, `origin/main`, `v1`, `refs/stash`. */
  readonly name: string;
  /** A remote branch's name without its remote. For any other ref, its name. */
  readonly localName: string;
  readonly kind: RefKind;
  readonly id: string;
  /** For `HEAD`, the branch that is checked out. */
  readonly branch?: string;
}

/** The remotes whose branches are twins of the local ones. */
const USUAL_REMOTES = ['origin', 'upstream'];

/** In the order in which git resolves a name that several kinds share. */
export const NAMESPACES = [
  ['tag', 'tags/'],
  ['branch', 'heads/'],
  ['remote', 'remotes/'],
] as const;

export function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

/** As `--decorate=full` would print it. */
export function fullName({ name, kind }: Ref): string {
  const [, space] = NAMESPACES.find(([other]) => other === kind) ?? [];
  return space ? `refs/${space}${name}` : name;
}

/** Reads the items of decorations. A short name shows that it is a remote's only by that remote's name. */
export class RefParser {
  private readonly remotes: Set<string>;

  /** Besides `remoteNames` it knows the usual remotes, and any that has a `HEAD` among `items`. */
  constructor(remoteNames: readonly string[], items: readonly string[] = []) {
    const heads = items.filter((item) => item.endsWith('/HEAD') && !item.startsWith('tag: '));
    const named = heads.map((item) => item.slice(0, -'/HEAD'.length).replace(/^refs\/remotes\//, ''));
    this.remotes = new Set([...USUAL_REMOTES, ...remoteNames, ...named]);
  }

  /** `HEAD -> main` holds two refs. */
  parse(item: string, id: string): Ref[] {
    const ref = (kind: RefKind, name: string): Ref => {
      const start = kind === 'remote' ? this.remoteLength(name) || name.indexOf('/') + 1 : 0;
      return { name, localName: name.slice(start), kind, id };
    };
    if (item === 'HEAD') return [ref('head', item)];
    if (item.startsWith('HEAD -> ')) {
      const branch = item.replace(/^HEAD -> (?:refs\/heads\/)?/, '');
      return [{ ...ref('head', 'HEAD'), branch }, ref('branch', branch)];
    }
    if (item.startsWith('tag: ')) return [ref('tag', item.replace(/^tag: (?:refs\/tags\/)?/, ''))];
    if (!item.startsWith('refs/')) return [ref(this.remoteLength(item) > 0 ? 'remote' : 'branch', item)];
    const [kind, space] = NAMESPACES.find(([, prefix]) => item.startsWith(prefix, 'refs/'.length)) ?? [];
    return [kind ? ref(kind, item.slice(`refs/${space}`.length)) : ref('other', item)];
  }

  /** How much of a name is a known remote and its slash. A remote's own name may hold slashes. */
  private remoteLength(name: string): number {
    for (let slash = name.lastIndexOf('/'); slash > 0; slash = name.lastIndexOf('/', slash - 1)) {
      if (this.remotes.has(name.slice(0, slash))) return slash + 1;
    }
    return 0;
  }
}

/** The `HEAD` of the first remote that has one, and that remote's branches at the same commit, the likeliest first. */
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

/** The names of the long-lived branches, in the order of their columns. */
export function trunksWith(defaultBranch: string | undefined): string[] {
  return [...new Set([defaultBranch ?? [], TRUNKS].flat())];
}

/** What else may be known of some refs. */
interface RefFacts {
  /** These may be only the start of a subject. */
  readonly doubtful?: readonly Ref[];
  /** The remote branch that each local one follows. */
  readonly upstreams?: ReadonlyMap<string, string>;
  /** The remote's default branch. Otherwise it is the one at the commit of the remote's `HEAD`. */
  readonly defaultBranch?: string | undefined;
}

/** The refs of a log or a repository. */
export class RefTable {
  readonly all: readonly Ref[];
  readonly doubtful: readonly Ref[];
  /** The remote's default branch, then the usual names. */
  readonly trunks: readonly string[];
  private readonly upstreams: ReadonlyMap<string, string>;
  private readonly byKey = new Map<string, Ref>();
  private firstRemote: Map<string, Ref> | undefined;

  /** Where a name occurs twice, as in joined logs, the first counts. */
  constructor(refs: Iterable<Ref>, { doubtful = [], upstreams = new Map(), defaultBranch }: RefFacts = {}) {
    for (const ref of refs) {
      const key = `${ref.kind} ${ref.name}`;
      if (!this.byKey.has(key)) this.byKey.set(key, ref);
    }
    this.all = [...this.byKey.values()];
    this.doubtful = doubtful;
    this.upstreams = upstreams;
    this.trunks = trunksWith(defaultBranch ?? remoteDefault(this.all).branches[0]?.localName);
  }

  get(kind: RefKind, name: string): Ref | undefined {
    return this.byKey.get(`${kind} ${name}`);
  }

  /** In alphabetical order. */
  ofKind(kind: RefKind): Ref[] {
    return this.all.filter((ref) => ref.kind === kind).sort(byName);
  }

  /**
   * The local branch of this name, then its twins: its upstream, and its namesakes on the usual remotes.
   * Another remote's branch is someone else's work, and stands for the name only where nothing else does.
   */
  family(name: string): Ref[] {
    if (name === 'HEAD') return [];
    const twins = [this.upstreams.get(name) ?? '', ...USUAL_REMOTES.map((remote) => `${remote}/${name}`)];
    const refs = [this.get('branch', name), ...[...new Set(twins)].map((twin) => this.get('remote', twin))];
    if (refs.some(Boolean)) return refs.filter((ref) => ref !== undefined);
    this.firstRemote ??= new Map(
      this.ofKind('remote')
        .reverse()
        .map((ref) => [ref.localName, ref]),
    );
    return this.firstRemote.has(name) ? [this.firstRemote.get(name)!] : [];
  }
}

/** Each commit's refs, in the order given. */
export function refsById(refs: Iterable<Ref>): Map<string, Ref[]> {
  const lists = new Map<string, Ref[]>();
  for (const ref of refs) addTo(lists, ref.id, ref);
  return lists;
}
