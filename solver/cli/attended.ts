// Long work with a user at the terminal: it shows its progress and messages, and Ctrl-C stops it.
import type { SolveOptions } from '../studies/options.ts';
import { printMessage } from './print.ts';
import { progressDisplay } from './progress.ts';

type Attendance = Required<Pick<SolveOptions, 'signal' | 'onStep' | 'onProgress' | 'onMessage'>>;

export async function attended<Result>(work: (options: Attendance) => Promise<Result>): Promise<Result> {
  const interruption = new AbortController();
  // `once`: a second Ctrl-C ends the process without waiting. A result folder is sound either way.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interruption.abort());
  const display = progressDisplay(process.stderr);
  try {
    return await work({
      signal: interruption.signal,
      onStep: display.step,
      onProgress: display.update,
      onMessage(kind, text) {
        display.stop();
        printMessage(kind, text);
      },
    });
  } finally {
    display.stop();
  }
}
