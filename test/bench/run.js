// npm run bench -- [REPOSITORY | SAVED_LOG] [RUNS]
// Times the filter beside `git log --graph` with the same text. Needs git, a POSIX shell, and GNU time for memory.
import { execFileSync, spawnSync } from 'node:child_process';
import { createReadStream, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { readRecords } from '../../dist/index.js';
import { buildRepository, mergeHeavyHistory, repeatedLog } from './subjects.js';

const GENERATED_COMMITS = 80_000;
const [given, runsText = '7'] = process.argv.slice(2);
const runs = Number(runsText);
const scratch = mkdtempSync(join(tmpdir(), 'githistorian-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

async function findRepository() {
  const path = given && resolve(process.env.INIT_CWD ?? '.', given);
  if (path && statSync(path).isDirectory()) return path;
  const history = path ? await readRecords(createReadStream(path)) : mergeHeavyHistory(GENERATED_COMMITS);
  buildRepository(history, join(scratch, 'repository'));
  return join(scratch, 'repository');
}

const env = {
  PATH: process.env.PATH,
  NODE: process.execPath,
  FILTER: resolve(import.meta.dirname, '../../dist/bin/githistorian-filter.cjs'),
  REPOSITORY: await findRepository(),
};
const shell = (line) => execFileSync('sh', ['-c', line], { env, cwd: scratch, stdio: ['ignore', 'ignore', 'pipe'] });

const GIT_LOG = 'git -C "$REPOSITORY" log --all';
const graph = (flags = '') => `${GIT_LOG} --graph ${flags} --format='%h%d %s'`;
const log = (flags = '') => `${GIT_LOG} ${flags} --format='%H %P%x09%h%d %s'`;
const filter = (flags = '') => `"$NODE" "$FILTER" ${flags}`;

function seconds(line) {
  const start = performance.now();
  shell(`${line} | cat`);
  return (performance.now() - start) / 1000;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs two commands in turn, so that a busy spell hits both, after one turn to warm the caches. */
function compare(title, ours, theirs, against, count = runs) {
  const pairs = Array.from({ length: count + 1 }, () => [seconds(ours), seconds(theirs)]).slice(1);
  const [a, b] = [0, 1].map((side) => `${median(pairs.map((pair) => pair[side])).toFixed(3)} s`);
  const ratio = median(pairs.map(([x, y]) => x / y)).toFixed(2);
  console.log(`${title.padEnd(32)}${a.padStart(10)}${b.padStart(10)}${ratio.padStart(7)} x ${against}`);
}

function memory(title, line, reader = 'cat') {
  shell(`env time -o memory -f %M ${line} | ${reader}`);
  const kilobytes = Number(readFileSync(join(scratch, 'memory'), 'utf8'));
  console.log(`${title.padEnd(32)}${`${Math.round((kilobytes * 1024) / 1e6)} MB`.padStart(10)}`);
}

shell(`${log()} > saved.log && ${log('-n 20')} > short.log`);
const saved = readFileSync(join(scratch, 'saved.log'));
await writeFile(join(scratch, 'tenfold.log'), repeatedLog(saved, 10));
writeFileSync(join(scratch, 'empty.cjs'), '');

const commits = saved.toString().split('\n').length - 1;
console.log(`${commits} commits; medians of ${runs} paired runs, into a pipe`);
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}, ${execFileSync('git', ['--version'])}`);
compare('git log | filter', `${log()} | ${filter()}`, graph(), 'git log --graph');
compare(
  'the same in colour',
  `${log('--color=always')} | ${filter('--color=always')}`,
  graph('--color=always'),
  'git log --graph',
);
compare('git log alone (the floor)', log(), graph(), 'git log --graph');
compare('filter on the saved log', filter('< saved.log'), graph(), 'git log --graph');
compare('the same with --layout git', filter('--layout git < saved.log'), graph(), 'git log --graph');
compare('ten times the commits', filter('< tenfold.log'), filter('< saved.log'), 'the saved log', Math.min(runs, 3));
compare('20 commits', filter('< short.log'), '"$NODE" empty.cjs', 'an empty script', 5 * runs);

if (spawnSync('time', ['-f', '%M', 'true']).status === 0) {
  console.log('\nPeak memory');
  memory('git log --graph', graph());
  memory('filter', filter('< saved.log'));
  memory('in colour, to a slow reader', filter('--color=always < saved.log'), '(sleep 5; cat)');
  memory('ten times the commits', filter('< tenfold.log'));
} else {
  console.log('\nInstall GNU time to see peak memory.');
}
