import type { Config } from '../config.js';

/** How git is to print each commit. */
export type Format =
  /** Placeholders, which can stand inside a frame. `details` are those of the record's further fields. */
  | {
      readonly template: string;
      readonly separated?: boolean;
      readonly args?: readonly string[];
      readonly details?: readonly string[];
      /** The records get their `fields`. */
      readonly hasFields?: boolean;
    }
  /** One of git's own, which cannot. */
  | { readonly builtIn: string };

/** The default text of a pipe, which git puts together. */
export const DEFAULT_FORMAT: Format = { template: '%C(auto)%h%d%C(reset) %s', details: ['%ar', '%aN'] };
/** The same facts for rows that are set for people. Only diffs and their kind are text. */
export const FIELDS_FORMAT: Format = { template: '', hasFields: true };

const BUILT_IN = ['raw', 'medium', 'short', 'email', 'mboxrd', 'fuller', 'full', 'oneline', 'reference'];

function isTemplate(pretty: string): boolean {
  return pretty === '' || /^t?format:|%/.test(pretty);
}

/** Whether only git's configuration can tell what a `--pretty` means. */
export function mayBeAlias(pretty: string): boolean {
  return !isTemplate(pretty) && !BUILT_IN.includes(pretty);
}

/**
 * Reads a `--pretty` as git does: a name means the shortest format or alias that starts so, in any letter case.
 * Undefined for a name that leads nowhere. git is never handed a name to look up, since its versions differ in that.
 */
export function formatOf(pretty: string, config: Config | undefined): Format | undefined {
  const aliases = config?.names(/^pretty\.(.+)$/s) ?? [];
  let text = pretty;
  for (let turns = 0; turns <= aliases.length && !isTemplate(text); turns++) {
    const start = text.toLowerCase();
    const [name] = [...BUILT_IN, ...aliases]
      .filter((known) => known.toLowerCase().startsWith(start))
      .sort((a, b) => a.length - b.length);
    if (name === undefined) return undefined;
    if (name === 'reference') return { template: '%C(auto)%h (%s, %ad)', args: ['--date=short'] };
    if (BUILT_IN.includes(name)) return { builtIn: name };
    text = config!.get(`pretty.${name}`)!;
  }
  if (!isTemplate(text)) return undefined;
  return { template: text.replace(/^t?format:/, ''), separated: text.startsWith('format:') };
}

/**
 * `%G…` makes git run gpg, and `%(describe)` makes it run itself with options from the format.
 * They count even after another `%`, which git does not always take for an escape.
 */
export function runsCommands(format: Format | undefined): boolean {
  return format !== undefined && 'template' in format && /%[-+ ]*(?:G|\(describe)/.test(format.template);
}
