// Runs the tests' git commands through one long-lived shell. Node starts a program by forking itself, and forking a
// large test process takes several times as long as a short git command.
import { Channel } from './channel.js';

const quoted = (word) => `'${String(word).replaceAll("'", "'\\''")}'`;

export class ShellServer {
  constructor(folder, env) {
    this.channel = new Channel(folder, ['sh', '-c', 'exec sh <requests >statuses'], env);
  }

  /** Runs a program and returns its stdout, or throws if it fails. `env` is added to the shell's environment. */
  run(words, { cwd, env, input }) {
    const variables = Object.entries(env).map(([name, value]) => `${name}=${quoted(value)}`);
    const command = `cd ${quoted(cwd)} && ${[...variables, 'exec', ...words.map(quoted)].join(' ')}`;
    const { status, stdout, stderr } = this.channel.ask(`(${command}) <stdin >stdout 2>stderr; echo $?`, input);
    if (status !== 0) throw new Error(`${words.join(' ')} failed: ${stderr}`);
    return stdout;
  }
}
