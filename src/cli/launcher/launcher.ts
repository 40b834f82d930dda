import { appendsRefs } from '../../select/names/targets.js';
import { buildHistory, InputError, readRecords, type LogRecord } from '../../index.js';
import type { Command, Job, Request } from '../command.js';
import { expectLargeLog } from '../v8-tuning.js';
import { askGit, gitLines, streamGit } from '../../git/run.js';
import { anchorNames, containedIn } from './anchors.js';
import { logArguments, marksSides } from './log-arguments.js';
import { idOf, RepositoryResolver } from './revisions.js';

async function highlighted(
  records: readonly LogRecord[],
  resolver: RepositoryResolver,
  targets: readonly string[],
): Promise<string[]> {
  const { families, excluded } = await resolver.resolve(targets);
  const inside = await containedIn(records, families.map(idOf));
  return [...inside, ...(await containedIn(records, excluded)).map((id) => `^${id}`)];
}

/** Without this, git would answer an unborn HEAD in words of its own, or with nothing. */
async function requireCommits({ options, rest }: Request, appends: boolean): Promise<void> {
  if ((await gitLines(['rev-list', '--all', '--max-count=1'])).length === 0) {
    throw new InputError('this repository has no commits yet; make one first');
  }
  if (!appends && options.targets?.length === 0 && rest.length === 0) {
    throw new InputError('the current branch has no commits yet; name another, or add -a');
  }
}

async function read(request: Request): Promise<Job> {
  const { settings, options, rest } = request;
  const { targets = [], order, highlight } = options;
  const appends = appendsRefs(options);
  const [remoteNames, [head]] = await Promise.all([
    gitLines(['remote']),
    askGit(['rev-parse', '--quiet', '--verify', 'HEAD']),
  ]);
  if (head === undefined) await requireCommits(request, appends);

  const resolver = new RepositoryResolver(head, settings.exact ?? false);
  const resolved = await resolver.resolve(targets);
  const ordered = await resolver.known(order ?? []);
  // With no revision at all git shows HEAD, unless the user's arguments for it name others.
  const revisions = targets.length === 0 && appends && head ? [head] : [...resolved.revisions, ...resolved.twins];
  if (settings.limit === undefined) expectLargeLog();
  const log = streamGit(logArguments(request, targets.length > 0 || revisions.length > 0), revisions);
  let records: readonly LogRecord[] = await readRecords(log, { onWarning: options.onWarning });
  if (!marksSides(request)) {
    records = records.map((record) => (record.mark?.[0] === '>' ? { ...record, mark: '' } : record));
  }
  records = await anchorNames(records, [...resolved.families, ...ordered], rest);

  return {
    history: buildHistory(records, { remoteNames }),
    options: {
      ...options,
      preselected: true,
      exact: true,
      targets: resolved.families.map(({ name }) => name),
      order: order && ordered.map(({ name }) => name),
      highlight: highlight && (await highlighted(records, resolver, highlight)),
      // git has done these. Its layout still needs the limit, to let the lines that it cut run on.
      boundary: false,
      leftRight: false,
      limit: settings.layout === 'git' && !settings.boundary ? settings.limit : undefined,
    },
  };
}

/** Runs `git log` in the current repository, and draws it. */
export function launcher(name: string): Command {
  return {
    name,
    runsGit: true,
    usage: `Usage: $0 [options] [target...] [-- git-log arguments]

Draws this repository's history with each branch as one straight line. A target is a ref, a glob, a commit id, or a revision such as a..b; targets choose what is drawn, and get the columns from left to right. With none, HEAD is drawn.`,
    examples: [
      ['git historian -a', 'Every local branch'],
      ["git historian main develop 'release/*' -n 50", 'These branches, in this order'],
      ['git historian main...topic --left-right --boundary', 'How two branches differ'],
      ['git historian -- --since=1.month -- src/', 'Arguments and paths for git log'],
    ],
    targetNames: () => askGit(['for-each-ref', '--format=%(refname:short)']),
    read,
  };
}
