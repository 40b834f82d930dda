/** The format that messages send people to. */
export const RECOMMENDED = "git log --format='%H %P%x09%h%d %s'";

/** For a log whose refs cannot be found, wherever its format has them. */
export const ADD_REFS =
  "put %d right after the parents, as in git log --format='%H %P%d%x09%h%d %s', or give git's own formats --decorate";

/** For a log in which a message may pass for a record. */
export const USE_NULS = "git log -z --format='%H %P%x09%B' is never ambiguous";

/** For a line that was taken for a record in such a log. */
export const MAY_BE_QUOTED = `it was read as a commit, but may be part of a message; ${USE_NULS}`;
