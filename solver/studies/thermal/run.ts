// The `thermal` study: temperatures under given conditions and the losses of a wave, steady or against time.
import { Sampler } from '../../fem/sampler.ts';
import { denseMatrix } from '../../linalg/dense/matrix.ts';
import { NO_EFFORT, worseOf } from '../../maxwell/systems.ts';
import { processBytes, roomForArrays } from '../../parallel/footprint.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { releaseEverywhere } from '../../parallel/release.ts';
import { Conduction } from '../../physics/thermal/conduction.ts';
import { Exchanges } from '../../physics/thermal/exchanges.ts';
import { Thermometer } from '../../physics/thermal/extremes.ts';
import type { HeatProblem } from '../../physics/thermal/problem.ts';
import { addWaveHeat } from '../../physics/thermal/wave-heat.ts';
import type { Results } from '../../results/results.ts';
import type { Study } from '../study.ts';
import { Body, waveKeyNotices } from '../volume/body.ts';
import { probeVolume, refuseStrayProbes, volumeResults } from '../volume/outputs.ts';
import { conditionWarnings, placeConditions, refuseWithoutSink } from './conditions.ts';
import { Recording, thermalSolution } from './fields.ts';
import { planLosses, solveLosses, type Heating } from './losses.ts';
import { readThermalSettings, type ThermalSettings } from './settings.ts';
import { HeatLog } from './tables.ts';

/** The most unknowns with which "auto" takes each order. */
const BUDGETS = { steady: { 4: 40_000, 3: 150_000 }, transient: { 4: 10_000, 3: 60_000 } };
/** For each function of each cell, to fill the tables at one step. */
const READING_SECONDS = 5e-7;

export const thermalStudy: Study<ThermalSettings> = {
  read: readThermalSettings,

  plan(model, settings, solver, resources) {
    const { losses, transient, outputs } = settings;
    const body = new Body(model, settings, 'thermalConductivity');
    if (transient) body.require(['density', 'specificHeat'], 'a transient');
    const conditions = placeConditions(model, body, settings);
    if (!transient) refuseWithoutSink(body, conditions, settings);
    refuseStrayProbes(model, body.cells, outputs);
    const order =
      solver.order === 'auto' ? body.affordableOrder(BUDGETS[transient ? 'transient' : 'steady']) : solver.order;
    const problem: HeatProblem = { model, cells: body.cells, order, conditions, transient };

    const wave = losses && planLosses(model, losses, settings, solver, resources);
    const conduction = new Conduction(problem, { ...solver, resources: roomForArrays(resources, model.mesh) });
    const [{ plan, pattern }, { size, free }] = [conduction.solver, conduction.space];
    const vectors = 4 + conditions.length + 2 * keptSteps(settings).size;
    const arrays = plan.bytes + 16 * (vectors * size + (transient ? pattern.columns.length : 0));
    const bytes = processBytes(arrays, resources.threads, model.mesh);
    const seconds = plan.seconds + READING_SECONDS * conduction.space.unknowns.length * (transient?.steps ?? 1);
    const waveShare = wave ? wave.secondsPerFrequency / (wave.secondsPerFrequency + seconds) : 0;
    const iterates = wave && wave.method !== 'direct' ? wave : plan;
    return {
      method: iterates.method,
      levels: iterates.levels,
      order: Math.max(order, wave?.order ?? 0),
      unknowns: free + (wave?.unknowns ?? 0),
      memoryBytes: Math.max(bytes, wave?.memoryBytes ?? 0),
      reserveBytes: wave && Math.min(wave.reserveBytes ?? 0, Math.max(0, wave.memoryBytes - bytes)),
      secondsPerFrequency: seconds + (wave?.secondsPerFrequency ?? 0),
      notices: [
        ...body.notices,
        ...(wave?.notices ?? waveKeyNotices(model)),
        ...(solver.order === 'auto'
          ? [{ message: `Picked order ${order} for the temperature.`, path: ['solver', 'order'] }]
          : []),
      ],
      warnings: [...(wave?.warnings ?? []), ...conditionWarnings(problem, body, settings)],
      portViews: wave?.portViews,
      async solve(frequency, job) {
        const heating = wave && (await solveLosses(wave.planned(), losses, frequency, portion(job, 0, waveShare)));
        if (heating) await releaseEverywhere(job.pool);
        return conduct({ problem, body, conduction, settings, heating }, portion(job, waveShare, 1));
      },
    };
  },
};

/** Those whose fields are kept, counted from 1. */
function keptSteps({ transient, outputs }: ThermalSettings): Set<number> {
  const { steps = 1, snapshots = 1 } = transient ?? {};
  const length = outputs.fields || outputs.keepSolution ? Math.min(snapshots, steps) : 0;
  return new Set(Array.from({ length }, (_, i) => Math.round((steps * (i + 1)) / length)));
}

interface Run {
  problem: HeatProblem;
  body: Body;
  conduction: Conduction;
  settings: ThermalSettings;
  heating?: Heating;
}

async function conduct({ problem, body, conduction, settings, heating }: Run, job: Job): Promise<Results> {
  const [{ model, order, transient }, { space, datum }, { outputs }] = [problem, conduction, settings];
  job.progress('Gathering the heat', 0);
  const exchanges = new Exchanges(problem, space, datum);
  const absorption = heating && {
    ...addWaveHeat(heating, new Sampler(model.mesh, space), order, exchanges.load),
    accepted: heating.accepted,
  };
  const { names: regions, of } = body.regions;
  const thermometer = new Thermometer(model.mesh, space, of, regions.length);
  const log = new HeatLog({ problem, settings, regions, datum, absorption }, thermometer);
  const kept = keptSteps(settings);
  const shown = new Recording(problem, space, kept.size);
  const probed =
    outputs.probes.length > 0 ? new Recording(problem, space, 1 + (transient?.steps ?? 0), outputs.probes) : undefined;

  if (transient) {
    const rise = denseMatrix(space.size, 1);
    log.addTemperatures({ time: 0, rise });
    probed?.add(0, rise);
  }
  let step = 0;
  for await (const state of conduction.states(exchanges, job)) {
    log.addTemperatures(state);
    log.addHeat(state);
    probed?.add(state.time, state.rise);
    if (kept.has(++step)) shown.add(state.time, state.rise);
  }

  const heated = { problem, datum, exchanges: exchanges.each, wave: heating };
  return {
    ...volumeResults(thermalSolution(heated, shown), { ...outputs, probes: [] }),
    tables: [...log.tables, ...(probed ? [probeVolume(thermalSolution(heated, probed), outputs.probes)] : [])],
    warnings: log.warnings,
    ...worseOf(heating?.effort ?? NO_EFFORT, conduction.effort),
  };
}
