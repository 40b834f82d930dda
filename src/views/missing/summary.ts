// Words the one line that answers `--missing`, such as "2 of 57 changes on main are not in stable".
import { counted, withCommas } from '../../base/wording.js';
import type { PendingSummary, Sentence, Verdict } from '../../select/view/wording/summary.js';

/** What `--missing` found out, whatever the limit of `-n`. */
export interface Tally {
  /** The names of the base, and of the branch that may be missing the base's changes. */
  readonly base: string;
  readonly branch: string;
  /** The number of changes that were examined. */
  readonly total: number;
  /** The changes that are certainly missing, and those whose status is unknown. Both lists are newest first. */
  readonly missing: readonly number[];
  readonly unknown: readonly number[];
  /** True if a filter such as `--grep` left some of the base's changes out. */
  readonly isNarrowed: boolean;
  /** True if the history ends before the base meets the branch, so that older changes could not be examined. */
  readonly isIncomplete: boolean;
  readonly knowsCopies: boolean;
}

export function verdictOf({ missing, unknown, isIncomplete }: Tally): Verdict {
  if (missing.length > 0) return 'no';
  return unknown.length > 0 || isIncomplete ? 'unknown' : 'yes';
}

function mainClause({ total, missing, unknown, isNarrowed, ...names }: Tally): Sentence {
  const [base, branch] = [{ name: names.base }, { name: names.branch }];
  const noun = isNarrowed ? 'matching change' : 'change';
  const all = counted(total, noun, withCommas(total));
  const some = ({ length }: readonly number[]): string =>
    total > 1 ? `${withCommas(length)} of ${all}` : `The only ${noun}`;
  if (missing.length > 0) {
    return [
      { words: some(missing), tone: 'bad' },
      ' on ',
      base,
      missing.length > 1 ? ' are' : ' is',
      ' not in ',
      branch,
    ];
  }
  if (unknown.length > 0) return [{ words: some(unknown), tone: 'open' }, ' on ', base, ' may not be in ', branch];
  const none = total > 1 ? `None of ${all}` : `No ${noun}`;
  return [{ words: none, tone: 'good' }, ' on ', base, ' is missing from ', branch];
}

/** Returns the words that keep the main clause from claiming more than we know, if it needs any. */
function reservationOf({ missing, unknown, isIncomplete, knowsCopies }: Tally): string | undefined {
  if (!knowsCopies && missing.length + unknown.length > 0) return 'copies not searched';
  if (isIncomplete) return 'history incomplete';
  return missing.length > 0 && unknown.length > 0 ? `${withCommas(unknown.length)} more unknown` : undefined;
}

export function summaryOf(tally: Tally): PendingSummary {
  const { missing, unknown, total, isIncomplete, knowsCopies } = tally;
  const reservation = reservationOf(tally);
  const aside: Sentence = reservation === undefined ? [] : [' (', { words: reservation, tone: 'open' }, ')'];
  return {
    commits: [],
    complete(facts) {
      const idsOf = (nodes: readonly number[]): string[] => nodes.map((node) => facts.mention(node).id);
      return {
        blocks: [{ kind: 'line', text: [...mainClause(tally), ...aside] }],
        fields: {
          missing: idsOf(missing),
          total,
          ...(unknown.length > 0 && { unknown: idsOf(unknown) }),
          ...(isIncomplete && { incomplete: true }),
          ...(!knowsCopies && { copiesSearched: false }),
        },
      };
    },
  };
}
