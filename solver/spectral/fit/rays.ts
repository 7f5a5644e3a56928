// Points of a surface as rays from a centre, in a frame that makes the body about as round as the unit ball.
import { compose, determinant, IDENTITY, invert, turn, type Affine } from '../../cad/solids/affine.ts';
import { dot, minus, norm, times, unit, type Vector } from '../../math/vector.ts';
import { principalAxes, pullBack, type Spot } from './moments.ts';
import { nestedFits } from './nested.ts';

export interface Ray {
  direction: Vector;
  length: number;
  /** The solid angle that it stands for. */
  weight: number;
  /** How far the surface moves along its normal, in the model, when the ray grows by one. */
  lever: number;
}

/** Along the side of a cube. So many rays settle an ellipsoid. */
const CELLS = 16;
/** The RMS distance from an ellipsoid, in radii, up to which that makes a better frame than the inertia. */
const NEARLY_ELLIPSOID = 0.01;

export function raysTo(spots: Spot[], frame: Affine): Ray[] {
  const [inverse, volume] = [invert({ ...frame, origin: IDENTITY.origin }), determinant(frame)];
  return spots.map(({ place, area }) => {
    const arm = minus(place, frame.origin);
    const own = turn(inverse, arm);
    const [length, cone] = [norm(own), Math.abs(dot(arm, area))];
    return {
      direction: unit(own),
      length,
      weight: cone / (volume * length ** 3),
      lever: cone / (norm(area) * length) || 0,
    };
  });
}

/**
 * Of many rays, the first in each cell of a cube with `side` cells along an edge, with the weight of all that are there.
 * The weights add up to 4π.
 */
export function thinOut(rays: Ray[], side: number): Ray[] {
  const cells = new Map<number, Ray>();
  const scale = (4 * Math.PI) / rays.reduce((sum, { weight }) => sum + weight, 0);
  rays.forEach((ray, i) => {
    const key = rays.length > 6 * side ** 2 ? cellOf(ray.direction, side) : i;
    const kept = cells.get(key) ?? { ...ray, weight: 0 };
    kept.weight += scale * ray.weight;
    cells.set(key, kept);
  });
  return [...cells.values()];
}

function cellOf([x, y, z]: Vector, side: number): number {
  const most = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
  const step = (part: number): number => Math.floor(side * (0.5 + (2 / Math.PI) * Math.atan(part / most)) + 1e-9);
  return step(x) + (side + 1) * (step(y) + (side + 1) * step(z));
}

/**
 * The frame of the ellipsoid xᵀA x + b · x = 1 through the points, if they lie near one, and else the given frame. Flat
 * facets have not quite the inertia of the surface through their nodes, and an ellipsoid's fit would show that.
 */
export function ellipsoidFrame(spots: Spot[], frame: Affine): Affine {
  const rays = thinOut(raysTo(spots, frame), CELLS);
  const columns = new Float64Array(9 * rays.length);
  const roots = Float64Array.from(rays, ({ weight }) => Math.sqrt(weight / (4 * Math.PI)));
  rays.forEach(({ direction, length }, i) => {
    const [x, y, z] = times(direction, length);
    [x * x, y * y, z * z, y * z, z * x, x * y, x, y, z].forEach((value, k) => {
      columns[i + rays.length * k] = roots[i] * value;
    });
  });
  const [solution] = nestedFits(columns, roots, [9], 1e-3);
  if (!solution || solution.residual > 2 * NEARLY_ELLIPSOID) return frame;
  const [xx, yy, zz, yz, zx, xy, ...slope] = solution.coefficients;
  // 4 y z = (y + z)² − (y − z)², and so on.
  const pairs = [1, -1].flatMap((sign): Vector[] => [
    [0, 1, sign],
    [sign, 0, 1],
    [1, sign, 0],
  ]);
  const mixed = [1, -1].flatMap((sign) => [yz, zx, xy].map((value) => (sign * value) / 4));
  const { values, axes } = principalAxes([...IDENTITY.axes, ...pairs], [xx, yy, zz, ...mixed]);
  if (!(values[0] > 0)) return frame;
  const principal: Affine = { axes, origin: IDENTITY.origin };
  const [u, v, w] = pullBack(principal, [slope[0], slope[1], slope[2]]).map((b, i) => -b / (2 * values[i]));
  const level = 1 + values[0] * u * u + values[1] * v * v + values[2] * w * w;
  const [a, b, c] = axes.map((axis, i) => times(axis, Math.sqrt(level / values[i])));
  return compose(frame, { axes: [a, b, c], origin: turn(principal, [u, v, w]) });
}
