// Searches in a list that ascends.

/** The place of the first entry that is not below `value`, or the length if there is none. */
export function firstFrom(ascending: ArrayLike<number>, value: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The place of the nearest entry, or of the lower of two. The list is not empty. */
export function nearestIn(ascending: readonly number[], value: number): number {
  const above = Math.min(firstFrom(ascending, value), ascending.length - 1);
  return above > 0 && value - ascending[above - 1] <= ascending[above] - value ? above - 1 : above;
}
