import { addTo } from '../base/collections/lists.js';
import { git, GitError, gitLinesSync, onGitError } from './run.js';

/**
 * git's configuration. git lowercases each key's section and variable name, so look up `log.graphcolors`, for example.
 */
export class Config {
  private readonly values = new Map<string, string[]>();

  /** Parses the output of `git config --list -z`. With no argument, the configuration is empty. */
  constructor(output = '') {
    for (const entry of output.split('\0').filter(Boolean)) {
      // git treats a key that has no `=` and no value as true.
      const [, key = '', value = 'true'] = /^([^\n]*)(?:\n(.*))?$/s.exec(entry)!;
      addTo(this.values, key, value);
    }
  }

  static async read(): Promise<Config> {
    return new Config(await git('config', '--list', '-z').catch(onGitError('')));
  }

  get(key: string): string | undefined {
    return this.values.get(key)?.at(-1);
  }

  getAll(key: string): readonly string[] {
    return this.values.get(key) ?? [];
  }

  /** Whether the key is set to a value that git reads as true. */
  isTrue(key: string): boolean {
    return this.values.has(key) && !this.isFalse(key);
  }

  /** Whether the key is set to a value that git reads as false. An unset key is not false. */
  isFalse(key: string): boolean {
    return /^(?:false|no|off|0|)$/i.test(this.get(key) ?? 'unset');
  }

  /**
   * Matches a pattern against every key, and returns the distinct values of its first capture group. For example,
   * `/^remote\.(.+)\.url$/` gives the names of the remotes.
   */
  namesMatching(pattern: RegExp): string[] {
    return [...new Set([...this.values.keys()].flatMap((key) => pattern.exec(key)?.[1] ?? []))];
  }

  /**
   * Returns the ANSI escape code for each colour in `log.graphColors`. We have git parse the colours, and we skip an
   * invalid colour, as `git log` does.
   */
  async graphColors(): Promise<string[]> {
    const colors = this.get('log.graphcolors')?.split(',') ?? [];
    const codeOf = async (color: string): Promise<string[]> =>
      git('config', '--get-color', '', ` ${color}`).then((code) => [code], onGitError([]));
    return (await Promise.all(colors.filter((color, at) => color !== '' || at < colors.length - 1).map(codeOf))).flat();
  }

  /**
   * Returns the ANSI escape code for each of `keys` that is set, in the order of git's configuration files. We have git
   * parse the colours. If any colour is invalid, the list is empty.
   */
  colors(keys: readonly string[]): [key: string, code: string][] {
    if (!keys.some((key) => this.values.has(key))) return [];
    const pattern = `^(${keys.join('|').replaceAll('.', '\\.')})$`;
    try {
      const lines = gitLinesSync(['config', '--type=color', '--get-regexp', pattern]);
      return lines.map((line) => line.split(' ')).map(([key = '', code = '']) => [key, code]);
    } catch (error) {
      if (error instanceof GitError) return [];
      throw error;
    }
  }

  /** Whether the repository is a partial clone, in which git fetches an object when it first needs it. */
  get isPartialClone(): boolean {
    const promisors = this.namesMatching(/^(remote\..+\.promisor)$/s).filter((key) => !this.isFalse(key));
    return promisors.length > 0 || this.get('extensions.partialclone') !== undefined;
  }
}
