// Ruge and Stüben's choice of coarse points. Unknown i depends strongly on j if −a_ij ≥ θ max_k (−a_ik). The next coarse
// point is the one on which most others depend, with fine ones counted twice, and its dependants become fine.
import { transposeLists, type Lists } from '../../linalg/sparse/lists.ts';
import { diagonalOf } from '../../linalg/sparse/map-algebra.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import type { RealSystem } from './system.ts';

const THETA = 0.25;
/** A row whose sum is this share of its diagonal is left to the smoother. */
const DOMINANT = 0.9;

export const FINE = -1;
const UNDECIDED = -2;

/** What each unknown depends on strongly. Only those of its own component count, and none that is all noise. */
export function strongCouplings({ matrix, noise }: RealSystem, components: Int32Array): Lists {
  const { start, items, weights } = matrix;
  const diagonal = diagonalOf(matrix);
  const kinds = components.map((component, i) => (diagonal[i] > noise[i] ? component : -1));
  const strong = { start: sharedInt32(start.length), items: sharedInt32(items.length) };
  for (let i = 0, count = 0; i < kinds.length; strong.start[++i] = count) {
    if (kinds[i] < 0) continue;
    let largest = 0;
    let sum = 0;
    for (let p = start[i], end = start[i + 1]; p < end; p++) {
      if (kinds[items[p]] !== kinds[i]) continue;
      sum += weights[p];
      if (-weights[p] > largest) largest = -weights[p];
    }
    if (largest === 0 || (sum > DOMINANT * diagonal[i] && largest < (1 - DOMINANT) * diagonal[i])) continue;
    for (let p = start[i], end = start[i + 1]; p < end; p++)
      if (-weights[p] >= THETA * largest && kinds[items[p]] === kinds[i]) strong.items[count++] = items[p];
  }
  return strong;
}

/** Points by their measures, first come first served. Each measure is a ring through a head that follows the points. */
class Buckets {
  private readonly measures: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private top = 0;

  constructor(size: number, highest: number) {
    this.measures = new Int32Array(size);
    this.next = new Int32Array(size + highest + 1).map((_, i) => i);
    this.previous = this.next.slice();
  }

  remove(point: number): void {
    const { next, previous } = this;
    next[previous[point]] = next[point];
    previous[next[point]] = previous[point];
  }

  raise(point: number, by: number): void {
    const { measures, next, previous } = this;
    this.remove(point);
    const head = measures.length + (measures[point] += by);
    next[point] = head;
    previous[point] = previous[head];
    next[previous[head]] = point;
    previous[head] = point;
    if (measures[point] > this.top) this.top = measures[point];
  }

  /** −1 if none is left. */
  highest(): number {
    const { length } = this.measures;
    while (this.top > 0 && this.next[length + this.top] >= length) this.top--;
    return this.next[length + this.top] < length ? this.next[length + this.top] : -1;
  }
}

/** The coarse number of each point, or `FINE`. */
export function chooseCoarse(strong: Lists): { numbers: Int32Array; count: number } {
  const size = strong.start.length - 1;
  const dependants = transposeLists(strong, size);
  const measureOf = (i: number): number => dependants.start[i + 1] - dependants.start[i];
  const numbers = sharedInt32(size).fill(UNDECIDED);
  const buckets = new Buckets(size, 2 * numbers.reduce((most, _, i) => Math.max(most, measureOf(i)), 0));
  const decide = (i: number, kind: number): void => {
    numbers[i] = kind;
    buckets.remove(i);
    for (let p = strong.start[i]; p < strong.start[i + 1]; p++)
      if (numbers[strong.items[p]] === UNDECIDED) buckets.raise(strong.items[p], kind === FINE ? 1 : -1);
  };
  for (let i = 0; i < size; i++) buckets.raise(i, measureOf(i));
  for (let i = 0; i < size; i++) if (measureOf(i) === 0) decide(i, FINE);
  for (let i = buckets.highest(); i >= 0; i = buckets.highest()) {
    decide(i, 0);
    for (let p = dependants.start[i]; p < dependants.start[i + 1]; p++)
      if (numbers[dependants.items[p]] === UNDECIDED) decide(dependants.items[p], FINE);
  }
  let count = 0;
  for (let i = 0; i < size; i++) if (numbers[i] !== FINE) numbers[i] = count++;
  return { numbers, count };
}
