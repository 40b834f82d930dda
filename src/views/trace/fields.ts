// The answer of a trace as the `summary` of the JSON.
import { commitsOf } from '../../changes/evidence.js';
import type { Release } from '../../changes/releases.js';
import { idsField } from '../../select/view/wording/phrases.js';
import type { CommitFacts } from '../../select/view/wording/summary.js';
import type { BranchAnswer, TraceAnswer } from './answer.js';

function branchFields(
  { name, status, release, containsCommit }: BranchAnswer,
  traced: number,
  facts: CommitFacts,
): object {
  const { copies, earlierCopy, reversal } = status;
  const reverts = reversal?.by ?? [];
  const evidence = [...(containsCommit ? [traced] : []), ...commitsOf(copies), ...reverts];
  return {
    name,
    status: status.status,
    commits: [...(earlierCopy === undefined ? [] : [earlierCopy]), ...evidence.map((node) => facts.mention(node).id)],
    firstTag: typeof release === 'object' ? release.tag : undefined,
    revertedBy: idsField(reverts.map((node) => facts.mention(node))),
    partlyReverted: reversal?.partly ? true : undefined,
    unknown: release === 'unknown' ? ['firstTag'] : undefined,
  };
}

export function traceFields(answer: TraceAnswer, facts: CommitFacts): object {
  const releaseFields = (release: Release | undefined): object | undefined =>
    release && { tag: release.tag, commit: facts.mention(release.commit).id };
  return {
    branches: answer.branches.map((branch) => branchFields(branch, answer.traced, facts)),
    firstRelease: releaseFields(answer.firstRelease),
    firstFinalRelease: releaseFields(answer.firstFinalRelease),
    unknown: answer.isReleaseUncertain ? ['firstRelease'] : undefined,
    copiesSearched: answer.knowsCopies ? undefined : false,
  };
}
