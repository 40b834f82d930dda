// Everything that we know about the options of `git log` is in the table below. Other code asks for options by role or
// by trait, and does not match their spelling itself.

/**
 * What an option does to the list of commits. Each option has exactly one role.
 *
 * - `filter` hides commits from the middle of the history, and leaves their children's parents as they are.
 * - `refs` says where the walk starts and stops.
 * - `walk` truncates or rewrites the history, and keeps it connected.
 * - `unsorted` lists commits in an order that we must not sort, as a reflog does.
 * - `mark`, `order` and `text` change only a commit's mark, the order of the commits, or their text.
 * - `unsupported` would change the output so that we could not split it into records.
 * - `unknown` is the role of an option that is not in the table, which may do any of these things.
 */
export type Role = 'filter' | 'refs' | 'walk' | 'unsorted' | 'mark' | 'order' | 'text' | 'unsupported' | 'unknown';

/**
 * A fact about a `git log` option, besides its `Role`, that our code needs to check. An option may have any number of
 * traits.
 */
export type Trait =
  /** The option searches the author or committer for a pattern, as `--author` does. */
  | 'matchesPeople'
  /** The option marks a commit with `=` if the other side of `a...b` has the same patch, and otherwise with `+`. */
  | 'marksCherries'
  /**
   * The option only changes which refs git starts from, as `--branches` does. It never leaves out the parent of a
   * listed commit.
   */
  | 'choosesRefs'
  /** The option excludes some commits and their ancestors, as `--not` does. */
  | 'excludesCommits'
  /**
   * The option names refs to leave out of the next set of refs, as in `--exclude='wip/*' --branches`. Options that add
   * such a set have the trait `consumesExcludes`.
   */
  | 'excludesRefs'
  | 'consumesExcludes'
  /** `git rev-parse` cannot translate the option into commit ids, as is the case for `--reflog`. */
  | 'unknownToRevParse'
  /** git accepts the option's value only as a separate argument: `--default REV`, but not `--default=REV`. */
  | 'needsSeparateValue'
  /** The option leaves commits out of the middle of a first-parent line, as `--simplify-by-decoration` does. */
  | 'leavesGaps'
  /** The option leaves out commits after some date, as `--until` does. Those may include a branch's tip. */
  | 'dropsNewest'
  /**
   * The option, such as `--since`, can select different commits under different sort orders, if commit dates are wrong
   * or equal.
   */
  | 'dependsOnSort'
  | 'limitsCount'
  | 'walksReflogs'
  /** The option's output depends on the commits of merged branches, so it cannot be used with `--first-parent`. */
  | 'needsSideBranches'
  /** The option makes git print a diff or a diffstat below each commit. */
  | 'showsDiff'
  /** What it prints includes a patch, with the changed lines themselves. */
  | 'showsPatch'
  /** git rejects the option if `-s` (`--no-patch`) is given too. */
  | 'conflictsWithNoPatch'
  /**
   * The option makes git report on the diffs through its exit status, as `--exit-code` does. A status of up to 3 is
   * then not an error.
   */
  | 'setsExitStatus'
  /** The option chooses how dates are written, as `--date` does. */
  | 'formatsDates'
  | 'setsFormat';

/**
 * The table of all the `git log` options that we know. Each row has a role, the options that have that role, and their
 * traits. A name that ends in `=` takes a value, which may be the next argument.
 */
