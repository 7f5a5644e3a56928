// Long-lived solver processes for all but solving. Each kind of work has its own, so a slow one holds up no other.
import { setTimeout as delay } from 'node:timers/promises';
import { Cancelled } from '../../solver/errors.ts';
import type { SolverEvents } from '../../solver/service/protocol.ts';
import { SolverProcess, type Question } from './solver-process.ts';

/** Waiting this long for an unwanted answer costs less than a new process. */
const PATIENCE_MS = 1000;
/** Previews follow every edit, and a new process has lost the imports that the old one had read. */
const PREVIEW_PATIENCE_MS = 3000;
/** An idle process may hold a large mesh or solution. */
const IDLE_MS = 5 * 60_000;

/** Starts its process on demand, and again after a death. */
export class Assistant {
  private readonly start: () => SolverProcess;
  private readonly patience: number;
  private process?: SolverProcess;
  private open = 0;
  private idle?: NodeJS.Timeout;
  private latest?: { abort: AbortController; done: Promise<unknown> };

  constructor(start: () => SolverProcess, patience = PATIENCE_MS) {
    this.start = start;
    this.patience = patience;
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

  /** Cancels the question before it, as `signal` does this one. A process that is slow to give up is killed. */
  askLatest<Answer>(question: Question<Answer>, signal?: AbortSignal): Promise<Answer> {
    signal?.throwIfAborted();
    const [earlier, unwanted, tooSlow] = [this.latest, new AbortController(), new AbortController()];
    const superseded = new Cancelled('A later request took its place.');
    earlier?.abort.abort(superseded);
    const withdraw = (): void => unwanted.abort(signal?.reason);
    signal?.addEventListener('abort', withdraw);
    const answer = (async () => {
      await earlier?.done;
      unwanted.signal.throwIfAborted();
      // A process that is still starting is not slow. Any call shows that it listens.
      if (!this.process?.isAlive) await this.ask((solver) => solver.cancel());
      unwanted.signal.throwIfAborted();
      const giveUp = (): void => {
        this.process?.ask((solver) => solver.cancel()).catch(() => undefined);
        void delay(this.patience, undefined, { ref: false }).then(() => tooSlow.abort(superseded));
      };
      unwanted.signal.addEventListener('abort', giveUp);
      return this.ask(question, tooSlow.signal).finally(() => unwanted.signal.removeEventListener('abort', giveUp));
    })().finally(() => signal?.removeEventListener('abort', withdraw));
    this.latest = { abort: unwanted, done: answer.catch(() => undefined) };
    return new Promise((resolve, reject) => {
      unwanted.signal.addEventListener('abort', () => reject(unwanted.signal.reason as Error));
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
  readonly preview: Assistant;
  readonly meshing: Assistant;
  readonly results: Assistant;
  readonly fields: Assistant;
  readonly report: Assistant;

  constructor(node: string, progress: Pick<SolverEvents, 'onStep'>) {
    const assistant = (events: Partial<SolverEvents>, patience?: number): Assistant =>
      new Assistant(() => new SolverProcess(node, events), patience);
    [this.mesh, this.meshing, this.report] = [assistant(progress), assistant(progress), assistant(progress)];
    this.preview = assistant({}, PREVIEW_PATIENCE_MS);
    [this.check, this.results, this.fields] = [assistant({}), assistant({}), assistant({})];
  }

  async stop(): Promise<void> {
    const all = [this.mesh, this.meshing, this.preview, this.check, this.results, this.fields, this.report];
    await Promise.all(all.map((each) => each.stop()));
  }
}
