// Usage: npm run bench -- [REPOSITORY | SAVED_LOG] [RUNS] [PATTERN]
//
// Times our commands against baseline commands such as `git log --graph`. PATTERN is a regular expression that selects
// measurements by title, and only the repositories that those measurements need are generated. Set BENCH_DIR to keep
// the generated repositories in that folder for later runs.
//
// This needs git, a POSIX shell, util-linux's `script` for a terminal, GNU time for memory, and Chromium for the page.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  createReadStream,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { readRecords } from '../../dist/index.js';
import { measurePage } from './page.js';
import { logOf, SHAPE_NAMES, shaped } from './shapes.js';
import { BACKPORTED_REF, buildSquashRepository, MAINTAINED_BRANCHES } from './squashes.js';
import { buildLargeDiffRepository, buildRepository, mergeHeavyHistory, repeated, withBranches } from './subjects.js';

const GENERATED_COMMITS = 80_000;
const [given, runsText = '7', pattern = ''] = process.argv.slice(2);
const runs = Number(runsText);
const scratch = process.env.BENCH_DIR ?? mkdtempSync(join(tmpdir(), 'githistorian-bench-'));
mkdirSync(scratch, { recursive: true });
if (!process.env.BENCH_DIR) process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const path = given && resolve(process.env.INIT_CWD ?? '.', given);
const env = {
  PATH: process.env.PATH,
  TERM: 'xterm',
  NODE: process.execPath,
  BIN: resolve(import.meta.dirname, '../../dist/bin'),
  ONE: path && statSync(path).isDirectory() ? path : join(scratch, 'one'),
  TEN: join(scratch, 'ten'),
  COPIES: join(scratch, 'copies'),
  LARGE_DIFF: join(scratch, 'large-diff'),
  MEMORY: join(scratch, 'memory'),
  CROWD: join(scratch, 'crowd'),
  ONE_NEAR: join(scratch, 'one-near'),
  TEN_NEAR: join(scratch, 'ten-near'),
};
const shell = (line) => execFileSync('sh', ['-c', line], { env, cwd: scratch, stdio: ['ignore', 'pipe', 'pipe'] });

const graph = (flags = '', where = '$ONE') => `git -C "${where}" log --all --graph ${flags} --format='%h%d %s'`;
const log = (flags = '', where = '$ONE') => `git -C "${where}" log --all ${flags} --format='%H %P%x09%h%d %s'`;
const filter = (flags = '') => `"$NODE" "$BIN/githistorian-filter.cjs" ${flags}`;
const launcher = (flags = '', where = '$ONE') => `env -C "${where}" "$NODE" "$BIN/githistorian.cjs" ${flags}`;
/** Wraps a command so that it runs on an 80-column terminal, with a pager that reads 50 rows and quits. */
const paged = (line, then = '') =>
  `GIT_PAGER='head -n 50 ${then}' script -qec 'stty cols 80 rows 50; ${line}' /dev/null`;
/** A `git log` whose pager is the filter. git must start the filter itself, or the filter would not act as a pager. */
const logWithPager = (flags, where) => `git -C "${where}" -c pager.log="$FILTER" log ${flags}`;
/** Like `paged`, but leaves `pager.log` in force, which `GIT_PAGER` would override. Quitting ends git with SIGPIPE. */
const pagedOnward = (line, then = '') =>
  `FILTER='${filter()}' PAGER='head -n 50 ${then}' script -qec 'stty cols 80 rows 50; ${line} || [ $? = 141 ]' /dev/null`;

const output = (line) => shell(line).toString().trim();
const unlessPresent = (name, build) => () => existsSync(env[name]) || build(env[name]);
const withTenBranches = (name) =>
  unlessPresent(`${name}_NEAR`, async (where) => {
    await prepare(`$${name}`);
    withBranches(env[name], where, 10, '--first-parent', '-n', '500');
  });
/** Runs a command after making what it names, and returns its output. */
const run = async (line) => {
  await prepare(line);
  return output(line);
};
/** Finds a commit that is a quarter of the normal history's length below the tip. */
const findTraced = (name) => async () => {
  const commits = await run('git -C "$ONE" rev-list --all --count');
  env[`${name}_TRACED`] = await run(`git -C "$${name}" rev-list -1 --no-merges --skip=${commits >> 2} HEAD`);
};

