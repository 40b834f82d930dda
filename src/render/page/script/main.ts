// The page's script. It holds nothing from the log: that is in the blocks of JSON before it.
import { withCommas } from '../../../base/wording.js';
import { PageData, type Row, type Shared } from '../data.js';
import { detailsMarkup } from './details.js';
import { listRefs } from './refs.js';
import { addressOf, findRows, rowOfAddress } from './search.js';
import { Viewport } from './viewport.js';

const HINT = 'Click a commit, or move with j and k.';

/** Reads the blocks of this class, and frees their text. */
function readBlocks(name: string): unknown[] {
  return Array.from(document.querySelectorAll(`script.${name}`), (block) => {
    block.remove();
    return JSON.parse(block.textContent) as unknown;
  });
}

const data = new PageData(readBlocks('shared')[0] as Shared, (readBlocks('rows') as Row[][]).flat());
const [header, main, panel] = [
  document.querySelector('header')!,
  document.querySelector('main')!,
  document.querySelector('aside')!,
];
const [form, input, list] = [
  document.querySelector('form')!,
  document.querySelector('input')!,
  document.querySelector('select')!,
];
const status = document.getElementById('status')!;

main.firstElementChild!.replaceChildren();
document.documentElement.classList.remove('loading');
document.body.classList.add('live');
form.hidden = false;
const viewport = new Viewport(data, main, () => [header.offsetHeight, panel.offsetHeight]);

let chosen: number | undefined;
let matches: number[] = [];
let isMatch = new Set<number>();

function statusText(lit: number | undefined): string {
  if (input.value === '') return lit === undefined ? HINT : `${withCommas(lit)} lit. Esc clears.`;
  if (matches.length === 0) return 'No match.';
  const place = chosen !== undefined && isMatch.has(chosen) ? `${withCommas(matches.indexOf(chosen) + 1)} of ` : '';
  return `${place}${withCommas(matches.length)} matching.`;
}

/** Selects a row, or none. One that `isNear` is only scrolled into sight, and not to the middle. */
function choose(row: number | undefined, isNear = false): void {
  chosen = row;
  const { isLit, commits } = row === undefined ? {} : data.ancestryOf(row);
  panel.hidden = row === undefined;
  panel.innerHTML = row === undefined ? '' : detailsMarkup(data, row);
  status.textContent = statusText(commits);
  viewport.show({ chosen, isLit, isMatch: (index) => isMatch.has(index), now: Date.now() / 1000 }, row, isNear);
}

/** As `choose`, for what the reader does. The page's address then names the commit. */
function go(row: number | undefined, isNear = false): void {
  if (row !== undefined && !(row in data.rows)) return;
  choose(row, isNear);
  try {
    history.replaceState(null, '', row === undefined ? location.href.split('#')[0] : addressOf(data.rows[row]![0]));
  } catch {
    // A sandbox forbids it, and some browsers allow only so many a minute.
  }
}

/** Goes to the next match that way, round the end if need be. */
function goToMatch(step: 1 | -1, from = (chosen ?? viewport.firstInSight - step) + step): void {
  const next =
    step > 0
      ? (matches.find((row) => row >= from) ?? matches[0])
      : (matches.findLast((row) => row <= from) ?? matches.at(-1));
  go(next);
}

function search(query: string): void {
  input.value = query;
  matches = findRows(data, query);
  isMatch = new Set(matches);
}

function move(step: number): void {
  go(chosen === undefined ? viewport.firstInSight : chosen + step, true);
}

function clear(): void {
  search('');
  go(undefined);
}

const KEYS = new Map<string, () => void>([
  ['j', move.bind(undefined, 1)],
  ['k', move.bind(undefined, -1)],
  [
    'g',
    () => {
      go(0);
    },
  ],
  [
    'G',
    () => {
      go(data.rows.length - 1);
    },
  ],
  [
    'p',
    () => {
      go(chosen === undefined ? undefined : (data.edgesOf(chosen)[0]?.parent ?? chosen));
    },
  ],
  [
    'n',
    () => {
      if (matches.length > 0) goToMatch(1);
    },
  ],
  [
    'N',
    () => {
      if (matches.length > 0) goToMatch(-1);
    },
  ],
  [
    '/',
    () => {
      input.focus();
      input.select();
    },
  ],
  [
    'r',
    () => {
      list.focus();
    },
  ],
  ['Escape', clear],
]);

document.addEventListener('keydown', (event) => {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (target === input && key === 'Enter') goToMatch(event.shiftKey ? -1 : 1);
  // The first Esc only leaves a field, so that the keys work on what it has found.
  else if ((target === input || target === list) && key === 'Escape') (target as HTMLElement).blur();
  else if (target !== input && target !== list && KEYS.has(key)) KEYS.get(key)!();
  else return;
  event.preventDefault();
});

main.addEventListener('click', ({ target }) => {
  // The end of a drag selects text, and a link leads elsewhere.
  if (getSelection()?.isCollapsed === false || (target as Element).closest('a')) return;
  const id = (target as Element).closest('.row')?.id;
  const row = id === undefined ? undefined : Number(id.slice('row-'.length));
  go(row === chosen ? undefined : row, true);
});
panel.addEventListener('click', ({ target }) => {
  if (target instanceof HTMLButtonElement) go(undefined);
});
input.addEventListener('input', () => {
  search(input.value);
  goToMatch(1, chosen ?? viewport.firstInSight);
});
form.addEventListener('click', (event) => {
  if (!(event.target instanceof HTMLButtonElement)) return;
  event.preventDefault();
  goToMatch(event.target.id === 'next' ? 1 : -1);
});
// A long list takes time to fill, which the first look at the page should not wait for.
list.addEventListener(
  'focus',
  () => {
    listRefs(data, list);
  },
  { once: true },
);
list.addEventListener('change', () => {
  if (list.selectedIndex > 0) go(Number(list.value));
});

function followAddress(): void {
  const row = rowOfAddress(data, location.hash);
  choose(row);
  if (row === undefined && location.hash.length > 1) status.textContent = 'No one commit here has this address.';
}

addEventListener('hashchange', followAddress);
followAddress();
