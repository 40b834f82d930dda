// A test repository with helpers for merging work by cherry-pick or squash, and for reverting it. It starts with the
// files `a` and `b`, which consist of numbered lines: `a 0`, `a 1` and so on.
import { Repository } from './repository.js';

export const linesOf = (name, count = 40) => Array.from({ length: count }, (_, at) => `${name} ${at}\n`).join('');

export class Team extends Repository {
  constructor() {
    super();
    this.save('start', { a: linesOf('a'), b: linesOf('b') });
  }

  /** Commits files, and returns the commit's id. Each value is the new content, or a function of the old content. */
  save(subject, files) {
    for (const [name, content] of Object.entries(files)) {
      this.write(name, typeof content === 'function' ? content(this.git('show', `HEAD:${name}`)) : content);
    }
    for (const name of Object.keys(files)) this.git('add', name);
    this.git('commit', '--quiet', '--allow-empty', '-m', subject);
    return this.id();
  }

  /** Commits a change to one numbered line. For example, `edit('a 7')` changes the line `a 7` in the file `a`. */
  edit(line, to = `${line} changed`) {
    return this.save(`edit ${line}`, { [line[0]]: (text) => text.replace(`${line}\n`, `${to}\n`) });
  }

  /** Switches to a branch, creating it at `start` if necessary, calls `work`, and switches back to main. */
  on(branch, work, start = 'main') {
    const exists = this.git('branch', '--list', branch) !== '';
    this.git('switch', '--quiet', ...(exists ? [branch] : ['-c', branch, start]));
    const result = work();
    this.git('switch', '--quiet', 'main');
    return result;
  }

  pick(...args) {
    this.git('cherry-pick', ...args);
    return this.id();
  }

  /** Squashes a range of commits, or a whole branch, into one commit on the current branch. */
  squash(range) {
    if (range.includes('..')) this.git('cherry-pick', '--no-commit', range);
    else this.git('merge', '--quiet', '--squash', range);
    this.git('commit', '--quiet', '-m', `squash ${range}`);
    return this.id();
  }

  /** Reverts commits. If `subject` is given, it is the whole message, so git's "This reverts commit" line is absent. */
  revert(commits, subject) {
    this.git('revert', '--no-edit', ...(subject ? ['--no-commit'] : []), ...[commits].flat());
    if (subject) this.git('commit', '--quiet', '-m', subject);
    return this.id();
  }
}
