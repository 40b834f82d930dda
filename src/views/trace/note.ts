// Builds the notes of `--trace`, such as `[has a1b2c3d]` and `[picked as e4f5a6b]`, in words and as JSON.
import { phrases, supersededIf, idsField, listIds, type Mention, type Phrase } from '../../select/view/phrases.js';
import type { ViewNote } from '../../select/view/view.js';
import type { TraceRole, TracedCopy } from './role.js';

/** A `TraceRole` with the ids of the commits that it refers to, so that a note can print them. */
interface MentionedRole extends Omit<TraceRole, 'pickedAs' | 'revertedBy'> {
  /** The traced commit. */
  readonly commit: Mention;
  readonly pickedAs: readonly (Mention & TracedCopy)[];
  readonly revertedBy: readonly (Mention & { readonly partly: boolean })[];
}

/** The phrases that follow from ancestry alone: whether a tip has the traced commit, and which tag had it first. */
function ancestryPhrases(note: MentionedRole): Phrase[] {
  const { commit, traced, firstTag, has, isUntagged, mayHaveOlderTag, pickedAs, revertedBy } = note;
  const hasOrLacks = phrases(
    [has === 'yes' && !traced, `has ${commit.shortId}`, 'good'],
    [has === 'no', `lacks ${commit.shortId}`, 'bad'],
    [has === 'unknown', `lacks ${commit.shortId} as far as the history goes`, 'open'],
  );
  return [
    ...phrases([traced, 'traced', 'count']),
    ...supersededIf(pickedAs.length + revertedBy.length > 0, hasOrLacks),
    ...supersededIf(revertedBy.length > 0, phrases([isUntagged && pickedAs.length === 0, 'not tagged yet', 'open'])),
    ...phrases([firstTag, mayHaveOlderTag && !traced ? 'first tag in sight' : 'first tag', 'good']),
  ];
}

const COPY_WORDING = { commit: 'picked as', branch: 'squashed into', merge: 'picked with its merge as' };

/** The phrases about the first release, and about the copies and reverts of the traced commit. */
function releaseAndCopyPhrases(note: MentionedRole): Phrase[] {
  const { commit, firstRelease, mayHaveOlderTag, pickedAs, revertedBy, isUntagged, is } = note;
  const [first] = pickedAs;
  const isPartly = revertedBy.every(({ partly }) => partly);
  return phrases(
    [firstRelease, `${mayHaveOlderTag ? '' : 'first '}released in ${firstRelease ?? ''}`, 'good'],
    [first, `${COPY_WORDING[first?.of ?? 'commit']} ${listIds(pickedAs)}`, revertedBy.length > 0 ? 'count' : 'good'],
    [first && pickedAs.every(({ isReworked }) => isReworked), 'reworked', 'open'],
    [revertedBy.length, `${isPartly ? 'partly ' : ''}reverted by ${listIds(revertedBy)}`, 'bad'],
    [first && isUntagged && revertedBy.length === 0, 'not tagged yet', 'open'],
    [is === 'copy' && !first, `copy of ${commit.shortId}`, 'count'],
    [is === 'revert' && revertedBy.length === 0, 'revert', 'bad'],
  );
}

export function traceNote(role: TraceRole, commit: Mention, mention: (node: number) => Mention): ViewNote {
  const { traced, firstTag, firstRelease, has } = role;
  const pickedAs = (role.pickedAs ?? []).map((copy) => ({ ...copy, ...mention(copy.node) }));
  const revertedBy = (role.revertedBy ?? []).map((revert) => ({ ...revert, ...mention(revert.node) }));
  const mentioned = { ...role, commit, pickedAs, revertedBy };
  return {
    phrases: ancestryPhrases(mentioned),
    furtherPhrases: releaseAndCopyPhrases(mentioned),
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
