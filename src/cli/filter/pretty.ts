import { InputError, messageOf, quote } from '../../base/errors.js';
import { Config } from '../../git/config.js';
import { formatOf, mayBeAlias, type Format } from '../../git/log/formats.js';
import { OFFLINE } from '../../git/run.js';
import { readTexts } from '../../git/log/texts.js';
import type { LogRecord } from '../../index.js';
import type { CommitText } from '../../render/options.js';
import { formatFor, type Request } from '../options/request.js';

function bringsText({ text = '', idFirst }: LogRecord): boolean {
  return idFirst ? text.trimEnd().includes('\n') : text.trim() !== '';
}

/** The filter's `--pretty`. One from the preferences is only for records that bring no text, and may fail without harm. */
export class PrettyTexts {
  private readonly isFallback: boolean;
  private hasFailed = false;

  private constructor(
    private readonly request: Request,
    private readonly format: Format,
  ) {
    this.isFallback = request.explicit.pretty === undefined;
  }

  static async of(request: Request): Promise<PrettyTexts | undefined> {
    const { pretty } = request.settings;
    if (pretty === undefined) return undefined;
    const config = mayBeAlias(pretty) ? await Config.read().catch(() => undefined) : undefined;
    const isOwnFallback = request.explicit.pretty === undefined && !request.isPrettyForeign;
    if (isOwnFallback && !formatOf(pretty, config)) {
      request.options.onWarning?.(`git knows no format ${quote(pretty)}, so your preferences' --pretty is set aside`);
      return undefined;
    }
    return new PrettyTexts(request, formatFor(request, config));
  }

  async for(records: readonly LogRecord[]): Promise<ReadonlyMap<string, CommitText> | undefined> {
    if (this.hasFailed) return undefined;
    const { color, onWarning } = this.request.options;
    const ids = new Set(records.filter((record) => !this.isFallback || !bringsText(record)).map(({ id }) => id));
    try {
      return await readTexts([...ids], {
        format: this.format,
        args: [`--color=${color ? 'always' : 'never'}`],
        // The log may be a stranger's, whose ids must not set off a fetch.
        env: OFFLINE,
        onWarning,
      });
    } catch (error) {
      const message = `--pretty: ${messageOf(error)}`;
      if (!this.isFallback) throw new InputError(message);
      onWarning?.(`showing ids in place of the preferences' ${message}`);
      this.hasFailed = true;
      return undefined;
    }
  }

  async *into(batches: AsyncIterable<readonly LogRecord[]>): AsyncGenerator<readonly LogRecord[]> {
    for await (const records of batches) {
      const texts = await this.for(records);
      yield records.map((record) => {
        const { text, separated } = texts?.get(record.id) ?? {};
        return text === undefined ? record : { ...record, text, separated, idFirst: false };
      });
    }
  }
}
