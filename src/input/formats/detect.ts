import { InputError, quote } from '../../base/errors.js';
import { RECOMMENDED } from '../advice.js';
import { ENTRY_START, entryFormat } from './entry.js';
import { fieldsFormat } from './fields.js';
import { abbreviatedLike, MARK, type LogFormat, type Header, type IdStyle } from './format.js';
import { separatedFormat } from './separated.js';
import { Separator, SEPARATORS } from './separator.js';
import { startsWithOwnId, spacedFormat } from './spaced.js';
import { IdIndex } from '../../base/collections/id-index.js';
import { isFullId, SHORT_ID } from '../record.js';

/** A line that starts with an id, and the hex word after that id. */
interface Candidate {
  readonly index: number;
  readonly line: string;
  readonly marked: boolean;
  readonly id: string;
  readonly next: string;
}

const CANDIDATE = new RegExp(
  `^(?:commit )?(${MARK})?([0-9a-f]{4,64})(?=[ ${SEPARATORS.join('')}]|$)(?:[ ${SEPARATORS.join('')}]{1,3}([0-9a-f]{4,64})\\b)?`,
  'i',
);
const GRAPH_LINE = /^[|\\/_ ]*\*[|\\/ .-]* (?:commit )?[0-9a-f]{4,}\b/i;
const BUILT_IN_FIELD = /^(?:Author: |tree [0-9a-f]{40})/;

/** Whether a colourless line starts as a record would. */
export function mayStartRecord(line: string): boolean {
  return (CANDIDATE.exec(line)?.[2]?.length ?? 0) >= SHORT_ID;
}

function findCandidates(lines: readonly string[]): Candidate[] {
  return lines.flatMap((line, index) => {
    const [, mark, id, next = ''] = CANDIDATE.exec(line) ?? [];
    return id ? [{ index, line, marked: mark !== undefined, id: id.toLowerCase(), next: next.toLowerCase() }] : [];
  });
}

/** The first lead that a title or a prompt is unlikely to have made, or else the first of all. */
function firstRecord(candidates: readonly Candidate[]): Candidate | undefined {
  const known = new IdIndex(candidates.map(({ id }) => id));
  const credible = ({ id, next }: Candidate): boolean =>
    isFullId(id) || Math.min(id.length, next.length) >= SHORT_ID || known.find(next, id.length) !== undefined;
  return candidates.find(credible) ?? candidates.find(({ id }) => id.length >= SHORT_ID) ?? candidates[0];
}

function idStyle({ id, marked }: Candidate, candidates: readonly Candidate[]): IdStyle {
  const withFullId = candidates.filter((candidate) => isFullId(candidate.id));
  const known = new IdIndex(withFullId.map((candidate) => candidate.id));
  // `%H %p` has whole ids, but abbreviated parents.
  const shortParents =
    !withFullId.some(({ next }) => isFullId(next)) &&
    withFullId.some((candidate) => (known.find(candidate.next, SHORT_ID) ?? candidate.id) !== candidate.id);
  return isFullId(id) && !shortParents ? { full: id.length, shortest: 0, marked } : abbreviatedLike(id, marked);
}

function matchingHeader(format: LogFormat, line: string): Header | undefined {
  const header = format.read(line);
  return header?.ambiguity === 'mismatch' ? undefined : header;
}

/** Whether subjects that start with a separator's character merely look like a separated form. */
function isPartOfSubjects(format: LogFormat, character: string, lines: readonly string[]): boolean {
  const headers = lines.flatMap((line) => {
    const header = matchingHeader(format, line);
    return header ? [{ ...header, before: line.slice(0, header.stripTo), text: line.slice(header.stripTo) }] : [];
  });
  const isIssueNumber = ({ before, text, id }: (typeof headers)[number]): boolean =>
    before.endsWith(' #') && /^\d/.test(text) && !startsWithOwnId(text, id);
  if (character === '#' && headers.every(isIssueNumber)) return true;

  // A line that lacks the character, yet is tied into the history, is a record too.
  const recordIds = new IdIndex(headers.map(({ id }) => id));
  const knownIds = new IdIndex(headers.flatMap(({ id, parents }) => [id, ...parents]));
  const spaced = spacedFormat(format.ids, false);
  return lines.some((line) => {
    const header = spaced.read(line);
    if (!header || recordIds.find(header.id) || (header.withoutParentField && format.ids.full)) return false;
    return [header.id, ...header.parents.slice(0, 1)].some((id) => knownIds.find(id, format.ids.shortest));
  });
}

/** The form with this separator, with the space after it that the format evidently has. */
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
    // A space after a bare tab is the text's own, as with `%x09%d`.
    return (
      (line[header.stripTo] ?? ' ') === ' ' && (character > ' ' || line[header.stripTo - 2] === ' ' || header.idFirst)
    );
  });
  return padded ? make(ids, new Separator(character, true)) : tight;
}

/** Chooses among the forms whose header is one line of ids, by the first record that has a parent. */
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
    // A root's `A <TAB>` has the look of two fields, too.
    return lineWithParents ? hasParents(format, line) : matchingHeader(format, line)?.idFirst === false;
  });

  const mayStartSubject = chosen?.format.kind === 'separated' && chosen.character > ' ';
  if (chosen && !(mayStartSubject && isPartOfSubjects(chosen.format, chosen.character, lines))) {
    return withPadding(chosen.make, ids, chosen.character, lines);
  }
  // One subject may start with a few digits of its own id by chance; a whole short id is the format's.
  const header = spaced.read(line);
  const text = line.slice(header?.stripTo);
  return spacedFormat(
    ids,
    ids.full > 0 && header !== undefined && startsWithOwnId(text, header.id) && mayStartRecord(text),
  );
}

/** Finds the form of a log from its first lines, which have no colour codes. Throws if they are no log. */
export function detectFormat(lines: readonly string[]): LogFormat {
  const candidates = findCandidates(lines);
  const first = firstRecord(candidates);

  const graphLine = lines.slice(0, first?.index).findIndex((line) => GRAPH_LINE.test(line));
  if (graphLine >= 0) {
    throw new InputError(`line ${graphLine + 1} has git's own graph in it; leave out --graph, as in ${RECOMMENDED}`);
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