/** The variables and files that a command may name, each with the function that makes it. */
const unprepared = new Map(
  Object.entries({
    $ONE: async () => {
      if (!existsSync(env.ONE)) {
        const history = path ? await readRecords(createReadStream(path)) : mergeHeavyHistory(GENERATED_COMMITS);
        await buildRepository(history, env.ONE);
      }
      console.log(`The normal history has ${output('git -C "$ONE" rev-list --all --count')} commits.`);
    },
    $TEN: unlessPresent('TEN', async (where) => {
      await prepare('one.log');
      await buildRepository(repeated(await readRecords(createReadStream(join(scratch, 'one.log'))), 10), where);
    }),
    $CROWD: unlessPresent('CROWD', async (where) => {
      await prepare('$ONE');
      withBranches(env.ONE, where, 1000);
    }),
    $COPIES: unlessPresent('COPIES', (where) => buildSquashRepository(where, 100_000)),
    $LARGE_DIFF: unlessPresent('LARGE_DIFF', (where) => buildLargeDiffRepository(where, 200)),
    $ONE_NEAR: withTenBranches('ONE'),
    $TEN_NEAR: withTenBranches('TEN'),
    $ONE_TRACED: findTraced('ONE'),
    $TEN_TRACED: findTraced('TEN'),
    $CROWD_TRACED: findTraced('CROWD'),
    $COPIES_TRACED: async () => (env.COPIES_TRACED = await run(`git -C "$COPIES" rev-parse ${BACKPORTED_REF}`)),
    'one.log': () => run(`${log()} > one.log`),
    'ten.log': () => existsSync(join(scratch, 'ten.log')) || run(`${log('', '$TEN')} > ten.log`),
    'short.log': () => run(`${log('-n 20')} > short.log`),
    'empty.cjs': () => run(': > empty.cjs'),
  }),
);

/** Makes the repositories, files and variables that the command `line` names, unless they were made before. */
async function prepare(line) {
  for (const [name] of line.matchAll(/\$\w+|\w+\.\w+/g)) {
    const make = unprepared.get(name);
    unprepared.delete(name);
    await make?.();
  }
}

const traced = (where) => `--trace ${where}_TRACED`;

