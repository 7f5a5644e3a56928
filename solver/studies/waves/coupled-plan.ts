// The plan of any study that solves the coupled system: the method, the orders, the estimates and what the user should know.
import { SolveError } from '../../errors.ts';
import { SPEED_OF_LIGHT, wavenumber } from '../../math/constants.ts';
import type { Planned } from '../../maxwell/choose.ts';
import { isReciprocal } from '../../maxwell/coefficients.ts';
import type { Workload } from '../../maxwell/cost.ts';
import { layOutModel, type Layout } from '../../maxwell/discretisation.ts';
import { chooseMethod, secondsOf } from '../../maxwell/method.ts';
import type { Model } from '../../maxwell/model.ts';
import { measureDemands } from '../../maxwell/orders.ts';
import { portViews } from '../../maxwell/ports/port-views.ts';
import { allowsSingle, needsSplitting } from '../../maxwell/split/regime.ts';
import type { Plan, Resources, SolverSettings } from '../study.ts';
import { methodNotices } from './method-notices.ts';
import { checkWavePorts } from './ports.ts';
import {
  conductorNotices,
  meshWarnings,
  orderNotices,
  orderRange,
  shapeNotices,
  sizeNotices,
  unitWarnings,
} from './resolution.ts';
import { checkSmallness } from './smallness.ts';

export interface CoupledPlan extends Omit<Plan, 'solve'> {
  layout: Layout;
  /** Those of the boundary elements and the terminals. */
  surfaceUnknowns: number;
  /** The part of `secondsPerFrequency` that goes to plane waves. */
  farFieldSeconds: number;
  /** Throws if the model is far too large. */
  planned(): Planned;
}

/** The text of a table is held until the sweep ends, and is there twice while its buffer grows. */
const BYTES_PER_ROW = 500;

export function planCoupled(
  model: Model,
  frequencies: number[],
  solver: SolverSettings,
  { threads, memoryBytes }: Resources,
  sides: Pick<Workload, 'columns' | 'batchColumns' | 'directions'>,
): CoupledPlan {
  const highestFrequency = frequencies.reduce((a, b) => Math.max(a, b));
  const lowestFrequency = frequencies.reduce((a, b) => Math.min(a, b));
  const layout = layOutModel(model, SPEED_OF_LIGHT / highestFrequency);
  const demands = measureDemands(layout, frequencies);
  const symmetric = frequencies.every((frequency) => isReciprocal(model, frequency));
  const isBand = model.driven || solver.interpolated;
  const choice = chooseMethod(layout, demands, {
    ...sides,
    symmetric,
    splits: needsSplitting(layout, wavenumber(lowestFrequency)),
    allowsSingle: allowsSingle(layout, wavenumber(lowestFrequency)),
    threads,
    memoryBytes,
    frequencies,
    method: solver.method,
    order: solver.orders?.(layout) ?? solver.order,
    settings: solver.iteration,
    // What is interpolated must be smooth in the frequency.
    followsFrequency: solver.refine === 'auto' && !isBand,
  });
  const { planned } = choice;
  if (planned && isBand) {
    const band = { lowest: wavenumber(lowestFrequency), highest: wavenumber(highestFrequency) };
    for (const { surface } of planned.discretisation.parts ?? [planned.discretisation]) surface.band = band;
  }
  const { highest } = orderRange(choice);
  const automatic = solver.order === 'auto' && !solver.orders;
  return {
    method: choice.method,
    levels: planned?.levels,
    order: highest,
    unknowns: choice.unknowns,
    memoryBytes: choice.memoryBytes,
    reserveBytes: planned?.cost.reserveBytes,
    growthBytes: BYTES_PER_ROW * sides.directions * frequencies.length,
    secondsPerFrequency: secondsOf(choice),
    notices: [
      ...layout.domain.notices,
      ...shapeNotices(layout),
      ...sizeNotices(model, highestFrequency),
      ...conductorNotices(model, highestFrequency),
      ...methodNotices(choice),
      ...(automatic ? orderNotices(choice) : []),
    ],
    warnings: [
      ...layout.warnings,
      ...(planned ? checkWavePorts(planned.discretisation, lowestFrequency, highestFrequency) : []),
      ...unitWarnings(model, highestFrequency, true),
      ...checkSmallness(layout, choice.method, lowestFrequency),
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
