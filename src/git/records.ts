import { NONE } from '../base/collections/adjacency.js';
import { COLOR_CODE, RESET, stripColors } from '../base/color-codes.js';
import { InputError, type Warn } from '../base/errors.js';
import { MemoryWatch, MIB } from '../base/memory.js';
import { split, type Cutting } from '../input/bytes/split.js';
import { hasStrayBytes, mendStrayBytes } from '../input/bytes/utf8.js';
import { firstLine, type Draft, type LogRecord } from '../input/record.js';
import type { Format } from './formats.js';
import { streamGit, type Call } from './run.js';

/** A `git log` to run. Each of its options has its value attached. */
export interface LogCall extends Call {
  readonly paths?: readonly string[];
  readonly format: Format;
  readonly onWarning?: Warn | undefined;
}

/** Keeps the user's configuration from changing what a log is: its encoding, its extra lines, or its commits. */
const PLAIN_LOG = ['log', '--encoding=UTF-8', '--no-show-signature', '--no-follow'];
/** git will not have these beside `-s`. */
const NAMES_FILES = /^--(?:name-only|name-status|check)$/;
/** The options that make git print a diff of some kind. */
const SHOWS_DIFFS =
  /^(?:-[puc]$|-U|--(?:patch|(?:short|num|dir)?stat|(?:compact-)?summary|raw|name-|check|unified|binary|cc$|word-diff$|color-words))/;
