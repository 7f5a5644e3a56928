// Progress on stderr: a bar on a terminal, and an occasional line in a log.
import { SingleBar } from 'cli-progress';
import { STATIC } from '../case/study-kinds.ts';
import { formatFrequency } from '../case/units.ts';
import { describeTasks } from '../studies/facts/cluster.ts';
import { describeStep } from '../studies/facts/iteration.ts';
import type { Progress } from '../studies/options.ts';
import { formatDuration } from '../studies/amounts.ts';

export interface ProgressDisplay {
  update: (progress: Progress) => void;
  /** Of meshing, which comes before the solve and has no estimate of its time. */
  step: (stage: string, fraction: number) => void;
  stop(): void;
}

interface Gauge {
  show(fraction: number, text: string): void;
  stop(): void;
}

export function progressDisplay(stream: NodeJS.WriteStream): ProgressDisplay {
  const gauge = stream.isTTY && process.env.TERM !== 'dumb' ? bar : log;
  const [meshing, solving] = [gauge(stream), gauge(stream)];
  return {
    step: (stage, fraction) => meshing.show(fraction, `${percent(fraction)}  ${stage}`),
    update(progress) {
      meshing.stop();
      solving.show(progress.fraction, describe(progress));
    },
    stop: () => [meshing, solving].forEach((each) => each.stop()),
  };
}

function percent(fraction: number): string {
  return `${Math.floor(100 * fraction)}%`.padStart(4);
}

function describe(progress: Progress): string {
  const { stage, frequency, solved, frequencies, fraction, secondsLeft, preliminary, iteration, design } = progress;
  if (progress.tasks)
    return `${percent(fraction)}  ${formatDuration(secondsLeft)} left  ${stage}: ${describeTasks(progress.tasks)}`;
  const step = iteration ? `, ${describeStep(iteration.history)}` : '';
  const place = frequencies > 1 && !preliminary ? ` (${solved + 1} of ${frequencies})` : '';
  const at = frequency === STATIC && (frequencies === 1 || design) ? '' : `  ${formatFrequency(frequency, 6)}${place}`;
  return `${percent(fraction)}  ${formatDuration(secondsLeft)} left${at}  ${stage}${step}`;
}

function bar(stream: NodeJS.WriteStream): Gauge {
  // With `linewrap` the line is cut to the terminal's width, and no terminal mode is left changed by a kill.
  const options = {
    stream,
    format: '{bar} {text}',
    barsize: 20,
    clearOnComplete: true,
    linewrap: true,
    gracefulExit: false,
  };
  const display = new SingleBar({ ...options, barCompleteChar: '█', barIncompleteChar: '░' });
  return {
    show(fraction, text) {
      if (display.isActive) display.update(fraction, { text });
      else display.start(1, fraction, { text });
    },
    stop: () => display.stop(),
  };
}

/** A line for every twentieth of the work, at most one a second and at least one a minute. */
function log(stream: NodeJS.WriteStream): Gauge {
  let last = { time: -Infinity, fraction: 0 };
  return {
    show(fraction, text) {
      const seconds = (performance.now() - last.time) / 1000;
      if (seconds < (fraction - last.fraction >= 0.05 ? 1 : 60)) return;
      last = { time: performance.now(), fraction };
      stream.write(`${text}\n`);
    },
    stop: () => undefined,
  };
}
