import { withCommas } from '../base/wording.js';
import type { Evidence } from '../changes/evidence.js';
import { findEvidence } from '../changes/search/search.js';
import type { Config } from '../git/config.js';
import type { PreparedSelection } from '../select/select.js';
import { writeFully } from './terminal/blocking.js';
import { isatty } from './terminal/tty.js';
import { expectSearch } from './v8-tuning.js';

const PROGRESS_DELAY_MS = 1000;
const UPDATE_MS = 200;

/**
 * Searches the repository for copies (squashes, cherry-picks and reverts) that the drawing can show. If the search
 * takes more than a second and stderr is a terminal, a progress line is shown until the search ends.
 */
export async function findCopiesWithProgress(prepared: PreparedSelection, config: Config): Promise<Evidence> {
  expectSearch();
  const start = performance.now();
  let steps = 0;
  let shown = '';
  const show = (text: string): void => {
    writeFully(2, Buffer.from(`\r${text.padEnd(shown.length)}\r`));
    shown = text;
  };
  const update = (): void => {
    if (performance.now() - start >= PROGRESS_DELAY_MS) {
      show(`Looking for copies: ${withCommas(steps)} changes (--no-copies skips this)`);
    }
  };
  const timer = isatty(2) ? setInterval(update, UPDATE_MS) : undefined;
  try {
    const { history, ancestry, source } = prepared.scope;
    const setting = {
      history,
      ancestry: ancestry(),
      hasTrueParents: source.hasTrueParents,
      isPartialClone: config.isPartialClone,
    };
    return await findEvidence(prepared.question(), { ...setting, onStep: () => steps++ });
  } finally {
    clearInterval(timer);
    if (shown !== '') show('');
  }
}
