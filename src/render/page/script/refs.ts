import type { PageData } from '../data.js';

/** A longer list would be slow to open. The search finds the rest. */
const MOST_REFS = 3000;
const GROUPS = ['Branches', 'Tags', 'Remote and other refs'] as const;

/** Fills the list of refs. Each option's value is its row. */
export function listRefs(data: PageData, list: HTMLSelectElement): void {
  const groups = new Map(GROUPS.map((title): [string, [name: string, row: number][]] => [title, []]));
  for (const index of data.rows.keys()) {
    const { refs = [], labels = [] } = data.extrasOf(index);
    for (const name of refs) {
      const kind = name === 'HEAD' ? 'head' : labels.find((label) => label.name === name)?.kind;
      const title = kind === 'head' || kind === 'branch' ? GROUPS[0] : kind === 'tag' ? GROUPS[1] : GROUPS[2];
      groups.get(title)!.push([name, index]);
    }
  }
  let room = MOST_REFS;
  for (const [title, refs] of groups) {
    const group = document.createElement('optgroup');
    group.label = refs.length > room ? `${title}: the newest ${room}; search for others` : title;
    for (const [name, row] of refs.slice(0, room)) group.append(new Option(name, String(row)));
    if (refs.length > 0) list.append(group);
    room = Math.max(room - refs.length, 0);
  }
}
