// Keeps the history of one group's residual, reports it, and judges whether going on is of any use.
import type { Job } from '../../parallel/job.ts';
import type { IterationSettings, RecurrenceSettings } from './iteration.ts';

/** A rate is hopeless if it would need this many times the steps allowed. */
const PATIENCE = 5;
/** The steps over which a rate is taken. GMRES gets a share of all its steps, since on waves it crosses long plateaus. */
const LEAST_WINDOW = 30;
const GMRES_WINDOW_SHARE = 1 / 3;
const DIVERGED = 1e4;

type Limits = Pick<IterationSettings | RecurrenceSettings, 'method' | 'mostSteps'>;

export class Monitor {
  /** The largest relative residual, at the start and after each step. */
  readonly history: number[] = [];
  /** The same for the residual beside what is allowed. */
  private readonly excesses: number[] = [];
  private readonly allowed: Float64Array;
  private readonly settings: Limits;
  private readonly job: Job;
  private fraction = 0;

  constructor(allowed: Float64Array, settings: Limits, job: Job) {
    this.allowed = allowed;
    this.settings = settings;
    this.job = job;
  }

  get steps(): number {
    return this.history.length - 1;
  }

  /** At most 1 if every residual is small enough. */
  excess(residuals: Float64Array): number {
    return residuals.reduce((most, residual, j) => Math.max(most, residual / this.allowed[j]), 0);
  }

  /** Takes the residuals of the start, or of one more step. */
  record(residuals: Float64Array): void {
    this.write(this.history.length, residuals);
    this.job.iterated?.(this.steps, this.history[this.steps]);
    const [first, last] = [this.excesses[0], this.excesses[this.steps]];
    const fraction = last <= 1 ? 1 : 1 - Math.log(last) / Math.log(first);
    if (fraction > this.fraction) this.fraction = Math.min(fraction, 1);
    this.job.progress('Iterating', this.fraction);
  }

  /** Puts the true residuals in place of the last ones. */
  correct(residuals: Float64Array): void {
    this.write(this.steps, residuals);
  }

  shouldStop(): boolean {
    const { steps, excesses } = this;
    const { method, mostSteps } = this.settings;
    const now = excesses[steps];
    if (steps >= mostSteps || !Number.isFinite(now)) return true;
    if (method === 'plain' && now > DIVERGED * excesses[0]) return true;
    const window = Math.max(LEAST_WINDOW, method === 'plain' ? 0 : Math.ceil(GMRES_WINDOW_SHARE * mostSteps));
    if (steps < window) return false;
    const rate = Math.log(excesses[steps - window] / now) / window;
    return rate * PATIENCE * mostSteps < Math.log(now);
  }

  private write(step: number, residuals: Float64Array): void {
    this.history[step] = residuals.reduce((most, residual) => Math.max(most, residual), 0);
    this.excesses[step] = this.excess(residuals);
  }
}
