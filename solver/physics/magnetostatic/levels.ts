// The levels of the two cycles of the gauged multigrid, and a cycle as an operator.
import { copyRows } from '../../linalg/dense/rows.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { mixColumns } from '../../linalg/krylov/columnwise.ts';
import type { Operator } from '../../linalg/operator.ts';
import { mapBlock, multiplyBlock } from '../../linalg/sparse/operator.ts';
import type { RealMap } from '../../linalg/sparse/real-map.ts';
import { runCycle, type Cycle, type CycleLevel } from '../../multilevel/cycle.ts';
import type { Work } from '../../multilevel/relaxation.ts';
import type { Transfer } from '../../multilevel/transfer.ts';
import type { Pool } from '../../parallel/pool.ts';
import type { Sweeps } from './sweeps.ts';

/** G and Gᵀ, and the sweeps of Gᵀ H G. */
export interface GradientSweeps {
  map: RealMap;
  transposed: RealMap;
  sweeps: Sweeps;
}

/** With `gradients`, each sweep is followed by one over the potentials (Hiptmair's smoother). */
export class SweptLevel implements CycleLevel {
  readonly size: number;
  readonly sweeps: Sweeps;
  readonly gradients?: GradientSweeps;
  private readonly count: number;
  private readonly memory = Array.from({ length: 6 }, () => new Scratch());

  constructor(sweeps: Sweeps, count: number, gradients?: GradientSweeps) {
    [this.size, this.sweeps, this.count, this.gradients] = [sweeps.matrix.size, sweeps, count, gradients];
  }

  work(columns: number): Work {
    const [solution, residual, change] = [0, 1, 2].map((i) => this.memory[i].matrix(this.size, columns));
    return { solution, residual, change, potentials: this.memory[3].matrix(this.gradients?.map.columns ?? 0, columns) };
  }

  async smooth(work: Work, pool: Pool, way: 'down' | 'up'): Promise<void> {
    const [{ solution, residual, change }, backwards] = [work, way === 'up'];
    change.values.fill(0);
    for (let sweep = 0; sweep < this.count; sweep++) {
      if (backwards) await this.sweepPotentials(work, backwards, sweep === 0, pool);
      await this.sweeps.run(residual, change, backwards, pool);
      if (!backwards) await this.sweepPotentials(work, backwards, false, pool);
    }
    await mixColumns(1, change, 1, solution, pool);
  }

  async settle({ change, residual }: Work, pool: Pool): Promise<void> {
    const product = this.memory[4].matrix(this.size, change.columns);
    await multiplyBlock(this.sweeps.matrix, change, product, pool);
    await mixColumns(-1, product, 1, residual, pool);
  }

  private async sweepPotentials(work: Work, backwards: boolean, isFirst: boolean, pool: Pool): Promise<void> {
    if (!this.gradients) return;
    const [{ map, transposed, sweeps }, { residual, change, potentials }] = [this.gradients, work];
    const left = isFirst ? residual : this.memory[4].matrix(this.size, change.columns);
    if (!isFirst) {
      await multiplyBlock(this.sweeps.matrix, change, left, pool);
      await mixColumns(1, residual, -1, left, pool);
    }
    const sides = this.memory[5].matrix(potentials.rows, change.columns);
    await mapBlock({ map: transposed, x: left, y: sides }, pool);
    potentials.values.fill(0);
    await sweeps.run(sides, potentials, backwards, pool);
    await mapBlock({ map, x: potentials, y: change, adds: true }, pool);
  }
}

/** One V-cycle from a zero start, which is a fixed symmetric map. */
export function cycleOperator(levels: SweptLevel[], transfers: Transfer[], coarsest: Operator): Operator {
  const finest = levels[levels.length - 1];
  return {
    size: finest.size,
    async apply(b, x, pool) {
      const { residual, solution } = finest.work(b.columns);
      const solve: Cycle['solve'] = (sides, result) => coarsest.apply(sides, result, pool);
      await copyRows([b, 0], [residual, 0], finest.size, pool);
      await runCycle({ levels, transfers, solve }, b.columns, pool);
      await copyRows([solution, 0], [x, 0], finest.size, pool);
    },
  };
}
