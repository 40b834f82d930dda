// node samples/team.js FOLDER
// Makes the clone that the docs' examples of `git historian` run in: a team that squashes, and backports to a release.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('usage: node samples/team.js FOLDER');
mkdirSync(folder, { recursive: true });

let time = 1_700_000_000;
function git(...args) {
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' };
  for (const role of ['AUTHOR', 'COMMITTER']) {
    Object.assign(env, {
      [`GIT_${role}_NAME`]: 'Sample',
      [`GIT_${role}_EMAIL`]: 'sample@example.com',
      [`GIT_${role}_DATE`]: `${time} +0000`,
    });
  }
  time += 3600;
  return execFileSync('git', args, { cwd: folder, env, stdio: 'pipe' }).toString().trim();
}

function commit(subject) {
  writeFileSync(join(folder, subject.toLowerCase().replace(/\W+/g, '-')), `${subject}\n`);
  git('add', '--all');
  git('commit', '--quiet', '--message', subject);
  return git('rev-parse', 'HEAD');
}

/** Leaves the refs as a push would. */
function push(branch) {
  git('update-ref', `refs/remotes/origin/${branch}`, branch);
  git('branch', '--quiet', `--set-upstream-to=origin/${branch}`, branch);
}

function work(branch, start, ...subjects) {
  git('switch', '--quiet', '--create', branch, start);
  subjects.forEach(commit);
  push(branch);
  git('switch', '--quiet', 'main');
}

git('init', '--quiet', '--initial-branch=main');
git('remote', 'add', 'origin', 'https://example.com/project.git');
['Start the project', 'Add the parser'].forEach(commit);
work('stable', 'main', 'Prepare 1.0');
const fix = commit('Fix an overflow in the reader');
work('format', 'main', 'Add a formatter', 'Address review comments');
commit('Speed up the lexer');
git('merge', '--quiet', '--squash', 'format');
git('commit', '--quiet', '--message', 'Add format support (#41)');
git('update-ref', '-d', 'refs/remotes/origin/format');
commit('Fix the ordering of NaN');
work('positions', 'main', 'Store token positions');
work('errors', 'positions', 'Show lines in errors');

git('switch', '--quiet', 'stable');
git('cherry-pick', fix);
commit('Prepare 1.0.1');
git('tag', 'v1.0.1');
push('stable');
git('switch', '--quiet', 'main');
git('branch', '--quiet', '--delete', '--force', 'stable');

['Drop the old reader', 'Update the sponsors'].forEach(commit);
push('main');
git('reset', '--quiet', '--hard', 'HEAD~2');
git('switch', '--quiet', 'errors');
commit('Show columns in errors');
