import { buildHistory, layOut, render } from '../../src/index.js';

/** A block of text, less its common indentation and its first and last line. */
export function picture(strings, ...values) {
  const lines = String.raw(strings, ...values)
    .split('\n')
    .slice(1, -1);
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => `${line.slice(indent)}\n`).join('');
}

/** Records from lines such as `M (main): m b`. The text is what stands before the colon. */
export function recordsOf(...lines) {
  return lines.map((line) => {
    const [, text, id, refs, parents] = /^((\S+)(?: \((.*)\))?):(.*)$/.exec(line);
    return { id, text, refs: refs?.split(', '), parents: parents.split(' ').filter(Boolean) };
  });
}

export function drawRecords(records, options = {}) {
  return Buffer.concat([...render(layOut(buildHistory(records), options), options)]).toString();
}

/** History in, picture out. Options may come last. */
export function sketch(...lines) {
  const options = typeof lines.at(-1) === 'object' ? lines.pop() : {};
  return drawRecords(recordsOf(...lines), options);
}

export function plain(text) {
  return text.replace(/\x1b\[[0-9;]*m/g, '');
}
