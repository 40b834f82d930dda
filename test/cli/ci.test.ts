// Runs the recipes of docs/ci.md in checkouts like those that the CI runners of GitHub and GitLab make.
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import t from 'tap';
import { parse } from 'yaml';
import { LAUNCHER, launcher, onTerminal, refuses, ROOT, shell } from '../support/command.js';
import { plain } from '../support/picture.js';
import { ENV, Repository, tempFolder } from '../support/repository.js';
import { Team } from '../support/team.js';

const page = readFileSync(`${ROOT}docs/ci.md`, 'utf8');
const recipes = [...page.matchAll(/^```yaml\n([^]*?)^```$/gm)].map(([, text]) => parse(text));
const [pullRequest, release, backports, fixIsEverywhere, gitlab] = recipes;
const bin = tempFolder();
symlinkSync(LAUNCHER, `${bin}/git-historian`);

const forge = new Team();
forge.git('tag', 'v1');
forge.git('branch', 'release/1');
forge.git('branch', 'release/2');
const tips = {
  1: forge.on('clean', () => [forge.edit('a 5'), forge.save('sly', { '.githistorian': '-n1\n' })]).at(-1),
};
const picked = forge.save('Fix the backported one', { c: 'c\n' });
tips[2] = forge
  .on('merging', () => [forge.edit('b 5'), forge.git('merge', '--no-edit', 'main'), forge.id()], 'v1')
  .at(-1);
const forgotten = forge.save('Fix the forgotten one', { d: 'd\n' });
forge.save('Add a feature', { e: 'e\n' });
forge.git('tag', 'v2');
forge.on('release/1', () => forge.pick('-x', picked));
forge.on('release/2', () => forge.pick(picked, forgotten));
for (const [number, tip] of Object.entries(tips)) {
  const merge = forge.on(`merge${number}`, () => [forge.git('merge', '--no-ff', '--no-edit', tip), forge.id()]).at(-1);
  forge.git('update-ref', `refs/pull/${number}/merge`, merge);
  forge.git('branch', '-D', `merge${number}`);
}
// The pull requests come from forks, so their branches do not exist in this repository.
forge.git('branch', '-D', 'clean', 'merging');

/** Creates an empty repository, fetches `refspecs`, and detaches HEAD at `commit`. A depth of 0 fetches all history. */
function checkout(commit, depth, ...refspecs) {
  const runner = new Repository();
  runner.git('remote', 'add', 'origin', `file://${forge.path}`);
  runner.git('fetch', '--quiet', '--no-tags', ...(depth > 0 ? [`--depth=${depth}`] : []), 'origin', ...refspecs);
  runner.git('checkout', '--quiet', '--detach', commit);
  return runner;
}

function githubCheckout(ref, depth = 1) {
  const everything = depth === 0 ? ['+refs/heads/*:refs/remotes/origin/*', '+refs/tags/*:refs/tags/*'] : [];
  const local = ref.replace('refs/pull', 'refs/remotes/pull').replace('refs/heads', 'refs/remotes/origin');
  return checkout(forge.id(ref), depth, ...everything, `+${ref}:${local}`);
}

/**
 * Runs a CI job's script, except for its `npm install` line, which `test/package` covers. The pager is set to `false`,
 * so that the job fails if a command starts a pager.
 */
function runScript(lines, runner, variables, hasTerminal) {
  const script = `${tempFolder()}/script`;
  writeFileSync(script, lines.filter((line) => !line.startsWith('npm install')).join('\n'));
  const env = { ...variables, PATH: `${bin}:${ENV.PATH}`, GIT_PAGER: 'false' };
  const { status, stdout, stderr } = (hasTerminal ? onTerminal : shell)(`bash -e ${script}`, { cwd: runner.path, env });
  const file = (name) => shell(`cat ${name}`, { cwd: runner.path }).stdout;
  return { status, log: plain(stdout), stderr, summary: file('summary.md'), page: file('history.html') };
}

function onGithub({ jobs: { history } }, ref, context, hasTerminal) {
  const runner = githubCheckout(ref, history.steps[0].with['fetch-depth']);
  const filled = Object.entries(history.env ?? {}).map(([name, value]) => [
    name,
    value.replace(/\$\{\{ (\S+) \}\}/g, (_, key) => context[key]),
  ]);
  const variables = {
    ...Object.fromEntries(filled),
    GITHUB_STEP_SUMMARY: 'summary.md',
    GITHUB_SERVER_URL: 'https://example.com',
    GITHUB_REPOSITORY: 'team/project',
    GITHUB_REF_NAME: ref.split('/').slice(2).join('/'),
  };
  return runScript(
    history.steps.flatMap(({ run }) => run ?? []),
    runner,
    variables,
    hasTerminal,
  );
}

function onGitlab(job, commit, variables, hasTerminal) {
  const runner = checkout(commit, Number(gitlab.variables.GIT_DEPTH ?? 20), `+${commit}:refs/pipelines/1`);
  const all = { ...variables, CI_COMMIT_SHA: commit, CI_PROJECT_URL: 'https://example.com/team/project' };
  return runScript([...gitlab.default.before_script, ...gitlab[job].script], runner, all, hasTerminal);
}

