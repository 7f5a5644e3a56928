// The order and the solver of a magnetostatic study.
import type { Finding } from '../../errors.ts';
import type { Space } from '../../fem/space.ts';
import { EntryList } from '../../linalg/sparse/entries.ts';
import type { Model } from '../../maxwell/model.ts';
import type { DefinitePlan } from '../../multilevel/definite/request.ts';
import { DefiniteSolver } from '../../multilevel/definite/solver.ts';
import { portion } from '../../parallel/job.ts';
import type { CurlSolver } from '../../physics/magnetostatic/field.ts';
import { buildGauged, planGauged, solveGauged } from '../../physics/magnetostatic/gauged.ts';
import { buildTiers } from '../../physics/magnetostatic/hierarchy.ts';
import { curlForm } from '../../physics/magnetostatic/reluctivity.ts';
import { potentialSpace, type Walls } from '../../physics/magnetostatic/walls.ts';
import type { Resources, SolverSettings } from '../study.ts';

/** The most tetrahedra that get the orders 2, 3 and 4 by themselves. */
const MOST_CELLS = [300_000, 12_000, 2500];
/** From this many unknowns on, a hierarchy is worth using. */
const LEAST_FOR_MULTIGRID = 30_000;
/** The number of subdomains does not follow the threads, or the last digits of the results would. */
const SUBDOMAINS = { unknowns: 100_000, most: 32 };
/** The factors of a singular matrix magnify rounding, so less cannot always be had. */
const DIRECT_TOLERANCE = 1e-6;

export interface Method {
  space: Space;
  plan: DefinitePlan;
  solve: CurlSolver;
  notices: Finding[];
}

export function chooseMethod(
  model: Model,
  walls: Walls,
  columns: number,
  solver: SolverSettings,
  resources: Resources,
): Method {
  const { method, iteration } = solver;
  const bySize = 1 + MOST_CELLS.filter((most) => walls.cells.length <= most).length;
  const order = solver.order !== 'auto' ? solver.order : method === 'multigrid' && model.coarser ? 1 : bySize;
  const notices = solver.order === 'auto' ? [{ message: `Picked order ${order}.`, path: ['solver', 'order'] }] : [];
  const space = potentialSpace(model, walls, order);

  if (
    order === 1 &&
    model.coarser &&
    (method === 'multigrid' || (method === 'auto' && space.size > LEAST_FOR_MULTIGRID))
  ) {
    const { parts } = iteration.schwarz;
    const usual = Math.min(Math.ceil(space.size / SUBDOMAINS.unknowns), SUBDOMAINS.most);
    const tiers = buildTiers(model, parts === 'auto' ? usual : parts, space);
    const solve: CurlSolver = async (x, job) =>
      solveGauged(await buildGauged(tiers, portion(job, 0, 0.3)), x, iteration, portion(job, 0.3, 1));
    return { space, plan: planGauged(tiers, columns, resources.threads), solve, notices };
  }
  const definite = new DefiniteSolver({
    mesh: model.mesh,
    space,
    method,
    iteration,
    resources,
    columns,
    singular: true,
  });
  const solve: CurlSolver = async (x, job) => {
    const problem = { space, form: curlForm(model), entries: new EntryList().all, symmetric: true };
    await definite.prepare(problem, portion(job, 0, 0.7));
    const least = definite.plan.method === 'direct' ? DIRECT_TOLERANCE : 0;
    return definite.solve(x, portion(job, 0.7, 1), { tolerance: Math.max(iteration.tolerance, least) });
  };
  return { space, plan: definite.plan, solve, notices };
}
