// People pipe `--deletable` into `git branch -D`, so each reason to keep a branch is tested here with real git. Most
// cases share one clone, in which every kept branch differs from a listed one only by the reason to keep it.
import { mkdirSync, writeFileSync } from 'node:fs';
import t from 'tap';
import { filter, launcher, LAUNCHER, refuses, shell } from '../support/command.js';
import { sketch } from '../support/picture.js';
import { RECOMMENDED, tempFolder } from '../support/repository.js';
import { Story } from '../support/story/story.js';

const PIPELINE = `| tr '\\n' '\\0' | xargs -0 -r git branch -D --`;

const run = ({ path }, args = [], env = {}) => launcher(['--deletable', ...args], { cwd: path, env });

/** Returns the names that `--deletable` prints. It throws if the command fails, so that an empty list means something. */
function listed(repository, args, env) {
  const { status, stdout, stderr } = run(repository, args, env);
  if (status !== 0) throw new Error(stderr);
  return stdout.split('\n').slice(0, -1);
}

/** Maps the name of each branch in the overview's JSON summary to its entry. */
function summaryOf({ path }, ...args) {
  const { summary } = JSON.parse(launcher(['--overview', '--to=json', ...args], { cwd: path }).stdout);
  return Object.fromEntries(summary.branches.map((branch) => [branch.name, branch]));
}

/** Gives a clone a local branch for each of these branches of `origin`, as `git switch NAME` would. */
function track(clone, names) {
  for (const name of names) clone.git('branch', '--quiet', '--track', name, `origin/${name}`);
  return clone;
}

/** Commits a new file on a new branch, and merges that branch into the current one. */
function mergeNew(story, name) {
  story.on(name, () => story.commit(`Work on ${name}`, { [`work/${story.commits.size}`]: `${name}\n` }), 'HEAD');
  return story.merge(name);
}

const RELEASE_NAMES = ['release/2', 'release-2.1', 'stable', '8-1-stable', 'maint', 'support/1', '1.x', 'v1.2', '3.12'];
const LOOKALIKES = ['release-notes', 'fix/stable-sort', '123'];
const LONG_LIVED = ['master', 'develop', 'production', 'their-default', 'configured', 'alias-target'];
const IN_USE = ['here', 'elsewhere', 'folder-removed', 'rebasing', 'applying', 'bisecting', 'updated-by-rebase'];

const story = new Story();
const SAME_AS_MERGED = [...RELEASE_NAMES, ...LOOKALIKES, ...LONG_LIVED, ...IN_USE, 'merged-gone'];
story.on('squashed', () => [story.edit('a 1'), story.edit('a 5')]);
story.on('rebased', () => [story.edit('a 10'), story.edit('a 15')]);
story.on('open', () => story.edit('a 20'));
story.on('continued', () => story.edit('a 25'));
story.on('squash-reverted', () => [story.edit('b 1'), story.edit('b 5')]);
story.on('partly-reverted', () => [story.edit('b 10'), story.edit('b 15')]);
story.on('tagged', () => [story.edit('c 1'), story.edit('c 5')]);
story.on('behind-tagged', () => story.edit('c 10'));
mergeNew(story, 'merged');
for (const name of SAME_AS_MERGED) story.branch(name, 'merged');
for (const name of ['squashed', 'continued', 'tagged', 'behind-tagged']) story.squash(name);
story.pickEach('rebased');
story.revert(story.squash('squash-reverted'));
story.revert(story.pickEach('partly-reverted')[0]);
story.revert(mergeNew(story, 'merge-reverted'));
story.on('continued', () => story.edit('a 30'));
story.on('behind-tagged', () => story.tag('shipped-2', story.edit('c 15')));
story.tag('shipped-1', 'tagged~');
story.tag('in-main', 'merged');
story.tag('before-revert', 'merge-reverted');
story.branch('squashed-gone', 'squashed');
story.branch('rebased-gone', 'rebased');

const clone = story.repository.clone();
const ownBranches = [...story.refs.keys()].flatMap((ref) => /^refs\/heads\/(?!main$)(.*)/.exec(ref)?.[1] ?? []);
track(clone, ownBranches);
clone.git('branch', '-dr', 'origin/merged-gone', 'origin/squashed-gone', 'origin/rebased-gone');
clone.git('branch', '--force', '--no-track', 'behind-tagged', 'behind-tagged~');
clone.git('update-ref', 'refs/remotes/other/their-default', 'merged');
clone.git('symbolic-ref', 'refs/remotes/other/HEAD', 'refs/remotes/other/their-default');
clone.git('symbolic-ref', 'refs/heads/alias', 'refs/heads/alias-target');
clone.git('config', 'init.defaultBranch', 'configured');

