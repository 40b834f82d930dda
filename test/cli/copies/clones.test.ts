// A clone may lack commits, trees or blobs. Each answer must then be right or unknown, and nothing may be fetched.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import t from 'tap';
import { ask, verdict } from '../../support/story/answers.js';
import { Story } from '../../support/story/story.js';

const story = new Story();
story.edit('c 0');
story.branch('stable');
story.on('exact', () => story.edit('b 5'));
story.on('drifted', () => [story.edit('a 5'), story.edit('a 10')]);
story.on('undone', () => story.edit('c 5'));
story.on('open', () => story.edit('a 15'));
story.edit('a 30');
const [exact, drifted, undone] = ['exact', 'drifted', 'undone'].map((name) => story.squash(name));
const backports = story.on('stable', () => [exact, drifted, undone].map((id) => story.pick(id)));
story.edit('c 30');
const revert = story.revert(undone, { message: 'Tidy up' });
story.edit('a 35');
story.repository.git('config', 'uploadpack.allowFilter', 'true');

const BRANCHES = ['main', 'stable', 'exact', 'drifted', 'undone', 'open'];
const QUESTIONS = [
  ['--overview', ...BRANCHES],
  [`--trace=${story.id('undone')}`, ...BRANCHES],
  [`--trace=${story.id('drifted')}`, ...BRANCHES],
  ['--copies', 'main...stable'],
];
const rightAnswers = QUESTIONS.map((args) => new Map(ask(story, ...args).commits.map((one) => [one.id, one])));

function digestOf({ path }) {
  const files = readdirSync(path, { recursive: true }).filter((name) => statSync(`${path}/${name}`).isFile());
  return files.sort().map((name) => [
    name,
    createHash('sha1')
      .update(readFileSync(`${path}/${name}`))
      .digest('hex'),
  ]);
}

t.test('the complete repository gives the answers that the clones are compared with', async (t) => {
  const [overview, traceOfUndone, traceOfDrifted, copies] = rightAnswers;
  t.strictSame(
    ['exact', 'drifted', 'undone', 'open'].map((name) => verdict(overview.get(story.id(name)))),
    [{ landedAs: [exact] }, { landedAs: [drifted] }, { revertedBy: [revert] }, {}],
  );
  t.strictSame(traceOfUndone.get(story.id('main')).revertedBy, [revert]);
  t.strictSame(traceOfDrifted.get(story.id('stable')).pickedAs, [backports[1]]);
  t.strictSame(copies.get(drifted).copies, [{ id: backports[1], kind: 'same' }]);
});

for (const [title, options, { isComplete = false } = {}] of [
  ['bare', ['--bare'], { isComplete: true }],
  ['very shallow', ['--depth=1', '--no-single-branch']],
  ['shallow', ['--depth=4', '--no-single-branch']],
  ['shallow, but reaches the forks', ['--depth=7', '--no-single-branch']],
  ['blobless', ['--filter=blob:none']],
  ['bare and blobless', ['--bare', '--filter=blob:none']],
  ['treeless', ['--filter=tree:0']],
  ['bare and treeless', ['--bare', '--filter=tree:0']],
]) {
  t.test(`in a clone that is ${title}, each view is right or says unknown, and writes nothing`, async (t) => {
    const clone = story.repository.clone(...options);
    if (!options.includes('--bare')) {
      clone.bytes(
        ['update-ref', '--stdin'],
        BRANCHES.map((name) => `update refs/heads/${name} ${story.id(name)}\n`).join(''),
      );
    }
    // In a bare clone, `git log` itself fetches what it needs to read `.mailmap`. That is no part of the search.
    clone.git('config', 'mailmap.blob', '');
    const before = digestOf(clone);
    for (const [at, args] of QUESTIONS.entries()) {
      const { commits, warnings } = ask(clone, ...args);
      const tips = args[0] === '--copies' ? commits : commits.filter(({ refs }) => refs.length > 0);
      const answerOf = args[0] === '--copies' ? ({ copies }) => copies : verdict;
      const certain = tips.filter(({ id, unknown }) => !unknown && rightAnswers[at].has(id));
      const isCertain = tips.every(({ unknown }) => !unknown);
      t.ok(tips.length > 0 && (isCertain || !isComplete), args[0]);
      t.strictSame(
        certain.map((commit) => [commit.id, answerOf(commit)]),
        certain.map(({ id }) => [id, answerOf(rightAnswers[at].get(id))]),
        args[0],
      );
      t.equal(warnings.length, isCertain ? 0 : 1, `${args[0]}: ${tips.map(({ unknown }) => unknown)}`);
    }
    t.strictSame(digestOf(clone), before);
  });
}
