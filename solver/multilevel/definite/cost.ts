// Estimates of the memory and the time of a definite solve. Times are those of one 4 GHz core, until `planOf`.
import { assemblySeconds } from '../../fem/cost.ts';
import { functionsOf } from '../../fem/families.ts';
import { flopsPerSecond } from '../../linalg/dense/cost.ts';
import { factorCost, type Analysis } from '../../linalg/direct/analysis.ts';
import type { SparsePattern } from '../../linalg/sparse/matrix.ts';
import type { OrderSplitting } from '../algebraic/orders.ts';
import type { DefiniteMethod, DefinitePlan, DefiniteRequest } from './request.ts';

/** To take a vector through an entry of a sparse matrix, and through one of its factors. */
const PER_ENTRY = { matrix: 1.8e-9, factors: 3e-9 };
/** To lay out an entry for Gauss-Seidel. */
const PER_ENTRY_SORTED = 15e-9;
/** The share of a matrix product's speed that factoring reaches, and what small fronts add for each unknown. */
const FACTORING = { efficiency: 0.5, perUnknown: 3e-6 };
/** Of the solver and its preconditioner, for each column. */
const VECTORS = { direct: 4, iterative: 10, gmres: 110 };
/** The substitutions that make up for the shift of a singular matrix. */
const SINGULAR_STEPS = 6;

/** Algebraic multigrid for each unknown of order 1; and the steps for six digits at order 1, and for each order more. */
const CYCLES = {
  scalar: { bytes: 1300, building: 15e-6, applying: 0.45e-6, steps: 8, growth: 10 },
  curl: { bytes: 1600, building: 10e-6, applying: 0.9e-6, steps: 8, growth: 15 },
  displacement: { bytes: 3500, building: 15e-6, applying: 0.5e-6, steps: 60, growth: 40 },
};

function cycleOf({ space: { family = 'curl' } }: DefiniteRequest): (typeof CYCLES)['curl'] {
  return family === 'scalar' || family === 'displacement' ? CYCLES[family] : CYCLES.curl;
}

/** Of a part of a preconditioner. It is applied to one column. */
export interface PartCost {
  bytes: number;
  building: number;
  applying: number;
}

export function factorsCost(analysis: Analysis, { symmetric = true, resources }: DefiniteRequest): PartCost {
  const { bytes, flops, entries } = factorCost(analysis, symmetric, resources.threads);
  const building = flops / (FACTORING.efficiency * flopsPerSecond()) + FACTORING.perUnknown * analysis.size;
  return { bytes, building, applying: PER_ENTRY.factors * entries };
}

export function cycleCost(request: DefiniteRequest, unknowns: number): PartCost {
  const { bytes, building, applying } = cycleOf(request);
  return { bytes: bytes * unknowns, building: building * unknowns, applying: applying * unknowns };
}

export function sweepsCost({ columns: { length } }: SparsePattern, { blocks: { start } }: OrderSplitting): PartCost {
  let inverses = 0;
  for (let block = 1; block < start.length; block++) inverses += (start[block] - start[block - 1]) ** 2;
  const applying = PER_ENTRY.matrix * (length + 2 * inverses);
  return { bytes: 24 * length + 8 * inverses, building: PER_ENTRY_SORTED * length, applying };
}

export function planOf(
  method: DefiniteMethod,
  request: DefiniteRequest,
  pattern: SparsePattern,
  parts: PartCost[],
): DefinitePlan {
  const { mesh, space, columns = 1, solves = 1, symmetric = true, iteration, resources } = request;
  const total = (key: keyof PartCost): number => parts.reduce((sum, part) => sum + part[key], 0);
  const order = space.order.reduce((a, b) => Math.max(a, b), 1);
  const sizes = Array.from({ length: order + 1 }, (_, p) => (p > 0 ? functionsOf(space, p).length : 0));
  const elementEntries = space.order.reduce((sum, p) => sum + sizes[p] ** 2, 0);
  const assembly = assemblySeconds(mesh, elementEntries);
  const { steps: first, growth } = cycleOf(request);
  const iterated = ((first + growth * (order - 1)) * Math.log10(iteration.tolerance)) / -6;
  const steps = method !== 'direct' ? iterated : request.singular ? SINGULAR_STEPS : 1;
  const step = total('applying') + PER_ENTRY.matrix * (pattern.columns.length + VECTORS.iterative * pattern.size);
  const vectors = VECTORS[method === 'direct' ? 'direct' : symmetric ? 'iterative' : 'gmres'];
  return {
    method,
    bytes: total('bytes') + 20 * pattern.columns.length + 16 * vectors * columns * pattern.size,
    seconds: (assembly + total('building') + solves * columns * steps * step) / resources.threads,
  };
}
