// The adaptive sweep. It solves in full where the rational interpolant of the solutions so far is most in doubt, until
// two such solves running find what was predicted for them. The other frequencies are interpolated.
import { ONE } from '../../math/complex.ts';
import type { Job } from '../../parallel/job.ts';
import { columnOf, FLOOR_DB } from '../../results/columns.ts';
import type { Results, Table } from '../../results/results.ts';
import type { Stash } from '../../results/stash.ts';
import type { Interpolation, Sample } from '../study.ts';
import type { RationalInterpolant } from './rational.ts';
import { MOST_SNAPSHOTS, Snapshots } from './snapshots.ts';

export const SWEEP_TABLE = 'sweep';
const CONFIRMATIONS = 2;
/** The ends and the middle, before the interpolant is asked. */
const FIRST_SAMPLES = 3;
/**
 * A weakly coupled resonance shows in the solution far from its frequency, where the outputs hide it. So the solution
 * must settle too, though its entries are more sensitive and get this many times the tolerance.
 */
const SOLUTION_SLACK = 4;

/** Frequencies that share an interpolant. */
interface Stretch {
  /** Ascending. */
  frequencies: number[];
  /** Those solved in full, in the order of solving. */
  nodes: number[];
  interpolant?: RationalInterpolant;
  /** Of the prediction of each of its own full solves. */
  errors: number[];
}

interface FullSolve extends Pick<Sample, 'residual' | 'iterations' | 'regime'> {
  frequency: number;
  /** Of its prediction. */
  error: number;
}

/** Runs one full solve, after which about `left` more are expected. */
export type Sampler = (frequency: number, step: number, left: number) => Promise<Sample>;

/** A guess for a band of which nothing is known yet. */
export function expectedSolves(frequencies: readonly number[]): number {
  const ratio = frequencies.reduce((a, b) => Math.max(a, b)) / frequencies.reduce((a, b) => Math.min(a, b));
  return Math.min(frequencies.length, Math.round(8 + 4 * Math.min(Math.log2(ratio), 4)));
}

export class AdaptiveSweep {
  /** The time of the full solves that an earlier run had left. */
  inheritedSeconds = 0;
  private readonly study: Interpolation;
  private readonly tolerance: number;
  private readonly snapshots: Snapshots;
  private readonly stretches: Stretch[];
  private readonly history: FullSolve[] = [];

  constructor(study: Interpolation, frequencies: readonly number[], tolerance: number, stash: Stash) {
    this.study = study;
    this.tolerance = tolerance;
    this.snapshots = new Snapshots(stash);
    this.stretches = [{ frequencies: frequencies.toSorted((a, b) => a - b), nodes: [], errors: [] }];
  }

  get fullSolves(): number {
    return this.history.length;
  }

  /** The larger error of the last two predictions. The final interpolant includes those solves, so it is usually better. */
  get error(): number {
    const interpolated = this.stretches.filter(({ frequencies, nodes }) => nodes.length < frequencies.length);
    return Math.max(0, ...interpolated.flatMap(({ errors }) => errors.slice(-CONFIRMATIONS)));
  }

  get table(): Table {
    const rows = this.history.map(({ frequency, error }, i) => [
      i + 1,
      Math.max(20 * Math.log10(error), FLOOR_DB),
      error,
      frequency,
    ]);
    const columns = ['step', 'error_db', 'error', 'sample_hz'].map(columnOf);
    return { name: SWEEP_TABLE, columns, values: Float64Array.from(rows.flat()) };
  }

  /** It takes the same steps every time, so a run that goes on finds its first solves in the stash. */
  async converge(sampler: Sampler, job: Job): Promise<void> {
    for (let at = 0; at < this.stretches.length;) {
      const stretch = this.stretches[at];
      const { frequencies, nodes } = stretch;
      const [below, above] = this.cutOffIn(stretch);
      const between = frequencies.filter((frequency) => frequency > below && frequency < above);
      if (below < above && between.length === 0) {
        this.split(at, below, above);
        continue;
      }
      const isConfirmed = this.solvesLeft(stretch) === 0;
      const next =
        between.at(between.length >> 1) ?? (isConfirmed ? this.unsettledIn(stretch) : nextFrequency(stretch));
      const middle = nodes.toSorted((a, b) => a - b)[nodes.length >> 1];
      if (next === undefined) at++;
      else if (nodes.length >= MOST_SNAPSHOTS) this.split(at, middle, middle);
      else await this.extend(stretch, next, sampler, job);
    }
  }

  /** Once it has converged. Residual and iterations are the largest of all full solves, and only these have a history. */
  async resultsAt(frequency: number, job: Job): Promise<Results> {
    const stretch = this.stretches.find(({ frequencies }) => frequency <= frequencies[frequencies.length - 1]);
    const { nodes, interpolant } = stretch as Required<Stretch>;
    const residual = Math.max(...this.history.map((step) => step.residual));
    const iterations = Math.max(...this.history.map((step) => step.iterations ?? 0));
    const nearest = nodes.reduce((a, b) => (Math.abs(b - frequency) < Math.abs(a - frequency) ? b : a));
    const state =
      nearest === frequency
        ? this.snapshots.combine([frequency], [ONE])
        : this.snapshots.combine(nodes, interpolant.sharesAt(frequency));
    const { details, history } = this.snapshots.get(nearest);
    const results = await this.study.results(frequency, { state, residual, details }, job);
    return { ...results, iterations, history: nearest === frequency ? history : undefined };
  }

