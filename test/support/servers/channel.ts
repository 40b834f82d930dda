import { execFileSync, spawn } from 'node:child_process';
import { openSync, readFileSync, readSync, writeFileSync } from 'node:fs';

/**
 * A synchronous connection to a long-lived server process that runs commands for the tests. We write each request as a
 * line to the named pipe `requests`, and the server replies with an exit status on the named pipe `statuses`. The
 * command's input and output go through the files `stdin`, `stdout` and `stderr` in the same folder. The server exits
 * when this process does.
 */
export class Channel {
  constructor(folder, [program, ...args], env) {
    this.folder = folder;
    const options = { cwd: folder, env, stdio: 'ignore' };
    execFileSync('mkfifo', ['requests', 'statuses'], options);
    spawn(program, args, options).unref();
    this.requests = openSync(`${folder}/requests`, 'w');
    this.statuses = openSync(`${folder}/statuses`, 'r');
  }

  ask(request, input = '') {
    writeFileSync(`${this.folder}/stdin`, input);
    writeFileSync(this.requests, `${request}\n`);
    const reply = Buffer.alloc(8);
    const status = reply.toString('latin1', 0, readSync(this.statuses, reply));
    const [stdout, stderr] = ['stdout', 'stderr'].map((name) => readFileSync(`${this.folder}/${name}`));
    if (status === '') throw new Error(`the server ended at ${request}: ${stderr}`);
    return { status: Number(status), stdout, stderr };
  }
}
