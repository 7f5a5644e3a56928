// The two ways to precondition a definite problem: by its factors, or by sweeps over the orders with a solver for order 1.
import { functionsOf } from '../../fem/families.ts';
import type { Space } from '../../fem/space.ts';
import { analyse } from '../../linalg/direct/analysis.ts';
import type { Operator } from '../../linalg/operator.ts';
import { realCompanion, subMap } from '../../linalg/sparse/map-algebra.ts';
import { sparseMatrix, type SparseMatrix, type SparsePattern } from '../../linalg/sparse/matrix.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { releaseEverywhere } from '../../parallel/release.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import type { LevelFacts } from '../../results/summary.ts';
import { auxiliaryPreconditioner, auxiliarySpaces, type AuxiliarySpaces } from '../algebraic/auxiliary.ts';
import { classicalMultigrid } from '../algebraic/classical.ts';
import { lowestSpace, orderPreconditioner, splitOrders, type OrderSplitting } from '../algebraic/orders.ts';
import { realSystem, type RealSystem } from '../algebraic/system.ts';
import { cycleCost, factorsCost, planOf, sweepsCost, type PartCost } from './cost.ts';
import { Factored } from './factored.ts';
import { freeCount, type DefinitePlan, type DefiniteRequest } from './request.ts';

/** From so many entries on, the last preconditioner and the set-up's leavings are worth a collection on every thread. */
const LARGE = 4e6;
const PREPARING = 'Preparing multigrid';

export interface Scheme {
  plan: DefinitePlan;
  /** The preconditioner for a matrix. It ends the use of the one before. */
  build: (matrix: SparseMatrix, job: Job) => Promise<Operator>;
  /** What takes over if the iteration stalls. */
  fallback?: () => Scheme | undefined;
}

export function directScheme(request: DefiniteRequest, pattern: SparsePattern): Scheme {
  const { space, singular = false } = request;
  const analysis = analyse(pattern, space.size - freeCount(space));
  const factored = new Factored(analysis);
  return {
    plan: planOf('direct', request, pattern, [factorsCost(analysis, request)]),
    build: async (matrix, job) => {
      await factored.factor(matrix, singular, job);
      return factored;
    },
  };
}

interface LowestSolver {
  name: string;
  cost: PartCost;
  build: (system: RealSystem, symmetric: boolean, job: Job) => Promise<Operator>;
}

export function iterativeScheme(
  method: 'multigrid' | 'schwarz',
  request: DefiniteRequest,
  pattern: SparsePattern,
): Scheme {
  const { space } = request;
  const free = freeCount(space);
  const splitting = splitOrders(space, free);
  const { lowest, numbers } = splitting;
  const hasHigher = lowest.length < free;
  const solver = (method === 'schwarz' ? factoredLowest : algebraicLowest)(request, pattern, splitting);
  const level = (order: number, unknowns: number, name: string): LevelFacts => ({
    refinements: 0,
    order,
    tetrahedra: space.cells.length,
    unknowns,
    solver: name,
  });
  const order = space.order.reduce((a, b) => Math.max(a, b), 1);
  const levels = [
    ...(hasHigher ? [level(order, free, 'block Gauss-Seidel')] : []),
    level(1, lowest.length, solver.name),
  ];
  const costs = [solver.cost, ...(hasHigher ? [sweepsCost(pattern, splitting)] : [])];

  const build = async (matrix: SparseMatrix, job: Job): Promise<Operator> => {
    job.progress(PREPARING, 0);
    const system = realSystem(realCompanion(matrix, free));
    const own = hasHigher ? realSystem(subMap(system.matrix, lowest, numbers, lowest.length)) : system;
    const operator = await solver.build(own, matrix.symmetric, portion(job, 0.1, 0.9));
    return hasHigher ? orderPreconditioner(system, splitting, operator, job.pool) : operator;
  };
  return {
    plan: { ...planOf(method, request, pattern, costs), levels },
    build: async (matrix, job) => {
      const isLarge = matrix.columns.length > LARGE;
      if (isLarge) await releaseEverywhere(job.pool);
      const operator = await build(matrix, job);
      if (isLarge) await releaseEverywhere(job.pool);
      job.progress(PREPARING, 1);
      return operator;
    },
  };
}

function factoredLowest(request: DefiniteRequest, whole: SparsePattern, splitting: OrderSplitting): LowestSolver {
  const { lowest, numbers } = splitting;
  const { start, items } = subMap({ start: whole.rowStart, items: whole.columns }, lowest, numbers, lowest.length);
  const pattern = { size: lowest.length, rowStart: start, columns: items };
  const analysis = analyse(pattern, 0);
  const [factored, cost] = [new Factored(analysis), factorsCost(analysis, request)];
  let matrix: SparseMatrix | undefined;
  return {
    name: 'direct',
    cost: { ...cost, bytes: cost.bytes + 32 * items.length },
    build: async ({ matrix: { weights } }, symmetric, job) => {
      matrix ??= sparseMatrix(pattern);
      matrix.symmetric = symmetric;
      for (let at = 0; at < items.length; at++) matrix.values[2 * at] = weights[at];
      await factored.factor(matrix, request.singular ?? false, job);
      return factored;
    },
  };
}

function algebraicLowest(request: DefiniteRequest, _: SparsePattern, splitting: OrderSplitting): LowestSolver {
  const { mesh, space, auxiliary = {} } = request;
  const cost = cycleCost(request, splitting.lowest.length);
  if ((space.family ?? 'curl') !== 'curl') {
    return {
      name: 'algebraic multigrid',
      cost,
      build: (system, __, { pool }) => classicalMultigrid(system, pool, componentsOf(lowestSpace(space, splitting))),
    };
  }
  let spaces: AuxiliarySpaces | undefined;
  return {
    name: 'auxiliary-space algebraic multigrid',
    cost,
    build: (system, __, { pool }) => {
      spaces ??= auxiliarySpaces(mesh, lowestSpace(space, splitting), auxiliary);
      return auxiliaryPreconditioner(system, spaces, auxiliary, pool);
    },
  };
}

/** Of a space of order 1. */
function componentsOf(space: Space): Int32Array {
  const [components, basis] = [sharedInt32(space.size), functionsOf(space, 1)];
  space.unknowns.forEach((unknown, at) => {
    if (unknown >= 0) components[unknown] = basis[at % basis.length].component ?? 0;
  });
  return components;
}
