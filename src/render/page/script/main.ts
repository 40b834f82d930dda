// The entry point of the script that runs in the HTML page. It handles selection, search and keyboard shortcuts. The
// script is the same for every page: all data from the log is in the JSON blocks that precede it in the file.

import { withCommas } from '../../../base/wording.js';
import { PageData, type Row, type SharedData } from '../data.js';
import { detailsMarkup } from './details.js';
import { fillRefList } from './refs.js';
import { urlHashOf, findRows, rowOfUrlHash } from './search.js';
import { Viewport } from './viewport.js';

const HINT = 'Click a commit, or move with j and k.';

/** Parses the JSON `<script>` elements with the given class, and removes them from the page to free their text. */
function readBlocks(className: string): unknown[] {
  return Array.from(document.querySelectorAll(`script.${className}`), (block) => {
    block.remove();
    return JSON.parse(block.textContent) as unknown;
  });
}

const data = new PageData(readBlocks('shared')[0] as SharedData, (readBlocks('rows') as Row[][]).flat());
const [header, main, panel] = [
  document.querySelector('header')!,
  document.querySelector('main')!,
  document.querySelector('aside')!,
];
const [form, input, refList] = [
  document.querySelector('form')!,
  document.querySelector('input')!,
  document.querySelector('select')!,
];
const nextButton = document.getElementById('next')!;
const status = document.getElementById('status')!;

// Discard the static rows, which are only for browsers that block scripts, and switch to the interactive page.
main.firstElementChild!.replaceChildren();
document.documentElement.classList.remove('loading');
document.body.classList.add('live');
form.hidden = false;
const viewport = new Viewport(data, main, () => [header.offsetHeight, panel.offsetHeight]);

let selected: number | undefined;
let matches: number[] = [];
let isMatch = new Set<number>();

function statusText(highlightedCount: number | undefined): string {
  if (input.value === '') {
    return highlightedCount === undefined ? HINT : `${withCommas(highlightedCount)} lit. Esc clears.`;
  }
  if (matches.length === 0) return 'No match.';
  const place =
    selected !== undefined && isMatch.has(selected) ? `${withCommas(matches.indexOf(selected) + 1)} of ` : '';
  return `${place}${withCommas(matches.length)} matching.`;
}

/**
 * Selects a row, highlights its ancestors and shows its details. Passing undefined clears the selection. A row that is
 * not fully visible is scrolled to the middle of the window, or only just into view with `scrollMinimally`.
 */
function select(row: number | undefined, scrollMinimally = false): void {
  selected = row;
  const { isHighlighted, commits } = row === undefined ? {} : data.ancestryOf(row);
  panel.hidden = row === undefined;
  panel.innerHTML = row === undefined ? '' : detailsMarkup(data, row);
  status.textContent = statusText(commits);
  viewport.show(
    { selected, isHighlighted, isMatch: (index) => isMatch.has(index), now: Date.now() / 1000 },
    row,
    scrollMinimally,
  );
}

/**
 * Selects a row in response to a key or a click, and updates the URL's hash so that the URL links to that commit. A row
 * index that is out of range is ignored.
 */
function goTo(row: number | undefined, scrollMinimally = false): void {
  if (row !== undefined && !(row in data.rows)) return;
  select(row, scrollMinimally);
  try {
    history.replaceState(null, '', row === undefined ? location.href.split('#')[0] : urlHashOf(data.rows[row]![0]));
  } catch {
    // Sandboxed frames forbid `replaceState`, and some browsers limit its rate. The selection works without it.
  }
}

/**
 * Selects the next search match (`step` 1) or the previous match (`step` -1), wrapping around at the ends. `from` is
 * the first row to consider. It defaults to the row one step from the selected row, or to the first visible row if no
 * row is selected.
 */
function goToMatch(step: 1 | -1, from = (selected ?? viewport.firstVisibleRow - step) + step): void {
  const next =
    step > 0
      ? (matches.find((row) => row >= from) ?? matches[0])
      : (matches.findLast((row) => row <= from) ?? matches.at(-1));
  goTo(next);
}

function search(query: string): void {
  input.value = query;
  matches = findRows(data, query);
  isMatch = new Set(matches);
}

/**
 * Goes to the next or the previous match, and moves the focus from the search box to the button for the next match.
 * Keys such as `j` then move the selection instead of being typed, and Enter still steps through the matches. If
 * nothing matches, the focus stays where it is, so that the search can be corrected.
 */
function submitSearch(step: 1 | -1): void {
  goToMatch(step);
  if (matches.length > 0) nextButton.focus();
}

function move(step: number): void {
  goTo(selected === undefined ? viewport.firstVisibleRow : selected + step, true);
}

function clear(): void {
  search('');
  goTo(undefined);
}

const KEYS = new Map<string, () => void>([
  ['j', move.bind(undefined, 1)],
  ['k', move.bind(undefined, -1)],
  [
    'g',
    () => {
      goTo(0);
    },
  ],
  [
    'G',
    () => {
      goTo(data.rows.length - 1);
    },
  ],
  [
    'p',
    () => {
      goTo(selected === undefined ? undefined : (data.edgesOf(selected)[0]?.parent ?? selected));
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
      refList.focus();
    },
  ],
  ['Escape', clear],
]);

document.addEventListener('keydown', (event) => {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const isSearching = target === input || target === nextButton;
  if (isSearching && key === 'Enter') submitSearch(event.shiftKey ? -1 : 1);
  // During a search or in the ref list, Esc only removes the focus and keeps the search, so that `n` and `N` can step
  // through the matches. A second Esc clears the search and the selection.
  else if ((isSearching || target === refList) && key === 'Escape') (target as HTMLElement).blur();
  else if (target !== input && target !== refList && KEYS.has(key)) KEYS.get(key)!();
  else return;
  event.preventDefault();
});

main.addEventListener('click', ({ target }) => {
  // Do not select a row if the click ended a drag that selected text, or if the click was on a link.
  if (getSelection()?.isCollapsed === false || (target as Element).closest('a')) return;
  const id = (target as Element).closest('.row')?.id;
  const row = id === undefined ? undefined : Number(id.slice('row-'.length));
  goTo(row === selected ? undefined : row, true);
});
panel.addEventListener('click', ({ target }) => {
  if (target instanceof HTMLButtonElement) goTo(undefined);
});
input.addEventListener('input', () => {
  search(input.value);
  goToMatch(1, selected ?? viewport.firstVisibleRow);
});
form.addEventListener('click', (event) => {
  if (!(event.target instanceof HTMLButtonElement)) return;
  event.preventDefault();
  goToMatch(event.target === nextButton ? 1 : -1);
});
// Fill the ref list when it first gets the focus, because a long list would delay the first display of the page.
refList.addEventListener(
  'focus',
  () => {
    fillRefList(data, refList);
  },
  { once: true },
);
refList.addEventListener('change', () => {
  if (refList.selectedIndex > 0) goTo(Number(refList.value));
});

function selectFromHash(): void {
  const row = rowOfUrlHash(data, location.hash);
  select(row);
  if (row === undefined && location.hash.length > 1) status.textContent = 'No one commit here has this address.';
}

addEventListener('hashchange', selectFromHash);
selectFromHash();
