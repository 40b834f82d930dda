// The search for `--missing`: which of the base's changes does one branch have?
//
// Each change gets the search that a trace would give it, so the two views find the same copies. There may be thousands
// of changes, so their searches share one index of the commits that could be copies.
import { NONE } from '../../../base/collections/adjacency.js';
import { ifCannotTell } from '../../limits.js';
import { commitsMergedBy } from '../../missing.js';
import type { MissingQuestion } from '../../question.js';
import { Candidates } from '../candidates.js';
import { pathsOf } from '../compare/patch.js';
import { Matcher } from '../matcher.js';
import { piecesOf, presencesAt } from '../reverts/pieces.js';
import type { CommitChange } from '../store.js';
import { forEachAtOnce } from '../tools.js';
import { searchCommits } from './commit.js';
import type { Search } from './copies.js';

/** Finds the commits among `line` that make exactly the opposite change to `change`. */
async function findInverses(search: Search, line: Candidates, change: CommitChange): Promise<number[]> {
  const { node, from, to, files } = change;
  // Few commits touch the same files as another commit, and this check reads no file.
  if (from === undefined || (await line.covering(change)).every((other) => other.node === node)) return [];
  const inverse = {
    from: to,
    to: from,
    files: files.map(({ path, before, after }) => ({ path, before: after, after: before })),
  };
  // A commit that cannot be compared may be the inverse, and then the change would not be missing.
  const matcher = new Matcher(
    search,
    line,
    (other) => other !== node,
    ({ obstacle }) => {
      search.findings.addGap(node, { node: NONE, obstacle });
    },
  );
  return (await matcher.identical(inverse)).map((match) => match.change.node);
}

/**
 * Records which first-parent changes of the base are the inverses of the question's commits, and in turn the inverses
 * of those changes. Returns all of these commits.
 */
async function withInverses(search: Search, { commits, base, tip }: MissingQuestion): Promise<number[]> {
  const { store, findings } = search;
  const line = new Candidates(search, store.ancestry.firstParentsAhead(base, tip));
  const found = new Set(commits);
  for (let done = 0; done < found.size;) {
    const fresh = [...found].slice(done).filter((node) => store.hasKnownChange(node));
    done = found.size;
    const changes = await Promise.all(fresh.map((node) => store.changeOf(node)));
    // A file may have been renamed between a change and its revert.
    await line.learnRenames([...new Set(changes.flatMap(pathsOf))]);
    await forEachAtOnce(changes, async (change) => {
      for (const inverse of await findInverses(search, line, change)) {
        findings.addInverses(change.node, inverse);
        found.add(inverse);
      }
    });
  }
  return [...found];
}

/** Records whether the files of `tip` have anything that the commit `revert` would change. */
async function examineRevert(search: Search, revert: number, tip: number): Promise<void> {
  const { store, findings } = search;
  const hasPieceToChange = async (): Promise<boolean> => {
    const patch = await store.patchOf(await store.changeOf(revert));
    return (await presencesAt(search, piecesOf(patch), tip)).includes('back');
  };
  const isApplicable = await hasPieceToChange().catch(
    ifCannotTell((obstacle) => {
      findings.addGap(revert, { node: NONE, obstacle });
      return true;
    }),
  );
  if (isApplicable) findings.addApplicable(revert);
}

export async function searchMissing(search: Search, question: MissingQuestion): Promise<void> {
  const { history, ancestry } = search.store;
  const changes = await withInverses(search, question);
  const commits = changes.flatMap((node) => [node, ...commitsMergedBy(history, ancestry, node)]);
  await searchCommits(search, commits, [question.tip], { through: [question.base] });
  const reverts = changes.filter((node) =>
    search.findings.inversesOf(node).some((other) => ancestry.contains(node, other)),
  );
  await forEachAtOnce(reverts, (revert) => examineRevert(search, revert, question.tip));
}
