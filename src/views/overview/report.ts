// Puts together what the overview says: a note on each tip, the summary, and the list of deletable branches.
import { DeletionRules } from './deletable.js';
import { overviewSummary, type BranchLine } from './summary.js';
import { namedTipsOf } from '../branches/named-tips.js';
import { UsageError } from '../../base/errors.js';
import type { LocalBranchData } from '../../history/checkout/given-checkout.js';
import { type OutputChoice, isForPeople } from '../../render/formats.js';
import type { TargetOptions } from '../../select/names/targets.js';
import { nameOfBase } from '../../select/view/base.js';
import type { Scope } from '../../select/view/scope.js';
import type { ViewReport } from '../../select/view/view.js';
import { objectionToDeleting, warnOfDoubtfulBase, warnOfTopicAsBase } from './base.js';
import type { Comparison } from './comparison.js';
import { branchNote } from './note.js';
import type { BranchStatus } from './status.js';

/** The options of the overview. */
export interface OverviewOptions {
  /** Whether to show how each target compares with the first target, such as its commits ahead and behind. */
  readonly overview?: boolean;
  /** Whether to write only the names of the local branches that are safe to delete, one on each line. */
  readonly deletable?: boolean;
  /** Globs for the names of branches that are never called deletable. */
  readonly keep?: readonly string[];
  /** What a log does not say about the local branches. Only the branches in this list can be called deletable. */
  readonly localBranches?: readonly LocalBranchData[];
}

export type ReportOptions = OverviewOptions & Pick<TargetOptions, 'targets' | 'order'> & OutputChoice;

/** Everything that the overview has found out. */
export interface Findings {
  readonly comparison: Comparison;
  readonly statuses: ReadonlyMap<number, BranchStatus>;
  /** False if nobody has looked for copies and reverts. */
  readonly knowsCopies: boolean;
}

/**
 * Lists the branches of the summary, in the order of the log. A remote-tracking branch that only came along with its
 * local branch gets no line, because the local branch's line says what there is to push and pull.
 */
function branchLines(scope: Scope, { comparison, statuses }: Findings, rules: DeletionRules): BranchLine[] {
  const { targets, pins, repository, history } = scope;
  const companions = new Set(targets.wanted.flatMap(({ remoteTips = [] }) => remoteTips));
  const tips = namedTipsOf(
    scope,
    targets.wanted.filter((tip) => !companions.has(tip)),
  );
  const baseBranch = comparison.localName(pins[0]?.name ?? '');
  const lines = tips.flatMap((tip): BranchLine[] => {
    const { ref, node } = tip;
    const status = statuses.get(node);
    if (!status) return [];
    const branch = ref?.kind === 'branch' ? ref : undefined;
    return [
      {
        ...tip,
        status,
        isBaseBranch: ref ? ref.localName === baseBranch : status.isBase,
        local: status.state.branches.find(({ name }) => name === branch?.name),
        verdict: branch && rules.judge(branch, status),
        operation: branch && repository.checkout.uses.get(branch.name)?.operation,
      },
    ];
  });
  return lines.sort((a, b) => history.rank[a.node]! - history.rank[b.node]!);
}

export function overviewReport(scope: Scope, findings: Findings, options: ReportOptions): ViewReport {
  const { comparison, statuses, knowsCopies } = findings;
  const { uses, stashes } = scope.repository.checkout;
  const base = nameOfBase(scope, comparison.base);
  const objection = knowsCopies
    ? objectionToDeleting(scope, comparison.base, options)
    : 'it needs the search for reverts; leave out --no-copies, or give the library its copies option';
  if (options.deletable && !scope.source.knowsAllRefs && !options.localBranches) {
    throw new UsageError('deletable needs to know which branches are in use; give the localBranches option');
  }
  if (options.deletable && objection) throw new UsageError(`cannot tell what is deletable: ${objection}`);
  warnOfDoubtfulBase(scope, base);
  if (options.deletable) warnOfTopicAsBase(scope, base);
  const lines = branchLines(scope, findings, new DeletionRules(scope, comparison, options.keep ?? [], !objection));
  const deletable = lines.flatMap(({ name, verdict }) => (verdict === 'deletable' ? name : [])).sort();
  return {
    title: () => ['Branches against ', { name: base }],
    fields: { base },
    prefersOneLine: true,
    summary: {
      commits: lines.map(({ node }) => node),
      complete: (facts) => overviewSummary(base, lines, stashes, facts),
    },
    names: options.deletable ? deletable.map((name) => ({ name, bytes: uses.get(name)!.bytes })) : undefined,
    noteOn: (node, mention) => (statuses.has(node) ? branchNote(statuses.get(node)!, mention) : undefined),
    countsAt(node) {
      const status = statuses.get(node);
      return status ? [status.ahead, status.behind] : [];
    },
    explainsCopiesOf: (node) => isForPeople(options) || statuses.get(node)?.landing.landed?.newSince === 0,
  };
}
