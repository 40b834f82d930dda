import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import t from 'tap';
import { FLAG_LIST } from '../src/cli/options/flags.js';
import { FILTER, filter, LAUNCHER, ROOT, shell } from './support/command.js';
import { ENV, smallRepository, tempFolder } from './support/repository.js';

const read = (path) => readFileSync(ROOT + path, 'utf8');
const pages = [
  'README.md',
  ...readdirSync(`${ROOT}docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\`$`, 'gm'))].map((match) => match[1]);

const bin = tempFolder();
symlinkSync(FILTER, `${bin}/githistorian-filter`);
for (const name of ['githistorian', 'git-historian']) symlinkSync(LAUNCHER, `${bin}/${name}`);
const env = { PATH: `${bin}:${ENV.PATH}` };

const team = tempFolder();
shell(`node samples/team.js ${team}`, { cwd: ROOT });
/** Ages go on growing. */
const ageless = (text) => text.replace(/ +\d+y$| +$/gm, '');

t.test('the pictures in the docs are real output', async (t) => {
  for (const page of pages) {
    for (const [, line, picture] of blocks(page, 'console').map((block) => /^\$ (.*)\n([^]*)$/.exec(block))) {
      const { stdout, stderr } = shell(line, { cwd: line.startsWith('git historian') ? team : `${ROOT}samples`, env });
      t.equal(stderr + ageless(stdout), ageless(picture), `${page}: ${line}`);
    }
  }
  const sample = (...args) => filter(['-i', `${ROOT}samples/git-flow.log`, ...args]).stdout;
  t.equal(read('docs/git-flow.svg'), sample('--to=svg', 'main', 'develop'));
  t.same(blocks('README.md', 'text'), [
    sample('main', 'develop', 'export'),
    sample('--layout=git').replace(/ +$/gm, ''),
  ]);
});

t.test('every link between the pages leads to a page and a heading', async (t) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  for (const page of pages) {
    for (const [link, path, anchor] of read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
      const text = read(path ? join(dirname(page), path) : page);
      const anchors = Array.from(text.matchAll(/^#+ (.*)/gm), ([, heading]) => anchorOf(heading));
      t.ok(anchor === undefined || anchors.includes(anchor), `${page}: ${link}`);
    }
  }
});

t.test('the shell examples run', async (t) => {
  const repository = smallRepository();
  mkdirSync(`${repository.path}/src`);
  repository.commit('add the source', 'src/main.c');
  repository.git('branch', 'release/1.0', 'v1');
  repository.git('update-ref', 'refs/remotes/origin/main', 'main');
  for (const page of pages) {
    for (const block of blocks(page, 'sh').filter((lines) => !/\bnpm\b/.test(lines))) {
      const home = tempFolder();
      // An example may run `git config --global`, which replaces the file. Elsewhere in the tests, that file is /dev/null.
      const files = { HOME: home, GIT_CONFIG_GLOBAL: `${home}/.gitconfig`, GITHUB_STEP_SUMMARY: 'summary.md' };
      const context = { cwd: repository.path, env: { ...env, ...files } };
      t.match(shell(`set -e\n${block}`, context), { status: 0, stderr: /^$/ }, `${page}: ${block.split('\n')[0]}`);
    }
  }
});

t.test('the recipe for branches to delete lists the landed one, and no other', async (t) => {
  const [recipe] = blocks('docs/questions.md', 'sh').filter((block) => block.includes('landedAs'));
  t.same(shell(recipe, { cwd: team, env }), { status: 0, stdout: 'format\n', stderr: '' });
});

t.test('every option is in the options page and the manual page', async (t) => {
  const [options, manual] = [read('docs/options.md'), read('docs/man/git-historian.1').replaceAll('\\-', '-')];
  const names = FLAG_LIST.flatMap(([, flag]) => flag.names);
  for (const text of [options, manual]) {
    t.same(
      names.filter((name) => !new RegExp(`-(?:no-)?${name}(?![\\w-])`).test(text)),
      [],
    );
  }
});

t.test('the samples are what their script makes', async (t) => {
  const folder = tempFolder();
  t.equal(shell(`node samples/make.js ${folder}`, { cwd: ROOT }).stderr, '');
  t.same(
    readdirSync(folder),
    readdirSync(`${ROOT}samples`).filter((name) => name.endsWith('.log')),
  );
  for (const name of readdirSync(folder)) {
    t.equal(read(`samples/${name}`), readFileSync(`${folder}/${name}`, 'utf8'), name);
  }
});
