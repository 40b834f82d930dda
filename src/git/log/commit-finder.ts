// Finds the commits that a log's ids name.
//
// git takes about 50 microseconds to resolve a short id, because git first tries the id as the name of a ref. Walking
// the history with `git rev-list` is ten times as fast for each commit. So for a long log we start a walk at the log's
// first ids, and read on as long as the walk keeps meeting the ids that we want. Only the ids that the walk misses are
// resolved one by one.
import { IdIndex } from '../../base/collections/ids/id-index.js';
import type { Chunks } from '../../input/bytes/chunks.js';
import type { CommitLookup, KnownCommit, CommitTexts } from '../../input/locate/lookup.js';
import { SHORT_ID, isFullId } from '../../input/record.js';
import { offlineCall } from '../contents/worker.js';
import { runGit, linesOf, streamGit, type Call } from '../run.js';
import { splitGitOutput } from './frame.js';

/** The number of ids to look up one by one before we start walking the history. A shorter log needs no walk. */
const FIRST_WALK_AFTER = 30;
/** A new history walk starts only if the previous walk missed more than this many ids in one call of `find`. */
const MISSES_FOR_NEW_WALK = 200;
/** The greatest number of ids that we give `git rev-list` as starting points. */
const WALK_STARTS = 50;
/** We stop reading from `git rev-list` for now after this many commits in a row that we were not looking for. */
const PATIENCE = 3000;
const DIGITS = '0123456789abcdef';
const REV_LIST = ['rev-list', '--parents', '--missing=allow-any', '--stdin'];
const TEXTS_FORMAT = '--format=%H%n%an%n%aN%n%ae%n%aE%n%cn%n%cN%n%ce%n%s%n%b%x01%N';
/** The number of lines with names and email addresses that `TEXTS_FORMAT` prints. */
const PEOPLE = 7;

function isHex(word: string): boolean {
  return /^[0-9a-f]{4,64}$/.test(word);
}

/** Returns an id's first `SHORT_ID` digits as a number, which is a quicker map key than a string. */
function keyOf(id: string): number {
  return parseInt(id.slice(0, SHORT_ID), 16);
}

/** Looks up a log's commit ids in the current repository by running git. Call `close` to stop git afterwards. */
export class CommitFinder implements CommitLookup {
  /** The commits read from `git rev-list`, by `keyOf` their ids. If several share a key, only the first is here. */
  private readonly walked = new Map<number, KnownCommit>();
  /** For each key that several commits from `git rev-list` share, all the commits with that key. */
  private readonly sharedKeys = new Map<number, KnownCommit[]>();
  /** The commit for each word that we asked git to resolve, or undefined if the word names no single commit. */
  private readonly resolved = new Map<string, KnownCommit | undefined>();
  private readonly alternatives = new Map<string, KnownCommit[]>();
  private walk: AsyncGenerator<string[]> | undefined;
  private hasWalked = false;

  /** `shallow` has the commits at which a shallow clone ends. */
  constructor(private readonly shallow: ReadonlySet<string>) {}

  async find(words: readonly string[]): Promise<void> {
    let unknown = this.unknownAmong(words);
    if (this.walk) unknown = await this.walkOn(unknown);
    // If the walk has stopped meeting most of the ids, the log has moved on to another branch.
    const needsWalk = this.hasWalked
      ? unknown.length > MISSES_FOR_NEW_WALK && 2 * unknown.length > words.length
      : unknown.length > 0 && this.resolved.size + unknown.length > FIRST_WALK_AFTER;
    if (needsWalk) {
      this.hasWalked = true;
      await this.resolve(unknown.slice(0, WALK_STARTS));
      this.close();
      const starts = unknown.slice(0, WALK_STARTS).flatMap((word) => this.commitOf(word)?.id ?? []);
      this.walk = splitGitOutput(this.call([...REV_LIST, '--'], starts), '\n');
      unknown = await this.walkOn(this.unknownAmong(unknown));
    }
    await this.resolve(unknown);
  }

  commitOf(word: string): KnownCommit | undefined {
    if (word.length < SHORT_ID) return this.resolved.get(word);
    const key = keyOf(word);
    const sharing = this.sharedKeys.get(key)?.filter(({ id }) => id.startsWith(word));
    const commit = sharing ? (sharing.length === 1 ? sharing[0] : undefined) : this.walked.get(key);
    return commit?.id.startsWith(word) ? commit : this.resolved.get(word);
  }

