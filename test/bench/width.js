// Usage: npm run bench:width -- SAVED_LOG...
//
// For each log, prints one row of the table of graph widths in docs/performance.md.
import { createReadStream } from 'node:fs';
import { basename, resolve } from 'node:path';
import { layOut, readHistory, render } from '../../dist/index.js';

const TERMINAL = { maxSpan: 30, maxLanes: 16 };

function drawn(history, options) {
  const chunks = Array.from(render(layOut(history, options), options), (chunk) => Buffer.from(chunk));
  return Buffer.concat(chunks).toString();
}

/**
 * Returns the width in lanes of each line of a drawing. A lane is two characters wide, and the graph ends where a
 * commit id or a placeholder's `[` begins.
 */
function lanesOf(history, options) {
  return drawn(history, options)
    .trimEnd()
    .split('\n')
    .map((line) => Math.ceil(/^[^0-9a-f[]*/.exec(line)[0].trimEnd().length / 2));
}

const widest = (lanes) => lanes.reduce((a, b) => Math.max(a, b), 0);

console.log("history | commits | git's lanes | lanes in a pipe | most lanes | mean lanes | labelled edges");
for (const path of process.argv.slice(2)) {
  const history = await readHistory(createReadStream(resolve(process.env.INIT_CWD ?? '.', path)));
  const narrow = lanesOf(history, TERMINAL);
  const { edges } = JSON.parse(drawn(history, { ...TERMINAL, to: 'json' }));
  const figures = [
    history.size,
    widest(lanesOf(history, { layout: 'git' })),
    layOut(history).summary().lanes,
    widest(narrow),
    (narrow.reduce((a, b) => a + b) / narrow.length).toFixed(1),
    `${((100 * edges.filter(({ named }) => named).length) / edges.length).toFixed(1)}%`,
  ];
  console.log([basename(path), ...figures].join(' | '));
}
