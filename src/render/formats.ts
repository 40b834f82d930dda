/**
 * Describes one output format, such as text or SVG, by the properties in which the formats differ. The code that writes
 * each format is chosen in `library/render.ts`.
 */
export interface Output {
  /** True if the output is plain lines for a terminal or a pipe. Only such output can be streamed or paged. */
  readonly isText: boolean;
  /**
   * True if the output is a self-contained document for people to read: SVG, HTML or Markdown. Its commit ids can be
   * links even if no `width` is set.
   */
  readonly isDocument: boolean;
  /**
   * How the format represents the graph: as `characters` (text and Markdown), `shapes` (SVG and HTML) or `coordinates`
   * (JSON). Only `characters` works with `--layout git`, because the other two need every lane in advance. Rows of
   * `characters` are fitted if the `width` option is set.
   */
  readonly graph: 'characters' | 'shapes' | 'coordinates';
  /** Whether the output has colour by default. `terminal` means that it has colour if it is written to a terminal. */
  readonly color: 'terminal' | 'always' | 'never';
  /**
   * The default for the `maxSpan` option, which limits how many rows an edge may span before it becomes a labelled
   * edge. 0 means no limit.
   */
  readonly maxSpan: number | 'auto';
  /**
   * True if the parents of a `--boundary` commit get no placeholders. The commit's `-` mark already shows that the
   * history goes on.
   */
  readonly endsAtBoundary: boolean;
}

const PICTURE: Output = {
  isText: false,
  isDocument: true,
  graph: 'shapes',
  color: 'always',
  maxSpan: 'auto',
  endsAtBoundary: false,
};

const TABLE = {
  text: { isText: true, isDocument: false, graph: 'characters', color: 'terminal', maxSpan: 0, endsAtBoundary: true },
  json: { isText: false, isDocument: false, graph: 'coordinates', color: 'never', maxSpan: 0, endsAtBoundary: false },
  svg: PICTURE,
  html: PICTURE,
  markdown: {
    isText: false,
    isDocument: true,
    graph: 'characters',
    color: 'never',
    maxSpan: 'auto',
    endsAtBoundary: true,
  },
} satisfies Record<string, Output>;

export type FormatName = keyof typeof TABLE;

export const FORMATS = Object.keys(TABLE) as FormatName[];

export function outputOf({ to = 'text' }: { readonly to?: FormatName | undefined }): Output {
  return TABLE[to];
}

/**
 * Whether the options ask for rows that are formatted for people to read. This is true for SVG and HTML, and for text
 * or Markdown with a `width`. Otherwise rows keep the stable text that programs rely on.
 */
export function isForPeople(options: OutputChoice): boolean {
  const { graph } = outputOf(options);
  return graph === 'shapes' || (graph === 'characters' && Boolean(options.width));
}

/** The options that decide whether the output is for people or for programs, and whether it has a summary. */
export interface OutputChoice {
  readonly to?: FormatName | undefined;
  readonly width?: number | undefined;
  readonly brief?: boolean | undefined;
  readonly graphOnly?: boolean | undefined;
}

/** Whether the output starts with the view's summary. Text without a width does not, because programs read it. */
export function showsSummary(options: OutputChoice): boolean {
  return options.brief === true || (!options.graphOnly && (!outputOf(options).isText || Boolean(options.width)));
}

/** Whether the output is the summary without the graph. `brief` has no effect on a view that has no summary. */
export function isSummaryAlone(summary: object | undefined, { brief }: OutputChoice): boolean {
  return summary !== undefined && brief === true;
}
