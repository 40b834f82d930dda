import type { Warn } from '../base/errors.js';
import type { Config } from '../git/config.js';
import type { LayoutSummary } from '../index.js';
import type { Arguments } from './options/arguments.js';
import type { Request } from './options/request.js';

/**
 * A command's output, produced lazily as chunks of bytes. The memory of a chunk may be reused for the next chunk, so a
 * caller that keeps a chunk must copy it.
 */
export interface Drawing {
  readonly chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
  /** The counts that `--verbose` reports. For a streamed drawing, they are complete only after the last chunk. */
  summary(): LayoutSummary;
}

/** A command that is ready to draw: it has opened the repository or read git's configuration, if it needs them. */
export interface Session {
  /**
   * git's configuration. It is empty if the filter's output is not going to a screen, or if the filter cannot run git.
   */
  readonly config: Config;
  /**
   * Decides what the positional arguments and the arguments after `--` mean. The filter treats all of them as targets.
   * The launcher sorts them into targets, paths and options for git.
   */
  interpret(args: Arguments): Arguments;
  draw(request: Request): Promise<Drawing>;
}

/**
 * Everything that differs between our two commands: the filter (`githistorian-filter`), which reads a log, and the
 * launcher (`git historian`), which runs git itself. `run.ts` holds the steps that they share.
 */
export interface Command {
  readonly name: string;
  /** True for the launcher, which accepts the options of `git log` but not `--input` or `--encoding`. */
  readonly runsGit: boolean;
  /** The text at the top of `--help`. `$0` stands for the command's name. */
  readonly usage: string;
  readonly examples: readonly (readonly [command: string, purpose: string])[];
  /** Returns the ref names that shell completion offers as targets. */
  targetNames(): Promise<string[]>;
  open(warn: Warn): Promise<Session>;
}
