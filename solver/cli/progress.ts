// Progress on stderr: a bar on a terminal, and an occasional line in a log.
import { SingleBar } from 'cli-progress';
import { formatFrequency } from '../case/units.ts';
import type { Progress } from '../studies/options.ts';
import { formatDuration } from '../studies/amounts.ts';

export interface ProgressDisplay {
  update: (progress: Progress) => void;
  stop(): void;
}

export function progressDisplay(stream: NodeJS.WriteStream): ProgressDisplay {
  return stream.isTTY && process.env.TERM !== 'dumb' ? bar(stream) : log(stream);
}

function describe({ stage, frequency, solved, frequencies, fraction, secondsLeft }: Progress): string {
  const place = frequencies > 1 ? ` (${solved + 1} of ${frequencies})` : '';
  const percent = `${Math.floor(100 * fraction)}%`.padStart(4);
  return `${percent}  ${formatDuration(secondsLeft)} left  ${formatFrequency(frequency, 6)}${place}  ${stage}`;
}

function bar(stream: NodeJS.WriteStream): ProgressDisplay {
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
    update(progress) {
      const payload = { text: describe(progress) };
      if (display.isActive) display.update(progress.fraction, payload);
      else display.start(1, progress.fraction, payload);
    },
    stop: () => display.stop(),
  };
}

/** A line for every twentieth of the work, at most one a second and at least one a minute. */
function log(stream: NodeJS.WriteStream): ProgressDisplay {
  let last = { time: -Infinity, fraction: 0 };
  return {
    update(progress) {
      const seconds = (performance.now() - last.time) / 1000;
      if (seconds < (progress.fraction - last.fraction >= 0.05 ? 1 : 60)) return;
      last = { time: performance.now(), fraction: progress.fraction };
      stream.write(`${describe(progress)}\n`);
    },
    stop: () => undefined,
  };
}