function seconds(line) {
  const start = performance.now();
  shell(`${line} | cat > /dev/null`);
  return (performance.now() - start) / 1000;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const isWanted = (title) => new RegExp(pattern).test(title);

/**
 * Times two commands, and prints their median times and the median ratio. The commands run alternately, so that other
 * load on the machine affects both alike. A first, untimed run warms the caches and checks that both succeed.
 */
async function compare(title, ours, theirs, against, count = runs) {
  if (!isWanted(title)) return;
  for (const line of [ours, theirs]) await run(`${line} > /dev/null`);
  const pairs = Array.from({ length: count }, () => [seconds(ours), seconds(theirs)]);
  report(title, pairs, against);
}

function report(title, pairs, against) {
  const [a, b] = [0, 1].map((side) => `${median(pairs.map((pair) => pair[side])).toFixed(3)} s`);
  const ratio = median(pairs.map(([x, y]) => x / y)).toFixed(2);
  console.log(`${title.padEnd(40)}${a.padStart(10)}${b.padStart(10)}${ratio.padStart(7)} x ${against}`);
}

async function secondsToFirstByte(line) {
  const start = performance.now();
  const child = spawn('sh', ['-c', line], { env, cwd: scratch, stdio: ['ignore', 'pipe', 'inherit'] });
  let end;
  child.stdout.on('data', () => (end ??= performance.now()));
  const [status] = await once(child, 'close');
  if (status !== 0 || end === undefined) throw new Error(`this command failed or printed nothing: ${line}`);
  return (end - start) / 1000;
}

/** Compares the time until `line` shows its first byte with the time that an empty Node script takes on a terminal. */
async function firstByte(title, line, count) {
  if (!isWanted(title)) return;
  const empty = paged('"$NODE" empty.cjs; echo');
  for (const each of [line, empty]) await run(each);
  const pairs = [];
  while (pairs.length < count) pairs.push([await secondsToFirstByte(line), await secondsToFirstByte(empty)]);
  report(title, pairs, 'an empty script (limit 2)');
}

/**
 * Prints the peak memory of the largest process of the command `line`.
 * `around` can embed that command in a longer one, such as a pipeline.
 * `limit` is the most that is allowed, in MB.
 */
async function memory(title, line, around = (timed) => `${timed} | cat`, limit = undefined) {
  if (!isWanted(`memory: ${title}`)) return;
  await run(`${around(`env time -q -o "$MEMORY" -f %M ${line}`)} > /dev/null`);
  const kilobytes = Number(readFileSync(env.MEMORY, 'utf8'));
  const size = `${Math.round((kilobytes * 1024) / 1e6)} MB`;
  console.log(`${`memory: ${title}`.padEnd(40)}${size.padStart(10)}${limit ? ` (limit ${limit})` : ''}`);
}

const [few, many] = [Math.min(runs, 3), 5 * runs];
const GRAPH = 'git log --graph';
const FLOOR = 'its git log alone';
const COLOR = '--color=always';
const HALF = "--grep '^[0-7]'";
console.log(`Medians of ${runs} paired runs`);
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}, ${execFileSync('git', ['--version'])}`);

await compare('buffered pipeline', `${log()} | ${filter()}`, log(), FLOOR);
await compare('buffered pipeline, in colour', `${log(COLOR)} | ${filter(COLOR)}`, log(COLOR), FLOOR);
await compare('buffered pipeline, GIT_FLUSH=0', `GIT_FLUSH=0 ${log()} | ${filter()}`, log(), FLOOR);
await compare('streamed pipeline', `${log('--date-order')} | ${filter('--stream')}`, log('--date-order'), FLOOR);
await compare('git log alone', log(), graph(), GRAPH);
await compare('saved log', filter('< one.log'), graph(), GRAPH);
await compare('saved log, --layout git', filter('--layout git < one.log'), graph(), GRAPH);
await compare('saved log, tenfold', filter('< ten.log'), filter('< one.log'), 'the normal size', few);
await compare('20 commits', filter('< short.log'), '"$NODE" empty.cjs', 'an empty script', many);
await compare('start-up, -n 20', launcher('-n 20'), 'env "$NODE" empty.cjs', 'an empty script (limit 2)', many);
await compare('first screen', paged(launcher()), paged(launcher('-n 50')), '-n 50', many);
await compare('first screen, tenfold', paged(launcher('', '$TEN')), paged(launcher('-n 50', '$TEN')), '-n 50', many);
await compare('-p', launcher("-p '%h %s'"), launcher(), 'no -p');
for (const [name, where] of Object.entries({ '': '$ONE_NEAR', ', tenfold': '$TEN_NEAR' })) {
  const twenty = launcher('-n 20', where);
  for (const view of ['--fold', '--no-merges', '--grep=ee']) {
    await compare(`${view} -n 20${name}`, launcher(`${view} -n 20`, where), twenty, '-n 20', many);
  }
  const counted = `(${twenty}; git -C "${where}" rev-list --count HEAD)`;
  for (const [view, flags] of Object.entries({ '--overview': '', '--trace': 'HEAD~250' })) {
    const line = launcher(`${view} ${flags} --no-copies HEAD 'topic-*'`, where);
    await compare(`${view} of ten${name}`, line, counted, '-n 20 and a count', many);
  }
}
for (const [name, where] of Object.entries({ '': '$ONE', ', 1,000 branches': '$CROWD' })) {
  await compare(`--overview${name}`, launcher('--overview', where), launcher('-a', where), 'the full drawing');
  await compare(`--trace${name}`, launcher(traced(where), where), launcher('-a', where), 'the full drawing');
}
for (const view of ['--overview', '--trace HEAD~250']) {
  const [whole, graphOnly] = ['', '--graph-only'].map((more) => launcher(`${view} --width 80 ${more}`, '$ONE_NEAR'));
  await compare(`summary of ${view}`, whole, graphOnly, '--graph-only (limit 1.1)', many);
}
await compare('--overview, tenfold', launcher('--overview', '$TEN'), launcher('--overview'), 'the normal size', few);
await compare('--trace, tenfold', launcher(traced('$TEN'), '$TEN'), launcher(traced('$ONE')), 'the normal size', few);
await compare(
  '--grep of half, tenfold',
  filter(`${HALF} < ten.log`),
  filter(`${HALF} < one.log`),
  'the normal size',
  few,
);

/** A filter that gives up passes the log through, which is quick. Do not report that as the time of a drawing. */
async function checkIsDrawn(title, line) {
  if (isWanted(title) && !(await run(line)).includes('•')) console.log(`${title}: THE LOG WAS NOT DRAWN`);
}

for (const [size, where] of Object.entries({ 'any log': '$ONE', 'any log, tenfold': '$TEN' })) {
  for (const [name, flags] of Object.entries({ log: '', oneline: '--oneline' })) {
    const [title, line] = [`${size}: pager, ${name}`, pagedOnward(logWithPager(flags, where))];
    await checkIsDrawn(title, line);
    await compare(title, line, paged(launcher('', where)), 'git historian (limit 1.5)', many);
    await memory(`${size}: ${name}`, logWithPager(flags, where), (timed) => pagedOnward(timed, '; sleep 2'), 120);
  }
  const git = `git -C "${where}" log`;
  const piped = `${git} --oneline | env -C "${where}" ${filter()}`;
  const count = where === '$TEN' ? few : runs;
  await compare(`${size}: piped`, piped, `${git} --graph --oneline`, `${GRAPH} --oneline (limit 1.25)`, count);
  await firstByte(`${size}: first byte`, pagedOnward(logWithPager('--format=%s', where)), many);
}

for (const name of SHAPE_NAMES.filter((name) => isWanted(`shape: ${name}`))) {
  const [small, large] = [4000, 40_000].map((size) => `${name.replace(' ', '-')}-${size}`);
  for (const [where, size] of Object.entries({ [small]: 4000, [large]: 40_000 })) {
    writeFileSync(join(scratch, `${where}.log`), logOf(shaped(name, size)));
    if (!existsSync(join(scratch, where))) await buildRepository(shaped(name, size), join(scratch, where));
  }
  for (const view of ['--overview', '--fold', '--map', '--grep topic', '--trace traced']) {
    const [ours, theirs] = [large, small].map((where) => filter(`${view} < ${where}.log`));
    await compare(`shape: ${name} ${view}`, ours, theirs, 'a tenth of the size', few);
    // git's layout draws every edge. Where a shape needs thousands of lanes, the output itself grows quadratically.
    const [wide, narrow] = [large, small].map((where) => filter(`${view} --layout git < ${where}.log`));
    await compare(`shape: ${name} ${view} --layout git`, wide, narrow, 'a tenth of the size', 1);
  }
  await memory(`shape: ${name} --overview --layout git`, filter(`--overview --layout git < ${large}.log`));
  for (const view of ['--overview', '--trace traced']) {
    await compare(
      `shape: ${name}, git ${view}`,
      launcher(view, large),
      launcher(view, small),
      'a tenth of the size',
      few,
    );
  }
}

const maintained = MAINTAINED_BRANCHES.join(' ');
for (const [title, flags] of Object.entries({
  'copies, 20 topics': "--overview main 'few/*'",
  'copies, 15 branches': `--overview main ${maintained} 'some/*'`,
  'copies, 250 branches': `--overview main ${maintained} 'many/*'`,
  'copies, trace in 20 release branches': `${traced('$COPIES')} main 'release/*'`,
})) {
  await compare(title, launcher(flags, '$COPIES'), graph('', '$COPIES'), GRAPH);
  await memory(title, launcher(flags, '$COPIES'));
}
const missing = launcher(`--missing ${MAINTAINED_BRANCHES[0]}`, '$COPIES');
await compare('copies, --missing of 3,000', missing, graph('', '$COPIES'), `${GRAPH} (limit 3)`);
await memory('copies, --missing of 3,000', missing);

for (const [title, where, count] of [
  ['page', '$ONE', runs],
  ['page, tenfold', '$TEN', 1],
]) {
  if (!isWanted(title)) continue;
  await run(`${launcher('-a --to html', where)} > page.html`);
  await measurePage(title, join(scratch, 'page.html'), count);
}

await memory(GRAPH, graph());
await memory('saved log', filter('< one.log'));
await memory('in colour, slow reader', filter(`${COLOR} < one.log`), (timed) => `${timed} | (sleep 5; cat)`);
await memory('saved log, tenfold', filter('< ten.log'));
await memory('first screen', launcher(), (timed) => paged(timed, '; sleep 2'));
await memory('--overview', launcher('--overview'));
await memory('--overview, tenfold', launcher('--overview', '$TEN'));
await memory('--grep of half', filter(`${HALF} < one.log`));
await memory('--grep of half, tenfold', filter(`${HALF} < ten.log`));
await memory('a diff of 200 MB', launcher('-- -p', '$LARGE_DIFF'), undefined, 500);
