import type { Warn } from '../base/errors.js';
import type { CommitFields } from '../input/record.js';
import type { Tone } from '../select/view/wording/phrases.js';
import type { FormatName } from './formats.js';

export const CHARSETS = ['unicode', 'rounded', 'heavy', 'ascii'] as const;
export const ALIGNMENTS = ['auto', 'all', 'none'] as const;

/** The options that control how a graph is written once it has been laid out, such as its format and colours. */
export interface RenderOptions {
  /** The output format. Default: `text`. */
  readonly to?: FormatName;
  /** Whether to write only the summary of an `overview`, a `trace` or `missing`, even in text without a `width`. */
  readonly brief?: boolean;
  /** Whether to leave the summary out. */
  readonly graphOnly?: boolean;
  /** Whether to colour the graph and the text that is added to it. Default: false for text, true for SVG and HTML. */
  readonly color?: boolean;
  /** How many colours the terminal supports: 1 for 16 colours, 2 for 256, and 3 for true colour. Default: 3. */
  readonly colorLevel?: 1 | 2 | 3;
  /** Whether to keep the colour codes that are already in the commits' text. Default: true. */
  readonly textColor?: boolean;
  /** The colours of the graph's lines: a palette's name, such as `colorblind`, or a list such as `red,208,#ff8800`. */
  readonly palette?: string;
  /** The set of characters that the graph is drawn with. Default: `unicode`. */
  readonly charset?: (typeof CHARSETS)[number];
  /**
   * Where the text starts on each row. `auto`, the default, aligns the text within groups of neighbouring rows. `all`
   * aligns all the text in one column. `none` starts the text right after each row's graph.
   */
  readonly align?: (typeof ALIGNMENTS)[number];
  /** Whether to turn the graph upside down, so that parents are above their children. */
  readonly flipVertically?: boolean;
  /** Whether to mirror the graph from left to right. */
  readonly flipHorizontally?: boolean;
  /**
   * The number of screen columns to which each commit's first line and notes are fitted, in text and Markdown. Default:
   * 0, which turns fitting off.
   */
  readonly width?: number;
  /**
   * An http or https address that each commit id links to, with `%H` replaced by the full id. This applies to SVG,
   * HTML, Markdown, and text that has a `width`.
   */
  readonly link?: string;
  /** Called with each warning about the output, for example when Markdown had to leave lines out. */
  readonly onWarning?: Warn;
  /** The current time for calculating commits' ages, in seconds since 1970. Default: the system clock. */
  readonly now?: number;
  /**
   * @internal The line colours from git's `log.graphColors` setting, as escape codes. `--layout git` cycles through
   * them if `palette` is not set.
   */
  readonly gitColors?: readonly string[];
  /** @internal The subjects and dates of the commits that the summary names, by id, as git gave them. */
  readonly summaryFields?: ReadonlyMap<string, CommitFields | undefined>;
  /**
   * @internal The colours from git's `color.diff.commit` and `color.decorate.*` settings, as escape codes. They replace
   * our own colours for those tones in text.
   */
  readonly toneColors?: Readonly<Partial<Record<Tone, string>>> | undefined;
  /** Text to show instead of the text in the log, by commit id. Commits that are not in the map keep their text. */
  readonly texts?: ReadonlyMap<string, CommitText>;
}

/** The text to show for a commit. Each property has the same meaning as in `LogRecord`. */
export interface CommitText {
  readonly text: string;
  readonly separated?: boolean;
  /** @internal */
  readonly messageLines?: number;
  readonly fields?: CommitFields | undefined;
  readonly details?: readonly string[];
}
