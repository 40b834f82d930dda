import { LAYOUTS } from '../../library/options.js';
import { FORMATS } from '../../render/formats.js';
import { ALIGNMENTS, CHARSETS } from '../../render/options.js';
import { PALETTE_NAMES } from '../../render/color/palette.js';

/** One command-line option. Parsing, help, completion and the preferences file all read this table. */
export interface Flag {
  readonly group: string;
  /** The long name first. */
  readonly names: readonly [string, ...string[]];
  /** A `span` is a count or `auto`. A `list` has commas, and `texts` may be given several times. */
  readonly value: 'switch' | 'count' | 'span' | 'list' | 'text' | 'texts' | readonly string[];
  /** What help calls the value. */
  readonly argument?: string;
  readonly help: string;
  /** A switch that is on by default, so that help describes its `--no-` form. */
  readonly isOn?: boolean;
  /** Who may set it, if not everyone. A repository's preferences may be a stranger's. */
  readonly trust?: 'command line' | 'user';
  /** The option of `git log` that means the same. The launcher treats that option as this one, even after `--`. */
  readonly gitName?: string;
  /** The launcher has no such option. */
  readonly filterOnly?: boolean;
}

const SELECT = 'What to draw:';
const VIEWS = 'Views:';
const LAYOUT = 'Layout:';
const DISPLAY = 'Display:';
const INPUT = 'Input and preferences:';
const OTHER = 'Other:';

