import type { CommitFields } from '../../input/record.js';
import { OFFLINE } from '../run.js';
import { FIELDS_FORMAT } from './formats.js';
import { readTexts } from './texts.js';

/** Reads the subject, short id, author and date of each commit, whatever format the user chose for the rows. */
export async function readFields(ids: readonly string[]): Promise<Map<string, CommitFields | undefined>> {
  const texts = await readTexts(ids, { format: FIELDS_FORMAT, args: ['--color=never', '--no-notes'], env: OFFLINE });
  return new Map(Array.from(texts, ([id, { fields }]) => [id, fields]));
}
