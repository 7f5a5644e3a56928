// Multigrid for a problem that is all finite elements: one V-cycle, with a direct solve on the coarsest level.
import type { Space } from '../fem/space.ts';
import type { DenseMatrix } from '../linalg/dense/matrix.ts';
import { copyRows } from '../linalg/dense/rows.ts';
import { analyse, factorCost, type Analysis, type FactorCost } from '../linalg/direct/analysis.ts';
import { Multifrontal } from '../linalg/direct/multifrontal.ts';
import type { Operator } from '../linalg/operator.ts';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../linalg/sparse/matrix.ts';
import { portion, quietJob, type Job } from '../parallel/job.ts';
import type { Pool } from '../parallel/pool.ts';
import { runCycle } from './cycle.ts';
import { Level } from './level.ts';
import { assembleProblem, problemPattern, type Problem } from './problem.ts';
import type { Smoothing } from './smoothing.ts';
import type { Transfer } from './transfer.ts';

/** With one space it is a direct solver. It allocates nothing large before `prepare`. */
export class Multigrid implements Operator {
  readonly size: number;
  private readonly levels: Level[];
  private readonly planTransfers: () => Transfer[];
  private readonly pattern: SparsePattern;
  private readonly analysis: Analysis;
  private readonly factors: Multifrontal;
  private transfers?: Transfer[];
  private matrix?: SparseMatrix;

  /** The spaces come coarsest first, and `links` are those of `problemPattern` on the coarsest. */
  constructor(spaces: Space[], links: number[][], planTransfers: () => Transfer[]) {
    this.size = spaces[spaces.length - 1].size;
    this.levels = spaces.map(({ size }) => new Level(size));
    this.planTransfers = planTransfers;
    this.pattern = problemPattern(spaces[0], links);
    this.analysis = analyse(this.pattern, 0);
    this.factors = new Multifrontal(this.analysis);
  }

  /** Of the coarsest level, its matrix included. */
  cost(symmetric: boolean, threads: number): FactorCost {
    const cost = factorCost(this.analysis, symmetric, threads);
    return { ...cost, bytes: cost.bytes + 20 * this.pattern.columns.length };
  }

  /** Takes a problem for each space. */
  async prepare(problems: Problem[], smoothing: Smoothing, job: Job): Promise<void> {
    this.transfers ??= this.planTransfers();
    this.matrix ??= sparseMatrix(this.pattern);
    await assembleProblem(problems[0], this.matrix, portion(job, 0, 0.2));
    await this.factors.factor(this.matrix, portion(job, 0.2, 0.8));
    for (let depth = 1; depth < problems.length; depth++)
      await this.levels[depth].prepare(problems[depth], smoothing, job.pool);
  }

  readonly apply = async (b: DenseMatrix, x: DenseMatrix, pool: Pool): Promise<void> => {
    const { levels, transfers = [], size } = this;
    const { residual, solution } = levels[levels.length - 1].work(b.columns);
    const solve = async (sides: DenseMatrix, result: DenseMatrix): Promise<void> => {
      await copyRows([sides, 0], [result, 0], sides.rows, pool);
      await this.factors.solve(result, quietJob(pool));
    };
    await copyRows([b, 0], [residual, 0], size, pool);
    await runCycle({ levels, transfers, solve }, b.columns, pool);
    await copyRows([solution, 0], [x, 0], size, pool);
  };
}
