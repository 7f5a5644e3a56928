// Picks the layers at singular edges and the order of each: the best that is quick and fits in memory.
import { memoize } from '../../math/memoize.ts';
import type { Arrangement } from './arrangement.ts';
import { gradingOf } from './grading.ts';
import { planSystem, type ElectrostaticSystem, type SystemRequest } from './system.ts';

export interface Choices extends Omit<SystemRequest, 'orders'> {
  order: number | 'auto';
  /** The cuts round each singular edge. */
  grading: number | 'auto';
}

/** The order of each layer from the outermost, and up to how many unknowns of the potential that is quick. */
const LADDER = [
  { orders: [4, 3, 3, 2], most: 15_000 },
  { orders: [3, 3, 2, 2], most: 40_000 },
  { orders: [3, 2, 2], most: 60_000 },
  { orders: [3, 2], most: 100_000 },
  { orders: [2, 2], most: 400_000 },
  { orders: [2], most: Infinity },
  { orders: [1], most: Infinity },
];
/** For an order that is given. Low ones gain little from them, and get fewer. */
const USUAL_CUTS = 2;

export function chooseSystem(given: Arrangement, choices: Choices): ElectrostaticSystem & { cuts: number } {
  const { order, grading, resources } = choices;
  const graded = memoize(gradingOf(given));
  const rungs = order === 'auto' ? LADDER : fallingCuts(order);
  // An element of order p brings about p³ / 6 unknowns.
  const countOf = (orders: Uint8Array): number => orders.reduce((sum, p) => sum + p ** 3 / 6, 0);
  for (let rung = 0; ; rung++) {
    const [{ orders: ofLayer, most }, isLast] = [rungs[rung], rung === rungs.length - 1];
    if ((given.cells.length * ofLayer[0] ** 3) / 6 > most) continue;
    const { arrangement, layers } = graded(grading === 'auto' ? ofLayer.length - 1 : grading);
    const orders = layers.map((layer) => ofLayer[Math.min(layer, ofLayer.length - 1)]);
    if (countOf(orders) > most) continue;
    const system = planSystem(arrangement, { ...choices, orders });
    if (isLast || system.bytes <= resources.memoryBytes)
      return { ...system, cuts: layers.reduce((a, b) => Math.max(a, b)) };
  }
}

/** One order throughout, with fewer cuts where they would not fit. */
function fallingCuts(order: number): typeof LADDER {
  const most = Math.min(order - 1, USUAL_CUTS);
  return Array.from({ length: most + 1 }, (_, i) => ({
    orders: Array<number>(most + 1 - i).fill(order),
    most: Infinity,
  }));
}
