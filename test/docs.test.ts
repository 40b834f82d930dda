import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import t from 'tap';
import { FLAG_LIST } from '../src/cli/options/flags.js';
import { FILTER, filter, LAUNCHER, launcher, ROOT, shell } from './support/command.js';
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

// The pictures of `git historian` are 80 columns wide, and count ages from the day of the sample's last commit.
const preferences = tempFolder();
mkdirSync(`${preferences}/githistorian`);
writeFileSync(`${preferences}/githistorian/config`, '--width=80\n');
const inTeam = {
  cwd: team,
  env: {
    ...env,
    XDG_CONFIG_HOME: preferences,
    NODE_OPTIONS: '--import=data:text/javascript,Date.now=()=>1701720000000',
  },
};
const trimmed = (text) => text.replace(/ +$/gm, '');

t.test('the pictures in the docs are real output', async (t) => {
  for (const page of pages) {
    for (const [, line, picture] of blocks(page, 'console').map((block) => /^\$ (.*)\n([^]*)$/.exec(block))) {
      const { stdout, stderr } = shell(
        line,
        line.startsWith('git historian') ? inTeam : { cwd: `${ROOT}samples`, env },
      );
      t.equal(stderr + trimmed(stdout), picture, `${page}: ${line}`);
    }
  }
  const sample = (...args) => filter(['-i', `${ROOT}samples/git-flow.log`, ...args]).stdout;
  t.equal(read('docs/git-flow.svg'), sample('--to=svg', 'main', 'develop'));
  t.same(blocks('README.md', 'text').slice(0, 2), [
    sample('main', 'develop', 'export'),
    trimmed(sample('--layout=git')),
  ]);
});

t.test("the help of both commands ends with the README's legend, and fits 80 columns", async (t) => {
  const legend = blocks('README.md', 'text').at(-1);
  t.same(legend.match(/^\S+/gm), ['•', '←', '┊', '[…]', '○', '↓id']);
  for (const command of [filter, launcher]) {
    const { stdout } = command(['--help']);
    t.equal(stdout.split('\nLegend:\n')[1], legend.replace(/^(?=.)/gm, '  '));
    t.notMatch(stdout, /^.{81}/m);
  }
  const { stdout } = launcher(['--help'], { env: { LANG: 'en_US.ISO-8859-1' } });
  t.match(stdout, /\nLegend:\n {2}\* [ -~\n]*$/, 'where the graph is drawn in ASCII, so is the legend');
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

const deletingRecipe = blocks('docs/questions.md', 'sh').find((block) => block.includes('git branch -D'));

t.test('the shell examples run', async (t) => {
  const repository = smallRepository();
  mkdirSync(`${repository.path}/src`);
  repository.commit('add the source', 'src/main.c');
  repository.git('branch', 'release/1.0', 'v1');
  repository.git('update-ref', 'refs/remotes/origin/main', 'main');
  for (const page of pages) {
    for (const block of blocks(page, 'sh').filter((lines) => !/\bnpm\b/.test(lines) && lines !== deletingRecipe)) {
      const home = tempFolder();
      // An example may run `git config --global`, which replaces the file. Elsewhere in the tests, that file is /dev/null.
      const files = { HOME: home, GIT_CONFIG_GLOBAL: `${home}/.gitconfig`, GITHUB_STEP_SUMMARY: 'summary.md' };
      const context = { cwd: repository.path, env: { ...env, ...files } };
      t.match(shell(`set -e\n${block}`, context), { status: 0, stderr: /^$/ }, `${page}: ${block.split('\n')[0]}`);
    }
  }
});

t.test('the recipe for deleting branches deletes the finished ones, whatever their names, and no other', async (t) => {
  const context = { cwd: tempFolder(), env };
  cpSync(team, context.cwd, { recursive: true });
  const awkward = ['-f', "it's"];
  for (const name of awkward) shell(`git update-ref "refs/heads/${name}" format`, context);
  const branches = () => shell("git branch --format='%(refname:short)'", context).stdout.trim().split('\n');
  t.same(branches(), ['-f', 'errors', 'format', "it's", 'lexer', 'main', 'positions']);
  t.match(shell(deletingRecipe, context), { status: 0, stderr: /^$/ });
  t.same(branches(), ['errors', 'main', 'positions']);
  t.same(shell(deletingRecipe, context), { status: 0, stdout: '', stderr: '' }, 'an empty list is not an error');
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
