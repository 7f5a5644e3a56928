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

/** Gram-Schmidt with pivoting turns a table with a row for each point into as few rows as have the same Gram matrix. */
function compressRows(table: Float64Array, points: number): number[] {
  const width = table.length / points;
  const columns = Array.from({ length: width }, (_, j) => new Float64Array(points).map((_, i) => table[width * i + j]));
  const dot = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let i = 0; i < points; i++) sum += a[i] * b[i];
    return sum;
  };
  const rows: number[] = [];
  for (;;) {
    const squares = columns.map((column) => dot(column, column));
    const largest = Math.max(...squares);
    if (largest < 1e-20) return rows;
    const unit = columns[squares.indexOf(largest)].map((x) => x / Math.sqrt(largest));
    for (const column of columns) {
      const share = dot(unit, column);
      for (let i = 0; i < points; i++) column[i] -= share * unit[i];
      rows.push(share);
    }
  }
}

export const straightSampling = memoize((order: number): Sampling => {
  const rule = tetrahedronRule(2 * order);
  const [values, curls] = [0, 1].map((part) => compressRows(weightedBasis(order, rule, part), rule.weights.length));
  const size = 3 * basisSize(3, order);
  return { values: values.length / size, curls: curls.length / size, table: Float64Array.from(values.concat(curls)) };
});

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

/** For a cell that is nearly straight. */
export const gentleSampling = memoize((order: number, geometry: number) =>
  samplingAt(order, geometry, leanTetrahedronRule(2 * order)),
);

/** With the rule of `curvedMatrices`. */
export const curvedSampling = memoize((order: number, geometry: number) =>
  samplingAt(order, geometry, tetrahedronRule(2 * Math.max(order, geometry))),
);
