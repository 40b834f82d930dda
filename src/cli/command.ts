import type { Warn } from '../base/errors.js';
import type { Config } from '../git/config.js';
import type { LayoutSummary } from '../index.js';
import type { Arguments } from './options/arguments.js';
import type { Request } from './options/request.js';

/** A drawing that is made as it is read. Each chunk lasts only until the next is asked for. */
export interface Drawing {
  readonly chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
  summary(): LayoutSummary;
}

/** A command that has looked round. */
export interface Session {
  /** Empty where the command has no need to ask git. */
  readonly config: Config;
  /** Settles what the command line's words and its arguments after `--` are. */
  interpret(args: Arguments): Arguments;
  draw(request: Request): Promise<Drawing>;
}

/** What sets the filter and the launcher apart. */
export interface Command {
  readonly name: string;
  /** It runs git itself, and so has no options for input, but takes those of `git log`. */
  readonly runsGit: boolean;
  readonly usage: string;
  readonly examples: readonly (readonly [command: string, purpose: string])[];
  /** The targets that a shell may complete. */
  targetNames(): Promise<string[]>;
  open(warn: Warn): Promise<Session>;
}
