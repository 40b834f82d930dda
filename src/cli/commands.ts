// The entry of the bundle that both executables start.
import { basename } from 'node:path';
import { filter } from './filter.js';
import { launcher } from './launcher/launcher.js';
import { run } from './run.js';

export async function runFilter(): Promise<void> {
  await run(filter);
}

export async function runLauncher(): Promise<void> {
  await run(launcher(basename(process.argv[1] ?? '') === 'git-historian' ? 'git-historian' : 'githistorian'));
}
