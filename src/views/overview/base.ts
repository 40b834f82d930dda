// Checks that the base, the commit that the overview compares every branch with, is the one that the user meant.

import { quote } from '../../base/errors.js';
import { isGlob } from '../../history/glob.js';
import { refGroupsNamed } from '../../select/names/lookup.js';
import type { TargetOptions } from '../../select/names/targets.js';
import type { Scope } from '../../select/view/scope.js';
import { namedTipsOf } from '../branches/named-tips.js';
import { hasReleaseName } from '../branches/release.js';
import { isLongLivedName } from './deletable.js';

/**
 * Warns if the base, which the overview compares every branch with, was only a guess because the user named none and
 * there is no trunk such as `main`. Also warns if the base is the only branch that the user asked for.
 */
export function warnOfDoubtfulBase(scope: Scope, name: string): void {
  const { warn } = scope;
  const { given, wanted } = scope.targets;
  if (isGuessed(scope)) {
    warn(`there is no trunk such as main, so ${name} is the base; to change that, name a base first and add -a`);
  }
  if (given.length === 1 && wanted.every((tip) => tip.name === given[0]!.name)) {
    warn(`${given[0]!.name} is the base, and no other branch is named; add -a to compare all local branches`);
  }
}

/** Whether the base is only the current branch, because the user named no base and there is no trunk such as `main`. */
function isGuessed({ history, pins, targets }: Scope): boolean {
  return targets.named.length === 0 && !history.refs.trunks.includes(pins[0]?.name ?? '');
}

/**
 * Says why it would be unsafe to delete the branches that the base has, or returns undefined if it is safe. The user
 * must have meant the base, and a ref must go on holding the base's commits.
 */
export function objectionToDeleting(scope: Scope, base: number, options: TargetOptions): string | undefined {
  const { targets, history, repository } = scope;
  if (targets.given.some(({ excluded }) => excluded)) return 'a range has no base; name the base first';
  if (isGuessed(scope)) return 'there is no trunk such as main; name the base first';
  const [tip] = targets.named.length > 0 ? targets.named : targets.defaults;
  const versions = namedTipsOf(scope, tip ? [tip, ...(tip.remoteTips ?? [])] : []);
  const ref = versions.find(({ node }) => node === base)?.ref;
  if (!tip || !ref) return 'the base is not a branch or a tag; name one first';

  // A glob or a prefix makes a base of whichever match sorts first. Without targets, `--order` chooses the base.
  const typed = options.targets?.length ? options.targets.slice(0, 1) : (options.order ?? []);
  const refs = repository.allRefs ?? history.refs;
  const namesTip = (name: string): boolean =>
    !isGlob(name) && refGroupsNamed(refs, name === '@' ? 'HEAD' : name)[0]?.refs[0]?.id === tip.id;
  if (typed.length === 0 || typed.some(namesTip)) return undefined;
  return `${quote(typed.join(' '))} would make ${ref.name} the base; name the base first`;
}

/**
 * Warns if the base of `--deletable` looks like a topic branch. Someone who types `--deletable topic` may be asking
 * whether `topic` can be deleted, but gets the branches whose work is in `topic`.
 */
export function warnOfTopicAsBase({ history, warn }: Scope, name: string): void {
  const { refs } = history;
  const localName = refs.get('remote', name)?.localName ?? name;
  if (isLongLivedName(refs, localName) || hasReleaseName(localName) || refs.get('tag', name)) return;
  warn(`${name} is the base, so this lists the branches whose work is in ${name}; to change that, name a base first`);
}
