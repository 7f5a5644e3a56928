// A definite solver that leaves out the higher gradients of the insulators, after S. Zaglmayr (2006). They meet
// the rest only through displacement current, so the curl errs by (kh)², and the gauge puts them back afterwards. At
// order 3 that saves three quarters of a factorisation.
import { renumberSpace } from '../../fem/space.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import type { Convergence } from '../../linalg/krylov/iteration.ts';
import { sparseMatrix, type SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { mapBlock } from '../../linalg/sparse/operator.ts';
import { transposeMap, type RealMap } from '../../linalg/sparse/real-map.ts';
import type { DefinitePlan, DefiniteRequest } from '../../multilevel/definite/request.ts';
import { DefiniteSolver, type SolveOptions } from '../../multilevel/definite/solver.ts';
import type { Job } from '../../parallel/job.ts';
import { selection } from './selection.ts';

export class ReducedSolver {
  readonly plan: DefinitePlan;
  private readonly solver: DefiniteSolver;
  private readonly numbers: Int32Array;
  private readonly maps: RealMap[];
  private readonly memory = new Scratch();
  private matrix?: SparseMatrix;

  constructor(request: DefiniteRequest, isOmitted: Uint8Array) {
    const map = selection(isOmitted.length, (row) => !isOmitted[row]);
    this.maps = [map, transposeMap(map)];
    this.numbers = Int32Array.from(isOmitted, (omitted, row) => (omitted ? -1 : map.items[map.start[row]]));
    const space = renumberSpace(request.space, this.numbers);
    this.solver = new DefiniteSolver({ ...request, space, pattern: undefined });
    this.plan = this.solver.plan;
  }

  /** Takes the matrix of the whole space. The unknowns keep their order, and so do its entries. */
  prepare({ size, rowStart, columns, values }: SparseMatrix, job: Job): Promise<void> {
    const { numbers } = this;
    const matrix = (this.matrix ??= sparseMatrix(this.solver.pattern));
    for (let row = 0, kept = 0; row < size; row++) {
      for (let at = rowStart[row]; numbers[row] >= 0 && at < rowStart[row + 1]; at++) {
        if (numbers[columns[at]] < 0) continue;
        matrix.values[kept++] = values[2 * at];
        matrix.values[kept++] = values[2 * at + 1];
      }
    }
    return this.solver.prepare(matrix, job);
  }

  /** Replaces the right sides by the solutions. */
  async solve(x: DenseMatrix, job: Job, options?: SolveOptions): Promise<Convergence> {
    const own = this.memory.matrix(this.solver.pattern.size, x.columns);
    await mapBlock({ map: this.maps[1], x, y: own }, job.pool);
    const convergence = await this.solver.solve(own, job, options);
    await mapBlock({ map: this.maps[0], x: own, y: x }, job.pool);
    return convergence;
  }
}
