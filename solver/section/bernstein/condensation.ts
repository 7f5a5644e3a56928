// Static condensation. Each element's inner unknowns I are eliminated, with pivoting, in favour of those of its edges E:
//
//   S = A_EE + A_EI X          x_I = X x_E          X = −A_II⁻¹ A_IE
//
// A_II is singular where the element would resonate between walls. At a relative distance δ from there, S grows as 1 / δ and
// loses as many digits. So an element whose S grows too far is given a slight loss, which bounds both errors.
import { locateEntries } from '../../fem/assemble.ts';
import { curvedMatrices, straightMatrices } from '../../fem/element-matrices.ts';
import { FAMILIES } from '../../fem/families.ts';
import { curvedCellTest } from '../../fem/mapping.ts';
import { unknownsOf, type Space } from '../../fem/space.ts';
import { blas, subBlock, type Block } from '../../linalg/blas/blas.ts';
import { blockOf } from '../../linalg/dense/columns.ts';
import { backwardSolve, factorFront, squareFront, type Front } from '../../linalg/dense/factor.ts';
import { entrySize } from '../../linalg/dense/front.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import type { FactorCost } from '../../linalg/direct/analysis.ts';
import type { SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { ONE, ZERO } from '../../math/complex.ts';
import { clearValues } from '../../parallel/clear.ts';
import { runStage, type Job } from '../../parallel/job.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { LAST_ROW, type SectionForm } from '../form.ts';

/** Of the diagonal of S over that of A_EE. */
const MOST_GROWTH = 1e6;
/** The loss tangent that a resonant element gains. */
const DAMPING = 1e-7;
/** Elements in one item of work. */
const BATCH = 8;

/** How many functions an element has. */
function countsOf({ order: [order] }: Space): { all: number; inner: number; outer: number } {
  return { all: order * (order + 2) + 3, inner: order * (order - 1), outer: 3 * order + 3 };
}

/** Its space has one order, and no unknowns for the inner functions. It allocates nothing large before `assemble`. */
export class Condensation {
  /** How many elements the last assembly found at a resonance. */
  resonant = 0;
  private readonly space: Space;
  private readonly memory = { recovery: new Scratch(), local: new Scratch() };

  constructor(space: Space) {
    this.space = space;
  }

  get cost(): Pick<FactorCost, 'bytes' | 'flops'> {
    const [{ all, inner, outer }, { length }] = [countsOf(this.space), this.space.cells];
    return { bytes: 16 * inner * outer * length, flops: 4 * all ** 3 * length };
  }

  /** Sets `matrix` to the sum of the S. */
  async assemble(form: SectionForm, matrix: SparseMatrix, job: Job): Promise<void> {
    const { space, recovery } = this;
    await clearValues(matrix.values, job.pool);
    matrix.symmetric = form.symmetric;
    const input = { space, form, matrix, recovery, added: sharedInt32(1), resonant: sharedInt32(1) };
    await runStage(condenseTriangles, input, Math.ceil(space.cells.length / BATCH), job, 'Finite elements');
    this.resonant = input.resonant[0];
  }

  /** The coefficient of each of an element's functions, until the next call. */
  recover(element: number, solution: DenseMatrix): DenseMatrix {
    const [{ all, inner, outer }, { rows, columns, values }] = [countsOf(this.space), solution];
    const [local, unknowns] = [this.memory.local.matrix(all, columns), unknownsOf(this.space, element)];
    for (let column = 0; column < columns; column++) {
      for (let f = inner; f < all; f++) {
        for (let part = 0; part < 2; part++)
          local.values[2 * (f + all * column) + part] =
            unknowns[f] < 0 ? 0 : values[2 * (unknowns[f] + rows * column) + part];
      }
    }
    const [x, whole] = [blockOf(this.recovery, outer * element), blockOf(local)];
    blas().gemm(false, false, inner, columns, outer, ONE, x, subBlock(whole, inner, 0), ZERO, whole);
    return local;
  }

  /** The X of all the elements, side by side. */
  private get recovery(): DenseMatrix {
    const { inner, outer } = countsOf(this.space);
    return this.memory.recovery.matrix(inner, outer * this.space.cells.length);
  }
}

interface Condensing {
  space: Space;
  form: SectionForm;
  matrix: SparseMatrix;
  recovery: DenseMatrix;
  added: Int32Array;
  resonant: Int32Array;
}

/** Batches are added in turn, so the sums do not depend on the number of threads. */
const condenseTriangles = defineTask(import.meta.url, 'condenseTriangles', (input: Condensing, items) => {
  const { space, form, matrix, recovery, added } = input;
  const [{ all, inner, outer }, isCurved] = [countsOf(space), curvedCellTest(form.mesh, 2)];
  const [parts, places] = [new Float64Array(2 * all * all), new Int32Array(outer * outer)];
  const fronts = Array.from({ length: BATCH }, () =>
    squareFront(square(all), all, inner, form.symmetric, new Int32Array(2 * inner)),
  );
  const identity = square(outer);
  for (let i = 0; i < outer; i++) identity.values[2 * (outer + 1) * i] = 1;

  const growthOf = (own: SectionForm, element: number, front: Front): number => {
    const matrices = form.varies?.[element] || isCurved(element) ? curvedMatrices : straightMatrices;
    matrices(own, Int32Array.of(element), space.order[element], parts, space);
    return eliminate(parts, front);
  };
  let damped: SectionForm | undefined;
  for (const item of items) {
    const [first, batch] = [BATCH * item, fronts.slice(0, space.cells.length - BATCH * item)];
    batch.forEach((front, i) => {
      if (!(growthOf(form, first + i, front) < MOST_GROWTH)) {
        growthOf((damped ??= withLoss(form)), first + i, front);
        Atomics.add(input.resonant, 0, 1);
      }
      const x = blockOf(recovery, outer * (first + i));
      x.values.fill(0, 2 * x.offset, 2 * (x.offset + inner * outer));
      backwardSolve(front, outer, x, identity);
    });
    items.waitFor(added, 0, item);
    batch.forEach((front, i) => {
      locateEntries(matrix, space.unknowns, space.start[first + i] + inner, outer, places, 0);
      addSchur(front, places, matrix.values);
    });
    items.signal(added, 0);
  }
});

const square = (size: number): Block => ({ values: new Float64Array(2 * size * size), offset: 0, stride: size });

/** From the real and the imaginary part of a matrix. Gives the growth. */
function eliminate(parts: Float64Array, front: Front): number {
  const [{ values }, entries] = [front.columns, front.size ** 2];
  for (let at = 0; at < entries; at++) {
    values[2 * at] = parts[at];
    values[2 * at + 1] = parts[entries + at];
  }
  const before = largestOnEdges(front);
  return factorFront(front) > 0 ? Infinity : largestOnEdges(front) / before;
}

function largestOnEdges({ size, pivots, columns }: Front): number {
  let largest = 0;
  for (let i = pivots; i < size; i++) largest = Math.max(largest, entrySize(columns.values, 2 * (size + 1) * i));
  return largest;
}

function addSchur({ size, pivots, symmetric, schur }: Front, places: Int32Array, sums: Float64Array): void {
  for (let j = 0, outer = size - pivots; j < outer; j++) {
    for (let i = 0; i < outer; i++) {
      const place = places[i + outer * j];
      if (place < 0) continue;
      const at = 2 * (schur.offset + (symmetric && i < j ? j + size * i : i + size * j));
      sums[2 * place] += schur.values[at];
      sums[2 * place + 1] += schur.values[at + 1];
    }
  }
}

/** Multiplies the weight of the curls by 1 + j `DAMPING`. */
function withLoss(form: SectionForm): SectionForm {
  const [{ entries }, media] = [FAMILIES.bernstein, form.media.slice()];
  for (let at = entries.findIndex(([row]) => row === LAST_ROW); at < media.length; at += 2 * entries.length) {
    media[at] -= DAMPING * form.media[at + entries.length];
    media[at + entries.length] += DAMPING * form.media[at];
  }
  return { ...form, media };
}