const TARGET = { CI_MERGE_REQUEST_TARGET_BRANCH_NAME: 'main' };
const REQUESTS = {
  GitHub: (number, hasTerminal) =>
    onGithub(
      pullRequest,
      `refs/pull/${number}/merge`,
      { 'github.base_ref': 'main', 'github.event.pull_request.head.sha': tips[number] },
      hasTerminal,
    ),
  GitLab: (number, hasTerminal) => onGitlab('merge-request', tips[number], TARGET, hasTerminal),
  'GitLab, on merged results': (number, hasTerminal) =>
    onGitlab(
      'merge-request',
      forge.id(`refs/pull/${number}/merge`),
      { ...TARGET, CI_MERGE_REQUEST_SOURCE_BRANCH_SHA: tips[number] },
      hasTerminal,
    ),
};

t.test("a pull request's summary has the right counts, and the check fails only if it contains a merge", async (t) => {
  for (const [service, run] of Object.entries(REQUESTS)) {
    for (const hasTerminal of [false, true]) {
      const expected = { status: 0, stderr: /^$/, summary: /^\| `\w+` \| 2 \| 3 \|/m, log: /^[ *] \w+ +2 +3 /m };
      t.match(run(1, hasTerminal), expected, service);
    }
    t.match(run(2, false), { status: 1, summary: /^\| `\w+` \| 2 \| 2 \|/m }, service);
  }
});

t.test('a release lists what landed, and has its page', async (t) => {
  for (const hasTerminal of [false, true]) {
    for (const result of [
      onGithub(release, 'refs/tags/v2', {}, hasTerminal),
      onGitlab('release', forge.id('v2'), { CI_COMMIT_TAG: 'v2' }, hasTerminal),
    ]) {
      t.match(result, { status: 0, stderr: /^$/, log: /^$/, page: `https://example.com/team/project/` });
      t.match(result.summary, /^\*\*3 first-parent commits of `v2`[^]*Add a feature[^]*forgotten[^]*backported/);
    }
  }
  t.match(
    onGithub(release, 'refs/tags/v1', {}, false),
    { status: 0, summary: '1 first-parent commit of `v1`' },
    'the first release works too',
  );
});

// In the next two tests, the failing run has a terminal and the passing run does not, which covers both in two runs.

t.test('the check for backports fails if a release branch lacks a fix, and lists only that fix', async (t) => {
  const services = {
    GitHub: (branch, hasTerminal) => onGithub(backports, `refs/heads/${branch}`, {}, hasTerminal),
    GitLab: (branch, hasTerminal) => onGitlab('backports', forge.id(branch), { CI_COMMIT_BRANCH: branch }, hasTerminal),
  };
  for (const [service, run] of Object.entries(services)) {
    const { status, log, summary } = run('release/1', true);
    t.equal(status, 3, service);
    for (const text of service === 'GitHub' ? [log, summary] : [log]) {
      t.match(text, /1 of 2 matching changes on \S+ is not in `?origin\/release\/1[^]*Fix the forgotten one/, service);
      t.notMatch(text, /backported one|Add a feature/, service);
    }
    t.match(run('release/2', false), { status: 0, stderr: /^$/, log: /^None of 2 matching changes/ }, service);
  }
});

t.test('the check of one fix passes only if every release branch has the fix', async (t) => {
  const services = {
    GitHub: (fix, hasTerminal) => onGithub(fixIsEverywhere, 'refs/heads/main', { 'inputs.fix': fix }, hasTerminal),
    GitLab: (fix, hasTerminal) => onGitlab('fix-is-everywhere', forge.id('main'), { FIX: fix }, hasTerminal),
  };
  for (const [service, run] of Object.entries(services)) {
    t.match(
      run(forgotten, true),
      { status: 3, log: /release\/2 +picked as .*\n +Not in origin\/release\/1\n/ },
      service,
    );
    t.match(run(picked, false), { status: 0, stderr: /^$/, log: /(?:release\/[12] +picked as [^]*){2}/ }, service);
  }
});

t.test('the error for a missing target gives a git fetch command that fixes it', async (t) => {
  const cases = [
    [githubCheckout('refs/pull/1/merge'), 'main'],
    [githubCheckout('refs/pull/1/merge'), 'origin/release/1'],
    [githubCheckout('refs/pull/1/merge'), 'tags/v1'],
    [githubCheckout('refs/pull/1/merge'), 'HEAD^2'],
    [githubCheckout('refs/pull/1/merge'), 'rel*'],
    [forge.clone('--single-branch'), 'release/1'],
  ];
  for (const [{ path: cwd }, target] of cases) {
    const failure = launcher([target], { cwd });
    refuses(t, failure, 2, /run git fetch /);
    shell(/git fetch [^,\n]*/.exec(failure.stderr)[0], { cwd });
    t.match(launcher(['--no-file', target], { cwd }), { status: 0, stdout: /start/ }, target);
  }
  t.notMatch(launcher(['nowhere'], { cwd: forge.clone().path }).stderr, 'fetch');
});
