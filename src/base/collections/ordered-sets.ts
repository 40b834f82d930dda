import sortedBtree from 'sorted-btree';

// sorted-btree is a CommonJS package, so its class is the `default` property of the default import.
type OrderedSet<Key> = sortedBtree.default<Key, undefined>;

export function numberSet(): OrderedSet<number> {
  return new sortedBtree.default<number, undefined>(undefined, (a, b) => a - b);
}

export function stringSet(): OrderedSet<string> {
  return new sortedBtree.default<string, undefined>(undefined, sortedBtree.simpleComparator);
}
