// The plan of any study that solves the coupled system directly: the orders, the estimates and what the user should know.
import { SolveError } from '../errors.ts';
import { SPEED_OF_LIGHT, wavenumber } from '../math/constants.ts';
import { chooseOrders, type Choice } from '../maxwell/choose.ts';
import { isReciprocal } from '../maxwell/coefficients.ts';
import type { Workload } from '../maxwell/cost.ts';
import { layOutModel, type Layout } from '../maxwell/discretisation.ts';
import type { Model } from '../maxwell/model.ts';
import { measureDemands } from '../maxwell/orders.ts';
import { portViews } from '../maxwell/ports/port-views.ts';
import {
  conductorNotices,
  meshWarnings,
  orderNotices,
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
  const choice = chooseOrders(layout, demands, solver.orders?.(layout) ?? solver.order, work, memoryBytes);
  const { planned } = choice;
  if (planned && (model.driven || solver.interpolated)) {
    const band = { lowest: wavenumber(lowestFrequency), highest: wavenumber(highestFrequency) };
    for (const { surface } of planned.discretisation.parts ?? [planned.discretisation]) surface.band = band;
  }
  const { highest } = orderRange(choice);
  const automatic = solver.order === 'auto' && !solver.orders;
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
      ...(automatic ? orderNotices(choice) : []),
    ],
    warnings: [
      ...layout.warnings,
      ...(planned ? checkWavePorts(planned.discretisation, lowestFrequency, highestFrequency) : []),
      ...unitWarnings(model, highestFrequency),
      ...roundingWarnings(layout, lowestFrequency),
      ...meshWarnings(demands, choice, automatic),
    ],
    layout,
    orders: choice.orders,
    surfaceUnknowns: planned?.discretisation.surface.size ?? 0,
    farFieldSeconds: planned?.cost.seconds.waves ?? 0,
    portViews: (frequency) => (planned ? portViews(planned.discretisation, frequency) : []),
    planned() {
      if (!planned) throw new SolveError('The model does not fit in memory. Use a coarser mesh or a lower order.');
      return planned;
    },
  };
}
