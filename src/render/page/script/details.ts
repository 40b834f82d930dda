import { escapeMarkup } from '../../picture/markup.js';
import { linkTo } from '../../words/links.js';
import { PLACEHOLDER, plainText, type PageData } from '../data.js';
import { textMarkup } from '../row-markup.js';
import { urlHashOf } from './search.js';

const MAX_ITEMS = 40;
const MAX_BODY_LINES = 500;

function shortened(id: string): string {
  return escapeMarkup(/^[0-9a-f]{40,}$/.test(id) ? id.slice(0, 10) : id);
}

/** Formats a Unix time in the reader's time zone, such as `Tue Nov 14 2023 22:13:20 GMT+0100`. */
function dateOf(time: number): string {
  return new Date(1000 * time).toString().replace(/ \(.*/, '');
}

/**
 * Renders one line of the selected commit's details, such as `Parents: a, b`. Returns the empty string if there are no
 * items. The items must already be HTML.
 */
function fieldMarkup(title: string, items: readonly string[]): string {
  if (items.length === 0) return '';
  const more = items.length > MAX_ITEMS ? ` and ${items.length - MAX_ITEMS} more` : '';
  return `<p><i>${title}:</i> ${items.slice(0, MAX_ITEMS).join(', ')}${more}</p>`;
}

/**
 * Renders the details panel for the selected row: its id, message, author, date and refs, and links to its parents,
 * children and related commits.
 */
export function detailsMarkup(data: PageData, index: number): string {
  const { rows, shared } = data;
  const { id, flags, prefix, subject, body = [], refs = [], related = [], author, time } = data.decodeRow(index);
  const linkToRow = (row: number): string =>
    `<a href="${escapeMarkup(urlHashOf(rows[row]![0]))}">${shortened(rows[row]![0])}</a>`;
  const linkToWebsite = (other: string, text: string): string =>
    shared.link === undefined ? text : `<a href="${escapeMarkup(linkTo(other, shared.link))}">${text}</a>`;
  const linkToCommit = (other: string): string => {
    const row = rows.findIndex(([rowId]) => rowId === other);
    return row < 0 ? linkToWebsite(other, shortened(other)) : linkToRow(row);
  };

  const edges = data.edgesOf(index);
  const parents = (isIndirect: boolean): string[] =>
    edges.filter((edge) => edge.isIndirect === isIndirect).map(({ parent }) => linkToRow(parent));
  const childRows = data.rowsWithEdge((_, parent) => parent === index);
  const isThroughHidden = (child: number): boolean =>
    data.edgesOf(child).some((edge) => edge.parent === index && edge.isIndirect);
  const children = (isIndirect: boolean): string[] =>
    childRows.filter((child) => isThroughHidden(child) === isIndirect).map(linkToRow);
  const relations = [...new Set(related.map(([relation]) => relation))].map((relation) =>
    fieldMarkup(
      relation,
      related.filter(([other]) => other === relation).map(([, other]) => linkToCommit(other)),
    ),
  );
  const date = time === undefined ? [] : [dateOf(time)];
  // Leave out a prefix that is only the abbreviated id, because the panel already shows the full id.
  const first = id.startsWith(plainText(prefix).trim()) ? [subject] : [prefix, subject];
  const text = [
    first.map((part) => textMarkup(part, id, shared)).join(''),
    ...body.slice(0, MAX_BODY_LINES).map((part) => textMarkup(part, id, shared)),
  ];
  return [
    '<button aria-label="Close">×</button>',
    `<p><b>${flags & PLACEHOLDER ? escapeMarkup(id) : linkToWebsite(id, escapeMarkup(id))}</b></p>`,
    `<p>${flags & PLACEHOLDER ? 'This parent is not shown.' : text.join('\n').trimEnd()}</p>`,
    fieldMarkup(author === '' ? 'Date' : 'By', [author, ...date].filter(Boolean).map(escapeMarkup)),
    fieldMarkup('Refs', refs.map(escapeMarkup)),
    fieldMarkup('Parents', parents(false)),
    fieldMarkup('Nearest ancestors', parents(true)),
    fieldMarkup('Children', children(false)),
    fieldMarkup('Nearest descendants', children(true)),
    ...relations,
  ].join('');
}
