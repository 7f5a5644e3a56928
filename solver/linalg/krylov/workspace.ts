// Shares the memory of an iterative solve among its vectors, and so decides how many columns advance together, in which
// precision the basis is kept, and when it is full. Pages that no step reaches are never touched.
import type { DenseMatrix } from '../dense/matrix.ts';
import { Scratch } from '../dense/scratch.ts';
import type { IterationSettings } from './iteration.ts';
import type { Vectors } from './vectors.ts';

/** A group is narrow enough to take this many steps before it restarts, if one column can. */
const WANTED_STEPS = 24;
/** With room for this many steps in double precision, there is no call for single. */
const AMPLE_STEPS = 150;
/** A tolerance below this takes two cycles in single precision, so double is used if it has room for fewer. */
const TIGHT = { tolerance: 2e-7, steps: 40 };
/** Given even if the memory allows fewer. */
const LEAST_STEPS = 3;
/** Typed arrays end at 2³² numbers. */
const MOST_BYTES = 3e10;

export interface KrylovVectors {
  /** V and Z, where A Z = V H. */
  basis: Vectors;
  directions: Vectors;
}

export class Workspace {
  /** The most columns in a group. */
  readonly width: number;
  /** Each has `width` columns, except that the operators' has only as many as they take. */
  readonly block: DenseMatrix;
  readonly operand: DenseMatrix;
  readonly solution: DenseMatrix;
  readonly products = new Scratch();
  /** `untried` is single precision that has not yet been shown to suit the matrix. */
  precision: 'untried' | 'single' | 'double';
  private readonly size: number;
  private readonly mostSteps: number;
  private readonly rest: Float64Array;

  /** `solution` has no columns unless it `holdsSolution`. */
  constructor(memory: Scratch, size: number, columns: number, holdsSolution: boolean, settings: IterationSettings) {
    const { method, tolerance, mostSteps, mostColumns, basisBytes } = settings;
    const plain = method === 'plain';
    // Memory is counted in vectors of doubles. A step takes one for each column in single precision, or two in double.
    const room = Math.floor(Math.min(basisBytes, MOST_BYTES) / (16 * Math.max(size, 1)));
    const perColumn = (holdsSolution ? 4 : 3) + (plain ? 1 : Math.min(WANTED_STEPS, mostSteps));
    const widest = Math.max(1, Math.min(Math.floor(room / perColumn), plain ? mostColumns : size));
    const width = Math.ceil(columns / Math.ceil(columns / widest));
    const counts = [width, Math.min(width, mostColumns), holdsSolution ? width : 0];
    const fixed = counts[0] + counts[1] + counts[2];
    const useful = width + 2 * Math.min(width * mostSteps, size + width);
    const rest = plain ? 2 * width : Math.max(Math.min(room - fixed, useful), (1 + 2 * LEAST_STEPS) * width);

    const values = memory.doubles(2 * size * (fixed + rest));
    let used = 0;
    [this.block, this.operand, this.solution] = counts.map((count) => ({
      rows: size,
      columns: count,
      values: values.subarray(used, (used += 2 * size * count)),
    }));
    this.rest = values.subarray(used);
    [this.size, this.width, this.mostSteps] = [size, width, mostSteps];
    const ample = tolerance < TIGHT.tolerance ? TIGHT.steps : AMPLE_STEPS;
    this.precision = rest >= Math.min(useful, 2 * ample * width) ? 'double' : 'untried';
  }

  /** For a copy of the solution. It lies in V after the first frontier, so it lasts from one cycle to the next step. */
  spare(columns: number): DenseMatrix {
    const { size, width } = this;
    return { rows: size, columns, values: this.rest.subarray(2 * size * width, 2 * size * (width + columns)) };
  }

  krylovVectors(): KrylovVectors {
    const { size, width, rest } = this;
    const values = this.precision === 'double' ? rest : new Float32Array(rest.buffer, rest.byteOffset, 2 * rest.length);
    const capacity = Math.min(Math.floor((values.length / (2 * size) - width) / 2), width * this.mostSteps);
    const vectors = { rows: size, values, stride: size };
    return {
      basis: { ...vectors, offset: 0, columns: capacity + width },
      directions: { ...vectors, offset: size * (capacity + width), columns: capacity },
    };
  }
}
