// The search for `--copies`: which of the selected commits have a copy among the others?
import { NONE } from '../../../base/collections/adjacency.js';
import type { PairsQuestion } from '../../question.js';
import { Candidates } from '../candidates.js';
import { forEachAtOnce } from '../tools.js';
import { matcherFor, findCopies, examineMarks, type Search } from './copies.js';

export async function searchPairs(search: Search, question: PairsQuestion): Promise<void> {
  const { store, renames } = search;
  const { ancestry } = store;
  const commits = question.commits.filter((node) => store.hasKnownChange(node));
  const boundary = question.commits.filter((node) => !store.hasKnownChange(node));
  const addShallowGap = (commit: number): void => {
    search.findings.addGap(commit, { node: NONE, obstacle: 'incomplete history' });
  };
  boundary.forEach(addShallowGap);
  const candidates = new Candidates(search, commits);
  const [sources] = await Promise.all([
    Promise.all(commits.map((node) => store.changeOf(node))),
    candidates.indexNames(),
  ]);
  // Every commit has been listed anyway, so it is quicker to collect all renames than to follow each path.
  await forEachAtOnce(sources, (source) => renames.learnFrom(source));
  await candidates.listAll();

  await forEachAtOnce(sources, async (source) => {
    // If one commit is an ancestor of the other, they count as copies only if they are identical. Otherwise they are
    // just steps in one piece of work.
    const isApart = (node: number): boolean =>
      !ancestry.contains(source.node, node) && !ancestry.contains(node, source.node);
    const matcher = matcherFor(search, source.node, candidates, () => true);
    const copies = await findCopies(search, source, matcher, { reworked: isApart, regrouped: isApart });
    // Where a shallow clone cuts another branch short, the copy may be in the missing part.
    if (copies.length === 0 && boundary.some(isApart)) addShallowGap(source.node);
    await examineMarks(search, question, source.node);
  });
}
