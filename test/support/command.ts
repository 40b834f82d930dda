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
  // tap adds its loaders to the NODE_OPTIONS of every child process. Reset the variable to match a user's environment.
  const command = [`NODE_OPTIONS=${env.NODE_OPTIONS ?? ''}`, program, ...args];
  const { status, stdout, stderr } = spawnSync('/usr/bin/env', command, options);
  return { status, stdout, stderr };
}

/**
 * If `TEST_NODE` names a Node executable, every command runs in a new process of that Node instead of in the server.
 */
const NODE = process.env.TEST_NODE;
const SERVER = fileURLToPath(new URL('servers/commands.js', import.meta.url));
/** The server starts git thousands of times, and starting a process is quicker from a parent with little memory. */
const SMALL_HEAP = '--max-semi-space-size=2';
let server;

/**
 * Runs a built command, and returns its status and output. Starting Node takes most of the time of a short run, so runs
 * normally go to one long-lived server process (`servers/commands.ts`). A run gets a real process if it sets
 * `NODE_OPTIONS` or needs other spawn options.
 */
function runCommand(entry, bundle, args, options = {}) {
  const { input, cwd = nowhere, env = {}, ...rest } = options;
  if (NODE || env.NODE_OPTIONS || Object.keys(rest).length > 0) {
    return run(NODE ?? process.execPath, [entry, ...args], options);
  }
  server ??= new Channel(tempFolder(), ['env', 'NODE_OPTIONS=', process.execPath, SMALL_HEAP, SERVER], ENV);
  const request = {
    bundle: `${ROOT}dist/bin/${bundle}`,
    argv: [process.execPath, entry, ...args.map(String)],
    cwd,
    env: { ...ENV, ...env },
  };
  const { status, stdout, stderr } = server.ask(JSON.stringify(request), input);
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

/** Runs the launcher in a repository with `--to=json`, and returns the `commits` array of the output. */
export function commitsOf(repository, ...args) {
  const { status, stdout, stderr } = launcher(['--to=json', ...args], { cwd: repository.path });
  if (status !== 0) throw new Error(`${args.join(' ')}: ${stderr}`);
  return JSON.parse(stdout).commits;
}

/** Runs a bash command line in a real process, with `pipefail` set. */
export function shell(line, options) {
  return run('bash', ['-o', 'pipefail', '-c', line], options);
}

/** Runs a shell command line on a real pseudo-terminal, using util-linux's `script`. */
export function onTerminal(line, { columns = 100, env, ...options } = {}) {
  const args = ['--quiet', '--return', '--command', `stty cols ${columns} rows 24; ${line}`, '/dev/null'];
  const result = run('script', args, { ...options, env: { TERM: 'xterm', ...env } });
  return { ...result, stdout: result.stdout.replaceAll('\r\n', '\n') };
}

/** Asserts that a command exited with `expectedStatus`, no stdout, and one line of stderr that matches `pattern`. */
export function refuses(t, { status, stdout, stderr }, expectedStatus, pattern) {
  t.same(
    { status, stdout, lines: stderr.split('\n').length - 1 },
    { status: expectedStatus, stdout: '', lines: 1 },
    `refused: ${pattern}`,
  );
  t.match(stderr, pattern);
}
