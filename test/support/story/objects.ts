// Turns commits in memory into git's objects. Ids are computed here, so that a message can name an earlier commit
// before anything is written.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';

function hash(type, content) {
  return createHash('sha1')
    .update(`${type} ${Buffer.byteLength(content)}\0`)
    .update(content)
    .digest();
}

/** Hashes the tree of the files whose paths start with `folder`, which is empty or ends in a slash. */
function hashTree(files, folder) {
  const inside = Object.keys(files).filter((path) => path.startsWith(folder));
  // A subfolder's name keeps its slash, because git sorts it that way.
  const names = new Set(inside.map((path) => path.slice(folder.length).replace(/\/.*/, '/')));
  const entries = [...names].sort().flatMap((name) => {
    if (name.endsWith('/')) return [Buffer.from(`40000 ${name.slice(0, -1)}\0`), hashTree(files, folder + name)];
    return [Buffer.from(`100644 ${name}\0`), hash('blob', files[folder + name])];
  });
  return hash('tree', Buffer.concat(entries));
}

export const treeId = (files) => hashTree(files, '').toString('hex');

function identities({ author, date, committed }) {
  const email = `${author.toLowerCase().replaceAll(' ', '.')}@example.com`;
  return [`author ${author} <${email}> ${date} +0000`, `committer Test <test@example.com> ${committed} +0000`];
}

export function commitId(commit) {
  const parents = commit.parents.map((parent) => `parent ${parent}`);
  const lines = [`tree ${treeId(commit.files)}`, ...parents, ...identities(commit), '', commit.message];
  return hash('commit', lines.join('\n')).toString('hex');
}

/** Returns the paths at which two sets of files differ. */
export function changedPaths(before, after) {
  return Object.keys({ ...before, ...after }).filter((path) => before[path] !== after[path]);
}

/** Writes a map of commits by id, parents first, and a map of ids by full ref name, with one `git fast-import`. */
export function importInto(repository, commits, refs) {
  const marks = new Map([...commits.keys()].map((id, at) => [id, `:${at + 1}`]));
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}`;
  const stream = [...commits].flatMap(([id, commit]) => [
    `reset refs/next\ncommit refs/next\nmark ${marks.get(id)}`,
    ...identities(commit),
    data(commit.message),
    ...commit.parents.map((parent, at) => `${at ? 'merge' : 'from'} ${marks.get(parent)}`),
    ...changedPaths(commits.get(commit.parents[0])?.files ?? {}, commit.files).map((path) =>
      path in commit.files ? `M 644 inline ${path}\n${data(commit.files[path])}` : `D ${path}`,
    ),
    `\nget-mark ${marks.get(id)}`,
  ]);
  for (const [name, id] of refs) stream.push(`reset ${name}\nfrom ${marks.get(id)}`);
  const ids = repository.bytes(['fast-import', '--quiet'], `${stream.join('\n')}\nreset refs/next\n`);
  assert.deepEqual(ids.toString().trim().split('\n'), [...commits.keys()], 'git gave the commits other ids');
}
