// The rules that decide whether an ambiguous header is a record or a line of text. `headers.ts` explains the problem.
//
// Each kind of ambiguity has a list of rules, at the end of this file. The first rule that returns a verdict decides,
// and a line that no rule claims is text. In the examples, a capital letter stands for a full id, and an arrow marks
// the line that the rule decides.
import { MAY_BE_QUOTED, USE_NULS } from '../advice.js';
import type { Ambiguity } from '../formats/format.js';
import type { HeaderEvidence } from './header-evidence.js';

/**
 * The decision on whether an ambiguous line starts a record or is text. `warning` is set if the opposite decision
 * remains plausible.
 */
export interface Verdict {
  readonly isRecord: boolean;
  readonly warning?: string;
}

/**
 * A rule that decides whether an ambiguous line starts a record or is text. It returns undefined if it does not apply.
 */
type Rule = (header: HeaderEvidence) => Verdict | undefined;

const RECORD: Verdict = { isRecord: true };
const TEXT: Verdict = { isRecord: false };
const RECORD_BUT_MAYBE_QUOTED: Verdict = { isRecord: true, warning: MAY_BE_QUOTED };
const TEXT_BUT_MAYBE_ROOT: Verdict = {
  isRecord: false,
  warning: `it was read as text, but may be a root commit; ${USE_NULS}`,
};
const UNCLEAR_PATCH_END = 'the end of the patch above it is unclear; leave out --word-diff, or use git historian';

/**
 * Reads an ambiguous line as text if its id also has an unambiguous record. The line is then only a message's mention
 * of that commit.
 *
 *     C B Fix the crash
 *
 *     B is the culprit      <- text
 *     B A Add a cache
 */
const mentionOfKnownCommit: Rule = ({ log, record }) => (log.contains(log.certainIds, record.id) ? TEXT : undefined);

/**
 * Reads an ambiguous line as a record if every record is a single line, because the log then has no message body that
 * the line could belong to. This is how the root commit of `git log --oneline --parents` is accepted.
 *
 *     1bbbbbb 1aaaaaa Add a cache
 *     1aaaaaa First commit      <- record
 */
const logWithoutBodies: Rule = ({ log }) => (log.hasOneLinePerRecord ? RECORD : undefined);

/**
 * Reads an ambiguous line as a record if no record is above it, because it then cannot be part of a message. The log in
 * this example was made with `--reverse --stat`.
 *
 *     1aaaaaa First commit      <- record
 *      cache.c | 1 +
 *     1bbbbbb 1aaaaaa Add a cache
 */
const firstInLog: Rule = ({ isFirst }) => (isFirst ? RECORD : undefined);

/**
 * Reads an ambiguous line as a record if some record lists the line's id as a parent. In this example, the line is the
 * root commit in the output of `git rev-list --parents --format=%s`.
 *
 *     commit B A
 *     Add a cache
 *     commit A      <- record
 *     First commit
 */
const namedAsParent: Rule = ({ isNamedAsParent }) => (isNamedAsParent ? RECORD : undefined);

/**
 * Reads an ambiguous line as a record if it is a parent or a child of another record. This accepts an id that could
 * also be an English word.
 *
 *     defaced 1aaaaaa Add a cache      <- record
 *     1aaaaaa  First commit
 */
const connectedToHistory: Rule = ({ isConnected }) => (isConnected ? RECORD : undefined);

/**
 * Decides a line that may be in a patch's hunk, and whose id appears again on a later record. A patched file that
 * contains a log can only quote older commits, whose real records come later, so the line is normally text. The line is
 * a record only if the hunk may already have ended, and the line is a parent or a child of another record.
 *
 *     C B<TAB>Update the saved log
 *     +++ b/saved.log
 *     @@ -1,2 +1,2 @@
 *     [-old-]{+new+}
 *     B A<TAB>Add a cache      <- text
 *     B A<TAB>Add a cache
 */
const repeatedAfterHunk: Rule = (header) => {
  if (header.log.lastRecordWithId.get(header.record.id) === header.record) return undefined;
  return header.ambiguity === 'maybe-hunk' && header.isConnected ? RECORD : TEXT;
};

/**
 * Reads a line as a record if the `--word-diff` hunk above it has had enough lines to be complete, and some record
 * lists the line's id as a parent.
 *
 *     C B<TAB>Change a word
 *     +++ b/notes
 *     @@ -1 +1 @@
 *     [-old-]{+new+}
 *     B A<TAB>Add a cache      <- record
 */
