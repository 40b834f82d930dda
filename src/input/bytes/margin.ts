import { stripColors } from '../../base/color-codes.js';

const TIME = String.raw`(?:\d{4}-\d\d-\d\d[T ])?\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[+-]\d\d:?\d\d)?`;
/** A CI service's timestamp, with the stream that GitLab adds to it. */
const STAMP = String.raw`\[${TIME}\]|${TIME}(?: \d\d[OE])?`;
const FIRST_RECORD = new RegExp(
  String.raw`^(${STAMP})?([ \t]*)(?:commit\s(?:[-<>=+] )?[0-9a-f]{4}|(?:[-<>=+] ?)?[0-9a-f]{7,64}(?![\w.-]))`,
  'im',
);
const SHORT_RECORD = /^[0-9a-f]{4,6}[ |][0-9a-f]{4}/im;

/**
 * Finds what a paste or a CI service put before every line: an indent, a timestamp, or both.
 * The first record shows it. Returns a function that takes it off a line, or undefined if there is none.
 */
export function findMargin(sample: string): ((line: string) => string) | undefined {
  const plain = stripColors(sample);
  const first = FIRST_RECORD.exec(plain);
  const [, stamp = '', indent = ''] = first ?? [];
  if (!stamp && !indent) return undefined;
  // Where a line above has shorter ids, this one is just a line of its text.
  if (SHORT_RECORD.test(plain.slice(0, first!.index))) return undefined;
  // A blank line may have lost its part of the indent.
  const margin = new RegExp(`^${stamp && `(?:${STAMP})`}(?:${indent}|[ \\t]*$)`);
  return (line) => line.replace(margin, '');
}
