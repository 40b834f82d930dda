// Node forks itself to start a program, and from a test's large process that takes several times as long as a short run
// of git. So one small shell starts them all.
import { Channel } from './channel.js';

const quoted = (word) => `'${String(word).replaceAll("'", "'\\''")}'`;

export class ShellServer {
  constructor(folder, env) {
    this.channel = new Channel(folder, ['sh', '-c', 'exec sh <orders >statuses'], env);
  }

  /** Gives a program's output, and throws if it fails. `env` adds to the shell's. */
  run(words, { cwd, env, input }) {
    const variables = Object.entries(env).map(([name, value]) => `${name}=${quoted(value)}`);
    const command = `cd ${quoted(cwd)} && ${[...variables, 'exec', ...words.map(quoted)].join(' ')}`;
    const { status, stdout, stderr } = this.channel.ask(`(${command}) <stdin >stdout 2>stderr; echo $?`, input);
    if (status !== 0) throw new Error(`${words.join(' ')} failed: ${stderr}`);
    return stdout;
  }
}
