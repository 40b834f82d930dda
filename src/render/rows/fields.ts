import { idsField, uncertaintyFields } from '../../select/view/wording/phrases.js';
import type { Note } from './notes.js';

/**
 * Converts a row's notes to fields of the commit's JSON object. Two of the fields, `atLeast` and `unknown`, list the
 * names of the other fields whose values are lower bounds or unknown. That happens if the history is incomplete, or if
 * the search for copies could not be completed.
 */
export function noteFields(notes: readonly Note[]): object {
  const viewNote = notes.find((note) => note.kind === 'view');
  const hidden = notes.find((note) => note.kind === 'hidden');
  const { copies, isIncomplete } = notes.find((note) => note.kind === 'copies') ?? {};
  return {
    folded: hidden?.commits,
    ...viewNote?.fields,
    ...uncertaintyFields({
      folded: hidden?.certainty,
      ...viewNote?.certainties,
      copies: isIncomplete ? 'unknown' : 'exact',
    }),
    ...viewNote?.furtherFields,
    copies: copies?.length
      ? copies.map(({ id, kind, revertedBy }) => ({ id, kind, revertedBy: idsField(revertedBy) }))
      : undefined,
    foldedCopies: hidden?.copied === 0 ? undefined : hidden?.copied,
  };
}
