// The `rcs` study: radar cross section by coupled finite and boundary elements.
import { SolveError } from '../../errors.ts';
import { SPEED_OF_LIGHT } from '../../math/constants.ts';
import { chooseOrders } from '../../maxwell/choose.ts';
import { isReciprocal } from '../../maxwell/coefficients.ts';
import { layOutModel } from '../../maxwell/discretisation.ts';
import { measureDemands } from '../../maxwell/orders.ts';
import {
  conductorNotices,
  meshWarnings,
  orderRange,
  roundingWarnings,
  shapeNotices,
  unitWarnings,
} from '../resolution.ts';
import type { Study } from '../study.ts';
import { BLOCK_DIRECTIONS, incidentWaves, Scatterer } from './scatter.ts';
import type { RcsSettings } from './settings.ts';

export const rcsStudy: Study<RcsSettings> = {
  plan(model, settings, solver, { threads, memoryBytes }) {
    const { frequencies } = settings;
    const highestFrequency = frequencies.reduce((a, b) => Math.max(a, b));
    const lowestFrequency = frequencies.reduce((a, b) => Math.min(a, b));
    const layout = layOutModel(model, SPEED_OF_LIGHT / highestFrequency);
    const demands = measureDemands(layout, frequencies);
    const waves = incidentWaves(settings).length;
    const work = {
      symmetric: frequencies.every((frequency) => isReciprocal(model, frequency)),
      threads,
      columns: 2 * waves,
      batchColumns: 2 * Math.min(waves, BLOCK_DIRECTIONS),
      directions: waves + (settings.bistatic?.observers.length ?? 0),
    };
    const choice = chooseOrders(layout, demands, solver.order, work, memoryBytes);
    const { planned } = choice;
    const { lowest, highest } = orderRange(choice);
    const automatic = solver.order === 'auto';
    const picked = lowest === highest ? `order ${highest}` : `orders ${lowest} to ${highest}, element by element`;
    let scatterer: Scatterer | undefined;
    return {
      method: 'direct',
      order: highest,
      unknowns: choice.unknowns,
      memoryBytes: choice.memoryBytes,
      secondsPerFrequency: Object.values<number>({ ...planned?.cost.seconds }).reduce((a, b) => a + b, 0),
      notices: [
        ...layout.domain.notices,
        ...shapeNotices(layout),
        ...conductorNotices(model, highestFrequency),
        ...(automatic ? [{ message: `Picked ${picked}.`, path: ['solver', 'order'] }] : []),
      ],
      warnings: [
        ...unitWarnings(model, highestFrequency),
        ...roundingWarnings(layout, lowestFrequency),
        ...meshWarnings(demands, choice, automatic),
      ],
      solve(frequency, job) {
        if (!planned) throw new SolveError('The model does not fit in memory. Use a coarser mesh or a lower order.');
        scatterer ??= new Scatterer(planned.discretisation, planned.volume, planned.cost, settings);
        return scatterer.solve(frequency, job);
      },
    };
  },
};
