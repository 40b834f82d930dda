import type { PageData } from '../data.js';

/** The most refs to put in the page's drop-down list. More would be slow to open, and search still finds them. */
const MAX_REFS = 3000;
const GROUPS = ['Branches', 'Tags', 'Remote and other refs'] as const;

/** Fills the drop-down list of refs, grouped by kind. Each option's value is the index of the ref's row. */
export function fillRefList(data: PageData, list: HTMLSelectElement): void {
  const groups = new Map(GROUPS.map((title): [string, [name: string, row: number][]] => [title, []]));
  for (const index of data.rows.keys()) {
    const { refs = [], labels = [] } = data.extrasOf(index);
    for (const name of refs) {
      const kind = name === 'HEAD' ? 'head' : labels.find((label) => label.name === name)?.kind;
      const title = kind === 'head' || kind === 'branch' ? GROUPS[0] : kind === 'tag' ? GROUPS[1] : GROUPS[2];
      groups.get(title)!.push([name, index]);
    }
  }
  let remaining = MAX_REFS;
  for (const [title, refs] of groups) {
    const group = document.createElement('optgroup');
    group.label = refs.length > remaining ? `${title}: the newest ${remaining}; search for others` : title;
    for (const [name, row] of refs.slice(0, remaining)) group.append(new Option(name, String(row)));
    if (refs.length > 0) list.append(group);
    remaining = Math.max(remaining - refs.length, 0);
  }
}