/** git may colour them, as white space at a line's end. */
const CARRIAGE_RETURNS = /(?<!\r)\r+(?=(?:\x1b\[m)?(?:\n|$))/g;
/** What the later stages need of the heap for each record. */
const RECORD_COST = 150;

function showsDiffs({ args }: Call): boolean {
  return args.some((arg) => SHOWS_DIFFS.test(arg));
}

function lineCount(text: string): number {
  return text.split('\n').length;
}

function cuttingAt(matcher: string): Cutting {
  const tooLong = (): Error =>
    new InputError('one commit has over 250 MiB of text; shorten the format, or leave out --patch');
  return { matcher, mostBytes: 250 * MIB, tooLong };
}

/** The pieces of git's output, those of one chunk at a time. git starts at once. */
function piecesOf(call: Call, matcher: string): AsyncGenerator<string[]> {
  const output = streamGit(call);
  return (async function* batches(): AsyncGenerator<string[]> {
    const pieces: string[] = [];
    const pauses = split(output, cuttingAt(matcher), (piece) => piece && pieces.push(piece));
    for await (const _ of pauses) yield pieces.splice(0);
    yield pieces;
  })();
}

/** Undoes what Windows editors and legacy encodings did to messages and files. */
function mended(text: string, id: string, warn: Warn | undefined): string {
  const unix = text.includes('\r') ? text.replace(CARRIAGE_RETURNS, '') : text;
  if (!hasStrayBytes(unix)) return unix;
  warn?.(`commit ${id.slice(0, 7)} has text that is not UTF-8, so such lines are shown as Windows-1252`);
  return mendStrayBytes(unix);
}

/** As git marks commits with these arguments. `%m` itself prints a side for every one. */
function markFor(args: readonly string[]): (sign: string) => string | undefined {
  const showsSides = args.includes('--left-right');
  const plain = args.includes('--cherry-mark') || args.includes('--cherry') ? '+ ' : undefined;
  return (sign) => (showsSides || sign === '-' || sign === '=' ? `${sign} ` : plain);
}

/**
 * Runs `git log` with a template. Each record starts with a token that is made up for this run, so no message, patch or
 * file name can pass for one. Each field follows on a line of its own, and so does the text, for padding to count
 * from 0. A dot stands before that last newline, since a placeholder such as `%-b` may take it away.
 */
async function* framed(call: LogCall, format: Extract<Format, { template: string }>): AsyncGenerator<Draft[]> {
  const { template, details, separated } = format;
  const token = `\x1e${Math.random().toString(36).slice(2)}${Math.random().toString(36).slice(2)}`;
  const fields = ['%m%H %P', ...(details ?? [])].map((field) => `${field}%n`).join('');
  // This shows where a diff starts. `%w` would take it for a word to wrap.
  const ending = showsDiffs(call) && !template.includes('%w') ? `\x1f${token.slice(1)}` : '';
  const args = [
    ...PLAIN_LOG,
    ...(format.args ?? []),
    ...call.args,
    `--format=${token}${fields}.%n${template}${ending}`,
    '--',
    ...(call.paths ?? []),
  ];
  // git resets the colour here unless this is the very start of the text.
  const lead = template.startsWith('%C(auto)') ? `\n${RESET}` : '\n';
  const markOf = markFor(call.args);

  const recordOf = (piece: string): Draft => {
    let at = piece.indexOf('\n');
    const space = piece.indexOf(' ');
    const id = piece.slice(1, space);
    const parents = at > space + 1 ? piece.slice(space + 1, at).split(' ') : [];
    const values = details?.map(() =>
      mended(piece.slice(at + 1, (at = piece.indexOf('\n', at + 1))), id, call.onWarning),
    );
    at += '\n.'.length;
    at += piece.startsWith(lead, at) ? lead.length : Number(piece[at] === '\n');
    const whole = piece.slice(at, -1);
    const end = ending ? whole.indexOf(ending) : NONE;
    const text = mended(end === NONE ? whole : whole.replace(ending, ''), id, call.onWarning);
    return {
      id,
      parents,
      text,
      line: 0,
      mark: markOf(piece[0]!),
      details: values,
      messageLines: end === NONE ? undefined : lineCount(whole.slice(0, end).replace(/\n$/, '')),
      separated: separated && text.endsWith('\n'),
    };
  };
  for await (const pieces of piecesOf({ ...call, args }, token)) yield pieces.map(recordOf);
}

/** The same log with no diffs, where a NUL ends each commit's text for certain. */
export async function* entriesOf(call: LogCall, pretty: string): AsyncGenerator<string> {
  const options = call.args.map((arg) => {
    // In later versions of git, `-s` undoes a `-m`, and so the `(from …)` of a merge's entries.
    if (arg === '-m' && showsDiffs(call)) return '--diff-merges=on';
    return NAMES_FILES.test(arg) ? '--raw' : arg;
  });
  const args = [...PLAIN_LOG, ...options, `--pretty=${pretty}`, '-s', '-z', '--', ...(call.paths ?? [])];
  for await (const pieces of piecesOf({ ...call, args }, '\0')) yield* pieces;
}

/** The text of an entry in one of git's own formats. The record's text is what the framed log printed below an empty one. */
export function entryText(
  entry: string,
  builtIn: string,
  { id, parents, text: diff }: Pick<Draft, 'id' | 'parents' | 'text'>,
  warn?: Warn,
): Pick<Draft, 'text' | 'separated' | 'messageLines'> {
  const text = mended(entry, id, warn);
  if (builtIn === 'oneline') {
    // Only a merge's combined diff has a blank line before it in this format.
    const isCombined = parents.length > 1 && !text.includes(' (from ');
    const below = isCombined ? diff : diff.replace(/^\n(?:---)?(?=\n|$)/, '');
    return { text: text + below, separated: false, messageLines: lineCount(text) };
  }
  return { text: diff ? `${text}${diff.slice(1)}\n` : text, separated: true, messageLines: lineCount(text) - 1 };
}

/** Takes out the mark and the parents, which the graph shows. */
function withoutParents(entry: string, { parents }: Draft): string {
  const start = `^((?:${COLOR_CODE.source})*(?:commit )?)(?:[-<>=+] )?([0-9a-f]+)`;
  // git prints no parents for a boundary commit that it never had to read.
  const [lead = '', before = '', id = ''] = new RegExp(start).exec(entry) ?? [];
  let rest = entry.slice(lead.length);
  for (const parent of parents) {
    rest = rest.replace(/^ ([0-9a-f]{4,})/, (word, digits: string) => (parent.startsWith(digits) ? '' : word));
  }
  return before + id + rest;
}

/**
 * git's own formats have no place for a token, and it prints a signature before the token. So those come from a second
 * log that runs beside the framed one, and each of its entries is joined to the record of the same commit.
 */
async function* withEntries(call: LogCall): AsyncGenerator<Draft[]> {
  const { format } = call;
  const builtIn = 'builtIn' in format ? format.builtIn : undefined;
  const entries = entriesOf(call, builtIn ?? '%H');
  const isOf = (entry: string, { id }: Draft): boolean =>
    builtIn ? id.startsWith(/[0-9a-f]{4,}/.exec(stripColors(firstLine(entry)))?.[0] ?? '-') : entry.endsWith(id);
  const args = call.args.filter((arg) => arg !== '--show-signature');
  let next = entries.next();
  // If both logs fail, the framed one says why.
  next.catch(() => undefined);
  let entry = '';
  try {
    for await (const records of framed({ ...call, args }, 'template' in format ? format : { template: '' })) {
      for (const record of records) {
        // With `-m`, some versions of git repeat a merge only where they print its diffs.
        const { done, value } = (await next) as IteratorResult<string, undefined>;
        if (!done && isOf(value, record)) {
          entry = value;
          (next = entries.next()).catch(() => undefined);
        } else if (!isOf(entry, record)) throw new InputError('the repository changed while it was read; try again');

        if (builtIn) {
          Object.assign(record, entryText(withoutParents(entry, record), builtIn, record, call.onWarning));
        } else {
          const signature = mended(entry.slice(0, -record.id.length), record.id, call.onWarning).replace(/\n$/, '');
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

/** Exactly the commits that git lists, each with the text that it prints, some at a time. */
export async function* readLogRecords(call: LogCall, shallow: ReadonlySet<string>): AsyncGenerator<Draft[]> {
  const { format, args, onWarning } = call;
  let warned = false;
  const warnOnce: Warn = (message) => {
    if (!warned) onWarning?.(message);
    warned = true;
  };
  const once = { ...call, onWarning: warnOnce };
  const showsSignatures = args.lastIndexOf('--show-signature') > args.lastIndexOf('--no-show-signature');
  const memory = new MemoryWatch("git's log");
  let count = 0;
  for await (const records of 'template' in format && !showsSignatures ? framed(once, format) : withEntries(once)) {
    for (const record of records) {
      if (shallow.size > 0 && shallow.has(record.id)) record.grafted = true;
      memory.spend(RECORD_COST + 2 * record.text.length, RECORD_COST * ++count);
    }
    yield records;
  }
}

/** The graph below these commits, from `git rev-list`. Its records have no text. */
export async function* readBareRecords(
  roots: readonly string[],
  shallow: ReadonlySet<string>,
): AsyncGenerator<LogRecord[]> {
  const memory = new MemoryWatch("git's log");
  let count = 0;
  for await (const lines of piecesOf({ args: ['rev-list', '--parents', '--stdin', '--'], input: roots }, '\n')) {
    count += lines.length;
    memory.spend(RECORD_COST * lines.length, RECORD_COST * count);
    yield lines.map((line) => {
      const space = line.indexOf(' ');
      if (space < 0) return { id: line, parents: [], grafted: shallow.has(line) };
      return { id: line.slice(0, space), parents: line.slice(space + 1).split(' '), grafted: false };
    });
  }
}
