// Small Hermitian eigenproblems, by Jacobi's rotations. These find small eigenvalues beside large ones to full relative
// accuracy, and keep a real matrix real.
import { pickColumns } from '../dense/columns.ts';
import { type DenseMatrix } from '../dense/matrix.ts';
import { adjoint, identity, part, scaledColumns, times } from '../krylov/coordinates.ts';
import { mix } from './schur.ts';

const MOST_SWEEPS = 40;
/** Of the Gram matrix of unit vectors: an eigenvalue below this belongs to a sum that cancels. */
const DEPENDENT = 1e-10;

export interface Spectrum {
  /** Ascending. */
  values: number[];
  vectors: DenseMatrix;
}

/** Of the Hermitian part of the matrix. The vectors are orthonormal. */
export function hermitianSpectrum(matrix: DenseMatrix): Spectrum {
  const n = matrix.rows;
  const a = adjoint(matrix).values.map((entry, at) => (entry + matrix.values[at]) / 2);
  const q = identity(n);
  const diagonal = (i: number): number => a[2 * i * (n + 1)];
  for (let sweep = 0, rotated = true; rotated && sweep < MOST_SWEEPS; sweep++) {
    rotated = false;
    for (let j = 1; j < n; j++) {
      for (let i = 0; i < j; i++) {
        const [re, im] = [a[2 * (i + n * j)], a[2 * (i + n * j) + 1]];
        const size = Math.hypot(re, im);
        if (!(size > Number.EPSILON * Math.sqrt(Math.abs(diagonal(i) * diagonal(j))))) continue;
        const angle = Math.atan((2 * size) / (diagonal(i) - diagonal(j))) / 2;
        const [c, sr, si] = [Math.cos(angle), (Math.sin(angle) * re) / size, (Math.sin(angle) * im) / size];
        mix(a, 2 * i, 2 * (j - i), 2 * n, n, c, 0, sr, si);
        for (const values of [a, q.values]) mix(values, 2 * n * i, 2 * n * (j - i), 2, n, c, 0, sr, -si);
        for (const at of [i + n * j, j + n * i]) a.fill(0, 2 * at, 2 * at + 2);
        rotated = true;
      }
    }
  }
  const order = Array.from({ length: n }, (_, i) => i).sort((i, j) => diagonal(i) - diagonal(j));
  return { values: order.map(diagonal), vectors: pickColumns(q, order) };
}

/** Z with Zᴴ G Z = I for a Gram matrix G. It has fewer columns than G if the vectors depend on each other. */
export function whitening(gram: DenseMatrix): DenseMatrix {
  const n = gram.rows;
  const squares = Float64Array.from({ length: n }, (_, i) => gram.values[2 * i * (n + 1)]);
  const scaling = scaledColumns(
    identity(n),
    squares.map((square) => (square > 0 ? 1 / Math.sqrt(square) : 0)),
  );
  const { values, vectors } = hermitianSpectrum(times(scaling, times(gram, scaling)));
  const dropped = values.filter((value) => !(value > DEPENDENT)).length;
  const factors = Float64Array.from(values.slice(dropped), (value) => 1 / Math.sqrt(value));
  return times(scaling, scaledColumns(part(vectors, n, n - dropped, 0, dropped), factors));
}

/** K y = λ M y, with Yᴴ M Y = I. What M takes to nothing is left out. */
export function pencilSpectrum(stiffness: DenseMatrix, mass: DenseMatrix): Spectrum {
  const z = whitening(mass);
  const { values, vectors } = hermitianSpectrum(times(adjoint(z), times(stiffness, z)));
  return { values, vectors: times(z, vectors) };
}
