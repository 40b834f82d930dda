import type { Warn } from '../base/errors.js';
import type { CommitFields } from '../input/record.js';
import type { FormatName } from './formats.js';

export const CHARSETS = ['unicode', 'rounded', 'heavy', 'ascii'] as const;
export const ALIGNMENTS = ['auto', 'all', 'none'] as const;

/** How to draw a layout. */
export interface RenderOptions {
  /** The output format. Default: `text`. */
  readonly to?: FormatName;
  /** Colour the lanes. Default: false for text, true for SVG and HTML. */
  readonly color?: boolean;
  /** How many colours the terminal supports: 1 for 16 colours, 2 for 256, and 3 for true colour. Default: 3. */
  readonly colorLevel?: 1 | 2 | 3;
  /** Keep the colour codes in commits' text. Default: true. */
  readonly textColor?: boolean;
  /** A palette's name, or colours separated by commas. */
  readonly palette?: string;
  /** The set of characters that the graph is drawn with. Default: `unicode`. */
  readonly charset?: (typeof CHARSETS)[number];
  /**
   * Where the text starts on each row. `auto`, the default, aligns the text within groups of neighbouring rows. `all`
   * aligns all the text in one column. `none` starts the text right after each row's graph.
   */
  readonly align?: (typeof ALIGNMENTS)[number];
  /** Show the oldest commit first. */
  readonly flipVertically?: boolean;
  /** Mirror the graph from left to right. */
  readonly flipHorizontally?: boolean;
  /**
   * In text output, fit each commit's first line and notes to this many columns. Default: 0, which turns fitting off.
   */
  readonly width?: number;
  /**
   * Make each commit id a link to this http or https address, with `%H` replaced by the full id. This applies to SVG,
   * HTML, Markdown, and text that has a `width`.
   */
  readonly link?: string;
  /** Called with each warning about the output, for example when Markdown had to leave lines out. */
  readonly onWarning?: Warn;
  /** The current time for calculating commits' ages, in seconds since 1970. Default: the system clock. */
  readonly now?: number;
  /**
   * @internal The escape codes from git's `log.graphColors`. Git's layout cycles through them if `palette` is not set.
   */
  readonly gitColors?: readonly string[];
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
