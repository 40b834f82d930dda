// Detects the format of a log from its first lines.
//
// The filter is not told which `--format` produced its input, so it has to work out where each header's ids end and its
// text begins. There are four kinds of format, each with a parser in this folder. `B` is a commit's id and `A` is its
// parent's id:
//
//     separated   B A<TAB>text    a separator, such as a tab or `|`, follows the parents
//     fields      B|A|text        a separator follows the id, and another follows the parents
//     spaced      B A text        there are only spaces
//     entry       commit B A      the text is on the lines below, as in plain `git log --parents`
//
// The format is chosen once for the whole log, because a single line can fit several formats. Take this input:
//
//     1  2024 release notes
//     2  3cccccc 2bbbbbb | Fix the crash
//     3  2bbbbbb 1aaaaaa | Add a cache
//     4  1aaaaaa  | First commit
//
// 1. Find the candidates, which are the lines that start with a word of 4 to 64 hex digits. All four lines qualify.
// 2. Find the first record (`firstRecord`). Line 1 could be a title, but line 2 starts with two words that are long
//    enough to be ids, so line 2 is the first record. Line 1 is later skipped with a warning.
// 3. Take the id style from that record (`idStyle`). Here the ids are abbreviated to seven digits.
// 4. If the record starts with `commit `, the format is `entry`. Otherwise take the first line that has a parent, and
//    try each separator on it, as `fields` and then as `separated` (`detectOneLineFormat`). Line 2 fits `separated`
//    with `|`. If no separator had fitted, the format would be `spaced`.
// 5. Check that the separator is not just the first character of a subject (`isPartOfSubjects`). Had line 3 been
//    `2bbbbbb 1aaaaaa Add a cache`, it would be a record of the same history without a `|`. The format would then be
//    `spaced`, and the subject on line 2 would be "| Fix the crash".
// 6. Check for padding (`withPadding`). Every `|` has a space after it, so that space is not part of the text.
//
// From then on, a line that does not fit the format is more text of the record above it. A line that nearly fits is
// marked as ambiguous, and `review/headers.ts` decides it later.
import { InputError, quote, NeedsRepositoryError } from '../../base/errors.js';
import { RECOMMENDED } from '../advice.js';
import { ENTRY_START, entryFormat } from './entry.js';
import { fieldsFormat } from './fields.js';
import { abbreviatedLike, MARK, type LogFormat, type Header, type IdStyle } from './format.js';
import { separatedFormat } from './separated.js';
import { Separator, SEPARATORS } from './separator.js';
import { startsWithOwnId, spacedFormat } from './spaced.js';
import { IdIndex } from '../../base/collections/ids/id-index.js';
import { isFullId, SHORT_ID } from '../record.js';

/** One of the log's first lines that starts with a word of 4 to 64 hex digits, and so may be the start of a record. */
interface Candidate {
  readonly index: number;
  readonly line: string;
  readonly marked: boolean;
  readonly id: string;
  /** The word of hex digits after the line's id, which may be the first parent. Empty if there is no such word. */
  readonly next: string;
}

const CANDIDATE = new RegExp(
  `^(?:commit )?(${MARK})?([0-9a-f]{4,64})(?=[ ${SEPARATORS.join('')}]|$)` +
    `(?:[ ${SEPARATORS.join('')}]{1,3}([0-9a-f]{4,64})\\b)?`,
  'i',
);
const GRAPH_LINE = /^[|\\/_ ]*\*[|\\/ .-]* (?:commit )?[0-9a-f]{4,}\b/i;
const BUILT_IN_FIELD = /^(?:Author: |tree [0-9a-f]{40})/;

/**
 * Whether a line starts with an id of seven or more digits, optionally after `commit ` or a mark such as `<`. The line
 * must have no colour codes.
 */
export function mayStartRecord(line: string): boolean {
  return (CANDIDATE.exec(line)?.[2]?.length ?? 0) >= SHORT_ID;
}

