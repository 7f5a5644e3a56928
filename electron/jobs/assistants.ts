// Long-lived solver processes for all but solving. Each kind of work has its own, so a slow one holds up no other.
import { setTimeout as delay } from 'node:timers/promises';
import { Cancelled } from '../../solver/errors.ts';
import type { SolverEvents } from '../../solver/service/protocol.ts';
import { SolverProcess, type Question } from './solver-process.ts';

/** Waiting this long for an unwanted answer costs less than a new process. */
const PATIENCE_MS = 1000;
/** An idle process may hold a large mesh or solution. */
const IDLE_MS = 5 * 60_000;

/** Starts its process on demand, and again after a death. */
export class Assistant {
  private readonly start: () => SolverProcess;
  private process?: SolverProcess;
  private open = 0;
  private idle?: NodeJS.Timeout;
  private latest?: { abort: AbortController; done: Promise<unknown> };

  constructor(start: () => SolverProcess) {
    this.start = start;
  }

  /** `signal` kills the process, since it may be too busy to listen. */
  async ask<Answer>(question: Question<Answer>, signal?: AbortSignal): Promise<Answer> {
    signal?.throwIfAborted();
    const process = this.running();
    const kill = (): void => void process.kill(signal?.reason as Error);
    signal?.addEventListener('abort', kill);
    clearTimeout(this.idle);
    this.open++;
    try {
      return await process.ask(question);
    } finally {
      signal?.removeEventListener('abort', kill);
      if (--this.open === 0) this.idle = setTimeout(() => void this.stop(), IDLE_MS).unref();
    }
  }

  /** Cancels the question before it, and kills the process if that one is slow. */
  askLatest<Answer>(question: Question<Answer>): Promise<Answer> {
    const [earlier, unwanted, tooSlow] = [this.latest, new AbortController(), new AbortController()];
    const superseded = new Cancelled('A later request took its place.');
    earlier?.abort.abort(superseded);
    const answer = (async () => {
      await earlier?.done;
      unwanted.signal.throwIfAborted();
      // A process that is still starting is not slow. Any call shows that it listens.
      if (!this.process?.isAlive) await this.ask((solver) => solver.cancel());
      unwanted.signal.throwIfAborted();
      const patience = delay(PATIENCE_MS, undefined, { ref: false });
      unwanted.signal.addEventListener('abort', () => void patience.then(() => tooSlow.abort(superseded)));
      return this.ask(question, tooSlow.signal);
    })();
    this.latest = { abort: unwanted, done: answer.catch(() => undefined) };
    return new Promise((resolve, reject) => {
      unwanted.signal.addEventListener('abort', () => reject(superseded));
      answer.then(resolve, reject);
    });
  }

  async stop(): Promise<void> {
    await this.process?.kill();
  }

  private running(): SolverProcess {
    if (!this.process?.isAlive) this.process = this.start();
    return this.process;
  }
}

export class Assistants {
  readonly mesh: Assistant;
  readonly check: Assistant;
  readonly results: Assistant;
  readonly fields: Assistant;
  readonly report: Assistant;

  constructor(node: string, progress: Pick<SolverEvents, 'onStep'>) {
    const assistant = (events: Partial<SolverEvents>): Assistant =>
      new Assistant(() => new SolverProcess(node, events));
    [this.mesh, this.report] = [assistant(progress), assistant(progress)];
    [this.check, this.results, this.fields] = [assistant({}), assistant({}), assistant({})];
  }

  async stop(): Promise<void> {
    await Promise.all([this.mesh, this.check, this.results, this.fields, this.report].map((each) => each.stop()));
  }
}
