// Estimates of the memory and the time that one frequency takes on the direct path, and their parts.
import { hasTerms, type Surface } from '../bem/surface.ts';
import { basisSize } from '../fem/basis.ts';
import { assemblySeconds } from '../fem/cost.ts';
import { flopsPerSecond } from '../linalg/dense/cost.ts';
import { denseSolveCost } from '../linalg/dense/solve.ts';
import { factorCost } from '../linalg/direct/analysis.ts';
import { mixedCost, singlePays, type MixedCost } from '../linalg/direct/mixed-cost.ts';
import { processBytes } from '../parallel/footprint.ts';
import type { Discretisation } from './discretisation.ts';
import type { VolumePlan } from './system.ts';
import type { AssemblyTimes } from './systems.ts';

// Seconds on a 4 GHz core. The rest of the time is matrix products.
const PER_PAIR = 0.3e-6;
const PER_PAIR_ENTRY = 25e-9;
const PER_NEIGHBOURHOOD_FUNCTION = 0.15e-3;
/** Clearing, mirroring and scaling the dense matrix. */
const PER_DENSE_ENTRY = 40e-9;
const PER_ENTRY_READ = 1.5e-9;
const PER_WAVE_FUNCTION = 30e-9;
/** The share of a matrix product's speed that factorisations reach. */
const EFFICIENCY = { dense: 0.75, sparse: 0.5 };

/** With loops split off, against the same without. */
const SPLIT_COST = { factors: 1.3, matrix: 2.5, assembly: 2 };

export interface Workload {
  symmetric: boolean;
  threads: number;
  /** Right sides in all, and at one time. */
  columns: number;
  batchColumns: number;
  /** Directions for which plane waves are tested. */
  directions: number;
  /** Whether loops are split off at some frequency. */
  splits?: boolean;
  /** Whether every frequency is high enough for the volume to be factored in single precision. */
  allowsSingle?: boolean;
}

export interface Cost {
  bytes: number;
  /** The part of `bytes` that is used only if single precision fails, or if many right sides do not compress. */
  reserveBytes?: number;
  seconds: AssemblyTimes & { waves: number; solving: number };
}

/** The memory of the dense matrix, its solver and the right sides. */
export function denseBytes(size: number, { batchColumns, symmetric, splits }: Workload): number {
  // The static part takes the place of the copy in single precision, and the right sides are copied.
  const split = splits ? 8 * size * (size + 2 * batchColumns) : 0;
  return 16 * size * (size + 2 * batchColumns) + split + denseSolveCost(size, batchColumns, symmetric).bytes;
}

/** Classes after the first are assembled as they are solved, and again for each further block of right sides. */
export function estimateCost(discretisation: Discretisation, volume: VolumePlan | undefined, work: Workload): Cost {
  const { parts, surface } = discretisation;
  if (!parts) return costOfClass(discretisation, volume, work);
  const { bytes, reserveBytes, seconds } = costOfClass(parts[0], volume, work);
  const blocks = Math.ceil(work.columns / work.batchColumns);
  const assembly = seconds.surface + seconds.volume + seconds.elimination;
  const factoring = costOfClass(parts[0], volume, { ...work, columns: work.batchColumns }).seconds.solving;
  const solving = blocks * ((parts.length - 1) * assembly + parts.length * factoring);
  return { bytes: bytes + 32 * surface.size * work.batchColumns, reserveBytes, seconds: { ...seconds, solving } };
}

/** Of the whole process, with the mesh and with arrays of so many bytes. */
export function peakBytes({ model, surface }: Discretisation, arrayBytes: number, threads: number): number {
  return processBytes(arrayBytes, threads, model.mesh, surface.images);
}

const countFunctions = (surface: Surface): number => surface.order.reduce((sum, order) => sum + basisSize(2, order), 0);

/** To fill the dense matrix. */
export function surfaceSeconds(surface: Surface, threads: number): number {
  const [{ count }, functions] = [surface.patches, countFunctions(surface)];
  const magnetic = surface.order.filter((_, triangle) => hasTerms(surface.magnetic, triangle)).length / (count || 1);
  const pairs = (PER_PAIR * count ** 2 + PER_PAIR_ENTRY * functions ** 2) / 2;
  const integrals = (pairs + PER_NEIGHBOURHOOD_FUNCTION * functions) / (surface.images ?? 1);
  return (integrals * (1 + 0.8 * magnetic * (2 - magnetic)) + PER_DENSE_ENTRY * surface.size ** 2) / threads;
}

export function wavesSeconds(surface: Surface, { directions, threads }: Workload): number {
  return (PER_WAVE_FUNCTION * countFunctions(surface) * directions) / threads;
}

/** For so many real operations in each kind of factorisation. */
export function factoringSeconds({ dense, sparse }: typeof EFFICIENCY, threads: number): number {
  return (dense / EFFICIENCY.dense + sparse / EFFICIENCY.sparse) / (threads * flopsPerSecond());
}

/** To take one vector through so many entries of a matrix or of its factors. */
export function readingSeconds(entries: number, threads: number): number {
  return (PER_ENTRY_READ * entries) / threads;
}

function volumeCost(volume: VolumePlan | undefined, { allowsSingle, symmetric, threads }: Workload): MixedCost {
  if (!volume) return { bytes: 0, reserveBytes: 0, flops: 0 };
  const { pattern, analysis } = volume;
  if (allowsSingle && singlePays(pattern, analysis, symmetric)) return mixedCost(pattern, analysis, symmetric, threads);
  return { ...factorCost(analysis, symmetric, threads), reserveBytes: 0 };
}

function costOfClass(discretisation: Discretisation, volume: VolumePlan | undefined, work: Workload): Cost {
  const { model, surface, space } = discretisation;
  const { symmetric, threads } = work;
  const entries = space.order.reduce((sum, order) => sum + basisSize(3, order) ** 2, 0);
  const sparse = volumeCost(volume, work);
  const { factors, matrix, assembly } = work.splits ? SPLIT_COST : { factors: 1, matrix: 1, assembly: 1 };
  const sparseBytes = factors * sparse.bytes + matrix * 20 * (volume?.pattern.columns.length ?? 0);
  return {
    bytes: peakBytes(discretisation, denseBytes(surface.size, work) + sparseBytes, threads),
    reserveBytes: sparse.reserveBytes + denseSolveCost(surface.size, work.batchColumns, symmetric).reserveBytes,
    seconds: {
      surface: assembly * surfaceSeconds(surface, threads),
      volume: (assembly * assemblySeconds(model.mesh, entries)) / threads,
      elimination: factoringSeconds({ dense: 0, sparse: factors ** 2 * sparse.flops }, threads),
      waves: wavesSeconds(surface, work),
      solving: factoringSeconds(
        { dense: denseSolveCost(surface.size, work.columns, symmetric).flops, sparse: 0 },
        threads,
      ),
    },
  };
}
