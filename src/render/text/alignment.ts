import { rowWidths, type StraightPlan } from '../../layout/straight/plan.js';
import type { RenderOptions } from '../options.js';

/** A graph of up to this many lanes has one column for all its text. */
const NARROW = 8;
/** A stretch widens as long as that indents its earlier rows by no more than this many lanes in all. */
const MOST_WASTE = 48;
/** It ends when this many rows ahead are all narrower, by `NARROWER_BY` lanes or more. */
const LOOK_AHEAD = 12;
const NARROWER_BY = 3;

function widest(widths: Int32Array, from: number, to: number): number {
  let most = 0;
  for (let row = from; row < Math.min(to, widths.length); row++) most = Math.max(most, widths[row]!);
  return most;
}

/** Evens out the widths in stretches, so that the text's edge is calm and one wide spot indents only its own rows. */
function inStretches(widths: Int32Array): Int32Array {
  const columns = new Int32Array(widths.length);
  for (let start = 0, end; start < widths.length; start = end) {
    let width = widths[start]!;
    let waste = 0;
    for (end = start + 1; end < widths.length; end++) {
      const growth = widths[end]! - width;
      if (growth > 0) {
        waste += growth * (end - start);
        if (waste > MOST_WASTE) break;
        width += growth;
      } else if (growth <= -NARROWER_BY && widest(widths, end, end + LOOK_AHEAD) <= width - NARROWER_BY) {
        break;
      }
    }
    columns.fill(width, start, end);
  }
  return columns;
}

/** For each row of the plan, how many lanes come before its text. */
export function textColumns(plan: StraightPlan, { align = 'auto', flipHorizontally }: RenderOptions): Int32Array {
  // Mirrored lanes count from the text's side, and are straight only if that stays put.
  if (flipHorizontally || align === 'all' || (align === 'auto' && plan.width <= NARROW)) {
    return new Int32Array(plan.order.length).fill(plan.width);
  }
  return align === 'none' ? rowWidths(plan) : inStretches(rowWidths(plan));
}
