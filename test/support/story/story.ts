// Builds a history with file contents in memory, and writes it to a repository when a test first needs one. That costs
// two processes, however long the history is.
//
//   const story = new Story();
//   story.branch('stable');
//   const fix = story.edit('a 5');
//   const backport = story.on('stable', () => story.pick(fix, { x: true }));
//   trace(story, fix).stable.pickedAs; // [backport]
//
// A story starts on `main` with the files `a`, `b` and `c`, which consist of numbered lines: `a 0`, `a 1` and so on.
// A revision is an id, a branch, a tag or `HEAD`, and may end in `~` or `~N`. Each method that commits returns the new
// id, and takes these options:
//
// - `message`: the message, or a function of the message that the commit would otherwise have;
// - `author`: the author's name;
// - `date`: the author date, in seconds;
// - `reuse`: a revision whose message, author and date are taken, as by `git commit -C`;
// - `files`: further edits. It maps a path to its new text, to a function of its old text, or to null to delete it.
import { Repository } from '../repository.js';
import { linesOf } from '../team.js';
import { GitWouldStop, mergeFiles } from './merge.js';
import { changedPaths, commitId, importInto } from './objects.js';

export { linesOf };
export const short = (id) => id.slice(0, 7);

/** Returns a function that replaces one whole line of a text, for use in the option `files`. */
export function replacing(line, to = `${line} changed`) {
  return (text) => {
    if (!`\n${text}`.includes(`\n${line}\n`)) throw new Error(`there is no line '${line}'`);
    return `\n${text}`.replace(`\n${line}\n`, () => `\n${to}\n`).slice(1);
  };
}

function edited(files, edits = {}) {
  const result = { ...files };
  for (const [path, edit] of Object.entries(edits)) {
    result[path] = typeof edit === 'function' ? edit(files[path]) : edit;
  }
  return Object.fromEntries(Object.entries(result).filter(([, text]) => text !== null));
}

export class Story {
  /** The commits by id, oldest first. A commit's `command` holds the arguments with which git would make its files. */
  commits = new Map();
  refs = new Map();
  current = 'main';
  /** The committer date of the latest commit, in seconds. Each commit adds a minute, and a test may add more. */
  clock = 1_700_000_000;
  #repository;

  constructor(files = { a: linesOf('a'), b: linesOf('b'), c: linesOf('c') }) {
    this.#record({ files, parents: [], message: 'Start' });
  }

