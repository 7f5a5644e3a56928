// The wave that heats a thermal study, solved as an `rcs` or an `antenna` study would.
import type { Finding } from '../../errors.ts';
import { columnValues, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { magnitude } from '../../math/complex.ts';
import { VACUUM_IMPEDANCE } from '../../math/constants.ts';
import type { Planned } from '../../maxwell/choose.ts';
import type { Model } from '../../maxwell/model.ts';
import { CONDUCTOR_INDEX, largestIndex } from '../../maxwell/orders.ts';
import { stackedRow } from '../../maxwell/symmetry/images.ts';
import type { Effort } from '../../maxwell/systems.ts';
import type { Job } from '../../parallel/job.ts';
import { hasLoss, type Wave } from '../../physics/thermal/wave-heat.ts';
import { Driver } from '../antenna/drive.ts';
import { Scatterer } from '../rcs/scatter.ts';
import type { Resources, SolverSettings } from '../study.ts';
import { planCoupled, type CoupledPlan } from '../waves/coupled-plan.ts';
import type { LossSetting, ThermalSettings } from './settings.ts';

export interface Heating extends Wave {
  effort: Effort;
  /** Of an antenna: the watts that no port takes back. */
  accepted?: number;
}

export function planLosses(
  model: Model,
  losses: LossSetting,
  { frequencies, top }: ThermalSettings,
  solver: SolverSettings,
  resources: Resources,
): CoupledPlan {
  const isDriven = losses.type === 'antenna';
  const columns = isDriven ? model.ports.reduce((sum, { modes }) => sum + modes, 0) : 2;
  const { iteration } = solver;
  // The heat of a surface goes to the faces of the volume, so its boundary elements must be those faces.
  const boundary = { ...iteration.boundary, ...(model.boundaries.some(hasLoss) && { refine: Infinity }) };
  const plan = planCoupled(
    isDriven ? { ...model, driven: true } : model,
    frequencies,
    { ...solver, iteration: { ...iteration, boundary } },
    resources,
    { columns, batchColumns: columns, directions: 1 },
  );
  const lit = new Set(plan.layout.domain.cells.map((cell) => model.cellMaterial[cell]));
  const conductors = [...lit]
    .map((material) => model.materials[material])
    .filter((material) => !material.layer && largestIndex(material, frequencies[0]) > CONDUCTOR_INDEX);
  const warnings = conductors.map(({ name }): Finding => {
    const cause = `no volume mesh follows the wave into "${name}", so the heat that arises in it is wrong.`;
    return top.at('materials', name).finding(`${cause} Give its skin a boundary of the type "conductor".`);
  });
  // Here a metal must keep its material, and what shuts the wave out of it is the cure.
  const notices = plan.notices
    .filter(({ path }) => path?.[0] !== 'materials')
    .map((notice) => (notice.text ? notice : { ...notice, message: `For the wave: ${notice.message}` }));
  if (model.boundaries.some(({ type }) => type === 'pec' || type === 'sheet' || type === 'impedance')) {
    const message = 'Sheets and boundaries conduct no heat. Draw a foil that spreads it as a volume.';
    notices.unshift({ message, path: ['boundaries'] });
  }
  return { ...plan, notices, warnings: [...plan.warnings, ...warnings] };
}

export async function solveLosses(
  planned: Planned,
  losses: LossSetting,
  frequency: number,
  job: Job,
): Promise<Heating> {
  const { discretisation } = planned;
  if (losses.type === 'antenna') {
    const {
      currents,
      field,
      network,
      residual,
      iterations = 0,
      history,
    } = await new Driver(planned).respond(frequency, job);
    const { port, power } = losses;
    const returned = network.s.reduce((sum, row) => sum + magnitude(row[port]) ** 2, 0);
    return {
      discretisation,
      frequency,
      currents: scaled(currents, port, Math.sqrt(power)),
      field: scaled(field, port, Math.sqrt(power)),
      effort: { residual, iterations, history },
      accepted: power * (1 - returned),
    };
  }
  const { incident, polarisation, powerDensity, parity } = losses;
  const scatterer = new Scatterer(planned, { frequencies: [frequency], tables: [], monostatic: [incident] });
  const { currents, field, residual, iterations, history } = await scatterer.solve(frequency, job);
  const { parts = [discretisation] } = discretisation;
  const [{ surface, space }, amplitude] = [parts[parity], Math.sqrt(2 * VACUUM_IMPEDANCE * powerDensity)];
  return {
    discretisation: parts[parity],
    frequency,
    currents: scaled(currents, polarisation, amplitude, surface.size, (row) =>
      stackedRow(surface, parts.length, parity, row),
    ),
    field: scaled(field, polarisation, amplitude, space.size),
    effort: { residual, iterations, history },
  };
}

/** Some rows of one column, times a number. */
function scaled(
  matrix: DenseMatrix,
  column: number,
  factor: number,
  rows = matrix.rows,
  sourceOf = (row: number): number => row,
): DenseMatrix {
  const from = columnValues(matrix, column);
  const values = new Float64Array(2 * rows).map((_, at) => factor * from[2 * sourceOf(at >> 1) + (at & 1)]);
  return { rows, columns: 1, values };
}
