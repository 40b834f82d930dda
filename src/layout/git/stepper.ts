import { UsageError } from '../../input/errors.js';
import { Step } from './step.js';
import type { Lane } from './strokes.js';

/** Lays out commits one at a time, as `git log --graph` does. It keeps only the live lanes, and the ids it has seen. */
export class Stepper {
  private lanes: readonly Lane[] = [];
  private readonly awaited = new Map<string, Lane>();
  private readonly seen = new Set<string>();
  private color = -1;

  /** Throws a `UsageError`, and changes nothing, if the commit comes out of topological order. */
  advance(id: string, parentIds: readonly string[], lit: boolean): Step {
    this.checkOrder(id, parentIds);
    this.seen.add(id);
    const own = this.awaited.get(id);
    this.awaited.delete(id);
    const column = own?.index ?? this.lanes.length;

    const unique = parentIds.length > 1 ? [...new Set(parentIds)] : parentIds;
    const parents = unique.map((parent) => {
      // As in git, each parent of a merge or a tip moves on to the next colour, and other lines take the latest.
      if (unique.length > 1 || !own) this.color++;
      const lane = this.awaited.get(parent) ?? { color: this.color, lit, index: 0 };
      lane.lit ||= lit;
      this.awaited.set(parent, lane);
      return lane;
    });
    const step = new Step(this.lanes, column, parents);
    this.lanes = step.after;
    return step;
  }

  private checkOrder(id: string, parents: readonly string[]): void {
    if (this.seen.has(id)) throw new UsageError(`commit ${id} was given twice; give each commit once`);
    const early = parents.find((parent) => parent === id || this.seen.has(parent));
    if (early === undefined) return;
    throw new UsageError(
      `commit ${id} comes after its parent ${early}; give commits in topological order, as git log --topo-order does`,
    );
  }
}