  /** A bare repository that holds the story so far. Its `clone()` has a work tree. */
  get repository() {
    if (!this.#repository) importInto((this.#repository = new Repository('--bare')), this.commits, this.refs);
    return this.#repository;
  }

  get path() {
    return this.repository.path;
  }

  id(revision = 'HEAD') {
    const [, name, back] = /^(.*?)(?:~(\d*))?$/.exec(revision);
    let id = this.refs.get(`refs/heads/${name === 'HEAD' ? this.current : name}`) ?? this.refs.get(`refs/tags/${name}`);
    id ??= name;
    for (let left = back === '' ? 1 : Number(back); left > 0; left--) id = this.commits.get(id)?.parents[0];
    if (!this.commits.has(id)) throw new Error(`unknown revision '${revision}'`);
    return id;
  }

  /** Returns a commit: its `id`, `parents`, `files`, `message`, `subject`, `author` and `date`. */
  at(revision) {
    return this.commits.get(this.id(revision));
  }

  /** Returns the ids of a commit and all of its ancestors. */
  ancestors(revision) {
    const found = new Set([this.id(revision)]);
    for (const id of found) for (const parent of this.commits.get(id).parents) found.add(parent);
    return found;
  }

  /** Returns the ids of the commits in `from..to`, oldest first. */
  range(from, to) {
    const [excluded, included] = [this.ancestors(from), this.ancestors(to)];
    return [...this.commits.keys()].filter((id) => included.has(id) && !excluded.has(id));
  }

  mergeBase(one, other) {
    const [ours, theirs] = [this.ancestors(one), this.ancestors(other)];
    const common = [...this.commits.keys()].filter((id) => ours.has(id) && theirs.has(id));
    if (this.ancestors(common.at(-1)).size !== common.length) throw new Error('there is no single merge base');
    return common.at(-1);
  }

  /** Creates or moves a branch. */
  branch(name, revision) {
    this.#setRef(`refs/heads/${name}`, this.id(revision));
  }

  deleteBranch(name) {
    this.refs.delete(`refs/heads/${name}`);
    this.#repository = undefined;
  }

  tag(name, revision) {
    this.#setRef(`refs/tags/${name}`, this.id(revision));
  }

  /** Switches to a branch, creating it at `start` if necessary, calls `work`, and switches back. */
  on(branch, work, start = 'main') {
    if (!this.refs.has(`refs/heads/${branch}`)) this.branch(branch, start);
    const previous = this.current;
    this.current = branch;
    try {
      return work();
    } finally {
      this.current = previous;
    }
  }

  /** Commits edits, which have the form of the option `files`. The commit may be empty. */
  commit(message, files, options) {
    return this.#record({ files: edited(this.at().files, files), message }, options);
  }

  /** Changes one line or several, in whichever file has them. `a 7` becomes `a 7 changed`, or the option `to`. */
  edit(lines, { to, ...options } = {}) {
    const files = { ...this.at().files };
    for (const line of [lines].flat()) {
      const path = Object.keys(files).find((path) => files[path].split('\n').includes(line));
      files[path] = replacing(line, to)(files[path]);
    }
    return this.#record({ files, message: `Edit ${[lines].flat().join(', ')}` }, options);
  }

  rename(from, to, options) {
    const files = edited(this.at().files, { [from]: null, [to]: this.at().files[from] });
    return this.#record({ files, message: `Rename ${from} to ${to}`, command: ['mv', from, to] }, options);
  }

  /** Merges with `--no-ff`, and with `-s ours` if the option `ours` is set. */
  merge(revision, { ours = false, ...options } = {}) {
    const id = this.id(revision);
    if (this.ancestors().has(id)) throw new GitWouldStop('already up to date');
    const files = ours ? this.at().files : this.#mergedWith(id);
    const command = ['merge', '--no-ff', ...(ours ? ['-s', 'ours'] : []), id];
    return this.#record({ files, parents: [this.id(), id], message: `Merge branch '${revision}'`, command }, options);
  }

  /** Commits the result of `git merge --squash`. The message names no commit, unless you give `squashMessage()`. */
  squash(revision, options) {
    const command = ['merge', '--squash', this.id(revision)];
    return this.#record({ files: this.#mergedWith(revision), message: `Squash ${revision}`, command }, options);
  }

  /** Returns a message like the one that `git merge --squash` proposes, with each commit's id and message. */
  squashMessage(revision) {
    const entries = this.range('HEAD', revision).map((id) => {
      const { author, message } = this.at(id);
      return `commit ${id}\nAuthor: ${author}\n\n${message.replace(/^(?=.)/gm, '    ')}`;
    });
    return ['Squashed commit of the following:\n', ...entries.reverse()].join('\n');
  }

  /**
   * Cherry-picks one commit, or several as one new commit. A single pick keeps the original's message, author and date.
   * The option `x` adds a `cherry picked from` line for each original.
   */
  pick(revisions, { x = false, ...options } = {}) {
    const originals = [revisions].flat().map((revision) => this.at(revision));
    let { files } = this.at();
    for (const original of originals) files = mergeFiles(this.at(original.parents[0]).files, files, original.files);
    const { message, author, date } = originals.length === 1 ? originals[0] : { message: 'Backport several fixes\n' };
    const trailers = x ? `\n${originals.map(({ id }) => `(cherry picked from commit ${id})\n`).join('')}` : '';
    const command = ['cherry-pick', '-m1', ...originals.map(({ id }) => id)];
    return this.#record({ files, message: message + trailers, author, date, command }, options);
  }

  /** Picks each commit of a branch that the current branch lacks, as a rebase would. The branch itself stays put. */
  pickEach(branch, options) {
    const own = this.range('HEAD', branch).filter((id) => this.at(id).parents.length === 1);
    return own.map((id) => this.pick(id, options));
  }

  /** Reverts one commit, or several as one new commit. As with `git revert -n`, the message names only the last. */
  revert(revisions, options) {
    const originals = [revisions].flat().map((revision) => this.at(revision));
    let { files } = this.at();
    for (const original of originals) files = mergeFiles(original.files, files, this.at(original.parents[0]).files);
    const { id, subject, parents } = originals.at(-1);
    const mainline = parents.length > 1 ? `, reversing\nchanges made to ${parents[0]}` : '';
    const message = `Revert "${subject}"\n\nThis reverts commit ${id}${mainline}.`;
    return this.#record({ files, message, command: ['revert', '-m1', ...originals.map(({ id }) => id)] }, options);
  }

  /** Commits the files of an earlier revision. */
  rollback(revision, options) {
    const { id, files } = this.at(revision);
    return this.#record({ files, message: 'Roll back', command: ['read-tree', '-u', '--reset', id] }, options);
  }

  /** Tells the story, with one line for each commit and its message below. `noteOn` may add a note to each line. */
  describe(noteOn = () => '') {
    const told = [...this.commits.values()].map(({ id, branch, command = ['commit'], parents, files, message }) => {
      const paths = changedPaths(this.commits.get(parents[0])?.files ?? {}, files).join(' ');
      const what = parents.length > 0 ? `after ${parents[0]}: ${command.join(' ')} [${paths}] ${noteOn(id)}` : '';
      const quoted = message.match(/.+/g)?.map((line) => `          | ${line}`) ?? [];
      return [`${id} on ${branch} ${what}`.trimEnd(), ...quoted].join('\n');
    });
    const refs = [...this.refs].map(([name, id]) => `${name.replace(/^refs\/\w+\//, '')}=${id}`);
    return [...told, refs.join(' ')].join('\n').replace(/\b[0-9a-f]{40}\b/g, short);
  }

  #mergedWith(revision) {
    return mergeFiles(this.at(this.mergeBase('HEAD', revision)).files, this.at().files, this.at(revision).files);
  }

  #setRef(name, id) {
    this.refs.set(name, id);
    this.#repository = undefined;
  }

  #record({ parents = [this.id()], command, ...defaults }, options = {}) {
    const files = edited(defaults.files, options.files);
    if (command && parents.length === 1 && changedPaths(this.at().files, files).length === 0) {
      throw new GitWouldStop(`nothing to commit after ${command.join(' ')}`);
    }
    const usual = options.reuse ? this.at(options.reuse) : defaults;
    const text = typeof options.message === 'function' ? options.message(usual.message) : options.message;
    const message = `${(text ?? usual.message).trimEnd()}\n`;
    const committed = (this.clock += 60);
    const author = options.author ?? usual.author ?? 'Test';
    const commit = { parents, files, message, author, date: options.date ?? usual.date ?? committed, committed };
    const id = commitId(commit);
    this.commits.set(id, { ...commit, id, subject: message.split('\n')[0], branch: this.current, command });
    this.#setRef(`refs/heads/${this.current}`, id);
    return id;
  }
}
