// The search for copies must not write to the repository or run the user's diff drivers. It must warn when it cannot
// compare some commits.
import { existsSync, utimesSync } from 'node:fs';
import t from 'tap';
import { launcher, shell } from '../../support/command.js';
import { tempFolder } from '../../support/repository.js';
import { linesOf, Team } from '../../support/team.js';

const team = new Team();
team.git('config', 'uploadpack.allowFilter', 'true');
team.save('blank lines', { c: `\n${linesOf('c', 1)}\n${linesOf('d')}` });
team.on('exact', () => team.save('new', { fresh: 'x\n' }));
team.on('drifted', () => team.edit('c 0'));
team.save('drift', { c: (text) => `${text}end\n` });
team.squash('exact');
team.squash('drifted');

const landedIn = (stdout) =>
  JSON.parse(stdout)
    .commits.filter(({ landedAs }) => landedAs)
    .map(({ refs }) => refs.at(-1))
    .sort();
const run = (where, env) => launcher(['--overview', '--to=json', '-p', '%s'], { cwd: where.path, env });
const digest = (where) => shell('find . -type f -print0 | sort -z | xargs -0 sha1sum', { cwd: where.path }).stdout;

t.test('no setting changes the answer, no driver runs, and no byte is written', async (t) => {
  const ran = `${tempFolder()}/ran`;
  const copy = team.clone();
  for (const name of ['exact', 'drifted']) copy.git('branch', name, `origin/${name}`);
  copy.write('.gitattributes', '* diff=spy\n');
  const settings = {
    'diff.spy.textconv': `touch ${ran}; cat`,
    'diff.spy.command': `touch ${ran}`,
    'diff.spy.binary': 'true',
    'diff.external': `touch ${ran}`,
    'diff.context': '9',
    'diff.suppressBlankEmpty': 'true',
    'diff.noprefix': 'true',
    'color.ui': 'always',
  };
  for (const setting of Object.entries(settings)) copy.git('config', ...setting);
  utimesSync(`${copy.path}/a`, 1, 1);
  const before = digest(copy);
  t.same(landedIn(run(copy, { GIT_DIFF_OPTS: '-u99' }).stdout), ['drifted', 'exact']);
  t.same([digest(copy), existsSync(ran)], [before, false]);
});

t.test(
  'a bare clone finds every copy, and a partial clone those that it can, with one warning and no fetch',
  async (t) => {
    t.same(landedIn(run(team.clone('--bare')).stdout), ['drifted', 'exact']);
    for (const [filter, landed] of [
      ['blob:none', ['exact']],
      ['tree:0', []],
    ]) {
      const clone = team.clone('--bare', `--filter=${filter}`);
      // git itself would fetch the tree to look for a .mailmap.
      clone.git('config', 'log.mailmap', 'false');
      const before = digest(clone);
      const { stdout, stderr } = run(clone);
      t.same([landedIn(stdout), digest(clone)], [landed, before], filter);
      t.match(stderr, /^[^\n]*warning: this clone lacks [^\n]*are unknown[^\n]*\n$/);
    }
  },
);

t.test('a shallow clone finds the copies above its boundary, and an unrelated history has not landed', async (t) => {
  t.same(landedIn(run(team.clone('--bare', '--depth=4', '--no-single-branch')).stdout), ['drifted', 'exact']);
  t.same(landedIn(run(team.clone('--bare', '--depth=1', '--no-single-branch')).stdout), []);
  const apart = new Team();
  apart.git('branch', 'pages', apart.git('commit-tree', '-m', 'start', 'HEAD^{tree}').trim());
  t.same(landedIn(run(apart).stdout), []);
});

t.test('a huge file is compared by its blob, and never read', async (t) => {
  const big = new Team();
  big.save('generate', { g: linesOf('g', 1_000_000) });
  big.on('exact', () => big.edit('g 5'));
  big.on('drifted', () => big.edit('g 50'));
  big.squash('exact');
  const small = { NODE_OPTIONS: '--max-old-space-size=24' };
  t.same(landedIn(run(big, small).stdout), ['exact']);
  // Once the file has changed again, only its lines could show whether the first squash was undone.
  big.squash('drifted');
  const { stdout, stderr } = run(big, small);
  t.same(landedIn(stdout), []);
  t.equal(JSON.parse(stdout).commits.filter(({ unknown }) => unknown?.includes('landedAs')).length, 2);
  t.match(stderr, /too large to compare line by line/);
});
