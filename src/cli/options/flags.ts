import { LAYOUTS } from '../../library/options.js';
import { ALIGNMENTS, CHARSETS, FORMATS } from '../../render/options.js';
import { PALETTE_NAMES } from '../../render/color/palette.js';

/** One command-line option. Parsing, help, completion and the preferences file all read this table. */
export interface Flag {
  readonly group: string;
  /** The long name first. */
  readonly names: readonly [string, ...string[]];
  readonly value: 'switch' | 'count' | 'list' | 'text' | readonly string[];
  readonly help: string;
  /** A preferences file may not set it, since that file may be a stranger's. */
  readonly commandLineOnly?: boolean;
  /** The launcher has no such option. */
  readonly filterOnly?: boolean;
}

const SELECT = 'What to draw:';
const LAYOUT = 'Layout:';
const DISPLAY = 'Display:';
const INPUT = 'Input and preferences:';
const OTHER = 'Other:';

/** Keyed by the names that the library has for the same options. */
export const FLAGS = {
  all: { group: SELECT, names: ['all', 'a', 'heads'], value: 'switch', help: 'Add the local branches' },
  remotes: { group: SELECT, names: ['remotes', 'r'], value: 'switch', help: 'Add the remote branches' },
  tags: { group: SELECT, names: ['tags', 't'], value: 'switch', help: 'Add the tags' },
  exact: { group: SELECT, names: ['exact', 'x', 'exact-match'], value: 'switch', help: 'Match names exactly' },
  prefix: { group: SELECT, names: ['prefix', 'prefix-match'], value: 'switch', help: 'Also match by prefix (default)' },
  limit: { group: SELECT, names: ['limit', 'n'], value: 'count', help: 'Keep the N newest commits' },
  placeholders: {
    group: SELECT,
    names: ['placeholders'],
    value: 'switch',
    help: 'Draw parents that are not shown (default; see --no-placeholders)',
  },
  firstParent: { group: SELECT, names: ['first-parent'], value: 'switch', help: 'Follow only first parents' },
  boundary: { group: SELECT, names: ['boundary'], value: 'switch', help: 'Show the commits just outside, marked -' },
  leftRight: { group: SELECT, names: ['left-right'], value: 'switch', help: 'Mark the sides of a...b with < and >' },
  map: { group: SELECT, names: ['map'], value: 'switch', help: 'Only merges, forks, tips, roots and refs' },
  highlight: { group: SELECT, names: ['highlight'], value: 'text', help: 'Dim all that this ref does not contain' },

  layout: { group: LAYOUT, names: ['layout'], value: LAYOUTS, help: 'Straight branches, or as git log --graph' },
  order: { group: LAYOUT, names: ['order', 'o'], value: 'list', help: 'Pin a,b,c without selecting them' },
  mingle: { group: LAYOUT, names: ['mingle', 'M', 'date-order'], value: 'switch', help: "Keep the input's order" },
  maxLanes: {
    group: LAYOUT,
    names: ['max-lanes'],
    value: 'count',
    help: 'Name the edges that need more lanes (0: no limit; default: a fifth of the terminal, 1000 in a pipe)',
  },
  shareLanes: {
    group: LAYOUT,
    names: ['share-lanes'],
    value: 'switch',
    help: 'Share lanes to distant parents (default; see --no-share-lanes)',
  },
  flipVertically: {
    group: LAYOUT,
    names: ['vertical', 'V', 'flip-vertically', 'reverse'],
    value: 'switch',
    help: 'Oldest first',
  },
  flipHorizontally: {
    group: LAYOUT,
    names: ['horizontal', 'H', 'flip-horizontally'],
    value: 'switch',
    help: 'Mirror the lanes',
  },
  flipHeads: {
    group: LAYOUT,
    names: ['flip', 'F', 'flip-heads'],
    value: 'switch',
    help: 'Start the heads in the opposite order',
  },

  to: { group: DISPLAY, names: ['to'], value: FORMATS, help: 'The output format' },
  pretty: {
    group: DISPLAY,
    names: ['pretty', 'p'],
    value: 'text',
    help: "Take each commit's text from git show --pretty=FORMAT",
  },
  color: {
    group: DISPLAY,
    names: ['color'],
    value: ['auto', 'always', 'never'],
    help: 'When to use colour; alone, always',
  },
  palette: {
    group: DISPLAY,
    names: ['palette'],
    value: 'text',
    help: `${PALETTE_NAMES.join(', ')}, or a list such as red,208,#0af`,
  },
  charset: { group: DISPLAY, names: ['charset'], value: CHARSETS, help: 'The characters of the graph' },
  align: {
    group: DISPLAY,
    names: ['align'],
    value: ALIGNMENTS,
    help: 'Start text in stretches, in one column, or after each row',
  },
  pager: { group: DISPLAY, names: ['pager'], value: 'switch', help: 'Page on a terminal (default; see --no-pager)' },

  input: {
    group: INPUT,
    names: ['input', 'i'],
    value: 'text',
    help: 'Read the log from this file',
    commandLineOnly: true,
    filterOnly: true,
  },
  encoding: {
    group: INPUT,
    names: ['encoding'],
    value: 'text',
    help: "The log's character encoding",
    filterOnly: true,
  },
  file: {
    group: INPUT,
    names: ['file', 'f'],
    value: 'text',
    help: 'Read preferences from here, not .githistorian; --no-file reads none',
    commandLineOnly: true,
  },

  verbose: { group: OTHER, names: ['verbose', 'v'], value: 'switch', help: 'Report counts and time on stderr' },
  completion: {
    group: OTHER,
    names: ['completion'],
    value: 'switch',
    help: 'Print a completion script for bash or zsh',
    commandLineOnly: true,
  },
  version: { group: OTHER, names: ['version'], value: 'switch', help: 'Print the version', commandLineOnly: true },
  help: { group: OTHER, names: ['help', 'h'], value: 'switch', help: 'Print this help', commandLineOnly: true },
} as const satisfies Record<string, Flag>;

export type FlagKey = keyof typeof FLAGS;

type ValueOf<Kind> = Kind extends readonly (infer Choice)[]
  ? Choice
  : { switch: boolean; count: number; list: string[]; text: string }[Kind & ('switch' | 'count' | 'list' | 'text')];

/** What a command line or a file sets. A key that is there but undefined was reset with `--no-…`. */
export type Settings = { -readonly [Key in FlagKey]?: ValueOf<(typeof FLAGS)[Key]['value']> | undefined };

export const FLAG_LIST = Object.entries(FLAGS) as [FlagKey, Flag][];

const BY_NAME = new Map(FLAG_LIST.flatMap(([, flag]) => flag.names.map((name) => [name, flag])));

export function flagNamed(name: string): Flag | undefined {
  return BY_NAME.get(name);
}

/** As it is typed: `-n` or `--limit`. */
export function dashed(name: string): string {
  return name.length > 1 ? `--${name}` : `-${name}`;
}
