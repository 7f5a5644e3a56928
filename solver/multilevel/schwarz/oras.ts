// One level of optimised restricted additive Schwarz,  M = Σ R_sᵀ D_s B_s⁻¹ R_s,  with the B_s and D_s of `piece.ts`.
// A worker assembles, factors and solves one subdomain at a time. Solutions are added in turn, so the sums do not depend
// on the number of threads.
import { assembleSerially } from '../../fem/assemble.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { gatherRows } from '../../linalg/dense/rows.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { analyse, factorCost } from '../../linalg/direct/analysis.ts';
import { factorCompactly, keptEntries, planCompact, solveCompactly } from '../../linalg/direct/compact.ts';
import type { CompactMemory, CompactPlan } from '../../linalg/direct/compact.ts';
import type { Operator } from '../../linalg/operator.ts';
import { addToSparse } from '../../linalg/sparse/entries.ts';
import type { SparsePattern } from '../../linalg/sparse/matrix.ts';
import { clearValues } from '../../parallel/clear.ts';
import { runStage, type Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedFloat32, sharedInt32 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { problemPattern, type Problem } from '../problem.ts';
import type { Region } from './cover.ts';
import { packed } from './pack.ts';
import { addWeighted, pieceOf, pieceProblem, STIFFNESS, type Piece } from './piece.ts';
import { linksWithin, type Volume } from './volume.ts';

interface Local extends Piece {
  pattern: SparsePattern;
  plan: CompactPlan;
}

export interface OrasCost {
  bytes: number;
  flops: number;
  entries: number;
}

/** The estimate analyses so many subdomains, and scales each to those of about its size. */
const SAMPLES = 4;
/** As powers of a subdomain's size. */
const GROWTH = { entries: 4 / 3, flops: 2 };

/** It allocates nothing large before `prepare`. */
export class Oras implements Operator {
  readonly size: number;
  private readonly volume: Volume;
  private readonly symmetric: boolean;
  private readonly stiffness: number;
  /** The largest first, with the number of their elements' functions. */
  private readonly regions: (Region & { functions: number })[];
  private readonly locals: Local[] = [];
  private readonly work = new Scratch();
  private kept?: Pick<Shared, 'kept' | 'keptAt'>;

  /** The regions' functions χ add up to 1. If `symmetric`, so is every problem. With no `stiffness`, the cuts are just matched. */
  constructor(volume: Volume, regions: Region[], symmetric: boolean, stiffness = STIFFNESS) {
    const { size, start } = volume.space;
    [this.size, this.volume, this.symmetric, this.stiffness] = [size, volume, symmetric, stiffness];
    this.regions = regions
      .map((region) => ({ ...region, functions: region.elements.reduce((sum, e) => sum + start[e + 1] - start[e], 0) }))
      .sort((a, b) => b.functions - a.functions);
  }

  cost(threads: number): OrasCost {
    const { regions } = this;
    const step = Math.ceil(regions.length / SAMPLES);
    const total = {
      bytes: Math.min(threads, regions.length) * (8 * roomOf(this.local(0)) + 4 * this.size),
      flops: 0,
      entries: 0,
    };
    for (let first = 0; first < regions.length; first += step) {
      const [alike, sample] = [regions.slice(first, first + step), Math.min(first + (step >> 1), regions.length - 1)];
      const times = (power: number): number =>
        alike.reduce((sum, { functions }) => sum + (functions / regions[sample].functions) ** power, 0);
      const { plan, unknowns } = this.local(sample);
      total.entries += times(GROWTH.entries) * keptEntries(plan);
      total.flops += times(GROWTH.flops) * factorCost(plan.tree, this.symmetric, 1).flops;
      total.bytes += times(1) * unknowns.buffer.byteLength;
    }
    return { ...total, bytes: total.bytes + 8 * total.entries };
  }

  async prepare({ form, entries }: Problem, job: Job): Promise<void> {
    const { regions, locals, volume, symmetric, size } = this;
    for (let index = 0; index < regions.length; index++) {
      if (locals[index]) continue;
      job.progress('Ordering the subdomains', 0);
      this.local(index);
      // A request to cancel arrives only between turns of the event loop.
      await new Promise(setImmediate);
      job.pool.throwIfCancelled();
    }
    const geometry = { mesh: volume.mesh, topology: volume.topology };
    const input = { ...this.share(job.pool), locals, geometry, problem: { form, entries, symmetric }, size };
    await runStage(factorSubdomains, input, locals.length, job, 'Factoring the subdomains');
  }

  readonly apply = async (b: DenseMatrix, x: DenseMatrix, pool: Pool): Promise<void> => {
    const locals = this.locals.map(({ unknowns, weights, plan }) => ({ unknowns, weights, plan }));
    await clearValues(x.values, pool);
    await pool.run(solveSubdomains, { ...this.share(pool), locals, b, x, added: sharedInt32(1) }, locals.length);
  };

  private local(index: number): Local {
    if (this.locals[index]) return this.locals[index];
    const piece = pieceOf(this.volume, this.regions[index], this.stiffness);
    const pattern = problemPattern(piece.space, linksWithin(piece, this.volume));
    return (this.locals[index] = packed({ ...piece, pattern, plan: planCompact(analyse(pattern, 0), this.symmetric) }));
  }

  private share({ threads }: Pool): Shared {
    const { locals } = this;
    if (!this.kept) {
      const keptAt = new Float64Array(locals.length + 1);
      locals.forEach(({ plan }, i) => (keptAt[i + 1] = keptAt[i] + 2 * keptEntries(plan)));
      this.kept = { kept: sharedFloat32(keptAt[locals.length]), keptAt };
    }
    const room = locals.reduce((most, local) => Math.max(most, roomOf(local)), 0);
    const work = this.work.doubles(room * Math.min(threads, locals.length));
    return { ...this.kept, work, room, workers: sharedInt32(1) };
  }
}

/** The numbers that a worker needs: for the fronts, and then for the matrix. */
function roomOf({ plan, pattern }: Local): number {
  return 2 * (plan.layout.length + pattern.columns.length);
}

/** The factors of all the subdomains, and `room` numbers of work space for each worker. */
interface Shared extends CompactMemory {
  keptAt: Float64Array;
  room: number;
  /** How many workers have taken theirs. */
  workers: Int32Array;
}

function takeMemory({ kept, keptAt, work, room, workers }: Shared): (item: number) => CompactMemory {
  const first = room * Atomics.add(workers, 0, 1);
  return (item) => ({ kept: kept.subarray(keptAt[item], keptAt[item + 1]), work: work.subarray(first, first + room) });
}

interface Factoring extends Shared {
  locals: Local[];
  geometry: Pick<Volume, 'mesh' | 'topology'>;
  problem: Omit<Problem, 'space'>;
  size: number;
}

const factorSubdomains = defineTask(import.meta.url, 'factorSubdomains', (input: Factoring, items) => {
  const [memoryOf, numbers] = [takeMemory(input), new Int32Array(input.size)];
  for (const item of items) {
    const [local, memory] = [input.locals[item], memoryOf(item)];
    const { space, form, entries, symmetric } = pieceProblem(input.geometry, local, input.problem, numbers);
    const values = memory.work.subarray(2 * local.plan.layout.length, roomOf(local));
    const matrix = { ...local.pattern, values, symmetric };
    assembleSerially(space, form, matrix);
    addToSparse(matrix, entries);
    factorCompactly(local.plan, matrix, memory, items);
  }
});

interface Solving extends Shared {
  locals: Pick<Local, 'unknowns' | 'weights' | 'plan'>[];
  b: DenseMatrix;
  x: DenseMatrix;
  added: Int32Array;
}

const solveSubdomains = defineTask(import.meta.url, 'solveSubdomains', (input: Solving, items) => {
  const { locals, b, x, added } = input;
  const memoryOf = takeMemory(input);
  const room = new Float64Array(
    2 * b.columns * locals.reduce((most, { weights }) => Math.max(most, weights.length), 0),
  );
  for (const item of items) {
    const { unknowns, plan } = locals[item];
    const own = { rows: unknowns.length, columns: b.columns, values: room };
    gatherRows(b, unknowns, own);
    solveCompactly(plan, memoryOf(item), own);
    items.waitFor(added, 0, item);
    addWeighted(locals[item], own, x);
    items.signal(added, 0);
  }
});
