// Finds the refs that match a name, a glob or a prefix, and suggests other names when nothing matches.

import { distance } from 'fastest-levenshtein';
import { quote } from '../../base/errors.js';
import { byName, fullName, NAMESPACES, type Ref, type RefTable } from '../../history/refs.js';
import { globMatcher, isGlob } from '../../history/glob.js';

/**
 * The refs that one name selects. A branch name such as `main` selects the local branch followed by its remote-tracking
 * branches, such as `origin/main`. Any other name selects a single ref.
 */
export interface RefGroup {
  readonly name: string;
  readonly refs: readonly Ref[];
}

/** Matches a name that says which namespace its refs are in, such as `refs/heads/*` or `tags/v*`. */
const QUALIFIED = /^(?:refs|heads|tags|remotes)\//;

function groupOfOne(ref: Ref | undefined): RefGroup | undefined {
  return ref && { name: ref.name, refs: [ref] };
}

/** Returns the branch `name` with its remote-tracking branches, or undefined if none of those refs exist. */
export function branchGroup(table: RefTable, name: string): RefGroup | undefined {
  const refs = table.branchWithRemotes(name);
  return refs.length > 0 ? { name, refs } : undefined;
}

/**
 * Returns every ref that `name` could mean to git, in git's order of preference. For example, a tag `v1` comes before a
 * branch `v1`.
 */
export function meaningsOf(table: RefTable, name: string): Ref[] {
  const path = name.replace(/^refs\//, '');
  const [kind, space] = NAMESPACES.find(([, prefix]) => path.startsWith(prefix)) ?? [];
  return [
    table.get('head', name),
    kind && table.get(kind, path.slice(space.length)),
    table.get('other', `refs/${path}`),
    ...NAMESPACES.map(([other]) => table.get(other, name)),
    table.get('remote', `${name}/HEAD`),
  ].filter((ref) => ref !== undefined);
}

/**
 * Returns the refs that a name, not a glob, selects. A branch's short name also selects its remote-tracking branches,
 * but `heads/main` selects only the local branch. If no ref matches, it tries the words in the log that only look like
 * ref names. Returns undefined if those do not match either.
 */
function exactMatch(table: RefTable, name: string): RefGroup | undefined {
  const [ref] = meaningsOf(table, name);
  if (ref && (ref.kind !== 'branch' || ref.name !== name)) return groupOfOne(ref);
  return branchGroup(table, name) ?? groupOfOne(table.doubtful.find((other) => other.name === name));
}

/**
 * Returns the refs whose names pass `matches`, sorted by name, with each branch and its remote-tracking branches in one
 * group. `pattern` is the glob or prefix that `matches` tests. If `pattern` starts with a namespace such as `tags/`,
 * the refs' full names are tested too.
 */
function groupsMatching(table: RefTable, pattern: string, matches: (name: string) => boolean): RefGroup[] {
  const groups = new Map<string, RefGroup>();
  const start = pattern.startsWith('refs/') ? 0 : 'refs/'.length;
  for (const ref of table.all) {
    const { kind, name, localName } = ref;
    if (kind === 'head' || (kind === 'remote' && localName === 'HEAD')) continue;
    const isBranch = kind === 'branch' || kind === 'remote';
    if (isBranch && matches(localName)) groups.set(`branch ${localName}`, branchGroup(table, localName)!);
    else if ((kind !== 'other' && matches(name)) || (QUALIFIED.test(pattern) && matches(fullName(ref).slice(start)))) {
      groups.set(`ref ${kind} ${name}`, groupOfOne(ref)!);
    }
  }
  return [...groups.values()].sort(byName);
}

/**
 * Returns the refs that an exact name or a glob selects, sorted by name. A branch selected by its short name forms one
 * group with its remote-tracking branches, and any other ref is a group by itself.
 */
export function refGroupsNamed(table: RefTable, name: string): RefGroup[] {
  if (isGlob(name)) return groupsMatching(table, name, globMatcher(name));
  const group = exactMatch(table, name);
  return group ? [group] : [];
}

export function refGroupsStartingWith(table: RefTable, prefix: string): RefGroup[] {
  return prefix ? groupsMatching(table, prefix, (name) => name.startsWith(prefix)) : [];
}

function namesIn(table: RefTable): string[] {
  return [...new Set([...table.all, ...table.doubtful].flatMap((ref) => [ref.name, ref.localName]))];
}

function quoteFirstThree(names: readonly string[]): string {
  return [...new Set(names)].slice(0, 3).map(quote).join(', ');
}

/** Returns a "did you mean" hint for an unknown name, or undefined if no ref has a similar name. */
export function suggestSimilarRefs(table: RefTable, name: string): string | undefined {
  const near = namesIn(table)
    .map((other) => ({ name: other, cost: distance(name.toLowerCase(), other.toLowerCase()) }))
    .filter((other) => other.cost <= Math.max(2, name.length / 3) || other.name.includes(name))
    .sort((a, b) => a.cost - b.cost || byName(a, b));
  return near.length > 0 ? `did you mean ${quoteFirstThree(near.map((other) => other.name))}?` : undefined;
}

/** Returns a hint that lists a few valid names, local branches first, or undefined if there are no known refs. */
export function suggestAnyRefs(table: RefTable): string | undefined {
  if (table.all.length === 0) return undefined;
  return `try a ref such as ${quoteFirstThree([...table.ofKind('branch').map((ref) => ref.name), ...namesIn(table)])}`;
}
