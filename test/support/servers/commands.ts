// The server behind a `Channel` that runs the built commands without starting Node each time. Every run gets a new
// instance of the command's bundle, and its own arguments, environment, working directory and standard descriptors.
//
// `process.exit` is replaced here, so the exit statuses are simulated. `test/cli/exit-status.test.ts` checks the
// statuses of real processes.
import { closeSync, createReadStream, openSync, readFileSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { compileFunction } from 'node:vm';

const standard = ['stdin', 'stdout', 'stderr'].map((name) => resolve(name));
const requests = createReadStream('', { fd: openSync('requests', 'r') });
const statuses = openSync('statuses', 'w');
const bundles = new Map();

function bundleAt(filename) {
  const parameters = ['exports', 'require', 'module', '__filename', '__dirname'];
  if (!bundles.has(filename)) {
    bundles.set(filename, compileFunction(readFileSync(filename, 'utf8'), parameters, { filename }));
  }
  return bundles.get(filename);
}

/** Points descriptors 0, 1 and 2 at the channel's files. This works because `open` uses the lowest free descriptor. */
function reopenStandardDescriptors() {
  for (const [descriptor, path] of standard.entries()) {
    closeSync(descriptor);
    openSync(path, descriptor === 0 ? 'r' : 'w');
  }
}

function run({ bundle, argv, cwd, env }) {
  reopenStandardDescriptors();
  for (const name of Object.keys(process.env)) Reflect.deleteProperty(process.env, name);
  Object.assign(process.env, env);
  process.chdir(cwd);
  return new Promise((resolve) => {
    Object.assign(process, { argv, exitCode: 0, exit: (status = process.exitCode) => resolve(status) });
    bundleAt(bundle)({}, createRequire(bundle), {}, bundle, dirname(bundle));
  });
}

for await (const request of createInterface(requests)) writeSync(statuses, `${await run(JSON.parse(request))}\n`);
