// The lowest eigenpairs of K u = λ M u, by the locally optimal block preconditioned conjugate gradient method (Knyazev,
// 2001). Each step takes the best vectors in the span of the last ones X, the last changes P and W = C (K X − M X Λ).
// P and W are kept orthogonal to X, so the small eigenproblem stays well conditioned to the end.
import type { Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import { columnRange, fillWithPhases, pickColumns } from '../dense/columns.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../dense/matrix.ts';
import { Scratch } from '../dense/scratch.ts';
import { adjoint, part, place, times, zeros } from '../krylov/coordinates.ts';
import { combineVectors, vectorsOf } from '../krylov/vectors.ts';
import type { Operator } from '../operator.ts';
import { pencilSpectrum, whitening } from './hermitian.ts';
import { combine, dropImaginaryParts, innerProducts, twoAtOnce } from './pencil.ts';
import type { Eigenmodes, Pencil } from './pencil.ts';

/** An inexact projection lets a share of each change through, so X is projected whenever the residual has fallen by this. */
const PURGE = 1e-3;

export interface LobpcgSettings {
  count: number;
  /** C, which is Hermitian, and near the inverse of K + `shift` M. It is real if the pencil is. */
  preconditioner: Operator;
  /** Not negative, and positive if λ may be zero. */
  shift: number;
  /** For √(rᴴ C r / (λ + shift)), where r = K u − λ M u. */
  tolerance: number;
  mostSteps: number;
  /** Guesses for the first few vectors. */
  start?: DenseMatrix;
}

/** Spare vectors keep the last wanted mode from converging as slowly as it is near to the next. */
function blockWidth(count: number): number {
  return 2 * Math.ceil((count + Math.max(3, count / 5)) / 2);
}

export function lobpcgBytes(size: number, count: number): number {
  return 16 * size * 11 * blockWidth(count);
}

export async function lobpcg(pencil: Pencil, settings: LobpcgSettings, job: Job): Promise<Eigenmodes> {
  const { count, tolerance, mostSteps } = settings;
  const search = new Search(pencil, settings, job.pool);
  await search.begin(settings.start);
  const residuals = search.values.map(() => Infinity);
  for (let steps = 0, stale = false, purgedAt = 1; ; steps++) {
    // A mode that has converged rests, but moves a little with the others, so all are measured again at the end.
    const active = search.values.flatMap((_, i) => (!stale || residuals[i] > tolerance ? [i] : []));
    (await search.precondition(active)).forEach((residual, i) => (residuals[active[i]] = residual));
    const residual = Math.max(0, ...residuals.slice(0, count));
    job.iterated?.(steps, residual);
    job.progress('Finding the modes', Math.min(1, Math.max(0, Math.log(residual) / Math.log(tolerance))));
    const converged = residual <= tolerance;
    if ((converged && active.length === search.values.length) || steps >= mostSteps || Number.isNaN(residual))
      return { ...search.result(count), steps, residual, converged };
    stale = !converged;
    if (pencil.projection && residual < PURGE * purgedAt && !converged) {
      [purgedAt, stale] = [residual, false];
      await search.purge();
    } else await search.advance(active);
  }
}

class Search {
  values: number[] = [];
  private readonly pool: Pool;
  private readonly real: boolean;
  private readonly shift: number;
  private readonly width: number;
  private readonly operators: Pick<Pencil, 'stiffness' | 'mass' | 'projection'> & { preconditioner: Operator };
  /** S = [X P W], K S and M S. */
  private readonly blocks: DenseMatrix[];
  /** The columns of X and P. */
  private kept = 0;

  constructor(pencil: Pencil, { count, preconditioner, shift }: LobpcgSettings, pool: Pool) {
    const { size } = pencil.mass;
    const memory = [new Scratch(), new Scratch()];
    const adapt = (operator: Operator): Operator => (pencil.real ? twoAtOnce(operator, memory) : operator);
    [this.pool, this.real, this.shift, this.width] = [pool, pencil.real, shift, Math.min(size, blockWidth(count))];
    this.operators = {
      stiffness: adapt(pencil.stiffness),
      mass: adapt(pencil.mass),
      projection: pencil.projection && adapt(pencil.projection),
      preconditioner: adapt(preconditioner),
    };
    this.blocks = [0, 1, 2].map(() => denseMatrix(size, 3 * this.width));
  }

  /** Noise is smoothed by C first. */
  async begin(start?: DenseMatrix): Promise<void> {
    const [w, noise, weighted] = this.fresh(this.width);
    fillWithPhases(noise, 0);
    if (this.real) dropImaginaryParts(noise);
    await this.operators.mass.apply(noise, weighted, this.pool);
    await this.operators.preconditioner.apply(weighted, noise, this.pool);
    if (start) noise.values.set(start.values.subarray(0, noise.values.length));
    await this.advance(Array.from({ length: w.columns }, (_, i) => i));
  }

  /** Begins again from X. */
  async purge(): Promise<void> {
    this.kept = 0;
    const [x, start] = this.fresh(this.values.length);
    start.values.set(x.values);
    await this.advance([...this.values.keys()]);
  }

  /** Leaves C r in the place of K W, and gives the size of each residual. */
  async precondition(active: number[]): Promise<number[]> {
    const [, corrections, residuals] = this.fresh(active.length);
    const lengths = active.map((mode, j) => {
      const [r, value] = [columnValues(residuals, j), this.values[mode]];
      const [ku, mu] = [1, 2].map((block) => columnValues(this.blocks[block], mode));
      for (let at = 0; at < r.length; at++) r[at] = ku[at] - value * mu[at];
      return normalise(r);
    });
    await this.operators.preconditioner.apply(residuals, corrections, this.pool);
    return active.map((mode, j) => {
      const square = dot(columnValues(residuals, j), columnValues(corrections, j));
      return lengths[j] * Math.sqrt(Math.abs(square / (this.values[mode] + this.shift)));
    });
  }

  /** Takes the corrections of these modes in, and moves to the best vectors. */
  async advance(active: number[]): Promise<void> {
    const { pool, kept, operators } = this;
    const [w, kw, mw] = this.fresh(active.length);
    if (operators.projection) await operators.projection.apply(kw, w, pool);
    else w.values.set(kw.values);
    if (kept > 0) {
      const [known, , weighted] = this.blocks.map((block) => columnRange(block, 0, kept));
      const weights = await innerProducts(weighted, w, pool);
      await combineVectors({ x: vectorsOf(known), weights, beta: -1, y: vectorsOf(w) }, pool);
    }
    for (let j = 0; j < w.columns; j++) normalise(columnValues(w, j));
    await operators.stiffness.apply(w, kw, pool);
    await operators.mass.apply(w, mw, pool);

    const spans = this.blocks.map((block) => columnRange(block, 0, kept + w.columns));
    const gram = await innerProducts(spans[0], spans[2], pool);
    const { values, vectors } = pencilSpectrum(await innerProducts(spans[0], spans[1], pool), gram);
    const best = part(vectors, vectors.rows, Math.min(this.width, values.length));
    const changes = kept > 0 ? changesOf(best, gram, active, this.values.length) : zeros(best.rows, 0);
    this.values = values.slice(0, best.columns);
    this.kept = best.columns + changes.columns;
    const weights = place(place(zeros(best.rows, this.kept), best, 0), changes, 0, best.columns);
    for (const [i, span] of spans.entries())
      await combine(span, weights, pool, columnRange(this.blocks[i], 0, this.kept));
  }

  result(wanted: number): Pick<Eigenmodes, 'values' | 'vectors'> {
    const values = this.values.slice(0, wanted);
    const vectors = denseMatrix(this.blocks[0].rows, values.length);
    vectors.values.set(this.blocks[0].values.subarray(0, vectors.values.length));
    return { values, vectors };
  }

  private fresh(columns: number): DenseMatrix[] {
    return this.blocks.map((block) => columnRange(block, this.kept, columns));
  }
}

/** The coordinates of P: what the active vectors gained beyond the `old` ones, orthonormal to the new ones. */
function changesOf(best: DenseMatrix, gram: DenseMatrix, active: number[], old: number): DenseMatrix {
  const changes = place(pickColumns(best, active), zeros(old, active.length), 0);
  const along = times(best, times(adjoint(best), times(gram, changes)));
  along.values.forEach((entry, at) => (changes.values[at] -= entry));
  return times(changes, whitening(times(adjoint(changes), times(gram, changes))));
}

/** The real part of xᴴ y. */
function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < x.length; at++) sum += x[at] * y[at];
  return sum;
}

/** Gives the length that it had. */
function normalise(x: Float64Array): number {
  const length = Math.sqrt(dot(x, x));
  if (length > 0) for (let at = 0; at < x.length; at++) x[at] /= length;
  return length;
}
