import { stripColors } from '../../base/color-codes.js';

const TIME = String.raw`(?:\d{4}-\d\d-\d\d[T ])?\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[+-]\d\d:?\d\d)?`;
/** Matches the timestamp that a CI service puts before each line, including GitLab's stream tag, such as `00O`. */
const STAMP = String.raw`\[${TIME}\]|${TIME}(?: \d\d[OE])?`;
const FIRST_RECORD = new RegExp(
  String.raw`^(${STAMP})?([ \t]*)(?:commit\s(?:[-<>=+] )?[0-9a-f]{4}|(?:[-<>=+] ?)?[0-9a-f]{7,64}(?![\w.-]))`,
  'im',
);
const SHORT_RECORD = /^[0-9a-f]{4,6}[ |][0-9a-f]{4}/im;

/**
 * Detects a margin, which is an indent, a CI timestamp, or both, at the start of every line of a log. It goes by what
 * precedes the first record in `sample`. Returns a function that removes the margin from a line, or undefined if there
 * is no margin.
 */
export function findMargin(sample: string): ((line: string) => string) | undefined {
  const plain = stripColors(sample);
  const first = FIRST_RECORD.exec(plain);
  const [, stamp = '', indent = ''] = first ?? [];
  if (!stamp && !indent) return undefined;
  // If an earlier line is a record with ids of under seven digits, the match is only an indented line of its text.
  if (SHORT_RECORD.test(plain.slice(0, first!.index))) return undefined;
  // The second alternative matches a blank line whose indent was trimmed.
  const margin = new RegExp(`^${stamp && `(?:${STAMP})`}(?:${indent}|[ \\t]*$)`);
  return (line) => line.replace(margin, '');
}
