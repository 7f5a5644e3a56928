// The surfaces that fields are painted on, in the unit of the mesh.
import { magnitudes, type Range } from '../../solver/results/levels.ts';
import type { Field } from '../../solver/results/results.ts';
import type { Sphere } from './camera.ts';
import type { Shape } from './drawing.ts';
import { fractions } from './numbers.ts';

export function surfaceShape({ points, cells }: Field, metres: number): Shape {
  return { points: Float32Array.from(points, (value) => value / metres), triangles: Uint32Array.from(cells) };
}

/**
 * Has holes where the wave cannot go, which is where every quantity is zero. It runs on into metal, which covers its
 * rim, but stops short of the sides of a closed model, where that rim would be a dark frame.
 */
export function sliceShape(field: Field, metres: number, isClosed = false): Shape {
  const sizes = field.quantities.map((quantity) => magnitudes(quantity));
  const isLit = (point: number): boolean => sizes.some((size) => size[point] > 0);
  const cells = field.cells.filter((_, i, all) =>
    [0, 1, 2][isClosed ? 'every' : 'some']((corner) => isLit(all[i - (i % 3) + corner])),
  );
  return surfaceShape({ ...field, cells }, metres);
}

/** The radius grows from nothing at the low end of the range to that of the sphere at the high end. */
export function patternShape({ points, cells }: Field, levels: Float32Array, range: Range, sphere: Sphere): Shape {
  const radii = fractions(levels, range);
  return {
    points: Float32Array.from(
      points,
      (value, i) => sphere.centre[i % 3] + sphere.radius * radii[Math.floor(i / 3)] * value,
    ),
    triangles: Uint32Array.from(cells),
  };
}
