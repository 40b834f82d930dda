import { existsSync, readFileSync } from 'node:fs';
import { quote } from '../base/errors.js';
import { fullName, RefParser, RefTable, type Ref } from '../history/refs.js';
import { TRUNKS } from '../input/decoration.js';
import { globMatcher, isGlob } from '../select/names/glob.js';
import { TargetError, type NameSource } from '../select/names/source.js';
import { Config } from './config.js';
import { ask, askNow, GitError } from './run.js';

/** The refs that `%d` shows unless it is told otherwise. */
const DECORATED = ['HEAD', 'refs/heads/', 'refs/remotes/', 'refs/tags/', 'refs/stash', 'refs/replace/'];
/** A colon outside braces names a file, unless it opens `:/text`. */
const NAMES_A_FILE = /^(?!:\/)(?:\{[^}]*\}|[^{])*:/s;

/** Where a remote's branch is kept here. */
function trackingRef(config: Config, remote: string, branch: string): string | undefined {
  for (const refspec of config.getAll(`remote.${remote}.fetch`)) {
    const [from = '', to = ''] = refspec.replace(/^\+/, '').split(':');
    const [prefix = '', suffix] = from.split('*');
    if (from === branch) return to;
    if (suffix !== undefined && branch.startsWith(prefix) && branch.endsWith(suffix)) {
      return to.replace('*', () => branch.slice(prefix.length, branch.length - suffix.length));
    }
  }
  return undefined;
}

/** A topic that follows `origin/main` merely started there, so an upstream that bears another branch's name is no twin. */
function upstreamsOf(config: Config, refs: readonly Ref[]): Map<string, string> {
  const branches = new Set(refs.filter(({ kind }) => kind === 'branch').map(({ name }) => name));
  const upstreams = new Map<string, string>();
  for (const name of branches) {
    const [remote, merge] = [config.get(`branch.${name}.remote`), config.get(`branch.${name}.merge`)];
    if (remote === undefined || merge === undefined) continue;
    const theirs = merge.replace(/^refs\/heads\//, '');
    if (theirs !== name && (branches.has(theirs) || (TRUNKS.includes(theirs) && !TRUNKS.includes(name)))) continue;
    upstreams.set(name, trackingRef(config, remote, merge)?.replace(/^refs\/remotes\//, '') ?? `${remote}/${theirs}`);
  }
  return upstreams;
}

/** The refs in the order in which git decorates: `HEAD`, its branch, then the rest from last to first. */
function refsOf(listing: string, current: string | undefined, parser: RefParser): Ref[] {
  const ids = new Map<string, string>();
  // An annotated tag's commit follows it, with `^{}` after the name.
  for (const [, id = '', name = ''] of listing.matchAll(/^(\w+) (.*?)(?:\^\{\})?$/gm)) ids.set(name, id);
  const names = new Set(['HEAD', current ?? 'HEAD', ...[...ids.keys()].reverse()]);
  return [...names].flatMap((name) => (ids.has(name) ? parser.parse(name, ids.get(name)!) : []));
}

function decorationMatcher(pattern: string): (name: string) => boolean {
  const full = (/^(?:refs\/|HEAD$)/.test(pattern) ? pattern : `refs/${pattern}`).replace(/\/$/, '');
  return isGlob(full) ? globMatcher(full) : (name) => name === full || name.startsWith(`${full}/`);
}

/** The repository of the current folder: its refs, its configuration, and the names that only git can resolve. */
export class Repository implements NameSource {
  readonly place = 'the repository';
  readonly head: string | undefined;

  private constructor(
    readonly config: Config,
    readonly refs: RefTable,
    /** The commits below which a shallow clone is cut. */
    readonly shallow: ReadonlySet<string>,
  ) {
    this.head = refs.get('head', 'HEAD')?.id;
  }

  static async open(): Promise<Repository> {
    const [where, listing, config] = await Promise.all([
      ask('rev-parse', '--git-path', 'shallow', '--revs-only', '--symbolic-full-name', 'HEAD'),
      // With no refs it fails, and says nothing.
      ask('show-ref', '--head', '--dereference').catch((error: unknown) => {
        if (error instanceof GitError && error.reason === '') return '';
        throw error;
      }),
      Config.read(),
    ]);
    const [, shallowPath = '', current] = /^(.*?shallow)\n(?:(.+)\n)?$/s.exec(where) ?? [];
    const refs = refsOf(listing, current, new RefParser(config.names(/^remote\.(.+)\.[^.]+$/s)));
    const shallow = existsSync(shallowPath) ? readFileSync(shallowPath, 'latin1').split('\n').filter(Boolean) : [];
    return new Repository(config, new RefTable(refs, [], upstreamsOf(config, refs)), new Set(shallow));
  }

  /** The refs to show: those that git decorates with, and these. */
  labels(named: readonly Ref[]): RefTable {
    const hidden = this.config.getAll('log.excludedecoration').map(decorationMatcher);
    const isShown = (ref: Ref): boolean =>
      (ref.kind !== 'other' || ref.name === 'refs/stash') && !hidden.some((matches) => matches(fullName(ref)));
    const extra = new Set(named);
    return new RefTable(this.refs.all.filter((ref) => isShown(ref) || extra.has(ref)));
  }

  /** The arguments that make `%d` show these refs too. */
  decorationArguments(named: readonly Ref[]): string[] {
    const unusual = named.filter(({ kind, name }) => kind === 'other' && name !== 'refs/stash');
    if (unusual.length === 0) return [];
    return [
      ...[...DECORATED, ...unusual.map(fullName)].map((name) => `--decorate-refs=${name}`),
      ...this.config.getAll('log.excludedecoration').map((pattern) => `--decorate-refs-exclude=${pattern}`),
    ];
  }

  find(name: string): string | undefined {
    return isGlob(name) && !/^:\/|@\{/.test(name) ? undefined : this.commitOf(name);
  }

  follow({ spelling }: { readonly spelling: string }, steps: string, target: string): string {
    const id = this.commitOf(spelling + steps);
    if (id === undefined) {
      throw new TargetError(`${quote(target)} is no revision of this repository; check its ~ and ^`);
    }
    return id;
  }

  parentsOf(id: string): readonly string[] {
    return askNow(['rev-parse', `${id}^@`]);
  }

  require(): void {
    // git can show any commit that it has named.
  }

  /** Whether git takes a word for a revision or a range. */
  isRevision(word: string): boolean {
    try {
      return !NAMES_A_FILE.test(word) && askNow(['rev-parse', word, '--']).length > 0;
    } catch (error) {
      if (error instanceof GitError) return false;
      throw error;
    }
  }

  private commitOf(revision: string): string | undefined {
    if (/^-|[\0\n]/.test(revision) || NAMES_A_FILE.test(revision)) return undefined;
    try {
      // In `:/text`, a step would be more of the text.
      const [object = ''] = revision.startsWith(':/') ? askNow(['rev-parse', '--verify', revision]) : [revision];
      return askNow(['rev-parse', '--verify', `${object}^{commit}`]).find((line) => /^[0-9a-f]+$/.test(line));
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      // git knows best what is wrong with an upstream, a reflog entry or an ambiguous id.
      const reason = error.reason.replace(/(?:; | |^)Needed a single revision$/, '');
      if (reason === '') return undefined;
      const mend = /upstream/.test(reason) ? 'set one with git branch --set-upstream-to' : 'name another commit';
      throw new TargetError(`cannot resolve ${quote(revision)}: ${reason}; ${mend}`);
    }
  }
}
