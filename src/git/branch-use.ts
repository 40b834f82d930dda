// Reads how each local branch is used, from the reflogs, the configuration and the worktrees' state files. No git
// command reports that a worktree is rebasing or bisecting a branch, because `HEAD` is detached meanwhile.
import { readdirSync, readFileSync } from 'node:fs';
import type { Warn } from '../base/errors.js';
import { codeOf, ioError } from '../base/system-errors.js';
import type { BranchUse } from '../history/checkout/checkout.js';
import type { Repository } from './repository.js';
import { gitBytes, GitError, linesOf, OFFLINE } from './run.js';

/** The files in a worktree's git directory that name the branches of an operation in progress, one on each line. */
const STATE_FILES = [
  ['rebase-merge/head-name', 'rebase'],
  ['rebase-merge/update-refs', 'rebase'],
  ['rebase-apply/head-name', 'rebase'],
  ['BISECT_START', 'bisect'],
] as const;

/** The settings whose value is the name of a permanent branch. git-flow lets a project choose those names. */
const TRUNK_SETTINGS = ['init.defaultbranch', 'gitflow.branch.master', 'gitflow.branch.main', 'gitflow.branch.develop'];

/** Matches the reflog messages that git writes when a branch is created or gets a new name. */
const CREATION = /^(?:branch: (?:Created from|renamed|copied) |clone: |.*: storing head$)/i;
/**
 * Matches the reflog messages that git writes when a commit is made on a branch. Any other message, such as one from a
 * reset, a pull or another program, shows only that the branch was moved.
 */
const COMMIT = /^(?:commit(?: \([^)]*\))?|cherry-pick|revert|am): (?!fast-forward$)/;

const BRANCH_PREFIX = 'refs/heads/';

/** Calls `read`, and returns `fallback` if the file or folder does not exist. */
function ifExists<Content>(read: () => Content, fallback: Content): Content {
  try {
    return read();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(codeOf(error))) return fallback;
    throw ioError('cannot read the state of a worktree', error);
  }
}

function readOperations({ location: { commonDir }, decodeRefs }: Repository): Map<string, BranchUse['operation']> {
  const linked = ifExists(() => readdirSync(`${commonDir}/worktrees`, 'buffer'), []);
  const gitDirs = [
    Buffer.from(commonDir),
    ...linked.map((name) => Buffer.concat([Buffer.from(`${commonDir}/worktrees/`), name])),
  ];
  const operations = new Map<string, BranchUse['operation']>();
  for (const gitDir of gitDirs) {
    for (const [file, operation] of STATE_FILES) {
      const content = ifExists(() => readFileSync(Buffer.concat([gitDir, Buffer.from(`/${file}`)])), Buffer.alloc(0));
      for (const line of linesOf(decodeRefs(content))) operations.set(line.replace(/^refs\/heads\//, ''), operation);
    }
  }
  return operations;
}

/** Maps the name of each local branch that has a reflog to the most that the reflog shows. */
async function readActivities({ decodeRefs, refs }: Repository): Promise<Map<string, BranchUse['activity']>> {
  const activities = new Map<string, BranchUse['activity']>();
  if (refs.ofKind('branch').length === 0) return activities;
  const args = [
    'log',
    '--walk-reflogs',
    '--glob=refs/heads/*',
    '--no-show-signature',
    '--encoding=none',
    '--format=%gD %gs',
    '--',
  ];
  for (const line of linesOf(decodeRefs(await gitBytes({ args, env: OFFLINE, isQuiet: true })))) {
    const [, name = '', message = ''] = /^refs\/heads\/([^ ]*)@\{\d+\} (.*)/s.exec(line) ?? [];
    const activity = COMMIT.test(message) ? 'committed' : CREATION.test(message) ? 'created' : 'moved';
    if (activities.get(name) !== 'committed' && (activity !== 'created' || !activities.has(name))) {
      activities.set(name, activity);
    }
  }
  return activities;
}

async function readUses(repository: Repository): Promise<Map<string, BranchUse>> {
  const { config, refs, decodeRefs } = repository;
  const args = ['for-each-ref', '--format=%(refname) %(symref)', 'refs/heads', 'refs/remotes/**/HEAD'];
  const [output, activities] = await Promise.all([gitBytes({ args }), readActivities(repository)]);
  const entries = linesOf(output.toString('latin1')).map((line) => {
    const [ref, target] = line.split(' ').map((word) => Buffer.from(word, 'latin1'));
    return { bytes: ref!.subarray(BRANCH_PREFIX.length), ref: decodeRefs(ref!), target: decodeRefs(target!) };
  });
  const localName = (ref: string): string | undefined =>
    ref.startsWith(BRANCH_PREFIX)
      ? ref.slice(BRANCH_PREFIX.length)
      : refs.get('remote', ref.slice('refs/remotes/'.length))?.localName;
  const permanent = new Set([
    ...TRUNK_SETTINGS.map((setting) => config.get(setting)),
    ...entries.flatMap(({ ref, target }) => (target === '' ? [] : [localName(ref), localName(target)])),
  ]);
  const operations = readOperations(repository);
  const uses = new Map<string, BranchUse>();
  for (const { ref, bytes } of entries.filter((entry) => entry.ref.startsWith(BRANCH_PREFIX))) {
    const name = localName(ref)!;
    uses.set(name, {
      operation: operations.get(name),
      isPermanent: permanent.has(name),
      activity: activities.get(name) ?? 'moved',
      tracksOwnName: config.get(`branch.${name}.merge`) === ref,
      bytes,
    });
  }
  return uses;
}

/** Reads how each local branch is used. If git fails, this warns and returns no branches, so that none is deletable. */
export async function readBranchUses(repository: Repository, warn: Warn | undefined): Promise<Map<string, BranchUse>> {
  try {
    return await readUses(repository);
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    warn?.(`no branch is called deletable, because ${error.message}`);
    return new Map();
  }
}
