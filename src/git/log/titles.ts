/** How a forge words the subject of a merge, and where it puts the request's number. */
const FORGES: readonly { readonly subject: RegExp; readonly number?: RegExp }[] = [
  // GitHub, and Bitbucket's own servers.
  { subject: /^Merge pull request (#\d+) (?:from|in) \S/ },
  // Bitbucket's cloud.
  { subject: /^Merged in \S+ \(pull request (#\d+)\)$/ },
  // GitLab.
  { subject: /^Merge branch '.+' into '.+'$/, number: /^See merge request \S*?(!\d+|\/merge_requests\/\d+)\s*$/m },
];

/** The number and title of the request that a forge merged, or else the subject as it is. */
export function titleOf(subject: string, body: string): string {
  const forge = FORGES.find((one) => one.subject.test(subject));
  if (!forge) return subject;
  const number = (forge.number?.exec(body) ?? forge.subject.exec(subject))?.[1]?.replace('/merge_requests/', '!');
  const title = /^.*/.exec(body)![0].trim();
  const isTitle = title !== '' && !/^(?:See merge request |Approved-by: |\* commit ')/.test(title);
  return number !== undefined && isTitle ? `${number} ${title}` : subject;
}
