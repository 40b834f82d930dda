// Completes a view's summary with the subjects and dates of the commits that the summary names.
import { stripColors } from '../../base/color-codes.js';
import { firstLine, type CommitFields } from '../../input/record.js';
import type { Plan } from '../../layout/plan.js';
import type { Summary } from '../../select/view/wording/summary.js';
import { showsSummary } from '../formats.js';
import type { RenderOptions } from '../options.js';
import { describerForPeople, findIdAndRefs } from '../rows/first-line.js';

/** Returns the summary to show above the graph, or undefined if the view has none or the options leave it out. */
export function summaryToShow(plan: Plan, options: RenderOptions): Summary | undefined {
  const { commits, view } = plan.selection;
  const pending = view?.report.summary;
  if (!pending || !showsSummary(options)) return undefined;
  const describer = describerForPeople(plan, options);
  const fieldsOf = (node: number): CommitFields | undefined =>
    options.summaryFields?.get(commits.idOf(node)) ?? describer.contentOf(node).fields;

  /** A log in the user's own format has no separate subject, so we take the first line without its id and refs. */
  function subjectInText(node: number): string | undefined {
    const line = stripColors(firstLine(describer.contentOf(node).text));
    const { id, refs } = findIdAndRefs(line, { id: commits.idOf(node), refs: commits.refsAt(node) });
    return line.slice(Math.max(id[1], refs[1])).trim() || undefined;
  }
  const idLength = Math.max(0, ...pending.commits.map((node) => fieldsOf(node)?.abbreviation?.length ?? 0).slice(0, 1));
  return pending.complete({
    mention(node) {
      const { id, shortId } = describer.mention(node);
      return { id, shortId: shortId.length < idLength ? id.slice(0, idLength) : shortId };
    },
    subjectOf: (node) => fieldsOf(node)?.subject ?? subjectInText(node),
    timeOf: (node) => fieldsOf(node)?.time,
  });
}
