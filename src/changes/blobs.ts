import { runGit, linesOf, streamGit } from '../git/run.js';
import { offline } from './call.js';

/** The size of each of these blobs that the repository has. */
export async function sizesOf(blobs: readonly string[], isPartialClone: boolean): Promise<Map<string, number>> {
  if (blobs.length === 0) return new Map();
  // In a partial clone, older versions of `cat-file` stop at the first blob that is missing.
  const listing = [
    'rev-list',
    '--objects',
    '--no-walk',
    '--missing=print',
    '--ignore-missing',
    '--no-object-names',
    '--stdin',
  ];
  const present = isPartialClone
    ? linesOf(await runGit(offline(listing, blobs))).filter((id) => !id.startsWith('?'))
    : blobs;
  const lines = linesOf(
    await runGit(offline(['cat-file', '--batch-check=%(objectname) %(objectsize)', '--buffer'], present)),
  );
  const pairs = lines.map((line) => line.split(' ')).filter(([, size]) => size !== 'missing');
  return new Map(pairs.map(([id, size]) => [id!, Number(size)]));
}

/** The content of each of these blobs in turn, with one character for each byte. They must all be there. */
export async function* readBlobs(blobs: readonly string[]): AsyncGenerator<string> {
  if (blobs.length === 0) return;
  let pending = '';
  let size: number | undefined;
  for await (const chunk of streamGit(offline(['cat-file', '--batch=%(objectsize)', '--buffer'], blobs))) {
    pending += chunk.toString('latin1');
    // Each comes as a line with its size, then its content, then a newline.
    for (;;) {
      if (size === undefined) {
        const end = pending.indexOf('\n');
        if (end < 0) break;
        size = Number(pending.slice(0, end));
        pending = pending.slice(end + 1);
      }
      if (pending.length <= size) break;
      yield pending.slice(0, size);
      pending = pending.slice(size + 1);
      size = undefined;
    }
  }
}
