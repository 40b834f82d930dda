import { buildHistory, readRecords, RevisionWalk } from '../../src/index.js';
import { plain } from './picture.js';
import { Repository } from './repository.js';

/** Parses a log, and returns its records, the warnings, and a `graph` that maps each commit id to its parents' ids. */
export async function read(log, options = {}) {
  const warnings = [];
  const records = await readRecords(log, { ...options, onWarning: (warning) => warnings.push(warning) });
  const walk = new RevisionWalk(buildHistory(records));
  walk.addArguments(['--all']);
  const graph = Object.fromEntries([...walk.prepare()].map(({ id, parents }) => [id, parents]));
  const record = (id) => records.find((other) => id.startsWith(other.id));
  return { records, graph, warnings, record, text: (id) => plain(record(id).text) };
}

/** Returns a copy of a graph with every id shortened to seven digits. */
export function abbreviated(graph) {
  const cut = (id) => id.slice(0, 7);
  return Object.fromEntries(Object.entries(graph).map(([id, parents]) => [cut(id), parents.map(cut)]));
}

/**
 * Builds a repository whose subjects, messages, notes and ref names are likely to confuse a log parser. `named` holds
 * the ids of the commits that tests refer to.
 */
export function awkwardRepository(...initArgs) {
  const repository = new Repository(...initArgs);
  const root = repository.commit('added the root');
  const second = repository.commit('deadbeef is not a parent');
  for (const subject of [
    '#12 an issue',
    '| a pipe; and, more',
    '(docs) fix typo',
    '(main) not a ref',
    'cafe babe face',
  ]) {
    repository.commit(subject);
  }
  const empty = repository.commit('');
  repository.git('switch', '--quiet', '-c', 'тема/a,b', second);
  const foreign = repository.commit('修正: naïve café 🎉');
  repository.git('switch', '--quiet', '-c', 'x(y)', root);
  repository.commit('gpg: not a signature');
  repository.git('switch', '--quiet', 'main');
  repository.git('merge', '--quiet', '-m', 'Merge two', 'тема/a,b', 'x(y)');
  const parent = repository.id();
  const quoting = repository.commit(
    `quote ids\n\n${parent} is the culprit\n${root}\n\ncommit ${second}\n- ${root.slice(0, 7)} listed\nadded dead code\n`,
  );
  repository.git('notes', 'add', '-m', `a note\n${root} ${second}`);
  repository.git('tag', '-a', '-m', 'release', 'v1.0');
  const tip = repository.commit('the tip');
  return { repository, named: { root, second, empty, foreign, parent, quoting, tip } };
}
