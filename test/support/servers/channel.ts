import { execFileSync, spawn } from 'node:child_process';
import { openSync, readFileSync, readSync, writeFileSync } from 'node:fs';

/**
 * A process that stays, takes orders a line each through the named pipe `orders`, and answers each with a status through
 * `statuses`. The files `stdin`, `stdout` and `stderr` beside those hold the rest. It ends with this process.
 */
export class Channel {
  constructor(folder, [program, ...args], env) {
    this.folder = folder;
    const options = { cwd: folder, env, stdio: 'ignore' };
    execFileSync('mkfifo', ['orders', 'statuses'], options);
    spawn(program, args, options).unref();
    this.orders = openSync(`${folder}/orders`, 'w');
    this.statuses = openSync(`${folder}/statuses`, 'r');
  }

  ask(order, input = '') {
    writeFileSync(`${this.folder}/stdin`, input);
    writeFileSync(this.orders, `${order}\n`);
    const reply = Buffer.alloc(8);
    const status = reply.toString('latin1', 0, readSync(this.statuses, reply));
    const [stdout, stderr] = ['stdout', 'stderr'].map((name) => readFileSync(`${this.folder}/${name}`));
    if (status === '') throw new Error(`the server ended at ${order}: ${stderr}`);
    return { status: Number(status), stdout, stderr };
  }
}
