import type { Warn } from '../base/errors.js';
import { invert, NONE } from '../base/adjacency.js';
import { fold } from './fold.js';
import { shapeOf, type EdgeRule, type Graph, type Shape } from './graph.js';
import type { History } from '../history/history.js';
import { choosePins } from './pins.js';
import { Resolver } from './names/resolve.js';
import { resolveTargets, type TargetOptions } from './names/targets.js';
import { walk, type Sort, type Walked, type WalkOptions } from './walk.js';

/** What to draw of a history. */
export interface SelectOptions extends TargetOptions, WalkOptions {
  /** Draw `[…]` for each parent that is not shown. Default: true, but false in git's layout. */
  readonly placeholders?: boolean;
  /** Keep only merges, forks, tips, roots and commits with refs. */
  readonly map?: boolean;
  /** Dim the commits that none of these targets contains. */
  readonly highlight?: readonly string[];
  /** Called with each remark on doubtful input or options. Default: they are dropped. */
  readonly onWarning?: Warn;
}

/** Fewer loose ends than this are just a short log. */
const FEWEST_FOR_HINT = 4;

/** Every edge between shown commits, and a placeholder for each other parent that the walk would have followed. */
function ownEdges({ parents: { starts, nodes } }: History, { isShown }: Walked, options: SelectOptions): EdgeRule {
  const { placeholders = true, firstParent = false } = options;
  return (child, edge) => {
    const parent = nodes[edge]!;
    return isShown[parent] || (placeholders && (!firstParent || edge === starts[child])) ? parent : NONE;
  };
}

/** The edges of `git log --graph`: none to excluded commits or side parents, but lines run on past the limit. */
function gitEdges({ parents, size, records }: History, walked: Walked, options: SelectOptions): EdgeRule {
  const position = invert(walked.nodes, parents.size);
  return (child, edge) => {
    const parent = parents.nodes[edge]!;
    if (options.firstParent && edge !== parents.start(child)) return NONE;
    // The boundary comes last, even where it has a parent among the commits above.
    if (position[parent] !== NONE) return position[parent]! > position[child]! ? parent : NONE;
    // A log of just as many commits as the limit was cut by that limit already.
    const pastLimit = walked.reached[parent] === 1 || (options.limit === size && !records[child]!.grafted);
    return pastLimit || options.placeholders ? parent : NONE;
  };
}

function hintAtLooseEnds({ shape, history }: Graph, warn: Warn): void {
  const loose = new Set<number>();
  for (let node = shape.commits; node < shape.size; node++) {
    if (shape.source[node]! >= history.size) for (const child of shape.children.of(node)) loose.add(child);
  }
  if (loose.size < FEWEST_FOR_HINT || loose.size * 2 <= history.size) return;
  warn(
    'most commits have a parent that is not in the log; give git --parents if it was given a path, ' +
      'or draw with --first-parent or --no-placeholders',
  );
}

function inHistoryOrder({ order }: History, { nodes, isShown }: Walked): Int32Array {
  return nodes.length === order.length ? order : order.filter((node) => isShown[node]);
}

function highlighted(history: History, shape: Shape, options: SelectOptions): Uint8Array | undefined {
  if (!options.highlight) return undefined;
  const resolver = new Resolver(history, options.exact ?? false);
  const tips = options.highlight.flatMap((target) => resolver.resolve(target));
  const reach = (excluded: boolean): Uint8Array =>
    history.parents.reach(tips.filter((tip) => Boolean(tip.excluded) === excluded).map(({ node }) => node));
  const [inside, outside] = [reach(false), reach(true)];
  return Uint8Array.from(shape.source, (source) => (outside[source] ? 0 : inside[source]!));
}

/** Selects the commits to draw. With a `sort`, they and their edges are those of `git log --graph`, in its order. */
export function select(history: History, options: SelectOptions, sort: Sort): Graph {
  const warn = options.onWarning ?? ((): void => undefined);
  const targets = resolveTargets(history, history.size > 0 ? options : {}, warn);
  const walked = walk(history, targets.tips, options, sort);
  const endOf = (sort === 'none' ? ownEdges : gitEdges)(history, walked, options);
  const whole = shapeOf(history, sort === 'none' ? inHistoryOrder(history, walked) : walked.nodes, endOf);
  const wholePins = choosePins(history, whole, targets);

  const pinned = new Set(wholePins.map(({ node }) => whole.source[node]!));
  const isLandmark = (source: number): boolean => pinned.has(source) || history.refsAt(source).length > 0;
  const { shape, folded } = options.map ? fold(history, whole, endOf, isLandmark) : { shape: whole, folded: undefined };

  const graph: Graph = {
    history,
    shape,
    pins: wholePins.map((pin) => ({ ...pin, node: shape.commitFor(whole.source[pin.node]!) })),
    mark(node) {
      if (shape.isPlaceholder(node)) return '';
      const mark = walked.mark(shape.source[node]!);
      return mark ? `${mark} ` : (history.records[shape.source[node]!]!.mark ?? '');
    },
    folded,
    lit: history.size > 0 ? highlighted(history, shape, options) : undefined,
  };
  if (!options.preselected && (sort === 'none' || options.placeholders)) hintAtLooseEnds(graph, warn);
  return graph;
}
