// What a document says first: what it shows, and the answer.
import { counted, withCommas } from '../../base/wording.js';
import type { Plan } from '../../layout/plan.js';
import { showLiterally } from '../words/visible.js';
import type { Describer } from './describe.js';
import { labelsOf } from './labels.js';
import type { Phrase } from './phrases.js';
import { phrasesForPeople } from './wording.js';

/** Our words, and among them other people's names, which are safe to print. */
export type Sentence = readonly (string | { readonly name: string })[];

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
  if (view?.base !== undefined) return ['Branches against ', { name: showLiterally(view.base) }];
  if (view?.trace) {
    return ['Where ', { name: showLiterally(describer.mention(view.trace.node).shortId) }, ' has got to'];
  }
  const kind = { fold: 'first-parent ', grep: 'matching ', map: 'landmark ' }[view?.name as string];
  const copied = copiesOf && graph.commitNodes.filter((node) => copiesOf(node).length > 0).length;
  const copies =
    copied === undefined ? [] : [`: ${withCommas(copied)} with a copy, ${withCommas(graph.commits - copied)} without`];
  return [commitsIn(graph.commits, kind), ...ofBranches(plan), ...copies];
}

/** What an overview or a trace says of each of its tips, from top to bottom. */
export function verdictsOf(plan: Plan, describer: Describer): Verdict[] {
  const { view } = plan.selection;
  const isTip = (node: number): boolean =>
    view?.standings?.has(node) ?? view?.trace?.roles.get(node)?.has !== undefined;
  return Array.from(plan.rows.placed)
    .filter(isTip)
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
