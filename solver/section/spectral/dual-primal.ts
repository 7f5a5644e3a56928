// FETI-DP with one element for each subdomain (Galagusz and McFee, arXiv:1808.04713). With Â for the matrix that is
// assembled in the primal modes alone, and C for the jumps of the dual ones, the multipliers solve
//
//   C Â⁻¹ Cᵀ ν = C Â⁻¹ b − d
//
// by GMRES. The preconditioner, on the left, is W S Wᵀ: S holds the elements' Schur complements, and W is C weighted towards
// the softer side.
import { columnNorm } from '../../linalg/dense/columns.ts';
import { columnValues, denseMatrix, entryOf, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { analyse, type Analysis } from '../../linalg/direct/analysis.ts';
import { Multifrontal } from '../../linalg/direct/multifrontal.ts';
import type { Convergence } from '../../linalg/krylov/iteration.ts';
import { KrylovSolver } from '../../linalg/krylov/solve.ts';
import type { Operator } from '../../linalg/operator.ts';
import { addToSparse, type Entries } from '../../linalg/sparse/entries.ts';
import { appendLists } from '../../linalg/sparse/lists.ts';
import { addEntry, sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import { elementPattern } from '../../linalg/sparse/pattern.ts';
import { addMapped, Congruence, realMap, transposeMap, type RealMap } from '../../linalg/sparse/real-map.ts';
import { magnitude } from '../../math/complex.ts';
import { portion, quietJob, type Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import type { SectionRequest } from '../method.ts';
import type { CoefficientsAt, Elements } from './elements.ts';
import { dualCount } from './shape.ts';
import type { Tearing } from './tearing.ts';

/** Each has a row for each slot. */
export interface Data {
  /** What the elements' fields have beyond a continuous one that is zero where it is held. None on a Robin term. */
  offsets: DenseMatrix;
  /** On the primal slots. */
  loads: DenseMatrix;
}

export interface Solution extends Convergence {
  /** (ν, φ₂) of each element, and its response to them. The next solve overwrites both. */
  state: DenseMatrix;
  response: DenseMatrix;
}

/** GMRES restarts after so many. */
export const KEPT_STEPS = 120;

export class DualPrimal {
  /** Of the coarse problem. */
  readonly analysis: Analysis;
  readonly entryCount: number;
  private readonly tearing: Tearing;
  private readonly elements: Elements;
  private readonly pattern: SparsePattern;
  private readonly congruence: Congruence;
  private readonly factors: Multifrontal;
  private readonly jumps: [RealMap, transposed: RealMap];
  private weighted: [RealMap, transposed: RealMap];
  private matrices?: [onSlots: SparseMatrix, coarse: SparseMatrix];
  private readonly krylov = new KrylovSolver();
  private readonly memory = {
    state: new Scratch(),
    response: new Scratch(),
    coarse: new Scratch(),
    jump: new Scratch(),
  };

  /** `links` lists the slots of different elements that a wall couples. */
  constructor(tearing: Tearing, elements: Elements, links: number[][] = []) {
    const { shapes, start, primal } = tearing;
    const own = shapes.map((shape, quad) => {
      const first = start[quad] + dualCount(shape);
      return Array.from({ length: start[quad + 1] - first }, (_, i) => first + i);
    });
    const lists = appendLists({ start: new Int32Array(1), items: new Int32Array(0) }, own.concat(links));
    [this.tearing, this.elements] = [tearing, elements];
    this.pattern = elementPattern(start[shapes.length], lists.start, lists.items);
    this.congruence = new Congruence(this.pattern, primal);
    this.entryCount = this.pattern.columns.length + this.congruence.pattern.columns.length;
    this.analysis = analyse(this.congruence.pattern, 0);
    this.factors = new Multifrontal(this.analysis);
    this.jumps = this.weighted = this.jumpsBy();
  }

  /** `walls` are entries between primal slots. */
  async factor(k: number, coefficientsAt: CoefficientsAt, job: Job, walls?: Entries): Promise<void> {
    const { elements, tearing } = this;
    await elements.factor(k, coefficientsAt, portion(job, 0, 0.8));
    const [onSlots, coarse] = (this.matrices ??= [sparseMatrix(this.pattern), sparseMatrix(this.congruence.pattern)]);
    const softness = new Float64Array(onSlots.size);
    onSlots.values.fill(0);
    onSlots.symmetric = elements.symmetric;
    tearing.shapes.forEach((_, quad) => {
      const [{ response, stiffness }, first] = [elements.of(quad), tearing.start[quad]];
      for (let i = 0; i < stiffness.rows; i++) softness[first + i] = 1 / magnitude(entryOf(stiffness, i, i));
      for (let i = stiffness.rows; i < response.rows; i++)
        for (let j = stiffness.rows; j < response.rows; j++)
          addEntry(onSlots, first + i, first + j, entryOf(response, i, j));
    });
    if (walls) addToSparse(onSlots, walls);
    this.congruence.multiply(onSlots, coarse);
    this.weighted = this.jumpsBy(softness);
    await this.factors.factor(coarse, portion(job, 0.8, 1));
  }

  /** The residual is the larger of the preconditioned one and of the jumps that are left, relative to the field. */
  async solve(data: Data, iteration: SectionRequest['iteration'], job: Job): Promise<Solution> {
    const [size, { columns }] = [this.tearing.jumps.length, data.loads];
    const [sides, multipliers] = [denseMatrix(size, columns), denseMatrix(size, columns)];
    const first = await this.respond(multipliers, job.pool, data);
    if (size === 0) return { ...first, converged: true, steps: 0, residual: 0, worstColumn: 0, history: [] };
    this.precondition(first.jump, sides);
    negate(sides);
    const apply: Operator['apply'] = async (x, y, pool) => this.precondition((await this.respond(x, pool)).jump, y);
    const preconditioner: Operator = { size, apply: (x, y) => Promise.resolve(y.values.set(x.values)) };
    const room = { basisBytes: 16 * size * columns * (2 * KEPT_STEPS + 4), mostColumns: columns };
    const settings = { method: 'gmres', ...iteration, ...room } as const;
    const system = { matrix: { size, apply }, preconditioner };
    const outcome = await this.krylov.solveSystem(system, sides, multipliers, settings, job);

    const { state, response, jump } = await this.respond(multipliers, job.pool, data);
    const left = Array.from({ length: columns }, (_, j) => columnNorm(jump, j) / columnNorm(data.offsets, j) || 0);
    return { ...outcome, state, response, residual: Math.max(outcome.residual, ...left) };
  }

  /** Solves with Â for given multipliers. */
  private async respond(
    multipliers: DenseMatrix,
    pool: Pool,
    data?: Data,
  ): Promise<Record<'state' | 'response' | 'jump', DenseMatrix>> {
    const [{ primal, shapes, start }, { columns, rows }] = [this.tearing, multipliers];
    const [state, response] = [
      this.zeros('state', this.pattern.size, columns),
      this.zeros('response', this.pattern.size, columns),
    ];
    const [coarse, jump] = [this.zeros('coarse', primal.columns, columns), this.zeros('jump', rows, columns)];
    if (data) {
      state.values.set(data.offsets.values);
      for (let j = 0; j < columns; j++)
        shapes.forEach((shape, quad) =>
          columnValues(state, j).fill(0, 2 * start[quad], 2 * (start[quad] + dualCount(shape))),
        );
      addMappedColumns(this.congruence.transposed, data.loads, coarse);
      addMappedColumns(this.jumps[0], data.offsets, jump);
      negate(coarse);
      negate(jump);
    }
    addMappedColumns(this.jumps[1], multipliers, state);
    this.elements.multiply('response', state, response);
    addMappedColumns(this.congruence.transposed, response, coarse);
    negate(coarse);
    await this.factors.solve(coarse, quietJob(pool));
    addMappedColumns(primal, coarse, state);
    this.elements.multiply('response', state, response);
    addMappedColumns(this.jumps[0], response, jump);
    return { state, response, jump };
  }

  private precondition(jump: DenseMatrix, into: DenseMatrix): void {
    const [shared, fluxes] = (['state', 'response'] as const).map((name) =>
      this.zeros(name, this.pattern.size, jump.columns),
    );
    addMappedColumns(this.weighted[1], jump, shared);
    this.elements.multiply('stiffness', shared, fluxes);
    into.values.fill(0);
    addMappedColumns(this.weighted[0], fluxes, into);
  }

  /** C, or W if the slots' softness is given. */
  private jumpsBy(softness?: Float64Array): [RealMap, RealMap] {
    const { jumps } = this.tearing;
    const map = realMap(jumps.length, this.pattern.size, (row, add) => {
      const total = jumps[row].reduce((sum, [slot]) => sum + (softness?.[slot] ?? 0), 0);
      for (const [slot, sign] of jumps[row]) add(slot, softness ? (sign * softness[slot]) / total : sign);
    });
    return [map, transposeMap(map)];
  }

  private zeros(name: keyof DualPrimal['memory'], rows: number, columns: number): DenseMatrix {
    const matrix = this.memory[name].matrix(rows, columns);
    matrix.values.fill(0);
    return matrix;
  }
}

/** y ← y + Z x */
export function addMappedColumns(map: RealMap, x: DenseMatrix, y: DenseMatrix): void {
  for (let j = 0; j < x.columns; j++) addMapped(map, columnValues(x, j), columnValues(y, j));
}

export function negate({ values }: DenseMatrix): void {
  for (let at = 0; at < values.length; at++) values[at] = -values[at];
}