function findCandidates(lines: readonly string[]): Candidate[] {
  return lines.flatMap((line, index) => {
    const [, mark, id, next = ''] = CANDIDATE.exec(line) ?? [];
    return id ? [{ index, line, marked: mark !== undefined, id: id.toLowerCase(), next: next.toLowerCase() }] : [];
  });
}

/**
 * Chooses the log's first record from the lines that start with a hex word, passing over titles such as "2024 release
 * notes". It takes the first line that has a full id, starts with two ids of seven or more digits, or lists one of the
 * lines' ids as its parent. Failing that, it takes the first line with a seven-digit or longer id, or else the first
 * line.
 */
function firstRecord(candidates: readonly Candidate[]): Candidate | undefined {
  const known = new IdIndex(candidates.map(({ id }) => id));
  const credible = ({ id, next }: Candidate): boolean =>
    isFullId(id) || Math.min(id.length, next.length) >= SHORT_ID || known.find(next, id.length) !== undefined;
  return candidates.find(credible) ?? candidates.find(({ id }) => id.length >= SHORT_ID) ?? candidates[0];
}

/**
 * Works out how the log writes its ids: in full or abbreviated, and with or without a mark such as `<` before them. The
 * first argument is the log's first record. `candidates` are all the sampled lines that start with a hex word.
 */
function idStyle({ id, marked }: Candidate, candidates: readonly Candidate[]): IdStyle {
  const withFullId = candidates.filter((candidate) => isFullId(candidate.id));
  const known = new IdIndex(withFullId.map((candidate) => candidate.id));
  // `%H %p` prints full ids but abbreviated parents, so such a log must be parsed as abbreviated.
  const shortParents =
    !withFullId.some(({ next }) => isFullId(next)) &&
    withFullId.some((candidate) => (known.find(candidate.next, SHORT_ID) ?? candidate.id) !== candidate.id);
  return isFullId(id) && !shortParents ? { full: id.length, shortest: 0, marked } : abbreviatedLike(id, marked);
}

/**
 * Parses a line as the start of a record in `format`. Unlike `format.read`, it also returns undefined for a line that
 * only nearly matches, such as one that lacks the separator.
 */
function matchingHeader(format: LogFormat, line: string): Header | undefined {
  const header = format.read(line);
  return header?.ambiguity === 'mismatch' ? undefined : header;
}

/**
 * Whether `character` is really the start of some subjects, rather than a separator. For example, `%H %P %s` can print
 * `B A #12 Fix the crash`, which also fits a format with `#` as its separator.
 */
function isPartOfSubjects(format: LogFormat, character: string, lines: readonly string[]): boolean {
  const headers = lines.flatMap((line) => {
    const header = matchingHeader(format, line);
    return header ? [{ ...header, before: line.slice(0, header.stripTo), text: line.slice(header.stripTo) }] : [];
  });
  const isIssueNumber = ({ before, text, id }: (typeof headers)[number]): boolean =>
    before.endsWith(' #') && /^\d/.test(text) && !startsWithOwnId(text, id);
  if (character === '#' && headers.every(isIssueNumber)) return true;

  // If another line lacks the separator but its id or first parent belongs to the same history, that line is a record
  // too, so the format cannot have this separator.
  const recordIds = new IdIndex(headers.map(({ id }) => id));
  const knownIds = new IdIndex(headers.flatMap(({ id, parents }) => [id, ...parents]));
  const spaced = spacedFormat(format.ids, false);
  return lines.some((line) => {
    const header = spaced.read(line);
    if (!header || recordIds.find(header.id) || (header.withoutParentField && format.ids.full)) return false;
    return [header.id, ...header.parents.slice(0, 1)].some((id) => knownIds.find(id, format.ids.shortest));
  });
}

/**
 * Builds a log format by calling `make` with `character` as the separator. If the records in `lines` all have a space
 * after the separator, as in `B A | text`, the format treats that space as padding rather than as part of the text.
 */
