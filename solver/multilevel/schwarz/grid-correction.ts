// The coarse correction Ξ = Z (Zᵀ A Z)⁻¹ Zᵀ with the Z of `grid.ts`, for a space that has no coarser one below it.
// The basis is hierarchical, so Z needs only its Whitney functions.
import type { Space } from '../../fem/space.ts';
import { columnValues, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { gatherRows, scatterRows } from '../../linalg/dense/rows.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { analyse } from '../../linalg/direct/analysis.ts';
import { Multifrontal } from '../../linalg/direct/multifrontal.ts';
import type { Operator } from '../../linalg/operator.ts';
import { addEntry, sparseMatrix, type SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { addMapped, Congruence, type RealMap } from '../../linalg/sparse/real-map.ts';
import { complex } from '../../math/complex.ts';
import { clearValues } from '../../parallel/clear.ts';
import { portion, quietJob, type Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import { assembleProblem, problemPattern, type Problem } from '../problem.ts';
import { problemWithin, subdomainOf, type Subdomain } from '../subdomain.ts';
import { interpolateGrid, type Grid } from './grid.ts';
import { linksWithin, type Volume } from './volume.ts';

/** This much loss, as a share of each diagonal entry's row, keeps dependent functions from making the matrix singular. */
const LOSS = 1e-10;

interface Parts {
  whitney: Subdomain;
  congruence: Congruence;
  fine: SparseMatrix;
  coarse: SparseMatrix;
  factors: Multifrontal;
}

/** It allocates nothing large before `prepare`. */
export class GridCorrection implements Operator {
  readonly size: number;
  private readonly volume: Volume;
  private readonly grid: Grid;
  private readonly memory = [new Scratch(), new Scratch()];
  private built?: Parts;

  constructor(volume: Volume, grid: Grid) {
    [this.size, this.volume, this.grid] = [volume.space.size, volume, grid];
  }

  get coarseSize(): number {
    return this.parts.coarse.size;
  }

  async prepare(problem: Problem, job: Job): Promise<void> {
    const { whitney, congruence, fine, coarse, factors } = this.parts;
    await assembleProblem(problemWithin(whitney, problem), fine, portion(job, 0, 0.5));
    congruence.multiply(fine, coarse);
    for (let row = 0; row < coarse.size; row++) {
      const values = coarse.values.subarray(2 * coarse.rowStart[row], 2 * coarse.rowStart[row + 1]);
      addEntry(coarse, row, row, complex(0, LOSS * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)));
    }
    await factors.factor(coarse, portion(job, 0.5, 1));
  }

  readonly apply = async (b: DenseMatrix, x: DenseMatrix, pool: Pool): Promise<void> => {
    const { whitney, congruence, factors } = this.parts;
    const { map, transposed } = congruence;
    const [fine, coarse] = [whitney.space.size, map.columns].map((rows, i) => this.memory[i].matrix(rows, b.columns));
    const multiply = (by: RealMap, from: DenseMatrix, to: DenseMatrix): void => {
      to.values.fill(0);
      for (let column = 0; column < b.columns; column++)
        addMapped(by, columnValues(from, column), columnValues(to, column));
    };
    gatherRows(b, whitney.unknowns, fine);
    multiply(transposed, fine, coarse);
    await factors.solve(coarse, quietJob(pool));
    multiply(map, coarse, fine);
    await clearValues(x.values, pool);
    scatterRows(fine, whitney.unknowns, x);
  };

  private get parts(): Parts {
    if (this.built) return this.built;
    const { volume, grid } = this;
    const all = volume.space.cells.map((_, element) => element);
    const whitney = subdomainOf(lowestOrder(volume.space), all, () => true, volume.terminals);
    const map = interpolateGrid({ mesh: volume.mesh, space: whitney.space }, grid);
    const fine = sparseMatrix(problemPattern(whitney.space, linksWithin(whitney, volume)));
    const congruence = new Congruence(fine, map);
    const [coarse, factors] = [sparseMatrix(congruence.pattern), new Multifrontal(analyse(congruence.pattern, 0))];
    return (this.built = { whitney, congruence, fine, coarse, factors });
  }
}

function lowestOrder({ size, cells, order, start, unknowns }: Space): Space {
  return {
    size,
    cells,
    order: order.map(() => 1),
    start: start.map((_, element) => 6 * element),
    unknowns: new Int32Array(6 * cells.length).map((_, at) => unknowns[start[Math.floor(at / 6)] + (at % 6)]),
  };
}
