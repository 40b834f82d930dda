// Generates repositories that are hard to parse, because their messages, files and ref names look like parts of a log.
import fc from 'fast-check';
import { histories, idOf } from './histories.js';
import { Repository } from './repository.js';

const [X, Y, Z] = ['x', 'y', 'z'].map(idOf);

/** Lines that look like the start of a commit in a log. Each function is given the ids of the two previous commits. */
const RECORD_LIKE = [
  () => `${X} ${Y}\t${X.slice(0, 7)} a record`,
  () => `${Y} ${Z}\t${Y.slice(0, 7)} (HEAD -> main) its parent`,
  () => `${Z} \troot`,
  () => `${X} ${Y}`,
  () => `commit ${X} ${Y}`,
  () => `${X.slice(0, 7)} ${Y.slice(0, 7)} short`,
  () => `${X}|${Y}|fields`,
  (a, b) => `${a} ${b}\tquoted`,
  (a) => `commit ${a}`,
];
const HARMLESS = [
  'plain words',
  '20240102 second day',
  'deadbeef cafe',
  'gpg: fix the agent',
  'added',
  '- 1234567 listed',
  '@@ -1,3 +1,3 @@',
  'naïve 修正',
  '',
].map((line) => () => line);
const ONLY_IN_FILES = [() => `nul\0${X} ${Y}\tafter\0`, () => 'diff --git a/x b/x', () => '++ b/x', () => 'cr\r'];

const SUBJECTS = [
  'Fix it',
  'gpg: fix the agent',
  'cafe babe',
  '#12 an issue',
  '(docs) typo',
  '修正: naïve',
  '',
  'a | b',
];
const FILES = ['notes', 'cafe', 'deadbeef', 'with space', '2024', 'naïve'];
const REFS = ['x(y)', 'a,b', 'тема', 'grafted', 'deadbeef0'];

const lines = (...kinds) => fc.array(fc.constantFrom(...kinds.flat()), { maxLength: 4 });

/**
 * A fast-check generator of repository descriptions for `awkwardRepositoryOf`. Files may always contain lines that look
 * like records. If `quotes` is true, commit messages may contain such lines too.
 */
export function awkwardPlans(quotes) {
  const commit = fc.record({
    subject: fc.constantFrom(...SUBJECTS),
    body: quotes ? lines(HARMLESS, RECORD_LIKE) : lines(HARMLESS),
    // A commit with no files is an empty commit or a clean merge.
    files: fc.array(fc.tuple(fc.constantFrom(...FILES), lines(HARMLESS, RECORD_LIKE, ONLY_IN_FILES)), { maxLength: 2 }),
    ref: fc.option(fc.constantFrom(...REFS), { freq: 2 }),
  });
  return fc.tuple(histories(9), fc.array(commit, { minLength: 9, maxLength: 9 }));
}

/**
 * Builds a real repository from a value of `awkwardPlans`. Commits are imported one at a time, so that a later commit
 * can quote the ids of earlier commits.
 */
export function awkwardRepositoryOf([history, commits]) {
  const repository = new Repository();
  const ids = [];
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}`;
  for (const [index, { parents, branches }] of history.entries()) {
    const { subject, body, files, ref } = commits[index];
    const spell = (kinds) => kinds.map((line) => `${line(ids.at(-1) ?? X, ids.at(-2) ?? Y)}\n`).join('');
    const stream = [
      `commit refs/heads/c${index}\nmark :1\ncommitter Test <test@example.com> ${1_700_000_000 + 60 * index} +0000`,
      data(subject && `${subject}\n${body.length > 0 ? '\n' : ''}${spell(body)}`),
      ...parents.map((parent, at) => `${at ? 'merge' : 'from'} ${ids[parent]}`),
      ...files.map(([name, content]) => `M 644 inline ${name}\n${data(spell(content))}`),
      ...[...branches, ...(ref ? [ref] : [])].map((name) => `reset refs/heads/${name}\nfrom :1`),
      'get-mark :1\n',
    ];
    ids.push(repository.bytes(['fast-import', '--quiet', '--force'], stream.join('\n')).toString().trim());
  }
  return repository;
}

export const DIFF_OPTIONS = [
  [],
  ['-p'],
  ['-p', '--text'],
  ['-p', '--text', '-m'],
  ['--cc', '--text', '-U0'],
  ['-c', '--stat', '-p'],
  ['--stat'],
  ['--cc', '--stat'],
  ['--name-only'],
  ['--name-status', '--cc'],
  ['--numstat', '--summary'],
  ['--raw'],
  ['--binary'],
  ['--word-diff', '--text'],
];
