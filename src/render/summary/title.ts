// Builds the title of a Markdown document or an HTML page, which says what is drawn.
import { counted, withCommas } from '../../base/wording.js';
import type { Plan } from '../../layout/plan.js';
import { hasLiveCopy } from '../../select/copies.js';
import type { Describer } from '../rows/describe.js';
import type { Sentence } from '../../select/view/wording/summary.js';

/** The maximum number of branches that a title names. */
const MAX_NAMES = 4;

function commitsIn(count: number, kind = ''): string {
  return counted(count, `${kind}commit`, withCommas(count));
}

/** The part of a title that names the pinned branches, such as " of main, topic". A full commit id is abbreviated. */
function ofBranches({ selection: { pins } }: Plan): Sentence {
  const names = [...new Set(pins.map(({ name }) => name.replace(/^([0-9a-f]{7})[0-9a-f]{33,}$/, '$1')))];
  const shown = names.slice(0, MAX_NAMES).flatMap((name, at) => [at === 0 ? ' of ' : ', ', { name }]);
  return names.length > MAX_NAMES ? [...shown, ` and ${names.length - MAX_NAMES} more`] : shown;
}

/** Returns the view's own title if it has one, and otherwise a title such as "12 commits of main, topic". */
export function titleOf(plan: Plan, describer: Describer): Sentence {
  const { graph, view, copiesOf } = plan.selection;
  const title = view?.report.title?.((node) => describer.mention(node));
  if (title) return title;
  const kind = view?.report.commitKind && `${view.report.commitKind} `;
  const copied = copiesOf && graph.commitNodes.filter((node) => hasLiveCopy(copiesOf(node))).length;
  const copies =
    copied === undefined ? [] : [`: ${withCommas(copied)} with a copy, ${withCommas(graph.commits - copied)} without`];
  return [commitsIn(graph.commits, kind), ...ofBranches(plan), ...copies];
}
