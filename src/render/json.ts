import { stripColors } from '../base/color-codes.js';
import type { StraightPlan } from '../layout/straight/plan.js';
import type { Summary } from '../select/view/wording/summary.js';
import { Coordinates } from './coordinates.js';
import { isSummaryAlone } from './formats.js';
import type { RenderOptions } from './options.js';
import { Describer } from './rows/describe.js';
import { noteFields } from './rows/fields.js';
import { withDetails } from './rows/plain.js';
import { BIDI_RANGES } from './words/control-characters.js';

/** The `version` field of the output. Increase it only when a field is removed or changes its meaning. */
const FORMAT_VERSION = 1;

/** Matches the control and text-direction characters that a terminal acts on but `JSON.stringify` does not escape. */
const CONTROLS = new RegExp(`[\\x7f-\\x9f${BIDI_RANGES}]`, 'g');

function stringify(value: object | string): string {
  return JSON.stringify(value).replace(
    CONTROLS,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/**
 * Yields the JSON text `,"name":[…]`, with the result of `describe` for each item on a line of its own. The text comes
 * in pieces, because the array for a large history might not fit in one string.
 */
function* array(name: string, items: Iterable<number>, describe: (item: number) => object): Generator<string> {
  let separator = '\n';
  yield `,\n"${name}":[`;
  for (const item of items) {
    yield separator + stringify(describe(item));
    separator = ',\n';
  }
  yield '\n]';
}

/** Yields the layout as pieces of JSON text. `docs/json.md` describes the fields. */
export function* json(plan: StraightPlan, summary: Summary | undefined, options: RenderOptions): Generator<string> {
  const { graph, commits, view, highlighted } = plan.selection;
  const coordinates = new Coordinates(plan, options);
  const describer = new Describer(plan, options);
  const { nodes } = coordinates;

  const commit = (node: number): object => {
    const { id, refs, content, mark, notes, dimmed } = describer.describe(node);
    return {
      id,
      parents: view
        ? Array.from(graph.parentsOf(node), (parent) => commits.idOf(parent))
        : [...new Set(commits.recordOf(node).parents)],
      refs: refs.map(({ name }) => name),
      tags: refs.filter(({ kind }) => kind === 'tag').map(({ name }) => name),
      ...coordinates.pointOf(node),
      text: stripColors(withDetails(content, false)).trimEnd(),
      mark: mark.trim() || undefined,
      ...(notes.length > 0 && noteFields(notes)),
      dimmed: highlighted && dimmed,
    };
  };
  const edge = (index: number): object => {
    const route = coordinates.routeOf(index);
    return {
      child: commits.idOf(graph.child[index]!),
      parent: commits.idOf(graph.parent[index]!),
      named: route.length === 0,
      route,
      indirect: graph.indirectEdges.has(index) || undefined,
    };
  };
  function* edges(): Generator<number> {
    for (const node of nodes) yield* graph.edgesOut(node);
  }

  const hasGraph = !isSummaryAlone(summary, options);
  yield `{"version":${FORMAT_VERSION}${hasGraph ? `,"rows":${graph.size},"lanes":${plan.width}` : ''}`;
  for (const [name, value] of Object.entries(view?.report.fields ?? {})) yield `,"${name}":${stringify(value)}`;
  if (summary) yield `,\n"summary":${stringify(summary.fields)}`;
  if (!hasGraph) {
    yield '}\n';
    return;
  }
  yield* array(
    'commits',
    nodes.filter((node) => !graph.isPlaceholder(node)),
    commit,
  );
  yield* array(
    'placeholders',
    nodes.filter((node) => graph.isPlaceholder(node)),
    (node) => ({ id: commits.idOf(node), ...coordinates.pointOf(node) }),
  );
  yield* array('edges', edges(), edge);
  yield '}\n';
}
