// The progress of a run. Work is counted in the seconds that the plans expect, and the clock corrects their pace.
import { setImmediate } from 'node:timers/promises';
import type { Job } from '../parallel/job.ts';
import type { Pool } from '../parallel/pool.ts';
import type { Progress } from './options.ts';
import type { Plan } from './study.ts';

/** The plan's estimate of the time counts for as much as a measurement over this share of the first step or second. */
const WEIGHT_OF_ESTIMATE = 0.2;
/** So that work which is expected to take no time still moves the bar. */
const LEAST_SECONDS = 2 ** -20;

export interface Step {
  frequency: number;
  /** What this step is expected to take, and the rest of its phase. */
  seconds: number;
  secondsAfter: number;
  /** For a step that writes no frequency of its own. */
  title?: string;
}

export class Meter {
  readonly pool: Pool;
  /** What the steps now belong to, if not to the sweep itself, and the work that comes after that. */
  phase?: { title: string; secondsAfter: number };
  /** What is in the folder. */
  written: Pick<Progress, 'solved' | 'residual'> = { solved: 0 };
  private readonly frequencies: number;
  private readonly listener?: (progress: Progress) => void;
  private method: Pick<Progress, 'levels'> & { tolerance?: number } = {};
  private start = 0;
  private inherited = 0;
  private begun = 0;
  private prior = 0;
  private fraction = 0;

  constructor(pool: Pool, frequencies: number, listener?: (progress: Progress) => void) {
    this.pool = pool;
    this.frequencies = frequencies;
    this.listener = listener;
  }

  /** The real seconds for each expected one, between two steps. */
  get slowness(): number {
    return this.slownessAt(this.begun);
  }

  /** Counts the work of an earlier run as done. */
  inherit(seconds: number): void {
    this.inherited += seconds;
  }

  /** Says which plan the next steps belong to. */
  follow({ plan: { levels }, tolerance }: { plan: Plan; tolerance?: number }): void {
    this.method = { levels, tolerance };
  }

  /** Ends the step before. Throws if the run is cancelled. */
  async step({ frequency, title, ...expected }: Step): Promise<Job> {
    // Lets a signal through, even if the study never waits.
    await setImmediate();
    this.pool.throwIfCancelled();
    const [before, seconds] = [this.begun, Math.max(expected.seconds, LEAST_SECONDS)];
    this.begun += seconds;
    const total = this.begun + expected.secondsAfter + (this.phase?.secondsAfter ?? 0);
    this.start ||= performance.now();
    this.prior ||= WEIGHT_OF_ESTIMATE * Math.max(seconds, Math.min(total, 1));
    const titles = this.phase && title ? `${this.phase.title}, ${title.toLowerCase()}` : (this.phase?.title ?? title);
    const { levels, tolerance } = this.method;
    let [stage, share, isIterating] = ['Starting', 0, false];
    let history: number[] = [];
    let shape: Progress['shape'];
    const tell = (): void => {
      const done = before + share * seconds;
      this.fraction = Math.max(this.fraction, (this.inherited + done) / (this.inherited + total));
      const { fraction, frequencies, written } = this;
      const secondsLeft = this.slownessAt(done) * Math.max(total - done, 0);
      this.listener?.({
        stage: titles ? `${titles}: ${stage}` : stage,
        frequency,
        ...written,
        frequencies,
        fraction,
        secondsLeft,
        ...(titles && { preliminary: true }),
        ...(levels && { levels }),
        ...(shape && { shape }),
        ...(isIterating && tolerance && { iteration: { history, tolerance } }),
      });
    };
    tell();
    return {
      pool: this.pool,
      progress(name, part) {
        isIterating &&= name === stage;
        // A share that is judged from residuals need not be a number from 0 to 1.
        [stage, share] = [name, part >= 0 ? Math.min(part, 1) : share];
        tell();
      },
      shaped(iterate) {
        shape = iterate;
        tell();
      },
      iterated(step, residual) {
        [history, isIterating] = [[...history.slice(0, step), residual], true];
        tell();
      },
    };
  }

  private slownessAt(done: number): number {
    return ((performance.now() - this.start) / 1000 + this.prior) / (done + this.prior);
  }
}
