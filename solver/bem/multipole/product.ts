// The matrix of `assembleSurface` as an operator whose cost grows like N log N. Near pairs of triangles are integrated
// and stored (`strips.ts`), and far ones go through the boxes of an octree (`far-field.ts`).
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import type { Operator } from '../../linalg/operator.ts';
import { ZERO, type Complex } from '../../math/complex.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import type { Loads } from '../assemble.ts';
import type { Surface } from '../surface.ts';
import { diagonalOf } from './diagonal.ts';
import { FarField, FarMemory } from './far-field.ts';
import { chooseDesign, type MultipoleOptions } from './plan.ts';
import { assembleStrips } from './strip-assembly.ts';
import { multiplyStrips } from './strip-product.ts';
import { layOutStrips, type Strips } from './strips.ts';

export type { MultipoleOptions } from './plan.ts';

/** The usual share of the near field in the time of assembly, for the progress bar. */
const NEAR_SHARE = 0.93;

export interface MultipolePlan {
  bytes: number;
  /** On all threads together. `product` is for each column. */
  seconds: { assembly: number; product: number };
  /** Of boxes with expansions. With none, the whole matrix is stored. */
  levels: number;
}

/** What `MultipoleProduct` will need with the same options. */
export function planMultipole(
  surface: Surface,
  k: number,
  tolerance: number,
  threads: number,
  options: MultipoleOptions = {},
): MultipolePlan {
  const choice = chooseDesign(surface, k, tolerance, options);
  const { bytes = 0, assembly = 0, product = 0 } = choice?.cost ?? {};
  const seconds = { assembly: assembly / threads, product: product / threads };
  return { bytes, seconds, levels: choice?.design.levels.length ?? 0 };
}

/** Holds one frequency at a time, in memory that a sweep reuses. */
export class MultipoleProduct implements Operator {
  size = 0;
  private readonly options: MultipoleOptions;
  private readonly memory = { close: new Scratch(), distant: new Scratch(), far: new FarMemory() };
  private parts?: { strips: Strips; far?: FarField; diagonal: (unknown: number) => Complex };

  constructor(options: MultipoleOptions = {}) {
    this.options = options;
  }

  /** `tolerance` is for ‖(A − dense) x‖ / ‖dense x‖. */
  async assemble(surface: Surface, k: number, loads: Loads, tolerance: number, job: Job): Promise<void> {
    this.size = surface.size;
    this.parts = undefined;
    const design = chooseDesign(surface, k, tolerance, this.options)?.design;
    if (!design) return;
    const strips = layOutStrips(design, this.memory);
    const diagonals = await assembleStrips(design, strips, loads, portion(job, 0, NEAR_SHARE));
    const far = design.levels.length > 0 ? new FarField(design, this.memory.far) : undefined;
    await far?.assemble(design, portion(job, NEAR_SHARE, 1));
    this.parts = { strips, far, diagonal: diagonalOf(surface, k, diagonals) };
  }

  apply = async (x: DenseMatrix, y: DenseMatrix, pool: Pool): Promise<void> => {
    if (!this.parts) return void y.values.fill(0, 0, 2 * y.rows * y.columns);
    await multiplyStrips(this.parts.strips, x, y, pool);
    await this.parts.far?.addProduct(x, y, pool);
  };

  /** The dense matrix's own entry. */
  diagonal(unknown: number): Complex {
    return this.parts?.diagonal(unknown) ?? ZERO;
  }
}
