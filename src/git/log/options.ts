// The options of `git log`, by what they do to a drawing. A name that ends in `=` takes the next word for its value.

/**
 * - `filter`: hides commits from the middle of the history, and leaves their children's parents as they are.
 * - `refs`: says where the walk starts and stops.
 * - `walk`: cuts or rewrites the history, and keeps it whole.
 * - `unsorted`: lists commits in an order that no sort may change.
 * - `mark`, `order`, `text`: changes only that.
 * - `refused`: would break the framing of the records.
 * - `unknown`: is not listed here, so it may do any of those.
 */
export type Role = 'filter' | 'refs' | 'walk' | 'unsorted' | 'mark' | 'order' | 'text' | 'refused' | 'unknown';

const NAMES: Readonly<Record<Exclude<Role, 'unknown'>, string>> = {
  filter: `--grep= --author= --committer= --merges --no-merges --min-parents --max-parents -S= -G= --follow
    --diff-filter= --find-object= --since-as-filter= --cherry --cherry-pick --left-only --right-only
    --no-min-parents --no-max-parents`,
  refs: `--all --branches --tags --remotes --glob= --exclude= --exclude-hidden= --not --reflog --bisect --alternate-refs
    --single-worktree --merge --default=`,
  walk: `--since= --after= --until= --before= --min-age= --max-age= --skip= --max-count= -n= -L= --ancestry-path
    --full-history --simplify-merges --simplify-by-decoration --dense --sparse --show-pulls --remove-empty
    --exclude-first-parent-only`,
  unsorted: '-g --walk-reflogs --grep-reflog= --no-walk',
  mark: '--cherry-mark',
  order: '--topo-order --date-order --author-date-order',
  text: `--patch -u -s --no-patch --stat --shortstat --numstat --dirstat --summary --compact-summary --raw --name-only
    --name-status --patch-with-stat --patch-with-raw --check --binary --full-index --full-diff --text -m -c --cc
    --remerge-diff --diff-merges= --no-diff-merges -U --unified -W --function-context --inter-hunk-context= -w -b
    --ignore-all-space --ignore-space-change --ignore-space-at-eol --ignore-cr-at-eol --ignore-blank-lines -I=
    --ignore-matching-lines= --word-diff --word-diff-regex= --color-words --color-moved --color-moved-ws= --minimal
    --patience --histogram --anchored= --diff-algorithm= -B -C -D -R -O= -l= --find-renames --find-copies
    --find-copies-harder --no-renames --relative --submodule --ext-diff --no-ext-diff --textconv --no-textconv
    --no-prefix --src-prefix= --dst-prefix= --stat-width= --stat-name-width= --stat-graph-width= --stat-count=
    --ws-error-highlight= --skip-to= --rotate-to= --output-indicator-new= --output-indicator-old=
    --output-indicator-context= --date= --relative-date --abbrev --abbrev-commit --no-abbrev --no-abbrev-commit
    --decorate --no-decorate --decorate-refs= --decorate-refs-exclude= --clear-decorations --source --notes --no-notes
    --show-signature --no-show-signature --mailmap --use-mailmap --no-mailmap --expand-tabs --no-expand-tabs --parents
    --no-follow --all-match --invert-grep --regexp-ignore-case --basic-regexp --extended-regexp -E --fixed-strings
    --perl-regexp -P --pickaxe-all --pickaxe-regex -i -F -p -M -a -r -t -X --color --no-color --dd --exit-code
    --combined-all-paths --break-rewrites --irreversible-delete --ignore-submodules --indent-heuristic --no-indent-heuristic
    --no-color-moved --no-color-moved-ws --no-relative --default-prefix --dirstat-by-file --cumulative --root
    --show-notes --standard-notes --no-standard-notes --no-use-mailmap --rename-empty --no-rename-empty --quiet -q`,
  refused: `--graph --oneline --pretty --format --encoding= --line-prefix= --output= --stdin --log-size --children
    --show-linear-break`,
};

export interface LogOption {
  /** With its dashes. */
  readonly name: string;
  readonly role: Role;
  readonly takesValue: boolean;
}

let table: Map<string, LogOption> | undefined;

export function logOptions(): ReadonlyMap<string, LogOption> {
  return (table ??= new Map(
    (Object.entries(NAMES) as [Role, string][]).flatMap(([role, names]) =>
      names.split(/\s+/).map((word): [string, LogOption] => {
        const name = word.replace(/=$/, '');
        return [name, { name, role, takesValue: name !== word }];
      }),
    ),
  ));
}

/** The option that an argument such as `--author=x` or `-Sword` gives. */
export function logOptionOf(arg: string): LogOption | undefined {
  return logOptions().get(arg.startsWith('--') ? arg.split('=')[0]! : arg.slice(0, 2));
}

/** Whether the next argument is this one's value. */
export function awaitsLogValue(arg: string): boolean {
  return logOptions().get(arg)?.takesValue ?? false;
}

/** The arguments that have one of these roles. A word is a revision. */
export function withRole(args: readonly string[], ...roles: Role[]): string[] {
  return args.filter((arg) => roles.includes(arg.startsWith('-') ? (logOptionOf(arg)?.role ?? 'unknown') : 'refs'));
}

/** The arguments that give one of these options, with or without a value. */
export function withName(args: readonly string[], ...names: string[]): string[] {
  return args.filter((arg) => names.includes(logOptionOf(arg)?.name ?? ''));
}
