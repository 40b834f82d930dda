import { filter } from '../filter/filter.js';
import { run } from '../run.js';

void run(filter);
