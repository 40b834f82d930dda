import type { Drafts } from '../drafts.js';
import { RESET, stripColors } from '../../base/color-codes.js';
import { findDecoration, TRUNKS, withGraftedBranch } from '../decoration.js';
import type { Warn } from '../../base/errors.js';
import { firstLine, namedParents, type Draft } from '../record.js';

/** An item that git prints and no subject starts with. */
const UNMISTAKABLE = /^(?:HEAD$|HEAD -> |tag: |refs\/|origin\/|upstream\/|grafted$)/;

function findInText(drafts: Iterable<Draft>): Draft[] {
  const found: Draft[] = [];
  for (const draft of drafts) {
    const items = findDecoration(stripColors(firstLine(draft.text)), draft.id)?.items;
    if (!items) continue;
    draft.refs = withGraftedBranch(items, firstLine(draft.text));
    found.push(draft);
  }
  return found;
}

function doubt(draft: Draft): void {
  draft.doubtfulRefs = draft.refs;
  draft.refs = undefined;
}

function isUnmistakable({ refs = [] }: Draft): boolean {
  return refs.some((item) => UNMISTAKABLE.test(item));
}

/** Traits that a log's decorations all have or all lack, and that a subject lacks: git's colours, and full names. */
const TRAITS: readonly ((draft: Draft) => boolean)[] = [
  ({ text }) => text.startsWith(RESET, text.indexOf('(') + 1),
  ({ refs = [] }) => refs.some((item) => /^(?:HEAD -> |tag: )?refs\/(?:heads|tags|remotes)\//.test(item)),
];

/** Where two commits claim a name, the one that is less likely to have it loses its claims. */
function reviewRivals(found: readonly Draft[], isTip: (draft: Draft) => boolean, warn: Warn): void {
  const isSure = (draft: Draft): boolean => isUnmistakable(draft) || isTip(draft);
  const owners = new Map<string, Draft>();
  const losers = new Set<Draft>();
  let unsure: string | undefined;
  for (const draft of found) {
    for (const name of draft.refs!.map((item) => item.replace('HEAD -> ', ''))) {
      const rival = owners.get(name);
      if (!rival) owners.set(name, draft);
      if (!rival || rival.id === draft.id) continue;
      const [winner, loser] =
        !isSure(rival) && (isSure(draft) || draft.refs!.length > 1) ? [draft, rival] : [rival, draft];
      owners.set(name, winner);
      if (!isSure(loser)) losers.add(loser);
      if (!isSure(winner) && winner.refs!.length === 1 && TRUNKS.includes(name)) {
        unsure ??= `lines ${winner.line} and ${loser.line} are ambiguous: both start with (${name})`;
      }
    }
  }
  losers.forEach(doubt);
  if (unsure) warn(`${unsure}, and the first was taken for the branch; --format='%H %P%d%x09%h%d %s' is not`);
}

/**
 * Takes refs from the text. There `(docs) fix typo` looks just like a branch, so they are believed only where
 * the log shows that its format has `%d`: by a ref that no subject would start with, or by refs on every tip.
 */
function reviewTextRefs({ records, decorated }: Drafts, warn: Warn): void {
  const found = findInText(decorated);
  if (found.length === 0 || records.every((draft) => draft.idFirst)) return;
  let parents: Set<string> | undefined;
  const isTip = ({ id }: Draft): boolean => !(parents ??= namedParents(records)).has(id);

  const genuine = found.filter(isUnmistakable);
  if (genuine.length === 0 && records.some((draft) => !draft.refs && isTip(draft))) {
    found.forEach(doubt);
    return;
  }
  const traits = TRAITS.filter((has) => genuine.length > 0 && genuine.every(has));
  for (const draft of found) if (!traits.every((has) => has(draft))) doubt(draft);
  reviewRivals(
    found.filter(({ refs }) => refs),
    isTip,
    warn,
  );
}

/** git puts `grafted` and `replaced` before all refs, and only a commit that shows no parents is a shallow cut. */
function takeMarkers(draft: Draft, refs: readonly string[], isRaw: boolean): void {
  const replaced = refs[0] === 'replaced' || (refs[0] === 'grafted' && refs[1] === 'replaced');
  const rest = refs.toSpliced(refs.indexOf('replaced'), replaced ? 1 : 0);
  const grafted = rest[0] === 'grafted' && (draft.parents.length === 0 || isRaw);
  if (grafted) draft.grafted = true;
  draft.refs = rest.slice(grafted ? 1 : 0);
}

/** Finds each record's refs, and takes out the two words of a decoration that are none. */
export function reviewRefs(drafts: Drafts, warn: Warn): void {
  const { decorated, form } = drafts;
  const isEntry = form.kind === 'entry';
  if (!isEntry && ![...decorated].some((draft) => draft.refs)) reviewTextRefs(drafts, warn);
  for (const draft of decorated) if (draft.refs) takeMarkers(draft, draft.refs, isEntry && /^tree /m.test(draft.text));
}
