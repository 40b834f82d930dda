import type { CommitFields } from '../../input/record.js';
import { OFFLINE } from '../run.js';
import { FIELDS_FORMAT } from './formats.js';
import { readTexts } from './texts.js';

/**
 * Reads the subject, short id and date of each commit, whatever format the user chose for the rows. Authors are left
 * out, because a bare partial clone would have to fetch the `.mailmap` for them.
 */
export async function readFields(ids: readonly string[]): Promise<Map<string, CommitFields | undefined>> {
  const args = ['--color=never', '--no-notes', '--no-use-mailmap'];
  const texts = await readTexts(ids, { format: { ...FIELDS_FORMAT, omitsAuthor: true }, args, env: OFFLINE });
  return new Map(Array.from(texts, ([id, { fields }]) => [id, fields]));
}