/** Keyed by the names that the library has for the same options. */
// prettier-ignore
export const FLAGS = {
  all: { group: SELECT, names: ['all', 'a', 'heads'], value: 'switch', help: 'Add the local branches' },
  remotes: { group: SELECT, names: ['remotes', 'r'], value: 'switch', help: 'Add the remote branches' },
  tags: { group: SELECT, names: ['tags', 't'], value: 'switch', help: 'Add the tags' },
  exact: { group: SELECT, names: ['exact', 'x', 'exact-match'], value: 'switch', help: 'Match names exactly' },
  prefix: { group: SELECT, names: ['prefix', 'prefix-match'], value: 'switch', help: 'Also match by prefix, the default' },
  limit: { group: SELECT, names: ['limit', 'n'], value: 'count', argument: 'N', help: 'Keep the N newest commits' },
  placeholders: { group: SELECT, names: ['placeholders'], value: 'switch', isOn: true,
    help: 'Leave out the rows for parents that are not shown' },
  firstParent: { group: SELECT, names: ['first-parent'], value: 'switch', gitName: '--first-parent',
    help: 'Follow only first parents' },
  boundary: { group: SELECT, names: ['boundary'], value: 'switch', gitName: '--boundary',
    help: 'Show the commits just outside, marked -' },
  leftRight: { group: SELECT, names: ['left-right'], value: 'switch', gitName: '--left-right',
    help: 'Mark the sides of a...b with < and >' },
  highlight: { group: SELECT, names: ['highlight'], value: 'text', argument: 'REF', help: 'Dim all that REF does not contain' },

  overview: { group: VIEWS, names: ['overview'], value: 'switch', help: 'Where each branch stands against the first' },
  fold: { group: VIEWS, names: ['fold'], value: 'switch', help: 'What landed: each merged branch as one row' },
  trace: { group: VIEWS, names: ['trace'], value: 'text', argument: 'COMMIT', help: 'The merges and the tag that brought COMMIT' },
  grep: { group: VIEWS, names: ['grep'], value: 'texts', argument: 'TEXT', trust: 'user',
    help: 'Only the commits that match, still connected' },
  copies: { group: VIEWS, names: ['copies'], value: 'switch',
    help: "Look for squashes, picks and reverts (default: in git historian's --overview and --trace)" },
  ignoreCase: { group: VIEWS, names: ['ignore-case'], value: 'switch', help: 'Let --grep match in any letter case' },
  map: { group: VIEWS, names: ['map'], value: 'switch', help: 'Only merges, forks, tips, roots and refs' },

  layout: { group: LAYOUT, names: ['layout'], value: LAYOUTS, argument: 'NAME', help: 'Ours, or that of git log --graph' },
  order: { group: LAYOUT, names: ['order', 'o'], value: 'list', argument: 'A,B,C', help: 'Give branches columns, without selecting them' },
  mingle: { group: LAYOUT, names: ['mingle', 'M', 'date-order'], value: 'switch', gitName: '--date-order',
    help: "Keep the log's order" },
  maxLanes: { group: LAYOUT, names: ['max-lanes'], value: 'count', argument: 'N',
    help: 'Name the edges that need more lanes; 0 is no limit (default: a fifth of the terminal, 1000 in a pipe)' },
  maxSpan: { group: LAYOUT, names: ['max-span'], value: 'span', argument: 'N|auto',
    help: 'Name the edges that cross more rows; 0 is no limit (default: auto, but 0 for text in a pipe and JSON)' },
  shareLanes: { group: LAYOUT, names: ['share-lanes'], value: 'switch', isOn: true,
    help: 'Give each edge to a distant parent its own lane' },
  flipVertically: { group: LAYOUT, names: ['vertical', 'V', 'flip-vertically', 'reverse'], value: 'switch', gitName: '--reverse',
    help: 'Oldest first' },
  flipHorizontally: { group: LAYOUT, names: ['horizontal', 'H', 'flip-horizontally'], value: 'switch', help: 'Mirror the lanes' },
  flipHeads: { group: LAYOUT, names: ['flip', 'F', 'flip-heads'], value: 'switch', help: 'Start the heads in the opposite order' },

  to: { group: DISPLAY, names: ['to'], value: FORMATS, argument: 'FORMAT', help: 'The output' },
  pretty: { group: DISPLAY, names: ['pretty', 'p'], value: 'text', argument: 'FORMAT',
    help: "Each commit's text, as in git log --pretty" },
  width: { group: DISPLAY, names: ['width'], value: 'count', argument: 'N',
    help: "Fit the rows to N columns; 0 fits nothing (default: the terminal's, 0 in a pipe)" },
  color: { group: DISPLAY, names: ['color'], value: ['auto', 'always', 'never'], argument: '[WHEN]', help: 'When to use colour' },
  palette: { group: DISPLAY, names: ['palette'], value: 'text', argument: 'COLORS',
    help: `${PALETTE_NAMES.join(', ')}, or a list such as red,208,#0af` },
  charset: { group: DISPLAY, names: ['charset'], value: CHARSETS, argument: 'NAME', help: "The graph's characters" },
  align: { group: DISPLAY, names: ['align'], value: ALIGNMENTS, argument: 'HOW', help: 'How much text shares a column' },
  link: { group: DISPLAY, names: ['link'], value: 'text', argument: 'URL', trust: 'user',
    help: 'Link each id to URL, with %H for the id' },
  pager: { group: DISPLAY, names: ['pager'], value: 'switch', isOn: true, help: 'Do not page on a terminal' },

  stream: { group: INPUT, names: ['stream'], value: 'switch',
    help: 'Draw while the log is read, which git historian does by itself on a terminal' },
  input: { group: INPUT, names: ['input', 'i'], value: 'text', argument: 'FILE', trust: 'command line', filterOnly: true,
    help: 'Read the log from FILE' },
  encoding: { group: INPUT, names: ['encoding'], value: 'text', argument: 'NAME', filterOnly: true,
    help: "The log's character encoding" },
  file: { group: INPUT, names: ['file', 'f'], value: 'text', argument: 'FILE', trust: 'command line',
    help: 'Read FILE in place of .githistorian; --no-file reads no preferences' },

  verbose: { group: OTHER, names: ['verbose', 'v'], value: 'switch', help: 'Report counts and time on stderr' },
  completion: { group: OTHER, names: ['completion'], value: 'switch', trust: 'command line',
    help: 'Print a completion script for bash or zsh' },
  version: { group: OTHER, names: ['version'], value: 'switch', trust: 'command line', help: 'Print the version' },
  help: { group: OTHER, names: ['help', 'h'], value: 'switch', trust: 'command line', help: 'Print this help' },
} as const satisfies Record<string, Flag>;

export type FlagKey = keyof typeof FLAGS;

interface Values {
  switch: boolean;
  count: number;
  span: number | 'auto';
  list: string[];
  text: string;
  texts: string[];
}

type ValueOf<Kind> = Kind extends readonly (infer Choice)[] ? Choice : Values[Kind & keyof Values];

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
