// An element's map x(ξ), and its inverse by Newton's method.
// Off a triangle, the third coordinate is the distance along its normal.
import { lagrangeShapes, type Dimension } from '../../math/simplex.ts';
import { cross, dot, minus, plus, times, unit, vectorAt, type Vector } from '../../math/vector.ts';
import type { Mesh } from '../mesh.ts';

const STEPS = 12;
const CONVERGED = 1e-7;
const ORIGIN: Vector = [0, 0, 0];

/** `nodes` are the element's. */
export function pointAt({ coordinates, order }: Mesh, nodes: Int32Array, place: number[]): Vector {
  const { values } = lagrangeShapes(place.length === 3 ? 3 : 2, order, place);
  return Array.from(nodes, (node, k) => times(vectorAt(coordinates, node), values[k])).reduce(plus);
}

/** The result is NaN if the point is too far away for the iteration. */
export function locate({ coordinates, order }: Mesh, nodes: Int32Array, dimension: Dimension, point: Vector): Vector {
  const offsets = Array.from(nodes, (node) => minus(vectorAt(coordinates, node), point));
  const combine = (weight: (node: number) => number): Vector =>
    offsets.reduce((sum, offset, node) => plus(sum, times(offset, weight(node))), ORIGIN);
  let place: Vector = times([1, 1, dimension - 2], 1 / (dimension + 1));
  for (let step = 0; step < STEPS; step++) {
    const { values, gradients } = lagrangeShapes(dimension, order, place.slice(0, dimension));
    const tangent = (axis: number): Vector => combine((node) => gradients[dimension * node + axis]);
    const [a, b] = [tangent(0), tangent(1)];
    const c = dimension === 3 ? tangent(2) : unit(cross(a, b));
    const miss = combine((node) => -values[node]);
    const change = times(
      [dot(miss, cross(b, c)), dot(miss, cross(c, a)), dot(miss, cross(a, b))],
      1 / dot(a, cross(b, c)),
    );
    place = plus(dimension === 3 ? place : [place[0], place[1], 0], change);
    if (Math.hypot(...change.slice(0, dimension)) < CONVERGED) return place;
  }
  return [NaN, NaN, NaN];
}
