// How a volume solution is first shown, in the app and in a report alike. This file runs in the browser too.
import { minus, norm, plus, times, type Vector } from '../../math/vector.ts';
import { fullRange, linearRange, magnitudes, roundStep, type Range } from '../../results/levels.ts';
import { unitFor } from '../../results/prefixes.ts';
import type { Quantity } from '../../results/results.ts';
import type { Scene } from '../../results/scene.ts';

/** The largest displacement is drawn about this long, in radii of the model. */
const DEFLECTION = 0.2;
/** Half the width of a slice through air, in radii of the model. */
export const EXTENT_IN_AIR = 1.5;
/** Quantities in these units are bounded, so their very highest value counts. */
const BOUNDED = ['m', ''];
/** A level that is measured from an arbitrary zero. */
const POTENTIALS = ['°C', 'V'];

export interface Levels {
  /** In `unit`, which is `size` times the quantity's. */
  values: Float32Array;
  unit: string;
  size: number;
  range: Range;
}

/** The magnitude, or a real number with its sign. With `signed` the range is symmetric. */
export function levelsOf(quantity: Quantity, component?: number, signed = false): Levels {
  const { components, isReal, values: pairs } = quantity;
  const sizes = magnitudes(quantity, component);
  const spikes = BOUNDED.includes(quantity.unit) ? 0 : 0.01;
  const { unit, size } = unitFor(linearRange(sizes, false, spikes)[1] * 0.999, quantity.unit);
  const part = components === 1 ? 0 : component;
  const values = sizes.map(
    (length, point) => (isReal && part !== undefined ? pairs[2 * (components * point + part)] : length) / size,
  );
  const hasAnyZero =
    isReal && components === 1 && (POTENTIALS.includes(quantity.unit) || values.some((value) => value < 0));
  const range = hasAnyZero ? fullRange(values) : linearRange(values.map(Math.abs), signed, spikes);
  return { values, unit, size, range };
}

/** How many times larger than life a displacement is drawn. The radius is in metres. */
export function magnification(displacement: Quantity, radius: number): number {
  const largest = magnitudes(displacement).reduce((a, b) => Math.max(a, b), 0);
  return largest > 0 ? roundStep((DEFLECTION * radius) / largest) : 1;
}

/** The points, each moved by so many times its displacement. */
export function displaced(points: Float64Array, { values }: Quantity, factor: number): Float64Array {
  return points.map((x, at) => x + factor * values[2 * at]);
}

/** Rounding in the mesh must not move a slice out of a plane of symmetry. */
export function middleOf({ min, max }: Scene['bounds']): Vector {
  const slack = 0.004 * norm(minus(max, min));
  const [x, y, z] = times(plus(min, max), 0.5).map((middle) => (Math.abs(middle) < slack ? 0 : middle));
  return [x, y, z];
}

/** A slice through coils and plates in air shows most across their flat side. In a closed model it is the widest. */
export function sliceAxis({ min, max }: Scene['bounds'], hasAir: boolean): 0 | 1 | 2 {
  const sides = max.map((most, axis) => most - min[axis]);
  const [thinnest, middle] = ([1, 2, 0] as const).toSorted((a, b) =>
    Math.abs(sides[a] - sides[b]) < 0.02 * sides[a] ? 0 : sides[a] - sides[b],
  );
  return hasAir && sides[thinnest] < 0.9 * sides[middle] ? middle : thinnest;
}
