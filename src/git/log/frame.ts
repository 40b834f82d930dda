// Runs `git log` and splits its output into records, without any guessing.
//
// Commit messages, patches and file names can contain any text, so no fixed delimiter is safe. Instead we frame each
// record: our `--format` starts with a token that is generated at random for each run. With the template `%h %s` and
// the details `%ar` and `%aN`, git prints this for each commit:
//
//     TOKEN>ID PARENT PARENT    the mark (`%m`), the commit's id and its parents
//     2 days ago␀Ada␀.          each detail or field, ended by a NUL because a date may have several lines
//     1a2b3c4 Fix the parser    the user's template, followed by any diff
//
// The template starts on a new line, so that padding such as `%<|(20)` counts columns from 0. A format placeholder such
// as `%-b` can delete the newlines before it, and the dot keeps it from deleting the newline that ends the ids.
import { NONE } from '../../base/collections/adjacency.js';
import { RESET } from '../../base/color-codes.js';
import type { Warn } from '../../base/errors.js';
import type { Chunks } from '../../input/bytes/chunks.js';
import { hasStrayBytes, decodeStrayBytes } from '../../input/bytes/utf8.js';
import type { CommitFields, PartialRecord } from '../../input/record.js';
import { splitEntries } from './entries.js';
import type { Format } from './formats.js';
import { streamGit, type Call } from '../run.js';
import { hasTrait, withTrait } from './options.js';
import { mayHaveTitle, mergeTitleOf } from './titles.js';

/** A `git log` to run. Each option in `args` has its value attached, as in `--author=x`. */
export interface LogCall extends Call {
  readonly paths?: readonly string[];
  readonly format: Format;
  readonly onWarning?: Warn | undefined;
}

/**
 * The start of a `git log` command. These options override the configuration settings that would change the log's
 * encoding, add signature lines to it, or make it follow renames.
 */
