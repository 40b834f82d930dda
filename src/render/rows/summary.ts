// What a document says first: what it shows, and the answer.
import { counted, withCommas } from '../../base/wording.js';
import type { Plan } from '../../layout/plan.js';
import type { Sentence } from '../../select/view/view.js';
import { showLiterally } from '../words/control-characters.js';
import type { Describer } from './describe.js';
import { labelsOf } from './labels.js';
import type { Phrase } from '../../select/view/phrases.js';
import { phrasesForPeople } from './wording.js';

export interface Verdict {
  readonly names: readonly string[];
  readonly phrases: readonly Phrase[];
}

const MOST_NAMES = 4;

function commitsIn(count: number, kind = ''): string {
  return counted(count, `${kind}commit`, withCommas(count));
}

function ofBranches({ selection: { pins } }: Plan): Sentence {
  const names = [...new Set(pins.map(({ name }) => name.replace(/^([0-9a-f]{7})[0-9a-f]{33,}$/, '$1')))];
  const shown = names
    .slice(0, MOST_NAMES)
    .flatMap((name, at) => [at === 0 ? ' of ' : ', ', { name: showLiterally(name) }]);
  return names.length > MOST_NAMES ? [...shown, ` and ${names.length - MOST_NAMES} more`] : shown;
}

export function titleOf(plan: Plan, describer: Describer): Sentence {
  const { graph, view, copiesOf } = plan.selection;
  const { summary } = view?.report ?? {};
  const title = summary?.title?.((node) => describer.mention(node));
  if (title) return title.map((part) => (typeof part === 'string' ? part : { name: showLiterally(part.name) }));
  const kind = summary?.commitKind && `${summary.commitKind} `;
  const copied = copiesOf && graph.commitNodes.filter((node) => copiesOf(node).length > 0).length;
  const copies =
    copied === undefined ? [] : [`: ${withCommas(copied)} with a copy, ${withCommas(graph.commits - copied)} without`];
  return [commitsIn(graph.commits, kind), ...ofBranches(plan), ...copies];
}

/** What an overview or a trace says of each of its tips, from top to bottom. */
export function verdictsOf(plan: Plan, describer: Describer): Verdict[] {
  const tips = plan.selection.view?.report.summary.tips;
  return Array.from(plan.rows.placed)
    .filter((node) => tips?.has(node))
    .map((node): Verdict => {
      const row = describer.describe(node);
      const names = labelsOf(row.refs).map(({ name }) => name);
      return {
        names: names.length > 0 ? names : [showLiterally(describer.mention(node).shortId)],
        phrases: phrasesForPeople(row, true),
      };
    })
    .filter(({ phrases }) => phrases.length > 0);
}
