import { onlyOne, parseRefs, RefTable, TargetError, type Family } from '../../history/refs.js';
import { isRange, parseRevision, type Revision } from '../../select/names/revision.js';
import { quote } from '../../base/errors.js';
import { askGit, gitLines } from '../../git/run.js';

/** A target, looked up in the repository. Only ids ever go back to git, so no target can act as an option. */
export interface Resolved {
  /** What to give `git log`. */
  readonly revisions: readonly string[];
  /** The remote twins, which a range leaves out. */
  readonly twins: readonly string[];
  /** What to pin. A commit that has no name is its own family. */
  readonly families: readonly Family<string>[];
  /** The commits whose history it leaves out. */
  readonly excluded: readonly string[];
}

const ID = /^\^?[0-9a-f]{40,64}$/;

function nameless(id: string): Family<string> {
  return { name: id, refs: [{ name: id, kind: 'other', at: id }] };
}

export function idOf({ refs }: Family<string>): string {
  return refs[0]!.at;
}

async function readRefs(head: string | undefined): Promise<RefTable<string>> {
  const lines = await gitLines(['for-each-ref', '--format=%(refname) %(objectname) %(*objectname)']);
  const refs = lines.flatMap((line) => {
    const [name = '', id = '', peeled] = line.split(' ');
    return parseRefs(name, peeled === '' ? id : peeled!, []);
  });
  return new RefTable([...(head === undefined ? [] : parseRefs('HEAD', head, [])), ...refs]);
}

/** Gives targets the meaning that the filter gives them, and leaves to git what only it knows, such as `@{u}`. */
export class RepositoryResolver {
  private table: Promise<RefTable<string>> | undefined;

  constructor(
    private readonly head: string | undefined,
    private readonly exact: boolean,
  ) {}

  /** Throws a `TargetError` if a target names nothing. */
  async resolve(targets: readonly string[]): Promise<Resolved> {
    const all: Resolved[] = [];
    for (const target of targets) {
      try {
        all.push(await this.resolveOne(target, parseRevision(target)));
      } catch (error) {
        if (error instanceof TargetError) error.target = target;
        throw error;
      }
    }
    return {
      revisions: all.flatMap(({ revisions }) => revisions),
      twins: isRange(targets) ? [] : all.flatMap(({ twins }) => twins),
      families: all.flatMap(({ families }) => families),
      excluded: all.flatMap(({ excluded }) => excluded),
    };
  }

  /** The families of those names that match anything. */
  async known(names: readonly string[]): Promise<Family<string>[]> {
    const found: Family<string>[] = [];
    for (const name of names) {
      try {
        found.push(...(await this.resolve([name])).families);
      } catch (error) {
        if (!(error instanceof TargetError)) throw error;
      }
    }
    return found;
  }

  private async resolveOne(target: string, revision: Revision): Promise<Resolved> {
    const { negated, terms, dots } = revision;
    if (!dots && !terms[0].steps) {
      const families = await this.named(terms[0].name);
      const ids = families.map(idOf);
      if (negated) return { revisions: ids.map((id) => `^${id}`), twins: [], families: [], excluded: ids };
      return {
        revisions: ids,
        twins: families.flatMap(({ refs }) => refs.slice(1).map(({ at }) => at)),
        families,
        excluded: [],
      };
    }

    const bases: Family<string>[] = [];
    for (const { name } of terms) bases.push(onlyOne(name, await this.named(name)));
    const expression = (negated ? '^' : '') + terms.map(({ steps }, index) => idOf(bases[index]!) + steps).join(dots);
    const answer = expression.includes('\n') ? [] : await askGit(['rev-parse', expression, '--']);
    const ids = answer.filter((line) => ID.test(line));
    if (answer.length === 0) {
      throw new TargetError(`${quote(target)} is no revision of this repository; check its ~ and ^`);
    }
    const included = ids.filter((id) => !id.startsWith('^'));
    // git answers `a...b` with b first.
    if (dots === '...') included.reverse();
    return {
      revisions: [expression],
      twins: [],
      families: included.map((id) => bases.find((family) => idOf(family) === id) ?? nameless(id)),
      excluded: ids.filter((id) => id.startsWith('^')).map((id) => id.slice(1)),
    };
  }

  private async named(name: string): Promise<Family<string>[]> {
    const refs = await (this.table ??= readRefs(this.head));
    const families = refs.named(name);
    if (families.length > 0) return families;
    // A name with a colon would have git look at files.
    const isAskable = /^[^-:\0][^:\0]*$/.test(name);
    const [id] = isAskable ? await askGit(['rev-parse', '--quiet', '--verify', `${name}^{commit}`]) : [];
    if (id !== undefined && ID.test(id)) return [nameless(id)];
    const byPrefix = this.exact ? [] : refs.startingWith(name);
    if (byPrefix.length === 0) throw refs.unknown(name, 'the repository');
    return byPrefix;
  }
}
