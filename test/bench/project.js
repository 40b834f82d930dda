// A made-up project with real file contents, whose commits are written as a `git fast-import` stream.
//
// A tree is a list of files, and a file is a list of lines. An edit `[file, line, text]` replaces one line. A file is
// never changed in place, so two branches share the files that neither has edited. A change has a `message`, an author
// date `authoredAt`, and `edits`. A time is counted in commits of main, starting at 0.
import { messages } from './subjects.js';

const FILES = 4000;
const LINES = 40;
/** This file holds the version number on its first line. Ordinary changes never touch it. */
const VERSION_FILE = FILES;
/** Commits are half an hour apart, so that the newest 15,000 commits fall within one year. */
const SECONDS_APART = 1800;
/** Other branches commit this much later than main, so that a copy is newer than its original. */
const BRANCH_DELAY = 0.5;

const pathOf = (file) =>
  file === VERSION_FILE ? 'version.h' : `part${file % 12}/module${(file >> 2) % 25}/file${file}.c`;
const data = (text) => `data ${text.length}\n${text}\n`;

/** Makes up changes with the random numbers from `below`, for a main branch of `size` commits. */
export class Project {
  #below;
  #size;
  #messageFor = messages();

  constructor(size, below) {
    this.#size = size;
    this.#below = below;
  }

  /** Returns a branch that has no commits yet, and the change that adds all of its files. */
  start(ref) {
    const tree = Array.from({ length: FILES + 1 }, (_, file) =>
      Array.from({ length: LINES }, (_, line) => `line ${line} of file ${file}\n`),
    );
    const edits = tree.map((_, file) => [file, 0, 'first\n']);
    return [{ ref, tree, delay: 0 }, this.change(0, edits)];
  }

  /** Returns a new branch. Its first commit must be written before `base` gets another commit. */
  fork(ref, base) {
    return { ref, tree: [...base.tree], from: base.ref, delay: BRANCH_DELAY };
  }

  /** Returns one to four random edits. A few files change far more often than the rest. */
  someEdits() {
    const below = this.#below;
    return Array.from({ length: 1 + below(4) }, () => [
      below(1 + below(FILES)),
      below(LINES),
      `changed ${below(1e9)}\n`,
    ]);
  }

  change(at, edits = this.someEdits()) {
    return { authoredAt: at, message: this.#messageFor(), edits };
  }

  versionChange(at, subject, version) {
    return { authoredAt: at, message: `${subject} ${version}\n`, edits: [[VERSION_FILE, 0, `version ${version}\n`]] };
  }

  /** Applies `change` to the branch's tree, and returns the command that commits it at the time `at`. */
  commit(branch, at, { authoredAt, message, edits }) {
    const { ref, tree, from, delay } = branch;
    delete branch.from;
    for (const [file, line, text] of edits) tree[file] = tree[file].with(line, text);
    return [
      `commit ${ref}\nauthor ${this.#signature(authoredAt)}committer ${this.#signature(at + delay)}`,
      data(message),
      from ? `from ${from}\n` : '',
      ...edits.map(([file]) => `M 644 inline ${pathOf(file)}\n${data(tree[file].join(''))}`),
    ].join('');
  }

  /** Returns the command that puts an annotated tag on the branch's tip. */
  tag(branch, at, name) {
    return `tag ${name}\nfrom ${branch.ref}\ntagger ${this.#signature(at + branch.delay)}${data(`${name}\n`)}`;
  }

  #signature(at) {
    return `Bench <bench@example.com> ${Math.round(1.7e9 - SECONDS_APART * (this.#size - at))} +0000\n`;
  }
}

/** Returns whether two trees agree on each line that `edits` replaces, and on the lines next to it. */
export function agreeAround(edits, tree, other) {
  return edits.every(([file, line]) => [line - 1, line, line + 1].every((at) => tree[file][at] === other[file][at]));
}
