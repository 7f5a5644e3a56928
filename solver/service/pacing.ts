// A small problem takes hundreds of steps a second, and the window need not hear of each.
import type { Progress } from '../studies/options.ts';

const DELAY_MILLISECONDS = 50;

/** Holds back a step for a moment, in which a later one may replace it. Any other news goes at once, and after it. */
export function paced(tell: (progress: Progress) => void): { hear: typeof tell; flush: () => void } {
  let held: { progress: Progress; since: number; timer: NodeJS.Timeout } | undefined;
  const flush = (): void => {
    if (!held) return;
    clearTimeout(held.timer);
    tell(held.progress);
    held = undefined;
  };
  const hear = (progress: Progress): void => {
    if (!progress.iteration) {
      flush();
      return tell(progress);
    }
    held ??= { progress, since: performance.now(), timer: setTimeout(flush, DELAY_MILLISECONDS) };
    held.progress = progress;
    // No timer fires while this thread computes.
    if (performance.now() - held.since > DELAY_MILLISECONDS) flush();
  };
  return { hear, flush };
}
