import { InputError } from '../base/errors.js';
import { git, hasGitFailed } from './run.js';

/**
 * The oldest version of git that has every option that we use. The option that sets this limit is
 * `git log --diff-merges=on`.
 */
const OLDEST = { major: 2, minor: 32 };

/**
 * Returns the error to report in place of `error`. If a git command has failed and the installed git is older than we
 * support, an `InputError` is replaced by one that says so. Otherwise `error` is returned unchanged. Only this function
 * reads git's version, so a successful run starts no process for that.
 */
export async function explainOldGit(error: unknown): Promise<unknown> {
  if (!(error instanceof InputError) || !hasGitFailed()) return error;
  const [version, major, minor] = /(\d+)\.(\d+)\S*/.exec(await git('version').catch(() => '')) ?? [];
  if (version === undefined || (Number(major) - OLDEST.major || Number(minor) - OLDEST.minor) >= 0) return error;
  return new InputError(
    `git ${version} is too old (${error.message}); install git ${OLDEST.major}.${OLDEST.minor} or later`,
  );
}
