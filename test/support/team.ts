// A repository in which branches land in every way. Its files are lists of numbered lines.
import { Repository } from './repository.js';

export const linesOf = (name, count = 40) => Array.from({ length: count }, (_, at) => `${name} ${at}\n`).join('');

export class Team extends Repository {
  constructor() {
    super();
    this.save('start', { a: linesOf('a'), b: linesOf('b') });
  }

  /** Commits new contents, or functions of the old ones. */
  save(subject, files) {
    for (const [name, content] of Object.entries(files)) {
      this.write(name, typeof content === 'function' ? content(this.git('show', `HEAD:${name}`)) : content);
    }
    for (const name of Object.keys(files)) this.git('add', name);
    this.git('commit', '--quiet', '--allow-empty', '-m', subject);
    return this.id();
  }

  /** Changes one numbered line, such as `a 7`. */
  edit(line, to = `${line} changed`) {
    return this.save(`edit ${line}`, { [line[0]]: (text) => text.replace(`${line}\n`, `${to}\n`) });
  }

  /** Does some work on a branch, which is made if need be, and goes back to main. */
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

  /** Lands a range, or all of a branch, as one commit. */
  squash(range) {
    if (range.includes('..')) this.git('cherry-pick', '--no-commit', range);
    else this.git('merge', '--quiet', '--squash', range);
    this.git('commit', '--quiet', '-m', `squash ${range}`);
    return this.id();
  }

  /** With a subject, the message does not say that it is a revert. */
  revert(commits, subject) {
    this.git('revert', '--no-edit', ...(subject ? ['--no-commit'] : []), ...[commits].flat());
    if (subject) this.git('commit', '--quiet', '-m', subject);
    return this.id();
  }
}