function withPadding(
  make: typeof separatedFormat,
  ids: IdStyle,
  character: string,
  lines: readonly string[],
): LogFormat {
  const tight = make(ids, new Separator(character, false));
  const padded = lines.every((line) => {
    const header = matchingHeader(tight, line);
    if (!header) return true;
    // After a tab or other control character, a space is padding only if a space also comes before the separator.
    // Otherwise the space belongs to the text, as with `%x09%d`.
    return (
      (line[header.stripTo] ?? ' ') === ' ' && (character > ' ' || line[header.stripTo - 2] === ' ' || header.idFirst)
    );
  });
  return padded ? make(ids, new Separator(character, true)) : tight;
}

/**
 * Detects the format of a log whose records have their ids and text on the same line: `fields` (`B|A|text`),
 * `separated` (`B A|text`) or `spaced` (`B A text`), where A is the parent of B. It goes by the first line that has a
 * parent, because a root commit's line can fit several formats.
 */
function detectOneLineFormat(ids: IdStyle, lines: readonly string[]): LogFormat {
  const spaced = spacedFormat(ids, false);
  const choices = [fieldsFormat, separatedFormat].flatMap((make) =>
    SEPARATORS.map((character) => ({ make, character, format: make(ids, new Separator(character, false)) })),
  );
  const hasParents = (format: LogFormat, line: string): boolean => {
    const parents = matchingHeader(format, line)?.parents ?? [];
    return parents.length > 0 && parents.every((parent) => parent.length >= ids.shortest - 1);
  };
  const lineWithParents = lines.find(
    (line) => hasParents(spaced, line) || choices.some(({ format }) => hasParents(format, line)),
  );
  const line = lineWithParents ?? lines[0]!;
  const chosen = choices.find(({ format }) => {
    // With only root commits to go by, `A <TAB>` also fits `fields`, as an id and an empty list of parents. So require
    // a format that finds the separator before the text.
    return lineWithParents ? hasParents(format, line) : matchingHeader(format, line)?.idFirst === false;
  });

  const mayStartSubject = chosen?.format.kind === 'separated' && chosen.character > ' ';
  if (chosen && !(mayStartSubject && isPartOfSubjects(chosen.format, chosen.character, lines))) {
    return withPadding(chosen.make, ids, chosen.character, lines);
  }
  // Check whether the format prints `%h` before the text. A subject may start with a few digits of its own id by
  // chance, so at least seven digits are required.
  const header = spaced.read(line);
  const text = line.slice(header?.stripTo);
  return spacedFormat(
    ids,
    ids.full > 0 && header !== undefined && startsWithOwnId(text, header.id) && mayStartRecord(text),
  );
}

/**
 * Detects a log's format from its first lines, which must have no colour codes. Throws an `InputError` if the lines are
 * not a log, or are the output of `git log --graph`.
 */
export function detectFormat(lines: readonly string[]): LogFormat {
  const candidates = findCandidates(lines);
  const first = firstRecord(candidates);

  const graphLine = lines.slice(0, first?.index).findIndex((line) => GRAPH_LINE.test(line));
  if (graphLine >= 0) {
    const message = `line ${graphLine + 1} has git's own graph in it; leave out --graph, as in ${RECOMMENDED}`;
    throw new NeedsRepositoryError(message, "the log has git's own graph", 'leave out --graph');
  }
  if (!first) {
    const index = lines.findIndex((line) => line.trim() !== '');
    throw notALog(index + 1, lines[index]!);
  }

  const ids = idStyle(first, candidates);
  if (first.line.startsWith(ENTRY_START)) {
    const entry = lines.slice(first.index, candidates[candidates.indexOf(first) + 1]?.index);
    return entryFormat(
      ids,
      entry.some((line) => BUILT_IN_FIELD.test(line)),
    );
  }
  return detectOneLineFormat(
    ids,
    candidates.slice(candidates.indexOf(first)).map(({ line }) => line),
  );
}

export function notALog(number: number, line: string): InputError {
  return new InputError(`this is not a git log: line ${number} is ${quote(line)}; pipe in ${RECOMMENDED}`);
}
