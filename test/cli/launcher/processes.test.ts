// How the launcher deals with a git that is slow, older than we support, or newer than our table of options.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import t from 'tap';
import { findProgram } from '../../../src/base/programs.js';
import { LAUNCHER, launcher, refuses } from '../../support/command.js';
import { chain } from '../../support/histories.js';
import { ENV, Repository, smallRepository, tempFolder } from '../../support/repository.js';

const cwd = smallRepository().path;

/** Puts a `git` on the `PATH` that runs a shell script and then the real git. `$FOLDER` is a folder for its notes. */
function wrappedGit(script) {
  const FOLDER = tempFolder();
  writeFileSync(`${FOLDER}/git`, `#!/bin/sh\n${script}\nexec '${findProgram('git')}' "$@"\n`, { mode: 0o755 });
  return { FOLDER, PATH: `${FOLDER}:${ENV.PATH}` };
}

async function until(isDone) {
  while (!isDone()) await setTimeout(10);
}

t.test('a signal that ends the launcher ends git too', async (t) => {
  // In git's layout, the log without a limit is the second one.
  const cases = { SIGTERM: ['-Sx'], SIGHUP: ['shared'], SIGINT: ['-Sx', '--layout=git', '-n1'] };
  for (const [signal, args] of Object.entries(cases)) {
    const env = wrappedGit(`case "$*" in *--max-count=*) ;; log*)
      trap 'kill $!; touch "$FOLDER/ended"; exit' TERM; sleep 60 & touch "$FOLDER/started"; wait; exit;; esac`);
    const child = spawn(process.execPath, [LAUNCHER, ...args], { cwd, env: { ...ENV, ...env }, stdio: 'ignore' });
    await until(() => existsSync(`${env.FOLDER}/started`));
    child.kill(signal);
    t.same(await once(child, 'exit'), [null, signal]);
    await until(() => existsSync(`${env.FOLDER}/ended`));
  }
});

t.test('a signal is obeyed while nobody reads the output', async (t) => {
  const long = Repository.of(chain(6000), (index) => `${index} ${'word '.repeat(100)}\n`);
  // Like a coverage tool, this module listens for the signal, and raises it again once it has cleaned up.
  const preload = `${tempFolder()}/preload.cjs`;
  writeFileSync(preload, "process.once('SIGTERM', (signal) => process.kill(process.pid, signal));");
  const cases = [
    ['', '--stream'],
    ['', '--no-stream'],
    [`--require "${preload}"`, '--no-stream'],
  ];
  for (const [nodeOptions, mode] of cases) {
    // tap adds its own signal listeners to the NODE_OPTIONS of every child process, so `env` sets the variable anew.
    const args = [`NODE_OPTIONS=${nodeOptions}`, process.execPath, LAUNCHER, '-a', mode];
    const child = spawn('/usr/bin/env', args, { cwd: long.path, env: ENV, timeout: 60_000, killSignal: 'SIGKILL' });
    const [exit, errors] = [once(child, 'exit'), text(child.stderr)];
    await once(child.stdout, 'readable');
    child.kill();
    t.same([await exit, await errors], [[null, 'SIGTERM'], ''], `${mode} ${nodeOptions}`);
    child.stdout.destroy();
  }
});

t.test('if an old git fails, the error says that it is too old', async (t) => {
  const gitOf = (version) =>
    wrappedGit(`case "$*" in
      version) touch "$FOLDER/asked"; echo 'git version ${version}'; exit;;
      *--diff-merges=on*) echo 'fatal: unknown value for --diff-merges: on' >&2; exit 128;; esac`);
  const failing = ['-p', 'medium', '-m', '--stat'];
  const env = gitOf('2.31.1');
  t.match(launcher(['--overview'], { cwd, env }), { status: 0, stdout: /develop work/ });
  t.notOk(existsSync(`${env.FOLDER}/asked`), 'a run that succeeds does not ask for the version');
  refuses(t, launcher(failing, { cwd, env }), 1, /git 2.31.1 is too old \(.*--diff-merges.*\); install git 2.32 or/);
  refuses(t, launcher(['mian'], { cwd, env }), 2, /^githistorian: unknown target/);
  refuses(t, launcher(failing, { cwd, env: gitOf('1.99.0') }), 1, /too old/);
  for (const version of ['2.32.0.windows.1', '3.0.0']) {
    refuses(t, launcher(failing, { cwd, env: gitOf(version) }), 1, /^githistorian: git log failed/);
  }
});

t.test('an option that only git knows keeps its value, and takes no other argument', async (t) => {
  // `--newest` stands for a future option. It is git's `--max-count` under another name.
  const env = wrappedGit(`for arg; do shift; case "$arg" in
    --newest*) set -- "$@" "--max-count\${arg#--newest}";; *) set -- "$@" "$arg";; esac; done
    echo "$*" >> "$FOLDER/calls"`);
  const run = (...args) => launcher(['-p', '%s', '--no-placeholders', '--', ...args], { cwd, env });
  t.same(run('--newest', '2'), { status: 0, stdout: '• develop work\n• merge topic\n', stderr: '' });
  t.match(readFileSync(`${env.FOLDER}/calls`, 'utf8'), ' --max-count=2 ');
  t.equal(run('--newest', '2', 'shared').stdout, '• develop work\n• topic work\n');
  refuses(t, run('--newest'), 2, /--newest needs a value/);
  t.equal(run('--ignore-missing', 'shared').stdout, '• develop work\n• topic work\n• base\n');
});
