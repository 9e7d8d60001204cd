/** An immutable AVL tree, so that an environment can be extended in logarithmic time and the old one kept. */
export type PersistentMap<Key extends string | number, Value> = MapNode<Key, Value> | undefined;

interface MapNode<Key extends string | number, Value> {
  readonly key: Key;
  readonly value: Value;
  readonly left: PersistentMap<Key, Value>;
  readonly right: PersistentMap<Key, Value>;
  readonly height: number;
}

function heightOf(map: { readonly height: number } | undefined): number {
  return map ? map.height : 0;
}

function join<Key extends string | number, Value>(
  left: PersistentMap<Key, Value>,
  { key, value }: { readonly key: Key; readonly value: Value },
  right: PersistentMap<Key, Value>,
): MapNode<Key, Value> {
  return { key, value, left, right, height: Math.max(heightOf(left), heightOf(right)) + 1 };
}

function balance<Key extends string | number, Value>(
  left: PersistentMap<Key, Value>,
  root: MapNode<Key, Value>,
  right: PersistentMap<Key, Value>,
): MapNode<Key, Value> {
  if (left && left.height > heightOf(right) + 1) {
    const inner = left.right;
    if (!inner || inner.height <= heightOf(left.left)) return join(left.left, left, join(inner, root, right));
    return join(join(left.left, left, inner.left), inner, join(inner.right, root, right));
  }
  if (right && right.height > heightOf(left) + 1) {
    const inner = right.left;
    if (!inner || inner.height <= heightOf(right.right)) return join(join(left, root, inner), right, right.right);
    return join(join(left, root, inner.left), inner, join(inner.right, right, right.right));
  }
  return join(left, root, right);
}

export function mapSet<Key extends string | number, Value>(
  map: PersistentMap<Key, Value>,
  key: Key,
  value: Value,
): MapNode<Key, Value> {
  if (!map || key === map.key) return join(map?.left, { key, value }, map?.right);
  if (key < map.key) return balance(mapSet(map.left, key, value), map, map.right);
  return balance(map.left, map, mapSet(map.right, key, value));
}

export function mapGet<Key extends string | number, Value>(
  map: PersistentMap<Key, Value>,
  key: Key,
): Value | undefined {
  let node = map;
  while (node && key !== node.key) node = key < node.key ? node.left : node.right;
  return node?.value;
}

export function mapKeys<Key extends string | number, Value>(map: PersistentMap<Key, Value>): Key[] {
  return map ? [...mapKeys(map.left), map.key, ...mapKeys(map.right)] : [];
}
