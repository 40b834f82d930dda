// Writes the sample logs again: `node samples/make.js`. Each comes from a real repository, built here with git.
// Names and dates are fixed, so the ids are the same on every run.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';

const START = Date.UTC(2025, 0, 6, 9) / 1000;
const HOUR = 3600;

/** The few verbs that the samples are written in. */
function verbs(cwd) {
  let hours = 0;
  const git = (...args) => {
    const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' };
    for (const role of ['AUTHOR', 'COMMITTER']) {
      env[`GIT_${role}_NAME`] = 'Sample';
      env[`GIT_${role}_EMAIL`] = 'sample@example.com';
      env[`GIT_${role}_DATE`] = `${START + HOUR * hours} +0000`;
    }
    hours++;
    return execFileSync('git', args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  };
  const commit = (...subjects) => subjects.forEach((subject) => git('commit', '--allow-empty', '-m', subject));
  const on = (branch, ...subjects) => {
    git('switch', branch);
    commit(...subjects);
  };
  const fork = (branch, from, ...subjects) => {
    git('switch', ...(from ? ['-c', branch, from] : ['--orphan', branch]));
    commit(...subjects);
  };
  const merge = (into, ...branches) => {
    on(into);
    const subject = `Merge ${branches.map((name) => name.replace(/[~^].*/, '')).join(', ')}`;
    git('merge', '--no-ff', '--allow-unrelated-histories', '-m', subject, ...branches);
  };
  const finish = (into, ...branches) => {
    merge(into, ...branches);
    git('branch', '-D', ...branches);
  };
  git('init', '--initial-branch=main');
  return { git, commit, on, fork, merge, finish };
}

const SAMPLES = {
  'git-flow': ({ git, commit, on, fork, merge, finish }) => {
    commit('Start the project');
    fork('develop', 'main', 'Set up the build');
    fork('login', 'develop', 'Add the login form', 'Check passwords');
    finish('develop', 'login');
    fork('release/1.0', 'develop', 'Prepare 1.0');
    merge('main', 'release/1.0');
    git('tag', 'v1.0');
    finish('develop', 'release/1.0');
    fork('search', 'develop', 'Index the pages');
    fork('hotfix', 'main', 'Fix the session timeout');
    merge('main', 'hotfix');
    git('tag', 'v1.0.1');
    finish('develop', 'hotfix');
    on('search', 'Rank the results');
    finish('develop', 'search');
    fork('export', 'develop', 'Export as CSV');
    on('develop', 'Update the guide');
  },
  'merging-main': ({ commit, on, fork, merge }) => {
    commit('Start the project');
    fork('rewrite', 'main', 'Sketch the new parser');
    on('main', 'Fix a crash on empty files');
    merge('rewrite', 'main');
    commit('Port the old tests');
    on('main', 'Speed up start-up', 'Update the guide');
    merge('rewrite', 'main');
    commit('Remove the old parser');
    on('main', 'Fix a typo');
  },
  octopus: ({ commit, on, fork, finish }) => {
    commit('Start the project');
    fork('audio', 'main', 'Add the audio driver');
    fork('video', 'main', 'Add the video driver', 'Detect the screen size');
    fork('network', 'main', 'Add the network driver');
    on('main', 'Load drivers on demand');
    finish('main', 'audio', 'video', 'network');
  },
  'criss-cross': ({ commit, on, fork, merge }) => {
    commit('Start the project');
    fork('develop', 'main', 'Change the API');
    on('main', 'Fix the installer');
    merge('develop', 'main');
    merge('main', 'develop~1');
  },
  'several-heads': ({ commit, on, fork }) => {
    commit('Start the project', 'Add the settings page');
    fork('dark-mode', 'main', 'Add a dark theme', 'Follow the system theme');
    on('main', 'Cache the settings');
    fork('offline', 'main', 'Queue changes while offline');
    fork('translations', 'main', 'Extract the strings', 'Add French');
    on('main', 'Fix the logo');
  },
  'several-roots': ({ commit, on, fork, finish }) => {
    commit('Start the project');
    fork('pages', undefined, 'Publish the site', 'Add the changelog');
    fork('library', undefined, 'Start the library', 'Add its tests');
    on('main', 'Make room for the library');
    finish('main', 'library');
  },
};

for (const [name, build] of Object.entries(SAMPLES)) {
  const folder = mkdtempSync(join(tmpdir(), 'sample-'));
  try {
    const repository = verbs(folder);
    build(repository);
    const log = repository.git('log', '--all', '--format=%H %P%x09%h%d %s');
    writeFileSync(join(process.argv[2] ?? import.meta.dirname, `${name}.log`), log);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
