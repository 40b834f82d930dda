import type { Copy, CopyQuestion } from '../select/copies.js';
import type { PreparedSelection } from '../select/select.js';
import type { Config } from '../git/config.js';
import { GitError } from '../git/run.js';
import { searchBranches } from './overview.js';
import { Search } from './search.js';
import { searchTrace } from './trace.js';

/** What any other drawing asks: which of the selected commits are copies of each other? */
async function searchSelection(search: Search, selected: Int32Array): Promise<void> {
  const nodes = Array.from(selected);
  await search.readMessages(nodes);
  await search.seek(nodes.map((node) => ({ node })));
  await search.compare(() => true);
  search.noteReworked(nodes);
}

function isPartialClone(config: Config): boolean {
  const promisors = config.namesMatching(/^(remote\..+\.promisor)$/s).filter((key) => !config.isFalse(key));
  return promisors.length > 0 || config.get('extensions.partialclone') !== undefined;
}

async function searchFor(question: CopyQuestion, search: Search): Promise<void> {
  switch (question.kind) {
    case 'commit':
      return searchTrace(search, question.commit, question.merges, question.tips);
    case 'branches':
      return searchBranches(search, question.base, question.tips);
    case 'pairs':
      return searchSelection(search, question.nodes);
  }
}

/**
 * Asks the current repository for the copies that a drawing of this scope can show. It writes nothing, fetches nothing
 * and runs no diff driver. `onStep` is called for each change that is looked at.
 */
export async function findCopies(
  { scope, copyQuestion }: PreparedSelection,
  config: Config,
  onStep: () => void,
): Promise<Copy[]> {
  const { history, ancestry, warn } = scope;
  if (history.size === 0) return [];
  const isPartial = isPartialClone(config);
  const search = new Search(history, ancestry(), isPartial, onStep);
  try {
    await searchFor(copyQuestion, search);
  } catch (error) {
    // Half a search may have found a copy, and not its revert.
    if (!(error instanceof GitError) || !(isPartial || /unable to read|bad tree/.test(error.reason))) throw error;
    warn('this clone lacks trees, so squashes and picks cannot be told; use a full clone, or --no-copies');
    return [];
  }
  const { lacksBlobs, skippedLarge } = search.comparer;
  if (lacksBlobs) warn('this clone lacks some files, so some squashes and picks cannot be told; a full clone has them');
  else if (skippedLarge) {
    warn('some changes are too large to compare line by line, so some squashes and picks cannot be told');
  }
  return search.copies;
}
