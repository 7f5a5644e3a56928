// What a driven antenna radiates at one frequency, and whether its power adds up.
import { formatFrequency } from '../../case/units.ts';
import { wavenumber } from '../../math/constants.ts';
import type { Vector } from '../../math/vector.ts';
import type { Discretisation } from '../../maxwell/discretisation.ts';
import { groundHeight } from '../../maxwell/symmetry/planes.ts';
import type { Job } from '../../parallel/job.ts';
import type { Results } from '../../results/results.ts';
import { ballOf, sampleFarField } from '../far-field/sample.ts';
import { driveArray, drivePort, type PortFields } from './array.ts';
import type { Response } from './drive.ts';
import type { Radiator } from './pattern.ts';
import type { RadiationSettings } from './radiation-settings.ts';
import { arrayPatternTable, arrayTable, imbalanceOf, patternTable, radiationTable } from './radiation-tables.ts';

const LARGEST_IMBALANCE = 0.01;

export async function radiationOf(
  { model, surface, gates }: Discretisation,
  { pattern, array }: RadiationSettings,
  { network: { frequency, s }, currents, dissipated }: Response,
  job: Job,
): Promise<Pick<Results, 'tables' | 'farField' | 'warnings'>> {
  if (surface.patches.count === 0) {
    const closed = 'The model is closed, so nothing radiates and there is no pattern. Leave a face open to the air.';
    return { tables: [], warnings: pattern || array ? { closed } : {} };
  }
  const samples = await sampleFarField(surface, wavenumber(frequency), currents, job);
  const positions = gates.flatMap(({ port, patches }) => Array<Vector>(port.modes).fill(ballOf(patches).centre));
  const fields: PortFields = { ...samples, hasGround: groundHeight(model) !== undefined, frequency, s, positions };
  const ports = s.map((_, port) => drivePort(fields, port));
  const together = array && driveArray(fields, array);

  const tables = [radiationTable(frequency, ports, dissipated), ...(together ? [arrayTable(frequency, together)] : [])];
  const warnings = dissipated && balanceWarnings(frequency, ports, dissipated);
  if (pattern && !pattern.frequencies.includes(frequency)) return { tables, warnings };
  if (pattern) tables.push(patternTable(frequency, ports, pattern));
  if (pattern && together) tables.push(arrayPatternTable(frequency, together, pattern));
  const farField: PortFields = { ...fields, columns: fields.columns.map((column) => new Float32Array(column)) };
  return { tables, warnings, farField };
}

function balanceWarnings(frequency: number, ports: Radiator[], dissipated: number[]): Results['warnings'] {
  const shares = ports.map((port, i) => Math.abs(imbalanceOf(port, dissipated[i])));
  const worst = Math.max(...shares);
  if (worst <= LARGEST_IMBALANCE) return {};
  const balance =
    `At ${formatFrequency(frequency)} the power that port ${shares.indexOf(worst) + 1} accepts differs by ` +
    `${(100 * worst).toFixed(1)}% from what is radiated and dissipated, so gain and efficiency are no surer than that. ` +
    'Refine the mesh or raise "solver.order". radiation.csv has the imbalance at each frequency.';
  return { balance };
}
