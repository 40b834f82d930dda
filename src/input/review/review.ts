import { stripColors } from '../../base/color-codes.js';
import { quote, type Warn } from '../../base/errors.js';
import type { Drafts } from '../drafts.js';
import { notALog } from '../forms/detect.js';
import { isNullId } from '../record.js';
import { reviewAbbreviations } from './abbreviations.js';
import { reportDamage } from './damage.js';
import { reviewEntries } from './entries.js';
import { reviewHeaders } from './headers.js';
import { requireParents } from './parents.js';
import { warnOfQuotes } from './quotes.js';
import { reviewRefs } from './refs.js';
import { reviewWhitespace } from './whitespace.js';
import { reviewWords } from './words.js';

/** Mercurial prints an id of zeros for "no parent". */
function dropNullParents({ nullParented, records }: Drafts): void {
  if (nullParented.length === 0 || records.some(({ id }) => isNullId(id))) return;
  for (const draft of nullParented) draft.parents = draft.parents.filter((id) => !isNullId(id));
}

/** Decides, with all the drafts in view, what single lines left open. */
export function review(drafts: Drafts, warn: Warn): void {
  const { form } = drafts;
  reviewHeaders(drafts, warn);
  const skipped = drafts.skipped.filter(({ text }) => text.trim() !== '').sort((a, b) => a.line - b.line);
  const [title] = skipped;
  if (title && drafts.records.length === 0) throw notALog(title.line, title.text);
  if (form.kind === 'entry') reviewEntries(drafts, warn);
  if (form.kind === 'spaced' && !form.ids.full) reviewWords(drafts, warn);
  dropNullParents(drafts);
  if (!form.ids.full) reviewAbbreviations(drafts);
  reportDamage(drafts, warn);
  if (!drafts.awaited) requireParents(drafts, warn);
  warnOfQuotes(drafts, warn);
  reviewRefs(drafts, warn);
  reviewWhitespace(drafts);
  if (title) {
    const lines = skipped.length === 1 ? '1 line' : `${skipped.length} lines`;
    warn(`skipped ${lines} before the first commit, from line ${title.line}: ${quote(stripColors(title.text))}`);
  }
}
