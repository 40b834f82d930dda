// Names the branches that a view compares.
import type { Tip } from '../names/resolve.js';
import type { Scope } from './scope.js';

/**
 * Returns the name of the ref that `tip` was resolved from, such as `origin/main`. For `HEAD` or a commit id, returns
 * the name of a ref at that commit, or else the commit's short id.
 */
export function nameOfTip({ history }: Scope, { id, name, spelling = id }: Tip): string {
  if (spelling !== id && spelling !== 'HEAD') return spelling.replace(/^refs\/(?:heads|remotes|tags)\//, '');
  const node = history.commitOf(id);
  const refs = history.refsAt(node).filter(({ localName }) => localName !== 'HEAD');
  return (refs.find(({ localName }) => localName === name) ?? refs[0])?.name ?? history.shortId(node);
}

/** Returns the name of the base that a view compares branches with, such as `origin/main` if that is ahead of `main`. */
export function nameOfBase(scope: Scope, base: number): string {
  const { history, targets, pins } = scope;
  const id = history.idOf(base);
  const tips = [...targets.named, ...targets.defaults].flatMap((tip) => [tip, ...(tip.remoteTips ?? [])]);
  return nameOfTip(scope, { ...tips.find((tip) => tip.id === id), id, name: pins[0]?.name ?? '' });
}