export const PLAIN_LOG = ['log', '--encoding=UTF-8', '--no-show-signature', '--no-follow'];
/** Matches carriage returns at the end of a line. git may colour them as trailing whitespace, so a reset may follow. */
const CARRIAGE_RETURNS = /(?<!\r)\r+(?=(?:\x1b\[m)?(?:\n|$))/g;

export function showsDiffs({ args }: Call): boolean {
  return args.some((arg) => hasTrait(arg, 'showsDiff'));
}

export function lineCount(text: string): number {
  return text.split('\n').length;
}

/**
 * Runs git and splits its output at `delimiter`. Yields the non-empty entries in batches, as the output arrives. git
 * starts immediately, before the first batch is requested. If git is already running, `output` is what it prints.
 */
export function splitGitOutput(
  call: Call,
  delimiter: string,
  output: Chunks = streamGit(call),
): AsyncGenerator<string[]> {
  return splitEntries(output, delimiter);
}

/** Converts CRLF line endings to LF, and decodes words that are not valid UTF-8 as Windows-1252, with a warning. */
export function normalizeText(text: string, id: string, warn: Warn | undefined): string {
  const unix = text.includes('\r') ? text.replace(CARRIAGE_RETURNS, '') : text;
  if (!hasStrayBytes(unix)) return unix;
  warn?.(`commit ${id.slice(0, 7)} has lines that are not UTF-8; showing them as Windows-1252`);
  return decodeStrayBytes(unix);
}

/**
 * Returns a function that converts the output of git's `%m` to the mark, such as `- ` or `< `, that `git log` with
 * `args` would show before a commit. The function returns undefined for no mark. It is needed because `%m` prints `<`
 * or `>` for every ordinary commit, but git shows those two only with `--left-right`.
 */
function markFormatter(args: readonly string[]): (sign: string) => string | undefined {
  const showsSides = args.includes('--left-right');
  const plain = withTrait(args, 'marksCherries').length > 0 ? '+ ' : undefined;
  return (sign) => (showsSides || sign === '-' || sign === '=' ? `${sign} ` : plain);
}

export type Template = Extract<Format, { template: string }>;

/**
 * Returns git's format codes for the values that are read apart from a commit's text. If the format needs the subject,
 * the subject is first. The other values are the format's details, or are in the order that `fieldsOf` expects.
 */
function valueCodesOf({
  hasFields,
  omitsAuthor,
  hasDateText,
  appendsTitle,
  details = [],
}: Template): readonly string[] {
  if (hasFields) return ['%s', '%h', omitsAuthor ? '' : '%aN', '%at', ...(hasDateText ? ['%ad'] : [])];
  return appendsTitle ? ['%s', ...details] : details;
}

function fieldsOf(subject: string, [abbreviation, author, time, date]: readonly string[]): CommitFields {
  const fields = { subject, abbreviation, author, time: time ? Number(time) : undefined };
  return date === undefined ? fields : { ...fields, date };
}

/** Returns the title of a commit's pull request, or else its subject. `rawBody` is the body as git printed it. */
function titleOf(subject: string, rawBody: string, id: string): string {
  return mayHaveTitle(subject) ? detachSlice(mergeTitleOf(subject, normalizeText(rawBody, id, undefined))) : subject;
}

/**
 * Copies a substring. In V8, a substring keeps the whole original string in memory. Prepending a space and slicing it
 * off again forces a copy, so the original can be freed.
 */
function detachSlice(slice: string): string {
  return ` ${slice}`.slice(1);
}

/** The `git log` that prints a format string in our frame, and what a reader must know about that frame. */
export interface Frame {
  readonly call: Call;
  /** The random text with which each commit's output starts. */
  readonly token: string;
  /** What git prints between the dot that ends the details and the commit's text. */
  readonly textPrefix: string;
  /** Converts the output of `%m` to the mark to show before the commit, if there is to be one. */
  markOf(sign: string): string | undefined;
  /** Parses one commit's output, without its token. */
  parseRecord(entry: string): PartialRecord;
}

/**
 * Builds the frame for a format string. Each commit's output is made to start with a random token, so that no message
 * or patch can be mistaken for the start of a commit. The top of this file has an example.
 */
export function frameFor(call: LogCall, format: Template): Frame {
  const { template, hasFields, appendsTitle, separated } = format;
  const needsTitle = hasFields === true || appendsTitle === true;
  const codes = valueCodesOf(format);
  const token = `\x1e${Math.random().toString(36).slice(2)}${Math.random().toString(36).slice(2)}`;
  const fields = `%m%H %P%n${codes.map((code) => `${code}%x00`).join('')}`;
  // A second token marks where the message ends and the diff starts. It is left out if the template uses `%w`, which
  // would wrap the token as if it were a word.
  const messageEnd = showsDiffs(call) && !template.includes('%w') ? `\x1f${token.slice(1)}` : '';
  // The title of a merged pull request is in the message body. The body is printed first and
  // ended by a third token, so that we can copy the rest of the entry and let the body be freed.
  const bodyEnd = `\x1d${token.slice(1)}`;
  const args = [
    ...PLAIN_LOG,
    ...(format.args ?? []),
    ...call.args,
    `--format=${token}${needsTitle ? `%b${bodyEnd}` : ''}${fields}.%n${template}${messageEnd}`,
    '--',
    ...(call.paths ?? []),
  ];
  // `%C(auto)` prints a reset code unless it is at the very start of the format. Our frame comes before the template,
  // so git prints a reset that the user's format alone would not have, and we skip it.
  const textPrefix = template.startsWith('%C(auto)') ? `\n${RESET}` : '\n';
  const markOf = markFormatter(call.args);

  const parseRecord = (entry: string): PartialRecord => {
    const bodyLength = needsTitle ? entry.indexOf(bodyEnd) : 0;
    const end = messageEnd ? entry.indexOf(messageEnd, bodyLength) : NONE;
    // The diff can be huge, so it is kept out of the steps below, several of which copy the text.
    const diff = end === NONE ? '' : entry.slice(end + messageEnd.length, -1);
    const beforeDiff = entry.slice(needsTitle ? bodyLength + bodyEnd.length : 0, end === NONE ? -1 : end);
    const rest = needsTitle || diff ? detachSlice(beforeDiff) : beforeDiff;
    let at = rest.indexOf('\n');
    const space = rest.indexOf(' ');
    const id = rest.slice(1, space);
    const parents = at > space + 1 ? rest.slice(space + 1, at).split(' ') : [];
    const values = codes.map(() => {
      const start = at + 1;
      at = rest.indexOf('\0', start);
      return normalizeText(rest.slice(start, at), id, call.onWarning).replaceAll('\n', ' ');
    });
    const title = needsTitle ? titleOf(values.shift()!, entry.slice(0, bodyLength), id) : '';
    at += '\n.'.length;
    at += rest.startsWith(textPrefix, at) ? textPrefix.length : Number(rest[at] === '\n');
    const message = normalizeText(rest.slice(at), id, call.onWarning);
    const titled = appendsTitle ? message.replace(/(?=\n)|$/, () => title) : message;
    const shownDiff = normalizeText(diff, id, call.onWarning);
    return {
      id,
      parents,
      text: titled + shownDiff,
      line: 0,
      mark: markOf(rest[0]!),
      details: format.details && values,
      fields: hasFields ? fieldsOf(title, values) : undefined,
      messageLines: end === NONE ? undefined : lineCount(rest.slice(at).replace(/\n$/, '')),
      separated: separated && (shownDiff || message).endsWith('\n'),
    };
  };
  return { call: { ...call, args }, token, textPrefix, markOf, parseRecord };
}

/** Runs the frame's `git log`, unless its `output` is given, and yields batches of records. */
export async function* readFramedLog(frame: Frame, output?: Chunks): AsyncGenerator<PartialRecord[]> {
  for await (const entries of splitGitOutput(frame.call, frame.token, output)) {
    yield entries.map((entry) => frame.parseRecord(entry));
  }
}
