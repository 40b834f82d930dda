/** A name and the steps after it, as in `main~2^2`. */
export interface Term {
  readonly name: string;
  readonly steps: string;
}

/** One argument in git's syntax for revisions: `a`, `^a`, `a..b` or `a...b`. */
export interface Revision {
  readonly negated: boolean;
  readonly terms: readonly [Term] | readonly [Term, Term];
  readonly dots: '' | '..' | '...';
}

function parseTerm(text: string): Term {
  // A glob's `[^…]` is no step.
  const name = /^(?:\[\^|[^~^])*/.exec(text)![0];
  return { name, steps: text.slice(name.length) };
}

export function parseRevision(text: string): Revision {
  const range = /\.\.\.?/.exec(text);
  if (range) {
    const [from, to] = [text.slice(0, range.index), text.slice(range.index + range[0].length)];
    return {
      negated: false,
      terms: [parseTerm(from || 'HEAD'), parseTerm(to || 'HEAD')],
      dots: range[0] as '..' | '...',
    };
  }
  const negated = text.startsWith('^');
  return { negated, terms: [parseTerm(negated ? text.slice(1) : text)], dots: '' };
}

/** Whether the argument is a name alone, which may be a glob. */
export function isPlain({ negated, terms, dots }: Revision): boolean {
  return !negated && !dots && !terms[0].steps;
}

/** Whether the argument leaves commits out. */
function excludes({ negated, terms, dots }: Revision): boolean {
  return negated || dots !== '' || /\^(?:!|-\d*)$/.test(terms[0].steps);
}

/** Whether any of the targets leaves commits out. A range is exactly git's, so remote twins add nothing to it. */
export function isRange(targets: readonly string[]): boolean {
  return targets.some((target) => excludes(parseRevision(target)));
}
