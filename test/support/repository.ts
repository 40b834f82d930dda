import { execFileSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ShellServer } from './servers/shell.js';

export const RECOMMENDED = '--format=%H %P%x09%h%d %s';

/** The environment for test commands. It hides the developer's git configuration, preferences and terminal settings. */
export const ENV = {
  PATH: process.env.PATH,
  HOME: tmpdir(),
  XDG_CONFIG_HOME: devNull,
  LANG: 'C.UTF-8',
  TZ: 'UTC',
  // This path cannot exist. With the device itself, `git config --global` run as root would replace it with a file.
  GIT_CONFIG_GLOBAL: `${devNull}/gitconfig`,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

/**
 * Variables that speed up the git commands that build test repositories. They turn off automatic maintenance, make
 * fast-import write a pack instead of loose objects, and stop glibc from returning zlib's memory to the system after
 * every object.
 */
const FAST_GIT_ENV = {
  GIT_CONFIG_COUNT: '2',
  GIT_CONFIG_KEY_0: 'maintenance.auto',
  GIT_CONFIG_VALUE_0: 'false',
  GIT_CONFIG_KEY_1: 'fastimport.unpackLimit',
  GIT_CONFIG_VALUE_1: '0',
  MALLOC_TRIM_THRESHOLD_: '100000000',
};

const EPOCH = 1_700_000_000;
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'githistorian-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function tempFolder() {
  return mkdtempSync(join(scratch, 'folder-'));
}

let server;

/**
 * A real git repository in a temporary folder. Its commit dates are fixed, and advance a minute with each git command.
 */
export class Repository {
  minutes = 0;

  constructor(...initArgs) {
    this.path = tempFolder();
    this.git('init', '--quiet', '--template=', '--initial-branch=main', ...initArgs);
  }

  /**
   * Builds a repository from a history of the kind that `histories()` generates. Besides the history's own branches,
   * each commit with no children gets a branch `tipN`, where N is its index.
   */
  static of(history, message = (index) => `commit ${index}\n`, minute = (index) => index) {
    const repository = new Repository();
    const inner = new Set(history.flatMap(({ parents }) => parents));
    const stream = history.flatMap(({ parents, branches, files = {} }, index) => [
      `reset refs/next\ncommit refs/next\nmark :${index + 1}`,
      `committer Test <test@example.com> ${EPOCH + 60 * minute(index)} +0000`,
      `data ${Buffer.byteLength(message(index))}\n${message(index)}`,
      ...parents.map((parent, at) => `${at ? 'merge' : 'from'} :${parent + 1}`),
      ...Object.entries(files).map(([name, text]) => `M 644 inline ${name}\ndata ${Buffer.byteLength(text)}\n${text}`),
      ...[...branches, ...(inner.has(index) ? [] : [`tip${index}`])].map(
        (name) => `reset refs/heads/${name}\nfrom :${index + 1}`,
      ),
    ]);
    repository.bytes(['fast-import', '--quiet'], `${stream.join('\n')}\nreset refs/next\n`);
    return repository;
  }

  bytes(args, input) {
    const date = `${EPOCH + 60 * this.minutes++} +0000`;
    const env = { GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date };
    server ??= new ShellServer(tempFolder(), { ...ENV, ...FAST_GIT_ENV });
    return server.run(['git', ...args], { cwd: this.path, env, input });
  }

  git(...args) {
    return this.bytes(args).toString();
  }

  id(revision = 'HEAD') {
    return this.git('rev-parse', revision).trim();
  }

  write(name, content) {
    writeFileSync(join(this.path, name), content);
  }

  /** Commits a change to one file, and returns the commit's id. */
  commit(message, file = `file${this.minutes}`) {
    this.write(file, `${this.minutes}\n`);
    this.git('add', file);
    this.git('commit', '--quiet', '--allow-empty-message', '--cleanup=verbatim', '-m', message);
    return this.id();
  }

  clone(...args) {
    const clone = new Repository();
    clone.path = tempFolder();
    clone.git('clone', '--quiet', ...args, `file://${this.path}`, '.');
    return clone;
  }

  /** Configures the repository to sign later commits with a new SSH key. */
  signWithSsh() {
    const key = `${tempFolder()}/key`;
    execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', key]);
    this.write('.git/signers', '');
    const config = {
      'gpg.format': 'ssh',
      'user.signingKey': key,
      'commit.gpgSign': 'true',
      'gpg.ssh.allowedSignersFile': '.git/signers',
    };
    for (const setting of Object.entries(config)) this.git('config', ...setting);
  }

  /**
   * Runs `git rev-list --parents` with these arguments, and returns an object that maps each id to its parents' ids.
   */
  graph(...args) {
    const lines = this.git('rev-list', '--parents', ...args)
      .split('\n')
      .filter(Boolean);
    return Object.fromEntries(lines.map((line) => [line.split(' ')[0], line.split(' ').slice(1)]));
  }
}

/** Builds a repository in which `topic` is merged into `main`, and the unmerged branch `develop` is checked out. */
export function smallRepository() {
  const repository = new Repository();
  repository.commit('base', 'shared');
  repository.git('switch', '--quiet', '-c', 'topic');
  repository.commit('topic work', 'shared');
  repository.git('switch', '--quiet', 'main');
  repository.commit('main work');
  repository.git('merge', '--quiet', '--no-ff', '-m', 'merge topic', 'topic');
  repository.git('tag', '-a', '-m', 'v1', 'v1');
  repository.git('switch', '--quiet', '-c', 'develop');
  repository.commit('develop work', 'shared');
  repository.git('switch', '--quiet', 'main');
  repository.commit('hotfix');
  repository.git('switch', '--quiet', 'develop');
  return repository;
}
