/** What sets one kind of output apart, other than the code that writes it. */
export interface Output {
  /** It is lines for a terminal or a pipe. Only those can be streamed or paged. */
  readonly isText: boolean;
  /** It is a whole for people to read, which says what it shows, and can have links. */
  readonly isDocument: boolean;
  /** `characters` can be in either layout, and are fitted to a width if there is one. The others need each lane in advance. */
  readonly graph: 'characters' | 'shapes' | 'coordinates';
  /** Whether it has colour, unless the options say. `terminal` leaves that to where the output goes. */
  readonly color: 'terminal' | 'always' | 'never';
  readonly maxSpan: number | 'auto';
  /** A boundary commit's mark says that the history goes on, so it has no placeholders. */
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

/** Whether rows are set for people to read. Otherwise they keep the text that programs rely on. */
export function isForPeople(options: {
  readonly to?: FormatName | undefined;
  readonly width?: number | undefined;
}): boolean {
  const { graph } = outputOf(options);
  return graph === 'shapes' || (graph === 'characters' && Boolean(options.width));
}
