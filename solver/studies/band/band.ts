// The results of a plan over its frequencies, each solved in full or from an adaptive sweep.
import { STATIC } from '../../case/study-kinds.ts';
import { formatFrequency } from '../../case/units.ts';
import { SolveError } from '../../errors.ts';
import { quietJob } from '../../parallel/job.ts';
import type { Results } from '../../results/results.ts';
import type { Stash } from '../../results/stash.ts';
import type { Meter } from '../meter.ts';
import type { Interpolation, Plan } from '../study.ts';
import { AdaptiveSweep } from './adaptive.ts';
import type { SweepChoice } from './choice.ts';

const LARGEST_RESIDUAL = 1e-6;

export interface BandSetting {
  /** The case file, for messages. */
  path: string;
  frequencies: number[];
  plan: Plan;
  sweep: SweepChoice;
  /** The residual at which an iterative plan stops. A direct one has none. */
  tolerance?: number;
}

export class Band {
  readonly adaptive?: AdaptiveSweep;
  private readonly setting: BandSetting;
  private readonly meter: Meter;

  constructor(setting: BandSetting, stash: Stash, meter: Meter) {
    const { plan, frequencies, sweep } = setting;
    this.setting = setting;
    this.meter = meter;
    if (plan.interpolation && sweep.tolerance)
      this.adaptive = new AdaptiveSweep(plan.interpolation, frequencies, sweep.tolerance, stash);
  }

  /** In order, from the frequency with the number `first`. */
  async *results(first: number): AsyncGenerator<Results> {
    const { adaptive, meter, setting } = this;
    const { plan, frequencies } = setting;
    meter.follow(setting);
    if (adaptive && first < frequencies.length) await this.converge(adaptive, frequencies.length - first);
    const start = performance.now();
    for (let at = first; at < frequencies.length; at++) {
      const frequency = frequencies[at];
      const measured = at > first ? (performance.now() - start) / 1000 / (at - first) / meter.slowness : undefined;
      const seconds = adaptive ? (measured ?? plan.interpolation?.secondsPerResult ?? 0) : plan.secondsPerFrequency;
      const job = await meter.step({ frequency, seconds, secondsAfter: seconds * (frequencies.length - at - 1) });
      const results = await (adaptive ? adaptive.resultsAt(frequency, job) : plan.solve(frequency, job));
      refuseUnlessSound(arraysOf(results), results.residual, setting, frequency);
      yield results;
    }
  }

  private converge(adaptive: AdaptiveSweep, results: number): Promise<void> {
    const { plan } = this.setting;
    const study = plan.interpolation as Interpolation;
    const seconds = plan.secondsPerFrequency;
    return adaptive.converge(async (frequency, step, left) => {
      const secondsAfter = seconds * left + study.secondsPerResult * results;
      const title = `Full solve ${step} of about ${step + left}`;
      const sample = await study.sample(frequency, await this.meter.step({ frequency, seconds, secondsAfter, title }));
      refuseUnlessSound(sample.state, sample.residual, this.setting, frequency);
      return sample;
    }, quietJob(this.meter.pool));
  }
}

/** All that must be finite. The Q of a lossless mode is not. */
export function arraysOf({ tables, fields }: Results): Float64Array[] {
  const inTables = tables.map(({ columns, values }) => {
    const q = columns.findIndex(({ key }) => key === 'q');
    return q < 0 ? values : values.filter((value, at) => value !== Infinity || at % columns.length !== q);
  });
  return [...inTables, ...fields.flatMap(({ quantities }) => quantities).map(({ values }) => values)];
}

export function refuseUnlessSound(
  arrays: Float64Array[],
  residual: number,
  { path, tolerance = 0 }: BandSetting,
  frequency: number,
): void {
  const largest = Math.max(LARGEST_RESIDUAL, tolerance);
  const finite = Number.isFinite(residual) && arrays.every((values) => values.every(Number.isFinite));
  if (finite && residual <= largest) return;
  const cause = finite
    ? `the solution did not converge: its residual is ${residual.toExponential(1)}, above ${largest.toExponential()}`
    : 'the result is not finite';
  throw new SolveError(
    `${path}: ${frequency === STATIC ? '' : `at ${formatFrequency(frequency)} `}${cause}, so it was not written. Check the units, the materials and the mesh quality.`,
  );
}
