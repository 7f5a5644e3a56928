// A closed surface whose points lie on rings from the north pole down, with twice as many on each as there are rings.
// This file runs in the browser too.
import type { Field, Quantity } from './results.ts';

/** A fan closes the first and the last ring. `values` are real, one for each point. */
export function ringSurface(
  points: Float64Array,
  { name, unit, values }: Pick<Quantity, 'name' | 'unit' | 'values'>,
): Field {
  const rings = Math.round(Math.sqrt(points.length / 6));
  const [turns, cells] = [2 * rings, [] as number[]];
  for (let point = 0; point < (rings - 1) * turns; point++) {
    const next = point - (point % turns) + ((point + 1) % turns);
    cells.push(point, point + turns, next + turns, point, next + turns, next);
  }
  for (let i = 1, last = (rings - 1) * turns; i < turns - 1; i++) cells.push(0, i, i + 1, last, last + i + 1, last + i);
  const pairs = new Float64Array(2 * values.length).map((_, i) => (i & 1 ? 0 : values[i >> 1]));
  const quantities = [{ name, unit, components: 1, values: pairs, isReal: true }];
  return { name, points, verticesPerCell: 3, cells: Int32Array.from(cells), quantities };
}
