// How a volume solution is first shown, in the app and in a report alike. This file runs in the browser too.
import { cross, minus, norm, plus, times, vectorAt, type Vector } from '../../math/vector.ts';
import {
  decibelRange,
  decibels,
  fullRange,
  linearRange,
  magnitudes,
  roundStep,
  type Range,
} from '../../results/levels.ts';
import { unitFor } from '../../results/prefixes.ts';
import type { Field, Quantity } from '../../results/results.ts';
import type { Scene } from '../../results/scene.ts';
import { PERMITTIVITY } from '../../results/tables/tomography.ts';

/** The largest displacement is drawn about this long, in radii of the model. */
const DEFLECTION = 0.2;
/** Half the width of a slice through air, in radii of the model. */
export const EXTENT_IN_AIR = 1.5;
/** Quantities in these units are bounded, so their very highest value counts. */
const BOUNDED = ['m', 'V', ''];
/** Of any other, this share of the area may lie above the range. */
const [SPIKES, SAMPLES] = [0.001, 20_000];
/** A level that is measured from an arbitrary zero. */
const POTENTIALS = ['°C', 'V'];

/** Those whose square is a power, so that 20 log₁₀ is their level. */
const AMPLITUDES = ['V/m', 'A/m', 'A/m²', 'T'];
/** A static field falls faster than a wave, so it needs more decibels. */
const DEPTH = { least: 20, most: 60 };

export interface Levels {
  /** In `unit`, which is `size` times the quantity's. */
  values: Float32Array;
  /** The magnitudes that set the range. */
  typical: Float32Array;
  unit: string;
  size: number;
  range: Range;
}

/** Of a field's first quantity: the magnitude, or a real number with its sign. With `signed` the range is symmetric. */
export function levelsOf(field: Field, component?: number, signed = false): Levels {
  const [quantity] = field.quantities;
  const { components, isReal, values: pairs } = quantity;
  const sizes = magnitudes(quantity, component);
  const [samples, spikes] = BOUNDED.includes(quantity.unit) ? [sizes, 0] : [evenlyOver(field, sizes), SPIKES];
  const { unit, size } = unitFor(linearRange(samples, false, spikes)[1], quantity.unit);
  const part = components === 1 ? 0 : component;
  const values = sizes.map(
    (length, point) => (isReal && part !== undefined ? pairs[2 * (components * point + part)] : length) / size,
  );
  const typical = samples.map((length) => length / size);
  const hasAnyZero =
    isReal &&
    components === 1 &&
    (POTENTIALS.includes(quantity.unit) || quantity.name.startsWith(PERMITTIVITY) || values.some((value) => value < 0));
  return { values, typical, unit, size, range: hasAnyZero ? fullRange(values) : linearRange(typical, signed, spikes) };
}

/** Samples that are spread by area over where there is a field. Its own points crowd at sharp edges, where it is infinite. */
export function evenlyOver({ points, cells }: Field, sizes: Float32Array): Float32Array {
  const areas = new Float64Array(cells.length / 3).map((_, triangle) => {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(points, cells[3 * triangle + corner]));
    return sizes[cells[3 * triangle]] > 0 ? norm(cross(minus(b, a), minus(c, a))) : 0;
  });
  const step = areas.reduce((sum, area) => sum + area, 0) / SAMPLES;
  const samples: number[] = [];
  let covered = 0;
  areas.forEach((area, triangle) => {
    covered += area;
    while (samples.length * step < covered) samples.push(sizes[cells[3 * triangle + (samples.length % 3)]]);
  });
  return Float32Array.from(samples);
}

export function hasDecibels({ unit }: Pick<Quantity, 'unit'>): boolean {
  return AMPLITUDES.includes(unit);
}

export function inDecibels({ values, typical, unit, size }: Levels): Levels {
  const levels = decibels(typical);
  return {
    values: decibels(values),
    typical: levels,
    unit: `dB${unit}`,
    size,
    range: decibelRange(levels, SPIKES, DEPTH),
  };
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
