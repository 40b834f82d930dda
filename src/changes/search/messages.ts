// Reads what commit messages suggest about copies and reverts. A message only ever suggests a candidate. Whether the
// suggestion is true is decided from the contents of the files.
import { cached } from '../../base/collections/lists.js';
import type { CommitObject } from '../../git/contents/commits.js';
import { mergeTitleOf } from '../../git/log/titles.js';
import { firstLine } from '../../input/record.js';
import type { Tie } from './compare/reworked.js';
import type { Store } from './store.js';

const HEX_ID = /\b[0-9a-f]{7,64}\b/g;
/** The ways in which a line says where a backport came from. The id may follow these words or precede them. */
const BACKPORT_WORDS = /cherry[- _]?pick|back[- ]?port|\bupstream\b|\b(?:ported|picked) from\b/i;
/**
 * Matches a line such as `Fixes: 1a2b3c4 ("backport x")`, whose id is an earlier commit that is built on rather than
 * copied.
 */
const BUILDS_ON = /^\s*(?:fix(?:es|up)?|follow[- ]?up|depends|see|refs?|reverts?|this reverts)\b/i;
const REVERT_WORDS = /revert|\bback(?:ed|s|ing)?[- ]?out\b|\broll(?:ed|s|ing)?[- ]?back|\bund(?:o|oes|id)\b/i;
const REAPPLY_WORDS = /\bre-?(?:appl(?:y|ies)|land)\b|Revert "Revert\b/i;
/**
 * Matches what a backport or a revert puts before a title, such as `[8.0.x] `, `Backport #12: ` or `Revert "`.
 * `TITLE_SUFFIX` matches what is put after a title, such as ` (#34)`.
 */
const TITLE_PREFIX =
  /^(?:\[[^\]]*\]:? *|\([^)]*\):? +|(?:backport|cherry[- ]pick)\b[^:]*: *|v?\d+\.[\w.-]+: *|(?:re(?:apply|land|vert)) +"|[#!]\d+ )+/i;
