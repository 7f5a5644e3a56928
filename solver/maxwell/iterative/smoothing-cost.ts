// Estimates for the levels that are smoothed, on a 4 GHz core.
import type { Space } from '../../fem/space.ts';
import type { Smoothing } from '../../multilevel/smoothing.ts';
import type { StagePlan } from './stages.ts';

export const USUAL_CYCLES = 25;

const SECONDS_PER_FUNCTION = { product: 25e-9, setup: 500e-9 };
/** Three vectors, the layout of the blocks, the potentials and the transfer. */
const BYTES_PER_UNKNOWN = 80;
/** The tangents and the sorting. */
const BYTES_PER_ELEMENT = 80;

export function smoothingCost(
  spaces: Space[],
  { sweeps }: Smoothing,
  threads: number,
): Pick<StagePlan, 'bytes' | 'seconds'> {
  const total = (of: (space: Space) => number): number => spaces.reduce((sum, space) => sum + of(space), 0);
  const functions = total(({ unknowns }) => unknowns.length) / threads;
  // An element has a share of two faces, with p (p − 1) unknowns each, and the other blocks add about as much.
  const blocks = total(({ order }) =>
    order.reduce((sum, p) => sum + 1.2 * p ** 2 + 2 * (p * (p - 1)) ** 2 + ((p * (p - 1) * (p - 2)) / 2) ** 2, 0),
  );
  return {
    bytes: total(({ size, cells }) => BYTES_PER_UNKNOWN * size + BYTES_PER_ELEMENT * cells.length) + 8 * blocks,
    seconds: {
      setup: SECONDS_PER_FUNCTION.setup * functions,
      step: SECONDS_PER_FUNCTION.product * 2 * sweeps * functions,
    },
  };
}

export function smootherName({ smoother }: Smoothing): string {
  return smoother === 'jacobi' ? 'Jacobi smoother' : 'Chebyshev smoother';
}
