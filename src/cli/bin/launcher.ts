import { basename } from 'node:path';
import { launcher } from '../launcher/launcher.js';
import { run } from '../run.js';

void run(launcher(basename(process.argv[1] ?? '') === 'git-historian' ? 'git-historian' : 'githistorian'));