const TITLE_SUFFIX = /(?:"| *\((?:backport[^)]*|[#!]\d+|GH-\d+)\)| *\[[^\]]*\])+$/i;
const REQUEST_NUMBER = /(?:[#!]|\bGH-|\bpr-|\/(?:pull|merge_requests)\/)(\d+)/gi;
/**
 * The most characters of a subject that we treat as its title. The title patterns would be slow on a very long subject,
 * and no real title is longer than this.
 */
const LONGEST_TITLE = 300;
/** Two ids are compared by this many digits at first, which is the shortest that `HEX_ID` accepts. */
export const ID_PREFIX = 7;

function idsIn(text: string): string[] {
  return text.match(HEX_ID) ?? [];
}

function requestsIn(text: string): string[] {
  return Array.from(text.matchAll(REQUEST_NUMBER), ([, number]) => number!);
}

/** One commit's message. Most messages are never looked at closely, so each detail is parsed on demand. */
export class Message {
  private cachedSources: readonly string[] | undefined;
  private cachedTitle: string | undefined;
  private cachedRequests: readonly string[] | undefined;

  constructor(private readonly commit: CommitObject) {}

  get id(): string {
    return this.commit.to;
  }

  /** The ids, perhaps abbreviated, of the commits that this one says it was cherry-picked or backported from. */
  get sources(): readonly string[] {
    const { message } = this.commit;
    return (this.cachedSources ??= BACKPORT_WORDS.test(message)
      ? [
          ...new Set(
            message
              .split('\n')
              .filter((line) => BACKPORT_WORDS.test(line) && !BUILDS_ON.test(line))
              .flatMap(idsIn),
          ),
        ]
      : []);
  }

  /** True if any part of the message mentions a revert, and no part mentions reapplying a change. */
  get mentionsRevert(): boolean {
    const { message } = this.commit;
    return REVERT_WORDS.test(message) && !REAPPLY_WORDS.test(message);
  }

  /**
   * True if the subject mentions a revert, and the message does not mention reapplying a change. A mention in the body
   * is not enough, because the body of a squash often lists reverts that were made within its branch.
   */
  get isTitledRevert(): boolean {
    return this.mentionsRevert && REVERT_WORDS.test(this.heading);
  }

  /**
   * True if either commit says that it was cherry-picked from the other, or both name exactly the same sources. If this
   * commit names several sources, it is not enough that `other` is one of the sources.
   */
  isNamedWith(other: Message): boolean {
    const [own, theirs] = [this.sources, other.sources];
    const areSiblings =
      own.length > 0 && own.length === theirs.length && own.every((id) => theirs.some((one) => isSameId(id, one)));
    // A commit with several sources may combine them, so sharing a path with one source does not make it a copy.
    return (
      areSiblings || theirs.some((id) => isSameId(id, this.id)) || (own.length === 1 && isSameId(own[0]!, other.id))
    );
  }

  /**
   * True if this commit names several cherry-pick sources, and `other` is a cherry-pick that accounts for only some of
   * those sources, by being a source itself or by naming a source. False if `other` names this commit as a source.
   */
  combinesMoreThan(other: Message): boolean {
    const isCovered = (id: string): boolean => [other.id, ...other.sources].some((one) => isSameId(id, one));
    const namesThis = other.sources.some((id) => isSameId(id, this.id));
    return !namesThis && other.sources.length > 0 && this.sources.some(isCovered) && !this.sources.every(isCovered);
  }

  /** Returns how the two messages suggest that `other` is a copy of this commit, or undefined if they do not. */
  tieTo(other: Message): Tie | undefined {
    if (this.isNamedWith(other)) return 'named';
    if (this.title === other.title) {
      return this.commit.authorship === other.commit.authorship ? 'authorship' : 'wording';
    }
    return this.mentions(other) || other.mentions(this) ? 'wording' : undefined;
  }

  /**
   * True if this message refers to the commit `other`. It may give the id of `other`, the id that `other` was
   * cherry-picked from, or the pull request number or title of `other`.
   */
  refersTo(other: Message): boolean {
    const { message } = this.commit;
    const namesSource = other.sources.some((id) => message.includes(id.slice(0, ID_PREFIX)));
    return namesSource || this.mentions(other) || (other.title !== '' && message.toLowerCase().includes(other.title));
  }

  /** The subject. For a pull request's merge, it is the request's number and title. */
  private get heading(): string {
    const { message } = this.commit;
    const subject = firstLine(message);
    return mergeTitleOf(subject, message.slice(subject.length).trimStart());
  }

  /** The commit's title in lower case, without the prefixes and suffixes that a backport or a revert adds. */
  private get title(): string {
    return (this.cachedTitle ??= this.heading
      .slice(0, LONGEST_TITLE)
      .replace(TITLE_PREFIX, '')
      .replace(TITLE_SUFFIX, '')
      .trim()
      .toLowerCase());
  }

  private mentions(other: Message): boolean {
    const { message } = this.commit;
    if (message.includes(other.id.slice(0, ID_PREFIX))) return true;
    return other.ownRequests.some((number) => message.includes(number) && requestsIn(message).includes(number));
  }

  /** The numbers of the pull requests that the commit itself came from. */
  private get ownRequests(): readonly string[] {
    return (this.cachedRequests ??= requestsIn(this.heading));
  }
}

/** Whether two ids name the same commit. Either may be abbreviated. */
export function isSameId(a: string, b: string): boolean {
  return a.startsWith(b) || b.startsWith(a);
}

export class Messages {
  private readonly messages = new Map<number, Message>();
  /** The commits whose messages mention a revert. Only the first `scanned` commits of `history.order` are covered. */
  private readonly reverts: number[] = [];
  private scanned = 0;
  private scanning: Promise<unknown> = Promise.resolve();

  constructor(private readonly store: Store) {}

  async at(node: number): Promise<Message> {
    return (await this.allAt([node]))[0]!;
  }

  async allAt(nodes: readonly number[]): Promise<Message[]> {
    const commits = await this.store.commitsAt(nodes);
    return nodes.map((node, at) => cached(this.messages, node, () => new Message(commits[at]!)));
  }

  /** The commits after `commit`, up to `tip`, whose messages mention a revert. */
  async revertsBetween(commit: number, tip: number): Promise<number[]> {
    const { history, ancestry } = this.store;
    const rank = history.rank[commit]!;
    if (rank > this.scanned) {
      const nodes = Array.from(history.order.subarray(this.scanned, rank));
      this.scanned = rank;
      const scanning = this.allAt(nodes).then((messages) => {
        for (const [at, node] of nodes.entries()) if (messages[at]!.mentionsRevert) this.reverts.push(node);
      });
      this.scanning = Promise.all([this.scanning, scanning]);
    }
    await this.scanning;
    return this.reverts.filter(
      (node) => node !== commit && ancestry.contains(node, commit) && ancestry.contains(tip, node),
    );
  }
}
