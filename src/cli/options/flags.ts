import { LAYOUTS } from '../../library/options.js';
import { FORMATS } from '../../render/formats.js';
import { ALIGNMENTS, CHARSETS } from '../../render/options.js';
import { PALETTE_NAMES } from '../../render/color/palette.js';

/** Describes one command-line option. Parsing, help, completion and the preferences all use the `FLAGS` table. */
export interface Flag {
  /** The heading under which `--help` lists the option. */
  readonly group: string;
  /** The option's names without dashes. The main long name comes first, and the rest are aliases. */
  readonly names: readonly [string, ...string[]];
  /**
   * The kind of value that the option takes:
   *
   * - `switch`: no value.
   * - `count`: a whole number.
   * - `span`: a whole number or `auto`.
   * - `list`: items separated by commas. Repeating the option adds more items.
   * - `text`: any string.
   * - `texts`: any string. Repeating the option adds another string.
   * - An array: one of the strings in the array.
   */
  readonly value: 'switch' | 'count' | 'span' | 'list' | 'text' | 'texts' | readonly string[];
  /** The name that `--help` shows for the value, such as `N` in `--limit N`. */
  readonly argument?: string;
  readonly help: string;
  /**
   * True for a switch that is on by default. `--help` lists such a switch as `--no-NAME`, so its `help` text describes
   * turning the switch off.
   */
  readonly isOnByDefault?: boolean;
  /**
   * Limits where the option may be set, because a repository's `.githistorian` may be untrusted. With `'user'`, it may
   * be set on the command line or in the user's own preferences file. With `'command line'`, it may not be set in any
   * file. By default it may be set anywhere.
   */
  readonly restrictedTo?: 'command line' | 'user';
  /**
   * The `git log` option with the same meaning, such as `--reverse` for our `--vertical`. `git historian` treats that
   * option as ours, even after `--`.
   */
  readonly gitName?: string;
  /**
   * True if only `githistorian-filter` has this option. `git historian` rejects it on the command line and omits it
   * from `--help`.
   */
  readonly filterOnly?: boolean;
  /** The opposite of `filterOnly`: true if only `git historian` has this option. */
  readonly launcherOnly?: boolean;
}

const SELECT = 'What to draw:';
const VIEWS = 'Views:';
const ANSWERS = 'Answers:';
const LAYOUT = 'Layout:';
const DISPLAY = 'Display:';
const INPUT = 'Input and preferences:';
const OTHER = 'Other:';

/**
 * The table of all command-line options of `git historian` and `githistorian-filter`. If the library has the same
 * option, the key is the library's name for it.
 */
