// Tries inputs in a child process, which is replaced when it hangs or dies.
import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import type { Outcome } from './trial.ts';

const HEAP_MEGABYTES = 1024;

export class Watchdog {
  private child?: ChildProcess;
  private readonly folder: string;
  private readonly seconds: number;

  /** An input that takes more than `seconds` counts as a hang. */
  constructor(folder: string, seconds: number) {
    this.folder = folder;
    this.seconds = seconds;
  }

  async start(): Promise<ChildProcess> {
    if (this.child) return this.child;
    const child = fork(fileURLToPath(new URL('child.ts', import.meta.url)), [this.folder], {
      execArgv: [...process.execArgv, `--max-old-space-size=${HEAP_MEGABYTES}`],
      serialization: 'advanced',
    });
    const [greeting] = await Promise.race([once(child, 'message'), once(child, 'exit')]);
    if (greeting !== 'ready') throw new Error('The targets could not be loaded.');
    return (this.child = child);
  }

  async try(name: string, input: Buffer): Promise<Outcome> {
    const child = await this.start();
    return new Promise((resolve) => {
      const finish = (outcome: Outcome) => {
        clearTimeout(timer);
        child.off('message', finish).off('exit', died);
        resolve(outcome);
      };
      const abandon = (fault: string) => {
        this.stop();
        finish({ fault });
      };
      const died = (status, signal) => abandon(`The process died, with ${signal ?? `status ${status}`}.`);
      const timer = setTimeout(abandon, 1000 * this.seconds, `It hung: no answer in ${this.seconds} s.`);
      child.on('message', finish).on('exit', died).send({ name, input });
    });
  }

  stop(): void {
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }
}
