// The rules that decide whether an ambiguous header is a record or a line of text. `headers.ts` explains the problem.
//
// Each kind of ambiguity has a list of rules, at the end of this file. The first rule that returns a verdict decides,
// and a line that no rule claims is text. In the examples, a capital letter stands for a full id, and an arrow marks
// the line that the rule decides.
import { MAY_BE_QUOTED, USE_NULS } from '../advice.js';
import type { Ambiguity } from '../formats/format.js';
import type { HeaderEvidence } from './header-evidence.js';

/** How an ambiguous header is read. `warning` is set where the other reading remains plausible. */
export interface Verdict {
  readonly isRecord: boolean;
  readonly warning?: string;
}

/** A rule returns undefined if it does not apply to the header. */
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
 * A message may mention any commit. If the id also has an unambiguous record, this line is only such a mention.
 *
 *     C B Fix the crash
 *
 *     B is the culprit      <- text
 *     B A Add a cache
 */
const mentionOfKnownCommit: Rule = ({ log, record }) => (log.contains(log.certainIds, record.id) ? TEXT : undefined);

/**
 * If every record is a single line, there is no message body that the line could belong to. This is how the root
 * commit of `git log --oneline --parents` is accepted.
 *
 *     1bbbbbb 1aaaaaa Add a cache
 *     1aaaaaa First commit      <- record
 */
const logWithoutBodies: Rule = ({ log }) => (log.hasOneLinePerRecord ? RECORD : undefined);

/**
 * With no record above it, the line cannot be part of a message. Here the log was made with `--reverse --stat`.
 *
 *     1aaaaaa First commit      <- record
 *      cache.c | 1 +
 *     1bbbbbb 1aaaaaa Add a cache
 */
const firstInLog: Rule = ({ isFirst }) => (isFirst ? RECORD : undefined);

/**
 * A line whose id some record lists as a parent is most likely that parent's record. Here it is the root commit in
 * the output of `git rev-list --parents --format=%s`.
 *
 *     commit B A
 *     Add a cache
 *     commit A      <- record
 *     First commit
 */
const namedAsParent: Rule = ({ isNamedAsParent }) => (isNamedAsParent ? RECORD : undefined);

/**
 * An id that could be an English word is accepted if it is a parent or a child of another record.
 *
 *     defaced 1aaaaaa Add a cache      <- record
 *     1aaaaaa  First commit
 */
const connectedToHistory: Rule = ({ isConnected }) => (isConnected ? RECORD : undefined);

/**
 * A file that contains a log can only quote older commits, whose real records come later. So where a later header
 * has the same id, a line that is likely to be in a hunk is text. A line that only may be in a hunk is still accepted
 * if it is connected to the history.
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
 * Once a word diff has had enough lines to be complete, a line whose id is listed as a parent is the next record.
 *
 *     C B<TAB>Change a word
 *     +++ b/notes
 *     @@ -1 +1 @@
 *     [-old-]{+new+}
 *     B A<TAB>Add a cache      <- record
 */
const parentAfterHunk: Rule = ({ isNamedAsParent }) => (isNamedAsParent ? RECORD : undefined);

/**
 * Any other line in a hunk of unknown length is a guess, and gets a warning. The line is accepted if its id is listed
 * as a parent, or if the hunk may have ended and the line's own parent is in the log.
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
 * An editor that trims trailing whitespace removes the tab before an empty subject. In a log with one line per record,
 * a connected line with no text is accepted without its separator.
 *
 *     C B<TAB>Fix the crash
 *     B A      <- record
 */
const trimmedSeparator: Rule = (header) =>
  header.log.hasOneLinePerRecord && header.record.text === '' && header.isConnected ? RECORD : undefined;

/**
 * A line that does not match the format is still accepted if it is listed as a parent and lists parents itself, as
 * when logs in two formats were joined. If the line has text and the log has message bodies, the line may instead be a
 * quotation, so it gets a warning.
 *
 *     C B<TAB>Fix the crash
 *     B A Add a cache      <- record
 */
