import { InputError } from '../../base/errors.js';
import { mergeRepeats } from '../../history/link/repeats.js';
import type { LogRecord } from '../../input/record.js';
import type { LogCall } from './frame.js';
import { readEntries, entryText, readLogRecords } from './records.js';
import { gitLinesSync, GitError, OFFLINE } from '../run.js';

/** The text that git printed for one commit. */
export type PrintedText = Pick<LogRecord, 'separated' | 'messageLines' | 'fields' | 'details'> & {
  readonly text: string;
};

/**
 * Returns a clearer error for a `git log` of the commits `ids` that failed, or `error` itself if no cause is found.
 * That log ran in the user's language, so we cannot recognise its message. We look the ids up again with messages in
 * English, to see whether the repository lacks some of them.
 */
function diagnose(error: GitError, ids: readonly string[]): Error {
  try {
    gitLinesSync(['rev-list', '--no-walk', '--quiet', '--stdin'], ids, OFFLINE);
    return error;
  } catch (cause) {
    if (!(cause instanceof GitError)) return error;
    const isAbsent = /bad (?:object|revision)/.test(cause.reason);
    return isAbsent ? new InputError(`${cause.reason}; run this in the repository that the log came from`) : cause;
  }
}

/**
 * Runs the `git log` of `call`, and returns the text of each commit in the order listed. If git prints a merge once for
 * each parent, as with `-m`, those texts are joined into one.
 */
async function textsInOrder(call: LogCall, hasNoTextArgs: boolean): Promise<PrintedText[]> {
  const { format, input = [] } = call;
  const texts: PrintedText[] = [];
  if ('builtIn' in format && hasNoTextArgs) {
    for await (const entry of readEntries(call, format.builtIn)) {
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
 * Returns the text of each commit by id, from a single `git log --no-walk`. (`git show` would be slower, because it
 * diffs every merge.) `textArgs` are the user's options that affect the text, such as `--stat`.
 */
export async function readTexts(
  ids: readonly string[],
  request: LogCall,
  textArgs: readonly string[] = [],
): Promise<Map<string, PrintedText>> {
  if (ids.length === 0) return new Map();
  const hasNoTextArgs = textArgs.length === 0;
  const call = {
    ...request,
    args: ['--no-walk=unsorted', '--stdin', ...request.args, ...textArgs],
    input: ids,
  };
  const texts = await textsInOrder(call, hasNoTextArgs).catch((error: unknown) => {
    throw error instanceof GitError ? diagnose(error, ids) : error;
  });
  if (texts.length !== ids.length) {
    throw new InputError(
      `only ${texts.length} of ${ids.length} ids are commits here; run this in the repository that the log came from`,
    );
  }
  return new Map(texts.map((text, index) => [ids[index]!, text]));
}
