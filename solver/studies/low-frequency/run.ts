// The low-frequency study: the impedance matrix, the losses and the fields of coils and small antennas in meshed air.
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import { tabulate } from '../../linalg/small/matrix.ts';
import { complex, magnitude } from '../../math/complex.ts';
import type { Model } from '../../maxwell/model.ts';
import { processBytes, roomForArrays } from '../../parallel/footprint.ts';
import type { Job } from '../../parallel/job.ts';
import { cellLosses, excite } from '../../physics/low-frequency/excitation.ts';
import { admittanceOf, isLossless, mediaAt } from '../../physics/low-frequency/media.ts';
import { atTerminals, coilSource, loadsOf, resistanceOf, type Source } from '../../physics/low-frequency/sources.ts';
import type { Results } from '../../results/results.ts';
import { tableOf } from '../../results/rows.ts';
import { impedanceTable, LOSSES_TABLE } from '../../results/tables/impedance.ts';
import type { Plan, Resources, SolverSettings, Study } from '../study.ts';
import { volumeResults } from '../volume/outputs.ts';
import { readLowFrequency, type LowFrequencySettings } from './settings.ts';
import { setUp, type Setup } from './setup.ts';
import { solutionOf } from './solution.ts';

export const lowFrequencyStudy: Study<LowFrequencySettings> = { read: readLowFrequency, plan };

/** They do not depend on the frequency. */
interface Currents {
  sources: Source[];
  loads: DenseMatrix;
}

function plan(model: Model, settings: LowFrequencySettings, solver: SolverSettings, resources: Resources): Plan {
  const setup = setUp(model, settings, solver, roomForArrays(resources, model.mesh));
  const { contents, system, notices, warnings } = setup;
  const { method, levels, bytes, seconds } = system.plan;
  let currents: Currents | undefined;
  return {
    method,
    levels,
    order: contents.space.order.reduce((a, b) => Math.max(a, b)),
    unknowns: contents.space.size,
    memoryBytes: processBytes(bytes, resources.threads, model.mesh),
    secondsPerFrequency: seconds,
    notices,
    warnings,
    solve: (frequency, job) => solveAt(frequency, setup, (currents ??= currentsOf(setup)), settings, job),
  };
}

function currentsOf({ contents, windings, ports }: Setup): Currents {
  const sources = [...windings.map((winding) => coilSource(contents, winding)), ...ports];
  return { sources, loads: loadsOf(contents, sources) };
}

async function solveAt(
  frequency: number,
  { contents, system, sinks, drive, windings, standIn }: Setup,
  { sources, loads }: Currents,
  { outputs }: LowFrequencySettings,
  job: Job,
): Promise<Results> {
  const solved = standIn(frequency);
  const [omega, trueOmega] = [2 * Math.PI * solved, 2 * Math.PI * frequency];
  const response = await system.solve(solved, loads, windings.length, job);
  const media = mediaAt(contents.filling, solved);
  // Without loss, what resistance there is would be rounding.
  const loses =
    !isLossless(contents.filling, media) || contents.sheets.some((sheet) => admittanceOf(sheet, solved).re !== 0);
  const impressed = tabulate(sources.length, sources.length, (i, j) => {
    const [electric, magnetic] = [response.electric[i][j], response.magnetic[i][j]];
    return complex(loses ? electric.re - trueOmega * magnetic.im : 0, electric.im + omega * magnetic.re);
  });
  const terminals = atTerminals(sources, impressed);
  const excitation = excite(contents.space, sources, response, { ...terminals, ...drive, omega: trueOmega });

  const rows = cellLosses(contents, excitation, media, trueOmega).map((cells, state) => {
    const inTurns = sources.map((source, i) => (resistanceOf(source) * magnitude(drive.amperes[i][state]) ** 2) / 2);
    const losses = { frequency: solved, state, excitation, cells, windings: inTurns };
    const parts = Array.from(sinks, ([key, { watts }]): [string, number] => [key, watts(losses)]);
    return {
      frequency_hz: frequency,
      ...(drive.coordinate && { [drive.coordinate]: drive.states[state].number }),
      total_w: parts.reduce((sum, [, watts]) => sum + watts, 0),
      ...Object.fromEntries(parts),
    };
  });
  const isRead = outputs.fields || outputs.keepSolution || outputs.probes.length > 0;
  const volume = isRead
    ? volumeResults(solutionOf(contents, { sources, media, omega: trueOmega }, excitation, drive), outputs, frequency)
    : { tables: [], fields: [] };
  const { residual, steps, history } = response.convergence;
  return {
    ...volume,
    tables: [impedanceTable(frequency, omega, terminals.impedance), tableOf(LOSSES_TABLE, rows), ...volume.tables],
    residual,
    iterations: steps,
    ...(steps > 0 && { history }),
  };
}
