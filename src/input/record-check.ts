// Checks the records that a caller of the library has made. A caller in plain JavaScript has no compiler to do that.
import { InputError, quote } from '../base/errors.js';
import type { LogRecord } from './record.js';

type Values = Readonly<Record<string, unknown>>;
type Test = (value: unknown) => boolean;

const isString: Test = (value) => typeof value === 'string';
const isStrings: Test = (value) => Array.isArray(value) && value.every(isString);
const isObject = (value: unknown): value is Values => typeof value === 'object' && value !== null;
/** Extends a test to a field that may be left out. `null` leaves it out too. */
function optional(fits: Test): Test {
  return (value) => value === undefined || value === null || fits(value);
}

const isFields: Test = (value) =>
  isObject(value) &&
  isString(value.subject) &&
  [value.abbreviation, value.author, value.date].every((text) => text === undefined || isString(text)) &&
  (value.time === undefined || typeof value.time === 'number');

/** Each entry has the name of a field, a test for its type, and the words for that type in an error message. */
const FIELDS: readonly (readonly [name: keyof LogRecord, fits: Test, kind: string])[] = [
  ['id', isString, 'a string'],
  ['parents', isStrings, 'an array of strings'],
  ['text', (value) => value === undefined || isString(value), 'a string'],
  ['refs', optional(isStrings), 'an array of strings'],
  ['doubtfulRefs', optional(isStrings), 'an array of strings'],
  ['details', optional(isStrings), 'an array of strings'],
  ['mark', optional(isString), 'a string'],
  ['fields', optional(isFields), 'a valid { subject, abbreviation, author, time }'],
];

/** Turns numbers into strings, and `false`, as from `isTip && ['main']`, into no value. */
function convert(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(convert);
  if (value === false) return undefined;
  return typeof value === 'number' ? String(value) : value;
}

/**
 * Returns a record that is safe to draw, or throws an `InputError` that names the field of the wrong type. A number in
 * place of a string, such as the id of a row in a database, is converted in a copy of the record.
 */
export function checkedRecord(record: LogRecord): LogRecord {
  const given: unknown = record;
  if (!isObject(given)) throw new InputError('a record is not an object; give { id, parents } for each commit');
  let checked = record;
  for (const [name, fits, kind] of FIELDS) {
    if (fits(given[name])) continue;
    const converted = convert(given[name]);
    if (!fits(converted)) {
      const owner = name === 'id' ? 'a record' : `commit ${quote(checked.id)}`;
      throw new InputError(`the field ${name} of ${owner} is missing or has the wrong type; give ${kind}`);
    }
    checked = { ...checked, [name]: converted };
  }
  return checked;
}
