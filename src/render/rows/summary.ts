// Builds the summary at the top of a document: a title that says what is drawn, and a list of the view's results.
import { counted, withCommas } from '../../base/wording.js';
import type { Plan } from '../../layout/plan.js';
import { hasLiveCopy } from '../../select/copies.js';
import type { Sentence } from '../../select/view/view.js';
import { showLiterally } from '../words/control-characters.js';
import type { Describer } from './describe.js';
import { labelsOf } from './labels.js';
import type { Phrase } from '../../select/view/phrases.js';
import { phrasesForPeople } from './wording.js';

/** One item in the list at the top of a document: the names of a branch tip, and the view's note on that tip. */
export interface TipSummary {
  readonly names: readonly string[];
  readonly phrases: readonly Phrase[];
}

/** The maximum number of branches that a title names. */
const MAX_NAMES = 4;

function commitsIn(count: number, kind = ''): string {
  return counted(count, `${kind}commit`, withCommas(count));
}

/** The part of a title that names the pinned branches, such as " of main, topic". A full commit id is abbreviated. */
function ofBranches({ selection: { pins } }: Plan): Sentence {
  const names = [...new Set(pins.map(({ name }) => name.replace(/^([0-9a-f]{7})[0-9a-f]{33,}$/, '$1')))];
  const shown = names
    .slice(0, MAX_NAMES)
    .flatMap((name, at) => [at === 0 ? ' of ' : ', ', { name: showLiterally(name) }]);
  return names.length > MAX_NAMES ? [...shown, ` and ${names.length - MAX_NAMES} more`] : shown;
}

/** Returns the view's own title if it has one, and otherwise a title such as "12 commits of main, topic". */
export function titleOf(plan: Plan, describer: Describer): Sentence {
  const { graph, view, copiesOf } = plan.selection;
  const { summary } = view?.report ?? {};
  const title = summary?.title?.((node) => describer.mention(node));
  if (title) return title.map((part) => (typeof part === 'string' ? part : { name: showLiterally(part.name) }));
  const kind = summary?.commitKind && `${summary.commitKind} `;
  const copied = copiesOf && graph.commitNodes.filter((node) => hasLiveCopy(copiesOf(node))).length;
  const copies =
    copied === undefined ? [] : [`: ${withCommas(copied)} with a copy, ${withCommas(graph.commits - copied)} without`];
  return [commitsIn(graph.commits, kind), ...ofBranches(plan), ...copies];
}

/** Returns what the view says about each of its tips, from top to bottom. Only an overview or a trace has such tips. */
export function tipSummariesOf(plan: Plan, describer: Describer): TipSummary[] {
  const tips = plan.selection.view?.report.summary.tips;
  return Array.from(plan.rows.placed)
    .filter((node) => tips?.has(node))
    .map((node): TipSummary => {
      const row = describer.describe(node);
      const names = labelsOf(row.refs).map(({ name }) => name);
      return {
        names: names.length > 0 ? names : [showLiterally(describer.mention(node).shortId)],
        phrases: phrasesForPeople(row, true),
      };
    })
    .filter(({ phrases }) => phrases.length > 0);
}
