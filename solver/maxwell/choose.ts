// Picks the orders: the most accurate grade whose size is reasonable for what it gains, and which fits in memory.
import type { LevelFacts } from '../results/summary.ts';
import { denseBytes, estimateCost, type Cost, type Workload } from './cost.ts';
import { discretise, numberField, type Discretisation, type Layout, type Orders } from './discretisation.ts';
import { gradedOrders, uniformOrders, type Demands, type Grade } from './orders.ts';
import { copiesOf } from './symmetry/planes.ts';
import { CoupledSystem, planVolume } from './system.ts';
import type { MaxwellSystem } from './systems.ts';

/** Each grade is taken if it needs no more than this many unknowns on the surface, and 30 times as many inside. */
const GRADES: (Grade & { limit: number })[] = [
  { slack: 0, lowest: 3, bonus: 2, limit: 4000 },
  { slack: 0, lowest: 3, bonus: 1, limit: 6000 },
  { slack: 0, lowest: 2, bonus: 1, limit: 8000 },
  { slack: 0.3, lowest: 2, bonus: 1, limit: 12_000 },
  { slack: 0.3, lowest: 1, bonus: 1, limit: 14_000 },
  { slack: 0.6, lowest: 1, bonus: 1, limit: 17_000 },
  { slack: 0.6, lowest: 1, bonus: 0, limit: 20_000 },
  { slack: 1, lowest: 1, bonus: 0, limit: Infinity },
];
const VOLUME_PER_SURFACE = 30;

/** An antenna is solved at many frequencies, so it gets fewer unknowns. They go first to the rims that tune it. */
const ANTENNA_GRADES: typeof GRADES = [
  ...GRADES.slice(0, 3),
  { slack: 0.3, lowest: 2, bonus: 1, limit: 9000 },
  { slack: 0.3, lowest: 1, bonus: 1, printed: 3, limit: 10_000 },
  { slack: 0.6, lowest: 1, bonus: 1, printed: 3, limit: 11_000 },
  { slack: 0.6, lowest: 1, bonus: 0, printed: 3, limit: 20_000 },
  ...GRADES.slice(-1),
];
/** With this many unknowns inside for each on the surface, the volume still takes a small part of the time. */
const CHEAP_VOLUME = 6;

export interface Planned {
  discretisation: Discretisation;
  cost: Cost;
  /** Of the whole model, or of one of its classes at a time. */
  createSystem: () => MaxwellSystem;
  /** Of an iterative method. */
  levels?: LevelFacts[];
}

export interface Choice {
  orders: Orders;
  unknowns: number;
  memoryBytes: number;
  /** Whether more memory would have allowed higher orders. */
  limitedByMemory: boolean;
  /** Absent if the dense matrix alone is far beyond the memory, since even planning might then exhaust it. */
  planned?: Planned;
}

/** Exact for the field, and close for the electric current, which has p² + p/2 unknowns per triangle. */
export function countUnknowns(layout: Layout, orders: Orders): { interior: number; surface: number } {
  const [interior, , field] = numberField(layout, orders).ends;
  const electric = orders.triangles.reduce((sum, p) => sum + p * (p + 0.5), 0);
  return { interior, surface: Math.round(field - interior + electric) };
}

/** No direct solve needs less for each unknown inside the volume. */
export const LEAST_BYTES_PER_UNKNOWN = 2000;

function plan(layout: Layout, orders: Orders, work: Workload, memoryBytes: number): Omit<Choice, 'limitedByMemory'> {
  const { interior, surface } = countUnknowns(layout, orders);
  const least = denseBytes(surface, work) + LEAST_BYTES_PER_UNKNOWN * interior;
  if (least > 1.5 * memoryBytes) return { orders, unknowns: interior + surface, memoryBytes: least };
  const discretisation = discretise(layout, orders);
  const volume = planVolume(discretisation);
  const cost = estimateCost(discretisation, volume, work);
  const unknowns = interior + (discretisation.parts?.[0] ?? discretisation).surface.size;
  const createSystem = (): MaxwellSystem => new CoupledSystem(discretisation.parts?.[0] ?? discretisation, volume);
  return { orders, unknowns, memoryBytes: cost.bytes, planned: { discretisation, cost, createSystem } };
}

/** A feed's impedance is settled in a few small cells, which need not share the low grade of a large surface. */
function withFinerCells(layout: Layout, demands: Demands, given: Orders, most: number): Orders {
  for (const grade of GRADES.slice(0, 4)) {
    const cells = gradedOrders(demands, grade).cells.map((order, cell) => Math.max(order, given.cells[cell]));
    if (countUnknowns(layout, { ...given, cells }).interior <= most) return { ...given, cells };
  }
  return given;
}

/** Those of each grade that the model is small enough for, best first, down to the grade with the limit `most`. */
export function* affordableOrders(layout: Layout, demands: Demands, most = Infinity): Generator<Orders> {
  // Each unknown is integrated against every image, in every class.
  const weight = Math.sqrt(copiesOf(layout.model) * (layout.classes?.length ?? 1));
  for (const grade of (layout.model.driven ? ANTENNA_GRADES : GRADES).filter(({ limit }) => limit <= most)) {
    const graded = gradedOrders(demands, grade);
    const { interior, surface } = countUnknowns(layout, graded);
    if (weight * Math.max(surface, interior / VOLUME_PER_SURFACE) > grade.limit) continue;
    yield layout.model.driven ? withFinerCells(layout, demands, graded, CHEAP_VOLUME * surface) : graded;
  }
}

export function chooseOrders(
  layout: Layout,
  demands: Demands,
  order: number | 'auto' | Orders,
  work: Workload,
  memoryBytes: number,
): Choice {
  if (typeof order === 'object') return { ...plan(layout, order, work, memoryBytes), limitedByMemory: false };
  if (order !== 'auto')
    return { ...plan(layout, uniformOrders(demands, order), work, memoryBytes), limitedByMemory: false };
  return firstThatFits(
    affordableOrders(layout, demands),
    (orders) => plan(layout, orders, work, memoryBytes),
    memoryBytes,
  );
}

/** Of the candidates in turn, or else the last. */
export function firstThatFits<Plan extends Pick<Choice, 'memoryBytes'>>(
  candidates: Iterable<Orders>,
  planOf: (orders: Orders) => Plan,
  memoryBytes: number,
): Plan & Pick<Choice, 'limitedByMemory'> {
  let last: (Plan & Pick<Choice, 'limitedByMemory'>) | undefined;
  for (const orders of candidates) {
    last = { ...planOf(orders), limitedByMemory: last !== undefined };
    if (last.memoryBytes <= memoryBytes) break;
  }
  if (!last) throw new RangeError('There are no orders to choose from.');
  return last;
}
