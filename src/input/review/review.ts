import { stripColors } from '../../base/color-codes.js';
import { quote, type Warn } from '../../base/errors.js';
import type { PartialBatch } from '../batch.js';
import { notALog } from '../formats/detect.js';
import { isNullId } from '../record.js';
import { reviewAbbreviations } from './abbreviations.js';
import { reportDamage } from './damage.js';
import { reviewEntries } from './entries.js';
import { reviewHeaders } from './headers.js';
import { requireParents } from './parents.js';
import { warnOfQuotedLogs } from './quoted-logs.js';
import { reviewRefs } from './refs.js';
import { reviewWhitespace } from './whitespace.js';
import { reviewHexWords } from './hex-words.js';

/** Removes parents that are all zeros, which Mercurial prints for "no parent", unless a record really has that id. */
function dropNullParents({ withNullParent, records }: PartialBatch): void {
  if (withNullParent.length === 0 || records.some(({ id }) => isNullId(id))) return;
  for (const record of withNullParent) record.parents = record.parents.filter((id) => !isNullId(id));
}

/**
 * Checks and corrects a batch of records in place, using the whole batch to settle what a single line could not show.
 * It decides first which lines are records, then what each record's parents are, then whether the log is damaged, and
 * finally which text is refs. Throws an `InputError` if the log is unusable.
 */
export function review(batch: PartialBatch, warn: Warn): void {
  const { format } = batch;
  reviewHeaders(batch, warn);
  const skipped = batch.skipped.filter(({ text }) => text.trim() !== '').sort((a, b) => a.line - b.line);
  const [title] = skipped;
  if (title && batch.records.length === 0) throw notALog(title.line, title.text);
  if (format.kind === 'entry') reviewEntries(batch, warn);
  if (format.kind === 'spaced' && !format.ids.full) reviewHexWords(batch, warn);
  dropNullParents(batch);
  if (!format.ids.full) reviewAbbreviations(batch);
  reportDamage(batch, warn);
  if (!batch.pendingParents) requireParents(batch, warn);
  warnOfQuotedLogs(batch, warn);
  reviewRefs(batch, warn);
  reviewWhitespace(batch);
  if (title) {
    const lines = skipped.length === 1 ? '1 line' : `${skipped.length} lines`;
    warn(`skipped ${lines} before the first commit, from line ${title.line}: ${quote(stripColors(title.text))}`);
  }
}
