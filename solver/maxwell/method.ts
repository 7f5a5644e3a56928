// Picks between the direct solver and the iterative ones. The direct one cannot stall, so it wins unless it is clearly worse.
import { wavenumber } from '../math/constants.ts';
import { chooseOrders, countUnknowns, type Choice } from './choose.ts';
import type { Layout, Orders } from './discretisation.ts';
import { chooseIterative } from './iterative/choose.ts';
import type { IterativeWork } from './iterative/plan.ts';
import { gradedOrders, uniformOrders, type Demands } from './orders.ts';
import { isSmall, LEAST_PHASE, lowestFrequencyOf } from './split/regime.ts';

export type Method = 'direct' | 'multigrid' | 'schwarz';

export interface MethodChoice extends Choice {
  method: Method;
  /** Why "auto" left the direct path. */
  reason?: 'memory' | 'time';
}

export interface MethodRequest extends IterativeWork {
  method: Method | 'auto';
  order: number | 'auto' | Orders;
  /** Whether a low frequency may leave out the finest meshes. */
  followsFrequency: boolean;
}

/** A direct solve of so many core-seconds for each frequency needs no rival. */
const QUICK = 60;
/** The estimates of iteration are rough, so it must promise to be this many times faster. */
const MARGIN = 1.5;
/** With more unknowns inside, even ordering the matrix takes as long as multigrid. */
const LARGE_VOLUME = 400_000;

export function secondsOf({ planned }: Choice): number {
  return Object.values<number>({ ...planned?.cost.seconds }).reduce((a, b) => a + b, 0);
}

export function chooseMethod(layout: Layout, demands: Demands, request: MethodRequest): MethodChoice {
  const { order, memoryBytes } = request;
  const known = new Map<Method, MethodChoice>();
  const by = (method: Method): MethodChoice => {
    const choice = known.get(method) ?? {
      method,
      ...(method === 'direct'
        ? chooseOrders(layout, demands, order, request, memoryBytes)
        : chooseIterative(layout, demands, order, { ...request, method, fallsBack: request.method === 'auto' })),
    };
    known.set(method, choice);
    return choice;
  };
  if (request.method !== 'auto') return by(request.method);

  // Only the direct path splits off loops.
  const lowest = request.frequencies.reduce((a, b) => Math.min(a, b));
  if (lowest < lowestFrequencyOf(layout, LEAST_PHASE.plain)) return by('direct');

  const fits = (method: Method): boolean => by(method).memoryBytes <= memoryBytes;
  if (layout.model.driven && request.frequencies.every((f) => isSmall(layout, wavenumber(f))) && fits('direct'))
    return by('direct');
  const hasLevels = (): boolean =>
    (by('multigrid').planned?.levels?.filter(({ tetrahedra }) => tetrahedra > 0).length ?? 0) > 1;
  const leanest =
    order === 'auto'
      ? gradedOrders(demands, { slack: 1, lowest: 1, bonus: 0 })
      : typeof order === 'object'
        ? order
        : uniformOrders(demands, order);
  const { interior } = countUnknowns(layout, leanest);
  if (interior > LARGE_VOLUME && fits('multigrid') && hasLevels()) return { ...by('multigrid'), reason: 'time' };

  const direct = by('direct');
  if (fits('direct') && !direct.limitedByMemory) {
    const isSlower =
      request.threads * secondsOf(direct) > QUICK &&
      fits('multigrid') &&
      !by('multigrid').limitedByMemory &&
      secondsOf(direct) > MARGIN * secondsOf(by('multigrid'));
    return isSlower ? { ...by('multigrid'), reason: 'time' } : direct;
  }
  const rivals: Method[] = interior > 0 ? ['multigrid', 'schwarz'] : ['multigrid'];
  const rival = rivals.find((method) => fits(method) && !(fits('direct') && by(method).limitedByMemory));
  if (rival) return { ...by(rival), reason: 'memory' };
  return fits('direct')
    ? direct
    : rivals.map(by).reduce((least, each) => (each.memoryBytes < least.memoryBytes ? each : least), direct);
}
