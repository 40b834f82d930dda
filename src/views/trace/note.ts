// The trace's notes, in words and as JSON.
import { phrases, supersededIf, idsField, listIds, type Mention, type Phrase } from '../../select/view/phrases.js';
import type { ViewNote } from '../../select/view/view.js';
import type { TraceRole, Picked } from './role.js';

/** A commit's role, with the other commits in it given by their ids. */
interface MentionedRole extends Omit<TraceRole, 'pickedAs' | 'revertedBy'> {
  /** The traced commit. */
  readonly commit: Mention;
  readonly pickedAs: readonly (Mention & Picked)[];
  readonly revertedBy: readonly (Mention & { readonly partly: boolean })[];
}

function tracePhrases(note: MentionedRole): Phrase[] {
  const { commit, traced, firstTag, has, isUntagged, mayHaveOlderTag, pickedAs, revertedBy } = note;
  const verdict = phrases(
    [has === 'yes' && !traced, `has ${commit.shortId}`, 'good'],
    [has === 'no', `lacks ${commit.shortId}`, 'bad'],
    [has === 'unknown', `lacks ${commit.shortId} as far as the history goes`, 'open'],
  );
  return [
    ...phrases([traced, 'traced', 'count']),
    ...supersededIf(pickedAs.length + revertedBy.length > 0, verdict),
    ...supersededIf(revertedBy.length > 0, phrases([isUntagged && pickedAs.length === 0, 'not tagged yet', 'open'])),
    ...phrases([firstTag, mayHaveOlderTag && !traced ? 'first tag in sight' : 'first tag', 'good']),
  ];
}

const PICKED = { commit: 'picked as', branch: 'squashed into', merge: 'picked with its merge as' };

/** What a trace says beyond ancestry. */
function fatePhrases(note: MentionedRole): Phrase[] {
  const { commit, firstRelease, mayHaveOlderTag, pickedAs, revertedBy, isUntagged, is } = note;
  const [first] = pickedAs;
  const isPartly = revertedBy.every(({ partly }) => partly);
  return phrases(
    [firstRelease, `${mayHaveOlderTag ? '' : 'first '}released in ${firstRelease ?? ''}`, 'good'],
    [first, `${PICKED[first?.of ?? 'commit']} ${listIds(pickedAs)}`, revertedBy.length > 0 ? 'count' : 'good'],
    [first && pickedAs.every(({ isReworked }) => isReworked), 'reworked', 'open'],
    [revertedBy.length, `${isPartly ? 'partly ' : ''}reverted by ${listIds(revertedBy)}`, 'bad'],
    [first && isUntagged && revertedBy.length === 0, 'not tagged yet', 'open'],
    [is === 'copy' && !first, `copy of ${commit.shortId}`, 'count'],
    [is === 'revert' && revertedBy.length === 0, 'revert', 'bad'],
  );
}

export function traceNote(role: TraceRole, commit: Mention, mention: (node: number) => Mention): ViewNote {
  const { traced, firstTag, firstRelease, has } = role;
  const pickedAs = (role.pickedAs ?? []).map((picked) => ({ ...picked, ...mention(picked.node) }));
  const revertedBy = (role.revertedBy ?? []).map((revert) => ({ ...revert, ...mention(revert.node) }));
  const mentioned = { ...role, commit, pickedAs, revertedBy };
  return {
    phrases: tracePhrases(mentioned),
    furtherPhrases: fatePhrases(mentioned),
    fields: {},
    certainties: { contains: has === 'unknown' ? 'unknown' : 'exact' },
    furtherFields: {
      traced,
      firstTag,
      firstRelease,
      contains: has && has === 'yes',
      pickedAs: idsField(pickedAs),
      revertedBy: idsField(revertedBy),
    },
    related: [
      ...pickedAs.map(({ id }) => ['Picked as', id] as const),
      ...revertedBy.map(({ id }) => ['Reverted by', id] as const),
    ],
  };
}
