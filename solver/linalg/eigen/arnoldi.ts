// The eigenvalues of largest modulus of an operator, by the band Arnoldi method (Ruhe, 1979). The operator takes each
// vector of an orthonormal basis V to a sum of those up to one block further on: A V = V₊ H. An eigenpair (θ, y) of the
// square part of H gives one of A, whose residual is the rest of H times y. A block finds as many equal eigenvalues.
import { SolveError } from '../../errors.ts';
import { interleave } from '../../math/complex-array.ts';
import { add, complex, magnitude, MINUS_ONE, multiply, ONE, ZERO, type Complex } from '../../math/complex.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';
import { blas, subBlock } from '../blas/blas.ts';
import { blockOf, columnNorm, columnRange, fillWithPhases } from '../dense/columns.ts';
import { entryOf, type DenseMatrix } from '../dense/matrix.ts';
import { columnNorms, zeros } from '../krylov/coordinates.ts';
import { addBlock } from '../krylov/strips.ts';
import { dropImaginaryParts } from './pencil.ts';
import { eigenvalues } from './schur.ts';

/** Of the residual, beside the eigenvalue. */
const TOLERANCE = 1e-10;
/** The basis grows by this factor between tests. */
const GROWTH = 1.25;
/** What is left of a vector that the basis spans already. */
const ROUNDING = 1e-13;
const LARGEST_BASIS = 800;

export interface Eigenproblem {
  size: number;
  count: number;
  /** The most eigenvalues that may be equal. */
  block: number;
  /** Whether the basis is to be real, which takes a real operator. */
  real?: boolean;
  tolerance?: number;
}

export interface Eigenpair {
  value: Complex;
  vector: Float64Array;
  /** Beside the eigenvalue. */
  residual: number;
}

/** `apply` replaces each column x by A x. */
export function largestEigenpairs(problem: Eigenproblem & { apply: (block: DenseMatrix) => void }): Eigenpair[] {
  const run = arnoldi(problem);
  for (let turn = run.next(); ; turn = run.next()) {
    if (turn.done) return turn.value;
    problem.apply(turn.value);
  }
}

/**
 * Yields blocks, in which the caller replaces each column x by A x. The pairs come by falling modulus. There are fewer
 * than `count` if the operator's range is that small.
 */
export function* arnoldi(problem: Eigenproblem): Generator<DenseMatrix, Eigenpair[], void> {
  const { size, count, block, real, tolerance = TOLERANCE } = problem;
  const basis = new Basis(size, 8 * count + 20 * block);
  const start = { rows: size, columns: block, values: new Float64Array(2 * size * block) };
  fillWithPhases(start, 0);
  if (real) dropImaginaryParts(start);
  yield start;
  basis.extend(start);
  const h: Complex[][] = [];
  const largest = Math.max(LARGEST_BASIS, 8 * count);
  for (let target = 4 * count + 8 * block; h.length < largest; target *= GROWTH) {
    while (h.length < Math.min(target, basis.columns)) {
      const images = basis.copyFrom(h.length);
      yield images;
      h.push(...basis.extend(images));
    }
    const residualOf = (y: Complex[]): number =>
      Math.hypot(
        ...Array.from({ length: basis.columns - h.length }, (_, i) =>
          magnitude(y.reduce((sum, x, j) => add(sum, multiply(h[j][h.length + i] ?? ZERO, x)), ZERO)),
        ),
      ) / Math.hypot(...y.map(magnitude));
    const pairs = ritzPairs(h, count).map(({ value, y }) => ({ value, y, residual: residualOf(y) / magnitude(value) }));
    if (pairs.every(({ residual }) => residual <= tolerance))
      return pairs.map(({ value, y, residual }) => ({ value, vector: basis.combine(y), residual }));
  }
  throw new SolveError(`The eigenvalues did not converge in ${largest} steps.`);
}

function ritzPairs(h: Complex[][], count: number): { value: Complex; y: Complex[] }[] {
  const n = h.length;
  const values = new Float64Array(2 * n * n);
  h.forEach((column, j) => values.set(interleave(column.slice(0, n)), 2 * n * j));
  return eigenvalues({ rows: n, columns: n, values })
    .sort((a, b) => magnitude(b.value) - magnitude(a.value))
    .slice(0, count)
    .filter(({ value }, _, [largest]) => magnitude(value) > TOLERANCE * magnitude(largest.value))
    .map(({ value, vector }) => ({ value, y: vector() }));
}

function conjugateInPlace(values: Float64Array): void {
  for (let at = 1; at < values.length; at += 2) values[at] = -values[at];
}

/** Orthonormal columns. */
class Basis implements DenseMatrix {
  readonly rows: number;
  columns = 0;
  values: Float64Array;

  /** Room that is never used costs nothing. */
  constructor(rows: number, room: number) {
    this.rows = rows;
    this.values = sharedFloat64(2 * rows * room);
  }

  copyFrom(first: number): DenseMatrix {
    const { rows, columns, values } = this;
    return { rows, columns: columns - first, values: values.slice(2 * rows * first, 2 * rows * columns) };
  }

  combine(weights: Complex[]): Float64Array {
    const sum = zeros(this.rows, 1);
    const given = { values: interleave(weights), offset: 0, stride: weights.length };
    blas().gemm(false, false, this.rows, 1, weights.length, ONE, blockOf(this), given, ZERO, blockOf(sum));
    return sum.values;
  }

  /** Takes in what is new in each column, and gives the column's coordinates. */
  extend(block: DenseMatrix): Complex[][] {
    const [known, lengths] = [this.columns, columnNorms(block)];
    const coordinates = zeros(known + block.columns, block.columns);
    for (let round = 0; round < 2; round++) this.project(block, 0, coordinates);
    return Array.from(lengths, (before, column) => {
      const [x, own] = [columnRange(block, column, 1), columnRange(coordinates, column, 1)];
      const whole = columnNorm(x, 0);
      this.project(x, known, own);
      // What cancellation leaves is not orthogonal to the older columns either.
      if (columnNorm(x, 0) < whole / 2) this.project(x, columnNorm(x, 0) < whole / 100 ? 0 : known, own);
      const found = Array.from({ length: this.columns }, (_, i) => entryOf(own, i, 0));
      const left = columnNorm(x, 0);
      if (left <= ROUNDING * before || this.columns === this.rows) return found;
      this.append(x.values, 1 / left);
      return [...found, complex(left)];
    });
  }

  /** X ← X − V C for C = Vᴴ X, with the columns of V from `first` on. C is added to the coordinates. */
  private project(x: DenseMatrix, first: number, coordinates: DenseMatrix): void {
    const [c, v] = [zeros(this.columns - first, x.columns), blockOf(this, first)];
    if (c.rows === 0) return;
    conjugateInPlace(x.values);
    blas().gemm(true, false, c.rows, c.columns, x.rows, ONE, v, blockOf(x), ZERO, blockOf(c));
    [x.values, c.values].forEach(conjugateInPlace);
    blas().gemm(false, false, x.rows, x.columns, c.rows, MINUS_ONE, v, blockOf(c), ONE, blockOf(x));
    addBlock(c.rows, c.columns, 1, blockOf(c), 1, subBlock(blockOf(coordinates), first, 0));
  }

  private append(x: Float64Array, factor: number): void {
    const end = x.length * this.columns++;
    if (end === this.values.length) {
      const old = this.values;
      this.values = sharedFloat64(2 * end);
      this.values.set(old);
    }
    for (let at = 0; at < x.length; at++) this.values[end + at] = factor * x[at];
  }
}
