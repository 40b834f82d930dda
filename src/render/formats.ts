/** What sets one kind of output apart, other than the code that writes it. */
export interface Output {
  /** It is lines for a terminal or a pipe. Only those can be streamed, paged, or set in git's layout. */
  readonly isText: boolean;
  /** Its rows are fitted to a width, if there is one. */
  readonly takesWidth: boolean;
  /** It always sets its rows for people, as text does only with a width. */
  readonly isForPeople: boolean;
  /** Whether it has colour, unless the options say. `terminal` leaves that to where the output goes. */
  readonly color: 'terminal' | 'always' | 'never';
  readonly maxSpan: number | 'auto';
  /** A boundary commit's mark says that the history goes on, so it has no placeholders. */
  readonly endsAtBoundary: boolean;
}

const PICTURE: Output = {
  isText: false,
  takesWidth: false,
  isForPeople: true,
  color: 'always',
  maxSpan: 'auto',
  endsAtBoundary: false,
};

const TABLE = {
  text: { isText: true, takesWidth: true, isForPeople: false, color: 'terminal', maxSpan: 0, endsAtBoundary: true },
  json: { isText: false, takesWidth: false, isForPeople: false, color: 'never', maxSpan: 0, endsAtBoundary: false },
  svg: PICTURE,
  html: PICTURE,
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
  const output = outputOf(options);
  return output.isForPeople || (output.takesWidth && Boolean(options.width));
}
