/**
 * The page's only script. It is a fixed string that holds nothing from the log: rows, lines and bullets carry
 * their row numbers as attributes, and each row those of its parents.
 */
export const PAGE_SCRIPT = `
const rows = [...document.querySelectorAll('.row')];
const shapes = [...document.querySelectorAll('svg [data-row]')];
const status = document.getElementById('status');
const hint = status.textContent;
let chosen = -1;

function choose(index) {
  chosen = index;
  const ancestry = new Set(index < 0 ? [] : [index]);
  for (const row of ancestry) {
    for (const parent of rows[row].dataset.parents.match(/\\d+/g) ?? []) ancestry.add(Number(parent));
  }
  rows.forEach((row, at) => {
    row.classList.toggle('lit', ancestry.has(at));
    row.classList.toggle('chosen', at === index);
  });
  for (const shape of shapes) shape.classList.toggle('lit', ancestry.has(Number(shape.dataset.row)));
  document.body.classList.toggle('tracing', index >= 0);
  const commits = [...ancestry].filter((row) => !rows[row].classList.contains('placeholder')).length;
  status.textContent = index < 0 ? hint : commits + ' lit. Esc clears.';
}

document.addEventListener('click', (event) => {
  // The end of a drag selects text, and a link leads elsewhere.
  if (!getSelection().isCollapsed || event.target.closest('a')) return;
  const index = rows.indexOf(event.target.closest('.row'));
  choose(index === chosen ? -1 : index);
});

document.addEventListener('keydown', (event) => {
  if (event.key === 'Escape') choose(-1);
  const step = { j: 1, k: -1 }[event.key];
  if (!step || event.ctrlKey || event.metaKey || !rows[chosen + step]) return;
  choose(chosen + step);
  rows[chosen].scrollIntoView({ block: 'nearest' });
});
`;
