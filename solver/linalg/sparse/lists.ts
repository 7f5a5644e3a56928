// Many lists of integers in two flat arrays.
import { sharedInt32 } from '../../parallel/shared.ts';

/** List k is `items[start[k]..start[k + 1])`. */
export interface Lists {
  start: Int32Array;
  items: Int32Array;
}

/** For each number below `count`, the lists that hold it, in rising order. Negative items are skipped. */
export function transposeLists(lists: Lists, count: number): Lists {
  const listCount = lists.start.length - 1;
  const start = new Int32Array(count + 1);
  for (let p = lists.start[0], end = lists.start[listCount]; p < end; p++) {
    if (lists.items[p] >= 0) start[lists.items[p] + 1]++;
  }
  for (let item = 0; item < count; item++) start[item + 1] += start[item];
  const next = start.slice(0, count);
  const items = sharedInt32(start[count]);
  for (let list = 0; list < listCount; list++) {
    for (let p = lists.start[list], end = lists.start[list + 1]; p < end; p++) {
      if (lists.items[p] >= 0) items[next[lists.items[p]]++] = list;
    }
  }
  return { start, items };
}

/** For each label below `count`, the indices that carry it, in rising order. Negative labels are skipped. */
export function groupByLabel(labels: Int32Array, count: number): Lists {
  const start = new Int32Array(count + 1);
  for (let i = 0; i < labels.length; i++) if (labels[i] >= 0) start[labels[i]]++;
  for (let label = 0; label < count; label++) start[label + 1] += start[label];
  const items = sharedInt32(start[count]);
  for (let i = labels.length - 1; i >= 0; i--) if (labels[i] >= 0) items[--start[labels[i]]] = i;
  return { start, items };
}

/** A view of list k. */
export function listAt({ start, items }: Lists, k: number): Int32Array {
  return items.subarray(start[k], start[k + 1]);
}

/** The first index from `from` to `to` at which an ascending array reaches `value`, or `to` if it never does. */
export function lowerBound(sorted: Int32Array, value: number, from = 0, to = sorted.length): number {
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (sorted[middle] < value) from = middle + 1;
    else to = middle;
  }
  return from;
}

export function appendLists(lists: Lists, more: number[][]): Lists {
  if (more.length === 0) return lists;
  const start = new Int32Array(lists.start.length + more.length);
  start.set(lists.start);
  more.forEach(({ length }, i) => (start[lists.start.length + i] = start[lists.start.length + i - 1] + length));
  const items = new Int32Array(start[start.length - 1]);
  items.set(lists.items);
  items.set(more.flat(), lists.items.length);
  return { start, items };
}
