// The `antenna` study: S-parameters and radiation, with each port driven in turn.
import { wavenumber } from '../../math/constants.ts';
import type { Discretisation } from '../../maxwell/discretisation.ts';
import { isSmall } from '../../maxwell/split/regime.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { NETWORK_TABLE, networkTable, pairName } from '../../results/network/table.ts';
import type { Network, Results, Table } from '../../results/results.ts';
import { tableOf } from '../../results/rows.ts';
import { derivativeCells, derivativesName } from '../../results/tables/derivatives.ts';
import { networkInterpolation } from '../band/network-state.ts';
import { refuseMovedModes, withoutInterpolation } from '../derivatives/plan.ts';
import { planCoupled } from '../waves/coupled-plan.ts';
import type { Plan, Study } from '../study.ts';
import { fieldResults } from '../waves/field-results.ts';
import { Driver, type Response } from './drive.ts';
import { radiationOf } from './radiation.ts';
import { readAntennaSettings, type AntennaSettings } from './settings.ts';

/** The far field's grid, for an antenna about a wavelength across. */
const USUAL_DIRECTIONS = 400;

export const antennaStudy: Study<AntennaSettings> = {
  read: readAntennaSettings,

  plan(model, settings, solver, resources) {
    const columns = model.ports.reduce((sum, { modes }) => sum + modes, 0);
    const sides = { columns, batchColumns: columns, directions: USUAL_DIRECTIONS };
    const plan = planCoupled({ ...model, driven: true }, settings.frequencies, solver, resources, sides);
    let driver: Driver | undefined;
    const respond = (frequency: number, job: Job): Promise<Response> =>
      (driver ??= new Driver(plan.planned(), settings.derivatives)).respond(frequency, job);
    const results = (response: Response, job: Job): Promise<Results> =>
      resultsOf(plan.planned().discretisation, settings, response, job);
    const whole: Plan = {
      ...plan,
      solve: async (frequency, job) => results(await respond(frequency, job), portion(job, 1, 1)),
      async examine(frequency, job) {
        const response = await respond(frequency, job);
        const { discretisation } = plan.planned();
        return { ...response, discretisation, results: await results(response, portion(job, 1, 1)) };
      },
      interpolation: {
        ...networkInterpolation(plan, columns, respond, results),
        // No tolerance on S resolves the resistance of a small antenna.
        byDefault: !settings.frequencies.every((frequency) => isSmall(plan.layout, wavenumber(frequency))),
      },
    };
    if (!settings.derivatives) return whole;
    refuseMovedModes(plan.layout, settings.derivatives, settings.frequencies[0]);
    return withoutInterpolation(whole, settings.frequencies);
  },
};

function slopeTable({ frequency }: Network, slopes: NonNullable<Response['slopes']>): Table {
  const row = { frequency_hz: frequency };
  for (const [name, slope] of slopes)
    slope.forEach((own, i) =>
      own.forEach((entry, j) => Object.assign(row, derivativeCells(`s${pairName(i, j)}`, name, entry))),
    );
  return tableOf(derivativesName(NETWORK_TABLE), [row]);
}

async function resultsOf(
  discretisation: Discretisation,
  settings: AntennaSettings,
  response: Response,
  job: Job,
): Promise<Results> {
  const { network, slopes, residual, iterations = 0, history } = response;
  const radiation = await radiationOf(discretisation, settings, response, job);
  const tables = [networkTable(network), ...radiation.tables, ...(slopes ? [slopeTable(network, slopes)] : [])];
  const labels = network.s.map((_, port) => `${port + 1}`);
  const fields = fieldResults(discretisation, settings, network.frequency, response, labels);
  return { ...radiation, tables, network, ...fields, residual, iterations, history };
}