const parentAfterHunk: Rule = ({ isNamedAsParent }) => (isNamedAsParent ? RECORD : undefined);

/**
 * Guesses, with a warning, whether a line in a hunk of unknown length is a record. The line is a record if its id is
 * listed as a parent, or if the hunk may have ended and the line's own parent is in the log. Otherwise it is text.
 *
 *     C B<TAB>Update the saved log
 *     +++ b/saved.log
 *     @@ -1,2 +1,2 @@
 *     [-old-]{+new+}
 *     E D<TAB>From another repository      <- text, with a warning
 */
const guessInHunk: Rule = (header) => {
  const isRecord = header.ambiguity === 'maybe-hunk' ? header.isConnected : header.isNamedAsParent;
  return { isRecord, warning: `it was read as ${isRecord ? 'a commit' : 'text'}, but ${UNCLEAR_PATCH_END}` };
};

/**
 * Reads a line that has ids but no separator or text as a record, because an editor may have trimmed the tab before an
 * empty subject. The log must have one line per record, and the line must be a parent or a child of another record.
 *
 *     C B<TAB>Fix the crash
 *     B A      <- record
 */
const trimmedSeparator: Rule = (header) =>
  header.log.hasOneLinePerRecord && header.record.text === '' && header.isConnected ? RECORD : undefined;

/**
 * Reads a line that does not match the log format as a record, if it is listed as a parent and lists parents itself.
 * That happens when logs in two formats were joined. If the line has text and the log has message bodies, the line may
 * instead be a quotation, so it gets a warning.
 *
 *     C B<TAB>Fix the crash
 *     B A Add a cache      <- record
 */
const parentInOtherFormat: Rule = (header) => {
  if (!header.isNamedAsParent || header.record.parents.length === 0) return undefined;
  return header.log.hasOneLinePerRecord || header.firstLineText === '' ? RECORD : RECORD_BUT_MAYBE_QUOTED;
};

/**
 * Reads a hex word that is alone on its line as text, with a warning, if it is listed as a parent but never as a first
 * parent. With `--name-only`, a file may be named by a hex word that also starts the subject. The word in the subject
 * then looks like a second parent, and the file's name looks like that parent's record.
 *
 *     1bbbbbb 1aaaaaa deadbeef
 *
 *     deadbeef      <- text, with a warning
 *     1aaaaaa  First commit
 */
const fileNamedInSubject: Rule = (header) => {
  const { log } = header;
  const isLoneWord = log.hasSpacedText && !log.format.ids.full && !header.hasSpacedText && !header.isFirst;
  return isLoneWord && header.isNamedAsParent && !header.isNamedAsFirstParent ? TEXT_BUT_MAYBE_ROOT : undefined;
};

/**
 * Decides a line with no parents and a single space after its id, in a log where a root commit has two spaces there, as
 * with `%H %P %B`. Such a line is normally text. It is a record only if it is listed as a parent, and either has no
 * text (an editor may have trimmed the spaces) or is outside any message.
 *
 *     B A Fix the crash
 *
 *     D was the culprit      <- text
 *     A  First commit
 */
const unlikeOtherRoots: Rule = (header) => {
  if (!header.log.rootsHaveParentField) return undefined;
  return header.isNamedAsParent && (!header.hasSpacedText || header.isOutsideMessage) ? RECORD : TEXT;
};

/**
 * Reads a hex word that is alone on its line and is nobody's parent as text, in a log whose records have subjects. The
 * word is probably a file name. It gets a warning, because it could be an unrelated root commit with no subject.
 *
 *     1bbbbbb 1aaaaaa Add the daily report
 *     20240102      <- text, with a warning
 *     1aaaaaa First commit
 */
const loneHexWord: Rule = (header) => {
  const { log, record } = header;
  if (!log.hasSpacedText || header.isFirst || header.isNamedAsParent) return undefined;
  const idLengthInText = log.format.ids.full ? 0 : record.id.length;
  return header.firstLineText.trim().length <= idLengthInText ? TEXT_BUT_MAYBE_ROOT : undefined;
};

/**
 * Reads an ambiguous line as a record if the log seems to print no parents at all, as when `--parents` was left out. A
 * later check can then reject the log with an error that says what is missing.
 *
 *     1bbbbbb Add a cache
 *      cache.c | 1 +
 *     1aaaaaa First commit      <- record
 */