  private async extend(stretch: Stretch, frequency: number, sampler: Sampler, job: Job): Promise<void> {
    const { snapshots, study } = this;
    const { nodes, frequencies, interpolant: earlier } = stretch;
    let snapshot = snapshots.find(frequency);
    this.inheritedSeconds += snapshot?.seconds ?? 0;
    if (!snapshot) {
      const start = performance.now();
      const left = this.stretches.reduce((sum, each) => sum + this.solvesLeft(each), 0);
      const sample = await sampler(frequency, this.fullSolves + 1, Math.max(left - 1, 0));
      snapshots.add(frequency, (snapshot = { ...sample, seconds: (performance.now() - start) / 1000 }));
    }
    const predicted = earlier && snapshots.combine(nodes, earlier.sharesAt(frequency));
    let error = predicted ? await study.distance(frequency, predicted, snapshot.state, job) : 1;
    nodes.push(frequency);
    const interpolant = (stretch.interpolant = snapshots.interpolant(nodes));
    if (earlier)
      error = frequencies.reduce(
        (most, f) => Math.max(most, interpolant.changeFrom(earlier, f) / SOLUTION_SLACK),
        error,
      );
    // A prediction on one of its own poles is not finite.
    error = error < 1 ? error : 1;
    stretch.errors.push(error);
    const { residual, iterations, regime } = snapshot;
    this.history.push({ frequency, error, residual, iterations, regime });
  }

  /** 0 once it is done. Else a guess, from how fast the error falls. */
  private solvesLeft({ frequencies, nodes, errors }: Stretch): number {
    const open = frequencies.length - nodes.length;
    const confirmed = errors.length - 1 - errors.findLastIndex((error) => error > this.tolerance);
    if (confirmed > 0) return Math.min(open, Math.max(CONFIRMATIONS - confirmed, FIRST_SAMPLES + 1 - nodes.length, 0));
    const [before, last] = [errors.at(-3) ?? 1, errors.at(-1) ?? 1];
    const fall = Math.max(Math.sqrt(before / last), 2.5);
    const guess = Math.ceil(Math.log(last / this.tolerance) / Math.log(fall)) + CONFIRMATIONS - 1;
    return Math.min(
      open,
      nodes.length < FIRST_SAMPLES ? Math.max(expectedSolves(frequencies) - nodes.length, 1) : guess,
    );
  }

  /**
   * Near a kink or a branch point the interpolant can be wrong although it predicts well elsewhere. It then leans on the
   * nearest solve. This is the frequency that moves most when one solve is left out, if it moves too far.
   */
  private unsettledIn({ frequencies, nodes, interpolant }: Stretch): number | undefined {
    const open = frequencies.filter((frequency) => !nodes.includes(frequency));
    let worst: { frequency?: number; change: number } = { change: SOLUTION_SLACK * this.tolerance };
    for (const node of open.length > 0 ? nodes.toSorted((a, b) => a - b).slice(1, -1) : []) {
      const whole = interpolant as RationalInterpolant;
      const reduced = whole.without(node);
      for (const frequency of open) {
        const change = whole.changeFrom(reduced, frequency);
        if (change > worst.change) worst = { frequency, change };
      }
    }
    return worst.frequency;
  }

  /** Two full solves with a cut-off between them, and no other solve. Zeros if there are none. */
  private cutOffIn({ nodes }: Stretch): [below: number, above: number] {
    const steps = this.history
      .filter(({ frequency }) => nodes.includes(frequency))
      .sort((a, b) => a.frequency - b.frequency);
    const next = steps.findIndex(({ regime }) => regime !== steps[0].regime);
    return next < 0 ? [0, 0] : [steps[next - 1].frequency, steps[next].frequency];
  }

  /** Into one stretch that ends at `end`, and one that begins at `start`. */
  private split(at: number, end: number, start: number): void {
    const { frequencies, nodes } = this.stretches[at];
    const parts = [(f: number) => f <= end, (f: number) => f >= start].map((isIn) => ({
      frequencies: frequencies.filter(isIn),
      nodes: nodes.filter(isIn),
      interpolant: this.snapshots.interpolant(nodes.filter(isIn)),
      errors: [],
    }));
    this.stretches.splice(at, 1, ...parts);
  }
}

function nextFrequency({ frequencies, nodes, interpolant }: Stretch): number {
  const [lowest, highest] = [frequencies[0], frequencies[frequencies.length - 1]];
  if (!interpolant) return lowest;
  if (!nodes.includes(highest)) return highest;
  const open = frequencies.filter((frequency) => !nodes.includes(frequency));
  const doubts = open.map((f) =>
    nodes.length < FIRST_SAMPLES ? (f - lowest) * (highest - f) : interpolant.doubtAt(f),
  );
  return open[doubts.reduce((best, doubt, i) => (doubt > doubts[best] ? i : best), 0)];
}
