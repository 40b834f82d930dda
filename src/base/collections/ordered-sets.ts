import sortedBtree from 'sorted-btree';

// The package is CommonJS, so its default export arrives one level down.
type OrderedSet<Key> = sortedBtree.default<Key, undefined>;

export function numberSet(): OrderedSet<number> {
  return new sortedBtree.default<number, undefined>(undefined, (a, b) => a - b);
}

export function stringSet(): OrderedSet<string> {
  return new sortedBtree.default<string, undefined>(undefined, sortedBtree.simpleComparator);
}
