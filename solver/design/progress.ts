// The progress of a design, from that of the point that is being solved.
import type { Estimate, Progress } from '../studies/options.ts';

export class DesignMeter {
  private readonly estimate: Estimate;
  private readonly listener?: (progress: Progress) => void;
  private readonly start = performance.now();
  private fraction = 0;
  /** Points that have ended, and those of them that were solved in this run. */
  done = 0;
  solved = 0;
  /** How often the folder has been written. */
  saves = 0;

  constructor(estimate: Estimate, listener?: (progress: Progress) => void) {
    [this.estimate, this.listener] = [estimate, listener];
  }

  /** `own` is what the present point says of itself. */
  tell(own: Partial<Progress> & Pick<Progress, 'stage'>): void {
    const { solves = 1, seconds, frequencies } = this.estimate;
    const [total, share] = [Math.max(solves, this.done), own.fraction ?? 0];
    // The estimate counts for one point, and the clock for the others.
    const pace = ((performance.now() - this.start) / 1000 + seconds / solves) / (this.solved + share + 1);
    this.fraction = Math.max(this.fraction, Math.min(1, (this.done + share) / total));
    this.listener?.({
      ...{ frequency: 0, solved: 0, frequencies },
      ...own,
      stage: `Point ${Math.min(this.done + 1, total)} of ${total}: ${own.stage}`,
      fraction: this.fraction,
      secondsLeft: pace * Math.max(0, total - this.done - share),
      design: { done: this.done, total, saves: this.saves },
    });
  }
}