// A local copy of a long-lived branch or a release branch may have any name.
clone.git('update-ref', 'refs/remotes/origin/staging', 'merged');
clone.git('branch', '--quiet', '--track', 'deploy', 'origin/staging');
clone.git('update-ref', 'refs/remotes/origin/2.x', 'merged');
clone.git('branch', '--quiet', '--track', 'backports', 'origin/2.x');
clone.git('commit', '--quiet', '--allow-empty', '-m', 'Move on');

// These branches have no upstream of their own name, so their reflogs decide whether they are new.
clone.git('branch', '--quiet', '--track', 'new-from-origin', 'origin/main');
clone.git('branch', 'new-on-merged', 'merged');
clone.git('branch', 'backup', 'squashed');
clone.git('branch', 'first-name', 'merged');
clone.git('branch', '--move', 'first-name', 'new-renamed');
for (const name of ['new-pulled', 'new-rebased', 'new-by-other-tool']) clone.git('branch', name, 'main~');
clone.git('update-ref', '-m', 'sync with the server', 'refs/heads/new-by-other-tool', 'main');
clone.git('switch', '--quiet', 'new-pulled');
clone.git('merge', '--quiet', '--ff-only', 'main');
clone.git('rebase', '--quiet', 'main', 'new-rebased');
clone.git('switch', '--quiet', '--create', 'fast-forwarded', 'main');
clone.commit('Work that was never pushed');
clone.git('branch', '--force', 'main');
clone.git('branch', 'moved-to-merged', 'main');
clone.git('branch', '--force', 'moved-to-merged', 'merged');
clone.git('switch', '--quiet', 'here');

/** Checks a branch out in a new worktree, and runs a shell command there. Returns the worktree. */
function worktreeOn(branch, command) {
  const path = `${tempFolder()}/tree`;
  clone.git('worktree', 'add', '--quiet', path, branch);
  if (command) shell(command, { cwd: path });
  return { path };
}
worktreeOn('elsewhere');
worktreeOn('folder-removed', 'rm -r "$PWD"');
const rebasing = worktreeOn('rebasing', 'git rebase --exec false HEAD~');
// git lists the branches of `rebase --update-refs` in this file. It is written by hand since the option needs git 2.38.
const updateRefs = clone.git('-C', rebasing.path, 'rev-parse', '--git-path', 'rebase-merge/update-refs').trim();
writeFileSync(updateRefs, `refs/heads/updated-by-rebase\n${story.id('merged')}\n${'0'.repeat(40)}\n`);
const conflict = `git switch -d HEAD~ && mkdir -p work && echo other > $(git diff --name-only HEAD applying)`;
worktreeOn('applying', `${conflict} && git add . && git commit -m other && git rebase --apply HEAD applying`);
worktreeOn('bisecting', 'git bisect start main main~6');

const FINISHED = [
  ...['merged', 'squashed', 'rebased'].flatMap((name) => [name, `${name}-gone`]),
  ...LOOKALIKES,
  'fast-forwarded',
  'moved-to-merged',
].sort();
const without = (...names) => FINISHED.filter((name) => !names.includes(name));
const summary = summaryOf(clone);

t.test('merged, squashed and rebased branches are listed, even if their upstream is gone', async (t) => {
  t.same(run(clone), { status: 0, stdout: FINISHED.map((name) => `${name}\n`).join(''), stderr: '' });
  const inJson = Object.values(summary).flatMap(({ name, deletable }) => (deletable ? name : []));
  t.same(inJson.sort(), FINISHED, 'the JSON agrees');
  t.has(summary['squashed-gone'], { gone: true, landedAs: { length: 1 } });
});

t.test('a finished branch is kept, and the JSON says why', async (t) => {
  const reasons = {};
  for (const { name, keptBecause } of Object.values(summary)) if (keptBecause) (reasons[keptBecause] ??= []).push(name);
  const expected = {
    'long-lived': ['main', 'alias', 'deploy', ...LONG_LIVED],
    'release branch': [...RELEASE_NAMES, 'tagged', 'behind-tagged', 'backports'],
    'checked out': ['here', 'elsewhere', 'folder-removed'],
    rebase: ['rebasing', 'applying', 'updated-by-rebase'],
    bisect: ['bisecting'],
    new: ['backup', ...Object.keys(summary).filter((name) => name.startsWith('new-'))],
  };
  for (const [reason, names] of Object.entries(expected)) t.same(reasons[reason]?.sort(), names.sort(), reason);
});

t.test('a branch whose work is not all in the base is not listed', async (t) => {
  t.has(summary, {
    open: { deletable: false, ahead: 1 },
    continued: { deletable: false, newSinceLanded: 1 },
    'merge-reverted': { deletable: false, ahead: 0, revertedBy: { length: 1 } },
    'squash-reverted': { deletable: false, revertedBy: { length: 1 } },
    'partly-reverted': { deletable: false, partlyReverted: true },
  });
  t.same(listed(clone, ['--decorate-refs=refs/tags']), FINISHED, 'not even if only its tag is drawn');
});

