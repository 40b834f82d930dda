// Builds what a `Story` cannot: files with any name, mode or bytes, octopus merges, and very large changes. Nothing is
// merged or reverted for you, so each commit states its own files.
import { Repository } from '../support/repository.js';

const quoted = (path) =>
  `"${path.replace(/[^\w/.]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`)}"`;

/**
 * Imports a list of commits, parents first, and returns the repository's `path` and the commits' `ids` by name. Each
 * commit is `[name, parents, files, branch]`, and its name is also its message. `files` maps a path to its content, to
 * `{ mode, content }`, to `{ submodule: id }`, or to null to delete it. Each character of a string stands for one byte.
 */
export function rawHistory(commits) {
  const marks = new Map(commits.map(([name], at) => [name, `:${at + 1}`]));
  const blobs = new Map();
  const entry = ([path, file]) => {
    if (file === null) return `D ${quoted(path)}`;
    if (file.submodule) return `M 160000 ${file.submodule} ${quoted(path)}`;
    const { mode = '100644', content = file } = file;
    if (!blobs.has(content)) blobs.set(content, `:${commits.length + blobs.size + 1}`);
    return `M ${mode} ${blobs.get(content)} ${quoted(path)}`;
  };
  const commands = commits.flatMap(([name, parents, files, branch], at) => [
    `reset refs/next\ncommit refs/next\nmark ${marks.get(name)}`,
    `committer Test <test@example.com> ${1_700_000_000 + 60 * at} +0000\ndata ${name.length}\n${name}`,
    ...parents.map((parent, index) => `${index ? 'merge' : 'from'} ${marks.get(parent)}`),
    ...Object.entries(files).map(entry),
    `\nget-mark ${marks.get(name)}`,
    ...(branch ? [`reset refs/heads/${branch}\nfrom ${marks.get(name)}`] : []),
  ]);
  const contents = [...blobs].map(([content, mark]) => `blob\nmark ${mark}\ndata ${content.length}\n${content}`);
  const stream = Buffer.from([...contents, ...commands, 'reset refs/next\n'].join('\n'), 'latin1');
  const repository = new Repository('--bare');
  const ids = repository.bytes(['fast-import', '--quiet'], stream).toString().split('\n');
  return { path: repository.path, ids: Object.fromEntries(commits.map(([name], at) => [name, ids[at]])) };
}
