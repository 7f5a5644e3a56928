// The hierarchical H(div) basis. Order p spans the Raviart–Thomas space whose divergences have degree p − 1:
//
//   face   R_k, with a flux of one;   the curls of the face's H(curl) functions that are no gradients
//   cell   the curls of the cell's;   λ_k q R_k for k = 1 to 3, with q of degree p − 2 in λ_1 to λ_k
//
// R_k is a multiple of x − x_k, and crosses only the face opposite vertex k. The leading term of div (f R_k) is that of f,
// so the last kind's divergences are independent. On a triangle the basis is that of H(curl), turned by a right angle.
import { memoize } from '../math/memoize.ts';
import type { Dimension } from '../math/simplex.ts';
import { basisFunctions, indexTuples, legendre, potentialFunctions, tabulateBasis } from './basis.ts';
import type { BasisFunction } from './basis.ts';
import { barycentric, combine, oneLike, product } from './jets.ts';

export interface FluxFunction extends BasisFunction {
  /** Only the lowest functions, one for each facet, carry a net flux. A "source" has a divergence whose mean is zero. */
  role: 'net' | 'solenoidal' | 'source';
  /** The H(curl) function that it is made from. */
  curlOf?: number;
  /** Of a source in a tetrahedron: the degrees of q in λ_1 to λ_k. */
  degrees?: number[];
}

const [FIRST_FACE, CELL] = [6, 10];

/** Whether the lowest function of each face flows out of the reference tetrahedron, or into it. */
export const OUTFLOWS = [-1, 1, -1, 1];

export const fluxFunctions = memoize((dimension: Dimension, order: number): readonly FluxFunction[] => {
  if (order === 0) return [];
  const gradients = new Set(potentialFunctions(dimension, order).map(({ gradient }) => gradient));
  const curls = basisFunctions(dimension, order).map((f, curlOf) => ({ ...f, curlOf }));
  if (dimension === 2)
    return curls.map((f) => ({
      ...f,
      role: f.order === 1 ? 'net' : gradients.has(f.curlOf) ? 'solenoidal' : 'source',
    }));
  if (order === 1) return OUTFLOWS.map((_, face) => ({ entity: FIRST_FACE + face, index: 0, order, role: 'net' }));
  const solenoidal = curls.filter((f) => f.order === order && !gradients.has(f.curlOf));
  const sources = [1, 2, 3].flatMap((k) => indexTuples(k, order - 2));
  const functions = [...fluxFunctions(3, order - 1)];
  const add = (f: Omit<FluxFunction, 'index'>): number =>
    functions.push({ ...f, index: functions.filter(({ entity }) => entity === f.entity).length });
  for (const f of solenoidal) add({ ...f, role: 'solenoidal' });
  for (const degrees of sources) add({ entity: CELL, order, role: 'source', degrees });
  return functions;
});

/** At reference points, as `table[point][row][function]`. Rows 0 to 2 are the value, and 3 is the divergence. */
export function tabulateFluxes(dimension: Dimension, order: number, points: ArrayLike<number>): Float64Array {
  const [functions, count] = [fluxFunctions(dimension, order), points.length / dimension];
  const [curls, curlCount] = [tabulateBasis(dimension, order, points), basisFunctions(dimension, order).length];
  const lambda = barycentric(dimension, points);
  const one = oneLike(lambda[0]);
  const factors = lambda.slice(1).map((own) => legendre(combine(1, one, -1, own), own, order));

  /** f (x − x_k) */
  const radial = (f: Float64Array, k: number, scale: number) => (point: number) => {
    const away = [0, 1, 2].map((axis) => scale * (points[3 * point + axis] - Number(axis + 1 === k)));
    const divergence = away.reduce((sum, x, axis) => sum + x * f[4 * point + 1 + axis], 3 * scale * f[4 * point]);
    return [...away.map((x) => x * f[4 * point]), divergence];
  };
  const rowsOf = ({ entity, curlOf, degrees }: FluxFunction): ((point: number) => number[]) => {
    if (degrees) {
      const f = degrees.reduce((earlier, degree, i) => product(earlier, factors[i][degree]), lambda[degrees.length]);
      return radial(f.jets, degrees.length, 8);
    }
    if (curlOf === undefined) return radial(one.jets, 3 - (entity - FIRST_FACE), 2 * OUTFLOWS[entity - FIRST_FACE]);
    return (point) => {
      const row = (i: number): number => curls[(6 * point + i) * curlCount + curlOf];
      return dimension === 2 ? [row(1), -row(0), 0, row(5)] : [row(3), row(4), row(5), 0];
    };
  };
  const table = new Float64Array(4 * count * functions.length);
  functions.map(rowsOf).forEach((rowsAt, f) => {
    for (let point = 0; point < count; point++)
      rowsAt(point).forEach((value, row) => (table[(4 * point + row) * functions.length + f] = value));
  });
  return table;
}
