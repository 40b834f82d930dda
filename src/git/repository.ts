import { existsSync, readFileSync } from 'node:fs';
import type { Warn } from '../base/errors.js';
import { fullName, RefParser, RefTable, remoteDefault, trunksWith, type Ref } from '../history/refs.js';
import { decodeLeniently } from '../input/bytes/utf8.js';
import { Config } from './config.js';
import { readLocation, type Location } from './location.js';
import { decorationFilter } from './log/decorations.js';
import { refDecoderFor, type RefDecoder } from './ref-names.js';
import { git, gitBytes, gitLinesSync, GitError, onGitError, linesOf, OFFLINE } from './run.js';

/**
 * Matches a revision that names a file, such as `HEAD:README`. A colon does not name a file when it is inside braces,
 * as in `HEAD@{10:30}`, or when it starts the message search `:/text`.
 */
const NAMES_A_FILE = /^(?!:\/)(?:\{[^}]*\}|[^{])*:/s;

/**
 * Applies a remote's fetch refspecs to one of its branches, and returns the name of the remote-tracking ref. For
 * example, `refs/heads/main` on `origin` usually gives `refs/remotes/origin/main`.
 */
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

/**
 * Maps each local branch to its upstream, such as `main` to `origin/main`, so that the two can be drawn as one branch.
 *
 * An upstream is left out if it is really a different branch. A topic created from `origin/main` has that upstream, but
 * is not a version of `main`. We assume this when the upstream has the name of another local branch, or when the
 * upstream has the name of a long-lived branch (one of `trunks`) and the local branch does not.
 */
