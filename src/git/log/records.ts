import { COLOR_CODE, stripColors } from '../../base/color-codes.js';
import { InputError, type Warn } from '../../base/errors.js';
import { MemoryWatch } from '../../base/memory.js';
import { firstLine, type PartialRecord, type LogRecord } from '../../input/record.js';
import { framed, lineCount, mended, piecesOf, PLAIN_LOG, showsDiffs, type LogCall } from './frame.js';
import { hasTrait } from './options.js';

/** What the later stages need of the heap for each record. */
const RECORD_COST = 150;
/** About what a record's `fields` take. */
const FIELDS_COST = 400;

/** The same log with no diffs, where a NUL ends each commit's text for certain. */
export async function* entriesOf(call: LogCall, pretty: string): AsyncGenerator<string> {
  const options = call.args.map((arg) => {
    // In later versions of git, `-s` undoes a `-m`, and so the `(from …)` of a merge's entries.
    if (arg === '-m' && showsDiffs(call)) return '--diff-merges=on';
    return hasTrait(arg, 'conflictsWithNoPatch') ? '--raw' : arg;
  });
  const args = [...PLAIN_LOG, ...options, `--pretty=${pretty}`, '-s', '-z', '--', ...(call.paths ?? [])];
  for await (const pieces of piecesOf({ ...call, args }, '\0')) yield* pieces;
}

/** The text of an entry in one of git's own formats. The record's text is what the framed log printed below an empty one. */
export function entryText(
  entry: string,
  builtIn: string,
  { id, parents, text: diff }: Pick<PartialRecord, 'id' | 'parents' | 'text'>,
  warn?: Warn,
): Pick<PartialRecord, 'text' | 'separated' | 'messageLines'> {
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
function withoutParents(entry: string, { parents }: PartialRecord): string {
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
async function* withEntries(call: LogCall): AsyncGenerator<PartialRecord[]> {
  const { format } = call;
  const builtIn = 'builtIn' in format ? format.builtIn : undefined;
  const entries = entriesOf(call, builtIn ?? '%H');
  const isOf = (entry: string, { id }: PartialRecord): boolean =>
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
          next = entries.next();
          next.catch(() => undefined);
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
export async function* readLogRecords(call: LogCall, shallow: ReadonlySet<string>): AsyncGenerator<PartialRecord[]> {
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
      memory.noteAllocation(
        RECORD_COST + 2 * record.text.length + (record.fields ? FIELDS_COST : 0),
        RECORD_COST * ++count,
      );
    }
    yield records;
  }
}

/** The graph below these commits, from `git rev-list`, with children first. Its records have no text. */
export async function* readBareRecords(
  roots: readonly string[],
  shallow: ReadonlySet<string>,
): AsyncGenerator<LogRecord[]> {
  const memory = new MemoryWatch("git's log");
  let count = 0;
  const args = ['rev-list', '--parents', '--date-order', '--stdin', '--'];
  for await (const lines of piecesOf({ args, input: roots }, '\n')) {
    count += lines.length;
    memory.noteAllocation(RECORD_COST * lines.length, RECORD_COST * count);
    yield lines.map((line) => {
      const space = line.indexOf(' ');
      if (space < 0) return { id: line, parents: [], grafted: shallow.has(line) };
      return { id: line.slice(0, space), parents: line.slice(space + 1).split(' '), grafted: false };
    });
  }
}
