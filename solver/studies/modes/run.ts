// The `modes` study: the resonances of a closed cavity, with their Q.
import { SolveError, type Finding } from '../../errors.ts';
import type { Job } from '../../parallel/job.ts';
import { likelyBytes } from '../../physics/modes/forecast.ts';
import { discretise, firstGrid } from '../../physics/modes/grid.ts';
import type { CavitySystem } from '../../physics/modes/operators.ts';
import { ACCURACY, bytesOf, findResonances, planSystem, type Request } from '../../physics/modes/resonances.ts';
import type { Results } from '../../results/results.ts';
import { counted } from '../amounts.ts';
import type { Plan, Study } from '../study.ts';
import { refuseStrayProbes, volumeResults } from '../volume/outputs.ts';
import { surveyCavity, type Survey } from './cavity.ts';
import { doubtsOf, modeFields, modesTable } from './results.ts';
import { readModesSettings, type ModesSettings } from './settings.ts';

/** A whole solve over the solvers' own estimate for the first grid: if that is likely to be the last, and if not. */
const EFFORT = { smooth: 2, singular: 8 };

export const modesStudy: Study<ModesSettings> = {
  read: readModesSettings,

  plan(model, settings, { order, method, iteration }, resources) {
    const { count, near, layers, accuracy, outputs, top } = settings;
    const survey = surveyCavity(model, settings);
    refuseStrayProbes(model, survey.cavity.domain.cells, outputs);
    const request = { count, near, layers, accuracy, order, method, iteration, resources };
    // The solve takes it over, so that its memory is free again for a better one.
    let planned: CavitySystem | undefined = firstSystem(survey, request);
    if (planned.rank < count) {
      const cause = `this mesh and order hold only ${counted(Math.max(0, planned.rank), 'mode')}.`;
      throw top.at('study', 'count').error(`${cause} Ask for fewer, raise the order or refine the mesh.`);
    }
    const isSingular = order === 'auto' && planned.discrete.grid.singular.some((mark) => mark > 0);
    const takeSystem = (): CavitySystem => {
      const system = planned ?? firstSystem(survey, request);
      planned = undefined;
      return system;
    };
    return {
      ...factsOf(planned),
      levels: planned.field.plan.levels,
      memoryBytes: bytesOf(planned, request),
      growthBytes: order === 'auto' ? likelyBytes(planned, request) - bytesOf(planned, request) : 0,
      secondsPerFrequency: planned.seconds * EFFORT[isSingular ? 'singular' : 'smooth'],
      notices: [...survey.notices, ...gridNotices(planned, request)],
      warnings: survey.warnings,
      solve: (_, job) => resonate(takeSystem, request, settings, job),
    };
  },
};

/** An automatic order falls to the lowest before the solve is given up for want of memory. */
function firstSystem({ cavity, reference, highest }: Survey, request: Request): CavitySystem {
  const grid = firstGrid(cavity, highest, request);
  const system = planSystem(discretise(grid), reference, request);
  if (request.order !== 'auto' || bytesOf(system, request) <= request.resources.memoryBytes) return system;
  const orders = grid.orders.map((own) => own.map((order) => order - 1));
  return planSystem(discretise({ ...grid, orders }), reference, request);
}

function factsOf({ field, discrete: { space } }: CavitySystem): Pick<Plan, 'method' | 'order' | 'unknowns'> {
  return { method: field.plan.method, order: space.order.reduce((a, b) => Math.max(a, b)), unknowns: space.size };
}

function gridNotices({ discrete: { grid } }: CavitySystem, { order, layers, accuracy }: Request): Finding[] {
  if (order === 'auto') {
    const goal = (accuracy ?? ACCURACY.usual).toExponential();
    const what =
      layers === 'auto' && grid.singular.some((mark) => mark > 0)
        ? 'orders, and the layers at singular edges,'
        : 'orders';
    return [
      {
        message: `The ${what} are raised until the estimated error of each frequency is below ${goal}.`,
        path: ['solver', 'order'],
      },
    ];
  }
  const depth = grid.depths.reduce((a, b) => Math.max(a, b));
  if (layers !== 'auto' || depth === 0) return [];
  return [
    {
      message: `The elements at re-entrant edges are cut into ${counted(depth, 'further layer')}.`,
      path: ['study', 'grading'],
    },
  ];
}

async function resonate(
  takeSystem: () => CavitySystem,
  request: Request,
  settings: ModesSettings,
  job: Job,
): Promise<Results> {
  const found = await findResonances(takeSystem(), request, job);
  if (found.modes.length === 0) {
    const message = 'No mode rings: the loss damps each within a period. Check the conductivities and the impedances.';
    throw new SolveError({ message, path: ['materials'] });
  }
  const results = volumeResults(modeFields(found), settings.outputs);
  return {
    ...results,
    tables: [modesTable(found), ...results.tables],
    warnings: doubtsOf(found, settings, request.order === 'auto'),
    refined: factsOf(found.system),
    residual: found.residual,
    iterations: found.steps,
    ...(found.history.length > 0 && { history: found.history }),
  };
}