function upstreamsOf(config: Config, refs: readonly Ref[], trunks: readonly string[]): Map<string, string> {
  const branches = new Set(refs.filter(({ kind }) => kind === 'branch').map(({ name }) => name));
  const upstreams = new Map<string, string>();
  for (const name of branches) {
    const [remote, merge] = [config.get(`branch.${name}.remote`), config.get(`branch.${name}.merge`)];
    if (remote === undefined || merge === undefined) continue;
    const remoteBranch = merge.replace(/^refs\/heads\//, '');
    if (
      remoteBranch !== name &&
      (branches.has(remoteBranch) || (trunks.includes(remoteBranch) && !trunks.includes(name)))
    ) {
      continue;
    }
    upstreams.set(
      name,
      trackingRef(config, remote, merge)?.replace(/^refs\/remotes\//, '') ?? `${remote}/${remoteBranch}`,
    );
  }
  return upstreams;
}

/**
 * Parses the output of `git show-ref`. `current` is the full name of the current branch. The refs are returned in the
 * order in which git decorates a commit: `HEAD`, the current branch, then the rest in reverse order of name.
 */
function parseShowRef(output: string, current: string, parser: RefParser): Ref[] {
  const head: Ref[] = [];
  const others: Ref[] = [];
  const lines = output.split('\n');
  for (let at = lines.length - 2; at >= 0; at--) {
    const space = lines[at]!.indexOf(' ');
    const id = lines[at]!.slice(0, space);
    // An annotated tag has a second line, `NAME^{}`, with the id of its commit. That id replaces the tag object's id.
    if (lines[at]!.endsWith('^{}')) at--;
    const name = lines[at]!.slice(space + 1);
    if (name !== 'HEAD') others.push(parser.parseFullName(name, id));
    else head.push(...parser.parse(current.startsWith('refs/heads/') ? `HEAD -> ${current}` : name, id));
  }
  return [...head, ...others];
}

/**
 * Returns the output of `git show-ref`. A single broken ref makes that command fail. In that case we run it again with
 * broken refs skipped, and warn about each of them.
 */
async function listRefs(warn: Warn): Promise<Buffer> {
  const args = ['show-ref', '--head', '--dereference'];
  const complete = await gitBytes({ args }).catch(onGitError(undefined));
  if (complete !== undefined) return complete;
  // `show-ref` also fails in a repository that has no refs, so a second failure is treated as an empty list.
  const output = await gitBytes({ args, env: { GIT_REF_PARANOIA: '0' } }).catch(onGitError(Buffer.alloc(0)));
  const listed = new Set(linesOf(decodeLeniently(output)).map((line) => line.slice(line.indexOf(' ') + 1)));
  // `for-each-ref` prints its own warning for a ref that it cannot read. It does list a ref whose object is missing, so
  // those refs are the ones that it lists and `show-ref` skipped.
  for (const name of linesOf(await git('for-each-ref', '--format=%(refname)'))) {
    if (!listed.has(name)) warn(`skipping ${name}, whose object is missing; delete it with git update-ref -d`);
  }
  return output;
}

/**
 * Returns the name of the branch that a remote's `HEAD` points to. Usually only one branch is at the same commit as
 * that `HEAD`, which saves running git. If there are several, we ask git for the target of the symbolic ref.
 */
function defaultBranchOf(refs: readonly Ref[]): string | undefined {
  const { head, branches } = remoteDefault(refs);
  if (!head || branches.length < 2) return branches[0]?.localName;
  const [target] = gitLinesSync(['for-each-ref', '--format=%(symref)', fullName(head)]);
  return (branches.find((ref) => fullName(ref) === target) ?? branches[0]!).localName;
}

/** The repository of the current folder. It holds the refs and the configuration, and asks git to resolve revisions. */
export class Repository {
  /** The id of the commit at `HEAD`, or undefined if the current branch has no commits yet. */
  readonly head: string | undefined;

  private constructor(
    readonly config: Config,
    readonly refs: RefTable,
    /** The ids of a shallow clone's boundary commits, whose parents are missing. Empty in a complete clone. */
    readonly shallow: ReadonlySet<string>,
    readonly location: Location,
    /** Decodes the names of refs in the same way as for `refs`, so that they can be looked up there. */
    readonly decodeRefs: RefDecoder,
  ) {
    this.head = refs.get('head', 'HEAD')?.id;
  }

  static async open(warn: Warn): Promise<Repository> {
    // Starting a process takes about as long as the two quick commands do, so the slowest is started first.
    const [showRefOutput, location, config] = await Promise.all([listRefs(warn), readLocation(), Config.read()]);
    const decodeRefs = refDecoderFor(showRefOutput);
    const parser = new RefParser(config.namesMatching(/^remote\.(.+)\.[^.]+$/s));
    const refs = parseShowRef(decodeRefs(showRefOutput), decodeRefs(location.currentRef), parser);
    const shallow = existsSync(location.shallowFile) ? linesOf(readFileSync(location.shallowFile, 'latin1')) : [];
    const defaultBranch = defaultBranchOf(refs);
    const upstreams = upstreamsOf(config, refs, trunksWith(defaultBranch));
    const table = new RefTable(refs, { upstreams, defaultBranch });
    return new Repository(config, table, new Set(shallow), location, decodeRefs);
  }

  /** Whether the repository has a commit-graph file, with which git can sort commits without reading them all first. */
  get hasCommitGraph(): boolean {
    return ['commit-graph', 'commit-graphs'].some((name) => existsSync(`${this.location.objectInfo}/${name}`));
  }

  /**
   * Runs a git command that prints the names of refs, and returns its output. Names that are not UTF-8 are decoded in
   * the same way as for `this.refs`, so they can be looked up there.
   */
  async readRefs(...args: string[]): Promise<string> {
    return this.decodeRefs(await gitBytes({ args }));
  }

  /**
   * Returns the refs to show beside commits: the refs that `git log` would decorate with, given `gitArgs` and the
   * configuration, and also the refs that the user `named` as targets.
   */
  labels(named: readonly Ref[], gitArgs: readonly string[]): RefTable {
    const isDecorated = decorationFilter(this.config, gitArgs);
    const extra = new Set(named);
    const shown = this.refs.all.filter((ref) => isDecorated(fullName(ref)) || extra.has(ref));
    return new RefTable(shown, { defaultBranch: this.refs.trunks[0] });
  }

  /**
   * Returns `refs` without the tags and branches that git says do not contain the commit `id`. This is only an
   * optimisation, so all of `refs` are returned if git fails, or if it would be slow because the repository has no
   * commit-graph file.
   */
  async refsThatMayContain(refs: readonly Ref[], id: string): Promise<readonly Ref[]> {
    if (refs.length === 0 || !this.hasCommitGraph) return refs;
    const output = await this.readRefs(
      'for-each-ref',
      '--format=%(refname)',
      `--contains=${id}`,
      'refs/tags',
      'refs/heads',
      'refs/remotes',
    ).catch(onGitError(undefined));
    const containing = new Set(linesOf(output ?? ''));
    return output === undefined ? refs : refs.filter((ref) => containing.has(fullName(ref)));
  }

  parentsOf(id: string): readonly string[] {
    return gitLinesSync(['rev-parse', `${id}^@`]);
  }

  /** Whether git accepts the argument as a revision or a range. */
  isRevision(word: string): boolean {
    try {
      return !NAMES_A_FILE.test(word) && gitLinesSync(['rev-parse', word, '--'], [], OFFLINE).length > 0;
    } catch (error) {
      if (error instanceof GitError) return false;
      throw error;
    }
  }

  /**
   * Returns the id of the commit that a revision names, or undefined if there is no such commit. Throws a `GitError` if
   * git gives a more specific reason, such as a missing upstream, a reflog that is too short or an ambiguous id.
   */
  commitOf(revision: string): string | undefined {
    if (/^-|[\0\n]/.test(revision) || NAMES_A_FILE.test(revision)) return undefined;
    try {
      // In `:/text`, a suffix such as `^{commit}` would become part of the text, so that form is resolved first.
      const [object = ''] = revision.startsWith(':/') ? gitLinesSync(['rev-parse', '--verify', revision]) : [revision];
      return gitLinesSync(['rev-parse', '--verify', `${object}^{commit}`], [], OFFLINE).find((line) =>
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
