// What the overview says about worktrees and uncommitted changes, wherever git keeps the repository.
import { rmSync } from 'node:fs';
import t from 'tap';
import { launcher } from '../../support/command.js';
import { Repository, smallRepository, tempFolder } from '../../support/repository.js';

const origin = smallRepository();

function overview(cwd, env) {
  const { status, stdout, stderr } = launcher(['--overview', '--no-copies', '-p', '%s'], { cwd, env });
  if (status !== 0) throw new Error(stderr);
  return stdout + stderr;
}

t.test('a worktree is the same from outside as from inside', async (t) => {
  const clone = origin.clone('--depth=1', '--no-single-branch');
  clone.write('shared', 'edited');
  const inside = overview(clone.path);
  t.match(inside, /1 uncommitted[^]*history is incomplete/);
  t.equal(overview(tempFolder(), { GIT_DIR: `${clone.path}/.git`, GIT_WORK_TREE: clone.path }), inside);
});

t.test('a bare repository is not a worktree', async (t) => {
  const bare = origin.clone('--bare');
  const folder = tempFolder();
  bare.git('worktree', 'add', '--quiet', `${folder}/one`, 'topic');
  t.notMatch(overview(`${folder}/one`), /in worktree/);
  t.same(overview(bare.path).match(/in worktree \w+/g), ['in worktree one']);
  // The `HEAD` of the bare repository names this branch too.
  bare.git('worktree', 'add', '--quiet', `${folder}/two`, 'develop');
  t.same(overview(bare.path).match(/in worktree \w+/g), ['in worktree two', 'in worktree one']);
  t.same(overview(`${folder}/one`).match(/in worktree \w+/g), ['in worktree two']);
});

t.test('a submodule', async (t) => {
  const parent = new Repository();
  parent.git('-c', 'protocol.file.allow=always', 'submodule', '--quiet', 'add', '--name', 'store', origin.path, 'lib');
  parent.commit('add lib');
  parent.git('-C', 'lib', 'switch', '--quiet', '--detach', 'HEAD~');
  const lib = `${parent.path}/lib`;
  t.notMatch(overview(lib), /in worktree/, 'is not another worktree of itself');
  const linked = `${tempFolder()}/linked`;
  parent.git('-C', 'lib', 'worktree', 'add', '--quiet', linked, 'develop');
  t.same(overview(linked).match(/in worktree \w+/g), ['in worktree lib'], 'goes by the name of its folder');

  const counts = () => [
    Number(/(\d+) uncommitted/.exec(overview(parent.path))?.[1] ?? 0),
    parent.git('status', '--porcelain', '--untracked-files=no').split('\n').length - 1,
  ];
  t.same(counts(), [1, 1], 'counts if it has moved');
  parent.git('config', 'submodule.store.ignore', 'all');
  t.same(counts(), [0, 0], 'does not count if it is ignored');
  parent.git('config', '--unset', 'submodule.store.ignore');
  parent.git('-C', 'lib', 'switch', '--quiet', '--detach', 'develop');
  parent.write('lib/shared', 'edited');
  t.same(counts(), [1, 1], 'counts if its files have changed');
});

t.test('a corrupt index gives a warning', async (t) => {
  const clone = origin.clone();
  clone.write('.git/index', 'damaged');
  t.match(
    overview(clone.path),
    /develop work[^]*warning: uncommitted changes are not shown, because git status .*index/,
  );
});

t.test('a detached worktree is drawn whatever its path, unless it has been deleted', async (t) => {
  const clone = origin.clone();
  const folder = tempFolder();
  const paths = [`${folder}/blank\n\nline`, `${folder}/a\nprunable`, `${folder}/deleted`];
  for (const path of paths) {
    const id = clone.git('commit-tree', '-p', 'HEAD', '-m', path, 'HEAD^{tree}').trim();
    clone.git('worktree', 'add', '--quiet', '--detach', path, id);
  }
  clone.git('worktree', 'lock', '--reason=two\n\nparagraphs', paths[0]);
  rmSync(paths.pop(), { recursive: true });
  const { commits } = JSON.parse(launcher(['--overview', '--to=json'], { cwd: clone.path }).stdout);
  t.same(commits.flatMap(({ worktrees = [] }) => worktrees).sort(), paths.sort());
});
