// Counting sort, which groups items by a small whole number in linear time.

/** The items with key k are `items[starts[k]]` up to `items[starts[k + 1] − 1]`, in rising order. */
export interface Buckets {
  starts: Int32Array;
  items: Int32Array;
}

export function bucketsByKey(keys: Int32Array, keyCount: number): Buckets {
  const starts = new Int32Array(keyCount + 1);
  for (let item = 0; item < keys.length; item++) starts[keys[item]]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const items = new Int32Array(keys.length);
  for (let item = keys.length - 1; item >= 0; item--) items[--starts[keys[item]]] = item;
  return { starts, items };
}
