// Picks the method for a definite problem.
import { analyse, factorCost } from '../../linalg/direct/analysis.ts';
import type { Operator } from '../../linalg/operator.ts';
import type { SparseMatrix, SparsePattern } from '../../linalg/sparse/matrix.ts';
import type { Job } from '../../parallel/job.ts';
import { Factored } from './factored.ts';
import type { DefinitePlan, DefiniteRequest } from './request.ts';

export interface Scheme {
  plan: DefinitePlan;
  /** The preconditioner for a matrix. It ends the use of the one before. */
  build: (matrix: SparseMatrix, job: Job) => Promise<Operator>;
  /** What takes over if the iteration stalls. */
  fallback?: () => Scheme | undefined;
}

export function chooseScheme(request: DefiniteRequest, pattern: SparsePattern): Scheme {
  const { space, symmetric = true, singular = false, resources } = request;
  const analysis = analyse(pattern, space.size - (space.free ?? space.size));
  const { bytes, flops } = factorCost(analysis, symmetric, resources.threads);
  const factored = new Factored(analysis);
  return {
    plan: { method: 'direct', bytes: bytes + 20 * pattern.columns.length, seconds: flops / 25e9 / resources.threads },
    build: async (matrix, job) => {
      await factored.factor(matrix, singular, job);
      return factored;
    },
  };
}
