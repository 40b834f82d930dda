// Checks the exit statuses of the real executables. Most other tests run the commands inside a server process
// (test/support/servers/commands.ts), which replaces `process.exit` and so can only simulate a status.
import t from 'tap';
import { FILTER, LAUNCHER, refuses, shell } from '../support/command.js';
import { RECOMMENDED, Repository } from '../support/repository.js';

const repository = new Repository();
repository.commit('the only commit');
const DRAWN = { status: 0, stdout: /the only commit/, stderr: /^$/ };

t.test('the filter exits with 0 on success, 1 for bad input and 2 for bad usage', async (t) => {
  t.match(shell(`'${FILTER}'`, { input: repository.git('log', RECOMMENDED) }), DRAWN);
  refuses(t, shell(`'${FILTER}' -i missing.log`), 1, /cannot read missing\.log/);
  refuses(t, shell(`'${FILTER}' --bogus`), 2, /unknown option '--bogus'/);
});

t.test('the launcher exits with 0 on success, 1 for bad input and 2 for bad usage', async (t) => {
  t.match(shell(`'${LAUNCHER}'`, { cwd: repository.path }), DRAWN);
  refuses(t, shell(`'${LAUNCHER}'`, { cwd: new Repository().path }), 1, /no commits/);
  refuses(t, shell(`'${LAUNCHER}' --bogus`, { cwd: repository.path }), 2, /unknown option '--bogus'/);
});
