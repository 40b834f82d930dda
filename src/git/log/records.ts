import { COLOR_CODE, stripColors } from '../../base/color-codes.js';
import { InputError, type Warn } from '../../base/errors.js';
import { MemoryWatch } from '../../base/memory.js';
import { firstLine, type PartialRecord, type LogRecord } from '../../input/record.js';
import type { ByteRecords } from '../../input/strict/byte-records.js';
import { readFramed } from '../../input/strict/framed.js';
import type { GraphSink } from '../../input/strict/ids.js';
import { LineBlocks } from '../../input/strict/lines.js';
import { streamGit } from '../run.js';
import {
  frameFor,
  readFramedLog,
  lineCount,
  normalizeText,
  splitGitOutput,
  PLAIN_LOG,
  showsDiffs,
  type LogCall,
  type Template,
} from './frame.js';
import { hasTrait } from './options.js';

export type Batches = AsyncGenerator<PartialRecord[]>;

/** An estimate of the heap, in bytes, that selection and layout will need for each record. */
const RECORD_COST = 150;
/** An estimate of the heap, in bytes, that a record's `fields` take. */
const FIELDS_COST = 400;

/**
 * Runs `git log` with the format `pretty` and with diffs turned off, and yields the text that git prints for each
 * commit. Without diffs, the NULs that `-z` prints are a reliable delimiter between commits.
 */
export async function* readEntries(call: LogCall, pretty: string): AsyncGenerator<string> {
  const options = call.args.map((arg) => {
    // In newer versions of git, our `-s` cancels `-m`, which would remove the `(from PARENT)` from a merge's entries.
    if (arg === '-m' && showsDiffs(call)) return '--diff-merges=on';
    return hasTrait(arg, 'conflictsWithNoPatch') ? '--raw' : arg;
  });
  const args = [...PLAIN_LOG, ...options, `--pretty=${pretty}`, '-s', '-z', '--', ...(call.paths ?? [])];
  for await (const entries of splitGitOutput({ ...call, args }, '\0')) yield* entries;
}

/**
 * Joins a commit's header and message to its diff, spaced as git would print them in the built-in format `builtIn`,
 * such as `medium`. `entry` holds the header and message. The third argument is the commit's record, whose `text` holds
 * only the diff.
 */
export function entryText(
  entry: string,
  builtIn: string,
  { id, parents, text: diff }: Pick<PartialRecord, 'id' | 'parents' | 'text'>,
  warn?: Warn,
): Pick<PartialRecord, 'text' | 'separated' | 'messageLines'> {
  const text = normalizeText(entry, id, warn);
  if (builtIn === 'oneline') {
    // In the `oneline` format, git puts a blank line before a merge's combined diff, but not before any other diff.
    const isCombined = parents.length > 1 && !text.includes(' (from ');
    const below = isCombined ? diff : diff.replace(/^\n(?:---)?(?=\n|$)/, '');
    return { text: text + below, separated: false, messageLines: lineCount(text) };
  }
  return { text: diff ? `${text}${diff.slice(1)}\n` : text, separated: true, messageLines: lineCount(text) - 1 };
}

/**
 * Removes the mark, such as `<`, and the parent ids from the first line of a commit's text, since the graph already
 * shows them. For example, `commit < ID PARENT` becomes `commit ID`.
 */
function withoutParents(entry: string, { parents }: PartialRecord): string {
  const start = `^((?:${COLOR_CODE.source})*(?:commit )?)(?:[-<>=+] )?([0-9a-f]+)`;
  // git prints no parents for a boundary commit that it did not parse, so each id is checked before it is removed.
  const [lead = '', before = '', id = ''] = new RegExp(start).exec(entry) ?? [];
  let rest = entry.slice(lead.length);
  for (const parent of parents) {
    rest = rest.replace(/^ ([0-9a-f]{4,})/, (word, digits: string) => (parent.startsWith(digits) ? '' : word));
  }
  return before + id + rest;
}

/**
 * Yields batches of records for a `git log` that uses a built-in format such as `medium`, or `--show-signature`. We
 * normally split a log at a random token that starts each commit. But a built-in format has no place for a token, and a
 * signature is printed before the token.
 *
 * So two logs run side by side. One has tokens, and gives the ids, parents and diffs. The other has no diffs, and gives
 * the built-in format's text or the signature. The two are joined commit by commit.
 */
