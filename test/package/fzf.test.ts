import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, symlinkSync } from 'node:fs';
import t from 'tap';
import { LAUNCHER, ROOT } from '../support/command.js';
import { ENV, smallRepository, tempFolder } from '../support/repository.js';

t.test("the manual's recipe picks a commit, and previews it", async (t) => {
  const repository = smallRepository();
  const bin = tempFolder();
  symlinkSync(LAUNCHER, `${bin}/git-historian`);
  repository.write('recipe', /^```bash\n([^]*?)^```$/m.exec(readFileSync(`${ROOT}docs/options.md`, 'utf8'))[1]);
  const env = { ...ENV, PATH: `${bin}:${ENV.PATH}`, TERM: 'xterm', SHELL: '/bin/sh' };
  const line = "stty cols 160 rows 24; NODE_OPTIONS= bash -c '. ./recipe; pick -a > picked'";
  const terminal = spawn('script', ['-qec', line, '/dev/null'], { cwd: repository.path, env });
  t.teardown(() => terminal.kill());
  let screen = '';
  terminal.stdout.on('data', (chunk) => (screen += chunk));
  const shows = async (text) => {
    const signal = AbortSignal.timeout(30_000);
    try {
      while (!screen.includes(text)) await once(terminal.stdout, 'data', { signal });
    } catch {
      throw new Error(`"${text}" is not on the screen: ${JSON.stringify(screen)}`);
    }
  };

  // Only the preview has whole ids. The topic's commit is three rows down.
  await shows(repository.id('main'));
  terminal.stdin.write('\x0e'.repeat(3));
  await shows(repository.id('topic'));
  terminal.stdin.write('\r');
  await once(terminal, 'close');
  t.equal(readFileSync(`${repository.path}/picked`, 'utf8'), `${repository.id('topic').slice(0, 7)}\n`);
});
