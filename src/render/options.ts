import type { Warn } from '../base/errors.js';
import type { CommitFields } from '../input/record.js';
import type { FormatName } from './formats.js';

export const CHARSETS = ['unicode', 'rounded', 'heavy', 'ascii'] as const;
export const ALIGNMENTS = ['auto', 'all', 'none'] as const;

/** How to draw a layout. */
export interface RenderOptions {
  /** Default: `text`. */
  readonly to?: FormatName;
  /** Colour the lanes. Default: false for text, true for SVG and HTML. */
  readonly color?: boolean;
  /** The colours that the terminal has: 1 for 16, 2 for 256, 3 for true colour. Default: 3. */
  readonly colorLevel?: 1 | 2 | 3;
  /** Keep the colour codes in commits' text. Default: true. */
  readonly textColor?: boolean;
  /** A palette's name, or colours separated by commas. */
  readonly palette?: string;
  /** Default: `unicode`. */
  readonly charset?: (typeof CHARSETS)[number];
  /** Where text starts: in stretches of rows (`auto`, the default), in one column, or right after each row. */
  readonly align?: (typeof ALIGNMENTS)[number];
  /** Oldest commit first. */
  readonly flipVertically?: boolean;
  /** Mirror the lanes. */
  readonly flipHorizontally?: boolean;
  /** In text, fit each commit's first line and notes to this many columns. Default: 0, which fits nothing. */
  readonly width?: number;
  /** In a picture, in Markdown, and in text with a width, make each id a link to this http or https address, in which `%H` stands for the id. */
  readonly link?: string;
  /** Called with each remark on what the output had to leave out. */
  readonly onWarning?: Warn;
  /** The time from which ages are counted, in seconds since 1970. Default: the present. */
  readonly now?: number;
  /** @internal In git's layout with no palette, the codes that open the colours of its ring. */
  readonly gitColors?: readonly string[];
  /** Replaces the text of the commits whose ids it has. */
  readonly texts?: ReadonlyMap<string, CommitText>;
}

/** A commit's text, as in a `LogRecord`. */
export interface CommitText {
  readonly text: string;
  readonly separated?: boolean;
  /** @internal */
  readonly messageLines?: number;
  readonly fields?: CommitFields | undefined;
  readonly details?: readonly string[];
}
