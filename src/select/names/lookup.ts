import { distance } from 'fastest-levenshtein';
import { quote } from '../../base/errors.js';
import { byName, fullName, NAMESPACES, type Ref, type RefTable } from '../../history/refs.js';
import { globMatcher, isGlob } from '../../history/glob.js';

/** What one name stands for: a ref, then its twins. */
export interface Family {
  readonly name: string;
  readonly refs: readonly Ref[];
}

const QUALIFIED = /^(?:refs|heads|tags|remotes)\//;

function alone(ref: Ref | undefined): Family | undefined {
  return ref && { name: ref.name, refs: [ref] };
}

export function branchFamily(table: RefTable, name: string): Family | undefined {
  const refs = table.branchWithRemotes(name);
  return refs.length > 0 ? { name, refs } : undefined;
}

/** Every ref that git could take a name for, the one that it prefers first. */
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

function exact(table: RefTable, name: string): Family | undefined {
  const [ref] = meaningsOf(table, name);
  if (ref && (ref.kind !== 'branch' || ref.name !== name)) return alone(ref);
  return branchFamily(table, name) ?? alone(table.doubtful.find((other) => other.name === name));
}

function matching(table: RefTable, pattern: string, matches: (name: string) => boolean): Family[] {
  const families = new Map<string, Family>();
  const start = pattern.startsWith('refs/') ? 0 : 'refs/'.length;
  for (const ref of table.all) {
    const { kind, name, localName } = ref;
    if (localName === 'HEAD') continue;
    const isBranch = kind === 'branch' || kind === 'remote';
    if (isBranch && matches(localName)) families.set(`branch ${localName}`, branchFamily(table, localName)!);
    else if ((kind !== 'other' && matches(name)) || (QUALIFIED.test(pattern) && matches(fullName(ref).slice(start)))) {
      families.set(`ref ${kind} ${name}`, alone(ref)!);
    }
  }
  return [...families.values()].sort(byName);
}

/** What an exact name or a glob stands for, in alphabetical order. */
export function familiesNamed(table: RefTable, name: string): Family[] {
  if (isGlob(name)) return matching(table, name, globMatcher(name));
  const family = exact(table, name);
  return family ? [family] : [];
}

export function familiesStartingWith(table: RefTable, prefix: string): Family[] {
  return prefix ? matching(table, prefix, (name) => name.startsWith(prefix)) : [];
}

function namesIn(table: RefTable): string[] {
  return [...new Set([...table.all, ...table.doubtful].flatMap((ref) => [ref.name, ref.localName]))];
}

function some(names: readonly string[]): string {
  return [...new Set(names)].slice(0, 3).map(quote).join(', ');
}

/** What may have been meant by a name that matches nothing, if any ref is near it. */
export function guessFor(table: RefTable, name: string): string | undefined {
  const near = namesIn(table)
    .map((other) => ({ name: other, cost: distance(name.toLowerCase(), other.toLowerCase()) }))
    .filter((other) => other.cost <= Math.max(2, name.length / 3) || other.name.includes(name))
    .sort((a, b) => a.cost - b.cost || byName(a, b));
  return near.length > 0 ? `did you mean ${some(near.map((other) => other.name))}?` : undefined;
}

/** Some names to try, unless there is no sure ref. */
export function examplesFrom(table: RefTable): string | undefined {
  if (table.all.length === 0) return undefined;
  return `name one that it has, such as ${some([...table.ofKind('branch').map((ref) => ref.name), ...namesIn(table)])}`;
}
