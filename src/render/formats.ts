/**
 * The properties in which the output formats differ. The code that writes each format is chosen in `library/render.ts`.
 */
export interface Output {
  /** The output is plain lines for a terminal or a pipe. Only such output can be streamed or sent to a pager. */
  readonly isText: boolean;
  /** The output is a self-contained document for people to read. It says what it shows, and its ids can be links. */
  readonly isDocument: boolean;
  /**
   * How the graph is represented. A graph of `characters` can use either layout, and its rows are fitted to `width` if
   * that is set. `shapes` and `coordinates` need every lane in advance, which only the straight layout provides.
   */
  readonly graph: 'characters' | 'shapes' | 'coordinates';
  /** Whether the output has colour by default. `terminal` means that it has colour if it is written to a terminal. */
  readonly color: 'terminal' | 'always' | 'never';
  /** The default for the `maxSpan` option. */
  readonly maxSpan: number | 'auto';
  /**
   * The parents of a `--boundary` commit get no placeholders, because its mark already shows that the history goes on.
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
 * Whether rows are formatted for people to read, as they are in SVG, in HTML and in text that is fitted to a width.
 * Otherwise rows keep the stable text that programs rely on.
 */
export function isForPeople(options: {
  readonly to?: FormatName | undefined;
  readonly width?: number | undefined;
}): boolean {
  const { graph } = outputOf(options);
  return graph === 'shapes' || (graph === 'characters' && Boolean(options.width));
}
