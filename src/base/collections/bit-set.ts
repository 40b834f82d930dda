import { EMPTY, withCapacity } from './growing.js';

/** A set of small integers, such as nodes or edges. It takes one bit for each, where a `Set` takes about 20 bytes. */
export class BitSet {
  private words = EMPTY;

  add(number: number): void {
    const word = number >> 5;
    this.words = withCapacity(this.words, word + 1);
    this.words[word]! |= 1 << (number & 31);
  }

  has(number: number): boolean {
    const word = number >> 5;
    return word < this.words.length && (this.words[word]! & (1 << (number & 31))) !== 0;
  }
}
