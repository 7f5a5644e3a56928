// Affine maps of space, x ↦ origin + Σ xᵢ axesᵢ, and the boxes that they move.
import { cross, dot, minus, plus, times, unit, type Vector } from '../../math/vector.ts';

export interface Affine {
  axes: readonly [Vector, Vector, Vector];
  origin: Vector;
}

export interface Bounds {
  min: Vector;
  max: Vector;
}

const ZERO: Vector = [0, 0, 0];

export const IDENTITY = scaling([1, 1, 1]);

export function scaling([x, y, z]: Vector): Affine {
  return {
    axes: [
      [x, 0, 0],
      [0, y, 0],
      [0, 0, z],
    ],
    origin: ZERO,
  };
}

export function linear(map: (axis: Vector) => Vector): Affine {
  const [x, y, z] = IDENTITY.axes;
  return { axes: [map(x), map(y), map(z)], origin: ZERO };
}

/** Rodrigues' formula. The axis has unit length. */
export function rotation(axis: Vector, degrees: number): Affine {
  const [cosine, sine] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return linear((x) =>
    plus(plus(times(x, cosine), times(cross(axis, x), sine)), times(axis, dot(axis, x) * (1 - cosine))),
  );
}

/** The linear map, moved so that it keeps this point still. */
export function about(point: Vector, map: Affine): Affine {
  return { ...map, origin: minus(point, turn(map, point)) };
}

/** The image of a direction. */
export function turn({ axes }: Affine, [x, y, z]: Vector): Vector {
  return plus(plus(times(axes[0], x), times(axes[1], y)), times(axes[2], z));
}

export function apply(map: Affine, point: Vector): Vector {
  return plus(map.origin, turn(map, point));
}

export function compose(outer: Affine, inner: Affine): Affine {
  return { ...linear((x) => turn(outer, turn(inner, x))), origin: apply(outer, inner.origin) };
}

export function invert({ axes: [a, b, c], origin }: Affine): Affine {
  const rows = [cross(b, c), cross(c, a), cross(a, b)].map((row) => times(row, 1 / dot(a, cross(b, c))));
  const inverse = linear((x) => [dot(rows[0], x), dot(rows[1], x), dot(rows[2], x)]);
  return { ...inverse, origin: times(turn(inverse, origin), -1) };
}

/** The same frame with its axes taken in turn, starting from axis `first`. */
export function cycle({ axes, origin }: Affine, first: number): Affine {
  return { axes: [axes[first], axes[(first + 1) % 3], axes[(first + 2) % 3]], origin };
}

/** A frame with x along the unit vector. Its y is y for an axis along x, z for one along y, and x for one along z. */
export function frameAlong(axis: Vector, origin: Vector): Affine {
  const sizes = axis.map(Math.abs);
  const next = IDENTITY.axes[(sizes.indexOf(Math.max(...sizes)) + 1) % 3];
  const y = unit(minus(next, times(axis, dot(axis, next))));
  return { axes: [axis, y, cross(axis, y)], origin };
}

/** The QR decomposition: a map that keeps the x axis and the xy plane, and then a rigid motion. */
export function factorise(map: Affine): { deformation: Affine; pose: Affine } {
  const [x, z] = [unit(map.axes[0]), unit(cross(map.axes[0], map.axes[1]))];
  const pose: Affine = { axes: [x, cross(z, x), z], origin: map.origin };
  // Without its rounding errors, the deformation is the same for every copy in an array.
  const { axes } = compose(invert(pose), map);
  const least = 1e-12 * Math.max(...axes.flat().map(Math.abs));
  const clean = (x: number): number => (Math.abs(x) < least ? 0 : Number(x.toPrecision(14)));
  const deformation = linear((axis) => vectorOf((i) => clean(turn({ axes, origin: ZERO }, axis)[i])));
  return { deformation, pose };
}

export function sameAxes(a: Affine, b: Affine): boolean {
  const [first, second] = [a.axes.flat(), b.axes.flat()];
  const tolerance = 1e-11 * Math.max(...first.map(Math.abs));
  return first.every((x, i) => Math.abs(x - second[i]) <= tolerance);
}

export function vectorOf(component: (axis: number) => number): Vector {
  return [component(0), component(1), component(2)];
}

export function boundsOf(points: readonly Vector[]): Bounds {
  return {
    min: vectorOf((axis) => points.reduce((least, point) => Math.min(least, point[axis]), Infinity)),
    max: vectorOf((axis) => points.reduce((most, point) => Math.max(most, point[axis]), -Infinity)),
  };
}

export function joinBounds(all: readonly Bounds[]): Bounds {
  return boundsOf(all.flatMap(({ min, max }) => [min, max]));
}

export function moveBounds(map: Affine, { min, max }: Bounds): Bounds {
  const corner = (_: unknown, k: number): Vector => vectorOf((axis) => ((k >> axis) & 1 ? max : min)[axis]);
  return boundsOf(Array.from({ length: 8 }, corner).map((point) => apply(map, point)));
}

/** The longest side. */
export function extentOf({ min, max }: Bounds): number {
  return Math.max(...minus(max, min));
}

/** Whether the boxes come within `margin` of each other. A negative one asks how deeply they overlap. */
export function boundsMeet(a: Bounds, b: Bounds, margin: number): boolean {
  for (let axis = 0; axis < 3; axis++)
    if (a.min[axis] > b.max[axis] + margin || b.min[axis] > a.max[axis] + margin) return false;
  return true;
}

export const determinant = ({ axes: [a, b, c] }: Affine): number => dot(a, cross(b, c));
