import type { Warn } from '../base/errors.js';
import type { Config } from '../git/config.js';
import type { LayoutSummary } from '../index.js';
import type { Verdict } from '../select/view/wording/summary.js';
import type { Arguments } from './options/arguments.js';
import type { Request } from './options/request.js';

/**
 * A command's output, produced lazily as chunks of bytes. The memory of a chunk may be reused for the next chunk, so a
 * caller that keeps a chunk must copy it.
 */
export interface Drawing {
  readonly chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
  /** The answer to the view's yes-or-no question, if it has one, for `--exit-code`. */
  readonly verdict?: Verdict | undefined;
  /** The counts that `--verbose` reports. For a streamed drawing, they are complete only after the last chunk. */
  summary(): LayoutSummary;
}

/**
 * One run of the filter or the launcher, ready to draw. It has already opened the repository or read git's
 * configuration, if it needs them.
 */
export interface Session {
  /**
   * git's configuration. For `githistorian-filter`, it is empty if the output is not going to a screen, or if git
   * cannot be run.
   */
  readonly config: Config;
  /**
   * Decides what the positional arguments and the arguments after `--` mean. `githistorian-filter` treats all of them
   * as targets. `git historian` sorts them into targets, paths and options for git.
   */
  interpret(args: Arguments): Arguments;
  draw(request: Request): Promise<Drawing>;
}

/**
 * Describes one of our two commands: the filter (`githistorian-filter`), which reads a log, or the launcher
 * (`git historian`), which runs git itself. It holds what differs between the two, and `run.ts` holds the steps that
 * they share.
 */
export interface Command {
  readonly name: string;
  /**
   * True if the command runs `git log` itself, as `git historian` does. Such a command accepts the options of
   * `git log`, but not `--input` or `--encoding`.
   */
  readonly runsGit: boolean;
  /** The text at the top of `--help`. `$0` stands for the command's name. */
  readonly usage: string;
  readonly examples: readonly (readonly [command: string, purpose: string])[];
  /** Returns the ref names that shell completion offers as targets. */
  targetNames(): Promise<string[]>;
  /** Does the whole job if the command is acting as git's pager. Returns false, having done nothing, if it is not. */
  runAsPager?(args: Arguments): Promise<boolean>;
  /**
   * Called if the arguments cannot be parsed. If the command is git's pager, this shows git's output unchanged, so that
   * the mistake does not hide it.
   */
  passThroughIfPager?(): Promise<void>;
  open(warn: Warn): Promise<Session>;
}
