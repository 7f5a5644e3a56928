// The functions of an element as sums of those of a child. Both are polynomials of one space in the child's reference
// coordinates, so a least-squares fit finds the weights exactly, whatever the geometry.
import { basisSize, tabulateBasis } from '../fem/basis.ts';
import { blas, type Block } from '../linalg/blas/blas.ts';
import { invertInPlace } from '../linalg/small/invert.ts';
import { memoize } from '../math/memoize.ts';
import { tetrahedronRule } from '../math/quadrature.ts';

/** In `Lineage.corners`: a child that is its parent. */
export const SAME_CELL = 0x8421;

const byRows = (values: Float64Array, stride: number): Block => ({ values, offset: 0, stride });

/** The basis of a parent in a child's coordinates, as [point][component][function], times the roots of the weights. */
function parentBasis(order: number, corners: number): Float64Array {
  const [origin, ...others] = [0, 4, 8, 12].map((shift) => {
    const marked = [0, 1, 2, 3].map((vertex) => (corners >> (shift + vertex)) & 1);
    return marked.slice(1).map((mark) => mark / marked.reduce((a, b) => a + b));
  });
  const edges = others.map((corner) => corner.map((x, axis) => x - origin[axis]));
  const { points, weights } = tetrahedronRule(2 * order);
  const inParent = points.map((_, at) =>
    edges.reduce((sum, edge, k) => sum + edge[at % 3] * points[at - (at % 3) + k], origin[at % 3]),
  );
  const [n, basis] = [basisSize(3, order), tabulateBasis(3, order, inParent)];
  const table = new Float64Array(n * points.length);
  for (let row = 0; row < points.length; row++) {
    const point = Math.floor(row / 3);
    edges[row % 3].forEach((along, axis) => {
      for (let f = 0; f < n; f++)
        table[n * row + f] += Math.sqrt(weights[point]) * along * basis[n * (6 * point + axis) + f];
    });
  }
  return table;
}

/** (Bᵀ B)⁻¹ Bᵀ for the child's own basis. */
const fitting = memoize((order: number): Float64Array => {
  const [n, basis] = [basisSize(3, order), parentBasis(order, SAME_CELL)];
  const [gram, fit] = [new Float64Array(n * n), new Float64Array(basis.length)];
  blas().realGemm(false, true, n, n, basis.length / n, 1, byRows(basis, n), byRows(basis, n), 0, byRows(gram, n));
  const inverse = new Float64Array(2 * n * n).map((_, at) => (at % 2 === 0 ? gram[at / 2] : 0));
  invertInPlace(inverse, n);
  const real = gram.map((_, at) => inverse[2 * at]);
  blas().realGemm(false, false, n, basis.length / n, n, 1, byRows(real, n), byRows(basis, n), 0, byRows(fit, n));
  return fit;
});

/** The weight of each of the parent's functions in each of the child's, as [child's][parent's]. */
export const embedding = memoize((order: number, corners: number): Float64Array => {
  const [n, basis] = [basisSize(3, order), parentBasis(order, corners)];
  const weights = new Float64Array(n * n);
  blas().realGemm(
    false,
    true,
    n,
    n,
    basis.length / n,
    1,
    byRows(basis, n),
    byRows(fitting(order), n),
    0,
    byRows(weights, n),
  );
  return weights.map((weight) => (Math.abs(weight) < 1e-8 ? 0 : weight));
});

/** The same for the linear scalar functions: a child's vertex has the mean of the parent's that it lies between. */
export function linearEmbedding(corners: number): Float64Array {
  const marks = [0, 4, 8, 12].map((shift) => [0, 1, 2, 3].map((vertex) => (corners >> (shift + vertex)) & 1));
  return Float64Array.from(marks.flatMap((marked) => marked.map((mark) => mark / marked.reduce((a, b) => a + b))));
}
