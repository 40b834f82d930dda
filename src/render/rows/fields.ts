import type { Count } from '../../history/ancestry.js';
import type { Note } from './notes.js';

/**
 * Converts a row's notes to fields of the commit's JSON object. `atLeast` and `unknown` list the names of the fields
 * whose values are uncertain because the history is incomplete.
 */
export function noteFields(notes: readonly Note[]): object {
  const viewNote = notes.find((note) => note.kind === 'view');
  const hidden = notes.find((note) => note.kind === 'hidden');
  const certainties = Object.entries({ folded: hidden?.certainty, ...viewNote?.certainties });
  const fieldsThatAre = (wanted: Count['certainty']): string[] | undefined => {
    const fields = certainties.filter(([, certainty]) => certainty === wanted).map(([field]) => field);
    return fields.length > 0 ? fields : undefined;
  };
  return {
    folded: hidden?.commits,
    ...viewNote?.fields,
    atLeast: fieldsThatAre('atLeast'),
    unknown: fieldsThatAre('unknown'),
    ...viewNote?.furtherFields,
    copies: notes
      .find((note) => note.kind === 'copies')
      ?.copies.map(({ id, isReworked }) => ({ id, kind: isReworked ? 'reworked' : 'same' })),
    foldedCopies: hidden?.copied === 0 ? undefined : hidden?.copied,
  };
}
