// The search for a trace: which tips have the change of one commit, and which releases were the first to have it?
import { tagOf } from '../../../history/ancestry/descendants.js';
import { ChangeAnswers } from '../../answers.js';
import type { CommitQuestion } from '../../question.js';
import { Releases } from '../../releases.js';
import { hasChange } from '../../status.js';
import { forEachAtOnce } from '../tools.js';
import { examineTips, searchCommits } from './commit.js';
import { examineMarks, markBothWays, type Search } from './copies.js';

/**
 * Returns the tagged commits that lack the traced commit and are not in the history of the question's tips. A backport
 * may have been released from a branch that the user did not name, or that has been deleted since.
 */
function tagsBesideTips({ store: { history, ancestry } }: Search, { commit, tips }: CommitQuestion): number[] {
  const covered = ancestry.newAncestorSet();
  for (const node of [commit, ...tips]) covered.add(node);
  const tags: number[] = [];
  for (const node of history.order) {
    if (tagOf(history, node) === undefined || covered.has(node) || ancestry.contains(node, commit)) continue;
    tags.push(node);
    covered.add(node);
  }
  return tags;
}

/** Records what became of the change in each tag that `Releases` will ask about. */
async function examineReleases(search: Search, question: CommitQuestion): Promise<void> {
  const { history, ancestry } = search.store;
  const { commit, tips } = question;
  const answers = new ChangeAnswers(history, () => ancestry, question, search.findings, true);
  const releases = new Releases(history, answers, commit);
  const examined = new Set(tips);
  async function examine(tags: readonly number[]): Promise<void> {
    const fresh = [...new Set(tags)].filter((tag) => !examined.has(tag));
    for (const tag of fresh) examined.add(tag);
    await examineTips(search, commit, fresh);
  }

  await examine(tips.flatMap((tip) => releases.candidatesIn(tip)));
  for (const kind of ['any', 'final'] as const) {
    for (const tag of releases.candidates(kind)) {
      await examine([tag]);
      if (hasChange(answers.statusOf(commit, tag))) break;
    }
  }
}

export async function searchTrace(search: Search, question: CommitQuestion): Promise<void> {
  // The rows of a trace mark these commits as copies of the traced commit, and of each other.
  const marked: number[] = [];
  await searchCommits(search, [question.commit], question.tips, {
    through: question.asksForReleases ? tagsBesideTips(search, question) : [],
    onCopies: (source, copies) => marked.push(...markBothWays(search, source, copies)),
  });
  await forEachAtOnce(marked, (node) => examineMarks(search, question, node));
  if (question.asksForReleases) await examineReleases(search, question);
}
