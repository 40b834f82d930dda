// The far end of a `Channel`, which runs the built commands without starting Node for each. Every run has a new instance
// of its bundle, and its own arguments, variables, folder and standard descriptors.
import { closeSync, createReadStream, openSync, readFileSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { compileFunction } from 'node:vm';

const standard = ['stdin', 'stdout', 'stderr'].map((name) => resolve(name));
const orders = createReadStream('', { fd: openSync('orders', 'r') });
const statuses = openSync('statuses', 'w');
const bundles = new Map();

function bundleAt(filename) {
  const parameters = ['exports', 'require', 'module', '__filename', '__dirname'];
  if (!bundles.has(filename)) {
    bundles.set(filename, compileFunction(readFileSync(filename, 'utf8'), parameters, { filename }));
  }
  return bundles.get(filename);
}

/** A file that is opened gets the lowest free descriptor. */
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

for await (const order of createInterface(orders)) writeSync(statuses, `${await run(JSON.parse(order))}\n`);
