import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { ENV, tempFolder } from './repository.js';
import { Channel } from './servers/channel.js';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const FILTER = `${ROOT}dist/bin/githistorian-filter.cjs`;
export const LAUNCHER = `${ROOT}dist/bin/githistorian.cjs`;

const nowhere = tempFolder();

function run(program, args, { input = '', cwd = nowhere, env = {}, ...rest } = {}) {
  const options = { input, cwd, env: { ...ENV, ...env }, encoding: 'utf8', maxBuffer: Infinity, ...rest };
  // tap puts its own loaders into every child's NODE_OPTIONS, which no user has.
  const command = [`NODE_OPTIONS=${env.NODE_OPTIONS ?? ''}`, program, ...args];
  const { status, stdout, stderr } = spawnSync('/usr/bin/env', command, options);
  return { status, stdout, stderr };
}

/** `TEST_NODE` names a Node to start for every run of a command, such as another than the tests' own. */
const NODE = process.env.TEST_NODE;
const SERVER = fileURLToPath(new URL('servers/commands.js', import.meta.url));
let server;

/** Starting Node is most of a short run, so one process serves all the runs that need none of their own. */
function runCommand(entry, bundle, args, options = {}) {
  const { input, cwd = nowhere, env = {}, ...rest } = options;
  if (NODE || env.NODE_OPTIONS || Object.keys(rest).length > 0) {
    return run(NODE ?? process.execPath, [entry, ...args], options);
  }
  server ??= new Channel(tempFolder(), ['env', 'NODE_OPTIONS=', process.execPath, SERVER], ENV);
  const order = {
    bundle: `${ROOT}dist/bin/${bundle}`,
    argv: [process.execPath, entry, ...args.map(String)],
    cwd,
    env: { ...ENV, ...env },
  };
  const { status, stdout, stderr } = server.ask(JSON.stringify(order), input);
  return { status, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** Runs the built filter. */
export function filter(args, options) {
  return runCommand(FILTER, 'filter.cjs', args, options);
}

/** Runs the built launcher. */
export function launcher(args, options) {
  return runCommand(LAUNCHER, 'launcher.cjs', args, options);
}

/** The commits that the launcher draws in a repository, from its JSON. */
export function commitsOf(repository, ...args) {
  const { status, stdout, stderr } = launcher(['--to=json', ...args], { cwd: repository.path });
  if (status !== 0) throw new Error(`${args.join(' ')}: ${stderr}`);
  return JSON.parse(stdout).commits;
}

export function shell(line, options) {
  return run('bash', ['-o', 'pipefail', '-c', line], options);
}

/** Runs a shell line on a real pseudo-terminal, through util-linux's `script`. */
export function onTerminal(line, { columns = 100, env, ...options } = {}) {
  const args = ['--quiet', '--return', '--command', `stty cols ${columns} rows 24; ${line}`, '/dev/null'];
  const result = run('script', args, { ...options, env: { TERM: 'xterm', ...env } });
  return { ...result, stdout: result.stdout.replaceAll('\r\n', '\n') };
}

/** Checks that a command said one thing on stderr, and nothing on stdout. */
export function refuses(t, { status, stdout, stderr }, expectedStatus, pattern) {
  t.same(
    { status, stdout, lines: stderr.split('\n').length - 1 },
    { status: expectedStatus, stdout: '', lines: 1 },
    `refused: ${pattern}`,
  );
  t.match(stderr, pattern);
}
