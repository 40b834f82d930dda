import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import t from 'tap';
import { FILTER, onTerminal, shell } from '../../support/command.js';
import { chain } from '../../support/histories.js';
import { plain } from '../../support/picture.js';
import { ENV, Repository, tempFolder } from '../../support/repository.js';

const bin = tempFolder();
const script = (name, body) => writeFileSync(`${bin}/${name}`, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
symlinkSync(FILTER, `${bin}/githistorian-filter`);
script('save', 'cat > "$SAVED"');
script('wrapper', 'echo >> "$SAVED.starts"\n[ $(wc -l < "$SAVED.starts") -lt 5 ] && githistorian-filter');
// The filter gives up on a graph that is late. Its long timers are stopped, so that a busy machine changes nothing.
writeFileSync(
  `${bin}/patient.cjs`,
  'const real = setTimeout; globalThis.setTimeout = (run, ms) => real(run, ms >= 500 ? 1e6 : ms);',
);

const WITHOUT_US = { PATH: `${bin}:${ENV.PATH}`, PAGER: 'save', NODE_OPTIONS: `--require=${bin}/patient.cjs` };
const setting = (key, value) => ({ GIT_CONFIG_COUNT: '1', GIT_CONFIG_KEY_0: key, GIT_CONFIG_VALUE_0: value });
const AS_LOG_PAGER = { ...WITHOUT_US, ...setting('pager.log', 'githistorian-filter') };

const repository = Repository.of(
  [
    { parents: [], branches: [], files: { 'sub/notes': 'one\n' } },
    { parents: [0], branches: [], files: { other: 'two\n' } },
    { parents: [1], branches: ['topic'], files: { 'sub/notes': 'three\n' } },
    { parents: [1], branches: [], files: { other: 'four\n' } },
    { parents: [3, 2], branches: ['main'], files: { 'sub/notes': 'three\n' } },
  ],
  (index) => `commit ${index}${index === 3 ? ' long'.repeat(40) : ''}\n\nThe body of ${index}.\n`,
);
repository.git('reset', '--quiet', '--hard');
for (const content of ['first stash\n', 'second stash\n']) {
  repository.write('other', content);
  repository.git('stash', '--quiet');
}
repository.write('other', 'modified\n');
repository.git('commit', '--quiet', '--allow-empty', '--author=Ana <ana@example.com>', '-m', 'commit 5');
repository.git('commit', '--quiet', '--allow-empty', '-m', 'commit 6');
repository.git('commit', '--quiet', '--allow-empty', '--author=Ana <ana@example.com>', '-m', 'commit 7');
repository.git('config', 'alias.lg', "log --graph --format='%C(red)%h%Creset -%C(yellow)%d%Creset %s'");

/** The branch `early` is dated before all its ancestors, so git lists it last, thousands of commits after its parent. */
const LONG = 6000;
const long = Repository.of(
  [...chain(LONG - 1), { parents: [LONG - 2], branches: ['main'] }, { parents: [LONG - 10], branches: ['early'] }],
  undefined,
  (index) => (index === LONG ? -1 : index),
);

/**
 * Runs each command line on one terminal. Returns what the last pager was given by each line, as Latin-1 so that every
 * byte counts, or undefined if no pager was started. Nothing may reach the screen except through that pager.
 */
function paged(t, lines, env = AS_LOG_PAGER, cwd = repository.path) {
  const folder = tempFolder();
  const all = lines.map((line, at) => `(export SAVED=${folder}/${at}; ${line})`).join('; ');
  t.equal(onTerminal(all, { cwd, env, columns: 80 }).stdout, '', 'nothing is said on the screen');
  return lines.map((_, at) => (existsSync(`${folder}/${at}`) ? readFileSync(`${folder}/${at}`, 'latin1') : undefined));
}

const linesOf = (bytes = '') => plain(Buffer.from(bytes, 'latin1').toString()).trimEnd().split('\n');
/** Counts the commits that are drawn, but not the placeholders for parents that the log left out. */
const countNodes = (bytes) => linesOf(bytes).filter((line) => line.includes('•') && !line.includes('…')).length;

/** Checks that each command's commits have nodes, and that every line of git's text ends a row, uncut. */
function draws(t, counts) {
  const lines = Object.keys(counts);
  const [ours, gits] = [paged(t, lines), paged(t, lines, WITHOUT_US)];
  lines.forEach((line, at) => {
    const rows = linesOf(ours[at]).map((row) => row.trimEnd());
    const texts = linesOf(gits[at]).map((text) => text.replace(/^[*|\\/ ]+/, '').trimEnd());
    const lost = texts.filter((text) => !rows.some((row) => row.endsWith(text)));
    t.same({ nodes: countNodes(ours[at]), lost }, { nodes: counts[line], lost: [] }, line);
  });
  return ours;
}

/** Checks that the pager gets the same bytes from each command as it does from git alone. */
function passesThrough(t, lines, env = AS_LOG_PAGER) {
  const [ours, gits] = [paged(t, lines, env), paged(t, lines, WITHOUT_US)];
  lines.forEach((line, at) => t.same([Boolean(gits[at]), ours[at]], [true, gits[at]], line));
  return ours;
}

t.test('the usual logs are drawn, with all of their text', async (t) => {
  const [full, , neverColored, , uncolored, , , reversed] = draws(t, {
    'git log': 8,
    'git log --oneline': 8,
    'git -c color.ui=never log': 8,
    'git lg': 8,
    'git lg --no-color': 8,
    'git log --author=Ana': 2,
    'git log --stat': 8,
    'git log --oneline --reverse': 8,
    'git log --oneline -- sub': 2,
    'git -c pager.lg=githistorian-filter lg -3': 3,
  });
  t.match(full, '\x1b[33mcommit ', "git's colours are kept");
  t.notMatch(neverColored + uncolored, '\x1b[', 'the graph has no colour if git was told to use none');
  t.match(linesOf(reversed)[0], /commit 0$/);
});

t.test('the repository is the one that git used', async (t) => {
  const elsewhere = tempFolder();
  repository.git('worktree', 'add', '--quiet', `${elsewhere}/linked`, 'topic');
  draws(t, {
    [`cd ${long.path}; git -C ${repository.path} log --oneline`]: 8,
    [`cd ${elsewhere}; git --git-dir ${repository.path}/.git log --oneline`]: 8,
    'cd sub; git --git-dir=../.git --work-tree=.. log --oneline': 8,
    'cd sub; git log --oneline notes': 2,
    [`cd ${elsewhere}/linked; git log --oneline`]: 3,
  });
});

t.test('a long log is drawn to its end, even if a parent comes long before its child', async (t) => {
  const lines = ['git log --all --oneline', 'git log main early'];
  for (const bytes of paged(t, lines, AS_LOG_PAGER, long.path)) {
    const numbers = linesOf(bytes).flatMap((row) => /commit (\d{1,4})(?: ↓\w+)?$/.exec(row)?.[1] ?? []);
    t.same([countNodes(bytes), numbers.length, new Set(numbers).size], [LONG + 1, LONG + 1, LONG + 1]);
  }
});

t.test("git's own error is shown, and an empty log shows nothing", async (t) => {
  t.match(passesThrough(t, ['git -p log nosuch'])[0], /^fatal: ambiguous argument 'nosuch'/);
  const run = (line) => onTerminal(line, { cwd: repository.path, env: { ...AS_LOG_PAGER, PAGER: 'less' } });
  t.match(run('git log nosuch'), { status: 128, stdout: /fatal: ambiguous argument 'nosuch'/ });
  t.same(run('git log main..main'), { status: 0, stdout: '', stderr: '' });
});

t.test('what is no history, or is better without a graph, arrives byte for byte', async (t) => {
  passesThrough(t, [
    'git stash list',
    'git log -g',
    'git log --format=%s',
    'git log -1',
    'git log -p',
    "git log --format='%h %x00%s'",
    "git log --format='%h %xff%s'",
  ]);
});

t.test('as the pager for everything, it draws only logs', async (t) => {
  const others = ['git diff', 'git show topic main', 'git blame sub/notes', 'git branch -v'];
  const asCorePager = { ...WITHOUT_US, ...setting('core.pager', 'githistorian-filter') };
  passesThrough(t, others, asCorePager);
  passesThrough(t, ['git branch -v'], { ...asCorePager, GIT_PAGER: 'githistorian-filter' });
  t.equal(countNodes(paged(t, ['git log'], { ...asCorePager, GIT_PAGER: 'githistorian-filter' })[0]), 8);
});

t.test('a script that runs the filter is not started without end', async (t) => {
  const env = { ...WITHOUT_US, GIT_PAGER: 'wrapper' };
  passesThrough(t, ['git diff'], env);
  const [log, starts] = paged(t, ['git log', 'git log -1; cp $SAVED.starts $SAVED'], env);
  t.same([countNodes(log), starts], [8, '\n\n']);
});

t.test('as in git, the exit status of the next pager is ignored', async (t) => {
  const env = { ...AS_LOG_PAGER, PAGER: 'save; false' };
  t.same(paged(t, ['git log', 'git log -p'], env).map(countNodes), [8, 0]);
});

t.test('a log that an alias pipes into the filter is not mistaken for paging', async (t) => {
  const line = "git -c alias.drawn='!git log -p | githistorian-filter' drawn";
  t.equal(countNodes(paged(t, [line], { ...WITHOUT_US, LESS: 'R' })[0]), 8);
});

t.test('preferences style the graph, but do not choose its commits', async (t) => {
  const home = tempFolder();
  mkdirSync(`${home}/githistorian`);
  writeFileSync(`${home}/githistorian/config`, '--charset=ascii\n--no-merges\ntopic\n');
  const rows = linesOf(paged(t, ['git log --oneline'], { ...AS_LOG_PAGER, XDG_CONFIG_HOME: home })[0]);
  t.equal(rows.filter((row) => /^[ -~]*\*.* commit \d/.test(row)).length, 8);
});

t.test('no timer is left running once the log is drawn or has passed through', async (t) => {
  writeFileSync(
    `${bin}/timers.cjs`,
    "process.on('exit', () => console.error(process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout')));",
  );
  const env = { ...WITHOUT_US, NODE_OPTIONS: `${WITHOUT_US.NODE_OPTIONS} --require=${bin}/timers.cjs` };
  for (const options of ['--oneline', '--oneline -1']) {
    const line = `git log ${options} | ${process.execPath} ${FILTER} --passthrough`;
    t.equal(shell(line, { cwd: long.path, env }).stderr, '[]\n', options);
  }
});

t.test('a mistake in the options or the preferences is reported, and the log passes through', async (t) => {
  const home = tempFolder();
  mkdirSync(`${home}/githistorian`);
  writeFileSync(`${home}/githistorian/config`, '--charset=nosuch\n');
  const [gits] = paged(t, ['git log'], WITHOUT_US);
  for (const [options, error, env] of [
    ['--bogus', /--bogus/],
    ['--max-lanes many', /--max-lanes/],
    ['--layout git --charset rounded', /--charset/],
    ['nosuch', /unknown target 'nosuch'/],
    ['--file nosuch', /cannot read the preferences file nosuch/],
    ['', /config:1: --charset cannot be 'nosuch'/, { XDG_CONFIG_HOME: home }],
  ]) {
    const SAVED = `${tempFolder()}/saved`;
    const { status, stdout } = onTerminal(`git -c pager.log='githistorian-filter ${options}' log`, {
      cwd: repository.path,
      env: { ...WITHOUT_US, ...env, SAVED },
    });
    t.match(stdout, /^githistorian-filter: .*\s*$/, `one line for '${options}'`);
    t.match(stdout, error);
    t.same([status, readFileSync(SAVED, 'latin1')], [0, gits]);
  }
});

t.test('bytes that are not UTF-8 arrive unchanged, even after the graph has started', async (t) => {
  // These are Latin-1, KOI8-R, UTF-8 that is cut inside a character, and a byte that Windows-1252 lacks.
  const words = 'caf\xe9 \xf0\xd2\xc9\xd7\xc5\xd4 \xe6\x97\xa5\xe6\x9c \x81 end';
  const folder = tempFolder();
  const log = long.git('log', 'main').replace(/commit 1\n/, `commit 1 ${words}\n`);
  writeFileSync(`${folder}/log`, log, 'latin1');
  const line = `githistorian-filter --passthrough < ${folder}/log > ${folder}/drawn`;
  t.same(shell(line, { cwd: long.path, env: WITHOUT_US }), { status: 0, stdout: '', stderr: '' });
  const drawn = readFileSync(`${folder}/drawn`, 'latin1');
  t.equal(countNodes(drawn), LONG);
  t.equal(/commit 1 (.*)/.exec(drawn)?.[1], words);
});

t.test('text is lined up only on a wide screen, or on request', async (t) => {
  const lines = [
    'git log --oneline',
    "git -c pager.log='githistorian-filter --layout git' log --oneline",
    "git -c pager.log='githistorian-filter --align auto' log --oneline",
    'stty cols 100; git log --oneline',
  ];
  const indents = paged(t, lines).map((bytes) => /^[•*]( +)/.exec(linesOf(bytes)[0])?.[1].length);
  t.same(indents, [1, 1, 3, 3]);
});

t.test('a short --first-parent log is one line, with no placeholders for what was merged', async (t) => {
  const lines = ['', '--reverse'].map((order) => `git log --oneline --first-parent -5 ${order}`);
  for (const bytes of paged(t, lines)) {
    t.same([countNodes(bytes), linesOf(bytes).map((row) => row.slice(0, 2))], [5, Array(6).fill('• ')]);
  }
});

t.test('--passthrough in a pipe draws a history, and copies anything else', async (t) => {
  const run = (line, cwd = repository.path) => shell(line, { cwd, env: WITHOUT_US });
  const through = (line, cwd) => run(`${line} | githistorian-filter --passthrough`, cwd);
  t.equal(through('git log --oneline').stdout.match(/•/g).length, 8);
  const foreign = `git -C ${long.path} log --oneline`;
  for (const [line, cwd] of [
    [foreign],
    [foreign, tempFolder()],
    ['git reflog'],
    ['git log -g'],
    ['git log -p'],
    ['git branch -v'],
    ['git blame main -- other'],
  ]) {
    t.same(through(line, cwd), { status: 0, stdout: run(line, cwd).stdout, stderr: '' }, line);
  }
});

t.test('a log that stalls before a graph can start passes through', async (t) => {
  // The rest of the log is written only once its first line has come out of the filter.
  const gate = `${tempFolder()}/gate`;
  const writer = `git log --oneline -1; cat ${gate}; git log --oneline --skip=1`;
  const reader = `read -r first; echo "$first"; : > ${gate}; cat`;
  const line = `mkfifo ${gate}; { ${writer}; } | githistorian-filter --passthrough | { ${reader}; }`;
  const { stdout } = shell(line, { cwd: repository.path, env: { PATH: WITHOUT_US.PATH } });
  t.equal(stdout, repository.git('log', '--oneline'));
});

/** Waits a while for the programs that run in the current folder to end, and then lists those that have not. */
script(
  'survivors',
  `for try in $(seq 50); do
     left=$(for pid in $(pgrep -x 'git|node|less'); do [ /proc/$pid/cwd -ef . ] && echo $pid; done)
     [ -z "$left" ] && break
     sleep 0.1
   done
   echo "survivors: [$left]"`,
);

/** Runs a command with less on a terminal, and types `keys` once less prompts. Returns what the screen was sent. */
async function typing(line, keys, env = {}) {
  const command = `stty cols 80 rows 24; trap : INT; ${line}; survivors`;
  const all = { ...ENV, ...AS_LOG_PAGER, TERM: 'xterm', PAGER: 'less -PPROMPT', LESSHISTFILE: '-', ...env };
  const args = [`NODE_OPTIONS=${all.NODE_OPTIONS}`, 'script', '--quiet', '--command', command, '/dev/null'];
  const child = spawn('/usr/bin/env', args, { cwd: long.path, env: all, timeout: 60_000 });
  child.stdin.on('error', () => {});
  let screen = '';
  let prompts = 0;
  child.stdout.setEncoding('utf8').on('data', (text) => {
    screen += text;
    for (; prompts < screen.split('PROMPT').length - 1; prompts++) child.stdin.write(keys[prompts] ?? '');
  });
  // less misses a Ctrl-C that comes between its prompt and its wait for a key, so the key is typed again if need be.
  const retyping = setInterval(() => child.stdin.write(keys[prompts - 1] ?? ''), 8000);
  await once(child, 'close');
  clearInterval(retyping);
  return plain(screen);
}

t.test('quitting less, Ctrl-C and a closed pipe leave no process behind', async (t) => {
  const CTRL_C = '\x03';
  for (const [line, keys, env, shown] of [
    ['git log', ['q'], {}, /• +commit/],
    ['git log -p', ['q'], {}, /\rcommit /],
    ['git log', [CTRL_C, 'q'], {}, /• +commit[^]*PROMPT[^]*PROMPT/],
    ['git log', [CTRL_C], { PAGER: 'less -K -PPROMPT' }, /• +commit/],
    ['git log', [], { PAGER: 'head -1' }, /^• +commit.*\s+survivors/],
    ['git log | githistorian-filter --passthrough | head -1', [], {}, /^• +commit.*\s+survivors/],
  ]) {
    const screen = await typing(line, keys, env);
    t.match(screen, shown, `${line}, then ${JSON.stringify(keys)}`);
    t.match(screen, /survivors: \[\]/);
    t.notMatch(screen, /githistorian-filter:/);
  }
});
