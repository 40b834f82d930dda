// A three-way merge of files in memory. A set of files is an object that maps each path to its text.
// `test/changes/story.test.ts` checks the results against git's.

/** Thrown where git would stop without making a commit: at a conflict, or because there is nothing to commit. */
export class GitWouldStop extends Error {}

const splitLines = (text) => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Compares two texts. Each hunk says that the old lines from `start` up to `end` are replaced by `lines`. */
function hunksBetween(oldText, newText) {
  const [before, after] = [oldText, newText].map(splitLines);
  // common[i][j] is the length of the longest common subsequence of before.slice(i) and after.slice(j).
  const common = Array.from({ length: before.length + 1 }, () => new Uint16Array(after.length + 1));
  for (let i = before.length - 1; i >= 0; i--) {
    for (let j = after.length - 1; j >= 0; j--) {
      common[i][j] = before[i] === after[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const hunks = [];
  for (let i = 0, j = 0; i < before.length || j < after.length;) {
    if (before[i] === after[j]) {
      [i, j] = [i + 1, j + 1];
      continue;
    }
    if (hunks.at(-1)?.end !== i) hunks.push({ start: i, end: i, lines: [] });
    const removes = j === after.length || (i < before.length && common[i + 1][j] >= common[i][j + 1]);
    if (removes) hunks.at(-1).end = ++i;
    else hunks.at(-1).lines.push(after[j++]);
  }
  return hunks;
}

/** Merges two versions of a text. As in git, different hunks conflict even if they only touch. */
function mergeText(base, ours, theirs, path) {
  const hunks = [...hunksBetween(base, ours), ...hunksBetween(base, theirs)].sort((a, b) => b.start - a.start);
  const lines = splitLines(base);
  for (const [at, hunk] of hunks.entries()) {
    const below = hunks[at - 1];
    if (JSON.stringify(hunk) === JSON.stringify(below)) continue;
    if (below && hunk.end >= below.start) throw new GitWouldStop(`conflict in ${path}`);
    lines.splice(hunk.start, hunk.end - hunk.start, ...hunk.lines);
  }
  return lines.join('');
}

/** Merges a value that at most one side changed, or that both changed alike. Otherwise it calls `otherwise`. */
function mergeValue(base, ours, theirs, otherwise) {
  if (ours === base || ours === theirs) return theirs;
  return theirs === base ? ours : otherwise();
}

/** Returns the path that a file of `base` has in `side`. A new file is a rename if it has over half of the lines. */
function pathIn(side, base, path) {
  if (path in side) return path;
  const lines = new Set(splitLines(base[path]));
  return Object.keys(side).find((candidate) => {
    const others = splitLines(side[candidate]);
    const shared = others.filter((line) => lines.has(line)).length;
    return !(candidate in base) && 2 * shared > Math.max(lines.size, others.length);
  });
}

/** Applies the difference between `base` and `theirs` to `ours`, following renames on both sides. */
export function mergeFiles(base, ours, theirs) {
  const versions = Object.keys(base).map((path) => [path, pathIn(ours, base, path), pathIn(theirs, base, path)]);
  const followed = new Set(versions.flat());
  for (const path of Object.keys({ ...ours, ...theirs })) {
    if (!followed.has(path)) {
      versions.push([undefined, ...[ours, theirs].map((side) => (path in side ? path : undefined))]);
    }
  }
  const merged = {};
  for (const paths of versions) {
    const name = paths.find(Boolean);
    const conflict = () => {
      throw new GitWouldStop(`conflict in ${name}`);
    };
    const texts = [base, ours, theirs].map((side, at) => side[paths[at]]);
    const path = mergeValue(...paths, conflict);
    const text = mergeValue(...texts, texts.includes(undefined) ? conflict : () => mergeText(...texts, name));
    if (path !== undefined) merged[path] = text;
  }
  return merged;
}
