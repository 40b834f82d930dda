// Globs as `git branch --list` reads them: `*` also matches slashes, and only `*`, `?`, `[…]` and `\` are special.
import { utf8Bytes } from '../input/bytes/utf8.js';

const CLASSES: Readonly<Record<string, string | undefined>> = {
  alnum: 'a-zA-Z0-9',
  alpha: 'a-zA-Z',
  blank: ' \\t',
  cntrl: '\\x00-\\x1f\\x7f',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-/:-@\\[-`{-~',
  space: '\\t-\\r ',
  upper: 'A-Z',
  xdigit: '0-9a-fA-F',
};

/**
 * Matches one token of a glob: a set such as `[a-z]`, an escaped character such as `\*`, or any other character. A `]`
 * that comes first in a set is a member of the set.
 */
const TOKEN = /\[([!^]?)((?:\[:\w+:\]|\\.|.)(?:\[:\w+:\]|\\.|[^\]\\])*?)\]|\\?./gs;
const MEMBER = /\[:(\w+):\]|\\?(.)(?:-\\?(.))?/gs;

type Test = (character: string) => boolean;

export function isGlob(name: string): boolean {
  return /[*?[\\]/.test(name);
}

function setOf(members: string, negated: boolean): Test {
  const tests = Array.from(members.matchAll(MEMBER), ([, name, from = '', to = from]): Test => {
    if (name === undefined) return (character) => character === from || (character >= from && character <= to);
    const pattern = new RegExp(`[${Object.hasOwn(CLASSES, name) ? CLASSES[name]! : ''}]`);
    return (character) => pattern.test(character);
  });
  return (character) => tests.some((test) => test(character)) !== negated;
}

/**
 * Returns a function that tests whether a whole name matches `glob`, by the rules of `git branch --list`. At worst, a
 * test takes time proportional to the glob's length times the name's length, however many stars the glob has.
 */
export function globMatcher(glob: string): (name: string) => boolean {
  // git matches bytes, so `?` is not a whole `é`.
  const steps = Array.from(utf8Bytes(glob).matchAll(TOKEN), ([token, negation, members]): Test | '*' => {
    if (members !== undefined) return setOf(members, negation !== '');
    return token === '*' ? token : (character) => token === '?' || character === token.at(-1);
  });
  return (name) => {
    const text = utf8Bytes(name);
    let step = 0;
    // On a mismatch only the latest star need take more: whatever an earlier one could take, so can it.
    let [star, taken] = [-1, 0];
    for (let at = 0; at < text.length;) {
      const test = steps[step];
      if (test === '*') [star, taken] = [step++, at];
      else if (test?.(text[at]!)) [step, at] = [step + 1, at + 1];
      else if (star < 0) return false;
      else [step, at] = [star + 1, ++taken];
    }
    return steps.slice(step).every((test) => test === '*');
  };
}
