import { withCommas } from '../base/wording.js';
import type { Config } from '../git/config.js';
import { findCopies } from '../changes/find.js';
import type { Copy } from '../index.js';
import type { PreparedSelection } from '../select/select.js';
import { writeFully } from './terminal/blocking.js';
import { isatty } from './terminal/tty.js';

const PATIENCE_MS = 1000;
const UPDATE_MS = 200;

/** Asks git for the copies that a drawing can show. Work of more than a second shows its progress on a terminal. */
export async function copiesFor(prepared: PreparedSelection, config: Config): Promise<Copy[]> {
  const start = performance.now();
  let steps = 0;
  let shown = '';
  const show = (text: string): void => {
    writeFully(2, Buffer.from(`\r${text.padEnd(shown.length)}\r`));
    shown = text;
  };
  const update = (): void => {
    if (performance.now() - start >= PATIENCE_MS) {
      show(`Looking for copies: ${withCommas(steps)} changes (--no-copies skips this)`);
    }
  };
  const timer = isatty(2) ? setInterval(update, UPDATE_MS) : undefined;
  try {
    return await findCopies(prepared, config, () => steps++);
  } finally {
    clearInterval(timer);
    if (shown !== '') show('');
  }
}
