// The matrices B with which an element's matrix is Bᵀ D B. A curved cell samples the basis at quadrature points. On a
// straight one D is constant, so B may hold the coefficients of orthonormal polynomials, of which there are fewer.
import { memoize } from '../math/memoize.ts';
import { leanTetrahedronRule, tetrahedronRule, type Rule } from '../math/quadrature.ts';
import { lagrangeShapes, nodesPerElement } from '../math/simplex.ts';
import { basisSize, tabulateBasis } from './basis.ts';

export interface Sampling {
  /** How many samples there are of the value and of the curl. Each has three rows, and the values come first. */
  values: number;
  curls: number;
  /** Row by row, with the square roots of the weights included. */
  table: Float64Array;
  /** Of a curved cell: the gradients of its shape functions, as [point][axis][node]. */
  slopes?: Float64Array;
}

/** The value, for part 0, or the curl, for part 1, as [point][component][function]. */
function weightedBasis(order: number, { points, weights }: Rule, part: number): Float64Array {
  const [size, basis] = [3 * basisSize(3, order), tabulateBasis(3, order, points)];
  return new Float64Array(size * weights.length).map((_, at) => {
    const point = Math.floor(at / size);
    return Math.sqrt(weights[point]) * basis[at + size * (point + part)];
  });
}

/**
 * The coefficients of functions, given by their weighted values at points, in an orthonormal basis of the first
 * `spanning` of them: Gram-Schmidt with pivoting. They come as a row for each member of that basis.
 */
function coefficientsOf(columns: Float64Array[], spanning = columns.length): number[][] {
  const dot = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
    return sum;
  };
  const rows: number[][] = [];
  for (;;) {
    const squares = columns.slice(0, spanning).map((column) => dot(column, column));
    const largest = Math.max(...squares);
    if (largest < 1e-20) return rows;
    const unit = columns[squares.indexOf(largest)].map((x) => x / Math.sqrt(largest));
    const shares = columns.map((column) => dot(unit, column));
    columns.forEach((column, j) => {
      for (let i = 0; i < unit.length; i++) column[i] -= shares[j] * unit[i];
    });
    rows.push(shares);
  }
}

function modalSampling(order: number, isWhole: boolean): Sampling {
  const rule = tetrahedronRule(2 * order);
  const size = 3 * basisSize(3, order);
  const columnsOf = (part: number): Float64Array[] => {
    const table = weightedBasis(order, rule, part);
    return Array.from({ length: size }, (_, j) => rule.weights.map((_, point) => table[size * point + j]));
  };
  // The components of the curls span the polynomials of one degree less than the values'.
  const rows = coefficientsOf([...columnsOf(1), ...columnsOf(0)], size);
  const values = isWhole ? coefficientsOf(columnsOf(0)) : rows.map((row) => row.slice(size));
  const table = Float64Array.from([...values, ...rows.map((row) => row.slice(0, size))].flat());
  return { values: values.length, curls: rows.length, table };
}

export const straightSampling = memoize((order: number) => modalSampling(order, true));

/** Leaves the highest degree out of the mass term. That changes nothing for a gradient, and little beside a curl. */
export const roughSampling = memoize((order: number) => modalSampling(order, false));

function samplingAt(order: number, geometry: number, rule: Rule): Sampling {
  const [values, curls] = [0, 1].map((part) => weightedBasis(order, rule, part));
  const table = new Float64Array(2 * values.length);
  table.set(values);
  table.set(curls, values.length);
  const [nodes, { gradients }] = [nodesPerElement(3, geometry), lagrangeShapes(3, geometry, rule.points)];
  const slopes = gradients.map((_, at) => {
    const [row, node] = [Math.floor(at / nodes), at % nodes];
    return gradients[3 * (nodes * Math.floor(row / 3) + node) + (row % 3)];
  });
  return { values: rule.weights.length, curls: rule.weights.length, table, slopes };
}

/** With fewer points, which are enough for a cell that is nearly straight. */
export const leanSampling = memoize((order: number, geometry: number) =>
  samplingAt(order, geometry, leanTetrahedronRule(2 * order)),
);

/** With the rule of `curvedMatrices`. */
export const curvedSampling = memoize((order: number, geometry: number) =>
  samplingAt(order, geometry, tetrahedronRule(2 * Math.max(order, geometry))),
);
