// Finds out where the parts of the current repository are, with a single `git rev-parse`.
import { resolve, sep } from 'node:path';
import { decodeLeniently } from '../input/bytes/utf8.js';
import { gitBytes } from './run.js';

export interface Location {
  /**
   * The top folder of the current worktree, or undefined if there is none, as in a bare repository. With git's
   * `--work-tree`, the current folder may be outside it.
   */
  readonly worktree: string | undefined;
  /** The git directory that all the worktrees share. */
  readonly commonDir: string;
  /**
   * True if the current worktree was made by `git worktree add`, and so has its own git directory besides the shared
   * one.
   */
  readonly isLinked: boolean;
  /** The path of the file that lists a shallow clone's boundary commits. */
  readonly shallowFile: string;
  /** The path of `objects/info`, where git keeps its commit-graph files. */
  readonly objectInfo: string;
  /**
   * The full name of the current branch, such as `refs/heads/main`. It is kept as bytes because it may not be UTF-8,
   * and must be decoded in the same way as the other refs, by a `RefDecoder`.
   */
  readonly currentRef: Buffer;
}

/**
 * A made-up option that we put between the queries of one `git rev-parse`, so that we can split its output. git echoes
 * any option that it does not know. Counting lines would not work, because an answer may be empty, or a path with
 * newlines in it.
 */
const SEPARATOR = '--githistorian-separator';

const QUESTIONS = [
  // This prints the way up to the top of the worktree, or the worktree's absolute path if we are outside it.
  ['--show-cdup'],
  ['--git-dir'],
  ['--git-common-dir'],
  ['--git-path', 'shallow'],
  ['--git-path', 'objects/info'],
  ['--revs-only', '--symbolic-full-name', 'HEAD'],
];

/** Makes a path absolute, and writes it with forward slashes as git does. */
export function gitPath(...segments: string[]): string {
  return resolve(...segments).replaceAll(sep, '/');
}

export async function readLocation(): Promise<Location> {
  const questions = QUESTIONS.flatMap((question) => [SEPARATOR, ...question]).slice(1);
  // If a branch is called `HEAD`, git would reject `HEAD` as ambiguous without this setting.
  const output = await gitBytes({ args: ['-c', 'core.warnAmbiguousRefs=false', 'rev-parse', ...questions] });
  const answers = output.toString('latin1').split(`${SEPARATOR}\n`);
  const bytesAt = (at: number): Buffer => Buffer.from(answers[at]?.slice(0, -1) ?? '', 'latin1');
  const pathAt = (at: number): string => decodeLeniently(bytesAt(at));
  return {
    worktree: answers[0] ? gitPath(pathAt(0)) : undefined,
    commonDir: gitPath(pathAt(2)),
    isLinked: gitPath(pathAt(1)) !== gitPath(pathAt(2)),
    shallowFile: pathAt(3),
    objectInfo: pathAt(4),
    currentRef: bytesAt(5),
  };
}
