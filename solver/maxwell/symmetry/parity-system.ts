// Scattering by a symmetric model. A wave is the sum of a part in each class of fields, and the classes do not couple,
// so they are solved one after another in the same memory. To its user this is the system of the whole model.
import { columnRange } from '../../linalg/dense/columns.ts';
import { columnValues, denseMatrix, entryOf, setEntry, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { addMultiple } from '../../math/complex-array.ts';
import { complex } from '../../math/complex.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { Discretisation } from '../discretisation.ts';
import {
  NO_EFFORT,
  worseOf,
  type AssemblyTimes,
  type Excitations,
  type MaxwellSystem,
  type Solved,
} from '../systems.ts';
import { stackedRow } from './images.ts';
import { signOf } from './planes.ts';
import { addFieldImages } from './whole-solution.ts';

export type ScatteringSystem = Pick<MaxwellSystem, 'assemble' | 'solve'>;

/** `system` holds one class at a time. */
export function scatteringSystem({ parts }: Discretisation, system: MaxwellSystem): ScatteringSystem {
  return parts ? new ParitySystem(parts, system) : system;
}

/** Takes what the system of the whole model has solved apart again. */
export function unknownsByClass<Unknowns extends Record<'currents' | 'field', DenseMatrix>>(
  { parts }: Discretisation,
  whole: Unknowns,
): Unknowns[] {
  if (!parts) return [whole];
  return parts.map(({ space, surface, domain }, parity) => {
    const [currents, field] = [surface, space].map(({ size }) => denseMatrix(size, whole.currents.columns));
    for (let column = 0; column < currents.columns; column++) {
      for (let row = 0; row < currents.rows; row++)
        setEntry(
          currents,
          row,
          column,
          entryOf(whole.currents, stackedRow(surface, parts.length, parity, row), column),
        );
      for (let image = 0; image < parts.length; image++) {
        const share = complex(signOf(image & (domain.cut?.electric ?? 0)) / parts.length);
        const copy = columnValues(whole.field, column).subarray(2 * space.size * image);
        addMultiple(columnValues(field, column), share, copy);
      }
    }
    return { ...whole, currents, field };
  });
}

class ParitySystem implements ScatteringSystem {
  private readonly parts: Discretisation[];
  private readonly system: MaxwellSystem;
  private blocks?: DenseMatrix[];
  private frequency = 0;
  private times: AssemblyTimes = { surface: 1, volume: 1, elimination: 1 };
  /** The class whose matrices are in the memory. */
  private current = 0;

  constructor(parts: Discretisation[], system: MaxwellSystem) {
    this.parts = parts;
    this.system = system;
  }

  assemble(frequency: number, times: AssemblyTimes, job: Job): Promise<void> {
    [this.frequency, this.times, this.current] = [frequency, times, 0];
    return this.system.assemble(frequency, times, job, this.parts[0]);
  }

  /** The field has the unknowns of each copy of the volume in turn. */
  async solve(excitations: Excitations, job: Job): Promise<Solved> {
    const { parts, system } = this;
    const { sides, currents, inside } = excitations;
    this.blocks ??= [0, 1].map(() => denseMatrix(parts[0].surface.size, sides.columns));
    const [ownSides, own] = this.blocks.map((block) => columnRange(block, 0, sides.columns));
    const field = denseMatrix(parts.length * parts[0].space.size, inside.length);
    let effort = NO_EFFORT;
    await this.inEachClass(job, async (parity, share) => {
      // The sides were tested on every copy, and the matrix on one.
      this.copyRows(
        parity,
        sides,
        ownSides,
        (stacked, row) => (ownSides.values[row] = sides.values[stacked] / parts.length),
      );
      const solved = await system.solve({ ...excitations, sides: ownSides, currents: own }, share);
      effort = worseOf(effort, solved);
      this.copyRows(parity, currents, own, (stacked, row) => (currents.values[stacked] = own.values[row]));
      const electric = parts[parity].domain.cut?.electric ?? 0;
      inside.forEach((_, i) => addFieldImages(columnValues(field, i), columnValues(solved.field, i), electric));
    });
    return { ...effort, field };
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
}
