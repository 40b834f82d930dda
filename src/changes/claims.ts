// What messages say of each other. None of it shows that two changes are the same.
import { IdIndex } from '../base/collections/id-index.js';
import { addTo } from '../base/collections/lists.js';
import type { Message } from './messages.js';

/** More commits than this with one author, date and subject are a script's, and no copies. */
const LARGEST_FAMILY = 20;
const REVERTED_SUBJECT = /^Revert "(.*)"(?: \(#\d+\))?$/;
/** What a backport adds to a subject: `[1.26] ` before it, and a pull request's number after it. */
const BACKPORT_TAGS = /^(?:\[[^\]]*\] *)+|(?: \(#\d+\))+$/g;
const OWN_REQUEST = /^Merge pull request (#\d+) |\((#\d+)\)$/;

export class Claims {
  /** The commits that share a mark: an id, which is their own or one that they were picked from, or an authorship. */
  private readonly families = new Map<string, number[]>();
  private readonly byId = new Map<string, number>();
  private readonly ids: IdIndex;

  constructor(private readonly messages: ReadonlyMap<number, Message>) {
    for (const [node, { id }] of messages) this.byId.set(id, node);
    this.ids = new IdIndex(this.byId.keys());
    for (const [node, message] of messages) for (const mark of this.marksOf(message)) addTo(this.families, mark, node);
  }

  /** The commits that this one was picked from or to, or that have its author, author date and subject. */
  relativesOf(node: number): number[] {
    const families = this.marksOf(this.messages.get(node)!).map((mark) => this.families.get(mark)!);
    return [...new Set(families.filter(({ length }) => length <= LARGEST_FAMILY).flat())].filter(
      (other) => other !== node,
    );
  }

  /** Each commit that says it reverts another, with that other. Only a revert that gives no id is known by its words. */
  reverts(): [revert: number, original: number][] {
    const pairs: [number, number][] = [];
    const wanted = new Map<string, number[]>();
    for (const [node, { reverts, revertsRequest, subject }] of this.messages) {
      for (const original of reverts.flatMap((id) => this.byId.get(this.whole(id)) ?? [])) pairs.push([node, original]);
      const words = revertsRequest ?? REVERTED_SUBJECT.exec(subject)?.[1];
      if (words !== undefined && (reverts.length === 0 || revertsRequest)) addTo(wanted, words, node);
    }
    for (const [original, { subject }] of wanted.size > 0 ? this.messages : []) {
      const [, merged, squashed] = OWN_REQUEST.exec(subject) ?? [];
      for (const words of [subject, merged ?? squashed ?? '']) {
        for (const node of wanted.get(words) ?? []) pairs.push([node, original]);
      }
    }
    return pairs.filter(([node, original]) => node !== original);
  }

  private whole(id: string): string {
    return this.ids.find(id) ?? id;
  }

  private marksOf({ id, pickedFrom, author, authorTime, subject }: Message): string[] {
    return [
      id,
      ...pickedFrom.map((other) => this.whole(other)),
      `${authorTime} ${author} ${subject.replace(BACKPORT_TAGS, '')}`,
    ];
  }
}
