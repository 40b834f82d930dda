// Scripts match `[lacks X]` in a piped trace, so notes about a copy and its tag follow it in their own brackets.
import t from 'tap';
import { notes, trace } from '../support/story/answers.js';
import { replacing, short, Story } from '../support/story/story.js';

for (const [title, options, suffix, afterwards] of [
  ['is the backport', {}, '', () => {}],
  ['follows the backport', { x: true }, '', (story) => story.edit('c 5')],
  ['is a reworked backport', { x: true, files: { a: replacing('a 5 changed') } }, ', reworked', () => {}],
]) {
  t.test(`[lacks X] stays whole on a tagged tip that ${title}`, async (t) => {
    const story = new Story();
    story.on('stable', () => story.edit('b 5'));
    const fix = story.edit('a 5');
    story.edit('a 20');
    story.tag('v2.0');
    const backport = story.on('stable', () => story.pick(fix, options));
    story.on('stable', () => afterwards(story));
    story.tag('v1.0.1', 'stable');
    t.equal(
      notes(story, story.id('stable'), `--trace=${fix}`),
      `[lacks ${short(fix)}] [picked as ${short(backport)}${suffix}] [first tag]`,
    );
    t.equal(notes(story, story.id('main'), `--trace=${fix}`), `[has ${short(fix)}, first tag]`);
    const tips = trace(story, fix);
    t.hasStrict(tips.stable, { firstTag: true, firstTagOf: backport });
    t.hasStrict(tips.main, { firstTag: true, firstTagOf: fix });
  });
}