async function* readJoinedLogs(call: LogCall): AsyncGenerator<PartialRecord[]> {
  const { format } = call;
  const builtIn = 'builtIn' in format ? format.builtIn : undefined;
  const entries = readEntries(call, builtIn ?? '%H');
  const belongsTo = (entry: string, { id }: PartialRecord): boolean =>
    builtIn ? id.startsWith(/[0-9a-f]{4,}/.exec(stripColors(firstLine(entry)))?.[0] ?? '-') : entry.endsWith(id);
  const args = call.args.filter((arg) => arg !== '--show-signature');
  let next = entries.next();
  // Avoid an unhandled rejection. If both logs fail, the error of the framed log is the one that is reported.
  next.catch(() => undefined);
  let entry = '';
  try {
    const frame = frameFor({ ...call, args }, 'template' in format ? format : { template: '' });
    for await (const records of readFramedLog(frame)) {
      for (const record of records) {
        // With `-m`, git repeats a merge for each parent, but some versions do so only when they print diffs. The
        // framed log then has several records for one entry, so the previous entry is reused.
        const { done, value } = (await next) as IteratorResult<string, undefined>;
        if (!done && belongsTo(value, record)) {
          entry = value;
          next = entries.next();
          next.catch(() => undefined);
        } else if (!belongsTo(entry, record)) {
          throw new InputError('the repository changed while it was being read; try again');
        }

        if (builtIn) {
          Object.assign(record, entryText(withoutParents(entry, record), builtIn, record, call.onWarning));
        } else {
          const signature = normalizeText(entry.slice(0, -record.id.length), record.id, call.onWarning).replace(
            /\n$/,
            '',
          );
          if (signature && record.messageLines) record.messageLines += lineCount(signature);
          if (signature) record.text = record.text.replace(/(?=\n)|$/, () => `\n${signature}`);
        }
      }
      yield records;
    }
  } finally {
    void entries.return(undefined).catch(() => undefined);
  }
}

/** Returns the same call, with all but its first warning discarded. */
function warningOnce(call: LogCall): LogCall {
  let warned = false;
  const onWarning: Warn = (message) => {
    if (!warned) call.onWarning?.(message);
    warned = true;
  };
  return { ...call, onWarning };
}

/** Returns the format of a call if one framed log can print it, or undefined if two logs must be joined. */
function templateOf({ format, args }: LogCall): Template | undefined {
  const showsSignatures = args.lastIndexOf('--show-signature') > args.lastIndexOf('--no-show-signature');
  return 'template' in format && !showsSignatures ? format : undefined;
}

/** Marks the records of a shallow clone's boundary commits, and throws before the records would fill the heap. */
async function* checked(batches: Batches, shallow: ReadonlySet<string>): Batches {
  const memory = new MemoryWatch("git's log");
  let count = 0;
  for await (const records of batches) {
    for (const record of records) {
      if (shallow.size > 0 && shallow.has(record.id)) record.grafted = true;
      memory.noteAllocation(
        RECORD_COST + 2 * record.text.length + (record.fields ? FIELDS_COST : 0),
        RECORD_COST * ++count,
      );
    }
    yield records;
  }
}

/**
 * Runs `git log`, and yields batches of records: one record for each commit that git lists, with the text that git
 * prints for it. `shallow` holds the ids of a shallow clone's boundary commits, whose records are marked as `grafted`.
 */
export function readLogRecords(given: LogCall, shallow: ReadonlySet<string>): Batches {
  const call = warningOnce(given);
  const template = templateOf(call);
  return checked(template ? readFramedLog(frameFor(call, template)) : readJoinedLogs(call), shallow);
}

/**
 * Runs `git log` to its end, and has the strict reader add the commits to `graph`. If that reader cannot read the log,
 * the result is the same as from `readLogRecords`, and `graph` is of no use.
 */
export async function readLogStrictly(
  given: LogCall,
  shallow: ReadonlySet<string>,
  graph: GraphSink,
): Promise<ByteRecords | Batches> {
  const call = warningOnce(given);
  const template = templateOf(call);
  // A title is made from the message body, which is too large to keep. A diff takes several lines.
  if (!template || template.hasFields || template.appendsTitle || showsDiffs(call)) {
    return readLogRecords(call, shallow);
  }
  const frame = frameFor(call, template);
  const blocks = new LineBlocks(streamGit(frame.call));
  const records = await readFramed(blocks, graph, {
    token: frame.token,
    textPrefix: frame.textPrefix.slice('\n'.length),
    signs: ['>', '<'].filter((sign) => frame.markOf(sign) === undefined).join(''),
    detailCount: template.details?.length ?? 0,
    shallow,
  });
  return records ?? checked(readFramedLog(frame, blocks.again()), shallow);
}

/**
 * Runs `git rev-list`, and yields batches of records for the commits `startIds` and all their ancestors, children
 * before parents. The records have ids and parents, but no text.
 */
export async function* readRevListRecords(
  startIds: readonly string[],
  shallow: ReadonlySet<string>,
  isSorted = true,
): AsyncGenerator<LogRecord[]> {
  const memory = new MemoryWatch("git's log");
  let count = 0;
  const args = ['rev-list', '--parents', ...(isSorted ? ['--date-order'] : []), '--stdin', '--'];
  for await (const lines of splitGitOutput({ args, input: startIds }, '\n')) {
    count += lines.length;
    memory.noteAllocation(RECORD_COST * lines.length, RECORD_COST * count);
    yield lines.map((line) => {
      const space = line.indexOf(' ');
      if (space < 0) return { id: line, parents: [], grafted: shallow.has(line) };
      return { id: line.slice(0, space), parents: line.slice(space + 1).split(' '), grafted: false };
    });
  }
}
