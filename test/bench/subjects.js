// The histories that the benchmark runs on. A history here is a list of `{ id, parents, refs }`, newest first.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readRecords } from '../../dist/index.js';

const hash = (text) => createHash('sha1').update(text).digest('hex');

/** A trunk that merges short topics, each forked well in the past, so that about a hundred lanes are live. */
export function mergeHeavyHistory(size) {
  let seed = 1;
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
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

/** Makes a bare repository with the shape and order of a history, and messages of a usual size. */
export function buildRepository(history, path) {
  const marks = new Map(history.map(({ id }, index) => [id, index + 1]));
  const inner = new Set(history.flatMap(({ parents }) => parents));
  const written = new Set();
  const stream = [];
  for (const pending = [...history]; pending.length > 0;) {
    const { id, parents, refs = [] } = pending.at(-1);
    const known = parents.filter((parent) => marks.has(parent));
    const missing = known.find((parent) => !written.has(parent));
    if (missing) pending.push(history[marks.get(missing) - 1]);
    if (missing || !pending.pop() || written.has(id)) continue;
    written.add(id);
    const mark = marks.get(id);
    const message = `Make change ${mark} to the project\n\n${`It follows from ${id}.\n`.repeat(6)}`;
    const names = refs
      .filter((ref) => ref !== 'HEAD')
      .map((ref) => ref.replace('HEAD -> ', '').replace(/^(tag: )?/, (tag) => (tag ? 'tags/' : 'heads/')));
    if (names.length === 0 && !inner.has(id)) names.push(`heads/tip-${mark}`);
    stream.push(
      `reset refs/next\ncommit refs/next\nmark :${mark}\ncommitter Bench <bench@example.com> ${2e9 - 60 * mark} +0000`,
      `data ${message.length}\n${message}`,
      ...known.map((parent, index) => `${index ? 'merge' : 'from'} :${marks.get(parent)}`),
      ...names.map((name) => `reset refs/${name}\nfrom :${mark}`),
    );
  }
  const head = history.flatMap(({ refs = [] }) => refs).find((ref) => ref.startsWith('HEAD -> '));
  execFileSync('git', ['init', '--quiet', '--bare', `--initial-branch=${head?.slice(8) ?? 'main'}`, path]);
  execFileSync('git', ['-C', path, 'fast-import', '--quiet'], { input: `${stream.join('\n')}\nreset refs/next\n` });
}

/** A log of several copies of another, each grown from the tip of the next. Only the newest keeps the refs. */
export async function* repeatedLog(log, copies) {
  const records = await readRecords(log);
  for (let copy = 0; copy < copies; copy++) {
    const rename = (id, generation = copy) => hash(generation + id);
    const lines = records.map(({ id, parents, text }, index) => {
      const joins = index === records.length - 1 && copy + 1 < copies;
      const renamed = joins ? [rename(records[0].id, copy + 1)] : parents.map((parent) => rename(parent));
      const words = text.replace(copy ? /^\w+( \(.*?\))?/ : /^\w+/, rename(id).slice(0, 9));
      return `${rename(id)} ${renamed.join(' ')}\t${words}\n`;
    });
    yield lines.join('');
  }
}