  async alternativesOf(words: readonly string[]): Promise<Map<string, KnownCommit[]>> {
    const fresh = [...new Set(words)].filter((word) => !this.alternatives.has(word) && isHex(word) && !isFullId(word));
    const longer: string[] = [];
    // git says that a word is ambiguous, but lists the matching objects only on stderr. So we append each possible
    // digit to the word, and repeat that until none of the longer words is ambiguous.
    for (let level = await this.ambiguousAmong(fresh); level.length > 0;) {
      const next = level.flatMap((word) => Array.from(DIGITS, (digit) => word + digit));
      longer.push(...next);
      level = await this.ambiguousAmong(next);
    }
    await this.resolve(longer);
    const commits = [...new Set(longer.flatMap((word) => this.resolved.get(word) ?? []))];
    for (const word of fresh) {
      this.alternatives.set(word, [
        ...new Map(commits.filter(({ id }) => id.startsWith(word)).map((commit) => [commit.id, commit])).values(),
      ]);
    }
    return new Map(
      words.flatMap((word) => (this.alternatives.get(word)?.length ? [[word, this.alternatives.get(word)!]] : [])),
    );
  }

  async textsOf(ids: readonly string[]): Promise<Map<string, CommitTexts>> {
    const texts = new Map<string, CommitTexts>();
    if (ids.length === 0) return texts;
    const args = [
      'log',
      '--no-walk=unsorted',
      '--stdin',
      '-z',
      '--encoding=UTF-8',
      '--no-show-signature',
      TEXTS_FORMAT,
      '--',
    ];
    for await (const entries of splitGitOutput(this.call(args, [...new Set(ids)]), '\0')) {
      for (const entry of entries) {
        const [id = '', ...lines] = entry.split('\n');
        const [body = '', notes = ''] = lines
          .slice(PEOPLE + 1)
          .join('\n')
          .split('\x01');
        texts.set(id, { people: lines.slice(0, PEOPLE), subject: lines[PEOPLE] ?? '', body, notes });
      }
    }
    return texts;
  }

  /** Returns the output of `git rev-list --parents` for the commit `id`, as git prints it. */
  walkFrom(id: string): Chunks {
    return streamGit(this.call([...REV_LIST, '--'], [id]));
  }

  /** Stops the `git rev-list` process that walks the history, if it is running. */
  close(): void {
    this.walk?.return(undefined).catch(() => undefined);
    this.walk = undefined;
  }

  /**
   * Describes a git command that neither fetches nor stops on Ctrl-C. The log may be untrusted, so its ids must not
   * start a fetch in a partial clone. A Ctrl-C that is meant for the pager must not stop git.
   */
  private call(args: readonly string[], input: readonly string[]): Call {
    return { ...offlineCall(args, input), ignoresCtrlC: true };
  }

  private parse(line: string): KnownCommit {
    const space = line.indexOf(' ');
    if (space < 0) return { id: line, parents: [], grafted: this.shallow.has(line) };
    return { id: line.slice(0, space), parents: line.slice(space + 1).split(' '), grafted: false };
  }

  private remember(key: number, commit: KnownCommit): void {
    const first = this.walked.get(key);
    if (!first) this.walked.set(key, commit);
    else if (first.id !== commit.id) {
      const others = (this.sharedKeys.get(key) ?? [first]).filter(({ id }) => id !== commit.id);
      this.sharedKeys.set(key, [...others, commit]);
    }
  }

  private unknownAmong(words: readonly string[]): string[] {
    return words.filter((word) => !this.commitOf(word) && !this.resolved.has(word));
  }

  /**
   * Reads more commits from `git rev-list`, until every id in `words` has appeared or the rest seem unlikely to appear.
   * Returns the words that are still unknown.
   */
  private async walkOn(words: readonly string[]): Promise<string[]> {
    const wanted = new Set(words.filter((word) => word.length >= SHORT_ID).map(keyOf));
    for (let misses = 0; wanted.size > 0 && misses < PATIENCE && this.walk;) {
      const next = await this.walk.next();
      if (next.done) this.walk = undefined;
      for (const line of next.done ? [] : next.value) {
        const key = keyOf(line);
        this.remember(key, this.parse(line));
        misses = wanted.delete(key) ? 0 : misses + 1;
      }
    }
    return this.unknownAmong(words);
  }

  private async resolve(words: readonly string[]): Promise<void> {
    const asked = new Set(words.filter(isHex));
    if (asked.size === 0) return;
    const output = await runGit(
      this.call([...REV_LIST.slice(0, -1), '--no-walk=unsorted', '--ignore-missing', '--stdin', '--'], [...asked]),
    );
    const commits = new Map(
      linesOf(output)
        .map((line) => this.parse(line))
        .map((commit) => [commit.id, commit]),
    );
    // git omits the words that it cannot resolve, and follows a ref that is named like an id. The output may therefore
    // not line up with the words, so we match each word to the id that starts with it.
    const index = new IdIndex(commits.keys());
    for (const word of asked) {
      const [id, other] = index.startingWith(word);
      this.resolved.set(word, other === undefined ? commits.get(id ?? '') : undefined);
    }
  }

  private async ambiguousAmong(words: readonly string[]): Promise<string[]> {
    if (words.length === 0) return [];
    const lines = linesOf(await runGit(this.call(['cat-file', '--batch-check=%(objecttype)'], words)));
    return words.filter((_, at) => lines[at]?.endsWith(' ambiguous'));
  }
}
