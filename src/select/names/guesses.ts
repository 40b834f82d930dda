// Users guess at our options from the git commands that they know, as with `--merged` from `git branch`. This table
// leads such a guess to the option that answers the same question.

/** Each row has some guesses, and the advice for them. A guess with no leading dash is a target. */
const GUESSES: readonly (readonly [words: string, advice: string])[] = [
  ['--merged --delete --prune', '--deletable lists branches to delete'],
  ['--gone --stale', '--overview shows which upstreams are gone'],
  ['--no-merged --unmerged', '--overview shows what is unmerged'],
  ['--list --ahead --behind --unpushed', '--overview compares your branches'],
  ['--no-contains', 'use --trace COMMIT'],
  // `git historian` passes these three on to git, so they are wrong only for the filter.
  ['--cherry --cherry-mark --cherry-pick', '--copies marks cherry-picks'],
  ['--stash stash stashes', '--stashes draws every stash'],
];

/** Returns the advice for an option or a target that is a known guess at one of our options, or else undefined. */
export function adviceForGuess(word: string): string | undefined {
  return GUESSES.find(([words]) => words.split(' ').includes(word))?.[1];
}
