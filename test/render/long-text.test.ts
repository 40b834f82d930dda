import t from 'tap';
import { splitEntries } from '../../src/git/log/entries.js';
import { buildHistory, layOut, render } from '../../src/index.js';
import { PART_LENGTH } from '../../src/render/text/long-text.js';

const drawText = (text, options) =>
  Buffer.concat([...render(layOut(buildHistory([{ id: 'a', parents: [], text }]), options), options)]).toString();

for (const layout of ['straight', 'git']) {
  t.test(`the ${layout} layout keeps the colour and the blank lines of a text that is drawn in parts`, async (t) => {
    const drawing = drawText(`subject\n\x1b[31m${'red\x07\n\n'.repeat(PART_LENGTH)}end\x1b[m`, { layout });
    const red = '\x1b[31mred^G\x1b[m';
    const lines = drawing.split('\n').map((line) => line.trim());
    t.equal(lines.slice(1).join('\n'), `${`${red}\n\n`.repeat(PART_LENGTH)}\x1b[31mend\x1b[m\n`);
  });
}

t.test("the entries of git's output are the same wherever its chunks end", async (t) => {
  const bytes = Buffer.from('<>one<>日本 <<><>three');
  for (let size = 1; size <= bytes.length; size++) {
    const chunks = (async function* () {
      for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
    })();
    const entries = [];
    for await (const batch of splitEntries(chunks, '<>')) entries.push(...batch);
    t.same(entries, ['one', '日本 <', 'three']);
  }
});
