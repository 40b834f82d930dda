/** The `git log` command that errors and help recommend. In its output, the ids and parents are never ambiguous. */
export const RECOMMENDED = "git log --format='%H %P%x09%h%d %s'";

/** Advice for a log in which no refs were found. The log may lack `%d`, or have `%d` where we do not look for it. */
export const ADD_REFS =
  "put %d right after the parents, as in git log --format='%H %P%d%x09%h%d %s', or give git's own formats --decorate";

/** Advice for a log in which a line of a commit message could be mistaken for a record. */
export const USE_NULS = "use git log -z --format='%H %P%x09%B'";

/** The warning for a line that was read as a record, but that could be a log line quoted in a commit message. */
export const MAY_BE_QUOTED = `it was read as a commit, but may be part of a message; ${USE_NULS}`;
