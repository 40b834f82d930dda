// Finds out where the parts of the current repository are, with a single `git rev-parse`.
import { resolve, sep } from 'node:path';
import { decodeLeniently } from '../input/bytes/utf8.js';
import { gitBytes } from './run.js';

export interface Location {
  /** The top folder of the current worktree, if there is one. With `--work-tree`, we may be outside that folder. */
  readonly worktree: string | undefined;
  /** The git directory that all the worktrees share. */
  readonly commonDir: string;
  /** The current worktree was made by `git worktree add`, and so has a git directory of its own too. */
  readonly isLinked: boolean;
  /** The path of the file that lists a shallow clone's boundary commits. */
  readonly shallowFile: string;
  /** The path of `objects/info`, where git keeps its commit-graph files. */
  readonly objectInfo: string;
  /** The full name of the current branch, as bytes, since only a `RefDecoder` knows how to spell it. */
  readonly currentRef: Buffer;
}

/**
 * An answer may be no line at all, or a path with newlines in it. So we put this between the questions. `git rev-parse`
 * prints any option that it does not know, which marks where each answer ends.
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