const parentInOtherFormat: Rule = (header) => {
  if (!header.isNamedAsParent || header.record.parents.length === 0) return undefined;
  return header.log.hasOneLinePerRecord || header.firstLineText === '' ? RECORD : RECORD_BUT_MAYBE_QUOTED;
};

/**
 * With `--name-only`, a file may be named by a hex word that also starts the subject. The word then looks like a
 * second parent, and the file's name looks like that parent's record. Only being a first parent is trusted.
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
 * With `%H %P %B`, a root commit has two spaces after its id. Once the log shows such a root, a line without the extra
 * space is text. The exception is a line that is listed as a parent, and either has no text (an editor may have
 * trimmed the spaces) or is outside any message.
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
 * Where records have subjects, a hex word that is alone on its line and is nobody's parent is probably a file name.
 * It could also be an unrelated root commit with an empty subject.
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
 * In a log made without `--parents`, no header has a parent field. The lines are accepted as records, so that
 * `requireParents` can reject the log with an error that says what is missing.
 *
 *     1bbbbbb Add a cache
 *      cache.c | 1 +
 *     1aaaaaa First commit      <- record
 */
const logWithoutParents: Rule = ({ log }) => (log.mayLackParents ? RECORD : undefined);

/**
 * Outside a message, the only other line that can start with an id is a file name, which has no text after it. So a
 * line there is a record if it has text or is listed as a parent.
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
 * Inside a message, a full id followed by words is a sentence about that commit. If some record lists the id as a
 * parent, the line could also be a root commit, so it gets a warning.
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
 * With `%H %P%x09%B`, a root commit has a space before the separator. An id with no such space, which is nobody's
 * parent, was pasted from something else, such as the output of `git ls-remote`.
 *
 *     C B<TAB>Fix the push
 *
 *     The server had:
 *     D<TAB>refs/heads/main      <- text
 */
const idDirectlyBeforeSeparator: Rule = ({ log }) => (log.format.kind === 'separated' ? TEXT : undefined);

/**
 * Any other id that has no parents and is nobody's parent is probably part of a message, though it could be an
 * unrelated root commit.
 *
 *     commit C B
 *     Backport the fix from
 *     commit D      <- text, with a warning
 */
const unconnectedId: Rule = () => TEXT_BUT_MAYBE_ROOT;

/**
 * The rules for a prose-like line with no parent field, such as `A text`. That is how `--oneline --parents` prints a
 * root commit, but it is also how a line of a message looks when it starts with an id.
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

/** The rules for every other ambiguous header, by the reason that the header is ambiguous. */
const RULES: Readonly<Record<Ambiguity, readonly Rule[]>> = {
  'prose-like': [mentionOfKnownCommit, connectedToHistory, logWithoutBodies, firstInLog],
  'short-id': [mentionOfKnownCommit, connectedToHistory],
  'unexpected-mark': [mentionOfKnownCommit, namedAsParent, logWithoutBodies, firstInLog],
  mismatch: [mentionOfKnownCommit, trimmedSeparator, parentInOtherFormat],
  'likely-hunk': [mentionOfKnownCommit, repeatedAfterHunk, guessInHunk],
  'maybe-hunk': [mentionOfKnownCommit, repeatedAfterHunk, parentAfterHunk, guessInHunk],
};

/** Applies the rules for the header's kind of ambiguity in order, and returns the first verdict. */
export function decideHeader(header: HeaderEvidence): Verdict {
  const { ambiguity, log, record } = header;
  const mayBeRoot = ambiguity === 'prose-like' && log.withoutParentField.has(record);
  for (const rule of mayBeRoot ? RULES_WITHOUT_PARENT_FIELD : RULES[ambiguity]) {
    const verdict = rule(header);
    if (verdict) return verdict;
  }
  return TEXT;
}
