import { addTo } from '../base/collections/lists.js';
import { ask, ifRefused } from './run.js';

/** git's configuration. A key's section and name are in lower case. */
export class Config {
  private readonly values = new Map<string, string[]>();

  constructor(listing = '') {
    for (const entry of listing.split('\0').filter(Boolean)) {
      // A key with no value at all is true.
      const [, key = '', value = 'true'] = /^([^\n]*)(?:\n(.*))?$/s.exec(entry)!;
      addTo(this.values, key, value);
    }
  }

  static async read(): Promise<Config> {
    return new Config(await ask('config', '--list', '-z').catch(ifRefused('')));
  }

  get(key: string): string | undefined {
    return this.values.get(key)?.at(-1);
  }

  getAll(key: string): readonly string[] {
    return this.values.get(key) ?? [];
  }

  isFalse(key: string): boolean {
    return /^(?:false|no|off|0|)$/i.test(this.get(key) ?? 'unset');
  }

  /** What the first group of a pattern matches in the keys. */
  names(pattern: RegExp): string[] {
    return [...new Set([...this.values.keys()].flatMap((key) => pattern.exec(key)?.[1] ?? []))];
  }

  /** The codes that open the colours of `log.graphColors`. git itself reads each, and like git this skips a wrong one. */
  async graphColors(): Promise<string[]> {
    const colors = this.get('log.graphcolors')?.split(',') ?? [];
    const codeOf = async (color: string): Promise<string[]> =>
      ask('config', '--get-color', '', ` ${color}`).then((code) => [code], ifRefused([]));
    return (await Promise.all(colors.filter((color, at) => color !== '' || at < colors.length - 1).map(codeOf))).flat();
  }
}
