import { quote } from '../../base/errors.js';
import type { Repository } from '../../git/repository.js';
import { GitError } from '../../git/run.js';
import { isGlob } from '../../history/glob.js';
import type { RefTable } from '../../history/refs.js';
import { TargetError, type NameSource } from '../../select/names/source.js';
import { fetchAdvice } from './fetch-advice.js';

/** Looks targets up in the repository, and turns git's errors into errors about the target. */
export class RepositoryNames implements NameSource {
  readonly place = 'the repository';
  readonly refs: RefTable;
  readonly head: string | undefined;

  /**
   * Creates a lookup for `repository`. `possiblePaths` lists the arguments that the user may have meant as paths. If
   * one of those is not found, the error explains how to name a deleted file.
   */
  constructor(
    private readonly repository: Repository,
    private readonly possiblePaths: readonly string[],
  ) {
    this.refs = repository.refs;
    this.head = repository.head;
  }

  find(name: string): string | undefined {
    return isGlob(name) && !/^:\/|@\{/.test(name) ? undefined : this.commitOf(name);
  }

  follow({ spelling }: { readonly spelling: string }, steps: string, target: string): string {
    const id = this.commitOf(spelling + steps);
    if (id !== undefined) return id;
    const shallowHint =
      this.repository.shallow.size > 0 ? ', or run git fetch --unshallow, since this checkout is shallow' : '';
    throw new TargetError(`${quote(target)} is not a revision in this repository; check its ~ and ^${shallowHint}`);
  }

  fetchFor(name: string): string | undefined {
    const { config, refs, shallow } = this.repository;
    return fetchAdvice(name, config, refs, shallow.size > 0);
  }

  mayBePath(name: string): boolean {
    return this.possiblePaths.includes(name);
  }

  parentsOf(id: string): readonly string[] {
    return this.repository.parentsOf(id);
  }

  require(): void {
    // git can show every commit whose id it has given us, so there is nothing to check.
  }

  private commitOf(revision: string): string | undefined {
    try {
      return this.repository.commitOf(revision);
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      const { reason } = error;
      const fix = /upstream/.test(reason) ? 'set one with git branch --set-upstream-to' : 'name another commit';
      throw new TargetError(`cannot resolve ${quote(revision)}: ${reason}; ${fix}`);
    }
  }
}
