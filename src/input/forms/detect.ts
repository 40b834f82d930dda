import { InputError, quote } from '../../base/errors.js';
import { RECOMMENDED } from '../advice.js';
import { ENTRY_START, entryForm } from './entry.js';
import { fieldsForm } from './fields.js';
import { abbreviatedLike, MARK, type Form, type Header, type IdStyle } from './form.js';
import { separatedForm } from './separated.js';
import { Separator, SEPARATORS } from './separator.js';
import { echoesId, spacedForm } from './spaced.js';
import { IdIndex } from '../../base/collections/id-index.js';
import { isFullId, SHORT_ID } from '../record.js';

/** A line that starts with an id, and the hex word after that id. */
interface Lead {
  readonly index: number;
  readonly line: string;
  readonly marked: boolean;
  readonly id: string;
  readonly next: string;
}

const LEAD = new RegExp(
  `^(?:commit )?(${MARK})?([0-9a-f]{4,64})(?=[ ${SEPARATORS.join('')}]|$)(?:[ ${SEPARATORS.join('')}]{1,3}([0-9a-f]{4,64})\\b)?`,
  'i',
);
const GRAPH_LINE = /^[|\\/_ ]*\*[|\\/ .-]* (?:commit )?[0-9a-f]{4,}\b/i;
const BUILT_IN_FIELD = /^(?:Author: |tree [0-9a-f]{40})/;

/** Whether a colourless line starts as a record would. */
export function mayStartRecord(line: string): boolean {
  return (LEAD.exec(line)?.[2]?.length ?? 0) >= SHORT_ID;
}

function leadsOf(lines: readonly string[]): Lead[] {
  return lines.flatMap((line, index) => {
    const [, mark, id, next = ''] = LEAD.exec(line) ?? [];
    return id ? [{ index, line, marked: mark !== undefined, id: id.toLowerCase(), next: next.toLowerCase() }] : [];
  });
}

/** The first lead that a title or a prompt is unlikely to have made, or else the first of all. */
function firstRecord(leads: readonly Lead[]): Lead | undefined {
  const known = new IdIndex(leads.map(({ id }) => id));
  const credible = ({ id, next }: Lead): boolean =>
    isFullId(id) || Math.min(id.length, next.length) >= SHORT_ID || known.find(next, id.length) !== undefined;
  return leads.find(credible) ?? leads.find(({ id }) => id.length >= SHORT_ID) ?? leads[0];
}

function idStyle({ id, marked }: Lead, leads: readonly Lead[]): IdStyle {
  const whole = leads.filter((lead) => isFullId(lead.id));
  const known = new IdIndex(whole.map((lead) => lead.id));
  // `%H %p` has whole ids, but abbreviated parents.
  const shortParents =
    !whole.some(({ next }) => isFullId(next)) &&
    whole.some((lead) => (known.find(lead.next, SHORT_ID) ?? lead.id) !== lead.id);
  return isFullId(id) && !shortParents ? { full: id.length, shortest: 0, marked } : abbreviatedLike(id, marked);
}

function fitting(form: Form, line: string): Header | undefined {
  const header = form.read(line);
  return header?.doubt === 'misfit' ? undefined : header;
}

/** Whether subjects that start with a separator's character merely look like a separated form. */
function startsSubjects(form: Form, character: string, lines: readonly string[]): boolean {
  const fits = lines.flatMap((line) => {
    const header = fitting(form, line);
    return header ? [{ ...header, before: line.slice(0, header.cutTo), text: line.slice(header.cutTo) }] : [];
  });
  const isIssueNumber = ({ before, text, id }: (typeof fits)[number]): boolean =>
    before.endsWith(' #') && /^\d/.test(text) && !echoesId(text, id);
  if (character === '#' && fits.every(isIssueNumber)) return true;

  // A line that lacks the character, yet is tied into the history, is a record too.
  const given = new IdIndex(fits.map(({ id }) => id));
  const named = new IdIndex(fits.flatMap(({ id, parents }) => [id, ...parents]));
  const spaced = spacedForm(form.ids, false);
  return lines.some((line) => {
    const header = spaced.read(line);
    if (!header || given.find(header.id) || (header.bare && form.ids.full)) return false;
    return [header.id, ...header.parents.slice(0, 1)].some((id) => named.find(id, form.ids.shortest));
  });
}

/** The form with this separator, with the space after it that the format evidently has. */
function withPadding(make: typeof separatedForm, ids: IdStyle, character: string, lines: readonly string[]): Form {
  const tight = make(ids, new Separator(character, false));
  const padded = lines.every((line) => {
    const header = fitting(tight, line);
    if (!header) return true;
    // A space after a bare tab is the text's own, as with `%x09%d`.
    return (line[header.cutTo] ?? ' ') === ' ' && (character > ' ' || line[header.cutTo - 2] === ' ' || header.idFirst);
  });
  return padded ? make(ids, new Separator(character, true)) : tight;
}

/** Chooses among the forms whose header is one line of ids, by the first record that has a parent. */
function oneLineForm(ids: IdStyle, lines: readonly string[]): Form {
  const spaced = spacedForm(ids, false);
  const candidates = [fieldsForm, separatedForm].flatMap((make) =>
    SEPARATORS.map((character) => ({ make, character, form: make(ids, new Separator(character, false)) })),
  );
  const hasParents = (form: Form, line: string): boolean => {
    const parents = fitting(form, line)?.parents ?? [];
    return parents.length > 0 && parents.every((parent) => parent.length >= ids.shortest - 1);
  };
  const telling = lines.find(
    (line) => hasParents(spaced, line) || candidates.some(({ form }) => hasParents(form, line)),
  );
  const line = telling ?? lines[0]!;
  const chosen = candidates.find(({ form }) => {
    // A root's `A <TAB>` has the look of two fields, too.
    return telling ? hasParents(form, line) : fitting(form, line)?.idFirst === false;
  });

  const mayStartSubject = chosen?.form.kind === 'separated' && chosen.character > ' ';
  if (chosen && !(mayStartSubject && startsSubjects(chosen.form, chosen.character, lines))) {
    return withPadding(chosen.make, ids, chosen.character, lines);
  }
  // One subject may start with a few digits of its own id by chance; a whole short id is the format's.
  const header = spaced.read(line);
  const text = line.slice(header?.cutTo);
  return spacedForm(ids, ids.full > 0 && header !== undefined && echoesId(text, header.id) && mayStartRecord(text));
}

/** Finds the form of a log from its first lines, which have no colour codes. Throws if they are no log. */
export function detectForm(lines: readonly string[]): Form {
  const leads = leadsOf(lines);
  const first = firstRecord(leads);

  const graphLine = lines.slice(0, first?.index).findIndex((line) => GRAPH_LINE.test(line));
  if (graphLine >= 0) {
    throw new InputError(`line ${graphLine + 1} has git's own graph in it; leave out --graph, as in ${RECOMMENDED}`);
  }
  if (!first) {
    const index = lines.findIndex((line) => line.trim() !== '');
    throw notALog(index + 1, lines[index]!);
  }

  const ids = idStyle(first, leads);
  if (first.line.startsWith(ENTRY_START)) {
    const entry = lines.slice(first.index, leads[leads.indexOf(first) + 1]?.index);
    return entryForm(
      ids,
      entry.some((line) => BUILT_IN_FIELD.test(line)),
    );
  }
  return oneLineForm(
    ids,
    leads.slice(leads.indexOf(first)).map(({ line }) => line),
  );
}

export function notALog(number: number, line: string): InputError {
  return new InputError(`this is not a git log: line ${number} is ${quote(line)}; pipe in ${RECOMMENDED}`);
}
