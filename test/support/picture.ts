import { buildHistory, layOut, render } from '../../src/index.js';

/** A template tag for expected output. It drops the literal's first and last lines, and the common indentation. */
export function picture(strings, ...values) {
  const lines = String.raw(strings, ...values)
    .split('\n')
    .slice(1, -1);
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => `${line.slice(indent)}\n`).join('');
}

/**
 * Builds records from lines such as `M (main): a b`, which means that commit M has the ref main and the parents a and
 * b. The part before the colon is also the commit's text.
 */
export function recordsOf(...lines) {
  return lines.map((line) => {
    const [, text, id, refs, parents] = /^((\S+)(?: \((.*)\))?):(.*)$/.exec(line);
    return { id, text, refs: refs?.split(', '), parents: parents.split(' ').filter(Boolean) };
  });
}

export function drawRecords(records, options = {}) {
  return Buffer.concat([...render(layOut(buildHistory(records), options), options)]).toString();
}

/** Draws a history that is written as lines for `recordsOf`. The last argument may be an object of options. */
export function sketch(...lines) {
  const options = typeof lines.at(-1) === 'object' ? lines.pop() : {};
  return drawRecords(recordsOf(...lines), options);
}

/** Removes colour codes. */
export function plain(text) {
  return text.replace(/\x1b\[[0-9;]*m/g, '');
}
