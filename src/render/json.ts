import { stripColors } from '../base/color-codes.js';
import type { StraightPlan } from '../layout/straight/plan.js';
import { charsetOf } from './text/charsets.js';
import { isDimmed, textOf } from './labels.js';
import type { RenderOptions } from './options.js';
import { View } from './coordinates.js';

/** Raised only when a field changes its meaning or goes away. */
const FORMAT_VERSION = 1;

/** JSON leaves these controls as they are, but a terminal would act on them. */
function stringify(value: object): string {
  return JSON.stringify(value).replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

/** An array with one item a line, made piece by piece so that no string has to hold it all. */
function* array(name: string, items: Iterable<number>, describe: (item: number) => object): Generator<string> {
  let separator = '\n';
  yield `,\n"${name}":[`;
  for (const item of items) {
    yield separator + stringify(describe(item));
    separator = ',\n';
  }
  yield '\n]';
}

/** The layout as JSON; `docs/json.md` describes the fields. */
export function* json(plan: StraightPlan, options: RenderOptions): Generator<string> {
  const { graph } = plan;
  const { shape, history } = graph;
  const view = new View(plan, options);

  const commit = (node: number): object => {
    const source = shape.source[node]!;
    const refs = history.refsAt(source);
    return {
      id: shape.idOf(node),
      parents: graph.folded ? shape.parentIds(node) : history.parentIds(source),
      refs: refs.map(({ name }) => name),
      tags: refs.filter(({ kind }) => kind === 'tag').map(({ name }) => name),
      ...view.pointOf(node),
      text: stripColors(textOf(graph, node, options, charsetOf('unicode')).text).trimEnd(),
      mark: graph.mark(node).trim() || undefined,
      folded: graph.folded?.[node],
      dimmed: graph.lit && isDimmed(graph, node),
    };
  };
  const edge = (index: number): object => {
    const route = view.routeOf(index);
    return {
      child: shape.idOf(shape.edgeChild[index]!),
      parent: shape.idOf(shape.parents.nodes[index]!),
      named: route.length === 0,
      route,
    };
  };
  function* edges(): Generator<number> {
    for (const node of view.nodes) {
      for (let at = shape.parents.start(node); at < shape.parents.end(node); at++) yield at;
    }
  }

  yield `{"version":${FORMAT_VERSION},"rows":${shape.size},"lanes":${plan.width}`;
  yield* array(
    'commits',
    view.nodes.filter((node) => !shape.isPlaceholder(node)),
    commit,
  );
  yield* array(
    'placeholders',
    view.nodes.filter((node) => shape.isPlaceholder(node)),
    (node) => ({ id: shape.idOf(node), ...view.pointOf(node) }),
  );
  yield* array('edges', edges(), edge);
  yield '}\n';
}
