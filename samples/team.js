// node samples/team.js FOLDER
// Makes the clone that the docs' examples of `git historian` run in: a team that merges, squashes and backports.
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
  time += 6 * 60 * 60;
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

/** Tags a release on a release branch. The clone keeps only the remote-tracking branch. */
function release(branch, version) {
  commit(`Prepare ${version}`);
  git('tag', `v${version}`);
  git('update-ref', `refs/remotes/origin/${branch}`, 'HEAD');
  git('switch', '--quiet', 'main');
}

git('init', '--quiet', '--initial-branch=main');
git('remote', 'add', 'origin', 'https://example.com/project.git');
for (const [subject, version] of [
  ['Start the project', '1.0'],
  ['Add the parser', '1.1'],
]) {
  commit(subject);
  git('switch', '--quiet', '--detach');
  release(`release/${version}`, `${version}.0`);
}

const fix = commit('Fix an overflow in the reader');
work('format', 'main', 'Add a formatter', 'Address review comments');
work('lexer', 'main', 'Speed up the lexer');
git('merge', '--quiet', '--squash', 'format');
git('commit', '--quiet', '--message', 'Add format support (#41)');
for (const branch of ['format', 'lexer']) git('update-ref', '-d', `refs/remotes/origin/${branch}`);
git('merge', '--quiet', 'lexer', '-m', 'Merge pull request #42 from team/lexer', '-m', 'Make the lexer faster');

git('switch', '--quiet', '--detach', 'origin/release/1.1');
git('cherry-pick', fix);
release('release/1.1', '1.1.1');

work('positions', 'main', 'Store token positions');
work('errors', 'positions', 'Show lines in errors');
commit('Fix the ordering of NaN');
push('main');
git('reset', '--quiet', '--hard', 'HEAD~');

git('switch', '--quiet', 'errors');
commit('Show columns in errors');
writeFileSync(join(folder, 'show-lines-in-errors'), 'Try colours\n');
git('stash', 'push', '--quiet', '--message', 'Try colours');
