// What the drawing itself has to say of a commit. Notes end its first line.
import { NONE } from '../../base/adjacency.js';
import type { Count } from '../../history/ancestry.js';
import type { Plan } from '../../layout/plan.js';
import type { StraightPlan } from '../../layout/straight/plan.js';
import type { Standing, TraceRole } from '../../select/views/view.js';
import type { Signs } from './text.js';

export const MOST_NAMED_CHILDREN = 3;

function atLeast(isPartial: boolean): string {
  return isPartial ? 'at least ' : '';
}

function standingNote({ ahead, behind, mergeBases, isBase }: Standing): string {
  if (isBase) return '';
  if (ahead.commits === 0) return ' [merged]';
  const count = ({ commits, isPartial }: Count): string => `${atLeast(isPartial)}${commits}`;
  const apart = ahead.isPartial || behind.isPartial ? ', no fork in sight' : ', unrelated';
  return ` [${count(ahead)} ahead, ${count(behind)} behind${mergeBases.length > 0 ? '' : apart}]`;
}

function traceNote({ traced, firstTag, has }: TraceRole, id: string): string {
  const it = traced ? '' : `has ${id}`;
  const verdicts = {
    tagged: [it],
    untagged: [it, 'not tagged yet'],
    no: [`lacks ${id}`],
    unknown: [`lacks ${id} as far as the history goes`],
  };
  const words = [traced && 'traced', ...(has ? verdicts[has] : []), firstTag && 'first tag'].filter(Boolean);
  return words.length > 0 ? ` [${words.join(', ')}]` : '';
}

function hiddenAt({ hidden }: Plan, node: number): Count | undefined {
  const commits = hidden?.counts[node];
  return commits ? { commits, isPartial: hidden.isPartial[node] === 1 } : undefined;
}

/** The text of the row that stands for the commits hidden below a node, if the view gives them one. */
export function countRowText(plan: StraightPlan, node: number): string | undefined {
  const count = plan.selection.view?.countsInRows ? hiddenAt(plan, node) : undefined;
  if (!count) return undefined;
  const digits = String(count.commits).replace(/\B(?=(?:\d{3})+$)/g, ',');
  return `${atLeast(count.isPartial)}${digits} commit${count.commits > 1 ? 's' : ''}`;
}

/** What a view says of a node. `hasCountRow` leaves out the count that such a row gives. */
export function viewNote(plan: Plan, node: number, hasCountRow: boolean): string {
  const { view, commits } = plan.selection;
  if (!view) return '';
  const [standing, role] = [view.standings?.get(node), view.trace?.roles.get(node)];
  const count = hasCountRow && view.countsInRows ? undefined : hiddenAt(plan, node);
  return (
    (standing ? standingNote(standing) : '') +
    (role ? traceNote(role, commits.shortId(view.trace!.node)) : '') +
    (count ? ` [${atLeast(count.isPartial)}+${count.commits} commit${count.commits > 1 ? 's' : ''}]` : '')
  );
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
