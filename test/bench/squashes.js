// Generates a repository with real file contents whose branches are squash-merged, to measure the search for copies.
import { dice, importInto, messages } from './subjects.js';

const FILES = 4000;
const LINES = 40;
/** Commits are half an hour apart, so that the newest 15,000 commits fall within one year. */
const SECONDS_APART = 1800;
/** For each set of branches: the number of branches, and how many of main's newest commits they may fork from. */
const SETS = { few: [20, 2000], many: [250, 15_000] };

function* importStream(size) {
  const below = dice();
  const messageFor = messages();
  const pathOf = (file) => `part${file % 12}/module${(file >> 2) % 25}/file${file}.c`;
  const files = Array.from({ length: FILES }, (_, file) =>
    Array.from({ length: LINES }, (_, line) => `line ${line} of file ${file}\n`),
  );
  // A few files change far more often than the rest.
  const someEdits = () =>
    Array.from({ length: 1 + below(4) }, () => [below(1 + below(FILES)), below(LINES), `changed ${below(1e9)}\n`]);
  const commit = (ref, at, from, edits, contents) => {
    const message = messageFor();
    const changed = edits.map(([file, line, text]) => {
      contents[file] = contents[file].with(line, text);
      return `M 644 inline ${pathOf(file)}\ndata <<END\n${contents[file].join('')}END\n`;
    });
    const header = `commit ${ref}\ncommitter Bench <bench@example.com> ${1.7e9 - SECONDS_APART * (size - at)} +0000\n`;
    return `${header}data ${message.length}\n${message}\n${from}${changed.join('')}`;
  };

  const forks = Object.entries(SETS).flatMap(([set, [count, depth]]) =>
    Array.from({ length: count }, (_, index) => ({
      ref: `refs/heads/${set}/${index}`,
      at: size - 1 - below(depth),
      lands: index % 3 > 0,
    })),
  );
  const squashes = new Map([[0, files.map((_, file) => [file, 0, 'first\n'])]]);
  for (let at = 0; at < size; at++) {
    yield commit('refs/heads/main', at, '', squashes.get(at) ?? someEdits(), files);
    for (const { ref, lands } of forks.filter((fork) => fork.at === at)) {
      const contents = [...files];
      const work = Array.from({ length: 1 + below(5) }, someEdits);
      for (const [index, edits] of work.entries()) {
        yield commit(ref, at, index ? '' : 'from refs/heads/main\n', edits, contents);
      }
      if (lands) squashes.set(at + 1 + below(200), work.flat());
    }
  }
}

/**
 * Builds the repository, with `size` commits on main and branches under `few/` and `many/`. Two thirds of the branches
 * are squashed into main, each within 200 commits of its fork point.
 */
export async function buildSquashRepository(path, size) {
  await importInto(path, 'main', importStream(size), ['repack', '-adfq']);
}
