import t from 'tap';
import { read } from '../support/reading.js';

/** The examples in `header-rules.ts`: the rule, a log, the number of the ambiguous line, and how that line is read. */
const EXAMPLES = [
  ['mentionOfKnownCommit', 'C B Fix the crash\n\nB is the culprit\nB A Add a cache', 3, 'text'],
  ['logWithoutBodies', '1bbbbbb 1aaaaaa Add a cache\n1aaaaaa First commit', 2, 'record'],
  ['firstInLog', '1aaaaaa First commit\n cache.c | 1 +\n1bbbbbb 1aaaaaa Add a cache', 1, 'record'],
  ['namedAsParent', 'commit B A\nAdd a cache\ncommit A\nFirst commit', 3, 'record'],
  ['connectedToHistory', 'defaced 1aaaaaa Add a cache\n1aaaaaa  First commit', 1, 'record'],
  [
    'repeatedAfterHunk',
    'C B\tUpdate the saved log\n+++ b/saved.log\n@@ -1,2 +1,2 @@\n[-old-]{+new+}\nB A\tAdd a cache\nB A\tAdd a cache',
    5,
    'text',
  ],
  ['parentAfterHunk', 'C B\tChange a word\n+++ b/notes\n@@ -1 +1 @@\n[-old-]{+new+}\nB A\tAdd a cache', 5, 'record'],
  [
    'guessInHunk',
    'C B\tUpdate the saved log\n+++ b/saved.log\n@@ -1,2 +1,2 @@\n[-old-]{+new+}\nE D\tFrom another repository',
    5,
    'text, with a warning',
  ],
  ['trimmedSeparator', 'C B\tFix the crash\nB A', 2, 'record'],
  ['parentInOtherFormat', 'C B\tFix the crash\nB A Add a cache', 2, 'record'],
  ['fileNamedInSubject', '1bbbbbb 1aaaaaa deadbeef\n\ndeadbeef\n1aaaaaa  First commit', 3, 'text, with a warning'],
  ['unlikeOtherRoots', 'B A Fix the crash\n\nD was the culprit\nA  First commit', 3, 'text'],
  ['loneHexWord', '1bbbbbb 1aaaaaa Add the daily report\n20240102\n1aaaaaa First commit', 2, 'text, with a warning'],
  ['rootOutsideMessage', '1bbbbbb 1aaaaaa Add a cache\n cache.c | 1 +\n1aaaaaa First commit', 3, 'record'],
  ['sentenceStartingWithId', 'C B Fix the crash\n\nBisecting shows that\nD was the culprit', 4, 'text'],
  ['idDirectlyBeforeSeparator', 'C B\tFix the push\n\nThe server had:\nD\trefs/heads/main', 4, 'text'],
  ['unconnectedId', 'commit C B\nBackport the fix from\ncommit D', 3, 'text, with a warning'],
] as const;

/** Replaces each lone capital letter with a full id. */
const withIds = (log) => log.replace(/\b[A-E]\b/g, (letter) => `1${letter.toLowerCase().repeat(39)}`);

t.test('the example of each rule for ambiguous headers is read as its comment says', async (t) => {
  for (const [rule, log, line, expected] of EXAMPLES) {
    const { records, warnings } = await read(`${withIds(log)}\n`);
    const reading = records.some((record) => record.line === line) ? 'record' : 'text';
    const warned = warnings.some((warning) => warning.startsWith(`line ${line} is ambiguous`));
    t.equal(warned ? `${reading}, with a warning` : reading, expected, rule);
  }
  await t.rejects(
    read('1bbbbbb Add a cache\n cache.c | 1 +\n1aaaaaa First commit\n'),
    /add --parents/,
    'logWithoutParents',
  );
});
