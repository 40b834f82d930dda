import { escapeMarkup } from '../../picture/markup.js';
import { linkTo } from '../../words/links.js';
import { PLACEHOLDER, plainOf, type PageData } from '../data.js';
import { textMarkup } from '../row-markup.js';
import { addressOf } from './search.js';

const MOST_LINKS = 40;
const MOST_BODY_LINES = 500;

function shortened(id: string): string {
  return escapeMarkup(/^[0-9a-f]{40,}$/.test(id) ? id.slice(0, 10) : id);
}

/** In the reader's zone, as `Tue Nov 14 2023 22:13:20 GMT+0100`. */
function dateOf(time: number): string {
  return new Date(1000 * time).toString().replace(/ \(.*/, '');
}

function line(title: string, items: readonly string[]): string {
  if (items.length === 0) return '';
  const more = items.length > MOST_LINKS ? ` and ${items.length - MOST_LINKS} more` : '';
  return `<p><i>${title}:</i> ${items.slice(0, MOST_LINKS).join(', ')}${more}</p>`;
}

/** All that the page knows of a row. */
export function detailsMarkup(data: PageData, index: number): string {
  const { rows, shared } = data;
  const { id, flags, lead, subject, body = [], refs = [], related = [], author, time } = data.partsOf(index);
  const toRow = (row: number): string =>
    `<a href="${escapeMarkup(addressOf(rows[row]![0]))}">${shortened(rows[row]![0])}</a>`;
  const toForge = (other: string, text: string): string =>
    shared.link === undefined ? text : `<a href="${escapeMarkup(linkTo(other, shared.link))}">${text}</a>`;
  const toCommit = (other: string): string => {
    const row = rows.findIndex(([own]) => own === other);
    return row < 0 ? toForge(other, shortened(other)) : toRow(row);
  };

  const edges = data.edgesOf(index);
  const parents = (isIndirect: boolean): string[] =>
    edges.filter((edge) => edge.isIndirect === isIndirect).map(({ parent }) => toRow(parent));
  const below = data.rowsWithEdge((_, parent) => parent === index);
  const isThroughHidden = (child: number): boolean =>
    data.edgesOf(child).some((edge) => edge.parent === index && edge.isIndirect);
  const children = (isIndirect: boolean): string[] =>
    below.filter((child) => isThroughHidden(child) === isIndirect).map(toRow);
  const relations = [...new Set(related.map(([relation]) => relation))].map((relation) =>
    line(
      relation,
      related.filter(([other]) => other === relation).map(([, other]) => toCommit(other)),
    ),
  );
  const date = time === undefined ? [] : [dateOf(time)];
  const first = id.startsWith(plainOf(lead).trim()) ? [subject] : [lead, subject];
  const text = [
    first.map((part) => textMarkup(part, id, shared)).join(''),
    ...body.slice(0, MOST_BODY_LINES).map((part) => textMarkup(part, id, shared)),
  ];
  return [
    '<button aria-label="Close">×</button>',
    `<p><b>${flags & PLACEHOLDER ? escapeMarkup(id) : toForge(id, escapeMarkup(id))}</b></p>`,
    `<p>${flags & PLACEHOLDER ? 'This parent is not shown.' : text.join('\n').trimEnd()}</p>`,
    line(author === '' ? 'Date' : 'By', [author, ...date].filter(Boolean).map(escapeMarkup)),
    line('Refs', refs.map(escapeMarkup)),
    line('Parents', parents(false)),
    line('Nearest ancestors', parents(true)),
    line('Children', children(false)),
    line('Nearest descendants', children(true)),
    ...relations,
  ].join('');
}
