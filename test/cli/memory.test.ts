// `test/package/node24.test.ts` also runs these tests on Node 24, which divides its heap differently.
import t from 'tap';
import { filter, launcher, refuses } from '../support/command.js';
import { chain, logLines } from '../support/histories.js';
import { Repository } from '../support/repository.js';

const longLog = (length, text) => logLines(chain(length), text).join('');
const withHeap = (megabytes) => ({ NODE_OPTIONS: `--max-old-space-size=${megabytes}` });
const TOO_LARGE = /too large for Node's memory limit; give git a range/;

t.test('a log that is too large for memory gives an error before Node runs out', async (t) => {
  const env = withHeap(48);
  refuses(t, filter([], { input: longLog(150_000), env }), 1, TOO_LARGE);
  refuses(t, filter(['--to=svg'], { input: longLog(1000, '\nline'.repeat(250)), env }), 1, TOO_LARGE);
  refuses(t, filter([], { input: longLog(100, 'x'.repeat(1_000_000)), env }), 1, TOO_LARGE);
  refuses(t, filter([], { input: longLog(60_000, 'x'.repeat(2000)), env: withHeap(96) }), 1, TOO_LARGE);
});

t.test('the launcher gives the same error when git prints too much', async (t) => {
  const history = chain(3000).with(-1, { parents: [2998], branches: ['main'] });
  const cwd = Repository.of(history).path;
  refuses(t, launcher(['-p', '%<(10000)%s'.repeat(3)], { cwd, env: withHeap(48) }), 1, TOO_LARGE);
});

t.test('a stream may have more text than fits in memory', async (t) => {
  const input = longLog(6000, 'x'.repeat(5000));
  const { status, stdout, stderr } = filter(['--stream', '--align=none'], { input, env: withHeap(48) });
  t.same([status, stderr, stdout.split('\n').length], [0, '', 6001]);
});

t.test('a log that fits in memory is drawn', async (t) => {
  const { status, stdout } = filter([], { input: longLog(20_000), env: withHeap(48) });
  t.same([status, stdout.split('\n').length], [0, 20_001]);
});
