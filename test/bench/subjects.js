// The histories that the benchmark runs on. A history here is a list of `{ id, parents, refs }`, newest first.
import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';

export const hash = (text) => createHash('sha1').update(text).digest('hex');

export function dice() {
  let seed = 1;
  return (bound) => (seed = (seed * 48271) % 2147483647) % bound;
}

/**
 * Generates a main branch that merges short topic branches. Each topic forks up to 300 commits back, so the drawing is
 * about a hundred lanes wide.
 */
export function mergeHeavyHistory(size) {
  const below = dice();
  const commits = [];
  const commit = (...parents) => commits[commits.push({ id: hash(`${commits.length}`), parents }) - 1].id;
  const trunk = [commit()];
  while (commits.length < size) {
    let topic = trunk.at(-1 - below(Math.min(trunk.length, 300)));
    for (let left = 1 + below(5); left > 0; left--) topic = commit(topic);
    trunk.push(commit(trunk.at(-1), topic));
  }
  commits.at(-1).refs = ['HEAD -> main'];
  return commits.reverse();
}

/**
 * Repeats a history `copies` times, end to end: the oldest commit of each repetition becomes a child of the next
 * repetition's tip. Only the newest repetition keeps the refs.
 */
export function repeated(history, copies) {
  return Array.from({ length: copies }, (_, copy) =>
    history.map(({ id, parents, refs }, index) => {
      const joins = index === history.length - 1 && copy + 1 < copies;
      return {
        id: `${copy} ${id}`,
        parents: joins ? [`${copy + 1} ${history[0].id}`] : parents.map((parent) => `${copy} ${parent}`),
        refs: copy === 0 ? refs : undefined,
      };
    }),
  ).flat();
}

/**
 * Returns a function that makes up commit messages of a realistic length: a subject of about 50 bytes, and a body of
 * about 650 bytes.
 */
export function messages() {
  const below = dice();
  const letter = () => 'eeeettaaooiinnsshrrdlcumwfgypbvk'[below(32)];
  const words = Array.from({ length: 3000 }, (_, rank) =>
    Array.from({ length: 2 + below(rank < 60 ? 3 : 9) }, letter).join(''),
  );
  const line = (length) => {
    let text = words[below(words.length)];
    while (text.length < length) text += ` ${words[below(1 + below(1 + below(words.length)))]}`;
    return text;
  };
  return () =>
    `${line(30 + below(30))}${below(10) ? '' : '()'}\n\n${Array.from({ length: 1 + below(18) }, () => line(62)).join('\n')}\n`;
}

function* importStream(history) {
  const marks = new Map(history.map(({ id }, index) => [id, index + 1]));
  const inner = new Set(history.flatMap(({ parents }) => parents));
  const written = new Set();
  const messageFor = messages();
  for (const pending = [...history]; pending.length > 0;) {
    const { id, parents, refs = [] } = pending.at(-1);
    const known = parents.filter((parent) => marks.has(parent));
    const missing = known.find((parent) => !written.has(parent));
    if (missing) pending.push(history[marks.get(missing) - 1]);
    if (missing || !pending.pop() || written.has(id)) continue;
    written.add(id);
    const mark = marks.get(id);
    const message = messageFor();
    const names = refs
      .filter((ref) => ref !== 'HEAD')
      .map((ref) => ref.replace('HEAD -> ', '').replace(/^(tag: )?/, (tag) => (tag ? 'tags/' : 'heads/')));
    if (names.length === 0 && !inner.has(id)) names.push(`heads/tip-${mark}`);
    yield [
      `reset refs/next\ncommit refs/next\nmark :${mark}\ncommitter Bench <bench@example.com> ${1.7e9 - 600 * mark} +0000`,
      `data ${message.length}\n${message}`,
      ...known.map((parent, index) => `${index ? 'merge' : 'from'} :${marks.get(parent)}`),
      ...names.map((name) => `reset refs/${name}\nfrom :${mark}`),
      '',
    ].join('\n');
  }
  yield 'reset refs/next\n';
}

/**
 * Creates a bare repository from a `git fast-import` stream, runs the given git commands in it, and writes a
 * commit-graph file. `makeStream` gets a function that waits for git's next line of output, such as the answer to a
 * `get-mark` command.
 */
export async function importInto(path, branch, makeStream, ...commands) {
  execFileSync('git', ['init', '--quiet', '--bare', `--initial-branch=${branch}`, path]);
  // Without this variable, glibc returns zlib's memory to the system after every object, which slows the import.
  const env = { ...process.env, MALLOC_TRIM_THRESHOLD_: '100000000' };
  const git = spawn('git', ['-C', path, 'fast-import', '--quiet'], { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface({ input: git.stdout })[Symbol.asyncIterator]();
  const stream = makeStream(async () => (await lines.next()).value);
  await Promise.all([pipeline(stream, git.stdin), once(git, 'close')]);
  for (const args of [...commands, ['pack-refs', '--all'], ['commit-graph', 'write', '--reachable']]) {
    execFileSync('git', ['-C', path, ...args]);
  }
}

/** Creates a bare repository whose commits have the same graph and order as `history`. */
export async function buildRepository(history, path) {
  const head = history.flatMap(({ refs = [] }) => refs).find((ref) => ref.startsWith('HEAD -> '));
  await importInto(path, head?.slice(8) ?? 'main', () => importStream(history));
}

/**
 * Creates a bare repository with one commit, whose diff has about `megabytes` MB. The diff is spread over files of 1 MB,
 * because git itself needs about three times a file's size to diff it, and would then be the largest process.
 */
export async function buildLargeDiffRepository(path, megabytes) {
  await importInto(path, 'main', function* () {
    yield 'commit refs/heads/main\ncommitter Bench <bench@example.com> 1700000000 +0000\ndata 6\nlarge\n';
    for (let file = 0; file < megabytes; file++) {
      // With the `+` before it and its newline, each line takes 50 bytes of the diff.
      const line = (_, at) => `${`line ${at} of file ${file} `.padEnd(48, '.')}\n`;
      const content = Array.from({ length: 20_000 }, line).join('');
      yield `M 644 inline file-${file}\ndata ${content.length}\n${content}\n`;
    }
  });
}

/**
 * Clones a repository and adds `count` branches. Each branch is one new commit, whose parent is chosen at random from
 * the output of `git rev-list` with the arguments `picking`.
 */
export function withBranches(source, path, count, ...picking) {
  const git = (args, input) => execFileSync('git', ['-C', path, ...args], { input, maxBuffer: Infinity }).toString();
  execFileSync('git', ['clone', '--quiet', '--mirror', source, path]);
  const ids = git(['rev-list', ...picking, 'HEAD'])
    .trim()
    .split('\n');
  const below = dice();
  const branch = (_, at) =>
    `commit refs/heads/topic-${at}\ncommitter Bench <bench@example.com> ${1.7e9 + at} +0000\ndata 5\nwork\nfrom ${ids[below(ids.length)]}\n`;
  git(['fast-import', '--quiet'], Array.from({ length: count }, branch).join('\n'));
  git(['pack-refs', '--all']);
  git(['commit-graph', 'write', '--reachable']);
}
