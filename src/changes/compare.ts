import { addTo } from '../base/collections/lists.js';
import { MIB } from '../base/memory.js';
import { sizesOf } from './blobs.js';
import type { Change, FileChange } from './changes.js';
import { readPatches, type Patch } from './patches.js';
import { inSamePlaces } from './places.js';

/** A change, and another that is the same or its inverse. */
export interface Match {
  readonly sought: Change;
  readonly found: Change;
  readonly isInverse: boolean;
}

/** A larger file is not diffed, so a change to it is found only where all of that is the same blob for blob. */
const LARGEST_FILE = 8 * MIB;
/** A change that is made more often than this, such as a switch that is turned on and off, is matched with no more. */
const MOST_MATCHES = 20;
const SUBMODULE = '160000';

function blobsOf({ before, after }: FileChange): string[] {
  return [before, after].filter(({ mode }) => mode !== SUBMODULE && Number(mode) !== 0).map(({ blob }) => blob);
}

/** Pairs the changes whose sides have equal keys, as they are or crossed. */
function pairUp(
  sought: readonly Change[],
  found: readonly Change[],
  sidesOf: (change: Change) => readonly [string, string] | undefined,
): Match[] {
  const byKey = new Map<string, Change[]>();
  for (const change of found) {
    const sides = sidesOf(change);
    if (sides) addTo(byKey, `${change.paths}\n${sides[0]}\n${sides[1]}`, change);
  }
  return sought.flatMap((change) => {
    const sides = sidesOf(change);
    return (sides ? [false, true] : []).flatMap((isInverse) => {
      const [before, after] = isInverse ? sides!.toReversed() : sides!;
      const others = (byKey.get(`${change.paths}\n${before}\n${after}`) ?? []).filter(
        (other) => other.to !== change.to,
      );
      // Every revert counts, since one may be all that keeps a branch from being called landed.
      return others
        .slice(0, isInverse ? undefined : MOST_MATCHES)
        .map((other) => ({ sought: change, found: other, isInverse }));
    });
  });
}

/** Compares changes as closely as it takes. It remembers the patches that it has read. */
export class Comparer {
  /** Some changes could not be compared line by line, since their blobs are missing, or too large. */
  lacksBlobs = false;
  skippedLarge = false;
  private readonly patches = new Map<Change, Patch | undefined>();

  constructor(
    private readonly isPartialClone: boolean,
    private readonly onPatch: () => void,
  ) {}

  async compare(sought: readonly Change[], found: readonly Change[]): Promise<Match[]> {
    const exact = pairUp(sought, found, ({ paths, before, after }) => (paths === '' ? undefined : [before, after]));
    await this.read(this.worthReading(sought, found));
    const { patches } = this;
    const isExact = ({ sought: a, found: b, isInverse }: Match): boolean =>
      isInverse ? a.before === b.after && a.after === b.before : a.before === b.before && a.after === b.after;
    const alike = pairUp(sought, found, (change) => {
      const patch = patches.get(change);
      return patch && [patch.before.digest, patch.after.digest];
    }).filter((match) => !isExact(match));
    const verdicts = await inSamePlaces(
      alike.map((match) => [
        patches.get(match.sought)!.before,
        patches.get(match.found)![match.isInverse ? 'after' : 'before'],
      ]),
    );
    return [...exact, ...alike.filter((_, at) => verdicts[at])];
  }

  /** The changes that share their paths with one that is not the same blob for blob. */
  private worthReading(sought: readonly Change[], found: readonly Change[]): Change[] {
    const variants = new Map<string, Set<string>>(sought.map(({ paths }) => [paths, new Set()]));
    const changes = [...new Set([...sought, ...found])].filter(({ paths }) => paths !== '' && variants.has(paths));
    for (const { paths, before, after } of changes) variants.get(paths)!.add(before + after);
    const foundPaths = new Set(found.map(({ paths }) => paths));
    return changes.filter(
      (change) => foundPaths.has(change.paths) && variants.get(change.paths)!.size > 1 && !this.patches.has(change),
    );
  }

  private async read(changes: readonly Change[]): Promise<void> {
    const blobs = changes.flatMap(({ files = [] }) => files.flatMap(blobsOf));
    const sizes = await sizesOf([...new Set(blobs)], this.isPartialClone);
    const readable = changes.filter((change) => {
      const needed = (change.files ?? []).flatMap(blobsOf).map((blob) => sizes.get(blob));
      const isMissing = needed.includes(undefined);
      const isLarge = !change.files || needed.some((size = 0) => size > LARGEST_FILE);
      this.lacksBlobs ||= isMissing;
      this.skippedLarge ||= isLarge;
      this.patches.set(change, undefined);
      return !isMissing && !isLarge;
    });
    for (const [at, patch] of (await readPatches(readable, this.onPatch)).entries()) {
      this.patches.set(readable[at]!, patch);
    }
  }
}
