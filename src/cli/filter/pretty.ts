import { InputError, messageOf, quote } from '../../base/errors.js';
import { Config } from '../../git/config.js';
import { resolveFormat, mayBeAlias, type Format } from '../../git/log/formats.js';
import { OFFLINE } from '../../git/run.js';
import { readTexts } from '../../git/log/texts.js';
import type { LogRecord } from '../../index.js';
import type { CommitText } from '../../render/options.js';
import { formatFor, type Request } from '../options/request.js';

/**
 * Whether the log has any text for this commit, such as a subject. If the record's `idFirst` is true, its first line in
 * the log had only ids and refs, so only later lines count as text.
 */
function hasOwnText({ text = '', idFirst }: LogRecord): boolean {
  return idFirst ? text.trimEnd().includes('\n') : text.trim() !== '';
}

/**
 * Implements `--pretty` for the filter, by asking the current repository for each commit's text.
 *
 * A `--pretty` on the command line replaces the text of every commit, and it is an error if git fails. A `--pretty`
 * from a preferences file is only a fallback for commits that have no text in the log. If git fails for the fallback,
 * we warn once and show commit ids.
 */
export class PrettyTexts {
  private readonly isFallback: boolean;
  private hasFailed = false;

  private constructor(
    private readonly request: Request,
    private readonly format: Format,
  ) {
    this.isFallback = request.explicit.pretty === undefined;
  }

  /**
   * Creates the object that reads commit texts for the request's `--pretty`. Returns undefined if there is no
   * `--pretty`. Also returns undefined, with a warning, if the user's own preferences file names a format that git does
   * not know.
   */
  static async of(request: Request): Promise<PrettyTexts | undefined> {
    const { pretty } = request.settings;
    if (pretty === undefined) return undefined;
    const config = mayBeAlias(pretty) ? await Config.read().catch(() => undefined) : undefined;
    const isOwnFallback = request.explicit.pretty === undefined && !request.isPrettyUntrusted;
    if (isOwnFallback && !resolveFormat(pretty, config)) {
      request.options.onWarning?.(`git has no format ${quote(pretty)}, so the --pretty in your preferences is ignored`);
      return undefined;
    }
    return new PrettyTexts(request, formatFor(request, config));
  }

  /**
   * Asks git for the text of each of `records`, and returns the texts by commit id. If the `--pretty` came from a
   * preferences file, records that already have text are skipped, and a failure of git gives undefined instead of an
   * error.
   */
  async textsFor(records: readonly LogRecord[]): Promise<ReadonlyMap<string, CommitText> | undefined> {
    if (this.hasFailed) return undefined;
    const { color, onWarning } = this.request.options;
    const ids = new Set(records.filter((record) => !this.isFallback || !hasOwnText(record)).map(({ id }) => id));
    try {
      return await readTexts([...ids], {
        format: this.format,
        args: [`--color=${color ? 'always' : 'never'}`],
        // The log may be untrusted. In a partial clone, an unknown id in it must not make git fetch from the remote.
        env: OFFLINE,
        onWarning,
      });
    } catch (error) {
      if (!this.isFallback) throw new InputError(`--pretty: ${messageOf(error)}`);
      onWarning?.(`showing ids because the --pretty in the preferences failed: ${messageOf(error)}`);
      this.hasFailed = true;
      return undefined;
    }
  }

  /** For `--stream`: passes on each batch of records, with the text from git in place of the text from the log. */
  async *replaceTexts(batches: AsyncIterable<readonly LogRecord[]>): AsyncGenerator<readonly LogRecord[]> {
    for await (const records of batches) {
      const texts = await this.textsFor(records);
      yield records.map((record) => {
        const { text, separated } = texts?.get(record.id) ?? {};
        return text === undefined ? record : { ...record, text, separated, idFirst: false };
      });
    }
  }
}
