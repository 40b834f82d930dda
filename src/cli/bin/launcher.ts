// The entry point of the launcher's bundle, which the executable `githistorian.ts` loads. The executable is installed
// under two names, and messages use the name by which it was run.
import { basename } from 'node:path';
import { launcher } from '../launcher/launcher.js';
import { run } from '../run.js';

void run(launcher(basename(process.argv[1] ?? '') === 'git-historian' ? 'git-historian' : 'githistorian'));
