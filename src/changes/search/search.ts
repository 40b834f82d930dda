// The one entry point of the search for copies and reverts. It writes nothing, fetches nothing and runs no diff driver.
import { GitError } from '../../git/run.js';
import type { Evidence } from '../evidence.js';
import type { ChangeQuestion } from '../question.js';
import { Findings, noEvidence } from './findings.js';
import { Messages } from './messages.js';
import { searchBranches } from './questions/branches.js';
import type { Search } from './questions/copies.js';
import { searchMissing } from './questions/missing.js';
import { searchPairs } from './questions/pairs.js';
import { searchTrace } from './questions/trace.js';
import { Renames } from './renames.js';
import { Store, type SearchSetting } from './store.js';

function searchFor(search: Search, question: ChangeQuestion): Promise<void> {
  switch (question.kind) {
    case 'commit':
      return searchTrace(search, question);
    case 'branches':
      return searchBranches(search, question);
    case 'missing':
      return searchMissing(search, question);
    case 'pairs':
      return searchPairs(search, question);
  }
}

/** Gathers the evidence for a question from the repository of the current folder. */
export async function findEvidence(question: ChangeQuestion, setting: SearchSetting): Promise<Evidence> {
  const store = new Store(setting);
  const findings = new Findings(setting.ancestry);
  try {
    await searchFor({ store, renames: new Renames(store), messages: new Messages(store), findings }, question);
    return findings;
  } catch (error) {
    const lacksTrees =
      error instanceof GitError && (setting.isPartialClone || /unable to read|bad tree/.test(error.reason));
    if (!lacksTrees) throw error;
    // An unfinished search may have found a copy but not the copy's revert, so we cannot use any of its results.
    return noEvidence('missing trees');
  } finally {
    store.close();
  }
}
