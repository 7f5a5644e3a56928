// What a driven antenna radiates at one frequency, and whether its power adds up.
import { formatFrequency } from '../../case/units.ts';
import { magnitude } from '../../math/complex.ts';
import { wavenumber } from '../../math/constants.ts';
import type { Vector } from '../../math/vector.ts';
import type { Discretisation } from '../../maxwell/discretisation.ts';
import { isSmall } from '../../maxwell/split/regime.ts';
import { groundHeight } from '../../maxwell/symmetry/planes.ts';
import type { Job } from '../../parallel/job.ts';
import type { Network, Results } from '../../results/results.ts';
import { ballOf, sampleFarField } from '../far-field/sample.ts';
import { driveArray, drivePort, type PortFields } from './array.ts';
import type { Response } from './drive.ts';
import type { Radiator } from './pattern.ts';
import type { RadiationSettings } from './radiation-settings.ts';
import {
  arrayPatternTable,
  arrayTable,
  imbalanceOf,
  LEAST_POWER,
  patternTable,
  radiationTable,
} from './radiation-tables.ts';

const LARGEST_IMBALANCE = 0.01;
/** In watts: what an iterative or an interpolated S resolves. */
const LEAST_INEXACT_POWER = { iterated: 1e-4, interpolated: 1e-2 };

export async function radiationOf(
  discretisation: Discretisation,
  { pattern, array }: RadiationSettings,
  { network, currents, dissipated }: Response,
  job: Job,
): Promise<Pick<Results, 'tables' | 'farField' | 'warnings'>> {
  const [{ model, surface, gates }, { frequency, s, circuit }] = [discretisation, network];
  if (surface.patches.count === 0) {
    const closed = 'The model is closed, so nothing radiates and there is no pattern. Leave a face open to the air.';
    return { tables: [], warnings: pattern || array ? { closed } : {} };
  }
  const samples = await sampleFarField(surface, wavenumber(frequency), currents, job);
  const positions = gates.flatMap(({ port, patches }) => Array<Vector>(port.modes).fill(ballOf(patches).centre));
  const fields: PortFields = {
    ...samples,
    hasGround: groundHeight(model) !== undefined,
    frequency,
    s,
    positions,
    ...(circuit && { circuit }),
  };
  const ports = s.map((_, port) => drivePort(fields, port));
  const together = array && driveArray(fields, array);

  const tables = [radiationTable(frequency, ports, dissipated), ...(together ? [arrayTable(frequency, together)] : [])];
  const warnings = {
    ...(dissipated && balanceWarnings(frequency, ports, dissipated, isSmall(discretisation, wavenumber(frequency)))),
    ...resistanceWarnings(discretisation, network, dissipated ? 'iterated' : 'interpolated'),
  };
  if (pattern && !pattern.frequencies.includes(frequency)) return { tables, warnings };
  if (pattern) tables.push(patternTable(frequency, ports, pattern));
  if (pattern && together) tables.push(arrayPatternTable(frequency, together, pattern));
  const farField: PortFields = { ...fields, columns: fields.columns.map((column) => new Float32Array(column)) };
  return { tables, warnings, farField };
}

/** Without the ports' voltages and currents, a resistance is known only from what S leaves of a total reflection. */
function resistanceWarnings(
  discretisation: Discretisation,
  { frequency, s, circuit }: Network,
  source: keyof typeof LEAST_INEXACT_POWER,
): Results['warnings'] {
  const least = isSmall(discretisation, wavenumber(frequency)) ? LEAST_INEXACT_POWER[source] : LEAST_POWER;
  const port = circuit ? -1 : s.findIndex((row, i) => 1 - magnitude(row[i]) ** 2 < least);
  if (port < 0) return {};
  const resistance =
    `At ${formatFrequency(frequency)} port ${port + 1} reflects so nearly all that its resistance, efficiency and gain may be ` +
    'lost in the error of S. Its reactance and directivity hold. For a small antenna, set "solver.method" to "direct" and ' +
    '"solver.sweep" to "discrete", or use the "low-frequency" study.';
  return { resistance };
}

function balanceWarnings(
  frequency: number,
  ports: Radiator[],
  dissipated: number[],
  isTiny: boolean,
): Results['warnings'] {
  const shares = ports.map((port, i) => Math.abs(imbalanceOf(port, dissipated[i])));
  const worst = Math.max(...shares);
  if (worst <= LARGEST_IMBALANCE) return {};
  const balance =
    `At ${formatFrequency(frequency)} the power that port ${shares.indexOf(worst) + 1} accepts differs by ` +
    `${worst > 1 ? 'over 100' : (100 * worst).toFixed(1)}% from what is radiated and dissipated, so gain and efficiency are no surer than that. ` +
    `Refine the mesh or raise "solver.order"${isTiny ? ', or use the "low-frequency" study' : ''}. ` +
    'radiation.csv has the imbalance at each frequency.';
  return { balance };
}
