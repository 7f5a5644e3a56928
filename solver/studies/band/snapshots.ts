// The full solves of an adaptive sweep. All are in the stash, and those of one stretch of the band in memory too.
import { addMultiple, lengthOf } from '../../math/complex-array.ts';
import type { Complex } from '../../math/complex.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';
import { SolveError } from '../../errors.ts';
import type { Stash } from '../../results/stash.ts';
import type { Sample, State } from '../study.ts';
import { RationalInterpolant } from './rational.ts';

/** A stretch that needs more is cut in two. */
export const MOST_SNAPSHOTS = 32;
/** Complex numbers. So many keep the lengths in the span of the snapshots to within about a quarter. */
export const SKETCH_SIZE = 512;

export interface Snapshot extends Sample {
  seconds: number;
}

export class Snapshots {
  private readonly stash: Stash;
  /** The one that was used last comes last. */
  private readonly held = new Map<number, Snapshot>();
  private readonly sketches = new Map<number, State>();
  private sum?: State;

  constructor(stash: Stash) {
    this.stash = stash;
  }

  /** It may be from an earlier run. */
  find(frequency: number): Snapshot | undefined {
    const snapshot = this.held.get(frequency) ?? (this.stash.get(String(frequency)) as Snapshot | undefined);
    if (snapshot) this.hold(frequency, snapshot);
    return snapshot;
  }

  add(frequency: number, snapshot: Snapshot): void {
    this.stash.put(String(frequency), snapshot);
    this.hold(frequency, snapshot);
  }

  /** Each block counts alike, whatever its unit and size. */
  interpolant(nodes: readonly number[]): RationalInterpolant {
    const sketches = nodes.map((node) => this.sketches.get(node) as State);
    const typical = sketches[0].map(
      (_, block) => sketches.map((sketch) => lengthOf(sketch[block])).sort((a, b) => a - b)[nodes.length >> 1] || 1,
    );
    const vectors = sketches.map((sketch) => {
      const vector = new Float64Array(sketch.reduce((sum, { length }) => sum + length, 0));
      let at = 0;
      sketch.forEach((values, block) => values.forEach((x) => (vector[at++] = x / typical[block])));
      return vector;
    });
    return RationalInterpolant.through([...nodes], vectors);
  }

  /** In shared memory, which the next call uses again. */
  combine(nodes: readonly number[], shares: Complex[]): State {
    this.sum?.forEach((block) => block.fill(0));
    nodes.forEach((node, j) => {
      const { state } = this.get(node);
      this.sum ??= state.map(({ length }) => sharedFloat64(length));
      this.sum.forEach((block, i) => addMultiple(block, shares[j], state[i]));
    });
    return this.sum as State;
  }

  get(frequency: number): Snapshot {
    const snapshot = this.find(frequency);
    if (snapshot) return snapshot;
    throw new SolveError(`${this.stash.path}: a file was removed during the sweep. The same command goes on.`);
  }

  private hold(frequency: number, snapshot: Snapshot): void {
    if (!this.sketches.has(frequency)) this.sketches.set(frequency, snapshot.state.map(sketchOf));
    this.held.delete(frequency);
    this.held.set(frequency, snapshot);
    const [oldest] = this.held.keys();
    if (this.held.size > MOST_SNAPSHOTS) this.held.delete(oldest);
  }
}

/** Adds each entry to a random one of a few, with a random sign, which keeps inner products on average. */
export function sketchOf(block: Float64Array): Float64Array {
  if (block.length <= 2 * SKETCH_SIZE) return block;
  const sketch = new Float64Array(2 * SKETCH_SIZE);
  for (let at = 0, random = 1; at < block.length; at += 2) {
    random = (Math.imul(random, 1664525) + 1013904223) | 0;
    const [to, sign] = [2 * ((random >>> 20) % SKETCH_SIZE), random < 0 ? -1 : 1];
    sketch[to] += sign * block[at];
    sketch[to + 1] += sign * block[at + 1];
  }
  return sketch;
}
