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

/** All of `:/text` is a name. Otherwise a name ends at the first step; a glob's `[^…]` and `@{…}` hold none. */
const NAME = /^(?::\/.*|(?:\[\^|@\{[^}]*\}|[^~^])*)/s;
/** Dots within braces, or in the text of a lone `:/text`, make no range. */
const RANGE = /^(?!:\/)((?:\{[^}]*\}|[^{])*?)(\.\.\.?)(.*)$/s;

function parseTerm(text: string): Term {
  const name = NAME.exec(text)![0];
  return { name, steps: text.slice(name.length) };
}

export function parseRevision(text: string): Revision {
  const [, from = '', dots, to = ''] = RANGE.exec(text) ?? /^(:\/[^.]+)(\.\.\.?)([^\s.]\S*|)$/.exec(text) ?? [];
  if (dots) {
    return { negated: false, terms: [parseTerm(from || 'HEAD'), parseTerm(to || 'HEAD')], dots: dots as '..' | '...' };
  }
  const negated = text.startsWith('^');
  return { negated, terms: [parseTerm(negated ? text.slice(1) : text)], dots: '' };
}

/** Whether the argument is a name alone, which may be a glob. */
export function isPlain({ negated, terms, dots }: Revision): boolean {
  return !negated && !dots && !terms[0].steps;
}

/** Whether any of the targets leaves commits out. A range is exactly git's, so twins add nothing to it. */
export function isRange(targets: readonly string[]): boolean {
  return targets
    .map(parseRevision)
    .some(({ negated, terms, dots }) => negated || dots !== '' || /\^(?:!|-\d*)$/.test(terms[0].steps));
}

/** The targets that mean what this one does after git's `--not`. */
export function negated(target: string): string[] {
  const { negated: isNegated, terms, dots } = parseRevision(target);
  const [from = '', to = ''] = terms.map(({ name, steps }) => name + steps);
  if (dots === '..') return [`^${to}`, from];
  if (dots === '...') return [`^${from}`, `^${to}`];
  return [isNegated ? from : `^${from}`];
}
