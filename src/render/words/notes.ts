// What the drawing itself has to say of a commit. Notes end its first line.
import { NONE } from '../../base/collections/adjacency.js';
import { switchedOn } from '../../base/switches.js';
import { withCommas } from '../../base/wording.js';
import type { Count } from '../../history/ancestry.js';
import type { Plan } from '../../layout/plan.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import type { Standing, TraceRole } from '../../select/views/scope.js';
import type { Signs } from './text.js';
import { showLiterally } from './visible.js';

export const MOST_NAMED_CHILDREN = 3;

/** A count as far as it is certain. `digits` is the number as it is to be written. */
function spell({ commits, certainty }: Count, digits = String(commits), sign = ''): string {
  return { exact: sign + digits, atLeast: `at least ${sign}${digits}`, unknown: `${sign}?` }[certainty];
}

function commitsOf({ commits, certainty }: Count): string {
  return commits === 1 && certainty !== 'unknown' ? 'commit' : 'commits';
}

function standingWords({ ahead, behind, mergeBases, isBase, isTopic, isOnTrunk }: Standing): string[] {
  if (isBase) return [];
  if (ahead.commits === 0) return switchedOn({ merged: isTopic || !isOnTrunk, [`${spell(behind)} behind`]: isOnTrunk });
  const words = [`${spell(ahead)} ahead`, `${spell(behind)} behind`];
  const certainties = [ahead.certainty, behind.certainty];
  if (mergeBases.length > 0) return certainties.includes('unknown') ? [...words, 'history cut'] : words;
  return [...words, certainties.every((certainty) => certainty === 'exact') ? 'unrelated' : 'no fork in sight'];
}

function traceWords({ traced, firstTag, has, isUntagged, mayHaveOlderTag }: TraceRole, id: string): string[] {
  return switchedOn({
    traced,
    [`has ${id}`]: has === 'yes' && !traced,
    'not tagged yet': isUntagged,
    [`lacks ${id}`]: has === 'no',
    [`lacks ${id} as far as the history goes`]: has === 'unknown',
    [mayHaveOlderTag && !traced ? 'first tag in sight' : 'first tag']: firstTag,
  });
}

function releaseWords({ firstRelease, mayHaveOlderTag }: TraceRole): string[] {
  return firstRelease === undefined
    ? []
    : [`${mayHaveOlderTag ? '' : 'first '}released in ${showLiterally(firstRelease)}`];
}

function hiddenAt({ hidden }: Plan, node: number): Count | undefined {
  const count = hidden?.(node);
  return count?.commits ? count : undefined;
}

function countsInRows({ selection: { view } }: Plan): boolean {
  return view?.name === 'overview' || view?.name === 'trace';
}

/** The text of the row that stands for the commits hidden below a node, if the view gives them one. */
export function countRowText(plan: StraightPlan, node: number): string | undefined {
  const count = countsInRows(plan) ? hiddenAt(plan, node) : undefined;
  return count && `${spell(count, withCommas(count.commits))} ${commitsOf(count)}`;
}

/** What a view says of a node. `hasCountRow` leaves out the count that such a row gives. */
export function viewNote(plan: Plan, node: number, hasCountRow: boolean): string {
  const { view, commits, graph } = plan.selection;
  if (!view || graph.isPlaceholder(node)) return '';
  const [standing, role] = [view.standings?.get(node), view.trace?.roles.get(node)];
  const count = hasCountRow && countsInRows(plan) ? undefined : hiddenAt(plan, node);
  const notes = [
    standing ? standingWords(standing) : [],
    role ? traceWords(role, commits.shortId(view.trace!.node)) : [],
    count ? [`${spell(count, undefined, '+')} ${commitsOf(count)}`] : [],
    role ? releaseWords(role) : [],
  ];
  return notes.map((words) => (words.length > 0 ? ` [${words.join(', ')}]` : '')).join('');
}

/** The far ends of a node's named edges. */
export function namedEnds(plan: StraightPlan, node: number): { parents: number[]; children: number[] } {
  const { graph } = plan.selection;
  const { edgeTrack } = plan;
  const ends = { parents: [] as number[], children: [] as number[] };
  for (let edge = graph.firstEdge[node]!; edge < graph.endEdge[node]!; edge++) {
    if (edgeTrack[edge] === NONE) ends.parents.push(graph.parent[edge]!);
  }
  for (let edge = graph.firstEdgeIn[node]!; edge !== NONE; edge = graph.nextEdgeIn[edge]!) {
    if (edgeTrack[edge] === NONE) ends.children.push(graph.child[edge]!);
  }
  return ends;
}

/** The words that name a node's undrawn edges, each after a space: its parents, some children, and a count of the rest. */
export function namedEdgeNote(
  plan: StraightPlan,
  node: number,
  signs: Signs,
  mostChildren = MOST_NAMED_CHILDREN,
): string {
  const { commits } = plan.selection;
  const { parents, children } = namedEnds(plan, node);
  let note = '';
  for (let at = 0; at < parents.length; at++) note += ` ${signs.toParent}${commits.shortId(parents[at]!)}`;
  for (let at = 0; at < children.length && at < mostChildren; at++) {
    note += ` ${signs.toChild}${commits.shortId(children[at]!)}`;
  }
  return children.length > mostChildren ? `${note} ${signs.toChild}+${children.length - mostChildren}` : note;
}
