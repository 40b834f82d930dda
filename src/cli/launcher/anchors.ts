import { fullName, type Family } from '../../history/refs.js';
import type { LogRecord } from '../../index.js';
import { askGit, gitLines, PLAIN_LOG } from '../../git/run.js';

/** Each of these costs a call of git. */
const MOST_STAND_INS = 8;

/** Where git's arguments filter commits but select none, the newest commit that they keep of each family. */
async function standIns(families: readonly Family<string>[], rest: readonly string[]): Promise<[string, string][]> {
  if (rest.length === 0 || families.length === 0) return [];
  const revisions = await askGit(['rev-parse', '--revs-only', ...rest]);
  if (revisions.some((line) => /^[0-9a-f]{40,}$/.test(line))) return [];
  const found: [string, string][] = [];
  for (const { name, refs } of families.slice(0, MOST_STAND_INS)) {
    const [line = ''] = await askGit(['log', ...PLAIN_LOG, '--format=%H', '--max-count=1', refs[0]!.at, ...rest]);
    found.push([line.split('\0')[0]!, name]);
  }
  return found;
}

/**
 * Makes sure that the log knows the names to pin. Configuration may hide a ref from `%d`,
 * and a path may leave out the commit that it names.
 */
export async function anchorNames(
  records: readonly LogRecord[],
  families: readonly Family<string>[],
  rest: readonly string[],
): Promise<readonly LogRecord[]> {
  if (families.length === 0) return records;
  const byId = new Map(records.map((record) => [record.id, record]));
  const add = (id: string, field: 'refs' | 'doubtfulRefs', item: string): void => {
    const record = byId.get(id);
    if (record) byId.set(id, { ...record, [field]: [...(record[field] ?? []), item] });
  };
  for (const ref of families.flatMap(({ refs }) => refs)) if (ref.name !== ref.at) add(ref.at, 'refs', fullName(ref));
  const lost = families.filter(({ refs }) => !refs.some(({ at }) => byId.has(at)));
  for (const [id, name] of await standIns(lost, rest)) add(id, 'doubtfulRefs', name);
  return records.map((record) => {
    const { refs, doubtfulRefs } = byId.get(record.id)!;
    return refs === record.refs && doubtfulRefs === record.doubtfulRefs ? record : { ...record, refs, doubtfulRefs };
  });
}

/** The commits of the log that any of `tips` contains. The tips themselves need not be in the log. */
export async function containedIn(records: readonly LogRecord[], tips: readonly string[]): Promise<string[]> {
  if (tips.length === 0 || records.length === 0) return [];
  const ids = records.map(({ id }) => id);
  const outside = new Set(await gitLines(['rev-list', '--stdin'], [...ids, ...tips.map((tip) => `^${tip}`)]));
  return ids.filter((id) => !outside.has(id));
}