t.test('--keep adds to the globs of the preferences, which a repository cannot discard', async (t) => {
  const env = { XDG_CONFIG_HOME: tempFolder() };
  mkdirSync(`${env.XDG_CONFIG_HOME}/githistorian`);
  writeFileSync(`${env.XDG_CONFIG_HOME}/githistorian/config`, '--keep=[ms]*-gone\n--no-copies\n');
  const file = `${tempFolder()}/preferences`;
  writeFileSync(file, '--no-keep\n--keep=123\nmain\nmerged\n');
  t.same(
    listed(clone, ['--file', file, '--keep', 'refs/heads/fix/*', '--keep=rebased'], env),
    without('merged-gone', 'squashed-gone', '123', 'fix/stable-sort', 'rebased'),
  );
  t.same(listed(clone, ['--no-keep'], env), FINISHED);
});

// The other cases need a repository of their own, which is smaller and so quicker to examine.
const small = new Story();
small.on('squashed', () => [small.edit('a 1'), small.edit('a 5')]);
mergeNew(small, 'merged');
small.squash('squashed');
small.on('feature/a', () => small.edit('b 1'));
small.on('feature/b', () => small.edit('b 5'), 'feature/a');
small.edit('c 1');
const BRANCHES = ['merged', 'squashed', 'feature/a', 'feature/b'];
const smallClone = (...options) => track(small.repository.clone(...options), BRANCHES);

t.test('the base must be one that the user meant', async (t) => {
  const repository = smallClone();
  refuses(t, run(repository, ['feature/*']), 2, /'feature\/\*' would make feature\/a the base/);
  refuses(t, run(repository, ['--order=feat']), 2, /'feat' would make feature\/a the base/);
  refuses(t, run(repository, ['main..feature/b']), 2, /a range has no base/);
  refuses(t, run(repository, ['main~']), 2, /the base is not a branch or a tag/);
  refuses(t, run(repository, ['--no-copies']), 2, /needs the search for reverts/);

  const { stdout, stderr } = run(repository, ['feature/b']);
  t.equal(stdout, 'feature/a\nmerged\nsquashed\n', 'a named base is not listed itself');
  t.match(stderr, /feature\/b is the base, so this lists the branches whose work is in feature\/b/);

  // After a remote has renamed its trunk, the local branch often keeps the old name.
  repository.git('branch', '--move', 'main', 'master');
  repository.git('reset', '--quiet', '--hard', 'HEAD~');
  t.same(run(repository, ['master']), { status: 0, stdout: 'merged\nsquashed\n', stderr: '' });

  repository.git('branch', '--move', 'master', 'work');
  repository.git('branch', '-dr', 'origin/HEAD', 'origin/main');
  refuses(t, run(repository), 2, /there is no trunk such as main; name the base first/);
  t.has(summaryOf(repository).merged, { merged: true, deletable: false }, 'nor does the JSON trust a guessed base');
});

t.test('the filter refuses, since a log does not say which branches are in use', async (t) => {
  const input = small.repository.git('log', '--all', RECOMMENDED);
  refuses(t, filter(['--deletable'], { input }), 2, /--deletable.*git historian/);
});

t.test('a branch is kept while the main worktree rebases or bisects it', async (t) => {
  const repository = smallClone();
  shell('git rebase --exec false merged~ merged', { cwd: repository.path });
  t.same(listed(repository), ['squashed']);
  shell('git rebase --abort && git switch squashed && git bisect start main main~3', { cwd: repository.path });
  t.same(listed(repository), ['merged']);
});

t.test('a shallow or partial clone lists nothing that it cannot check for reverts', async (t) => {
  const reverted = new Story();
  reverted.on('squashed', () => [reverted.edit('a 1'), reverted.edit('a 5')]);
  reverted.on('merged', () => [reverted.edit('b 1'), reverted.edit('b 5'), reverted.edit('b 10')]);
  const landings = [reverted.squash('squashed'), reverted.merge('merged')];
  reverted.edit(['a 20', 'b 20']);
  for (const id of landings) reverted.revert(id, { message: 'Tidy up' });
  reverted.repository.git('config', 'uploadpack.allowFilter', 'true');
  for (const options of [
    ['--depth=2', '--no-single-branch'],
    ['--filter=blob:none', '--no-checkout'],
    ['--filter=tree:0'],
  ]) {
    const repository = track(reverted.repository.clone(...options), ['merged', 'squashed']);
    t.has(summaryOf(repository).merged, { deletable: false, unknown: [] }, options[0]);
    t.same(listed(repository), []);
  }
});

