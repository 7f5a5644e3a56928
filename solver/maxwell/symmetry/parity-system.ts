// Scattering by a symmetric model. A wave is the sum of a part in each class of fields, and the classes do not couple,
// so they are solved one after another in the same memory. To its user this is the system of the whole model.
import { leadingColumns } from '../../linalg/dense/columns.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { Discretisation } from '../discretisation.ts';
import { CoupledSystem, type AssemblyTimes, type VolumePlan } from '../system.ts';
import { stackedRow } from './images.ts';
import { addFieldImages } from './whole-solution.ts';

export type ScatteringSystem = Pick<CoupledSystem, 'assemble' | 'solve' | 'extend'>;
type Extension = Awaited<ReturnType<CoupledSystem['extend']>>;

export function scatteringSystem(discretisation: Discretisation, plan: VolumePlan | undefined): ScatteringSystem {
  return discretisation.parts ? new ParitySystem(discretisation.parts, plan) : new CoupledSystem(discretisation, plan);
}

/** The two polarisations of the first wave. Their fields inside are found while each class still has its factors. */
const EXTENDED_COLUMNS = 2;

class ParitySystem implements ScatteringSystem {
  private readonly parts: Discretisation[];
  private readonly system: CoupledSystem;
  private blocks?: DenseMatrix[];
  private frequency = 0;
  private times: AssemblyTimes = { surface: 1, volume: 1, elimination: 1 };
  /** The class whose matrices are in the memory. */
  private current = 0;
  private known?: Extension & { currents: Float64Array };

  constructor(parts: Discretisation[], plan: VolumePlan | undefined) {
    this.parts = parts;
    this.system = new CoupledSystem(parts[0], plan);
  }

  assemble(frequency: number, times: AssemblyTimes, job: Job): Promise<void> {
    [this.frequency, this.times, this.current, this.known] = [frequency, times, 0, undefined];
    return this.system.assemble(frequency, times, job, this.parts[0]);
  }

  async solve(sides: DenseMatrix, currents: DenseMatrix, job: Job): Promise<number> {
    const { parts, system } = this;
    this.blocks ??= [0, 1].map(() => denseMatrix(parts[0].surface.size, sides.columns));
    const [ownSides, own] = this.blocks.map((block) => leadingColumns(block, sides.columns));
    const columns = Math.min(EXTENDED_COLUMNS, sides.columns);
    const extension = this.known ? undefined : this.emptyExtension(columns);
    let residual = 0;
    await this.inEachClass(job, async (parity, share) => {
      // The sides were tested on every copy, and the matrix on one.
      this.copyRows(
        parity,
        sides,
        ownSides,
        (stacked, row) => (ownSides.values[row] = sides.values[stacked] / parts.length),
      );
      residual = Math.max(residual, await system.solve(ownSides, own, share));
      this.copyRows(parity, currents, own, (stacked, row) => (currents.values[stacked] = own.values[row]));
      if (extension) await this.addExtension(extension, parity, leadingColumns(own, columns), portion(share, 1, 1));
    });
    if (extension) this.known = { ...extension, currents: leadingColumns(currents, columns).values.slice() };
    return residual;
  }

  /** The field has the unknowns of each copy of the volume in turn. */
  async extend(currents: DenseMatrix, job: Job): Promise<Extension> {
    const { known, parts } = this;
    if (known?.currents.length === currents.values.length && known.currents.every((x, i) => x === currents.values[i]))
      return { field: known.field, residual: known.residual };
    const extension = this.emptyExtension(currents.columns);
    if (parts[0].space.cells.length === 0) return extension;
    const own = denseMatrix(parts[0].surface.size, currents.columns);
    await this.inEachClass(job, (parity, share) => {
      this.copyRows(parity, currents, own, (stacked, row) => (own.values[row] = currents.values[stacked]));
      return this.addExtension(extension, parity, own, share);
    });
    return extension;
  }

  /** Begins with the class that is assembled already. */
  private async inEachClass(job: Job, use: (parity: number, job: Job) => Promise<void>): Promise<void> {
    const { parts, system } = this;
    for (let step = 0; step < parts.length; step++) {
      const share = portion(job, step / parts.length, (step + 1) / parts.length);
      if (step > 0) {
        this.current = (this.current + 1) % parts.length;
        await system.assemble(this.frequency, this.times, portion(share, 0, 0.7), parts[this.current]);
      }
      await use(this.current, portion(share, step > 0 ? 0.7 : 0, 1));
    }
  }

  /** Gives `copy` the place of each number of a class, among all classes and by itself. */
  private copyRows(
    parity: number,
    all: DenseMatrix,
    own: DenseMatrix,
    copy: (stacked: number, row: number) => void,
  ): void {
    const { surface } = this.parts[parity];
    for (let column = 0; column < own.columns; column++) {
      for (let row = 0; row < own.rows; row++) {
        const stacked = 2 * (all.rows * column + stackedRow(surface, this.parts.length, parity, row));
        copy(stacked, 2 * (own.rows * column + row));
        copy(stacked + 1, 2 * (own.rows * column + row) + 1);
      }
    }
  }

  private emptyExtension(columns: number): Extension {
    return { field: denseMatrix(this.parts.length * this.parts[0].space.size, columns), residual: 0 };
  }

  private async addExtension(sum: Extension, parity: number, currents: DenseMatrix, job: Job): Promise<void> {
    const { field, residual } = await this.system.extend(currents, job);
    for (let column = 0; column < field.columns; column++)
      addFieldImages(
        columnValues(sum.field, column),
        columnValues(field, column),
        this.parts[parity].domain.cut?.electric ?? 0,
      );
    sum.residual = Math.max(sum.residual, residual);
  }
}
