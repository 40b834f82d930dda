/**
 * Patterns for the subjects that code hosts give to the merge of a pull request. The first capture group of the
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
 * Returns the number and title of the pull request that a commit merged, such as `#7 Fix the parser` in place of
 * `Merge pull request #7 from ada/fix`. The title is the first line of the body. Any other subject is returned as is.
 */
export function mergeTitleOf(subject: string, body: string): string {
  const forge = FORGES.find((candidate) => candidate.subject.test(subject));
  if (!forge) return subject;
  const number = (forge.number?.exec(body) ?? forge.subject.exec(subject))?.[1]?.replace('/merge_requests/', '!');
  const title = /^.*/.exec(body)![0].trim();
  const isTitle = title !== '' && !/^(?:See merge request |Approved-by: |\* commit ')/.test(title);
  return number !== undefined && isTitle ? `${number} ${title}` : subject;
}