const logWithoutParents: Rule = ({ log }) => (log.mayLackParents ? RECORD : undefined);

/**
 * Reads a line with no parents as a record if it is outside any message, and either has text or is listed as a parent.
 * Outside a message, the only other line that can start with an id is a file name, which has no text after it. The rule
 * applies only to log formats with nothing but spaces between their fields.
 *
 *     1bbbbbb 1aaaaaa Add a cache
 *      cache.c | 1 +
 *     1aaaaaa First commit      <- record
 */
const rootOutsideMessage: Rule = (header) => {
  if (header.log.format.kind !== 'spaced' || !header.isOutsideMessage) return undefined;
  return header.isNamedAsParent || header.firstLineText !== '' ? RECORD : undefined;
};

/**
 * Reads a full id followed by words as text, because inside a message such a line is a sentence about that commit. If
 * some record lists the id as a parent, the line could also be a root commit, so it gets a warning.
 *
 *     C B Fix the crash
 *
 *     Bisecting shows that
 *     D was the culprit      <- text
 */
const sentenceStartingWithId: Rule = (header) => {
  if (!header.hasSpacedText || !header.log.format.ids.full) return undefined;
  return header.isNamedAsParent ? TEXT_BUT_MAYBE_ROOT : TEXT;
};

/**
 * Reads a line as text if the separator comes directly after its id. With `%H %P%x09%B`, a real root commit has a space
 * before the separator. So the line was probably pasted into a message, for example from `git ls-remote`.
 *
 *     C B<TAB>Fix the push
 *
 *     The server had:
 *     D<TAB>refs/heads/main      <- text
 */
const idDirectlyBeforeSeparator: Rule = ({ log }) => (log.format.kind === 'separated' ? TEXT : undefined);

/**
 * Reads a line that has no parents and is nobody's parent as text, when no other rule has decided it. The line is
 * probably part of a message. It gets a warning, because it could be an unrelated root commit.
 *
 *     commit C B
 *     Backport the fix from
 *     commit D      <- text, with a warning
 */
const unconnectedId: Rule = () => TEXT_BUT_MAYBE_ROOT;

/**
 * The rules, in order, that decide whether a line with an id but no list of parents, such as `1aaaaaa text`, is a
 * record. `--oneline --parents` prints a root commit that way, but a line of a message can look the same.
 */
const RULES_WITHOUT_PARENT_FIELD: readonly Rule[] = [
  mentionOfKnownCommit,
  fileNamedInSubject,
  unlikeOtherRoots,
  loneHexWord,
  logWithoutBodies,
  logWithoutParents,
  firstInLog,
  rootOutsideMessage,
  sentenceStartingWithId,
  namedAsParent,
  idDirectlyBeforeSeparator,
  unconnectedId,
];

/**
 * The rules that decide whether an ambiguous line is a record, listed in order for each reason for the ambiguity. A
 * `prose-like` line with no list of parents uses `RULES_WITHOUT_PARENT_FIELD` instead.
 */
const RULES: Readonly<Record<Ambiguity, readonly Rule[]>> = {
  'prose-like': [mentionOfKnownCommit, connectedToHistory, logWithoutBodies, firstInLog],
  'short-id': [mentionOfKnownCommit, connectedToHistory],
  'unexpected-mark': [mentionOfKnownCommit, namedAsParent, logWithoutBodies, firstInLog],
  mismatch: [mentionOfKnownCommit, trimmedSeparator, parentInOtherFormat],
  'likely-hunk': [mentionOfKnownCommit, repeatedAfterHunk, guessInHunk],
  'maybe-hunk': [mentionOfKnownCommit, repeatedAfterHunk, parentAfterHunk, guessInHunk],
};

/**
 * Decides whether an ambiguous line starts a record or is text. It tries the rules for the line's kind of ambiguity in
 * order, and the first rule that applies decides. If none applies, the line is text.
 */
export function decideHeader(header: HeaderEvidence): Verdict {
  const { ambiguity, log, record } = header;
  const mayBeRoot = ambiguity === 'prose-like' && log.withoutParentField.has(record);
  for (const rule of mayBeRoot ? RULES_WITHOUT_PARENT_FIELD : RULES[ambiguity]) {
    const verdict = rule(header);
    if (verdict) return verdict;
  }
  return TEXT;
}
