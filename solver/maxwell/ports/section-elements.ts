// The elements of a port's cross-section: its triangles, and the edges on which a surface impedance acts. Each has the
// H(curl) functions v of the volume's trace and then their potentials ψ, as a vector and a scalar: (v, curl v) or (∇ψ, ψ).
import { locate, type Patches } from '../../bem/patches.ts';
import { basisSize, tabulateBasis, tabulatePotentials } from '../../fem/basis.ts';
import { blas } from '../../linalg/blas/blas.ts';
import { memoize } from '../../math/memoize.ts';
import { gaussRule, triangleRule, type Rule } from '../../math/quadrature.ts';
import { latticePoints, TRIANGLE_EDGES } from '../../math/simplex.ts';
import { dot, minus, vectorAt, type Vector } from '../../math/vector.ts';

/** Coordinates in the port's plane, in which its larger side runs from 0 to 1. */
export interface Plane {
  origin: Vector;
  /** Of the rectangle round the port. */
  centre: Vector;
  axes: [Vector, Vector];
  /** Into the model. */
  normal: Vector;
  /** The unit of length, in metres. */
  size: number;
}

/** The functions of one element at some points. */
export interface Samples {
  /** Two coordinates each. */
  points: Float64Array;
  weights: Float64Array;
  /** The two components of the vector, and the scalar, each as [point][function]. */
  parts: Float64Array[];
}

/** Integrals of products of the parts x, y and s, each as [function][function]. */
export type Products = Record<'xx' | 'xy' | 'yy' | 'ss', Float64Array>;

/** For each potential after those of the vertices, the H(curl) function that is its gradient. */
export const gradientFunctions = memoize((order: number) =>
  tabulatePotentials(2, order, [0, 0]).flatMap(({ gradient }) => gradient ?? []),
);

/** A rule on the reference triangle, with the functions there. */
export interface Tabulated extends Rule {
  order: number;
  basis: Float64Array;
  potentials: Float64Array[];
  /** The direction of the edge that it runs along, if it does. */
  along?: number[];
}

export function tabulateRule(order: number, rule: Rule): Tabulated {
  const potentials = tabulatePotentials(2, order, rule.points).map(({ jets }) => jets);
  return { ...rule, order, basis: tabulateBasis(2, order, rule.points), potentials };
}

export const areaRule = memoize((order: number, geometry: number) =>
  tabulateRule(order, triangleRule(2 * (order + geometry - 1))),
);

export const edgeRule = memoize((order: number, geometry: number, edge: number): Tabulated => {
  const { points, weights } = gaussRule(order + geometry);
  const [from, to] = TRIANGLE_EDGES[edge].map((vertex) => latticePoints(2, 1).slice(2 * vertex, 2 * vertex + 2));
  const along = [to[0] - from[0], to[1] - from[1]];
  const onEdge = Float64Array.from([...points].flatMap((t) => [from[0] + t * along[0], from[1] + t * along[1]]));
  return { ...tabulateRule(order, { points: onEdge, weights }), along };
});

/** Along an edge, the first component is the tangential one and the second is zero. */
export function sampleElement(patches: Patches, triangle: number, plane: Plane, rule: Tabulated): Samples {
  const { basis, potentials, along } = rule;
  const [count, vectors] = [rule.weights.length, basisSize(2, rule.order)];
  const n = vectors + potentials.length;
  const [points, weights, ...parts] = [2, 1, n, n, n].map((each) => new Float64Array(each * count));
  const frame = new Float64Array(9);
  const inPlane = (vector: Vector): number[] => plane.axes.map((axis) => dot(axis, vector) / plane.size);
  for (let m = 0; m < count; m++) {
    locate(patches, triangle, rule.points[2 * m], rule.points[2 * m + 1], frame);
    points.set(inPlane(minus(vectorAt(frame, 0), plane.origin)), 2 * m);
    const [s, t] = [1, 2].map((i) => inPlane(vectorAt(frame, i)));
    const area = s[0] * t[1] - s[1] * t[0];
    const measure = along ? Math.hypot(...s.map((x, i) => x * along[0] + t[i] * along[1])) : area;
    const [xu, xv, yu, yv] = along ? [...along, 0, 0] : [t[1], -s[1], -t[0], s[0]];
    const set = (f: number, u: number, v: number, scalar: number): void => {
      parts[0][m * n + f] = (xu * u + xv * v) / measure;
      parts[1][m * n + f] = (yu * u + yv * v) / measure;
      parts[2][m * n + f] = scalar;
    };
    weights[m] = rule.weights[m] * Math.abs(measure);
    for (let f = 0, at = 6 * m * vectors; f < vectors; f++, at++)
      set(f, basis[at], basis[at + vectors], basis[at + 5 * vectors] / area);
    potentials.forEach((jets, f) => set(vectors + f, jets[4 * m + 1], jets[4 * m + 2], jets[4 * m]));
  }
  return { points, weights, parts };
}

export function integrateProducts({ weights, parts: [x, y, s] }: Samples): Products {
  const n = x.length / weights.length;
  const integrate = (first: Float64Array, second: Float64Array): Float64Array => {
    const weighted = second.slice();
    for (let at = 0; at < weighted.length; at++) weighted[at] *= weights[Math.floor(at / n)];
    const [a, b, c] = [weighted, first, new Float64Array(n * n)].map((values) => ({ values, offset: 0, stride: n }));
    blas().realGemm(false, true, n, n, weights.length, 1, a, b, 0, c);
    return c.values;
  };
  return { xx: integrate(x, x), xy: integrate(x, y), yy: integrate(y, y), ss: integrate(s, s) };
}

/** The two components and the scalar at each point, as complex numbers, of the functions from `from` to `to`. */
export function evaluate({ weights, parts }: Samples, local: Float64Array, from: number, to: number): Float64Array {
  const n = local.length / 2;
  const values = new Float64Array(6 * weights.length);
  for (let at = 0; at < 3 * weights.length; at++) {
    const [table, row] = [parts[at % 3], n * Math.floor(at / 3)];
    for (let f = from; f < to; f++) {
      values[2 * at] += table[row + f] * local[2 * f];
      values[2 * at + 1] += table[row + f] * local[2 * f + 1];
    }
  }
  return values;
}
