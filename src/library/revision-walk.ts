import { UsageError } from '../base/errors.js';
import type { History } from '../history/history.js';
import type { RefKind } from '../history/refs.js';
import { LogNames } from '../select/names/log-source.js';
import { Resolver, type Tip } from '../select/names/resolve.js';
import { everyTip, walk, type Mark, type WalkResult, type WalkOptions } from '../select/walk.js';

/** A commit that a `RevisionWalk` selected. */
export interface WalkedCommit {
  readonly id: string;
  readonly parents: readonly string[];
  /**
   * The mark that `git rev-list` would print: `-` for a boundary commit, or with `leftRight`, `<` or `>` for the side
   * of `a...b` that the commit is on.
   */
  readonly mark: Mark | undefined;
}

const SWITCHES = new Map<string, WalkOptions>([
  ['--first-parent', { firstParent: true }],
  ['--boundary', { boundary: true }],
  ['--left-right', { leftRight: true }],
]);
const REF_SETS = new Map<string, RefKind>([
  ['--branches', 'branch'],
  ['--remotes', 'remote'],
  ['--tags', 'tag'],
]);
const LIMIT = /^(?:-n?|--max-count=)(\d+)$/;

/**
 * Selects the commits of a history that `git rev-list` would select. Add revisions, call `prepare`, and then iterate.
 */
export class RevisionWalk implements Iterable<WalkedCommit> {
  private readonly resolver: Resolver;
  private readonly tips: Tip[] = [];
  private walked: WalkResult | undefined;

  constructor(
    private readonly history: History,
    private options: WalkOptions = {},
  ) {
    this.resolver = new Resolver(new LogNames(history), true);
  }

  /**
   * Adds a revision such as `main`, `v1~2` or `a..b`. Throws a `UsageError` if the history does not have that revision.
   */
  add(revision: string, { exclude = false }: { readonly exclude?: boolean } = {}): this {
    this.checkUnprepared();
    this.addTips(this.resolver.resolve(revision), exclude);
    return this;
  }

  /**
   * Adds revisions and options as `git rev-list` takes them: `--not`, `--all`, `--branches`, `--remotes`, `--tags`,
   * `--first-parent`, `--boundary`, `--left-right`, `-n` and `--max-count`.
   * Returns the arguments that it does not recognise, and everything from `--` on.
   */
  addArguments(args: readonly string[]): string[] {
    this.checkUnprepared();
    const rest: string[] = [];
    let exclude = false;
    for (let at = 0; at < args.length; at++) {
      let arg = args[at]!;
      if (arg === '--') return [...rest, ...args.slice(at)];
      if ((arg === '-n' || arg === '--max-count') && /^\d+$/.test(args[at + 1] ?? '')) arg = `-n${args[++at]!}`;
      const limit = LIMIT.exec(arg)?.[1];
      const options = limit === undefined ? SWITCHES.get(arg) : { limit: Number(limit) };
      const tips = this.tipsOf(arg);
      if (arg === '--not') exclude = !exclude;
      else if (options) this.options = { ...this.options, ...options };
      else if (tips) this.addTips(tips, exclude);
      else rest.push(arg);
    }
    return rest;
  }

  /** Selects the commits, so that they can be iterated over. No revision can be added afterwards. */
  prepare(): this {
    this.walked ??= walk(this.history, this.tips, this.options);
    return this;
  }

  /**
   * Yields the selected commits in the order of `git rev-list`. Where git would compare commit dates, this compares the
   * commits' positions in the log, and treats an earlier position as newer.
   */
  *[Symbol.iterator](): Iterator<WalkedCommit> {
    if (!this.walked) throw new UsageError('the walk is not prepared; call prepare() before iterating');
    for (const node of this.walked.nodes) {
      yield {
        id: this.history.idOf(node),
        parents: [...new Set(this.history.recordOf(node).parents)],
        mark: this.walked.mark(node),
      };
    }
  }

  private tipsOf(arg: string): Tip[] | undefined {
    if (arg === '--all') return everyTip(this.history).map((node) => ({ id: this.history.idOf(node), name: '' }));
    const kind = REF_SETS.get(arg);
    if (kind) return this.history.refs.ofKind(kind);
    return arg.startsWith('-') ? undefined : this.resolver.resolveOr(arg, () => undefined);
  }

  private addTips(tips: readonly Tip[], exclude: boolean): void {
    for (const tip of tips) this.tips.push({ ...tip, excluded: exclude !== Boolean(tip.excluded) });
  }

  private checkUnprepared(): void {
    if (this.walked) throw new UsageError('the walk is already prepared; add every revision before prepare()');
  }
}
