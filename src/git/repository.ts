import { existsSync, readFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import type { Warn } from '../base/errors.js';
import { fullName, RefParser, RefTable, remoteDefault, trunksWith, type Ref } from '../history/refs.js';
import { Config } from './config.js';
import { decorationFilter } from './log/decorations.js';
import { answerTo, ask, askNow, GitError, ifRefused, linesOf, OFFLINE } from './run.js';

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
function upstreamsOf(config: Config, refs: readonly Ref[], trunks: readonly string[]): Map<string, string> {
  const branches = new Set(refs.filter(({ kind }) => kind === 'branch').map(({ name }) => name));
  const upstreams = new Map<string, string>();
  for (const name of branches) {
    const [remote, merge] = [config.get(`branch.${name}.remote`), config.get(`branch.${name}.merge`)];
    if (remote === undefined || merge === undefined) continue;
    const theirs = merge.replace(/^refs\/heads\//, '');
    if (theirs !== name && (branches.has(theirs) || (trunks.includes(theirs) && !trunks.includes(name)))) continue;
    upstreams.set(name, trackingRef(config, remote, merge)?.replace(/^refs\/remotes\//, '') ?? `${remote}/${theirs}`);
  }
  return upstreams;
}

/** The refs in the order in which git decorates: `HEAD`, its branch, then the rest from last to first. */
function refsOf(listing: string, current: string | undefined, parser: RefParser): Ref[] {
  const ids = new Map<string, string>();
  for (const line of linesOf(listing)) {
    const space = line.indexOf(' ');
    // An annotated tag's commit follows it, with `^{}` after the name.
    ids.set(line.slice(space + 1).replace(/\^\{\}$/, ''), line.slice(0, space));
  }
  const names = new Set(['HEAD', ...[...ids.keys()].reverse()]);
  const itemOf = (name: string): string =>
    name === 'HEAD' && current?.startsWith('refs/heads/') ? `HEAD -> ${current}` : name;
  return [...names].flatMap((name) => (ids.has(name) ? parser.parse(itemOf(name), ids.get(name)!) : []));
}

/** What `git show-ref` prints. One broken ref makes it fail, so then it is told to skip those. */
async function listRefs(warn: Warn): Promise<string> {
  const args = ['show-ref', '--head', '--dereference'];
  const whole = await answerTo({ args }).catch(ifRefused(undefined));
  if (whole !== undefined) return whole;
  // With no refs it fails too.
  const listing = await answerTo({ args, env: { GIT_REF_PARANOIA: '0' } }).catch(ifRefused(''));
  const listed = new Set(linesOf(listing).map((line) => line.slice(line.indexOf(' ') + 1)));
  // This warns of the refs that cannot be read, and still lists those whose objects are missing.
  for (const name of linesOf(await ask('for-each-ref', '--format=%(refname)'))) {
    if (!listed.has(name)) warn(`skipping ${name}, whose object is missing; delete it with git update-ref -d`);
  }
  return listing;
}

/** The branch that a remote's `HEAD` names. Only where several share its commit does git have to be asked. */
function defaultBranchOf(refs: readonly Ref[]): string | undefined {
  const { head, branches } = remoteDefault(refs);
  if (!head || branches.length < 2) return branches[0]?.localName;
  const [target] = askNow(['for-each-ref', '--format=%(symref)', fullName(head)]);
  return (branches.find((ref) => fullName(ref) === target) ?? branches[0]!).localName;
}

/** The repository of the current folder: its refs, its configuration, and the names that only git can resolve. */
export class Repository {
  readonly head: string | undefined;

  private constructor(
    readonly config: Config,
    readonly refs: RefTable,
    /** The commits below which a shallow clone is cut. */
    readonly shallow: ReadonlySet<string>,
    /** The top folder of the current worktree, if there is one. */
    readonly worktree: string | undefined,
    /** The folder that holds the commit-graph files, if there are any. */
    private readonly objectInfo: string,
  ) {
    this.head = refs.get('head', 'HEAD')?.id;
  }

  static async open(warn: Warn): Promise<Repository> {
    const [where, listing, config] = await Promise.all([
      ask(
        'rev-parse',
        '--is-inside-work-tree',
        '--show-cdup',
        '--git-path',
        'shallow',
        '--git-path',
        'objects/info',
        '--revs-only',
        '--symbolic-full-name',
        'HEAD',
      ),
      listRefs(warn),
      Config.read(),
    ]);
    const [, up, shallowPath = '', objectInfo = '', current] =
      /^(?:true\n([./]*)|false)\n(.*?shallow)\n(.*?info)\n(?:(.+)\n)?$/s.exec(where) ?? [];
    const worktree = up === undefined ? undefined : resolve(up).replaceAll(sep, '/');
    const refs = refsOf(listing, current, new RefParser(config.names(/^remote\.(.+)\.[^.]+$/s)));
    const shallow = existsSync(shallowPath) ? linesOf(readFileSync(shallowPath, 'latin1')) : [];
    const defaultBranch = defaultBranchOf(refs);
    const upstreams = upstreamsOf(config, refs, trunksWith(defaultBranch));
    const table = new RefTable(refs, { upstreams, defaultBranch });
    return new Repository(config, table, new Set(shallow), worktree, objectInfo);
  }

  /** The refs to show: those that git decorates with under these arguments, and the named ones. */
  labels(named: readonly Ref[], gitArgs: readonly string[]): RefTable {
    const isDecorated = decorationFilter(this.config, gitArgs);
    const extra = new Set(named);
    const shown = this.refs.all.filter((ref) => isDecorated(fullName(ref)) || extra.has(ref));
    return new RefTable(shown, { defaultBranch: this.refs.trunks[0] });
  }

  /** These tags, less those that lack a commit. With no commit-graph file that would take git long, so all stay. */
  async mayContain(tags: readonly Ref[], id: string): Promise<readonly Ref[]> {
    const isQuick = ['commit-graph', 'commit-graphs'].some((name) => existsSync(`${this.objectInfo}/${name}`));
    if (tags.length === 0 || !isQuick) return tags;
    const listing = await ask('for-each-ref', '--format=%(refname)', `--contains=${id}`, 'refs/tags').catch(
      ifRefused(undefined),
    );
    const containing = new Set(linesOf(listing ?? ''));
    return listing === undefined ? tags : tags.filter((tag) => containing.has(fullName(tag)));
  }

  parentsOf(id: string): readonly string[] {
    return askNow(['rev-parse', `${id}^@`]);
  }

  /** Whether git takes a word for a revision or a range. */
  isRevision(word: string): boolean {
    try {
      return !NAMES_A_FILE.test(word) && askNow(['rev-parse', word, '--'], [], OFFLINE).length > 0;
    } catch (error) {
      if (error instanceof GitError) return false;
      throw error;
    }
  }

  /**
   * The id of the commit that a revision names, or undefined if it names none. Throws a `GitError` if git has more to
   * say than that, as it does of a missing upstream, a reflog that is too short or an ambiguous id.
   */
  commitOf(revision: string): string | undefined {
    if (/^-|[\0\n]/.test(revision) || NAMES_A_FILE.test(revision)) return undefined;
    try {
      // In `:/text`, a suffix such as `^{commit}` would become part of the text, so that form is resolved first.
      const [object = ''] = revision.startsWith(':/') ? askNow(['rev-parse', '--verify', revision]) : [revision];
      return askNow(['rev-parse', '--verify', `${object}^{commit}`], [], OFFLINE).find((line) =>
        /^[0-9a-f]+$/.test(line),
      );
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      const reason = error.reason.replace(/(?:; | |^)Needed a single revision$/, '');
      if (reason === '') return undefined;
      throw new GitError('rev-parse', reason);
    }
  }
}
