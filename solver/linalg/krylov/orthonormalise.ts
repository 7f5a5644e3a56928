// Extends an orthonormal basis V by a block W, by block Gram-Schmidt with Cholesky's QR. A round measures H = Vᴴ W and
// Wᴴ W in one pass, factors Rᴴ R = Wᴴ W − Hᴴ H, and sets W ← (W − V H) R⁻¹. Rounds repeat until one cancels little.
//
// W = V H + W₊ R holds for any R. So where cancellation leaves R in doubt, a shift keeps it regular, and the next round
// sees what is left, magnified. A dependent column ends as rounding error made orthonormal, or else as zero.
import { MINUS_ONE, ONE } from '../../math/complex.ts';
import type { Pool } from '../../parallel/pool.ts';
import { blas, subBlock } from '../blas/blas.ts';
import { blockOf } from '../dense/columns.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import type { Scratch } from '../dense/scratch.ts';
import { adjoint, identity, part, place, scaledColumns, times, zeros } from './coordinates.ts';
import { passOver, type Change } from './projection.ts';
import { isSingle } from './strips.ts';
import { reciprocals, someColumns, vectorNorms, type Vectors } from './vectors.ts';

/** Beside the squared length of a column: safely above the error of Wᴴ W − Hᴴ H. */
const SHIFT = { single: 1e-5, double: 1e-13 };
/** A round is the last if every column keeps this share of its squared length. */
const KEPT = 0.5;
/** Beside the column that it came from, a remainder this small is dropped. */
const NEGLIGIBLE = 1e-15;
const MOST_ROUNDS = 10;

export interface Extension {
  /** Its first `count` columns are orthonormal. The new ones follow them. */
  basis: Vectors;
  count: number;
  /** The block lies mostly along this many of the last. The first round, which is cheap, takes out those alone. */
  recent: number;
  /** In double precision. It is overwritten. */
  block: Vectors;
  scratch: Scratch;
}

/** Gives the coordinates of the block in the extended basis, or nothing if it is not finite. */
export async function extendBasis(extension: Extension, pool: Pool): Promise<DenseMatrix | undefined> {
  const { count, recent, block, scratch } = extension;
  const { columns } = block;
  const basis = someColumns(extension.basis, 0, count);
  const norms = await vectorNorms(block, pool);
  if (!norms.every(Number.isFinite)) return undefined;
  const coordinates = zeros(count + columns, columns);
  let remainder = identity(columns);
  let change: Change = { factors: reciprocals(norms) };
  for (let round = 0, done = false; !done && round < MOST_ROUNDS; round++) {
    const taken = round === 0 ? Math.min(recent, count) : count;
    const products = scratch.matrix(taken + columns, columns);
    await passOver({ basis, block, change, products }, pool);
    const [overlaps, gram] = [part(products, taken, columns), part(products, columns, columns, taken)];
    const squares = Float64Array.from({ length: columns }, (_, j) => gram.values[2 * j * (columns + 1)]);
    const [h, g, sum] = [blockOf(overlaps), blockOf(gram), subBlock(blockOf(coordinates), count - taken, 0)];
    blas().gemm(false, false, columns, columns, taken, MINUS_ONE, blockOf(adjoint(overlaps)), h, ONE, g);
    blas().gemm(false, false, taken, columns, columns, ONE, h, blockOf(remainder), ONE, sum);

    const weights = rowWeights(remainder);
    const shift = isSingle(basis) ? SHIFT.single : SHIFT.double;
    let factor = cholesky(gram, squares, weights, 0, shift);
    done = factor.clean && taken === count;
    if (!done) factor = cholesky(gram, squares, weights, shift, shift);
    change = { overlaps, triangle: factor.triangle, factors: factor.kept };
    remainder = times(scaledColumns(identity(columns), factor.kept), times(factor.triangle, remainder));
  }
  await passOver({ basis, block, change, copy: someColumns(extension.basis, count, columns) }, pool);
  return scaledColumns(place(coordinates, remainder, count), norms);
}

/** For each column of W as it is now, the most that it adds to a column of W as it was. */
function rowWeights({ rows, values }: DenseMatrix): Float64Array {
  const weights = new Float64Array(rows);
  values.forEach((value, at) => (weights[(at >> 1) % rows] = Math.max(weights[(at >> 1) % rows], Math.abs(value))));
  return weights;
}

interface Factor {
  triangle: DenseMatrix;
  /** 1 for each column, or 0 if it is dropped. */
  kept: Float64Array;
  clean: boolean;
}

/** Rᴴ R = G + shift diag(squares). A pivot that is lost in the `noise` takes no part in the later columns. */
// prettier-ignore
function cholesky(gram: DenseMatrix, squares: Float64Array, weights: Float64Array, shift: number, noise: number): Factor {
  const n = gram.rows;
  const [rest, triangle, kept] = [part(gram, n, n), zeros(n, n), new Float64Array(n).fill(1)];
  let clean = true;
  for (let j = 0; j < n; j++) {
    const [at, later, floor] = [2 * j * (n + 1), n - j - 1, noise * squares[j]];
    const square = rest.values[at] + shift * squares[j];
    const pivot = Math.sqrt(Math.max(square, floor));
    if (pivot * weights[j] <= NEGLIGIBLE && square <= KEPT * squares[j]) {
      [triangle.values[at], kept[j]] = [1, 0];
      continue;
    }
    clean &&= square >= KEPT * squares[j];
    triangle.values[at] = pivot;
    if (square < floor / 2) continue;
    const row = part(rest, 1, later, j, j + 1);
    row.values.forEach((value, i) => (row.values[i] = value / pivot));
    place(triangle, row, j, j + 1);
    const corner = subBlock(blockOf(rest), j + 1, j + 1);
    blas().gemm(false, false, later, later, 1, MINUS_ONE, blockOf(adjoint(row)), blockOf(row), ONE, corner);
  }
  return { triangle, kept, clean };
}
