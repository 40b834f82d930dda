// Builds the notes of `--trace`, such as `[has a1b2c3d]` and `[picked as e4f5a6b]`, in words and as JSON.
import { commitsOf, type CopyKind } from '../../changes/evidence.js';
import {
  phrases,
  supersededIf,
  listIds,
  revertedPhrases,
  idsField,
  type Mention,
  type Phrase,
} from '../../select/view/phrases.js';
import type { ViewNote } from '../../select/view/view.js';
import type { TraceRole } from './role.js';

/** A `TraceRole` with the ids of the commits that it refers to, so that a note can print them. */
interface MentionedRole extends TraceRole {
  /** The traced commit. */
  readonly commit: Mention;
  readonly pickedAs: readonly Mention[];
  readonly revertedBy: readonly Mention[];
  /** The id of the traced commit or copy that this commit's tag was the first to contain. */
  readonly taggedId: string | undefined;
}

const COPY_WORDING: Record<CopyKind, string> = {
  same: 'picked as',
  reworked: 'picked as',
  parts: 'picked as',
  squashed: 'squashed into',
  merge: 'picked with its merge as',
};

/**
 * True if a tip's own tag is the first to have a copy. Programs look for `[lacks a1b2c3d]` whole, so "first tag" must
 * not join it inside those brackets.
 */
function isTaggedForCopy({ has, taggedId, commit }: MentionedRole): boolean {
  return has !== undefined && taggedId !== undefined && taggedId !== commit.id;
}

function firstTagPhrases({ taggedId, mayHaveOlderTag, traced }: MentionedRole): Phrase[] {
  return phrases([taggedId, mayHaveOlderTag && !traced ? 'first tag in sight' : 'first tag', 'good']);
}

/** The phrases that follow from ancestry alone: whether a tip has the traced commit, and which tag had it first. */
function ancestryPhrases(note: MentionedRole): Phrase[] {
  const { commit, traced, has, isUntagged, pickedAs, revertedBy } = note;
  const hasOrLacks = phrases(
    [has === 'yes' && !traced, `has ${commit.shortId}`, 'good'],
    [has === 'no', `lacks ${commit.shortId}`, 'bad'],
    [has === 'unknown', `lacks ${commit.shortId} as far as the history goes`, 'open'],
  );
  return [
    ...phrases([traced, 'traced', 'count']),
    ...supersededIf(pickedAs.length + revertedBy.length > 0, hasOrLacks),
    ...supersededIf(revertedBy.length > 0, phrases([isUntagged && pickedAs.length === 0, 'not tagged yet', 'open'])),
    ...(isTaggedForCopy(note) ? [] : firstTagPhrases(note)),
  ];
}

/** The phrases about the first release, and about the copies and reverts of the traced commit. */
function releaseAndCopyPhrases(note: MentionedRole): Phrase[] {
  const { commit, firstRelease, mayHaveOlderTag, pickedAs, revertedBy, isUntagged, is, status } = note;
  const { copies = [], reversal } = status ?? {};
  const isPicked = pickedAs.length > 0;
  const isReworked = copies.length > 0 && copies.every(({ kind, isEdited }) => kind === 'reworked' || isEdited);
  return [
    ...phrases(
      [firstRelease, `${mayHaveOlderTag ? '' : 'first '}released in ${firstRelease ?? ''}`, 'good'],
      [isPicked, `${COPY_WORDING[copies[0]?.kind ?? 'same']} ${listIds(pickedAs)}`, reversal ? 'count' : 'good'],
      [isReworked, 'reworked', 'open'],
    ),
    ...revertedPhrases(revertedBy, reversal?.partly),
    ...phrases(
      [isPicked && isUntagged && !reversal, 'not tagged yet', 'open'],
      [is === 'copy' && !isPicked, `copy of ${commit.shortId}`, 'count'],
      [is === 'revert' && !reversal, 'revert', 'bad'],
    ),
  ];
}

/** The JSON field that an obstacle leaves unknown, if any. `contains` has its own entry for an incomplete history. */
function unknownFieldOf({ status, has, pickedAs }: MentionedRole): 'revertedBy' | 'pickedAs' | undefined {
  if (!status?.obstacle) return undefined;
  if (!status.reversal && (has === 'yes' || pickedAs.length > 0)) return 'revertedBy';
  return has === 'unknown' ? undefined : 'pickedAs';
}

export function traceNote(role: TraceRole, commit: Mention, mention: (node: number) => Mention): ViewNote {
  const { traced, firstTagOf, firstRelease, has, status } = role;
  const { copies = [], earlierCopy, reversal } = status ?? {};
  const earlier =
    earlierCopy === undefined ? [] : [{ id: earlierCopy, shortId: earlierCopy.slice(0, commit.shortId.length) }];
  const pickedAs = [...earlier, ...commitsOf(copies).map((node) => mention(node))];
  const revertedBy = reversal?.by.map((node) => mention(node)) ?? [];
  const taggedId = firstTagOf === undefined ? undefined : mention(firstTagOf).id;
  const note = { ...role, commit, pickedAs, revertedBy, taggedId };
  const unknownField = unknownFieldOf(note);
  return {
    phrases: [
      ancestryPhrases(note),
      releaseAndCopyPhrases(note),
      [
        ...(isTaggedForCopy(note) ? firstTagPhrases(note) : []),
        ...phrases([unknownField, unknownField === 'pickedAs' ? 'copies unknown' : 'reverts unknown', 'open']),
      ],
    ],
    fields: {},
    certainties: {
      contains: has === 'unknown' ? 'unknown' : 'exact',
      ...(unknownField && { [unknownField]: 'unknown' }),
    },
    furtherFields: {
      traced,
      firstTag: taggedId === undefined ? undefined : true,
      firstTagOf: taggedId,
      firstRelease,
      contains: has && has === 'yes',
      pickedAs: idsField(pickedAs),
      revertedBy: idsField(revertedBy),
      partlyReverted: reversal?.partly ? true : undefined,
    },
    related: [
      ...pickedAs.map(({ id }) => ['Picked as', id] as const),
      ...revertedBy.map(({ id }) => ['Reverted by', id] as const),
    ],
  };
}
