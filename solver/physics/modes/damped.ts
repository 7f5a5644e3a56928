// The modes with loss and dispersion, T(k) u = 0 for a complex k, by the nonlinear Arnoldi method (Voss, 2004). The roots
// of Vᴴ T(k) V are found in a basis V that starts as the lossless modes, and grows by (K − σM)⁻¹ T(k) u until that is small.
// Gradients join the basis apart from the rest, since a mixture could pass for a mode. A real problem keeps a real basis,
// which serves the left vectors too, so that the error of k is the square of that of u.
import { columnRange } from '../../linalg/dense/columns.ts';
import { columnValues, denseMatrix, entryOf, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { hermitianSpectrum } from '../../linalg/eigen/hermitian.ts';
import { combine, innerProducts, twoAtOnce } from '../../linalg/eigen/pencil.ts';
import { adjoint, diagonal, part, place, scaledColumns, times, zeros } from '../../linalg/krylov/coordinates.ts';
import { combineVectors, vectorsOf } from '../../linalg/krylov/vectors.ts';
import type { Operator } from '../../linalg/operator.ts';
import { complex, magnitude, ONE, squareRoot, type Complex } from '../../math/complex.ts';
import type { Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import type { Term } from './media.ts';
import type { Operators } from './operators.ts';
import { continued, findRoots, type Root } from './reduced.ts';
import { chooseWanted, type Lossless, type Wanted } from './search.ts';

/** For the error of k², beside k² itself and beside its imaginary part. Rounding may not allow less than the last. */
const TOLERANCE = { frequency: 1e-7, q: 1e-5, least: 1e-13 };
const MOST_STEPS = 20;
const LARGEST_BASIS = 500;
/** Beside the square of a correction, a part of it that is not worth a vector. */
const NEGLIGIBLE = 1e-8;
/** A loss this small beside k² is rounding. */
const LOSSLESS = 1e-15;

export interface Mode {
  /** A decaying mode has a positive imaginary part. */
  k: Complex;
  /** The shares of its loss in the materials and in the walls. Both are 0 if it has none. */
  losses: [materials: number, walls: number];
  /** −uᴴ ∂T/∂k² u: twice the stored energy over ε₀. */
  energy: number;
  /** The relative error of k that is left by this iteration, and the number of the lossless mode that it came from. */
  error: number;
  origin: number;
}

export interface Damped {
  modes: Mode[];
  vectors: DenseMatrix;
  /** How many of the lossless modes led to no root. */
  lost: number;
}

export async function findDamped(lossless: Lossless, wanted: Wanted, job: Job): Promise<Damped> {
  const { operators, values } = lossless;
  const basis = new Basis(operators, job.pool);
  await basis.append(lossless.vectors);
  let guesses = values.map((value) => complex(value));
  for (let step = 0; ; step++) {
    job.progress('Adding the losses', 1 - 0.5 ** step);
    const roots = findRoots(basis.reduced, values, guesses);
    guesses = roots.map((root, i) => root?.square ?? complex(values[i]));
    const origins = chooseWanted(
      roots.map((root) => (root ? squareRoot(root.square).re : 0)),
      wanted,
    );
    const chosen = origins.map((i) => roots[i] as Root);
    const coordinates = zeros(basis.vectors.columns, chosen.length);
    chosen.forEach(({ vector }, j) => place(coordinates, vector, 0, j));
    const vectors = await combine(basis.vectors, coordinates, job.pool);
    const { errors, corrections } = await correct(basis, chosen, vectors, job.pool);
    const active = [...chosen.keys()].filter((j) => {
      const damping = Math.abs(chosen[j].square.im) / magnitude(chosen[j].square);
      const forQ = damping > 1e3 * LOSSLESS ? Math.max(TOLERANCE.q * damping, TOLERANCE.least) : Infinity;
      return errors[j] > Math.min(TOLERANCE.frequency, forQ);
    });
    const isFull = step === MOST_STEPS || basis.vectors.columns > Math.max(LARGEST_BASIS, 6 * values.length);
    if (
      active.length === 0 ||
      isFull ||
      !(await basis.extend(active.map((j) => corrections.map((each) => columnValues(each, j)))))
    ) {
      const modes = chosen.map((root, j) => ({ ...describe(basis, root), error: errors[j] / 2, origin: origins[j] }));
      return { modes, vectors, lost: roots.filter((root) => !root).length };
    }
  }
}

/** The corrections without gradients, and the gradients. Those have the eigenvalue 0, so their scale is known. */
async function correct(
  { terms, operators }: Basis,
  roots: Root[],
  vectors: DenseMatrix,
  pool: Pool,
): Promise<{ errors: number[]; corrections: DenseMatrix[] }> {
  const [residuals, gradients, others] = [0, 1, 2].map(() => denseMatrix(vectors.rows, roots.length));
  if (roots.length === 0) return { errors: [], corrections: [] };
  for (const { form, coefficient } of terms) {
    await form.apply(vectors, others, pool);
    const weights = zeros(roots.length, roots.length);
    roots.forEach(({ square }, j) => {
      const { re, im } = continued(coefficient, squareRoot(square));
      weights.values.set([re, im], 2 * j * (roots.length + 1));
    });
    await combineVectors({ x: vectorsOf(others), weights, beta: 1, y: vectorsOf(residuals) }, pool);
  }
  await operators.inverse.apply(residuals, gradients, pool);
  await operators.projection.apply(gradients, others, pool);
  roots.forEach(({ square }, j) => {
    const [whole, rest] = [gradients, others].map((each) => columnValues(each, j));
    const factor = magnitude(operators.shift) / magnitude(square);
    for (let at = 0; at < whole.length; at++) whole[at] = factor * (whole[at] - rest[at]);
  });
  const products = [await innerProducts(residuals, others, pool), await innerProducts(residuals, gradients, pool)];
  const errors = roots.map(
    ({ square }, j) => products.reduce((sum, each) => sum + magnitude(entryOf(each, j, j)), 0) / magnitude(square),
  );
  return { errors, corrections: [others, gradients] };
}

function describe({ reduced, operators }: Basis, { square, vector }: Root): Pick<Mode, 'k' | 'losses' | 'energy'> {
  const k = squareRoot(square);
  const sizes = reduced.map(({ form }) => times(adjoint(vector), times(form, vector)).values[0]);
  const sumOf = (from: number, to: number, part: 're' | 'im', at = k.re): number =>
    reduced.slice(from, to).reduce((sum, { coefficient }, i) => sum + coefficient(at)[part] * sizes[from + i], 0);
  const firstWall = reduced.length - operators.walls.length;
  const [inMaterials, inWalls] = [sumOf(0, firstWall, 'im'), sumOf(firstWall, reduced.length, 'im')].map((loss) =>
    loss > LOSSLESS * square.re ? loss : 0,
  );
  const loss = inMaterials + inWalls;
  const [below, above] = [0.999, 1.001].map((factor) => sumOf(0, reduced.length, 're', factor * k.re));
  const energy = (below - above) / (0.004 * k.re ** 2);
  return {
    k: loss > 0 ? k : complex(k.re),
    losses: loss > 0 ? [inMaterials / loss, inWalls / loss] : [0, 0],
    // In the anomalous band of a lossy medium the slope is no energy.
    energy: energy > 0 ? energy : sizes[1],
  };
}

/** V, about orthonormal in M, with Vᴴ A V for each term. The first two are K and M, and the walls come last. */
class Basis {
  readonly operators: Operators;
  readonly terms: Term<Operator>[];
  reduced: Term<DenseMatrix>[];
  vectors: DenseMatrix;
  private readonly pool: Pool;

  constructor(operators: Operators, pool: Pool) {
    const { stiffness, mass, inVolume, walls } = operators;
    [this.operators, this.pool, this.vectors] = [operators, pool, denseMatrix(mass.size, 0)];
    const lossless = [
      { form: stiffness, coefficient: () => ONE },
      { form: mass, coefficient: (k: number) => complex(-k * k) },
    ];
    this.terms = [...lossless, ...inVolume, ...walls];
    this.reduced = this.terms.map((term) => ({ ...term, form: zeros(0, 0) }));
  }

  async append(block: DenseMatrix): Promise<void> {
    const { rows, columns: known, values } = this.vectors;
    const size = known + block.columns;
    const room =
      values.buffer.byteLength >= 16 * rows * size ? values.buffer : denseMatrix(rows, 2 * size).values.buffer;
    this.vectors = { rows, columns: size, values: new Float64Array(room, 0, 2 * rows * size) };
    if (room !== values.buffer) this.vectors.values.set(values);
    this.vectors.values.set(block.values, values.length);
    const images = denseMatrix(rows, block.columns);
    for (const [i, { form, coefficient }] of this.terms.entries()) {
      await this.multiply(form, block, images);
      const border = await innerProducts(this.vectors, images, this.pool);
      const whole = place(
        place(place(zeros(size, size), this.reduced[i].form), adjoint(border), known),
        border,
        0,
        known,
      );
      const values = adjoint(whole).values.map((entry, at) => (entry + whole.values[at]) / 2);
      this.reduced[i] = { form: { ...whole, values }, coefficient };
    }
  }

  /** Takes in what is new in the parts of some corrections, and says whether there was any. */
  async extend(corrections: Float64Array[][]): Promise<boolean> {
    const { pool, vectors, operators } = this;
    const halves = operators.real ? [0, 1] : [0];
    const each = corrections[0].length * halves.length;
    const [block, images] = [0, 1].map(() => denseMatrix(vectors.rows, each * corrections.length));
    corrections.flat().forEach((values, j) => {
      for (const half of halves) {
        const column = columnValues(block, halves.length * j + half);
        if (operators.real) for (let at = 0; at < column.length; at += 2) column[at] = values[at + half];
        else column.set(values);
      }
    });
    await this.multiply(operators.mass, block, images);
    const weights = await innerProducts(vectors, images, pool);
    weights.values.forEach((entry, at) => (weights.values[at] = -entry));
    await combineVectors({ x: vectorsOf(vectors), weights, beta: 1, y: vectorsOf(block) }, pool);
    await this.multiply(operators.mass, block, images);
    const gram = await innerProducts(block, images, pool);
    const squares = corrections.map(() => Number.MIN_VALUE);
    for (let j = 0; j < block.columns; j++) squares[Math.floor(j / each)] += entryOf(gram, j, j).re;
    const scaling = diagonal(Array.from({ length: block.columns }, (_, j) => squares[Math.floor(j / each)] ** -0.5));
    const spectrum = hermitianSpectrum(times(scaling, times(gram, scaling)));
    const kept = spectrum.values
      .filter((value) => value > NEGLIGIBLE)
      .slice(Math.max(0, block.columns + vectors.columns - vectors.rows));
    if (kept.length === 0) return false;
    const directions = part(spectrum.vectors, block.columns, kept.length, 0, block.columns - kept.length);
    const whitening = times(
      scaling,
      scaledColumns(
        directions,
        Float64Array.from(kept, (value) => value ** -0.5),
      ),
    );
    await this.append(await combine(block, whitening, pool, columnRange(images, 0, kept.length)));
    return true;
  }

  private multiply(operator: Operator, x: DenseMatrix, y: DenseMatrix): Promise<void> {
    return (this.operators.real ? twoAtOnce(operator) : operator).apply(x, y, this.pool);
  }
}
