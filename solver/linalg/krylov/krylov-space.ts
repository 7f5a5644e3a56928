// The vectors of block flexible GMRES: directions Z and an orthonormal basis V with A Z = V H. The last `width` columns
// of V, the frontier, have not been through the preconditioner yet. A step takes some of them through it.
import { columnRange } from '../dense/columns.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import { scaledColumns } from './coordinates.ts';
import { calls, residualBlock, type Group } from './group.ts';
import { extendBasis } from './orthonormalise.ts';
import type { Restart } from './restart.ts';
import { isSingle } from './strips.ts';
import { addVectors, combineVectors, copyVectors, someColumns, vectorNorms, vectorsOf } from './vectors.ts';
import type { Vectors } from './vectors.ts';

/** The most that rounding a direction to single precision may change its image, beside the length of that. */
const MOST_NOISE = 1e-3;

export class KrylovSpace {
  readonly capacity: number;
  readonly single: boolean;
  private readonly group: Group;
  private readonly basis: Vectors;
  private readonly directions: Vectors;
  /** Z is stored divided by this power of two, to keep it within the range of floats. */
  private gain?: number;

  constructor(group: Group) {
    this.group = group;
    ({ basis: this.basis, directions: this.directions } = group.workspace.krylovVectors());
    this.capacity = this.directions.columns;
    this.single = isSingle(this.basis);
  }

  /** Makes the first frontier from the residual block, and gives the coordinates of that, if it is finite. */
  begin(): Promise<DenseMatrix | undefined> {
    return this.extend(0, residualBlock(this.group));
  }

  /** Replaces the frontier F, which starts at column `first`, by F Ω. */
  rotate(first: number, rotation: DenseMatrix): Promise<void> {
    const frontier = someColumns(this.basis, first, rotation.rows);
    return combineVectors({ x: frontier, weights: rotation, beta: 0, y: frontier }, this.group.pool);
  }

  /**
   * Makes directions from the leading `count` columns of the frontier, and gives the new columns of H. Gives nothing if
   * they are not finite, or if it has changed the workspace to double precision.
   */
  async advance(first: number, count: number): Promise<DenseMatrix | undefined> {
    const { system, sides, workspace, pool } = this.group;
    const block = columnRange(workspace.block, 0, count);
    await copyVectors(someColumns(this.basis, first, count), vectorsOf(block), pool);
    for (const [column, columns] of calls(count, workspace)) {
      const [images, operand] = [columnRange(block, column, columns), columnRange(workspace.operand, 0, columns)];
      const stored = someColumns(this.directions, first + column, columns);
      await system.preconditioner.apply(images, operand, pool);
      const gain = (this.gain ??= this.single ? await this.gainFor(operand) : 1);
      await addVectors(1 / gain, vectorsOf(operand), 0, stored, pool);
      const trying = workspace.precision === 'untried';
      const noise = trying ? await this.roundingNoise(operand, stored, gain, images) : 0;
      // The product is that of the rounded direction, so A Z = V H stays exact.
      if (this.single) await addVectors(gain, stored, 0, vectorsOf(operand), pool);
      await system.matrix.apply(operand, images, pool);
      if (!trying) continue;
      workspace.precision = noise <= MOST_NOISE * (await this.firstNorm(images)) ? 'single' : 'double';
      if (workspace.precision === 'double') return undefined;
    }
    return this.extend(first + sides.columns, block);
  }

  /** X ← X + Z Y. */
  correct(weights: DenseMatrix): Promise<void> {
    const factors = new Float64Array(weights.columns).fill(this.gain ?? 1);
    const [x, y] = [someColumns(this.directions, 0, weights.rows), vectorsOf(this.group.solution)];
    return combineVectors({ x, weights: scaledColumns(weights, factors), beta: 1, y }, this.group.pool);
  }

  async shrink({ basis, directions }: Restart): Promise<void> {
    for (const [vectors, weights] of [[this.basis, basis] as const, [this.directions, directions] as const]) {
      const [x, y] = [someColumns(vectors, 0, weights.rows), someColumns(vectors, 0, weights.columns)];
      await combineVectors({ x, weights, beta: 0, y }, this.group.pool);
    }
  }

  private extend(count: number, block: DenseMatrix): Promise<DenseMatrix | undefined> {
    const { sides, workspace, pool } = this.group;
    return extendBasis(
      { basis: this.basis, count, recent: 2 * sides.columns, block: vectorsOf(block), scratch: workspace.products },
      pool,
    );
  }

  private async gainFor(directions: DenseMatrix): Promise<number> {
    return 2 ** Math.round(Math.log2(await this.firstNorm(directions))) || 1;
  }

  /** ‖A (z − z rounded)‖ for the first direction. Overwrites both z and `image`. */
  private async roundingNoise(exact: DenseMatrix, stored: Vectors, gain: number, image: DenseMatrix): Promise<number> {
    const { system, pool } = this.group;
    const error = columnRange(exact, 0, 1);
    await addVectors(-gain, stored, 1, vectorsOf(error), pool);
    await system.matrix.apply(error, columnRange(image, 0, 1), pool);
    return this.firstNorm(image);
  }

  private async firstNorm(block: DenseMatrix): Promise<number> {
    return (await vectorNorms(vectorsOf(columnRange(block, 0, 1)), this.group.pool))[0];
  }
}
