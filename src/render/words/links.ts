/** The address of a commit, from a `link` in which `%H` stands for its id. */
export function linkTo(id: string, link: string): string {
  // A lone half of a surrogate pair cannot be encoded, and does not survive the buffer.
  return link.replace(/%H/g, () => encodeURIComponent(Buffer.from(id).toString()));
}
