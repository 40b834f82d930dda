// Builds the notes of `--missing`, such as `[2 of 3 commits picked]`, in words and as JSON.
import { commitsOf } from '../../changes/evidence.js';
import type { MissingChange } from '../../changes/missing.js';
import { hasChange } from '../../changes/status.js';
import { idsField, phrases, revertedPhrases, type Mention } from '../../select/view/wording/phrases.js';
import type { ViewNote } from '../../select/view/view.js';

export function missingNote({ status, merged, obstacle }: MissingChange, mention: (node: number) => Mention): ViewNote {
  const picked = merged.filter(hasChange).length;
  // A merge that was never copied as a whole may still have commits that were picked and then reverted.
  const reverted = (status.reversal ? [status] : merged).filter(({ reversal }) => reversal);
  const mentionAll = (nodes: readonly number[]): Mention[] => [...new Set(nodes)].map((node) => mention(node));
  const pickedAs = mentionAll(reverted.flatMap(({ copies }) => commitsOf(copies)));
  const revertedBy = mentionAll(reverted.flatMap(({ reversal }) => reversal!.by));
  const isPartly = reverted.some(({ reversal }) => reversal!.partly);
  return {
    phrases: [
      [
        ...phrases([picked, `${picked} of ${merged.length} commits picked`, 'open']),
        ...revertedPhrases(revertedBy, isPartly),
        ...phrases([obstacle, 'unknown', 'open']),
      ],
    ],
    fields: { missing: obstacle ? undefined : true },
    certainties: { missing: obstacle ? 'unknown' : 'exact' },
    furtherFields: {
      ...(picked > 0 && { mergedCommits: merged.length, pickedCommits: picked }),
      pickedAs: idsField(pickedAs),
      revertedBy: idsField(revertedBy),
      partlyReverted: isPartly ? true : undefined,
    },
    related: [],
  };
}
