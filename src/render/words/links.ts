/**
 * Builds the URL of a commit by replacing `%H` in the template `link` with the commit's id. Spaces, control characters
 * and non-ASCII characters are percent-encoded, because a terminal hyperlink must be printable ASCII.
 */
export function linkTo(id: string, link: string): string {
  // `encodeURIComponent` throws on a lone surrogate, so replace each lone surrogate with U+FFFD first.
  const encoded = (text: string): string => encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd'));
  return link.replace(/[^!-~]+/g, encoded).replace(/%H/g, () => encoded(id));
}
