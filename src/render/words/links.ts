/** The address of a commit, from a `link` in which `%H` stands for its id. It is all ASCII, as terminals need. */
export function linkTo(id: string, link: string): string {
  // Half of a surrogate pair cannot be encoded.
  const encoded = (text: string): string => encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd'));
  return link.replace(/[^!-~]+/g, encoded).replace(/%H/g, () => encoded(id));
}