t.test('the library keeps the current branch, and any branch whose history is incomplete', async (t) => {
  const options = { deletable: true, localBranches: [{ name: 'topic' }] };
  const merged = (...log) => sketch(...log, { ...options, copies: [] });
  const landed = (...log) => sketch(...log, { ...options, copies: [{ id: 'm', kind: 'same', of: 't' }] });
  t.equal(merged('m (main): r t', 't (topic): r', 'r:'), 'topic\n');
  t.equal(merged('m (main): r t', 't (HEAD -> topic): r', 'r:'), '');
  t.equal(merged('m (main): r t', 't (topic): missing', 'r:'), '');
  t.equal(landed('m (main): r', 't (topic): r', 'r:'), 'topic\n');
  t.equal(landed('m (main): r missing', 't (topic): r', 'r:'), '');
});

t.test('in a fork, work that only upstream has merged is listed, and its long-lived branches are not', async (t) => {
  const project = new Story();
  project.on('accepted', () => [project.edit('a 1'), project.edit('a 5')]);
  project.on('pending', () => project.edit('b 1'));
  const fork = track(project.repository.clone(), ['accepted', 'pending']);
  project.branch('integration', project.squash('accepted'));
  project.branch('1.x', 'main');
  project.edit('c 1');
  fork.git('remote', 'add', '--fetch', '--master=integration', 'upstream', project.path);
  for (const name of ['integration', '1.x']) fork.git('branch', '--quiet', '--track', name, `upstream/${name}`);
  fork.git('switch', '--quiet', 'pending');
  t.same(listed(fork), ['accepted']);
});

t.test('in a git-flow clone, neither trunk is listed, whichever is the base', async (t) => {
  const flow = new Story();
  flow.on('integration', () => mergeNew(flow, 'feature/released'));
  flow.on('release/1.0', () => flow.edit('a 1'), 'integration');
  flow.tag('1.0', flow.merge('release/1.0'));
  flow.branch('old-integration', 'integration');
  mergeNew(flow, 'hotfix/1.0.1');
  flow.on('integration', () => [flow.merge('main'), mergeNew(flow, 'feature/finished')]);
  flow.on('feature/open', () => flow.edit('b 1'), 'integration');
  const names = ['feature/released', 'feature/finished', 'feature/open', 'release/1.0', 'hotfix/1.0.1', 'integration'];
  const repository = track(flow.repository.clone(), names);
  repository.git('config', 'gitflow.branch.develop', 'integration');
  repository.git('switch', '--quiet', 'feature/open');
  t.same(listed(repository, ['integration']), ['feature/finished', 'feature/released', 'hotfix/1.0.1']);
  // The local copy of the development branch is so old that main contains it.
  repository.git('branch', '--force', '--no-track', 'integration', 'origin/old-integration');
  t.same(listed(repository), ['feature/released', 'hotfix/1.0.1']);
});

t.test('the pipeline deletes exactly the listed branches, whatever their names are', async (t) => {
  const repository = smallClone();
  // Each character stands for one byte. The first `café` is in Latin-1, and the unmerged one is in UTF-8.
  const odd = [
    '-r',
    '--all',
    '-',
    '@',
    "it's",
    '"q"',
    '$(id)',
    'a;b|c',
    'caf\xe9',
    '\xff',
    '\xc2\x9b',
    'origin/x',
    'v',
  ];
  const create = (ref, revision) => `create refs/${ref} ${small.id(revision)}\n`;
  const updates = [
    ...odd.map((name) => create(`heads/${name}`, 'merged')),
    create('heads/caf\xc3\xa9', 'feature/a'),
    create('tags/v', 'main'),
  ];
  repository.bytes(['update-ref', '-m', 'commit: Work', '--stdin'], Buffer.from(updates.join(''), 'latin1'));
  const refs = () => repository.bytes(['for-each-ref', '--format=%(refname)']).toString('latin1').split('\n');
  const before = refs();
  // Since the two names would look alike, the one in Latin-1 is shown with an escape. `--keep` accepts that spelling.
  t.equal(summaryOf(repository, '--keep=caf\\xe9')['caf\\xe9'].keptBecause, 'keep');
  // Neither a width nor colours, which preferences may ask for, change the names.
  const command = `'${process.execPath}' '${LAUNCHER}' --deletable --width=60 --color ${PIPELINE}`;
  t.has(shell(command, { cwd: repository.path }), { status: 0, stderr: '' });
  const after = refs();
  t.same(
    before.filter((ref) => !after.includes(ref)),
    [...odd, 'merged', 'squashed'].map((name) => `refs/heads/${name}`).sort(),
  );
  t.same(
    shell(command, { cwd: repository.path }),
    { status: 0, stdout: '', stderr: '' },
    'an empty list is no failure',
  );
});
