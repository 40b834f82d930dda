import { NONE } from '../../base/collections/adjacency.js';
import { RESET } from '../../base/color-codes.js';
import { InputError, type Warn } from '../../base/errors.js';
import { MIB } from '../../base/memory.js';
import { split, type SplitOptions } from '../../input/bytes/split.js';
import { hasStrayBytes, decodeStrayBytes } from '../../input/bytes/utf8.js';
import type { CommitFields, PartialRecord } from '../../input/record.js';
import type { Format } from './formats.js';
import { streamGit, type Call } from '../run.js';
import { hasTrait, withTrait } from './options.js';
import { titleOf } from './titles.js';

/** A `git log` to run. Each of its options has its value attached. */
export interface LogCall extends Call {
  readonly paths?: readonly string[];
  readonly format: Format;
  readonly onWarning?: Warn | undefined;
}

/** Keeps the user's configuration from changing what a log is: its encoding, its extra lines, or its commits. */
export const PLAIN_LOG = ['log', '--encoding=UTF-8', '--no-show-signature', '--no-follow'];
/** git may colour them, as white space at a line's end. */
const CARRIAGE_RETURNS = /(?<!\r)\r+(?=(?:\x1b\[m)?(?:\n|$))/g;

export function showsDiffs({ args }: Call): boolean {
  return args.some((arg) => hasTrait(arg, 'showsDiff'));
}

export function lineCount(text: string): number {
  return text.split('\n').length;
}

function cuttingAt(matcher: string): SplitOptions {
  const tooLong = (): Error =>
    new InputError('one commit has over 250 MiB of text; shorten the format, or leave out --patch');
  return { matcher, maxBytes: 250 * MIB, tooLong };
}

/** The pieces of git's output, those of one chunk at a time. git starts at once. */
export function piecesOf(call: Call, matcher: string): AsyncGenerator<string[]> {
  const output = streamGit(call);
  return (async function* batches(): AsyncGenerator<string[]> {
    const pieces: string[] = [];
    const pauses = split(output, cuttingAt(matcher), (piece) => piece && pieces.push(piece));
    for await (const _ of pauses) yield pieces.splice(0);
    yield pieces;
  })();
}

/** Undoes what Windows editors and legacy encodings did to messages and files. */
export function mended(text: string, id: string, warn: Warn | undefined): string {
  const unix = text.includes('\r') ? text.replace(CARRIAGE_RETURNS, '') : text;
  if (!hasStrayBytes(unix)) return unix;
  warn?.(`commit ${id.slice(0, 7)} has text that is not UTF-8, so such lines are shown as Windows-1252`);
  return decodeStrayBytes(unix);
}

/** As git marks commits with these arguments. `%m` itself prints a side for every one. */
function markFor(args: readonly string[]): (sign: string) => string | undefined {
  const showsSides = args.includes('--left-right');
  const plain = withTrait(args, 'marksCherries').length > 0 ? '+ ' : undefined;
  return (sign) => (showsSides || sign === '-' || sign === '=' ? `${sign} ` : plain);
}

/** The placeholders of a record's `fields`, in the order in which `fieldsOf` takes them. */
const FIELDS = ['%s', '%h', '%aN', '%at'];

function fieldsOf([subject = '', abbreviation, author, time]: readonly string[], mergeBody: string): CommitFields {
  return { subject: titleOf(subject, mergeBody), abbreviation, author, time: time ? Number(time) : undefined };
}

/** A slice keeps the whole of its string alive. Joining it to a space copies it. */
export function copyOf(slice: string): string {
  return ` ${slice}`.slice(1);
}

/**
 * Runs `git log` with a template. Each record starts with a token that is made up for this run, so no message, patch or
 * file name can pass for one. Each field follows on a line of its own, and so does the text, for padding to count
 * from 0. A dot stands before that last newline, since a placeholder such as `%-b` may take it away.
 */
export async function* framed(
  call: LogCall,
  format: Extract<Format, { template: string }>,
): AsyncGenerator<PartialRecord[]> {
  const { template, hasFields, separated } = format;
  const details = hasFields ? FIELDS : format.details;
  const token = `\x1e${Math.random().toString(36).slice(2)}${Math.random().toString(36).slice(2)}`;
  const fields = ['%m%H %P', ...(details ?? [])].map((field) => `${field}%n`).join('');
  // This shows where a diff starts. `%w` would take it for a word to wrap.
  const ending = showsDiffs(call) && !template.includes('%w') ? `\x1f${token.slice(1)}` : '';
  // The body holds the title of a forge's merge. It comes first, so that the rest can be copied away from it.
  const bodyEnd = `\x1d${token.slice(1)}`;
  const args = [
    ...PLAIN_LOG,
    ...(format.args ?? []),
    ...call.args,
    `--format=${token}${hasFields ? `%b${bodyEnd}` : ''}${fields}.%n${template}${ending}`,
    '--',
    ...(call.paths ?? []),
  ];
  // git resets the colour here unless this is the very start of the text.
  const lead = template.startsWith('%C(auto)') ? `\n${RESET}` : '\n';
  const markOf = markFor(call.args);

  const recordOf = (all: string): PartialRecord => {
    const bodyLength = hasFields ? all.indexOf(bodyEnd) : 0;
    const piece = hasFields ? copyOf(all.slice(bodyLength + bodyEnd.length)) : all;
    let at = piece.indexOf('\n');
    const space = piece.indexOf(' ');
    const id = piece.slice(1, space);
    const parents = at > space + 1 ? piece.slice(space + 1, at).split(' ') : [];
    const values = details?.map(() => {
      const start = at + 1;
      at = piece.indexOf('\n', start);
      return mended(piece.slice(start, at), id, call.onWarning);
    });
    at += '\n.'.length;
    at += piece.startsWith(lead, at) ? lead.length : Number(piece[at] === '\n');
    const whole = piece.slice(at, -1);
    const end = ending ? whole.indexOf(ending) : NONE;
    const text = mended(end === NONE ? whole : whole.replace(ending, ''), id, call.onWarning);
    const body = hasFields && parents.length > 1 ? mended(copyOf(all.slice(0, bodyLength)), id, undefined) : '';
    return {
      id,
      parents,
      text,
      line: 0,
      mark: markOf(piece[0]!),
      details: hasFields ? undefined : values,
      fields: hasFields ? fieldsOf(values!, body) : undefined,
      messageLines: end === NONE ? undefined : lineCount(whole.slice(0, end).replace(/\n$/, '')),
      separated: separated && text.endsWith('\n'),
    };
  };
  for await (const pieces of piecesOf({ ...call, args }, token)) yield pieces.map(recordOf);
}