// prettier-ignore
export const FLAGS = {
  all: { group: SELECT, names: ['all', 'a', 'heads'], value: 'switch', help: 'Add the local branches to the targets' },
  remotes: { group: SELECT, names: ['remotes', 'r'], value: 'switch',
    help: 'Add the remote-tracking branches to the targets' },
  tags: { group: SELECT, names: ['tags', 't'], value: 'switch', help: 'Add the tags to the targets' },
  stashes: { group: SELECT, names: ['stashes'], value: 'switch', launcherOnly: true,
    help: 'Draw each stash as one row above the commit that it was made on' },
  exact: { group: SELECT, names: ['exact', 'x', 'exact-match'], value: 'switch',
    help: 'Match targets exactly, not as prefixes' },
  prefix: { group: SELECT, names: ['prefix', 'prefix-match'], value: 'switch',
    help: 'Let a target match the start of a name, which is the default' },
  limit: { group: SELECT, names: ['limit', 'n'], value: 'count', argument: 'N',
    help: 'Draw only the N newest commits' },
  placeholders: { group: SELECT, names: ['placeholders'], value: 'switch', isOnByDefault: true,
    help: 'Omit the rows that stand for parents that are not shown' },
  firstParent: { group: SELECT, names: ['first-parent'], value: 'switch', gitName: '--first-parent',
    help: 'Follow only the first parent of each merge' },
  boundary: { group: SELECT, names: ['boundary'], value: 'switch', gitName: '--boundary',
    help: 'Also show the parents just outside the selected commits, marked with -' },
  leftRight: { group: SELECT, names: ['left-right'], value: 'switch', gitName: '--left-right',
    help: 'Mark the two sides of a...b with < and >' },
  highlight: { group: SELECT, names: ['highlight'], value: 'text', argument: 'REF',
    help: 'Dim the commits that REF does not contain' },

  overview: { group: VIEWS, names: ['overview'], value: 'switch',
    help: 'Compare each branch with the base, which is the first target or else the trunk' },
  fold: { group: VIEWS, names: ['fold'], value: 'switch', help: 'Show each merged branch as one row' },
  trace: { group: VIEWS, names: ['trace', 'contains'], value: 'text', argument: 'COMMIT',
    help: 'Say which branches and releases have the change of COMMIT, and show how it got there' },
  missing: { group: VIEWS, names: ['missing'], value: 'text', argument: 'BRANCH',
    help: 'List the changes of the base that BRANCH does not have' },
  grep: { group: VIEWS, names: ['grep'], value: 'texts', argument: 'TEXT', restrictedTo: 'user',
    help: 'Show only the commits that match, joined by their ancestry' },
  copies: { group: VIEWS, names: ['copies'], value: 'switch',
    help: 'Look for squashes, cherry-picks and reverts ' +
      '(default: on for git historian --overview, --trace and --missing)' },
  ignoreCase: { group: VIEWS, names: ['ignore-case'], value: 'switch', help: 'Make --grep ignore letter case' },
  map: { group: VIEWS, names: ['map'], value: 'switch',
    help: 'Show only merges, forks, tips, roots and commits with refs' },

  brief: { group: ANSWERS, names: ['brief'], value: 'switch',
    help: 'Print only the summary of --overview, --trace or --missing, in a pipe too' },
  graphOnly: { group: ANSWERS, names: ['graph-only'], value: 'switch', help: 'Leave out the summary above the graph' },
  exitCode: { group: ANSWERS, names: ['exit-code'], value: 'switch',
    help: 'With --trace or --missing, exit with 3 if a change is missing, or 4 if that cannot be determined' },
  deletable: { group: ANSWERS, names: ['deletable'], value: 'switch', launcherOnly: true, restrictedTo: 'command line',
    help: 'Print only the names of the local branches that are safe to delete' },
  keep: { group: ANSWERS, names: ['keep'], value: 'texts', argument: 'GLOB',
    help: 'Never call a branch deletable if its name matches GLOB' },

  layout: { group: LAYOUT, names: ['layout'], value: LAYOUTS, argument: 'NAME',
    help: 'Choose our layout or that of git log --graph' },
  order: { group: LAYOUT, names: ['order', 'o'], value: 'list', argument: 'A,B,C',
    help: 'Give these branches columns in this order, without changing which commits are drawn' },
  mingle: { group: LAYOUT, names: ['mingle', 'M', 'date-order'], value: 'switch', gitName: '--date-order',
    help: 'Keep the rows in the order of the log' },
  maxLanes: { group: LAYOUT, names: ['max-lanes'], value: 'count', argument: 'N',
    help: 'Use at most N lanes, and label the edges that do not fit; 0 means no limit ' +
      '(default: a fifth of the terminal width, or 1000 in a pipe)' },
  maxSpan: { group: LAYOUT, names: ['max-span'], value: 'span', argument: 'N|auto',
    help: 'Label edges longer than N rows instead of drawing them; 0 means no limit ' +
      '(default: auto, or 0 for piped text and JSON)' },
  shareLanes: { group: LAYOUT, names: ['share-lanes'], value: 'switch', isOnByDefault: true,
    help: 'Give each edge to a distant parent its own lane' },
  flipVertically: { group: LAYOUT, names: ['vertical', 'V', 'flip-vertically', 'reverse'], value: 'switch',
    gitName: '--reverse', help: 'Put the oldest commits first' },
  flipHorizontally: { group: LAYOUT, names: ['horizontal', 'H', 'flip-horizontally'], value: 'switch',
    help: 'Mirror the graph from left to right' },
  flipHeads: { group: LAYOUT, names: ['flip', 'F', 'flip-heads'], value: 'switch',
    help: 'Reverse the top-to-bottom order of the branch tips' },

  to: { group: DISPLAY, names: ['to'], value: FORMATS, argument: 'FORMAT', help: 'Choose the output format' },
  pretty: { group: DISPLAY, names: ['pretty', 'p'], value: 'text', argument: 'FORMAT',
    help: "Format each commit's text as git log --pretty does" },
  width: { group: DISPLAY, names: ['width'], value: 'count', argument: 'N',
    help: 'Fit the rows to N columns; 0 turns fitting off (default: the terminal width, or 0 in a pipe)' },
  color: { group: DISPLAY, names: ['color'], value: ['auto', 'always', 'never'], argument: '[WHEN]',
    help: 'Choose when to use colour' },
  palette: { group: DISPLAY, names: ['palette'], value: 'text', argument: 'COLORS',
    help: `Choose the colours of the lines: ${PALETTE_NAMES.join(', ')}, or a list such as red,208,#0af` },
  charset: { group: DISPLAY, names: ['charset'], value: CHARSETS, argument: 'NAME',
    help: 'Choose the characters that draw the graph' },
  align: { group: DISPLAY, names: ['align'], value: ALIGNMENTS, argument: 'HOW',
    help: 'Choose how the text of the rows lines up' },
  link: { group: DISPLAY, names: ['link'], value: 'text', argument: 'URL', restrictedTo: 'user',
    help: 'Link each commit id to URL, with %H replaced by the id' },
  pager: { group: DISPLAY, names: ['pager'], value: 'switch', isOnByDefault: true,
    help: 'Do not start a pager on a terminal' },

  stream: { group: INPUT, names: ['stream'], value: 'switch',
    help: 'Draw while the log is still being read (default: on for git historian on a terminal)' },
  connect: { group: INPUT, names: ['connect'], value: 'switch', filterOnly: true,
    help: 'Ask the repository how the commits are related (default: if the log lists no parents, or is filtered and on a terminal)' },
  passthrough: { group: INPUT, names: ['passthrough'], value: 'switch', restrictedTo: 'command line', filterOnly: true,
    help: "Pass on unchanged whatever cannot be drawn (default: on as git's pager)" },
  input: { group: INPUT, names: ['input', 'i'], value: 'text', argument: 'FILE', restrictedTo: 'command line',
    filterOnly: true, help: 'Read the log from FILE' },
  encoding: { group: INPUT, names: ['encoding'], value: 'text', argument: 'NAME', filterOnly: true,
    help: 'Read the log in this character encoding' },
  file: { group: INPUT, names: ['file', 'f'], value: 'text', argument: 'FILE', restrictedTo: 'command line',
    help: 'Read preferences from FILE instead of .githistorian; --no-file reads no preferences at all' },

  verbose: { group: OTHER, names: ['verbose', 'v'], value: 'switch',
    help: 'Report counts and the running time on stderr' },
  completion: { group: OTHER, names: ['completion'], value: 'switch', restrictedTo: 'command line',
    help: 'Print a completion script for bash or zsh' },
  version: { group: OTHER, names: ['version'], value: 'switch', restrictedTo: 'command line',
    help: 'Print the version' },
  help: { group: OTHER, names: ['help', 'h'], value: 'switch', restrictedTo: 'command line', help: 'Print this help' },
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

/**
 * The option values that one command line or preferences file sets. A key that is present with the value undefined was
 * reset with `--no-NAME`, and so overrides a value from a preferences file.
 */
export type Settings = { -readonly [Key in FlagKey]?: ValueOf<(typeof FLAGS)[Key]['value']> | undefined };

export const FLAG_LIST = Object.entries(FLAGS) as [FlagKey, Flag][];

const BY_NAME = new Map(FLAG_LIST.flatMap(([, flag]) => flag.names.map((name) => [name, flag])));

export function flagNamed(name: string): Flag | undefined {
  return BY_NAME.get(name);
}

/** Adds the dashes to an option's name: `n` becomes `-n`, and `limit` becomes `--limit`. */
export function dashed(name: string): string {
  return name.length > 1 ? `--${name}` : `-${name}`;
}
