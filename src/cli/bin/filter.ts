// The entry point of the filter's bundle, which the executable `githistorian-filter.ts` loads.
import { filter } from '../filter/filter.js';
import { run } from '../run.js';

void run(filter);
