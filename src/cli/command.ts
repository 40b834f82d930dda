import type { History, Options } from '../index.js';
import type { Settings } from './options/flags.js';

/** All that the command line and the preferences ask for. */
export interface Request {
  readonly settings: Settings;
  /** The settings that the command line itself gave. */
  readonly explicit: Settings;
  readonly options: Options;
  /** The arguments after `--`, for a command that passes them on. */
  readonly rest: readonly string[];
}

/** A history, and the options that are still to be applied to it. */
export interface Job {
  readonly history: History;
  readonly options: Options;
  /** Set where `--pretty` is only for the records that bring no text, and may fail without harm. */
  readonly prettyIsFallback?: boolean;
}

/** What sets the filter and the launcher apart. */
export interface Command {
  readonly name: string;
  /** It runs git itself, and so has no options for input, and passes on what follows `--`. */
  readonly runsGit: boolean;
  readonly usage: string;
  readonly examples: readonly (readonly [command: string, purpose: string])[];
  /** The targets that a shell may complete. */
  targetNames(): Promise<string[]>;
  read(request: Request): Promise<Job>;
}
