import type { Warn } from '../../base/errors.js';
import { withRole } from '../../git/log/options.js';
import { Repository } from '../../git/repository.js';
import { git, onGitError } from '../../git/run.js';
import { readStashEntries } from '../../git/stashes.js';
import { readTexts } from '../../git/log/texts.js';
import type { LogRecord } from '../../input/record.js';
import { layoutOf } from '../../library/layouts.js';
import type { CommitText } from '../../render/options.js';
import type { SelectionInput } from '../../select/input.js';
import type { Command, Drawing, Session } from '../command.js';
import { findCopiesWithProgress } from '../copies.js';
import type { Request } from '../options/request.js';
import { drawHistory } from '../pipeline.js';
import { readViewInput } from './view-input.js';
import { readLogInput } from './log-input.js';
import { classifyArguments } from './git-arguments.js';
import { Query } from './query.js';
import { streamLog, shouldStream } from './stream.js';

/**
 * Asks git for the text of each commit in `shown` that has none yet, and returns the texts by id. Such commits came
 * from `git rev-list`, which prints only ids.
 *
 * If the user gave paths, git options that affect the text, such as `--stat`, are left out. Those options would need
 * the paths, and the paths would make git skip the commits that do not touch them.
 */
async function readMissingTexts(query: Query, shown: readonly LogRecord[]): Promise<Map<string, CommitText>> {
  const ids = shown.filter(({ text }) => text === undefined).map(({ id }) => id);
  const textArgs = query.request.paths.length > 0 ? [] : withRole(query.gitArgs, 'text');
  return readTexts(ids, query.logCall([]), textArgs);
}

/**
 * Draws the commits in `input`, which were read from git for `query`. This runs the remaining stages: selection, the
 * search for copies, reading commit text, layout and output.
 */
export async function drawRecords(query: Query, input: SelectionInput): Promise<Drawing> {
  const { view, options, repository, looksForCopies } = query;
  return drawHistory({
    input,
    view,
    options,
    findCopies: looksForCopies ? (prepared) => findCopiesWithProgress(prepared, repository.config) : undefined,
    readTexts: input.history.byteRecords ? undefined : (shown) => readMissingTexts(query, shown),
  });
}

/**
 * Resolves the request's targets, reads the commits from git and draws them. The commits are read in one of three ways:
 * as a stream that is drawn while git writes, from `git rev-list` for a view such as `--overview`, or from one complete
 * `git log`.
 */
async function draw(repository: Repository, request: Request): Promise<Drawing> {
  const wantsGitColors = layoutOf(request.options).usesGitColors && request.options.color;
  const gitColors = wantsGitColors ? await repository.config.graphColors() : [];
  const stashes = request.settings.stashes ? await readStashEntries(repository) : [];
  const query = new Query(repository, request, gitColors, stashes);
  if (shouldStream(query)) return streamLog(query);
  const needs = query.view?.repositoryNeeds;
  return drawRecords(query, await (needs ? readViewInput(query, needs) : readLogInput(query)));
}

async function open(warn: Warn): Promise<Session> {
  // This throws if the current folder has been deleted. Our error for that case suggests a fix, and git's does not.
  process.cwd();
  const repository = await Repository.open(warn);
  return {
    config: repository.config,
    interpret: (args) => classifyArguments(args, repository),
    draw: (request) => draw(repository, request),
  };
}

/** Creates the `git historian` command, which runs git in the current repository and draws its history. */
export function launcher(name: string): Command {
  return {
    name,
    runsGit: true,
    usage: `Usage: $0 [options] [target...] [[--] path...]

Draws this repository's history with each branch as one straight line. A target is a ref, a glob, a commit id, or a revision such as a..b. Targets choose which commits are drawn, and get their own columns from left to right. With no target, HEAD is drawn.

The options of git log work too, such as --since, --author and --stat. If one of git's options has the same name as an option below, put it after --.`,
    examples: [
      ['git historian --overview', 'Where are my branches?'],
      ['git historian --contains 1a2b3c4', 'Is this fix released?'],
      ['git historian --missing release/1.1', 'What is not backported yet?'],
      ["git historian main develop 'release/*' -n 50", 'Draw these branches in this order'],
      ['git historian main...topic --left-right --boundary', 'Show how two branches differ'],
      ['git historian --since=1.month src/', 'Show recent work in a folder'],
    ],
    targetNames: async () => (await git('for-each-ref', '--format=%(refname:short)').catch(onGitError(''))).split('\n'),
    open,
  };
}
