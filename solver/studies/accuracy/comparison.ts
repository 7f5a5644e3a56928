// A run's estimate of its own error: the same sweep with every element one order lower.
import type { Finding } from '../../errors.ts';
import type { Orders } from '../../maxwell/discretisation.ts';
import { HIGHEST_ORDER } from '../../maxwell/orders.ts';
import type { Stash } from '../../results/stash.ts';
import { Band, type BandSetting } from '../band/band.ts';
import type { Meter } from '../meter.ts';
import type { Plan } from '../study.ts';
import { figuresOf, type Figures } from './change.ts';

/** Plans the same model with other orders, and without fields. */
export type Replanner = (orders: Orders) => BandSetting;

export interface Comparison extends Pick<Plan, 'reserveBytes'> {
  against: 'lower' | 'higher';
  /** The peak of the whole process, and the time of the whole sweep. */
  memoryBytes: number;
  seconds: number;
  /** A new plan each time, so that its memory goes with it. */
  setting(): BandSetting;
}

/** Where an element has order 1 and so none below it, the comparison is with the next higher order. */
export function planComparison(
  { orders }: Plan,
  replan: Replanner,
  availableBytes: number,
): { comparison?: Comparison; warnings: Finding[] } {
  const none = (cause: string): { warnings: Finding[] } => ({
    warnings: [{ message: `The error is not estimated: ${cause}.`, path: ['solver', 'estimateError'] }],
  });
  if (!orders) return none('this study has no orders to compare');
  const step = orders.cells.includes(1) || orders.triangles.includes(1) ? 1 : -1;
  const [cells, triangles] = [orders.cells, orders.triangles].map((own) =>
    own.map((order) => Math.min(order + step, HIGHEST_ORDER)),
  );
  const setting = (): BandSetting => replan({ cells, triangles });
  const { plan, sweep } = setting();
  const [{ reserveBytes }, { memoryBytes, seconds }] = [plan, sweep];
  if (step > 0 && memoryBytes > availableBytes)
    return none('there is no order below 1, and the next higher one does not fit in memory');
  return {
    comparison: { against: step > 0 ? 'higher' : 'lower', memoryBytes, reserveBytes, seconds, setting },
    warnings: [],
  };
}

/** The figures of each frequency from the number `first` on. The stash keeps whatever took a full solve. */
export async function solveComparison(
  setting: BandSetting,
  first: number,
  stash: Stash,
  meter: Meter,
): Promise<Figures[]> {
  const band = new Band(setting, stash, meter);
  const figures: Figures[] = [];
  const keyOfNext = (): string => `figures-${first + figures.length}`;
  for (let kept; (kept = stash.get(keyOfNext()));) figures.push(kept as Figures);
  for await (const results of band.results(first + figures.length)) {
    const own = figuresOf(results);
    if (!band.adaptive) stash.put(keyOfNext(), own);
    figures.push(own);
  }
  return figures;
}
