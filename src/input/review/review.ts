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

/** Mercurial prints an id of zeros for "no parent". */
function dropNullParents({ withNullParent, records }: PartialBatch): void {
  if (withNullParent.length === 0 || records.some(({ id }) => isNullId(id))) return;
  for (const record of withNullParent) record.parents = record.parents.filter((id) => !isNullId(id));
}

/** Decides, with all the drafts in view, what single lines left open. */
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
