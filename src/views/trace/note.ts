// Builds the notes of `--trace`, such as `[has a1b2c3d]` and `[picked as e4f5a6b]`, in words and as JSON.
import { commitsOf, type CopyKind } from '../../changes/evidence.js';
import {
  phrases,
  leftToSummary,
  supersededIf,
  listIds,
  revertedPhrases,
  idsField,
  type Mention,
  type Phrase,
} from '../../select/view/wording/phrases.js';
import type { ViewNote } from '../../select/view/view.js';
import type { TraceRole } from './role.js';

/** The reasons why a commit appears in `--trace`, plus the ids of the other commits that its note will name. */
interface MentionedRole extends TraceRole {
  /** The full and short ids of the commit given to `--trace`. */
  readonly commit: Mention;
  readonly pickedAs: readonly Mention[];
  readonly revertedBy: readonly Mention[];
  /**
   * If this commit has the first tag that contains the traced change, the id of the commit through which the tag has
   * the change: the commit given to `--trace`, or a copy of it.
   */
  readonly taggedId: string | undefined;
}

export const COPY_WORDING: Record<CopyKind, string> = {
  same: 'picked as',
  reworked: 'picked as',
  parts: 'picked as',
  squashed: 'squashed into',
  merge: 'picked with its merge as',
};

/**
 * True if a commit is a tip, and also has the first tag that contains a copy of the traced commit. Its note then puts
 * "first tag" in separate brackets, because programs search for the exact text `[lacks a1b2c3d]`.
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
  const lacks = phrases(
    [has === 'no', `lacks ${commit.shortId}`, 'bad'],
    [has === 'unknown', `lacks ${commit.shortId} as far as the history goes`, 'open'],
  );
  return [
    ...phrases([traced, 'traced', 'count']),
    ...leftToSummary(phrases([has === 'yes' && !traced, `has ${commit.shortId}`, 'good'])),
    ...supersededIf(pickedAs.length + revertedBy.length > 0, lacks),
    ...leftToSummary(phrases([isUntagged && pickedAs.length === 0, 'not tagged yet', 'open'])),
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
    ...leftToSummary(phrases([isPicked && isUntagged && !reversal, 'not tagged yet', 'open'])),
    ...phrases(
      [is === 'copy' && !isPicked, `copy of ${commit.shortId}`, 'count'],
      [is === 'revert' && !reversal, 'revert', 'bad'],
    ),
  ];
}

/**
 * Returns the name of the JSON field whose value is unknown because the search for copies and reverts could not be
 * completed, if any. `pickedAs` is not reported if it is already unknown whether the tip contains the traced commit,
 * because the JSON says that through `contains`.
 */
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
