// The plan of any study that solves the coupled system directly: the orders, the estimates and what the user should know.
import { SolveError } from '../errors.ts';
import { SPEED_OF_LIGHT } from '../math/constants.ts';
import { chooseOrders, type Choice } from '../maxwell/choose.ts';
import { isReciprocal } from '../maxwell/coefficients.ts';
import type { Workload } from '../maxwell/cost.ts';
import { layOutModel, type Layout } from '../maxwell/discretisation.ts';
import type { Model } from '../maxwell/model.ts';
import { measureDemands } from '../maxwell/orders.ts';
import {
  conductorNotices,
  meshWarnings,
  orderRange,
  roundingWarnings,
  shapeNotices,
  unitWarnings,
} from './resolution.ts';
import type { Plan, Resources, SolverSettings } from './study.ts';
import { checkWavePorts } from './wave-ports.ts';

export type Planned = NonNullable<Choice['planned']>;

export interface DirectPlan extends Omit<Plan, 'solve'> {
  layout: Layout;
  /** Those of the dense system. */
  surfaceUnknowns: number;
  /** The part of `secondsPerFrequency` that goes to plane waves. */
  farFieldSeconds: number;
  /** Throws if the model is far too large. */
  planned(): Planned;
}

export function planDirect(
  model: Model,
  frequencies: number[],
  solver: SolverSettings,
  { threads, memoryBytes }: Resources,
  sides: Pick<Workload, 'columns' | 'batchColumns' | 'directions'>,
): DirectPlan {
  const highestFrequency = frequencies.reduce((a, b) => Math.max(a, b));
  const lowestFrequency = frequencies.reduce((a, b) => Math.min(a, b));
  const layout = layOutModel(model, SPEED_OF_LIGHT / highestFrequency);
  const demands = measureDemands(layout, frequencies);
  const symmetric = frequencies.every((frequency) => isReciprocal(model, frequency));
  const work = { ...sides, symmetric, threads };
  const choice = chooseOrders(layout, demands, solver.order, work, memoryBytes);
  const { planned } = choice;
  const { lowest, highest } = orderRange(choice);
  const automatic = solver.order === 'auto';
  const picked = lowest === highest ? `order ${highest}` : `orders ${lowest} to ${highest}, element by element`;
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
      ...layout.warnings,
      ...(planned ? checkWavePorts(planned.discretisation, lowestFrequency, highestFrequency) : []),
      ...unitWarnings(model, highestFrequency),
      ...roundingWarnings(layout, lowestFrequency),
      ...meshWarnings(demands, choice, automatic),
    ],
    layout,
    surfaceUnknowns: planned?.discretisation.surface.size ?? 0,
    farFieldSeconds: planned?.cost.seconds.waves ?? 0,
    planned() {
      if (!planned) throw new SolveError('The model does not fit in memory. Use a coarser mesh or a lower order.');
      return planned;
    },
  };
}
