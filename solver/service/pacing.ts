// A small problem takes hundreds of steps a second, and the window need not hear of each.
import type { Progress } from '../studies/options.ts';

const LEAST_MILLISECONDS = 100;

/** Holds back a step that follows the one before too closely. The latest is told before any other news, or at `flush`. */
export function paced(tell: (progress: Progress) => void): { hear: typeof tell; flush: () => void } {
  let held: Progress | undefined;
  let toldAt = -Infinity;
  const flush = (): void => {
    if (held) tell(held);
    held = undefined;
  };
  const hear = (progress: Progress): void => {
    if (!progress.iteration) flush();
    held = progress;
    if (progress.iteration && performance.now() - toldAt < LEAST_MILLISECONDS) return;
    toldAt = progress.iteration ? performance.now() : -Infinity;
    flush();
  };
  return { hear, flush };
}
