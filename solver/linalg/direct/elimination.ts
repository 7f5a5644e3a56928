// The elimination of a front F = [F₁₁ F₁₂; F₂₁ F₂₂] (Duff and Reid, 1983):
//
//   T F₁₁ = L₁₁ U₁₁      L₂₁ = F₂₁ U₁₁⁻¹      U₁₂ᵀ = F₁₂ᵀ Tᵀ L₁₁⁻ᵀ      contribution = F₂₂ − L₂₁ U₁₂
//
// or, when it is symmetric, T F₁₁ Tᵀ = L₁₁ L₁₁ᵀ and L₂₁ = U₁₂ᵀ. Each stage is cut into the same strips whether one
// worker runs them all or the pool shares them, so no bit of the result depends on the thread count.
import { SolveError } from '../../errors.ts';
import { ZERO } from '../../math/complex.ts';
import { quietJob } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import { defineTask } from '../../parallel/task.ts';
import { blas, subBlock, type Block } from '../blas/blas.ts';
import { factorFront, factorFrontOnPool } from '../dense/factor.ts';
import { addEntry, swapEntries } from '../dense/front.ts';
import type { SparseMatrix } from '../sparse/matrix.ts';
import { assemblePivots, assembleStrip, type Assembler } from './assembly.ts';
import { STRIP, stripCount, subtractProduct } from './blocks.ts';
import { contributionStrip, frontBlocks, type Factors, type FrontBlocks } from './factors.ts';
import { POOL_PIVOTS } from './schedule.ts';

/** A pivot this much smaller than the rows that it came from is nothing but rounding error. */
const NEGLIGIBLE = { double: 1e-14, single: 5e-6 };

interface Stage {
  /** How many columns or rows there are to cut into strips. */
  extent(front: FrontBlocks): number;
  run(assembler: Assembler, front: FrontBlocks, from: number, to: number): void;
}

const STAGES = {
  assemble: { extent: (front) => front.pivots, run: assemblePivots },
  divide: { extent: (front) => front.border, run: (_, front, from, to) => divideBorder(front, from, to) },
  contribute: { extent: (front) => front.inner, run: contribute },
} satisfies Record<string, Stage>;

function runStrip(stage: Stage, assembler: Assembler, front: FrontBlocks, strip: number): void {
  stage.run(assembler, front, strip * STRIP, Math.min((strip + 1) * STRIP, stage.extent(front)));
}

/** Eliminates a front on this thread. */
export function eliminate(assembler: Assembler, index: number): void {
  const front = frontBlocks(assembler.factors, index);
  const run = (stage: Stage): void => {
    for (let strip = 0; strip < stripCount(stage.extent(front)); strip++) runStrip(stage, assembler, front, strip);
  };
  run(STAGES.assemble);
  refuseSingular(factorFront(front.pivotBlock, smallestPivot(assembler.factors, front)));
  run(STAGES.divide);
  run(STAGES.contribute);
}

interface SharedStage {
  factors: Factors;
  matrix: SparseMatrix;
  index: number;
  stage: keyof typeof STAGES;
}

/** Eliminates a front with all the workers. None of its children's contributions may lie on a worker's stack. */
export async function eliminateOnPool(
  factors: Factors,
  matrix: SparseMatrix,
  index: number,
  pool: Pool,
): Promise<void> {
  const front = frontBlocks(factors, index);
  const run = (stage: SharedStage['stage']): Promise<void> =>
    pool.run(shareStage, { factors, matrix, index, stage }, stripCount(STAGES[stage].extent(front)));
  await run('assemble');
  const smallest = smallestPivot(factors, front);
  refuseSingular(
    front.pivots >= POOL_PIVOTS
      ? await factorFrontOnPool(front.pivotBlock, quietJob(pool), smallest)
      : factorFront(front.pivotBlock, smallest),
  );
  await run('divide');
  await run('contribute');
}

const shareStage = defineTask<SharedStage>(import.meta.url, 'shareStage', (input, strips) => {
  const { factors, matrix, index, stage } = input;
  const front = frontBlocks(factors, index);
  for (const strip of strips) runStrip(STAGES[stage], { factors, matrix, stack: 0 }, front, strip);
});

/** It goes by the smallest row, so that rows of very different scales are not taken for a singular matrix. */
function smallestPivot({ rowSizes, values }: Factors, { firstPivot, pivots }: FrontBlocks): number {
  let smallest = Infinity;
  for (let k = firstPivot; k < firstPivot + pivots; k++) smallest = Math.min(smallest, rowSizes[k]);
  return NEGLIGIBLE[values instanceof Float64Array ? 'double' : 'single'] * smallest;
}

function refuseSingular(badPivots: number): void {
  if (badPivots === 0) return;
  throw new SolveError(
    'The finite element system is singular, or not finite. The frequency may be too low for so fine a mesh, or lie ' +
      'exactly on a resonance of a lossless region: change it a little, or give the material some loss.',
  );
}

/** Turns the rows from `from` to `to` of the border blocks into those of L₂₁ and U₁₂ᵀ. */
function divideBorder({ pivots, pivotBlock, borderBlocks }: FrontBlocks, from: number, to: number): void {
  const { symmetric, columns, interchanges } = pivotBlock;
  borderBlocks.forEach((block, half) => {
    const rows = subBlock(block, from, 0);
    const upper = !symmetric && half === 0;
    if (!upper) interchangeColumns(interchanges, to - from, rows);
    blas().trsm({ side: 'right', upper, transpose: !upper, unit: half === 1 }, to - from, pivots, columns, rows);
  });
}

/** block ← block Tᵀ: what `interchangeRows` does to rows. */
function interchangeColumns(interchanges: Int32Array, rows: number, { values, offset, stride }: Block): void {
  const top = (column: number): number => 2 * (offset + column * stride);
  for (let k = 0; 2 * k < interchanges.length; k++) {
    const [own, other, partner] = [top(k), top(interchanges[2 * k]), top(interchanges[2 * k + 1])];
    if (other !== own) for (let i = 0; i < 2 * rows; i += 2) swapEntries(values, own + i, other + i);
    if (partner !== top(0)) for (let i = 0; i < 2 * rows; i += 2) addEntry(values, partner + i, own + i);
  }
}

/** The product overwrites the strip and the children are added after it, so the strip never has to be cleared. */
function contribute(assembler: Assembler, front: FrontBlocks, from: number, to: number): void {
  for (let half = 0; half < front.borderBlocks.length; half++) {
    const strip = contributionStrip(assembler.factors, assembler.stack, front.index, half, from / STRIP);
    subtractProduct(front, front.borderBlocks, half, [from, to], ZERO, strip);
    assembleStrip(assembler, front, half, [from, to], strip);
  }
}
