// The boundary elements may be coarser than the volume. The field on the volume's surface is then held to their space,
// E_trace = B s, so the system stays a Galerkin one: its unknowns are | E inside | the surface's s |.
import { columnValues, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { addRows, columnFrom, copyRows } from '../../linalg/dense/rows.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import type { Operator } from '../../linalg/operator.ts';
import { addMapped, forEachWeight, realMap, transposeMap, type RealMap } from '../../linalg/sparse/real-map.ts';
import type { Level } from '../../multilevel/level.ts';
import { forEachSource, type Transfer } from '../../multilevel/transfer.ts';
import { clearValues } from '../../parallel/clear.ts';
import type { Pool } from '../../parallel/pool.ts';
import type { Discretisation } from '../discretisation.ts';

export class Trace {
  readonly interiorCount: number;
  /** B. Its rows are the terminals and the trace. */
  readonly map: RealMap;
  private transposed?: RealMap;

  constructor(interiorCount: number, map: RealMap) {
    this.interiorCount = interiorCount;
    this.map = map;
  }

  /** Of the tier that conforms to the surface. */
  static conforming({ space, interiorCount }: Discretisation): Trace {
    const count = space.size - interiorCount;
    return new Trace(
      interiorCount,
      realMap(count, count, (row, add) => add(row, 1)),
    );
  }

  /** That of the next tier. */
  refined({ space, interiorCount }: Discretisation, transfer: Transfer): Trace {
    const map = realMap(space.size - interiorCount, this.map.columns, (row, add) =>
      forEachSource(transfer, interiorCount + row, (source, weight) => {
        if (source >= this.interiorCount)
          forEachWeight(this.map, source - this.interiorCount, (column, other) => add(column, weight * other));
      }),
    );
    return new Trace(interiorCount, map);
  }

  /** From the system's unknowns to those of the space. */
  async expand(unknowns: DenseMatrix, field: DenseMatrix, pool: Pool): Promise<void> {
    await this.copyInterior(unknowns, field, pool);
    for (let column = 0; column < field.columns; column++)
      addMapped(
        this.map,
        columnFrom(unknowns, column, this.interiorCount),
        columnFrom(field, column, this.interiorCount),
      );
  }

  /** The transpose of `expand`. */
  async fold(loads: DenseMatrix, sides: DenseMatrix, pool: Pool): Promise<void> {
    this.transposed ??= transposeMap(this.map);
    await this.copyInterior(loads, sides, pool);
    for (let column = 0; column < loads.columns; column++)
      addMapped(
        this.transposed,
        columnFrom(loads, column, this.interiorCount),
        columnFrom(sides, column, this.interiorCount),
      );
  }

  /** The other rows become zero. */
  async copyInterior(from: DenseMatrix, to: DenseMatrix, pool: Pool): Promise<void> {
    await copyRows([from, 0], [to, 0], this.interiorCount, pool);
    for (let column = 0; column < to.columns; column++) columnValues(to, column).fill(0, 2 * this.interiorCount);
  }
}

/** The matrix of the coupled system on one tier. `level` lends its vectors. */
export function coupledMatrix(level: Level, trace: Trace, exterior: Operator, rough: boolean): Operator {
  const { interiorCount } = trace;
  const memory = [new Scratch(), new Scratch()];
  return {
    size: interiorCount + exterior.size,
    async apply(x, y, pool) {
      const { change: field, residual: loads } = level.work(x.columns);
      await trace.expand(x, field, pool);
      await clearValues(loads.values, pool);
      await level.addProduct(1, field, loads, rough, pool);
      await trace.fold(loads, y, pool);
      const [currents, tested] = memory.map((scratch) => scratch.matrix(exterior.size, x.columns));
      await copyRows([x, interiorCount], [currents, 0], exterior.size, pool);
      await exterior.apply(currents, tested, pool);
      await addRows([tested, 0], [y, interiorCount], exterior.size, 1, pool);
    },
  };
}
