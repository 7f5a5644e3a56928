// Classical algebraic multigrid for matrices like the Laplacian, which may be singular. On its own:
//
//   const cycle = await classicalMultigrid(realSystem(realCompanion(matrix)), pool);
//
// The result is one V-cycle from zero: a fixed, real, symmetric and positive operator.
import type { Operator } from '../../linalg/operator.ts';
import { rowCount } from '../../linalg/sparse/map-algebra.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { chooseCoarse, FINE, strongCouplings } from './coarsening.ts';
import { additiveCycle, correctionBy, multiplicativeCycle } from './cycle.ts';
import { interpolation } from './interpolation.ts';
import { layOutSmoother, pointBlocks } from './smoother.ts';
import { restrictSystem, subspaceOf, type RealSystem } from './system.ts';

/** So many unknowns are one block, which is inverted. */
const COARSEST = 100;

/** Of a vector field, `components` gives the axis of each unknown. Each is interpolated from its own kind. */
export async function classicalMultigrid(
  system: RealSystem,
  pool: Pool,
  components = sharedInt32(rowCount(system.matrix)),
): Promise<Operator> {
  const size = components.length;
  const points = pointBlocks(size);
  if (size <= COARSEST)
    return additiveCycle(await layOutSmoother(system, { ...points, start: Int32Array.of(0, size) }, pool), []);
  const smoother = await layOutSmoother(system, points, pool);
  const strong = strongCouplings(system, components);
  const { numbers, count } = chooseCoarse(strong);
  if (count === 0) return additiveCycle(smoother, []);
  const subspace = subspaceOf(await interpolation({ matrix: system.matrix, components, strong, numbers, count }, pool));
  const kept = sharedInt32(components.filter((_, i) => numbers[i] !== FINE));
  const coarser = await classicalMultigrid(await restrictSystem(system, subspace, 1, pool), pool, kept);
  return multiplicativeCycle(smoother, [correctionBy(subspace, coarser)]);
}
