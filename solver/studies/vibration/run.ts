// The `vibration` study: the lowest mechanical modes, and the deflection under static loads.
import { SolveError, type Finding } from '../../errors.ts';
import { processBytes, roomForArrays } from '../../parallel/footprint.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { ElasticProblem } from '../../physics/vibration/problem.ts';
import { Structure } from '../../physics/vibration/structure.ts';
import type { Results } from '../../results/results.ts';
import { counted } from '../amounts.ts';
import type { Study } from '../study.ts';
import { Body, waveKeyNotices } from '../volume/body.ts';
import { refuseStrayProbes, volumeResults } from '../volume/outputs.ts';
import { chooseOrders } from './orders.ts';
import { deflectionTables, elasticSolution, modesTable } from './results.ts';
import { readVibrationSettings, type VibrationSettings } from './settings.ts';
import { placeOnBody, refuseLoosePieces } from './supports.ts';

const ROUNDING = { noticeable: 1e-3, ruinous: 0.1 };
const TOO_STIFF: Finding = {
  message: 'Elements of order 1 are far too stiff in bending. Take order 2 or more.',
  path: ['solver', 'order'],
};

export const vibrationStudy: Study<VibrationSettings> = {
  read: readVibrationSettings,

  plan(model, settings, solver, resources) {
    const { count, outputs, top } = settings;
    const body = new Body(model, settings, 'youngModulus');
    const needsMass = count > 0 || settings.loads.some(({ type }) => type === 'gravity');
    body.require(needsMass ? ['poissonRatio', 'density'] : ['poissonRatio'], 'this study');
    const { supports, loads } = placeOnBody(body, settings);
    refuseLoosePieces(model, body, supports, settings);
    refuseStrayProbes(model, body.cells, outputs);
    const orders =
      solver.order === 'auto'
        ? chooseOrders(model, body, supports)
        : new Uint8Array(body.cells.length).fill(solver.order);
    const [lowest, order] = [Math.min, Math.max].map((pick) => orders.reduce((a, b) => pick(a, b)));
    const problem: ElasticProblem = { model, cells: body.cells, orders, order, supports, loads };

    const structure = new Structure(problem, count, { ...solver, resources: roomForArrays(resources, model.mesh) });
    const [{ plan }, { size }] = [structure.solver, structure.space];
    if (size < Math.max(count, 1)) {
      const cause = `the supports leave only ${counted(size, 'unknown')} free, which is too few.`;
      throw top.at('study', 'supports').error(`${cause} Hold fewer faces, refine the mesh or raise the order.`);
    }
    const message = `Picked order ${lowest}${order > lowest ? `, and ${order} at the supports` : ''}.`;
    const picked = solver.order === 'auto' ? [{ message, path: ['solver', 'order'] }] : [];
    return {
      method: plan.method,
      levels: plan.levels,
      order,
      unknowns: size,
      memoryBytes: processBytes(structure.bytes, resources.threads, model.mesh),
      secondsPerFrequency: structure.seconds,
      notices: [...body.notices, ...waveKeyNotices(model), ...picked],
      warnings: order === 1 ? [TOO_STIFF] : [],
      solve: (_, job) => vibrate(problem, structure, settings, job),
    };
  },
};

async function vibrate(
  problem: ElasticProblem,
  structure: Structure,
  { count, outputs }: VibrationSettings,
  job: Job,
): Promise<Results> {
  const [{ space }, split] = [structure, count > 0 ? 0.4 : 1];
  await structure.prepare(portion(job, 0, 0.8 * split)).catch((error: unknown) => {
    // Every piece is held, so only rounding can make the matrix singular.
    throw error instanceof SolveError && error.message.includes('singular')
      ? new SolveError(tooSlender('ruins the results'))
      : error;
  });
  const deflection = problem.loads.length > 0 ? await structure.deflect(portion(job, 0.8 * split, split)) : undefined;
  const modes = count > 0 ? await structure.findModes(portion(job, split, 1)) : undefined;
  let rounding = 0;
  for (const shapes of [deflection?.shape, modes?.shapes])
    if (shapes) rounding = Math.max(rounding, await structure.roundingIn(shapes, job));
  const warnings = judgeRounding(rounding);
  const tables = [
    ...(modes ? [modesTable(problem, space, modes)] : []),
    ...(deflection ? deflectionTables(problem, space, deflection.shape, deflection.energy) : []),
  ];
  const results = volumeResults(elasticSolution(problem, space, deflection?.shape, modes), outputs);
  return { ...results, tables: [...tables, ...results.tables], warnings, ...structure.effort };
}

function judgeRounding(error: number): Results['warnings'] {
  if (error <= ROUNDING.noticeable) return {};
  if (!(error <= ROUNDING.ruinous)) throw new SolveError(tooSlender('ruins the results'));
  return { rounding: tooSlender(`changes the results by about ${Number((100 * error).toPrecision(1))}%`) };
}

function tooSlender(effect: string): string {
  const cure = 'Make the thinnest part thicker and scale the results, or take a coarser mesh or a lower order.';
  return `The structure is so slender, or so soft in one part against another, that rounding ${effect}. ${cure}`;
}
