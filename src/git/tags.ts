import type { Repository } from './repository.js';
import { git, linesOf, runGit } from './run.js';

/**
 * Returns the ids of the tagged commits whose commit date is later than the author date of the commit `id`, or is less
 * than `seconds` earlier.
 */
export async function readRecentTags({ refs }: Repository, id: string, seconds: number): Promise<string[]> {
  const tagged = refs.ofKind('tag').map((tag) => tag.id);
  if (tagged.length === 0) return [];
  const [written, output] = await Promise.all([
    git('rev-list', '--no-walk', '--format=%at', id, '--'),
    // Each line has a commit's time and id. git skips the tags of trees and blobs.
    runGit({ args: ['rev-list', '--no-walk=unsorted', '--timestamp', '--stdin', '--'], input: tagged }),
  ]);
  const oldest = Number(linesOf(written).at(-1)) - seconds;
  return linesOf(output).flatMap((line) => {
    const [time, commit] = line.split(' ');
    return Number(time) > oldest ? commit! : [];
  });
}
