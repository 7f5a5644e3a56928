// The points at which an element's Jacobian is looked at. Its determinant has degree 3 (order − 1), so a lattice of
// three times the order resolves it; the lattice includes the corners and edges, where inversions begin.
import { memoize } from '../../math/memoize.ts';
import { lagrangeShapes, lattice, nodesPerElement, type Dimension } from '../../math/simplex.ts';
import { norm, vectorAt } from '../../math/vector.ts';

export interface Samples {
  count: number;
  /** ∇N by sample, node after the vertices, and three axes. */
  gradients: Float64Array;
  /** The largest Σ |∇N| over the samples. */
  steepness: number;
  /** On a triangle, the pairs of samples next to each other. */
  neighbours: [number, number][];
}

export const jacobianSamples = memoize((dimension: Dimension, order: number): Samples => {
  const labels = lattice(dimension, 3 * order);
  const size = nodesPerElement(dimension, order);
  const points = labels.flatMap((label) => label.slice(1).map((power) => power / (3 * order)));
  const all = lagrangeShapes(dimension, order, points).gradients;
  const gradients = new Float64Array(3 * labels.length * (size - dimension - 1));
  let steepness = 0;
  for (let sample = 0, at = 0; sample < labels.length; sample++) {
    let sum = 0;
    for (let node = dimension + 1; node < size; node++, at++) {
      for (let axis = 0; axis < dimension; axis++)
        gradients[3 * at + axis] = all[dimension * (size * sample + node) + axis];
      sum += norm(vectorAt(gradients, at));
    }
    steepness = Math.max(steepness, sum);
  }
  return { count: labels.length, gradients, steepness, neighbours: dimension === 2 ? adjacentPairs(labels) : [] };
});

function adjacentPairs(labels: readonly (readonly number[])[]): [number, number][] {
  const pairs: [number, number][] = [];
  labels.forEach((label, a) => {
    for (let b = 0; b < a; b++) if (label.every((power, k) => Math.abs(power - labels[b][k]) <= 1)) pairs.push([a, b]);
  });
  return pairs;
}
