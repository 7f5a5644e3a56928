// The `periodic` study: reflection, transmission and absorption of a cell that repeats in x and y.
import { denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { interleave, numbersOf } from '../../math/complex-array.ts';
import { multiply, scale } from '../../math/complex.ts';
import { cellArea } from '../../math/lattice.ts';
import { CellSystem, type CellResponse } from '../../maxwell/periodic/system.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { derivativesName } from '../../results/tables/derivatives.ts';
import type { Results } from '../../results/results.ts';
import { DISSIPATION_TABLE, PERIODIC_TABLE, WAVES } from '../../results/tables/periodic.ts';
import { SKETCH_SIZE, sketchOf } from '../band/snapshots.ts';
import { combiningSeconds, largestDistance } from '../band/states.ts';
import { refuseMovedHalfSpaces, withoutInterpolation } from '../derivatives/plan.ts';
import type { Plan, Sample, Study } from '../study.ts';
import { fieldResults } from '../waves/field-results.ts';
import { planPeriodic, type PeriodicPlan } from './plan.ts';
import { inRadians, readPeriodicSettings, type PeriodicSettings } from './settings.ts';
import { dissipationRow, halfSpacesAt, periodicRow, slopeRow, tableOf } from './waves.ts';

/** What only a full solve knows: the watts that each wave from each direction loses. */
interface Details {
  frequency: number;
  dissipated: number[][];
  /** By direction. */
  slopes?: CellResponse['slopes'][];
}

interface Solved {
  sample: Sample;
  /** Of the first direction. */
  field: DenseMatrix;
}

/** The share of the progress that the assembly takes, as against one direction. */
const ASSEMBLY = 0.2;

export const periodicStudy: Study<PeriodicSettings> = {
  read: readPeriodicSettings,

  plan(model, settings, solver, resources) {
    const plan = planPeriodic(model, settings, solver, resources);
    let system: CellSystem | undefined;
    const solveAt = (frequency: number, job: Job): Promise<Solved> =>
      solveCell((system ??= new CellSystem(plan.planned(), plan.ports.largestTransverse)), settings, frequency, job);
    const perDirection = WAVES.length * 2 * plan.ports.orders.flat().length + SKETCH_SIZE;
    const entries = perDirection * settings.incident.length + (wantsField(settings) ? WAVES.length * plan.unknowns : 0);
    const whole: Plan = {
      ...plan,
      solve: async (frequency, job) => resultsOf(plan, settings, frequency, (await solveAt(frequency, job)).sample),
      interpolation: {
        // The onset of a lobe is a branch point, which no rational function follows.
        byDefault: !plan.ports.hasLobes,
        stateBytes: 16 * entries,
        secondsPerResult: combiningSeconds(entries),
        sample: async (frequency, job) => (await solveAt(frequency, job)).sample,
        distance: (_, predicted, solved) => Promise.resolve(largestDistance(predicted[0], solved[0])),
        results: (frequency, sample) => Promise.resolve(resultsOf(plan, settings, frequency, sample)),
      },
      // Cutting elements would make opposite sides differ.
      keepsMesh: true,
      async examine(frequency, job) {
        const [{ sample, field }, { discretisation }] = [await solveAt(frequency, job), plan.planned()];
        const currents = denseMatrix(discretisation.surface.size, field.columns);
        return { discretisation, currents, field, results: resultsOf(plan, settings, frequency, sample) };
      },
    };
    if (!settings.derivatives) return whole;
    refuseMovedHalfSpaces(plan.cell, settings.derivatives, settings.frequencies[0]);
    return withoutInterpolation(whole, settings.frequencies);
  },
};

function wantsField({ exported, keepSolution }: PeriodicSettings): boolean {
  return keepSolution || exported.length > 0;
}

/**
 * The state is the V of every mode, by direction and wave; a sketch of each field, from which a sweep learns the cell's
 * resonances; and the first field in full, if it is wanted.
 */
async function solveCell(system: CellSystem, settings: PeriodicSettings, frequency: number, job: Job): Promise<Solved> {
  const done = (directions: number): number => (ASSEMBLY + directions) / (ASSEMBLY + settings.incident.length);
  await system.assemble(frequency, portion(job, 0, done(0)));
  const responses: (Omit<CellResponse, 'field'> & { sketch: number[] })[] = [];
  let first: DenseMatrix | undefined;
  for (const [i, angles] of settings.incident.entries()) {
    const { field, ...response } = await system.respond(
      inRadians(angles),
      portion(job, done(i), done(i + 1)),
      settings.derivatives,
    );
    responses.push({ ...response, sketch: [...sketchOf(field.values)] });
    first ??= field;
  }
  const field = first as DenseMatrix;
  const sample = {
    state: [
      interleave(responses.flatMap(({ voltages }) => voltages.flat())),
      Float64Array.from(responses.flatMap(({ sketch }) => sketch)),
      ...(wantsField(settings) ? [field.values] : []),
    ],
    residual: responses.reduce((most, { residual }) => Math.max(most, residual), 0),
    details: {
      frequency,
      dissipated: responses.map(({ dissipated }) => dissipated),
      slopes: settings.derivatives && responses.map(({ slopes }) => slopes),
    } satisfies Details,
  };
  return { sample, field };
}

function resultsOf(plan: PeriodicPlan, settings: PeriodicSettings, frequency: number, sample: Sample): Results {
  const { ports, discretisation, cell } = plan.planned();
  const { incident } = settings;
  const [solved, voltages] = [sample.details as Details, numbersOf(sample.state[0])];
  const modes = voltages.length / (WAVES.length * incident.length);
  const spaces = incident.map((angles) => halfSpacesAt(ports, plan.ports.references, frequency, angles));
  const rows = spaces.map((ends, i) =>
    periodicRow(
      ends,
      WAVES.map((_, wave) => voltages.slice(modes * (2 * i + wave), modes * (2 * i + wave + 1))),
    ),
  );
  const losses = tableOf(
    DISSIPATION_TABLE,
    frequency,
    incident,
    spaces.map((ends, i) => dissipationRow(ends, solved.dissipated[i])),
  );
  const tables = [
    tableOf(PERIODIC_TABLE, frequency, incident, rows),
    solved.frequency === frequency ? losses : { ...losses, values: new Float64Array(0) },
  ];
  const slopes = solved.slopes?.map((own, i) =>
    (settings.derivatives ?? []).flatMap(({ name }, parameter) => slopeRow(spaces[i], name, own[parameter])),
  );
  if (slopes) tables.push(tableOf(derivativesName(PERIODIC_TABLE), frequency, incident, slopes));
  const results: Results = { tables, fields: [], residual: sample.residual, iterations: 0 };
  if (!settings.keepSolution && !settings.exported.includes(frequency)) return results;

  // The fields are those of a wave of 1 V/m at the reference plane.
  const field = denseMatrix(discretisation.space.size, WAVES.length);
  const factors = spaces[0][0].incoming.map((factor) => scale(factor, Math.sqrt(cellArea(cell.lattice))));
  field.values.set(
    interleave(numbersOf(sample.state[2]).map((x, at) => multiply(x, factors[Math.floor(at / field.rows)]))),
  );
  const currents = denseMatrix(discretisation.surface.size, WAVES.length);
  return { ...results, ...fieldResults(discretisation, settings, frequency, { currents, field }, WAVES) };
}
