import sortedBtree from 'sorted-btree';

type NumberSet = sortedBtree.default<number, undefined>;

/** An ordered set of numbers. */
export function numberSet(): NumberSet {
  // The package is CommonJS, so its default export arrives one level down.
  return new sortedBtree.default<number, undefined>(undefined, (a, b) => a - b);
}
