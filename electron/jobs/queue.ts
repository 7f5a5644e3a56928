// Solves runs one after another, each in a process of its own. A run on a cluster only waits, and so takes no turn.
import type { ClusterSettings } from '../../solver/design/cluster/settings.ts';
import { Cancelled } from '../../solver/errors.ts';
import type { SolverEvents } from '../../solver/service/protocol.ts';
import type { Job, Run } from '../api.ts';
import { wordFailure } from '../projects/disk.ts';
import type { Runs } from '../projects/runs.ts';
import { SolverProcess } from './solver-process.ts';

/** How long a solver that is asked to stop may take, before it is killed. */
const GRACE_MS = 1200;

interface Watcher {
  onJobs(jobs: Job[]): void;
  onRuns(): void;
  log(kind: 'info' | 'notice' | 'warning' | 'error', text: string): void;
}

/** Where a run is solved: on these threads, or on a cluster. */
export interface Machines {
  threads?: number;
  cluster?: ClusterSettings;
}

interface Entry extends Machines {
  job: Job;
  name: string;
  runs: Runs;
}

export class Queue {
  private readonly node: string;
  private readonly watcher: Watcher;
  private readonly entries = new Map<string, Entry>();
  private readonly active = new Map<string, { entry: Entry; solver: SolverProcess; done: Promise<void> }>();

  constructor(node: string, watcher: Watcher) {
    this.node = node;
    this.watcher = watcher;
  }

  get jobs(): Job[] {
    return [...this.entries.values()].map(({ job }) => job);
  }

  get isBusy(): boolean {
    return this.active.size > 0;
  }

  /** Undefined unless the run is waiting or being solved. */
  statusOf(run: string): 'queued' | 'running' | undefined {
    if (this.active.has(run)) return 'running';
    return this.entries.get(run)?.job.state === 'queued' ? 'queued' : undefined;
  }

  add(runs: Runs, { id, name, summary }: Run, machines: Machines): void {
    if (this.statusOf(id)) return;
    const { frequenciesSolved: solved = 0, frequencies = 0 } = summary ?? {};
    const job: Job = { run: id, state: 'queued', stage: 'Waiting', fraction: 0, solved, frequencies };
    if (machines.cluster) job.onCluster = true;
    this.entries.delete(id);
    this.entries.set(id, { job, name, runs, ...machines });
    this.advance();
  }

  /** Resolves when the solver has gone. Its tasks on a cluster go on. */
  async cancel(run: string): Promise<void> {
    const active = this.active.get(run);
    if (active) {
      if (active.entry.job.state === 'running') this.update(active.entry, { state: 'cancelling' });
      active.solver.ask((service) => service.cancel()).catch(() => undefined);
      const deadline = setTimeout(() => void active.solver.kill(), GRACE_MS);
      await active.done;
      clearTimeout(deadline);
    } else if (this.statusOf(run)) {
      this.update(this.entries.get(run)!, { state: 'cancelled', stage: 'Cancelled' });
      this.watcher.onRuns();
    }
  }

  async remove(run: string): Promise<void> {
    await this.cancel(run);
    if (this.entries.delete(run)) this.watcher.onJobs(this.jobs);
  }

  async clear(): Promise<void> {
    await Promise.all([...this.entries.keys()].map((run) => this.remove(run)));
  }

  private advance(): void {
    for (const [run, entry] of this.entries) {
      const isTaken = [...this.active.values()].some((other) => !other.entry.cluster);
      if (entry.job.state !== 'queued' || (isTaken && !entry.cluster)) continue;
      const solver = new SolverProcess(this.node, this.eventsOf(entry));
      entry.job = { ...entry.job, state: 'running', stage: 'Starting' };
      const done = this.solve(entry, solver).then(() => {
        this.active.delete(run);
        this.advance();
      });
      this.active.set(run, { entry, solver, done });
    }
    this.watcher.onRuns();
    this.watcher.onJobs(this.jobs);
  }

  private async solve(entry: Entry, solver: SolverProcess): Promise<void> {
    const { name, runs, threads, cluster } = entry;
    let outcome: Partial<Job>;
    this.watcher.log('info', `${name}: started.`);
    try {
      const { casePath, folder, earlier } = await runs.prepare(entry.job.run);
      if (entry.job.state === 'cancelling') await solver.kill();
      const { frequencies, residual, seconds, design } = await solver.ask((service) =>
        cluster
          ? service.solveOnCluster(casePath, folder, cluster, earlier)
          : service.solve(casePath, folder, threads, earlier),
      );
      outcome = { state: 'finished', stage: 'Finished', fraction: 1, solved: frequencies, frequencies, residual };
      if (design) outcome.design = { saves: 0, done: design.points, total: design.points };
      this.watcher.log('info', `${name}: finished in ${seconds.toFixed(1)} s.`);
    } catch (error) {
      outcome = this.outcomeOf(entry, wordFailure(error), solver);
      // The failure may be that nothing can be written.
      if (outcome.error && solver.isAlive)
        await runs.amend(entry.job.run, { error: outcome.error }).catch(() => undefined);
    }
    await solver.kill();
    entry.job = { ...entry.job, secondsLeft: undefined, shape: undefined, tasks: undefined, ...outcome };
  }

  private outcomeOf({ job, name }: Entry, error: Error, solver: SolverProcess): Partial<Job> {
    if (error instanceof Cancelled || job.state === 'cancelling') {
      this.watcher.log('info', `${name}: cancelled.`);
      return { state: 'cancelled', stage: 'Cancelled' };
    }
    const cure = solver.isAlive
      ? ''
      : ` Finished ${job.design ? 'points' : 'frequencies'} are kept. Resume the run to solve the rest.`;
    this.watcher.log('error', `${name}: ${error.message}${cure}`);
    return { state: 'failed', stage: 'Failed', error: error.message + cure };
  }

  private eventsOf(entry: Entry): SolverEvents {
    return {
      onStep: (stage) => this.update(entry, { stage }),
      onMessage: (kind, text) => this.watcher.log(kind, `${entry.name}: ${text}`),
      onProgress: (progress) => {
        const { stage, fraction, solved, frequencies, secondsLeft, levels, shape, design, tasks } = progress;
        const { residual = entry.job.residual, iteration = levels && entry.job.iteration } = progress;
        const hasNews = design
          ? design.saves !== entry.job.design?.saves
          : solved !== entry.job.solved || frequencies !== entry.job.frequencies;
        this.update(entry, {
          stage,
          fraction,
          solved,
          frequencies,
          secondsLeft,
          residual,
          levels,
          iteration,
          shape,
          design,
          tasks,
        });
        if (hasNews) this.watcher.onRuns();
      },
    };
  }

  private update(entry: Entry, change: Partial<Job>): void {
    entry.job = { ...entry.job, ...change };
    this.watcher.onJobs(this.jobs);
  }
}
