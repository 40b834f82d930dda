import type { GitPlan } from './git/plan.js';
import type { StraightPlan } from './straight/plan.js';

/** A selection in rows, by either layout. */
export type Plan = StraightPlan | GitPlan;
