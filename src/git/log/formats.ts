import type { Config } from '../config.js';
import { attachedValueOf, withTrait } from './options.js';

/** How git is to print each commit. */
export type Format =
  /** A format string such as `%h %s`, which we can embed in our own `--format` (see `frame.ts`). */
  | {
      readonly template: string;
      /**
       * True if the format was given as `format:…`, for which git puts a newline between commits rather than after each
       * commit.
       */
      readonly separated?: boolean;
      /** Further `git log` arguments that the format needs. */
      readonly args?: readonly string[];
      /**
       * The format codes, such as `%ar` for the age, whose values are shown at the end of a commit's first line. The
       * values are stored in each record's `details`.
       */
      readonly details?: readonly string[];
      /** Whether to read each commit's subject, short id, author and date into the record's `fields`. */
      readonly hasFields?: boolean;
      /** Whether to leave the author out of the record's `fields`. */
      readonly omitsAuthor?: boolean;
      /** Whether the record's `fields` include the date as text, in the format that `args` give with `--date`. */
      readonly hasDateText?: boolean;
      /**
       * Whether to append each commit's title to the first line of the template. The title is the commit's subject, or
       * the number and title of the pull request that the commit merged.
       */
      readonly appendsTitle?: boolean;
    }
  /** The name of a built-in format such as `medium`, which cannot be embedded in a format string. */
  | { readonly builtIn: string };

/**
 * The default format for piped output. git prints the short id, refs and subject as the commit's text. The age and
 * author are read separately, into the record's `details`.
 */
export const DEFAULT_FORMAT: Format = { template: '%C(auto)%h%d%C(reset) %s', details: ['%ar', '%aN'] };
/** The default format for Markdown without a width. It is `DEFAULT_FORMAT` with the titles of pull requests. */
export const TITLED_FORMAT: Format = {
  template: '%C(auto)%h%d%C(reset) ',
  appendsTitle: true,
  details: ['%ar', '%aN'],
};
/**
 * The default format when we arrange the parts of each row ourselves, as in fitted text, SVG and HTML. The subject,
 * short id, author and date are read into the record's `fields`. The record's text then holds only what git prints
 * below the message, such as a diff.
 */
export const FIELDS_FORMAT: Format = { template: '', hasFields: true };

/**
 * Returns `format` with the date format that the user chose, by `--date` in `gitArgs` or else by `log.date`, in place
 * of the commits' ages. A relative date is an age, so it changes nothing. Only `FIELDS_FORMAT` and `TITLED_FORMAT` are
 * changed: piped text must stay stable, and git itself applies `--date` to a format that the user wrote.
 */
export function withChosenDates(format: Format, gitArgs: readonly string[], config: Config): Format {
  const option = withTrait(gitArgs, 'formatsDates').at(-1);
  const date = option === undefined ? config.get('log.date') : attachedValueOf(option);
  if (date === undefined || /^(?:auto:)?relative/.test(date)) return format;
  const args = [`--date=${date}`];
  if (format === FIELDS_FORMAT) return { ...format, args, hasDateText: true };
  return format === TITLED_FORMAT ? { ...format, args, details: ['%ad', '%aN'] } : format;
}

const BUILT_IN = ['raw', 'medium', 'short', 'email', 'mboxrd', 'fuller', 'full', 'oneline', 'reference'];

function isTemplate(pretty: string): boolean {
  return pretty === '' || /^t?format:|%/.test(pretty);
}

/** Whether a `--pretty` value may be a `pretty.NAME` alias, so that git's configuration is needed to resolve it. */
export function mayBeAlias(pretty: string): boolean {
  return !isTemplate(pretty) && !BUILT_IN.includes(pretty);
}

/**
 * Resolves a `--pretty` value as git does. A name may be abbreviated and in any letter case, and means the shortest
 * built-in format or alias that starts with it. Returns undefined for an unknown name or a cycle of aliases.
 *
 * We never pass an alias or an abbreviation on to git, because versions of git differ in how they look names up.
 */
export function resolveFormat(pretty: string, config: Config | undefined): Format | undefined {
  const aliases = config?.namesMatching(/^pretty\.(.+)$/s) ?? [];
  let text = pretty;
  for (let lookups = 0; lookups <= aliases.length && !isTemplate(text); lookups++) {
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
 * Whether a format would make git run another program. `%G…` runs gpg, and `%(describe)` runs `git describe` with
 * options from the format. Even `%%G` and `%%(describe)` give true, because git does not always treat `%%` as an
 * escape.
 */
export function runsCommands(format: Format | undefined): boolean {
  return format !== undefined && 'template' in format && /%[-+ ]*(?:G|\(describe)/.test(format.template);
}
