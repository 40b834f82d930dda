import type { Warn } from '../../base/errors.js';
import { withRole } from '../../git/log/options.js';
import { Repository } from '../../git/repository.js';
import { ask, ifRefused } from '../../git/run.js';
import { readTexts } from '../../git/log/texts.js';
import type { LogRecord } from '../../input/record.js';
import { layoutOf } from '../../library/layouts.js';
import type { CommitText } from '../../render/options.js';
import type { SelectionInput } from '../../select/input.js';
import type { Command, Drawing, Session } from '../command.js';
import { copiesFor } from '../copies.js';
import type { Request } from '../options/request.js';
import { drawHistory } from '../pipeline.js';
import { readGraph } from './graph.js';
import { readListing } from './listing.js';
import { interpret } from './passed.js';
import { Query } from './query.js';
import { streamListing, streams } from './stream.js';

/** The text of the shown commits that came from the bare graph. With paths, git would print only some of them. */
async function missingTexts(query: Query, shown: readonly LogRecord[]): Promise<Map<string, CommitText>> {
  const ids = shown.filter(({ text }) => text === undefined).map(({ id }) => id);
  const textArgs = query.request.paths.length > 0 ? [] : withRole(query.gitArgs, 'text');
  return readTexts(ids, query.log([]), textArgs);
}

/** Draws the records that were read for a query. */
export async function drawRecords(query: Query, input: SelectionInput): Promise<Drawing> {
  const { view, options, repository, looksForCopies } = query;
  return drawHistory({
    input,
    view,
    options,
    findCopies: looksForCopies ? (prepared) => copiesFor(prepared, repository.config) : undefined,
    readTexts: (shown) => missingTexts(query, shown),
  });
}

/** Names, graph, selection, git's facts about that, layout, rows. A stream takes the last steps a few commits at a time. */
async function draw(repository: Repository, request: Request): Promise<Drawing> {
  const wantsGitColors = layoutOf(request.options).usesGitColors && request.options.color;
  const query = new Query(repository, request, wantsGitColors ? await repository.config.graphColors() : []);
  if (streams(query)) return streamListing(query);
  const needs = query.view?.repositoryNeeds;
  return drawRecords(query, await (needs ? readGraph(query, needs) : readListing(query)));
}

async function open(warn: Warn): Promise<Session> {
  // git's own words for a folder that has been deleted name no mend.
  process.cwd();
  const repository = await Repository.open(warn);
  return {
    config: repository.config,
    interpret: (args) => interpret(args, repository),
    draw: (request) => draw(repository, request),
  };
}

/** Runs `git log` in the current repository, and draws it. */
export function launcher(name: string): Command {
  return {
    name,
    runsGit: true,
    usage: `Usage: $0 [options] [target...] [[--] path...]

Draws this repository's history with each branch as one straight line. A target is a ref, a glob, a commit id, or a revision such as a..b; targets choose what is drawn, and get the columns from left to right. With none, HEAD is drawn.

The options of git log work too, such as --since, --author and --stat. Put one that clashes with these after --.`,
    examples: [
      ['git historian --overview', 'Where are my branches?'],
      ['git historian --trace 1a2b3c4', 'How did this commit get here?'],
      ["git historian main develop 'release/*' -n 50", 'These branches, in this order'],
      ['git historian main...topic --left-right --boundary', 'How two branches differ'],
      ['git historian --since=1.month src/', 'Recent work in a folder'],
    ],
    targetNames: async () => (await ask('for-each-ref', '--format=%(refname:short)').catch(ifRefused(''))).split('\n'),
    open,
  };
}
