import { InputError } from '../../base/errors.js';
import { mergeRepeats } from '../../history/repeats.js';
import type { LogRecord } from '../../input/record.js';
import type { LogCall } from './frame.js';
import { entriesOf, entryText, readLogRecords } from './records.js';
import { askNow, GitError, OFFLINE } from '../run.js';

/** The text that git printed for one commit. */
export type PrintedText = Pick<LogRecord, 'separated' | 'messageLines' | 'fields' | 'details'> & {
  readonly text: string;
};

/** Why git failed, in words that do not depend on its language. */
function diagnose(error: GitError, ids: readonly string[]): Error {
  try {
    askNow(['rev-list', '--no-walk', '--quiet', '--stdin'], ids, OFFLINE);
    return error;
  } catch (cause) {
    if (!(cause instanceof GitError)) return error;
    const isAbsent = /bad (?:object|revision)/.test(cause.reason);
    return isAbsent ? new InputError(`${cause.reason}; run this in the repository that the log came from`) : cause;
  }
}

async function textsInOrder(call: LogCall, isPlain: boolean): Promise<PrintedText[]> {
  const { format, input = [] } = call;
  const texts: PrintedText[] = [];
  if ('builtIn' in format && isPlain) {
    for await (const entry of entriesOf(call, format.builtIn)) {
      texts.push(entryText(entry, format.builtIn, { id: input[texts.length] ?? '', parents: [], text: '' }));
    }
    return texts;
  }
  let last: LogRecord | undefined;
  for await (const records of readLogRecords(call, new Set())) {
    for (const record of records) {
      if (last?.id === record.id) texts.pop();
      last = last?.id === record.id ? mergeRepeats([last, record]) : record;
      texts.push(last as PrintedText);
    }
  }
  return texts;
}

/**
 * The text of each of these commits, in one `git log` that walks nowhere. `git show` would diff every merge.
 * `textArgs` may ask for diffs.
 */
export async function readTexts(
  ids: readonly string[],
  request: LogCall,
  textArgs: readonly string[] = [],
): Promise<Map<string, PrintedText>> {
  if (ids.length === 0) return new Map();
  const isPlain = textArgs.length === 0;
  const call = {
    ...request,
    args: ['--no-walk=unsorted', '--stdin', ...request.args, ...textArgs],
    input: ids,
  };
  const texts = await textsInOrder(call, isPlain).catch((error: unknown) => {
    throw error instanceof GitError ? diagnose(error, ids) : error;
  });
  if (texts.length !== ids.length) {
    throw new InputError(
      `git knows only ${texts.length} of ${ids.length} ids as commits; run this in the repository that the log came from`,
    );
  }
  return new Map(texts.map((text, index) => [ids[index]!, text]));
}
