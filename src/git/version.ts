import { InputError } from '../base/errors.js';
import { git, hasGitFailed } from './run.js';

/** The oldest git that has every option that we use. The newest of them is `git log --diff-merges=on`. */
const OLDEST = { major: 2, minor: 32 };

/**
 * If git has failed and is older than we support, replaces the error with one that says so. Returns any other error
 * unchanged. The version is read only here, so that a run that succeeds starts no process for it.
 */
export async function explainOldGit(error: unknown): Promise<unknown> {
  if (!(error instanceof InputError) || !hasGitFailed()) return error;
  const [version, major, minor] = /(\d+)\.(\d+)\S*/.exec(await git('version').catch(() => '')) ?? [];
  if (version === undefined || (Number(major) - OLDEST.major || Number(minor) - OLDEST.minor) >= 0) return error;
  return new InputError(
    `git ${version} is too old (${error.message}); install git ${OLDEST.major}.${OLDEST.minor} or later`,
  );
}
