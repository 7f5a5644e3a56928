// The exterior of a small surface: its dense matrix, and an exact solve of that with the attached cells.
import { assembleSurface } from '../../bem/assemble.ts';
import { DenseInverse } from '../../linalg/dense/inverse.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { multiplyOnPool } from '../../linalg/dense/product.ts';
import { addRows, columnFrom, copyRows } from '../../linalg/dense/rows.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { analyse, factorCost, type Analysis } from '../../linalg/direct/analysis.ts';
import { Multifrontal } from '../../linalg/direct/multifrontal.ts';
import type { Operator } from '../../linalg/operator.ts';
import { addToDense } from '../../linalg/sparse/entries.ts';
import type { SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { multiplySparse } from '../../linalg/sparse/multiply.ts';
import { ONE, ZERO } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import { portion, quietJob, type Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import { surfaceLoads } from '../coefficients.ts';
import { factoringSeconds, readingSeconds, surfaceSeconds } from '../cost.ts';
import { addDamperLoss } from '../dampers.ts';
import type { Discretisation } from '../discretisation.ts';
import { surfaceEntries } from '../entries.ts';
import { lengthsOf } from '../split/regime.ts';
import type { Attached, Exterior, ExteriorPlan, ExteriorTerms, ExteriorWork } from './exterior.ts';

/** The matrix and its factors. */
export function denseExteriorBytes(size: number): number {
  return 32 * size ** 2;
}

export function planDenseExterior(
  { surface }: Discretisation,
  attached: Attached | undefined,
  work: ExteriorWork,
): ExteriorPlan {
  const { symmetric, threads } = work;
  const { size } = surface;
  const analysis = attached && analyse(attached.pattern, attached.pattern.size - attached.interiorCount);
  const sparse = analysis ? factorCost(analysis, symmetric, threads) : { bytes: 0, flops: 0, entries: 0 };
  const factoring = factoringSeconds({ dense: ((symmetric ? 4 : 8) / 3) * size ** 3, sparse: sparse.flops }, threads);
  return {
    kind: 'dense',
    bytes: denseExteriorBytes(size) + sparse.bytes + 20 * (attached?.pattern.columns.length ?? 0),
    seconds: {
      assembly: surfaceSeconds(surface, threads) + factoring,
      step: readingSeconds(2 * size ** 2 + 4 * sparse.entries, threads),
    },
    steps: 1,
    create: () => new DenseExterior(size, analysis),
  };
}

class DenseExterior implements Exterior {
  readonly matrix: Operator;
  readonly solver: Operator;
  private readonly dense: DenseMatrix;
  /** With the attached cells' Schur complement added, and then factored. */
  private readonly joined: DenseMatrix;
  private readonly inverse = new DenseInverse();
  private readonly interiorCount: number;
  private readonly factors?: Multifrontal;
  private readonly memory = [new Scratch(), new Scratch(), new Scratch()];
  private attached?: SparseMatrix;

  constructor(size: number, analysis: Analysis | undefined) {
    [this.dense, this.joined] = [denseMatrix(size, size), denseMatrix(size, size)];
    this.interiorCount = analysis ? analysis.size - analysis.keptCount : 0;
    this.factors = analysis && new Multifrontal(analysis);
    this.matrix = {
      size,
      apply: (x, y, pool) => multiplyOnPool({ alpha: ONE, a: this.dense, b: x, beta: ZERO, c: y }, quietJob(pool), ''),
    };
    this.solver = { size: this.interiorCount + size, apply: (b, x, pool) => this.solve(b, x, pool) };
  }

  readonly assemble = async (part: Discretisation, terms: ExteriorTerms, job: Job): Promise<void> => {
    const { dense, joined } = this;
    const { frequency, terminals, symmetric, attached } = terms;
    const k = wavenumber(frequency);
    this.attached = attached;
    await assembleSurface(part.surface, k, surfaceLoads(part.domain, frequency), dense, portion(job, 0, 0.5));
    addDamperLoss(dense, part.surface.damperCount, k * lengthsOf(part).body);
    addToDense(dense, surfaceEntries(part, terminals, k));
    await copyRows([dense, 0], [joined, 0], dense.rows, job.pool);
    if (attached) await this.factors?.factor(attached, portion(job, 0.5, 0.75), joined);
    await this.inverse.factor(joined, symmetric, portion(job, 0.75, 1));
  };

  /** Eliminates the interior, solves on the surface, and then finds the interior that goes with it. */
  private async solve(b: DenseMatrix, x: DenseMatrix, pool: Pool): Promise<void> {
    const { attached, factors, interiorCount, dense } = this;
    const currents = this.memory[0].matrix(dense.rows, b.columns);
    await copyRows([b, interiorCount], [currents, 0], dense.rows, pool);
    if (!attached || !factors) {
      await this.inverse.solve(currents, pool);
      return copyRows([currents, 0], [x, 0], dense.rows, pool);
    }
    const [field, loads] = this.memory.slice(1).map((scratch) => scratch.matrix(attached.size, b.columns));
    const kept = attached.size - interiorCount;
    await copyRows([b, 0], [field, 0], interiorCount, pool);
    for (let column = 0; column < b.columns; column++) columnFrom(field, column, interiorCount).fill(0);
    await factors.solve(field, quietJob(pool));
    for (let column = 0; column < b.columns; column++)
      multiplySparse(attached, columnValues(field, column), columnValues(loads, column), interiorCount);
    await addRows([loads, interiorCount], [currents, 0], kept, -1, pool);
    await this.inverse.solve(currents, pool);
    await copyRows([b, 0], [field, 0], interiorCount, pool);
    await copyRows([currents, 0], [field, interiorCount], kept, pool);
    await factors.solve(field, quietJob(pool));
    await copyRows([field, 0], [x, 0], interiorCount, pool);
    await copyRows([currents, 0], [x, interiorCount], dense.rows, pool);
  }
}