// prettier-ignore
const TABLE: readonly (readonly [role: Exclude<Role, 'unknown'>, names: string, ...traits: Trait[]])[] = [
  ['filter', `--grep= --merges --no-merges --min-parents --max-parents -S= -G= --follow --diff-filter= --find-object=
    --since-as-filter= --cherry-pick --left-only --right-only --no-min-parents --no-max-parents`],
  ['filter', '--author= --committer=', 'matchesPeople'],
  ['filter', '--cherry', 'marksCherries'],

  ['refs', '--all --branches --tags --remotes --glob=', 'choosesRefs', 'consumesExcludes'],
  ['refs', '--exclude= --exclude-hidden=', 'choosesRefs', 'excludesRefs'],
  ['refs', '--reflog --single-worktree', 'choosesRefs', 'unknownToRevParse'],
  ['refs', '--alternate-refs', 'unknownToRevParse'],
  ['refs', '--default=', 'unknownToRevParse', 'needsSeparateValue'],
  ['refs', '--not --bisect', 'excludesCommits'],
  ['refs', '--merge', 'excludesCommits', 'unknownToRevParse', 'leavesGaps'],

  ['walk', `--ancestry-path --full-history --simplify-merges --dense --sparse --show-pulls --remove-empty
    --exclude-first-parent-only`],
  ['walk', '--since= --after= --max-age= --skip=', 'dependsOnSort'],
  ['walk', '--until= --before= --min-age=', 'dropsNewest'],
  ['walk', '--max-count= -n=', 'limitsCount'],
  ['walk', '-L=', 'needsSideBranches', 'showsPatch'],
  ['walk', '--simplify-by-decoration', 'leavesGaps'],

  ['unsorted', '-g --walk-reflogs', 'walksReflogs'],
  ['unsorted', '--grep-reflog= --no-walk'],
  ['mark', '--cherry-mark', 'marksCherries', 'needsSideBranches'],
  ['order', '--topo-order --date-order --author-date-order'],

  ['text', '--patch -p -u -c --cc -U --unified --binary --patch-with-stat --patch-with-raw', 'showsDiff', 'showsPatch'],
  ['text', `--raw --stat --stat-width=
    --stat-name-width= --stat-graph-width= --stat-count= --shortstat --numstat --dirstat --dirstat-by-file --summary
    --compact-summary --word-diff --color-words`, 'showsDiff'],
  ['text', '--name-only --name-status', 'showsDiff', 'conflictsWithNoPatch'],
  ['text', '--check', 'showsDiff', 'conflictsWithNoPatch', 'setsExitStatus'],
  ['text', '--exit-code', 'setsExitStatus'],
  ['text', '--date= --relative-date', 'formatsDates'],
  ['text', `-s --no-patch --full-index --full-diff --text -m --remerge-diff --diff-merges= --no-diff-merges -W
    --function-context --inter-hunk-context= -w -b --ignore-all-space --ignore-space-change --ignore-space-at-eol
    --ignore-cr-at-eol --ignore-blank-lines -I= --ignore-matching-lines= --word-diff-regex= --color-moved
    --color-moved-ws= --minimal --patience --histogram --anchored= --diff-algorithm= -B -C -D -R -O= -l= --find-renames
    --find-copies --find-copies-harder --no-renames --relative --submodule --ext-diff --no-ext-diff --textconv
    --no-textconv --no-prefix --src-prefix= --dst-prefix= --ws-error-highlight= --skip-to= --rotate-to=
    --output-indicator-new= --output-indicator-old= --output-indicator-context= --abbrev
    --abbrev-commit --no-abbrev --no-abbrev-commit --decorate --no-decorate --decorate-refs= --decorate-refs-exclude=
    --clear-decorations --source --notes --no-notes --show-signature --no-show-signature --mailmap --use-mailmap
    --no-mailmap --expand-tabs --no-expand-tabs --parents --no-follow --all-match --invert-grep --regexp-ignore-case
    --basic-regexp --extended-regexp -E --fixed-strings --perl-regexp -P --pickaxe-all --pickaxe-regex -i -F -M -a -r
    -t -X --color --no-color --dd --combined-all-paths --break-rewrites --irreversible-delete --ignore-submodules
    --indent-heuristic --no-indent-heuristic --no-color-moved --no-color-moved-ws --no-relative --default-prefix
    --cumulative --root --show-notes --standard-notes --no-standard-notes --no-use-mailmap --rename-empty
    --no-rename-empty --quiet -q`],

  ['unsupported', '--oneline --pretty --format', 'setsFormat'],
  ['unsupported', '--graph --encoding= --line-prefix= --output= --stdin --log-size --children --show-linear-break'],
];

export interface LogOption {
  /** The name with its dashes, such as `--author` or `-S`. */
  readonly name: string;
  readonly role: Role;
  readonly traits: readonly Trait[];
  readonly takesValue: boolean;
}

let byName: Map<string, LogOption> | undefined;

export function logOptions(): ReadonlyMap<string, LogOption> {
  return (byName ??= new Map(
    TABLE.flatMap(([role, names, ...traits]) =>
      names.split(/\s+/).map((word): [string, LogOption] => {
        const takesValue = word.endsWith('=');
        const name = takesValue ? word.slice(0, -1) : word;
        return [name, { name, role, traits, takesValue }];
      }),
    ),
  ));
}

/**
 * Returns what we know about the `git log` option in `arg`, or undefined for an unknown option. `arg` may have a value
 * attached, as in `--author=x` or `-Sword`.
 */
export function logOptionOf(arg: string): LogOption | undefined {
  return logOptions().get(arg.startsWith('--') ? arg.split('=')[0]! : arg.slice(0, 2));
}

/** The value that is attached to an argument: `x` for `--author=x`, and `word` for `-Sword`. */
export function attachedValueOf(arg: string): string | undefined {
  if (!arg.startsWith('--')) return arg.slice(2) || undefined;
  return arg.includes('=') ? arg.slice(arg.indexOf('=') + 1) : undefined;
}

/** Whether the argument is an option that takes the next argument as its value. */
export function awaitsLogValue(arg: string): boolean {
  return logOptions().get(arg)?.takesValue ?? false;
}

export function hasTrait(arg: string, trait: Trait): boolean {
  return logOptionOf(arg)?.traits.includes(trait) ?? false;
}

/**
 * Returns the `git log` arguments in `args` that have one of `roles`, such as `filter` for `--author=x`. An argument
 * with no leading dash is a revision, and has the role `refs`.
 */
export function withRole(args: readonly string[], ...roles: Role[]): string[] {
  return args.filter((arg) => roles.includes(arg.startsWith('-') ? (logOptionOf(arg)?.role ?? 'unknown') : 'refs'));
}

export function withTrait(args: readonly string[], trait: Trait): string[] {
  return args.filter((arg) => hasTrait(arg, trait));
}

/**
 * Returns the arguments in `args` that are the option `name`, with or without a value. For example, `--author` finds
 * `--author=x`.
 */
export function withName(args: readonly string[], name: string): string[] {
  return args.filter((arg) => logOptionOf(arg)?.name === name);
}
