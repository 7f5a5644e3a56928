// The eigenpairs of K u = λ M u nearest to a shift σ. They are the largest of (K − σM)⁻¹ M, whose eigenvalues are
// 1 / (λ − σ), and Arnoldi's method finds those.
import { magnitude, subtract, type Complex } from '../../math/complex.ts';
import type { Job } from '../../parallel/job.ts';
import { pickColumns } from '../dense/columns.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../dense/matrix.ts';
import { Scratch } from '../dense/scratch.ts';
import type { Operator } from '../operator.ts';
import { arnoldi, type Eigenpair } from './arnoldi.ts';
import { combine, rayleighRitz, twoAtOnce, type Eigenmodes, type Pencil } from './pencil.ts';

const FIRST_BLOCK = 4;
const TOLERANCE = 1e-8;
/** Arnoldi's method may take eigenvalues this close for one. */
const EQUAL = 1e-5;

export interface ShiftInvertSettings {
  count: number;
  /** σ. A negative one gives the lowest modes. Among the eigenvalues, a small imaginary part keeps it off them all. */
  shift: Complex;
  /** (K − σM)⁻¹. */
  inverse: Operator;
  /** For the relative residuals. */
  tolerance?: number;
}

/** About how many vectors go through the inverse. */
export function shiftInvertColumns(count: number): number {
  return 5 * count + 14 * FIRST_BLOCK;
}

export function shiftInvertBytes(size: number, count: number): number {
  return 16 * size * (2 * shiftInvertColumns(count) + 6 * count);
}

export async function shiftInvert(pencil: Pencil, settings: ShiftInvertSettings, job: Job): Promise<Eigenmodes> {
  const { count, shift, inverse, tolerance = TOLERANCE } = settings;
  const { mass, projection } = pencil;
  const { size } = mass;
  const chain = inTurn([mass, inverse, ...(projection ? [projection] : [])]);
  const real = pencil.real && shift.im === 0;
  const operator = real ? twoAtOnce(chain) : chain;
  const memory = [new Scratch(), new Scratch()];
  let steps = 0;
  const search = async (block: number): Promise<Eigenpair[]> => {
    const run = arnoldi({ size, count, block, real, tolerance });
    for (let turn = run.next(), columns = 0; ; turn = run.next(), steps++) {
      if (turn.done) return turn.value;
      const [x, y] = memory.map((scratch) => scratch.matrix(size, turn.value.columns));
      x.values.set(turn.value.values);
      await operator.apply(x, y, job.pool);
      turn.value.values.set(y.values);
      job.progress('Finding the modes', 1 - Math.exp((-2 * (columns += x.columns)) / shiftInvertColumns(count)));
    }
  };
  // A block finds no more equal eigenvalues than it has columns, so with as many there may be others.
  let block = Math.min(FIRST_BLOCK, size);
  let pairs = await search(block);
  while (block < count && mostEqual(pairs) >= block) pairs = await search((block = Math.min(3 * block, count)));

  const basis = spanOf(pairs, size, pencil.real);
  const { values, vectors } = await rayleighRitz(pencil, basis, job.pool);
  const chosen = matching(values, pairs, shift);
  return {
    values: chosen.map((i) => values[i]),
    vectors: await combine(basis, pickColumns(vectors, chosen), job.pool),
    steps,
    residual: Math.max(0, ...pairs.map(({ residual }) => residual)),
    converged: true,
  };
}

function inTurn(operators: Operator[]): Operator {
  const [{ size }] = operators;
  const memory = [new Scratch(), new Scratch()];
  return {
    size,
    async apply(x, y, pool) {
      for (const [i, operator] of operators.entries()) {
        const image = i === operators.length - 1 ? y : memory[i % 2].matrix(size, y.columns);
        await operator.apply(x, image, pool);
        x = image;
      }
    },
  };
}

function mostEqual(pairs: Eigenpair[]): number {
  const equals = ({ value }: Eigenpair): number =>
    pairs.filter((other) => magnitude(subtract(other.value, value)) <= EQUAL * magnitude(value)).length;
  return Math.max(0, ...pairs.map(equals));
}

/** Real eigenvectors lie in the span of the real and the imaginary parts. Neither is small, after a turn of 45°. */
function spanOf(pairs: Eigenpair[], size: number, real: boolean): DenseMatrix {
  const basis = denseMatrix(size, (real ? 2 : 1) * pairs.length);
  pairs.forEach(({ vector }, j) => {
    if (!real) return columnValues(basis, j).set(vector);
    let [re, im] = [0, 0];
    for (let at = 0; at < vector.length; at += 2) {
      re += vector[at] ** 2 - vector[at + 1] ** 2;
      im += 2 * vector[at] * vector[at + 1];
    }
    [1, -1].forEach((sign, half) => {
      const angle = Math.atan2(im, re) / 2 + (sign * Math.PI) / 4;
      const [c, s, column] = [Math.cos(angle), Math.sin(angle), columnValues(basis, 2 * j + half)];
      for (let at = 0; at < vector.length; at += 2) column[at] = c * vector[at] + s * vector[at + 1];
    });
  });
  return basis;
}

/** For each pair the Ritz value that it is, in ascending order. The span may hold others, made of errors. */
function matching(values: number[], pairs: Eigenpair[], shift: Complex): number[] {
  const free = new Set(values.keys());
  const chosen: number[] = [];
  for (const { value } of pairs.slice(0, values.length)) {
    const miss = (i: number): number => Math.abs(values[i] - shift.re - value.re / magnitude(value) ** 2);
    const nearest = [...free].reduce((best, i) => (miss(i) < miss(best) ? i : best));
    free.delete(nearest);
    chosen.push(nearest);
  }
  return chosen.sort((a, b) => a - b);
}
