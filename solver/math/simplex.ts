// The reference triangle and tetrahedron, and the Lagrange polynomials that map them onto curved elements.
// Vertex 0 is the origin and vertex i the unit point of axis i, so λ0 = 1 − Σ x_i and λi = x_i.
import { memoize } from './memoize.ts';

export type Dimension = 2 | 3;

export const TRIANGLE_EDGES = [
  [0, 1],
  [0, 2],
  [1, 2],
] as const;
export const TETRAHEDRON_EDGES = [...TRIANGLE_EDGES, [0, 3], [1, 3], [2, 3]] as const;
/** Face i lies opposite vertex 3 − i. */
export const TETRAHEDRON_FACES = [
  [0, 1, 2],
  [0, 1, 3],
  [0, 2, 3],
  [1, 2, 3],
] as const;
/** The tetrahedron's edges that are each face's `TRIANGLE_EDGES`. */
export const TETRAHEDRON_FACE_EDGES = [
  [0, 1, 2],
  [0, 3, 4],
  [1, 3, 5],
  [2, 4, 5],
] as const;

function compositions(total: number, parts: number): number[][] {
  if (parts === 1) return [[total]];
  return Array.from({ length: total + 1 }, (_, rest) =>
    compositions(rest, parts - 1).map((tail) => [total - rest, ...tail]),
  ).flat();
}

/** The nodes of an element, vertices first, each as its barycentric coordinates times the order. */
export const lattice = memoize((dimension: Dimension, order: number): readonly (readonly number[])[] => {
  const labels = compositions(order, dimension + 1);
  return [...labels.filter((label) => label.includes(order)), ...labels.filter((label) => !label.includes(order))];
});

export function nodesPerElement(dimension: Dimension, order: number): number {
  return ((order + 1) * (order + 2) * (dimension === 3 ? (order + 3) / 3 : 1)) / 2;
}

/** Shape functions at points: `values[point][node]` and `gradients[point][node][axis]`, flattened. */
export interface ShapeTable {
  values: Float64Array;
  gradients: Float64Array;
}

/** Tabulates N = Π_n Π_{l<i_n} (order·λ_n − l)/(l + 1) at reference points given as `dimension` numbers each. */
export function lagrangeShapes(dimension: Dimension, order: number, points: ArrayLike<number>): ShapeTable {
  const labels = lattice(dimension, order);
  const count = points.length / dimension;
  const values = new Float64Array(count * labels.length);
  const gradients = new Float64Array(values.length * dimension);
  const factor = Array.from({ length: dimension + 1 }, () => new Float64Array(order + 1).fill(1));
  const slope = factor.map(() => new Float64Array(order + 1));
  for (let point = 0; point < count; point++) {
    for (let n = dimension, rest = 1; n >= 0; n--) {
      const lambda = n > 0 ? points[dimension * point + n - 1] : rest;
      rest -= lambda;
      for (let l = 0; l < order; l++) {
        factor[n][l + 1] = (factor[n][l] * (order * lambda - l)) / (l + 1);
        slope[n][l + 1] = (slope[n][l] * (order * lambda - l) + factor[n][l] * order) / (l + 1);
      }
    }
    for (let node = 0, at = point * labels.length; node < labels.length; node++, at++) {
      // The product rule, one factor at a time. λ_0 falls along every axis, and λ_n rises along axis n − 1.
      const label = labels[node];
      values[at] = factor[0][label[0]];
      gradients.fill(-slope[0][label[0]], dimension * at, dimension * (at + 1));
      for (let n = 1; n <= dimension; n++) {
        for (let axis = 0; axis < dimension; axis++) gradients[dimension * at + axis] *= factor[n][label[n]];
        gradients[dimension * at + n - 1] += values[at] * slope[n][label[n]];
        values[at] *= factor[n][label[n]];
      }
    }
  }
  return { values, gradients };
}

/** The reference coordinates of the nodes of `lattice`, `dimension` numbers each. */
export function latticePoints(dimension: Dimension, order: number): number[] {
  return lattice(dimension, order).flatMap((label) => label.slice(1).map((index) => index / order));
}

/** Cuts the simplex into order^dimension small ones, as nodes of `lattice` (Freudenthal's subdivision). */
export const latticeCells = memoize((dimension: Dimension, order: number): readonly number[][] => {
  const labels = lattice(dimension, order);
  const nodeOf = new Map(labels.map((label, node) => [label.join(), node]));
  // A small simplex is a walk that moves one unit from λ_axis to λ_(axis + 1), once for each axis.
  const walks = (label: readonly number[], axes: number[]): number[][] => {
    const node = nodeOf.get(label.join());
    if (node === undefined) return [];
    if (axes.length === 0) return [[node]];
    return axes.flatMap((axis) => {
      const next = label.map((index, n) => index + Number(n === axis + 1) - Number(n === axis));
      const others = axes.filter((other) => other !== axis);
      return walks(next, others).map((rest) => [node, ...rest]);
    });
  };
  return labels.flatMap((label) => walks(label, [0, 1, 2].slice(0, dimension)));
});
