/**
 * Patterns for the subjects that code hosts give to the merge or squash of a pull request. The first capture group of the
 * `subject` pattern is the pull request's number. If an entry has a `number` pattern, that pattern finds the number in
 * the message body instead.
 */
const FORGES: readonly { readonly subject: RegExp; readonly number?: RegExp }[] = [
  // GitHub and Bitbucket Server.
  { subject: /^Merge pull request (#\d+) (?:from|in) \S/ },
  // Bitbucket Cloud.
  { subject: /^Merged in \S+ \(pull request (#\d+)\)$/ },
  // GitLab.
  { subject: /^Merge branch '.+' into '.+'$/, number: /^See merge request \S*?(!\d+|\/merge_requests\/\d+)\s*$/m },
];

/**
 * Splits a subject into what a backport may have put before it, such as `[8.x] `, the original subject, and what the
 * backport's own pull request may have put after it, such as ` (#9)`.
 */
const BACKPORTED = /^(\[[^\]]*\] )?(Merge.*?)( \(#\d+\))?$/s;

/** Matches the lines with which a body starts if it has no title: a trailer, a list of commits, or a note by git. */
const NOT_A_TITLE =
  /^(?:See merge request |[\w-]+-by: |Change-Id: |\* |Squashed commit of |\(cherry picked from |(?:# )?Conflicts:$)/i;

/** Whether `mergeTitleOf` needs the body of a commit with this subject. This is a quick test for most subjects. */
export function mayHaveTitle(subject: string): boolean {
  return BACKPORTED.test(subject);
}

/**
 * Returns the number and title of the pull request that a commit merged, such as `#7 Fix the parser` in place of
 * `Merge pull request #7 from ada/fix`. The title is the first line of the body. Any other subject is returned as is.
 *
 * The commit need not be a merge, because a squash or a cherry-pick of the merge has the same message.
 */
export function mergeTitleOf(subject: string, body: string): string {
  const [, before = '', original = '', after = ''] = BACKPORTED.exec(subject) ?? [];
  const forge = FORGES.find((candidate) => candidate.subject.test(original));
  if (!forge) return subject;
  const number = (forge.number?.exec(body) ?? forge.subject.exec(original))?.[1]?.replace('/merge_requests/', '!');
  const title = /^.*/.exec(body)![0].trim();
  const isTitle = title !== '' && !NOT_A_TITLE.test(title);
  return number !== undefined && isTitle ? `${before}${number} ${title}${after}` : subject;
}
