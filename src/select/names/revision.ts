// Parses git's syntax for revisions and ranges. Nothing in this file looks a name up.

/** A name and the `~` and `^` suffixes after it, which we call steps. `main~2^2` has the steps `~2^2`. */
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

/**
 * Matches the name at the start of a term, up to the first `~` or `^`. The `^` in a glob's `[^…]` does not end the
 * name, and neither does anything inside `@{…}`. A message search, `:/text`, is a name to its very end.
 */
const NAME = /^(?::\/.*|(?:\[\^|@\{[^}]*\}|[^~^])*)/s;
/**
 * Matches a range, and captures its left side, its `..` or `...`, and its right side. Dots inside braces, as in
 * `a^{/x..y}`, do not count. An argument that starts with `:/` never matches, and `parseRevision` handles it apart.
 */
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

/** Whether a revision is just a name or a glob, with no leading `^`, no suffix such as `~2`, and no `..` or `...`. */
export function isPlain({ negated, terms, dots }: Revision): boolean {
  return !negated && !dots && !terms[0].steps;
}

/**
 * Whether any of the targets excludes commits, as `^a`, `a..b`, `a...b`, `a^!` and `a^-` do. Such targets select
 * exactly what they select in git, so remote-tracking branches are not added to them.
 */
export function isRange(targets: readonly string[]): boolean {
  return targets
    .map(parseRevision)
    .some(({ negated, terms, dots }) => negated || dots !== '' || /\^(?:!|-\d*)$/.test(terms[0].steps));
}

/** Rewrites a target that came after git's `--not` as ordinary targets. For example, `a..b` becomes `^b` and `a`. */
export function negated(target: string): string[] {
  const { negated: isNegated, terms, dots } = parseRevision(target);
  const [from = '', to = ''] = terms.map(({ name, steps }) => name + steps);
  if (dots === '..') return [`^${to}`, from];
  if (dots === '...') return [`^${from}`, `^${to}`];
  return [isNegated ? from : `^${from}`];
}
